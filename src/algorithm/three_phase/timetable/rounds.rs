//! All pairs of some labels in round-robin order, and how far each has walked before each round.

use std::sync::Arc;

use dashu_int::UBig;
use dashu_int::ops::BitTest;

use super::{doubling, threads};
use crate::Result;
use crate::algorithm::three_phase::atlas::{Atlas, List};
use crate::algorithm::three_phase::label::Label;
use crate::algorithm::three_phase::{Budget, Task, bytes};

const TASK: Task = Task::Rounds;
/// The work of one pair's round, besides that on the words of their lengths.
const WORK_PER_PAIR: usize = 16;
/// Lengths are cut in two only if they have this many times the bits that the rounds add to each
/// half.
const MIN_BITS_PER_GROWTH: usize = 4;

/// Whether a pass over the rounds adds the stages' own trails to the lengths.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Trails {
    Added,
    LeftOut,
}

/// What a seat does in the round that pairs it with itself.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum SelfPairing {
    WalksPalindromes,
    SitsOut,
}

/// What a pass over the rounds gives: [`Rounds::kept`] and [`Rounds::finish`].
#[derive(Default)]
struct Pass {
    kept: Vec<Arc<UBig>>,
    finish: Vec<Arc<UBig>>,
}

/// The pass over the low or the high bits of the lengths.
struct Half {
    /// The low half adds the trails, and the high half leaves them out.
    trails: Trails,
    budget: Budget,
    pass: Result<Pass>,
}

/// Round r pairs seat i with seat r - i, modulo the number of seats. Each seat has one partner a
/// round, so routes double once for each partner and not once for each pair.
#[derive(Debug)]
pub(super) struct Rounds {
    /// The pattern at each seat, in ascending order.
    pub(super) seats: Vec<Label>,
    self_pairing: SelfPairing,
    /// The lengths before the first round.
    pub(super) start: Vec<UBig>,
    /// The seats whose rounds with each other are expected to be asked for, ascending.
    expected: Vec<usize>,
    /// Entry `i * expected.len() + j`: the length of expected seat i before its round with j.
    kept: Vec<Arc<UBig>>,
    /// The lengths after the last round.
    pub(super) finish: Vec<Arc<UBig>>,
}

impl Rounds {
    /// Plays all rounds once. What is `expected` decides only how quick [`Self::before`] is.
    pub(super) fn new(
        atlas: &Atlas,
        seats: Vec<Label>,
        self_pairing: SelfPairing,
        start: Vec<UBig>,
        expected: Vec<usize>,
        budget: &mut Budget,
    ) -> Result<Self> {
        let count = seats.len();
        let expected_pairs = expected.len() * expected.len();
        let min_bits = start.iter().map(UBig::bit_len).min().unwrap_or(0);
        let min_work = (count * count / 2).saturating_mul(pair_work(min_bits));
        budget.foresee(min_work as u64, TASK)?;
        let seat_bytes = size_of::<Label>() + size_of::<UBig>() + 2 * size_of::<usize>();
        let start_bytes = count * seat_bytes + start.iter().map(bytes::number).sum::<usize>();
        let table_bytes = bytes::block::<Arc<UBig>>(expected_pairs);
        budget.keep(start_bytes + table_bytes, TASK)?;
        // Two seats share each length, as they are equally far after their round.
        let min_kept_bytes = (expected_pairs / 2).saturating_mul(length_bytes(min_bits));
        budget.allow_bytes(min_kept_bytes, TASK)?;
        budget.allow_bytes(start_bytes, TASK)?;

        let rounds = Self {
            start,
            expected,
            ..Self::unplayed(seats, self_pairing)
        };
        let growth = count * atlas.trails_per_pair() as usize;
        // Joining the halves ends the sharing of kept lengths, so there must be few.
        let pass = if min_bits >= MIN_BITS_PER_GROWTH * growth && expected_pairs <= count {
            // Each seat's length is there in halves at the start and the end, and whole.
            budget.allow_bytes(4 * start_bytes, TASK)?;
            rounds.pass_in_halves(atlas, min_bits / 2, budget)?
        } else {
            rounds.pass(atlas, rounds.start.iter().cloned(), Trails::Added, budget)?
        };
        Ok(Self {
            kept: pass.kept,
            finish: pass.finish,
            ..rounds
        })
    }

    /// Plays all rounds from the lengths `start`.
    fn pass(
        &self,
        atlas: &Atlas,
        start: impl Iterator<Item = UBig>,
        trails: Trails,
        budget: &mut Budget,
    ) -> Result<Pass> {
        let width = self.expected.len();
        let mut kept = vec![Arc::default(); width * width];
        let mut lengths = shareable(start);
        let mut counted_bytes = 0;
        for round in 0..self.seats.len() {
            for (row, &seat) in self.expected.iter().enumerate() {
                if let Ok(column) = self.expected.binary_search(&self.partner(round, seat))
                    && let Some(length) = &lengths[seat]
                {
                    // A length with more holders than its two seats has been counted already.
                    if Arc::strong_count(length) <= 2 {
                        budget.keep(length_bytes(length.bit_len()), TASK)?;
                    }
                    kept[row * width + column] = Arc::clone(length);
                }
            }
            let mut work = 0;
            let mut held = 0;
            for pair in self.pairs(round) {
                let bits = self.play(atlas, pair, trails, &mut lengths);
                work += pair_work(bits);
                held += length_bytes(bits);
            }
            budget.spend(work, TASK)?;
            budget.resize(&mut counted_bytes, held, TASK)?;
        }
        let finish = lengths.into_iter().flatten().collect();
        Ok(Pass { kept, finish })
    }

