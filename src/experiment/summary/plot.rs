//! A summary as a chart.

use std::collections::BTreeMap;
use std::str::FromStr;

use super::Summary;
use super::totals::{Costs, KNOWLEDGE, Totals};
use super::value::Value;
use crate::experiment::words::choose;
use crate::render::{Chart, Scale};
use crate::wording::counted;
use crate::{Error, Result};

/// More lines than this cannot be told apart.
const MOST_SERIES: usize = 24;

/// What a chart of a [`Summary`] shows. It parses from `share`, `cost` or `stages`.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Plot {
    /// The share of eligible configurations.
    Share,
    /// The geometric mean of the moves of all agents in an election.
    Cost,
    /// The mean of the most stages that one agent walks in an election.
    Stages,
}

impl Plot {
    /// The figure of a group if it has one, or one for each knowledge if the chart `splits` by
    /// that.
    fn figures(self, totals: &Totals, splits: bool) -> Vec<(Option<&'static str>, f64)> {
        let figure = match self {
            Self::Share => {
                return totals
                    .share()
                    .map(|share| (None, 100.0 * share))
                    .into_iter()
                    .collect();
            }
            Self::Cost => Costs::mean_moves_log10,
            Self::Stages => Costs::mean_stages,
        };
        let kinds = KNOWLEDGE.into_iter().zip(&totals.by_knowledge);
        kinds
            .filter_map(|(knowledge, costs)| Some((splits.then_some(knowledge), figure(costs)?)))
            .collect()
    }
}

impl FromStr for Plot {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        choose(
            "plot",
            text,
            &[
                ("share", Self::Share),
                ("cost", Self::Cost),
                ("stages", Self::Stages),
            ],
        )
    }
}

impl Summary {
    /// `plot` against the first numeric column of the grouping, with a line for each value of the
    /// others. Costs under different knowledge are on different lines.
    pub fn chart(&self, plot: Plot) -> Result<Chart> {
        let numeric =
            |&column: &usize| self.groups.keys().any(|key| key[column].number().is_some());
        let by = self.by();
        let across = (0..by.len()).find(numeric).ok_or_else(|| {
            Error::input("a chart needs a column of numbers to group by, such as nodes")
        })?;
        let (title, label, scale) = match plot {
            Plot::Share => ("Eligible configurations", "eligible", Scale::Percent),
            Plot::Cost => (
                "Cost of an election",
                "moves (geometric mean)",
                Scale::Log10,
            ),
            Plot::Stages => ("Stages of an election", "stages (mean)", Scale::Linear),
        };
        let splits = self.mixes_knowledge();
        let mut series: BTreeMap<_, Vec<(f64, f64)>> = BTreeMap::new();
        let mut gaps: BTreeMap<_, Vec<String>> = BTreeMap::new();
        let mut refused: BTreeMap<&Value, u64> = BTreeMap::new();
        for (key, totals) in &self.groups {
            let mut others: Vec<_> = by.iter().zip(key).collect();
            let x = others.remove(across).1;
            let figures = plot.figures(totals, splits);
            match x.number().filter(|_| !figures.is_empty()) {
                Some(x) => {
                    for (knowledge, y) in figures {
                        series
                            .entry((others.clone(), knowledge))
                            .or_default()
                            .push((x, y));
                    }
                }
                None if *x == Value::Null => {
                    gaps.entry(others).or_default().push("none".to_owned())
                }
                None => gaps.entry(others).or_default().push(x.to_string()),
            }
            let left_out = if plot == Plot::Share {
                totals.undecided
            } else {
                totals.refused
            };
            if left_out > 0 {
                *refused.entry(&key[across]).or_default() += left_out;
            }
        }
        let wanted = match plot {
            Plot::Share => "a verdict",
            Plot::Cost => "an election",
            Plot::Stages => "an election with stages",
        };
        if series.is_empty() {
            return Err(Error::input(format!(
                "there is nothing to plot: no row has {wanted}"
            )));
        } else if series.len() > MOST_SERIES {
            return Err(Error::limit(format!(
                "the chart would have {} lines, past the limit of {MOST_SERIES}; group by fewer \
                 columns",
                series.len()
            )));
        }
        let mut chart = Chart::new(title, &by[across], label, scale);
        for ((others, knowledge), points) in series {
            let words = in_words(&others)
                .chain(knowledge.map(|knowledge| format!("knowledge {knowledge}")));
            chart.add_series(&words.collect::<Vec<_>>().join(", "), points);
        }
        for (others, places) in gaps.iter().take(MOST_SERIES) {
            let name = in_words(others).collect::<Vec<_>>().join(", ");
            let whose = if name.is_empty() {
                name
            } else {
                format!(" for {name}")
            };
            chart.add_note(&format!(
                "No point{whose} where no row has {wanted}: {} = {}.",
                by[across],
                places.join(", ")
            ));
        }
        if gaps.len() > MOST_SERIES {
            chart.add_note(&format!(
                "Points are missing from {} more lines.",
                gaps.len() - MOST_SERIES
            ));
        }
        if !refused.is_empty() {
            let places: Vec<String> = refused.keys().map(ToString::to_string).collect();
            chart.add_note(&format!(
                "The hardest cases are left out: {} passed a limit, at {} = {}.",
                counted(refused.values().sum::<u64>() as usize, "row"),
                by[across],
                places.join(", ")
            ));
        }
        if !self.missing().is_empty() {
            chart.add_note("The results are incomplete: rows of a batch are missing.");
        }
        Ok(chart)
    }
}

/// The values that set a line apart, for its legend.
fn in_words<'a>(values: &'a [(&String, &Value)]) -> impl Iterator<Item = String> + 'a {
    values.iter().map(|(column, value)| match value {
        Value::Text(_) => value.to_string(),
        _ => format!("{column} = {value}"),
    })
}
