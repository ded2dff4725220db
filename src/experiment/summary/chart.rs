//! A summary as a chart.

use std::collections::BTreeMap;

use super::table::SummaryTable;
use super::totals::{FIGURES, GroupTotals, Plot};
use super::value::ColumnValue;
use crate::render::{Chart, Scale};
use crate::wording::counted;
use crate::{Error, Result};

/// More lines than this cannot be told apart.
const MAX_SERIES: usize = 24;

/// The columns and values that set a line apart, and what its agents knew if that does too.
type SeriesKey<'a> = (Vec<(&'a String, &'a ColumnValue)>, Option<&'static str>);

pub(super) fn chart(table: &SummaryTable<'_>, plot: Plot) -> Result<Chart> {
    let is_numeric = |&column: &usize| {
        table
            .groups
            .keys()
            .any(|key| key[column].number().is_some())
    };
    let Some(across) = (0..table.by.len()).find(is_numeric) else {
        let cause = "a chart needs a column of numbers to group by, such as nodes";
        return Err(Error::input(cause));
    };
    let mut series: BTreeMap<SeriesKey<'_>, Vec<(f64, f64)>> = BTreeMap::new();
    let mut gaps: BTreeMap<SeriesKey<'_>, Vec<String>> = BTreeMap::new();
    for (key, totals) in table.groups {
        let mut others: Vec<_> = table.by.iter().zip(key).collect();
        let (_, x) = others.remove(across);
        let heights = heights(plot, totals, table.mixes_knowledge);
        if let Some(x) = x.number()
            && !heights.is_empty()
        {
            for (knowledge, y) in heights {
                let points = series.entry((others.clone(), knowledge)).or_default();
                points.push((x, y));
            }
        } else {
            gaps.entry((others, None)).or_default().push(match x {
                ColumnValue::Null => "none".to_owned(),
                _ => x.to_string(),
            });
        }
    }
    let wanted = match plot {
        Plot::Cost | Plot::Most => "an election",
        Plot::Stages => "an election with stages",
        _ => "a verdict",
    };
    if series.is_empty() {
        let cause = format!("there is nothing to plot: no row has {wanted}");
        return Err(Error::input(cause));
    } else if series.len() > MAX_SERIES {
        return Err(Error::limit(format!(
            "the chart would have {} lines, past the limit of {MAX_SERIES}; group by fewer columns",
            series.len()
        )));
    }
    let column = &table.by[across];
    let mut chart = empty_chart(plot, column);
    for (key, points) in series {
        chart.add_series(&legend(&key), points);
    }
    for (key, places) in gaps.iter().take(MAX_SERIES) {
        let whose = match legend(key).as_str() {
            "" => String::new(),
            name => format!(" for {name}"),
        };
        let places = places.join(", ");
        chart.add_note(&format!(
            "No point{whose} where no row has {wanted}: {column} = {places}."
        ));
    }
    if gaps.len() > MAX_SERIES {
        let more = gaps.len() - MAX_SERIES;
        chart.add_note(&format!("Points are missing from {more} more lines."));
    }
    note_limits(&mut chart, table, plot, across);
    let failed: u64 = table.groups.values().map(|totals| totals.failed).sum();
    if failed > 0 && is_about_elections(plot) {
        chart.add_note(&format!("{} failed.", counted(failed, "run")));
    }
    Ok(chart)
}

fn empty_chart(plot: Plot, across: &str) -> Chart {
    let cost = "Cost of an election";
    let (title, label, scale) = match plot {
        Plot::Share => ("Eligible configurations", "eligible", Scale::Percent),
        Plot::Cost => (cost, "moves (geometric mean)", Scale::Log10),
        Plot::Most => (cost, "moves (maximum)", Scale::Log10),
        Plot::Stages => ("Stages of an election", "stages (mean)", Scale::Linear),
        _ => {
            let figure = FIGURES.iter().find(|(figure, ..)| *figure == plot);
            let heading = figure.map_or("rows", |&(_, heading, _)| heading);
            ("Number of rows", heading, Scale::Linear)
        }
    };
    Chart::new(title, across, label, scale)
}

fn is_about_elections(plot: Plot) -> bool {
    matches!(
        plot,
        Plot::Cost | Plot::Most | Plot::Stages | Plot::Elections | Plot::Elected
    )
}

/// The figure of a group if it has one, or one for each knowledge if those must be kept apart.
fn heights(
    plot: Plot,
    totals: &GroupTotals,
    mixes_knowledge: bool,
) -> Vec<(Option<&'static str>, f64)> {
    let parts = if mixes_knowledge && is_about_elections(plot) {
        vec![
            (Some("bound"), &totals.with_bound),
            (Some("map"), &totals.with_map),
        ]
    } else {
        vec![(None, &totals.all)]
    };
    let factor = if plot == Plot::Share { 100.0 } else { 1.0 };
    let height = |(knowledge, sums)| Some((knowledge, factor * totals.figure(plot, sums)?));
    parts.into_iter().filter_map(height).collect()
}

fn legend((values, knowledge): &SeriesKey<'_>) -> String {
    let mut words = Vec::new();
    for (column, value) in values {
        words.push(match value {
            ColumnValue::Text(_) => value.to_string(),
            _ => format!("{column} = {value}"),
        });
    }
    if let Some(knowledge) = knowledge {
        words.push(format!("knowledge {knowledge}"));
    }
    words.join(", ")
}

/// Says where the figure lacks rows that passed a limit.
fn note_limits(chart: &mut Chart, table: &SummaryTable<'_>, plot: Plot, across: usize) {
    let mut left_out: BTreeMap<&ColumnValue, u64> = BTreeMap::new();
    for (key, totals) in table.groups {
        let rows = match plot {
            Plot::Rows | Plot::Errors | Plot::Failed | Plot::Limit => 0,
            Plot::Elections if !table.mixes_knowledge => totals.undecided,
            _ if is_about_elections(plot) => totals.refused,
            _ => totals.undecided,
        };
        if rows > 0 {
            *left_out.entry(&key[across]).or_default() += rows;
        }
    }
    if !left_out.is_empty() {
        let places: Vec<String> = left_out.keys().map(ToString::to_string).collect();
        chart.add_note(&format!(
            "The hardest cases are left out: {} passed a limit, at {} = {}.",
            counted(left_out.values().sum::<u64>(), "row"),
            table.by[across],
            places.join(", ")
        ));
    }
}
