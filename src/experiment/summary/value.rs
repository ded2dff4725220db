//! The values in a result file, however a spreadsheet has spelt them.

use std::fmt;

use crate::config::excerpt;
use crate::experiment::cell::{Cell, unguarded};
use crate::{Error, NodeName, Result};

/// Real columns have six decimals. Whole millionths add up to the same sum in any order.
pub(super) const MILLION: i128 = 1_000_000;

const TRUE: [&str; 9] = [
    "true",
    "1",
    "yes",
    "wahr",
    "vrai",
    "verdadero",
    "vero",
    "prawda",
    "waar",
];
const FALSE: [&str; 9] = [
    "false", "0", "no", "falsch", "faux", "falso", "fałsz", "onwaar", "falskt",
];

/// A value. The order is that of a table's lines.
#[derive(Debug, Clone, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Value {
    #[default]
    Null,
    Flag(bool),
    Whole(i128),
    Millionths(i128),
    Text(String),
}

/// What a column holds.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    Flag,
    Whole,
    Real,
    Text,
    /// A node, or a column that the user added: a whole number or text.
    Either,
}

impl Kind {
    pub(super) fn of(column: &str) -> Self {
        match column {
            "eligible"
            | "distinct_enhanced_views"
            | "different_views"
            | "non_uniform_palindrome"
            | "elected"
            | "certain" => Self::Flag,
            "version" | "id" | "total" | "seed" | "nodes" | "edges" | "labeling" | "agents"
            | "placement" | "bound" | "stages" | "confirmations" => Self::Whole,
            "moves_log10" | "seconds" => Self::Real,
            "batch" | "graph" | "moves" => Self::Text,
            _ => Self::Either,
        }
    }

    /// The value of a CSV field, or of a word on the command line.
    pub(super) fn field(self, field: &str) -> Result<Value> {
        let field = field.trim();
        let text = unguarded(field);
        let is =
            |words: &[&str]| words.contains(&text) || words.contains(&text.to_lowercase().as_str());
        let (value, expected) = match self {
            _ if field.is_empty() => return Ok(Value::Null),
            Self::Flag if is(&TRUE) => return Ok(Value::Flag(true)),
            Self::Flag => (is(&FALSE).then_some(Value::Flag(false)), "true or false"),
            Self::Whole => (whole(text).map(Value::Whole), "a whole number"),
            Self::Real => (
                real(text).map(|real| Value::Millionths((real * 1e6).round() as i128)),
                "a number",
            ),
            Self::Either => {
                return Ok(field
                    .parse()
                    .map_or_else(|_| Value::Text(text.into()), Value::Whole));
            }
            Self::Text => return Ok(Value::Text(text.into())),
        };
        // R and pandas spell an empty cell out.
        let value = value
            .or_else(|| is(&["na", "nan", "null", "none", "n/a", "#n/a"]).then_some(Value::Null));
        value.ok_or_else(|| Error::input(format!("{} is not {expected}", excerpt(field))))
    }

    /// The value of a piece of JSON.
    pub(super) fn json(self, raw: &str) -> Result<Value> {
        if raw == "null" {
            return Ok(Value::Null);
        } else if !raw.starts_with('"') {
            return self.field(raw);
        }
        let text: String =
            serde_json::from_str(raw).map_err(|cause| Error::input(cause.to_string()))?;
        if matches!(self, Self::Text | Self::Either) {
            Ok(Value::Text(text))
        } else {
            self.field(&text)
        }
    }
}

/// A whole number, also with groups of three digits or with zeros after the decimal mark.
fn whole(text: &str) -> Option<i128> {
    text.parse().ok().or_else(|| {
        let groups: Vec<&str> = text
            .split([',', '.', '\'', '’', ' ', '\u{a0}', '\u{202f}'])
            .collect();
        let grouped =
            (1..=3).contains(&groups[0].len()) && groups[1..].iter().all(|group| group.len() == 3);
        let ungrouped = grouped.then(|| groups.concat().parse().ok()).flatten();
        ungrouped.or_else(|| {
            real(text)
                .filter(|real| real.fract() == 0.0)
                .map(|real| real as i128)
        })
    })
}

/// A number whose last comma or point is the decimal mark.
fn real(text: &str) -> Option<f64> {
    let (whole, fraction) = text.rsplit_once([',', '.']).unwrap_or((text, ""));
    let whole = whole.replace([',', '.', '\'', '’', ' ', '\u{a0}', '\u{202f}'], "");
    let number = if fraction.is_empty() {
        whole
    } else {
        format!("{whole}.{fraction}")
    };
    number.parse().ok().filter(|real: &f64| real.abs() < 1e20)
}

impl Value {
    /// Whether it is this word, in any case.
    pub(super) fn is(&self, word: &str) -> bool {
        matches!(self, Self::Text(text) if text.eq_ignore_ascii_case(word))
    }

    pub(super) fn count(&self) -> Option<u64> {
        if let Self::Whole(whole) = *self {
            whole.try_into().ok()
        } else {
            None
        }
    }

    pub(super) fn number(&self) -> Option<f64> {
        match *self {
            Self::Whole(whole) => Some(whole as f64),
            Self::Millionths(millionths) => Some(millionths as f64 / MILLION as f64),
            _ => None,
        }
    }

    pub(super) fn cell(&self) -> Cell<'_> {
        match self {
            Self::Flag(flag) => Cell::Flag(*flag),
            Self::Text(text) => Cell::Text(text),
            _ => self
                .count()
                .map_or_else(|| Cell::maybe(self.number(), Cell::Real), Cell::Whole),
        }
    }
}

/// The value for a terminal.
impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Null => f.write_str("-"),
            Self::Flag(flag) => flag.fmt(f),
            Self::Whole(whole) => whole.fmt(f),
            Self::Millionths(_) => self.number().unwrap_or_default().fmt(f),
            Self::Text(text) => NodeName::from(text.as_str()).printable().fmt(f),
        }
    }
}
