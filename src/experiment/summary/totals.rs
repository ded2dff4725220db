//! The figures that a line of a table has about its rows.

use std::str::FromStr;

use super::value::{ColumnValue, MILLION};
use crate::algorithm::AlgorithmName;
use crate::config::excerpt;
use crate::eligibility::Clause;
use crate::experiment::batch::RowStatus;
use crate::wording::unknown;
use crate::{Error, Result};

/// What a chart of a [`Summary`](super::Summary) shows. It parses from the figure's heading in the
/// table, such as `share` or `moves`, or from its name in CSV and JSON.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Plot {
    /// The share of eligible configurations.
    Share,
    /// The geometric mean of the moves of all agents in an election: `moves`, or `cost`.
    Cost,
    /// The mean of the most stages that one agent walks in an election.
    Stages,
    /// The most moves in one election.
    Most,
    /// The number of rows.
    Rows,
    /// The rows with an error.
    Errors,
    /// The eligible rows.
    Eligible,
    /// The rows that are eligible as one agent.
    Alone,
    /// The rows that are eligible by different views.
    Views,
    /// The rows that are eligible by a non-uniform palindrome.
    Palindrome,
    /// The rows with twins.
    Twins,
    /// The rows with neither different views nor a non-uniform palindrome.
    Neither,
    /// The elections that were started, however they ended.
    Elections,
    /// The elections in which all agents agreed.
    Elected,
    /// The rows with the status `failed`.
    Failed,
    /// The rows with the status `limit`.
    Limit,
}

/// Each figure with its heading and its name in CSV and JSON, in the order of the columns.
pub(super) const FIGURES: [(Plot, &str, &str); 16] = [
    (Plot::Rows, "rows", "rows"),
    (Plot::Errors, "errors", "errors"),
    (Plot::Failed, "failed", "failed_rows"),
    (Plot::Limit, "limit", "limit_rows"),
    (Plot::Eligible, "eligible", "eligible_rows"),
    (Plot::Share, "share", "eligible_share"),
    (Plot::Alone, "alone", "by_one_agent"),
    (Plot::Views, "views", "by_different_views"),
    (Plot::Palindrome, "palindrome", "by_palindrome"),
    (Plot::Twins, "twins", "by_twins"),
    (Plot::Neither, "neither", "by_no_palindrome"),
    (Plot::Elections, "elections", "elections"),
    (Plot::Elected, "elected", "elected_rows"),
    (Plot::Stages, "stages", "mean_stages"),
    (Plot::Cost, "moves", "mean_moves_log10"),
    (Plot::Most, "most", "max_moves_log10"),
];

impl Plot {
    /// The clause whose rows the figure counts.
    pub(super) fn clause(self) -> Option<Clause> {
        match self {
            Self::Alone => Some(Clause::OneAgent),
            Self::Views => Some(Clause::DifferentViews),
            Self::Palindrome => Some(Clause::Palindrome),
            Self::Twins => Some(Clause::Twins),
            Self::Neither => Some(Clause::NoPalindrome),
            _ => None,
        }
    }
}

impl FromStr for Plot {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let wanted = if text == "cost" { "moves" } else { text };
        for (figure, heading, name) in FIGURES {
            if wanted == heading || wanted == name {
                return Ok(figure);
            }
        }
        let headings = FIGURES.map(|(_, heading, _)| heading);
        Err(Error::input(unknown("plot", text, &headings)))
    }
}

/// The columns that [`GroupTotals::add`] takes.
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

#[derive(Debug, Clone, Default)]
pub(super) struct GroupTotals {
    pub(super) rows: u64,
    errors: u64,
    pub(super) failed: u64,
    /// The rows that passed a limit, and those of them that did so before their verdict.
    pub(super) refused: u64,
    pub(super) undecided: u64,
    /// The rows with a verdict, by [`Clause`].
    clauses: [u64; Clause::NAMES.len()],
    eligible: u64,
    /// The elections that ran to their end: all, and by what the agents knew. Costs with the bound
    /// and with the map cannot be compared.
    pub(super) all: ElectionSums,
    pub(super) with_bound: ElectionSums,
    pub(super) with_map: ElectionSums,
}

