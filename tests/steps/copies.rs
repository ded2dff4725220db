//! An agent may be slow to clone, compare and hash, so the engine does little of that.

use std::cell::Cell;
use std::cmp::Ordering;
use std::hash::{Hash, Hasher};

use anelect::algorithm::{Action, Algorithm, Company, Sight};
use anelect::verify::verify_algorithm;
use anelect::{Trail, adversary};

use crate::{case, options};

thread_local! {
    static CLONES: Cell<u64> = const { Cell::new(0) };
    static COMPARISONS: Cell<u64> = const { Cell::new(0) };
    static HASHES: Cell<u64> = const { Cell::new(0) };
}

/// Walks `steps_left` edges, remembers whether it has met anybody, and elects itself.
struct Counted {
    steps_left: u32,
    has_met: bool,
}

impl Counted {
    fn new(steps_left: u32) -> Self {
        Self {
            steps_left,
            has_met: false,
        }
    }
}

impl Clone for Counted {
    fn clone(&self) -> Self {
        CLONES.set(CLONES.get() + 1);
        Self { ..*self }
    }
}

impl Ord for Counted {
    fn cmp(&self, other: &Self) -> Ordering {
        COMPARISONS.set(COMPARISONS.get() + 1);
        (self.steps_left, self.has_met).cmp(&(other.steps_left, other.has_met))
    }
}

impl PartialOrd for Counted {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Counted {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Counted {}

impl Hash for Counted {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        HASHES.set(HASHES.get() + 1);
        (self.steps_left, self.has_met).hash(hasher);
    }
}

impl Algorithm for Counted {
    fn decide(&mut self, sight: &Sight<'_, Self>) -> Action {
        if self.steps_left == 0 {
            return Action::Elect(Trail::default());
        }
        self.steps_left -= 1;
        Action::Go(self.steps_left / 3 % sight.degree())
    }

    fn meet(&self, _: Company<'_, Self>) -> Option<Self> {
        (!self.has_met).then_some(Self {
            has_met: true,
            ..*self
        })
    }
}

/// Asserts that since the last call there were at most so many clones, comparisons and hashes.
#[track_caller]
fn assert_at_most(limits: [u64; 3]) {
    let counts = [CLONES.take(), COMPARISONS.take(), HASHES.take()];
    let is_within = (0..3).all(|kind| counts[kind] <= limits[kind]);
    assert!(is_within, "{counts:?} is past {limits:?}");
}

#[test]
fn runs_and_searches_clone_compare_and_hash_no_more_than_this() {
    let config = case("square-three-agents");
    for (spec, limits) in [
        ("solo", [2, 0, 339]),
        ("jitter", [538, 819, 327]),
        ("evade", [8, 998, 315]),
    ] {
        let mut adversary = adversary::from_spec(spec, &config, 1).unwrap();
        anelect::run(&config, Counted::new(3000), adversary.as_mut(), &options(0)).unwrap();
        assert_at_most(limits);
    }
    verify_algorithm(&config, Counted::new(4), &options(0), 100_000).unwrap();
    assert_at_most([3588, 27951, 2832]);
}
