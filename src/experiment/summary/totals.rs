//! What a line of a table says about its rows.

use super::value::{MILLION, Value};
use crate::algorithm::AlgorithmName;
use crate::config::excerpt;
use crate::eligibility::Clause;
use crate::experiment::cell::Cell;
use crate::{Error, Result};

/// The columns that [`Totals::add`] takes.
pub(super) const INPUTS: [&str; 8] = [
    "status",
    "eligible",
    "decided_by",
    "elected",
    "stages",
    "moves_log10",
    "knowledge",
    "algorithm",
];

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

/// What the agents of an election may have known. Costs under the two cannot be compared.
pub(super) const KNOWLEDGE: [&str; 2] = ["bound", "map"];
/// How many elections had each. CSV and JSON have these figures if a table has both.
pub(super) const KNOWLEDGE_FIGURES: [&str; 2] = ["elections_with_bound", "elections_with_map"];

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
    pub(super) elected: u64,
    /// The elections that ran to their end: all, and those of each of [`KNOWLEDGE`].
    pub(super) costs: Costs,
    pub(super) by_knowledge: [Costs; 2],
}

/// The sums over some elections.
#[derive(Debug, Clone, Copy, Default)]
pub(super) struct Costs {
    pub(super) elections: u64,
    /// The elections that have stages, which only the three phases do.
    staged: u64,
    stages: i128,
    moves_log10: i128,
    max_moves_log10: i128,
}

impl Costs {
    fn add(&mut self, stages: Option<u64>, moves_log10: i128) {
        self.elections += 1;
        self.staged += u64::from(stages.is_some());
        self.stages += i128::from(stages.unwrap_or(0));
        self.moves_log10 = self.moves_log10.saturating_add(moves_log10);
        self.max_moves_log10 = self.max_moves_log10.max(moves_log10);
    }

    pub(super) fn mean_stages(&self) -> Option<f64> {
        mean(self.stages.saturating_mul(MILLION), self.staged)
    }

    /// The logarithm of the geometric mean. An arithmetic mean of moves would be little more than
    /// the maximum.
    pub(super) fn mean_moves_log10(&self) -> Option<f64> {
        mean(self.moves_log10, self.elections)
    }

    pub(super) fn max_moves_log10(&self) -> Option<f64> {
        mean(self.max_moves_log10, self.elections.min(1))
    }
}

impl Totals {
    pub(super) fn add(
        &mut self,
        [
            status,
            eligible,
            decided_by,
            elected,
            stages,
            moves_log10,
            knowledge,
            algorithm,
        ]: [&Value; 8],
    ) -> Result<()> {
        self.rows += 1;
        self.errors += u64::from(!status.is("ok"));
        self.refused += u64::from(status.is("limit"));
        self.undecided += u64::from(status.is("limit") && !matches!(eligible, Value::Flag(_)));
        if let Value::Flag(eligible) = *eligible {
            let name = if let Value::Text(name) = decided_by {
                name.as_str()
            } else {
                ""
            };
            let clause = Clause::NAMES
                .iter()
                .position(|known| known.eq_ignore_ascii_case(name));
            self.clauses[clause.ok_or_else(|| {
                Error::input(format!("decided_by: {} is no clause", excerpt(name)))
            })?] += 1;
            self.eligible += u64::from(eligible);
        }
        let has_stages = algorithm.is(AlgorithmName::ThreePhase.as_str());
        let complete = (stages.count().is_some() || !has_stages) && moves_log10.number().is_some();
        if !complete
            && (*elected == Value::Flag(true)
                || *stages != Value::Null
                || *moves_log10 != Value::Null)
        {
            return Err(Error::input(
                "an election needs both stages and moves_log10, and one is missing",
            ));
        }
        if let Value::Millionths(moves_log10) = *moves_log10 {
            self.elected += u64::from(*elected == Value::Flag(true));
            self.costs.add(stages.count(), moves_log10);
            self.by_knowledge[usize::from(knowledge.is("map"))].add(stages.count(), moves_log10);
        }
        Ok(())
    }

    /// The eligible rows as a share of those with a verdict.
    pub(super) fn share(&self) -> Option<f64> {
        mean(
            i128::from(self.eligible) * MILLION,
            self.clauses.iter().sum(),
        )
    }

    /// What the agents knew, such as `map` or `3 bound, 1 map`.
    pub(super) fn knowledge(&self) -> String {
        match self.by_knowledge.map(|costs| costs.elections) {
            [0, 0] => "-".to_owned(),
            [_, 0] => "bound".to_owned(),
            [0, _] => "map".to_owned(),
            [bound, map] => format!("{bound} bound, {map} map"),
        }
    }

    /// The values of [`FIGURES`].
    pub(super) fn figures(&self) -> [Cell<'static>; 14] {
        let [one_agent, different_views, palindrome, twins, no_palindrome] =
            self.clauses.map(Cell::Whole);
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
            Cell::Whole(self.costs.elections),
            Cell::Whole(self.elected),
            Cell::maybe(self.costs.mean_stages(), Cell::Real),
            Cell::maybe(self.costs.mean_moves_log10(), Cell::Real),
            Cell::maybe(self.costs.max_moves_log10(), Cell::Real),
        ]
    }
}

/// The mean to six decimals, if there is one.
fn mean(millionths: i128, count: u64) -> Option<f64> {
    (count > 0).then(|| (millionths as f64 / count as f64).round() / MILLION as f64)
}
