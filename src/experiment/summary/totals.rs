//! What a line of a table says about its rows.

use super::value::{MILLION, Value};
use crate::config::excerpt;
use crate::experiment::batch::Clause;
use crate::experiment::cell::Cell;
use crate::{Error, Result};

/// The columns that [`Totals::add`] takes.
pub(super) const INPUTS: [&str; 6] = ["status", "eligible", "decided_by", "elected", "stages", "moves_log10"];

/// The names of the figures in CSV and JSON.
pub(super) const FIGURES: [&str; 14] = [
    "rows",
    "errors",
    "eligible_rows",
    "eligible_share",
    "by_one_agent",
    "by_different_views",
    "by_palindrome",
    "by_twins",
    "by_no_palindrome",
    "elections",
    "elected_rows",
    "mean_stages",
    "mean_moves_log10",
    "max_moves_log10",
];

#[derive(Debug, Clone, Default)]
pub(super) struct Totals {
    pub(super) rows: u64,
    pub(super) errors: u64,
    /// The rows that passed a limit, and those of them that did so before their verdict.
    pub(super) refused: u64,
    pub(super) undecided: u64,
    /// The rows with a verdict, by [`Clause`].
    pub(super) clauses: [u64; 5],
    pub(super) eligible: u64,
    pub(super) elections: u64,
    pub(super) elected: u64,
    stages: i128,
    moves_log10: i128,
    most_moves_log10: i128,
}

impl Totals {
    pub(super) fn add(
        &mut self,
        [status, eligible, decided_by, elected, stages, moves_log10]: [&Value; 6],
    ) -> Result<()> {
        self.rows += 1;
        let is = |word| matches!(status, Value::Text(status) if status.eq_ignore_ascii_case(word));
        self.errors += u64::from(!is("ok"));
        self.refused += u64::from(is("limit"));
        self.undecided += u64::from(is("limit") && !matches!(eligible, Value::Flag(_)));
        if let Value::Flag(eligible) = *eligible {
            let name = if let Value::Text(name) = decided_by { name.as_str() } else { "" };
            let clause = Clause::NAMES.iter().position(|known| known.eq_ignore_ascii_case(name));
            self.clauses[clause
                .ok_or_else(|| Error::input(format!("decided_by: {} is no clause", excerpt(name))))?] += 1;
            self.eligible += u64::from(eligible);
        }
        let complete = stages.count().is_some() && moves_log10.number().is_some();
        if !complete
            && (*elected == Value::Flag(true) || *stages != Value::Null || *moves_log10 != Value::Null)
        {
            return Err(Error::input("an election needs both stages and moves_log10, and one is missing"));
        }
        if let Value::Millionths(moves_log10) = *moves_log10 {
            self.elections += 1;
            self.elected += u64::from(*elected == Value::Flag(true));
            self.stages += i128::from(stages.count().unwrap_or(0));
            self.moves_log10 = self.moves_log10.saturating_add(moves_log10);
            self.most_moves_log10 = self.most_moves_log10.max(moves_log10);
        }
        Ok(())
    }

    /// The eligible rows as a share of those with a verdict.
    pub(super) fn share(&self) -> Option<f64> {
        mean(i128::from(self.eligible) * MILLION, self.clauses.iter().sum())
    }

    pub(super) fn mean_stages(&self) -> Option<f64> {
        mean(self.stages.saturating_mul(MILLION), self.elections)
    }

    /// The logarithm of the geometric mean. An arithmetic mean of moves would be little more than the maximum.
    pub(super) fn mean_moves_log10(&self) -> Option<f64> {
        mean(self.moves_log10, self.elections)
    }

    pub(super) fn max_moves_log10(&self) -> Option<f64> {
        mean(self.most_moves_log10, self.elections.min(1))
    }

    /// The values of [`FIGURES`].
    pub(super) fn figures(&self) -> [Cell<'static>; 14] {
        let [one_agent, different_views, palindrome, twins, no_palindrome] = self.clauses.map(Cell::Whole);
        [
            Cell::Whole(self.rows),
            Cell::Whole(self.errors),
            Cell::Whole(self.eligible),
            Cell::maybe(self.share(), Cell::Real),
            one_agent,
            different_views,
            palindrome,
            twins,
            no_palindrome,
            Cell::Whole(self.elections),
            Cell::Whole(self.elected),
            Cell::maybe(self.mean_stages(), Cell::Real),
            Cell::maybe(self.mean_moves_log10(), Cell::Real),
            Cell::maybe(self.max_moves_log10(), Cell::Real),
        ]
    }
}

/// The mean to six decimals, if there is one.
fn mean(millionths: i128, count: u64) -> Option<f64> {
    (count > 0).then(|| (millionths as f64 / count as f64).round() / MILLION as f64)
}