#[derive(Debug, Clone, Copy, Default)]
pub(super) struct ElectionSums {
    pub(super) elections: u64,
    pub(super) elected: u64,
    /// The elections that failed or passed a limit on the way. They have no knowledge and no cost.
    pub(super) unfinished: u64,
    /// The elections that have stages, which only the three phases do.
    staged: u64,
    stages: i128,
    /// In millionths.
    moves_log10: i128,
    max_moves_log10: i128,
}

impl ElectionSums {
    pub(super) fn started(&self) -> u64 {
        self.elections + self.unfinished
    }
}

impl GroupTotals {
    /// Counts a row, which has these values in the columns [`INPUTS`].
    pub(super) fn add(&mut self, values: &[ColumnValue]) -> Result<()> {
        let [status, eligible, decided_by] = std::array::from_fn(|index| &values[index]);
        let [elected, stages, moves_log10, knowledge, algorithm] =
            std::array::from_fn(|index| &values[3 + index]);
        self.rows += 1;
        let has_failed = status.is(RowStatus::Failed.name());
        let is_refused = status.is(RowStatus::Limit.name());
        self.errors += u64::from(!status.is(RowStatus::Ok.name()));
        self.failed += u64::from(has_failed);
        self.refused += u64::from(is_refused);
        if let ColumnValue::Flag(eligible) = *eligible {
            let Some(clause) = Clause::NAMES.iter().position(|name| decided_by.is(name)) else {
                let name = excerpt(decided_by.text());
                return Err(Error::input(format!("decided_by: {name} is no clause")));
            };
            self.clauses[clause] += 1;
            self.eligible += u64::from(eligible);
        } else if is_refused {
            self.undecided += 1;
        }
        let is_elected = *elected == ColumnValue::Flag(true);
        let lacks_stages =
            stages.count().is_none() && algorithm.is(AlgorithmName::ThreePhase.as_str());
        match *moves_log10 {
            ColumnValue::Null if !is_elected && *stages == ColumnValue::Null => {
                // After its verdict, only the election can go wrong in a row.
                let has_verdict = *eligible != ColumnValue::Null;
                self.all.unfinished += u64::from(has_verdict && (has_failed || is_refused));
            }
            ColumnValue::Millionths(moves_log10) if !lacks_stages => {
                let alike = if knowledge.is("map") {
                    &mut self.with_map
                } else {
                    &mut self.with_bound
                };
                for sums in [&mut self.all, alike] {
                    sums.elections += 1;
                    sums.elected += u64::from(is_elected);
                    sums.staged += u64::from(stages.count().is_some());
                    sums.stages += i128::from(stages.count().unwrap_or(0));
                    sums.moves_log10 = sums.moves_log10.saturating_add(moves_log10);
                    sums.max_moves_log10 = sums.max_moves_log10.max(moves_log10);
                }
            }
            _ => {
                let cause = "an election needs both stages and moves_log10, and one is missing";
                return Err(Error::input(cause));
            }
        }
        Ok(())
    }

    /// The value of a figure, if there is one. Those about elections are taken from `sums`.
    pub(super) fn figure(&self, figure: Plot, sums: &ElectionSums) -> Option<f64> {
        let count = |rows: u64| Some(rows as f64);
        match figure {
            Plot::Rows => count(self.rows),
            Plot::Errors => count(self.errors),
            Plot::Failed => count(self.failed),
            Plot::Limit => count(self.refused),
            Plot::Eligible => count(self.eligible),
            Plot::Share => mean(
                i128::from(self.eligible) * MILLION,
                self.clauses.iter().sum(),
            ),
            Plot::Elections => count(sums.started()),
            Plot::Elected => count(sums.elected),
            Plot::Stages => mean(sums.stages.saturating_mul(MILLION), sums.staged),
            // An arithmetic mean of moves would be little more than the maximum.
            Plot::Cost => mean(sums.moves_log10, sums.elections),
            Plot::Most => mean(sums.max_moves_log10, sums.elections.min(1)),
            _ => count(self.clauses[figure.clause()? as usize]),
        }
    }
}

/// The mean to six decimals, if there is one.
fn mean(millionths: i128, count: u64) -> Option<f64> {
    (count > 0).then(|| (millionths as f64 / count as f64).round() / MILLION as f64)
}
