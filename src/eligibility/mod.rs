//! Condition EC: whether the agents of a configuration can elect a leader at all.
//!
//! They can exactly when the enhanced views of all agents differ, and either some agents have
//! different views or there is a non-uniform palindrome. A single agent is eligible too.
//!
//! ```
//! let json = br#"{"edges": [["a", "b"], ["b", "c"]], "agents": ["a", "c"]}"#;
//! let path = anelect::formats::read_json(json)?;
//! let verdict = anelect::eligibility::check(&path)?;
//! assert!(verdict.eligible && verdict.different_views);
//! println!("{}", verdict.explain(&path));
//! # Ok::<(), anelect::Error>(())
//! ```

mod explain;
mod palindrome;
mod verdict;
mod wording;

pub use verdict::{Difference, Eligibility, NoPalindrome, Palindrome};

use crate::graph::{Node, PortGraph};
use crate::view::{Fold, Partition, refine_if_symmetric};
use crate::{Configuration, Error, Progress, Result};
use palindrome::Answer;

/// How far [`check_with`] may go.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Options {
    /// The most work that any one search for a palindrome may do. A step moves one node along one edge
    /// or stores one byte; it is counted, never timed.
    pub max_search_steps: u64,
    /// Hears of long searches.
    pub progress: Progress,
}

impl Default for Options {
    fn default() -> Self {
        Self { max_search_steps: 300_000_000, progress: Progress::default() }
    }
}

/// Decides EC, with evidence.
///
/// The only error is [`ErrorKind::Limit`](crate::ErrorKind::Limit), when the verdict hangs on a search
/// for a palindrome that passes [`Options::max_search_steps`].
pub fn check(configuration: &Configuration) -> Result<Eligibility> {
    check_with(configuration, &Options::default())
}

/// Like [`check`], with a chosen limit and a listener for progress.
pub fn check_with(configuration: &Configuration, options: &Options) -> Result<Eligibility> {
    let (graph, homes) = (configuration.graph(), configuration.homes());
    let occupied = configuration.occupied();
    let difference = difference(graph, homes);
    let symmetry = refine_if_symmetric(graph, &occupied).filter(|classes| classes.count < occupied.len());
    let twins = symmetry.as_ref().and_then(|classes| twins(classes, homes));
    let answer = match difference {
        Some(_) => None,
        None => palindrome::decide(graph, homes, &occupied, symmetry.as_ref(), options),
    };
    if difference.is_none() && answer.is_none() && twins.is_none() {
        return Err(Error::limit(format!(
            "the verdict depends on whether there is a non-uniform palindrome, and no search settled that \
             within the limit of {} steps; raise --max-search-steps",
            options.max_search_steps
        )));
    }
    let non_uniform_palindrome = answer.as_ref().map(|answer| matches!(answer, Answer::Found(_)));
    let (palindrome, no_palindrome) = match answer {
        Some(Answer::Found(palindrome)) => (Some(palindrome), None),
        Some(Answer::Absent(reason)) => (None, Some(reason)),
        None => (None, None),
    };
    Ok(Eligibility {
        eligible: homes.len() == 1 || twins.is_none() && (difference.is_some() || palindrome.is_some()),
        distinct_enhanced_views: twins.is_none(),
        different_views: difference.is_some(),
        non_uniform_palindrome,
        twins,
        difference,
        palindrome,
        no_palindrome,
    })
}

/// What tells the first agent from the first one whose view is not the same.
fn difference(graph: &PortGraph, homes: &[Node]) -> Option<Difference> {
    let mut fold = Fold::new(graph);
    homes[1..].iter().find_map(|&home| {
        let pair = [homes[0], home];
        fold.join(pair).err().map(|mismatch| Difference {
            trail: mismatch.trail,
            feasible_from: pair[mismatch.feasible_from],
            infeasible_from: pair[1 - mismatch.feasible_from],
        })
    })
}

/// The first agent and its first twin. All classes have one size, so if any agent has a twin, it has.
fn twins(classes: &Partition, homes: &[Node]) -> Option<[Node; 2]> {
    let class = |node: Node| classes.class_of[node as usize];
    homes[1..].iter().find(|&&home| class(home) == class(homes[0])).map(|&twin| [homes[0], twin])
}
