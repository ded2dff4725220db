//! The figures that a table has for each group of rows.

use std::str::FromStr;

use crate::eligibility::Clause;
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
    /// The elections that ran to their end.
    Elections,
    /// The elections in which all agents agreed.
    Elected,
}

/// Each figure with its heading and its name in CSV and JSON, in the order of the columns.
pub(super) const FIGURES: [(Plot, &str, &str); 14] = [
    (Plot::Rows, "rows", "rows"),
    (Plot::Errors, "errors", "errors"),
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
