//! A summary as a chart.

use std::collections::BTreeMap;
use std::str::FromStr;

use super::Summary;
use super::totals::Totals;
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

impl FromStr for Plot {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        choose("plot", text, &[("share", Self::Share), ("cost", Self::Cost), ("stages", Self::Stages)])
    }
}

impl Summary {
    /// `plot` against the first numeric column of the grouping, with a line for each value of the others.
    pub fn chart(&self, plot: Plot) -> Result<Chart> {
        let numeric = |&column: &usize| self.groups.keys().any(|key| key[column].number().is_some());
        let across = (0..self.by().len())
            .find(numeric)
            .ok_or_else(|| Error::input("a chart needs a column of numbers to group by, such as nodes"))?;
        let (title, label, scale, figure): (_, _, _, fn(&Totals) -> Option<f64>) = match plot {
            Plot::Share => ("Eligible configurations", "eligible", Scale::Percent, |totals| {
                Some(100.0 * totals.share()?)
            }),
            Plot::Cost => {
                ("Cost of an election", "moves (geometric mean)", Scale::Log10, Totals::mean_moves_log10)
            }
            Plot::Stages => ("Stages of an election", "stages (mean)", Scale::Linear, Totals::mean_stages),
        };
        let mut series: BTreeMap<_, Vec<(f64, f64)>> = BTreeMap::new();
        let mut refused: BTreeMap<&Value, u64> = BTreeMap::new();
        for (key, totals) in &self.groups {
            let mut others: Vec<_> = self.by().iter().zip(key).collect();
            if let Some(point) = others.remove(across).1.number().zip(figure(totals)) {
                series.entry(others).or_default().push(point);
            }
            let left_out = if plot == Plot::Share { totals.undecided } else { totals.refused };
            if left_out > 0 {
                *refused.entry(&key[across]).or_default() += left_out;
            }
        }
        if series.is_empty() {
            let wanted = if plot == Plot::Share { "a verdict" } else { "an election" };
            return Err(Error::input(format!("there is nothing to plot: no row has {wanted}")));
        } else if series.len() > MOST_SERIES {
            return Err(Error::limit(format!(
                "the chart would have {} lines, past the limit of {MOST_SERIES}; group by fewer columns",
                series.len()
            )));
        }
        let mut chart = Chart::new(title, &self.by()[across], label, scale);
        for (others, points) in series {
            let name = others.iter().map(|(column, value)| match value {
                Value::Text(_) => value.to_string(),
                _ => format!("{column} = {value}"),
            });
            chart.add_series(&name.collect::<Vec<_>>().join(", "), points);
        }
        if !refused.is_empty() {
            let places: Vec<String> = refused.keys().map(ToString::to_string).collect();
            chart.add_note(&format!(
                "The hardest cases are left out: {} passed a limit, at {} = {}.",
                counted(refused.values().sum::<u64>() as usize, "row"),
                self.by()[across],
                places.join(", ")
            ));
        }
        if !self.missing().is_empty() {
            chart.add_note("The results are incomplete: rows of a batch are missing.");
        }
        Ok(chart)
    }
}
