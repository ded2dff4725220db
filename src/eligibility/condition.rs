//! Condition EC, clause by clause. The paper writes it as α and (β or γ):
//!
//! - α: enhanced views of all agents are different,
//! - β: there exist agents with different views,
//! - γ: there exists a non-uniform palindrome.

use super::evidence::Difference;
use super::options::Options;
use super::palindrome::{self, PalindromeAnswer};
use super::twins::find_twin;
use super::verdict::Eligibility;
use crate::graph::{Node, PortGraph};
use crate::view::Fold;
use crate::{Configuration, Error, Progress, Result};

/// Decides EC, with evidence.
///
/// # Errors
///
/// [`ErrorKind::Limit`](crate::ErrorKind::Limit) if the verdict hangs on a search for a palindrome
/// that passes [`Options::max_search_steps`].
pub fn check(configuration: &Configuration) -> Result<Eligibility> {
    check_with(configuration, &Options::default())
}

/// Like [`check`], with a chosen limit and a listener for progress.
///
/// # Errors
///
/// As for [`check`], and [`ErrorKind::Cancelled`](crate::ErrorKind::Cancelled) once
/// [`Options::progress`] cancels the work, even if twins have settled the verdict by then.
pub fn check_with(configuration: &Configuration, options: &Options) -> Result<Eligibility> {
    let graph = configuration.graph();
    let homes = configuration.homes();
    let occupied = configuration.occupied();

    // α: enhanced views of all agents are different.
    options.progress.check()?;
    let twin = find_twin(graph, homes, &occupied, &options.progress)?;
    let twin_home = twin.as_ref().map(|twin| twin.home);
    let distinct_enhanced_views = twin.is_none();

    // β: there exist agents with different views.
    options.progress.check()?;
    let difference = find_different_views(graph, homes, twin_home, &options.progress)?;
    let different_views = difference.is_some();

    // γ: there exists a non-uniform palindrome. It matters only if β fails.
    let mut non_uniform_palindrome = None;
    let mut palindrome = None;
    let mut no_palindrome = None;
    if !different_views {
        options.progress.check()?;
        match palindrome::find_non_uniform(graph, homes, &occupied, twin, options)? {
            PalindromeAnswer::Found(found) => {
                non_uniform_palindrome = Some(true);
                palindrome = Some(found);
            }
            PalindromeAnswer::Absent(reason) => {
                non_uniform_palindrome = Some(false);
                no_palindrome = Some(reason);
            }
            PalindromeAnswer::PastLimit if !distinct_enhanced_views => {}
            PalindromeAnswer::PastLimit => return Err(past_limit(options.max_search_steps)),
        }
    }

    let condition_ec = distinct_enhanced_views && (different_views || palindrome.is_some());
    Ok(Eligibility {
        eligible: condition_ec || homes.len() == 1,
        distinct_enhanced_views,
        different_views,
        non_uniform_palindrome,
        twins: twin_home.map(|twin| [homes[0], twin]),
        difference,
        palindrome,
        no_palindrome,
    })
}

/// What tells the first agent from the first one with another view. Its `twin` is known to have the
/// same view, and is skipped.
fn find_different_views(
    graph: &PortGraph,
    homes: &[Node],
    twin: Option<Node>,
    progress: &Progress,
) -> Result<Option<Difference>> {
    // Made on first use, as one agent or a pair of twins needs none.
    let mut fold = None;
    for &home in &homes[1..] {
        if Some(home) == twin {
            continue;
        }
        let fold = fold.get_or_insert_with(|| Fold::new(graph, progress));
        if let Some(mismatch) = fold.join([homes[0], home])? {
            return Ok(Some(Difference {
                trail: mismatch.trail,
                feasible_from: mismatch.feasible_from,
                infeasible_from: mismatch.infeasible_from,
            }));
        }
    }
    Ok(None)
}

fn past_limit(max_steps: u64) -> Error {
    Error::limit(format!(
        "the verdict depends on whether there is a non-uniform palindrome, and no search settled \
         that within the limit of {max_steps} steps; raise --max-search-steps"
    ))
}
