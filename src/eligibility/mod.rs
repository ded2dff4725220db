//! Condition EC: whether the agents of a configuration can elect a leader at all.
//!
//! They can exactly when the enhanced views of all agents differ, and either some agents have
//! different views or there is a non-uniform palindrome. A single agent is eligible too.
//! [`check`] decides one configuration, and [`Placements`] all those on one graph.
//!
//! ```
//! let json = br#"{"edges": [["a", "b"], ["b", "c"]], "agents": ["a", "c"]}"#;
//! let path = anelect::formats::read_json(json)?;
//! let verdict = anelect::eligibility::check(&path)?;
//! assert!(verdict.eligible && verdict.different_views);
//! println!("{}", verdict.explain(&path));
//! # Ok::<(), anelect::Error>(())
//! ```

mod counts;
mod explain;
mod palindrome;
mod placements;
mod twins;
mod verdict;
mod wording;

use std::cell::LazyCell;

pub use counts::AgentCounts;
pub(crate) use counts::{binomial, fitting, range};
pub use placements::{Orbit, PlacementOptions, Placements};
pub use verdict::{Clause, Difference, Eligibility, NoPalindrome, Palindrome};

use crate::graph::{Node, PortGraph};
use crate::view::{Fold, Partition, refine_if_symmetric};
use crate::{Configuration, Error, Progress, Result};
use palindrome::Answer;
use twins::TwinSearch;

/// How far [`check_with`] may go.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Options {
    /// The most work that any one search for a palindrome may do. A step moves one node along one
    /// edge or stores one byte; it is counted, never timed.
    pub max_search_steps: u64,
    /// Hears of long searches.
    pub progress: Progress,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            max_search_steps: 300_000_000,
            progress: Progress::default(),
        }
    }
}

/// Decides EC, with evidence.
///
/// The only error is [`ErrorKind::Limit`](crate::ErrorKind::Limit), when the verdict hangs on a
/// search for a palindrome that passes [`Options::max_search_steps`].
pub fn check(configuration: &Configuration) -> Result<Eligibility> {
    check_with(configuration, &Options::default())
}

/// Like [`check`], with a chosen limit and a listener for progress.
pub fn check_with(configuration: &Configuration, options: &Options) -> Result<Eligibility> {
    let (graph, homes) = (configuration.graph(), configuration.homes());
    let occupied = configuration.occupied();
    let symmetry = LazyCell::new(|| refine_if_symmetric(graph, &occupied));
    let twin = match twins::search(graph, homes, &occupied) {
        TwinSearch::Found(twin) => Some(twin),
        TwinSearch::NoTwin => None,
        TwinSearch::GivenUp => symmetry
            .as_ref()
            .and_then(|classes| first_twin(classes, homes)),
    };
    let (twins, difference) = (
        twin.map(|twin| [homes[0], twin]),
        difference(graph, homes, twin),
    );
    let answer = match difference {
        Some(_) => None,
        None => palindrome::decide(
            graph,
            homes,
            &occupied,
            || twin.and_then(|_| symmetry.as_ref()),
            options,
        ),
    };
    if difference.is_none() && answer.is_none() && twins.is_none() {
        return Err(Error::limit(format!(
            "the verdict depends on whether there is a non-uniform palindrome, and no search settled that \
             within the limit of {} steps; raise --max-search-steps",
            options.max_search_steps
        )));
    }
    let non_uniform_palindrome = answer
        .as_ref()
        .map(|answer| matches!(answer, Answer::Found(_)));
    let (palindrome, no_palindrome) = match answer {
        Some(Answer::Found(palindrome)) => (Some(palindrome), None),
        Some(Answer::Absent(reason)) => (None, Some(reason)),
        None => (None, None),
    };
    Ok(Eligibility {
        eligible: homes.len() == 1
            || twins.is_none() && (difference.is_some() || palindrome.is_some()),
        distinct_enhanced_views: twins.is_none(),
        different_views: difference.is_some(),
        non_uniform_palindrome,
        twins,
        difference,
        palindrome,
        no_palindrome,
    })
}

/// What tells the first agent from the first one whose view is not the same, which its `twin` is
/// not.
fn difference(graph: &PortGraph, homes: &[Node], twin: Option<Node>) -> Option<Difference> {
    let mut fold = None;
    homes[1..]
        .iter()
        .filter(|&&home| Some(home) != twin)
        .find_map(|&home| {
            let pair = [homes[0], home];
            fold.get_or_insert_with(|| Fold::new(graph))
                .join(pair)
                .err()
                .map(|mismatch| Difference {
                    trail: mismatch.trail,
                    feasible_from: pair[mismatch.feasible_from],
                    infeasible_from: pair[1 - mismatch.feasible_from],
                })
        })
}

/// The first twin of the first agent.
fn first_twin(classes: &Partition, homes: &[Node]) -> Option<Node> {
    let class = |node: Node| classes.class_of[node as usize];
    homes[1..]
        .iter()
        .copied()
        .find(|&home| class(home) == class(homes[0]))
}
