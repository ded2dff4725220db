//! A summary as a table: for people, as CSV, or as JSON.

use std::collections::BTreeMap;

use serde_json::json;

use super::totals::{ElectionSums, FIGURES, GroupTotals, Plot};
use super::value::ColumnValue;
use crate::NodeName;
use crate::experiment::RowFormat;
use crate::experiment::cell::RowCell;
use crate::wording::{Align, power_of_ten, table};

pub(super) struct SummaryTable<'a> {
    /// The columns of the groups' keys that are shown. They come first in a key.
    pub(super) by: &'a [String],
    pub(super) groups: &'a BTreeMap<Vec<ColumnValue>, GroupTotals>,
    /// Whether some agents had the map and others only the bound, with no column to show it.
    pub(super) mixes_knowledge: bool,
    /// Whether any row failed or passed a limit.
    pub(super) has_unfinished: bool,
}

impl SummaryTable<'_> {
    pub(super) fn text(&self) -> String {
        let printable = |name: &String| NodeName::from(name.as_str()).printable();
        let headings: Vec<String> = self.by.iter().map(printable).collect();
        let mut columns = Vec::new();
        for (index, heading) in headings.iter().enumerate() {
            let is_word =
                |key: &Vec<_>| matches!(key[index], ColumnValue::Text(_) | ColumnValue::Flag(_));
            if self.groups.keys().any(is_word) {
                columns.push((heading.as_str(), Align::Left));
            } else {
                columns.push((heading.as_str(), Align::Right));
            }
        }
        let mut figures = Vec::new();
        for (figure, heading, _) in FIGURES {
            if self.groups.values().any(|totals| is_shown(figure, totals)) {
                columns.push((heading, Align::Right));
                figures.push(figure);
            }
        }
        if self.mixes_knowledge {
            columns.push(("knowledge", Align::Left));
        }
        let lines = self.groups.iter().map(|(key, totals)| {
            let key = &key[..self.by.len()];
            let mut cells: Vec<String> = key.iter().map(ToString::to_string).collect();
            cells.extend(figures.iter().map(|&figure| figure_text(figure, totals)));
            if self.mixes_knowledge {
                cells.push(knowledge_text(totals));
            }
            cells
        });
        table(&columns, lines)
    }

    pub(super) fn csv(&self) -> String {
        let mut out = Vec::new();
        let no_rows = GroupTotals::default();
        let no_key = vec![ColumnValue::Null; self.by.len()];
        let names = self.cells(&no_key, &no_rows).into_iter();
        RowFormat::Csv.write_row(names.map(|(name, _)| (name, RowCell::text(name))), &mut out);
        for (key, totals) in self.groups {
            RowFormat::Csv.write_row(self.cells(key, totals), &mut out);
        }
        String::from_utf8_lossy(&out).into_owned()
    }

    pub(super) fn json(&self) -> serde_json::Value {
        let objects = self.groups.iter().map(|(key, totals)| {
            let cells = self.cells(key, totals).into_iter();
            serde_json::Value::from_iter(cells.map(|(name, cell)| (name, json!(cell))))
        });
        objects.collect()
    }

    /// A group's line in CSV and JSON.
    fn cells<'a>(
        &'a self,
        key: &'a [ColumnValue],
        totals: &GroupTotals,
    ) -> Vec<(&'a str, RowCell<'a>)> {
        let mut cells = Vec::new();
        for (name, value) in self.by.iter().zip(key) {
            cells.push((name.as_str(), value.cell()));
        }
        // A script may go by position, so the columns that only some tables have come last.
        let mut last_cells = Vec::new();
        for (figure, _, name) in FIGURES {
            let cell = match (totals.figure(figure, &totals.all), figure) {
                (None, _) => RowCell::Null,
                (Some(mean), Plot::Share | Plot::Stages | Plot::Cost | Plot::Most) => {
                    RowCell::Real(mean)
                }
                (Some(count), _) => RowCell::Whole(count as u64),
            };
            match figure {
                Plot::Failed | Plot::Limit => last_cells.push((name, cell)),
                _ => cells.push((name, cell)),
            }
        }
        if self.mixes_knowledge {
            let count = |sums: &ElectionSums| RowCell::Whole(sums.elections);
            cells.push(("elections_with_bound", count(&totals.with_bound)));
            cells.push(("elections_with_map", count(&totals.with_map)));
        }
        if self.has_unfinished {
            cells.extend(last_cells);
        }
        cells
    }
}

/// Whether a line of the table for people needs the column.
fn is_shown(figure: Plot, totals: &GroupTotals) -> bool {
    let value = totals.figure(figure, &totals.all);
    match figure {
        Plot::Errors | Plot::Failed | Plot::Limit | Plot::Alone => value != Some(0.0),
        Plot::Stages | Plot::Cost | Plot::Most => value.is_some(),
        Plot::Elected => totals.all.started() > 0,
        Plot::Elections => false,
        _ => true,
    }
}

fn figure_text(figure: Plot, totals: &GroupTotals) -> String {
    let Some(value) = totals.figure(figure, &totals.all) else {
        return "-".to_owned();
    };
    match figure {
        // Never 0.0% for some, or 100.0% for not all.
        Plot::Share if value > 0.0 && value < 1.0 => {
            format!("{:.1}%", (100.0 * value).clamp(0.1, 99.9))
        }
        Plot::Share => format!("{:.1}%", 100.0 * value),
        Plot::Elected => format!("{value}/{}", totals.all.started()),
        Plot::Stages => format!("{value:.1}"),
        Plot::Cost | Plot::Most => power_of_ten(value),
        _ => value.to_string(),
    }
}

fn knowledge_text(totals: &GroupTotals) -> String {
    match (totals.with_bound.elections, totals.with_map.elections) {
        (0, 0) => "-".to_owned(),
        (_, 0) => "bound".to_owned(),
        (0, _) => "map".to_owned(),
        (bound, map) => format!("{bound} bound, {map} map"),
    }
}