    /// The rounds are linear, so the bits below `cut` and those above can go through them side by
    /// side.
    fn pass_in_halves(&self, atlas: &Atlas, cut: usize, budget: &mut Budget) -> Result<Pass> {
        let mut halves = [Trails::Added, Trails::LeftOut].map(|trails| Half {
            trails,
            budget: budget.clone(),
            pass: Ok(Pass::default()),
        });
        let work = self.seats.len().pow(2).saturating_mul(pair_work(cut));
        threads::try_for_each(halves.iter_mut(), work, |half| {
            let start = self.start.iter().map(|length| {
                let (low, high) = length.clone().split_bits(cut);
                match half.trails {
                    Trails::Added => low,
                    Trails::LeftOut => high,
                }
            });
            // Each keeps its own error, so that a refusal does not depend on which comes first.
            half.pass = self.pass(atlas, start, half.trails, &mut half.budget);
            Ok(())
        })?;
        let [low, high] = halves;
        let mut whole = low.pass?;
        let upper = high.pass?;
        let spent = low.budget.spent() + high.budget.spent() - 2 * budget.spent();
        budget.spend(spent as usize, TASK)?;
        let lengths = whole.kept.iter_mut().chain(&mut whole.finish);
        for (length, upper) in lengths.zip(upper.kept.iter().chain(&upper.finish)) {
            budget.check_cancelled()?;
            *length = Arc::new((&**upper << cut) + &**length);
            budget.keep(length_bytes(length.bit_len()), TASK)?;
        }
        Ok(whole)
    }

    /// The order of the rounds, without any length.
    pub(super) fn unplayed(seats: Vec<Label>, self_pairing: SelfPairing) -> Self {
        Self {
            seats,
            self_pairing,
            start: Vec::new(),
            expected: Vec::new(),
            kept: Vec::new(),
            finish: Vec::new(),
        }
    }

    pub(super) fn seat_of(&self, pattern: &Label) -> Option<usize> {
        self.seats.binary_search(pattern).ok()
    }

    pub(super) fn partner(&self, round: usize, seat: usize) -> usize {
        if seat <= round {
            round - seat
        } else {
            round + self.seats.len() - seat
        }
    }

    /// Each pair of `round` once.
    pub(super) fn pairs(&self, round: usize) -> impl Iterator<Item = (usize, usize)> + '_ {
        (0..self.seats.len())
            .map(move |seat| (seat, self.partner(round, seat)))
            .filter(|(seat, partner)| seat <= partner)
    }

    /// The trails that `seat` walks with `partner`.
    pub(super) fn list<'a>(&self, atlas: &'a Atlas, seat: usize, partner: usize) -> List<'a> {
        if partner == seat && self.self_pairing == SelfPairing::SitsOut {
            return List::EMPTY;
        }
        atlas.list(&self.seats[seat], &self.seats[partner])
    }

    /// The number of edges of each trail of [`Self::list`].
    pub(super) fn edges<'a>(&self, atlas: &'a Atlas, seat: usize, partner: usize) -> &'a [u32] {
        if partner == seat && self.self_pairing == SelfPairing::SitsOut {
            return &[];
        }
        atlas.edges(&self.seats[seat], &self.seats[partner])
    }

    /// How far `seat` and its partner have walked before `round`.
    pub(super) fn before(&self, atlas: &Atlas, round: usize, seat: usize) -> [UBig; 2] {
        let pair = [seat, self.partner(round, seat)];
        if let [Ok(own), Ok(other)] = pair.map(|seat| self.expected.binary_search(&seat)) {
            let kept = |row: usize, column: usize| {
                UBig::clone(&self.kept[row * self.expected.len() + column])
            };
            return [kept(own, other), kept(other, own)];
        }
        let mut lengths = shareable(self.start.iter().cloned());
        for pair in (0..round).flat_map(|earlier| self.pairs(earlier)) {
            self.play(atlas, pair, Trails::Added, &mut lengths);
        }
        pair.map(|seat| lengths[seat].as_deref().cloned().unwrap_or_default())
    }

    /// Takes two seats through their stages with each other, and returns the bits of their new
    /// length.
    ///
    /// Pairs are played in order, so one of the two lengths has nearly always served its other
    /// holder already, and the sum takes its place.
    fn play(
        &self,
        atlas: &Atlas,
        (seat, partner): (usize, usize),
        trails: Trails,
        lengths: &mut [Option<Arc<UBig>>],
    ) -> usize {
        let edges = self.edges(atlas, seat, partner);
        if !edges.is_empty()
            && let Some(mut sum) = lengths[seat].take()
        {
            let mut other = lengths[partner].take().unwrap_or_else(|| Arc::clone(&sum));
            if Arc::strong_count(&sum) > 1 {
                std::mem::swap(&mut sum, &mut other);
            }
            let both = Arc::make_mut(&mut sum);
            *both += &*other;
            *both = match trails {
                Trails::Added => doubling::after(std::mem::take(both), edges),
                Trails::LeftOut => doubling::doubled(std::mem::take(both), edges.len()),
            };
            lengths[partner] = Some(Arc::clone(&sum));
            lengths[seat] = Some(sum);
        }
        lengths[seat].as_deref().map_or(0, UBig::bit_len)
    }
}

/// A seat is without its length only in the middle of [`Rounds::play`].
fn shareable(lengths: impl Iterator<Item = UBig>) -> Vec<Option<Arc<UBig>>> {
    lengths.map(|length| Some(Arc::new(length))).collect()
}

fn pair_work(bits: usize) -> usize {
    bits / 64 + WORK_PER_PAIR
}

fn length_bytes(bits: usize) -> usize {
    bytes::shared::<UBig>(1) + bytes::digits(bits)
}
