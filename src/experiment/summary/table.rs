//! A summary as a table: for people, as CSV, or as JSON.

use super::Summary;
use super::totals::{FIGURES, KNOWLEDGE_FIGURES, Totals};
use super::value::Value;
use crate::eligibility::Clause;
use crate::experiment::RowFormat;
use crate::experiment::cell::{Cell, Line};

/// A column for people: its heading, whether a line needs it, and its text in a line.
type Column = (&'static str, fn(&Totals) -> bool, fn(&Totals) -> String);

const fn always(_: &Totals) -> bool {
    true
}

const fn elects(totals: &Totals) -> bool {
    totals.costs.elections > 0
}

const COLUMNS: [Column; 13] = [
    ("rows", always, |totals| totals.rows.to_string()),
    (
        "errors",
        |totals| totals.errors > 0,
        |totals| totals.errors.to_string(),
    ),
    ("eligible", always, |totals| totals.eligible.to_string()),
    ("share", always, |totals| or_dash(totals.share(), percent)),
    (
        "alone",
        |totals| totals.clauses[Clause::OneAgent as usize] > 0,
        |totals| by(totals, Clause::OneAgent),
    ),
    ("views", always, |totals| by(totals, Clause::DifferentViews)),
    ("palindrome", always, |totals| {
        by(totals, Clause::Palindrome)
    }),
    ("twins", always, |totals| by(totals, Clause::Twins)),
    ("neither", always, |totals| by(totals, Clause::NoPalindrome)),
    ("elected", elects, |totals| {
        format!("{}/{}", totals.elected, totals.costs.elections)
    }),
    (
        "stages",
        |totals| totals.costs.mean_stages().is_some(),
        |totals| or_dash(totals.costs.mean_stages(), |stages| format!("{stages:.1}")),
    ),
    ("moves", elects, |totals| {
        or_dash(totals.costs.mean_moves_log10(), power_of_ten)
    }),
    ("most", elects, |totals| {
        or_dash(totals.costs.max_moves_log10(), power_of_ten)
    }),
];

impl Summary {
    /// The table for people. It leaves out columns that would be empty.
    pub fn text(&self) -> String {
        let mut columns: Vec<(bool, Vec<String>)> = Vec::new();
        for (index, name) in self.by().iter().enumerate() {
            let values = || self.groups.keys().map(|key| &key[index]);
            let left = values().any(|value| matches!(value, Value::Text(_) | Value::Flag(_)));
            let heading = Value::Text(name.clone());
            columns.push((
                left,
                [&heading]
                    .into_iter()
                    .chain(values())
                    .map(Value::to_string)
                    .collect(),
            ));
        }
        for (heading, needed, text) in COLUMNS {
            if self.groups.values().any(needed) {
                columns.push((
                    false,
                    [heading.to_owned()]
                        .into_iter()
                        .chain(self.groups.values().map(text))
                        .collect(),
                ));
            }
        }
        if self.mixes_knowledge() {
            let cells = self.groups.values().map(Totals::knowledge);
            columns.push((
                true,
                ["knowledge".to_owned()].into_iter().chain(cells).collect(),
            ));
        }
        let mut lines = vec![String::new(); self.groups.len() + 1];
        for (left, cells) in columns {
            let width = cells
                .iter()
                .map(|cell| cell.chars().count())
                .max()
                .unwrap_or(0);
            for (line, cell) in lines.iter_mut().zip(cells) {
                let padding = " ".repeat(width - cell.chars().count());
                line.extend(if left {
                    [&cell, &padding, "  "]
                } else {
                    [&padding, &cell, "  "]
                });
            }
        }
        lines
            .iter()
            .flat_map(|line| [line.trim_end(), "\n"])
            .collect()
    }

    /// The table as CSV with a header.
    pub fn csv(&self) -> String {
        let (names, lines) = self.cells();
        let mut out = Vec::new();
        let mut header = Line::start(RowFormat::Csv, &mut out);
        names
            .iter()
            .for_each(|name| header.put(name, Cell::Text(name)));
        header.end();
        for cells in lines {
            let mut line = Line::start(RowFormat::Csv, &mut out);
            cells.into_iter().for_each(|cell| line.put("", cell));
            line.end();
        }
        String::from_utf8_lossy(&out).into_owned()
    }

    /// The names of the columns in CSV and JSON, and the cells of each group.
    fn cells(&self) -> (Vec<&str>, impl Iterator<Item = Vec<Cell<'_>>>) {
        let by = self.by();
        let extra = if self.mixes_knowledge() {
            &KNOWLEDGE_FIGURES[..]
        } else {
            &[]
        };
        let lines = self.groups.iter().map(move |(key, totals)| {
            let knowledge = totals.by_knowledge[..extra.len()]
                .iter()
                .map(|costs| Cell::Whole(costs.elections));
            key[..by.len()]
                .iter()
                .map(Value::cell)
                .chain(totals.figures())
                .chain(knowledge)
                .collect()
        });
        (
            by.iter()
                .map(String::as_str)
                .chain(FIGURES)
                .chain(extra.iter().copied())
                .collect(),
            lines,
        )
    }

    /// The table as JSON, with what is missing from the files.
    pub fn json(&self) -> serde_json::Value {
        let (names, lines) = self.cells();
        let groups = lines.map(|cells| {
            names
                .iter()
                .zip(cells)
                .map(|(&name, cell)| (name.to_owned(), serde_json::json!(cell)))
                .collect()
        });
        let missing = self.missing();
        serde_json::json!({
            "version": 1,
            "complete": missing.is_empty(),
            "missing": missing,
            "duplicates": self.duplicates,
            "by": self.by(),
            "groups": groups.map(serde_json::Value::Object).collect::<Vec<_>>(),
        })
    }
}

fn by(totals: &Totals, clause: Clause) -> String {
    totals.clauses[clause as usize].to_string()
}

fn or_dash(figure: Option<f64>, text: fn(f64) -> String) -> String {
    figure.map_or("-".into(), text)
}

/// One decimal, but never 0.0% for some or 100.0% for not all.
fn percent(share: f64) -> String {
    let percent = if share > 0.0 && share < 1.0 {
        (100.0 * share).clamp(0.1, 99.9)
    } else {
        100.0 * share
    };
    format!("{percent:.1}%")
}

/// Two digits and an exponent, as in `1.0e66`.
fn power_of_ten(log10: f64) -> String {
    let exponent = log10.floor();
    match libm::pow(10.0, log10 - exponent + 1.0).round() as u32 {
        100 => format!("1.0e{}", exponent + 1.0),
        tenths => format!("{}.{}e{exponent}", tenths / 10, tenths % 10),
    }
}
