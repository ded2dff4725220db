//! The values in a result file, however a spreadsheet or a table has spelt them.

use std::fmt;

use crate::config::excerpt;
use crate::experiment::cell::{RowCell, unguarded};
use crate::{Error, NodeName, Result};

/// Real columns have six decimals. Whole millionths add up to the same sum in any order.
pub(super) const MILLION: i128 = 1_000_000;

const TRUE: &str = "true 1 yes wahr vrai verdadero vero prawda waar";
const FALSE: &str = "false 0 no falsch faux falso fałsz onwaar falskt";
/// How R and pandas spell an empty cell.
const EMPTY: &str = "na nan null none n/a #n/a";
/// What stands between groups of three digits in some locale.
const GROUP_MARKS: [char; 7] = [',', '.', '\'', '’', ' ', '\u{a0}', '\u{202f}'];

/// The order is that of a table's lines.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum ColumnValue {
    Null,
    Flag(bool),
    Whole(i128),
    Millionths(i128),
    Text(String),
}

impl ColumnValue {
    /// Empty unless the value is text.
    pub(super) fn text(&self) -> &str {
        match self {
            Self::Text(text) => text,
            _ => "",
        }
    }

    /// Whether it is this word, in any case.
    pub(super) fn is(&self, word: &str) -> bool {
        self.text().eq_ignore_ascii_case(word)
    }

    pub(super) fn count(&self) -> Option<u64> {
        match *self {
            Self::Whole(whole) => whole.try_into().ok(),
            _ => None,
        }
    }

    pub(super) fn number(&self) -> Option<f64> {
        match *self {
            Self::Whole(whole) => Some(whole as f64),
            Self::Millionths(millionths) => Some(millionths as f64 / MILLION as f64),
            _ => None,
        }
    }

    pub(super) fn cell(&self) -> RowCell<'_> {
        match self {
            Self::Flag(flag) => RowCell::Flag(*flag),
            Self::Text(text) => RowCell::text(text),
            _ => match self.count() {
                Some(count) => RowCell::Whole(count),
                None => self.number().map_or(RowCell::Null, RowCell::Real),
            },
        }
    }
}

/// The value for a terminal.
impl fmt::Display for ColumnValue {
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

/// What a column holds.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum ColumnType {
    Flag,
    Whole,
    Real,
    Text,
    /// A node, or a column that the user added.
    WholeOrText,
}

impl ColumnType {
    pub(super) fn of(column: &str) -> Self {
        match column {
            "eligible" | "elected" | "certain" => Self::Flag,
            "distinct_enhanced_views" | "different_views" | "non_uniform_palindrome" => Self::Flag,
            "version" | "id" | "total" | "seed" | "nodes" | "edges" | "labeling" | "agents"
            | "placement" | "bound" | "stages" | "confirmations" => Self::Whole,
            "moves_log10" | "seconds" => Self::Real,
            "batch" | "graph" | "moves" => Self::Text,
            _ => Self::WholeOrText,
        }
    }

    /// The value of a CSV field, or of a word on the command line.
    pub(super) fn parse_field(self, field: &str) -> Result<ColumnValue> {
        let field = field.trim();
        let text = unguarded(field);
        let is_among = |words: &str| {
            let lowercase = text.to_lowercase();
            words.split(' ').any(|word| word == lowercase)
        };
        let value = match self {
            _ if field.is_empty() => Some(ColumnValue::Null),
            Self::Flag => match text.parse() {
                Ok(flag) => Some(ColumnValue::Flag(flag)),
                _ if is_among(TRUE) => Some(ColumnValue::Flag(true)),
                _ if is_among(FALSE) => Some(ColumnValue::Flag(false)),
                _ => None,
            },
            Self::Whole => whole(text).map(ColumnValue::Whole),
            Self::Real => {
                real(text).map(|real| ColumnValue::Millionths((real * 1e6).round() as i128))
            }
            Self::WholeOrText if field.parse::<i128>().is_ok() => {
                whole(field).map(ColumnValue::Whole)
            }
            Self::WholeOrText | Self::Text => Some(ColumnValue::Text(text.into())),
        };
        let expected = match (value, self) {
            (Some(value), _) => return Ok(value),
            _ if is_among(EMPTY) => return Ok(ColumnValue::Null),
            (_, Self::Flag) => "true or false",
            (_, Self::Whole) => "a whole number",
            _ => "a number",
        };
        let field = excerpt(field);
        Err(Error::input(format!("{field} is not {expected}")))
    }

    /// The value of a piece of JSON.
    pub(super) fn parse_json(self, raw: &str) -> Result<ColumnValue> {
        if raw == "null" {
            return Ok(ColumnValue::Null);
        } else if !raw.starts_with('"') {
            return self.parse_field(raw);
        }
        let text: String =
            serde_json::from_str(raw).map_err(|cause| Error::input(cause.to_string()))?;
        match self {
            Self::Text | Self::WholeOrText => Ok(ColumnValue::Text(text)),
            _ => self.parse_field(&text),
        }
    }
}

/// A whole number, also with groups of three digits or with zeros after the decimal mark.
fn whole(text: &str) -> Option<i128> {
    if let Ok(whole) = text.parse() {
        return Some(whole);
    }
    let groups: Vec<&str> = text.split(GROUP_MARKS).collect();
    if (1..=3).contains(&groups[0].len())
        && groups[1..].iter().all(|group| group.len() == 3)
        && let Ok(whole) = groups.concat().parse()
    {
        return Some(whole);
    }
    let real = real(text)?;
    (real.fract() == 0.0).then_some(real as i128)
}

/// A number whose last comma or point is the decimal mark.
fn real(text: &str) -> Option<f64> {
    /// Small enough that no sum of millionths overflows.
    const MAX_REAL: f64 = 1e20;
    let (whole, fraction) = text.rsplit_once([',', '.']).unwrap_or((text, ""));
    let mut number = whole.replace(GROUP_MARKS, "");
    if !fraction.is_empty() {
        number.extend([".", fraction]);
    }
    let real: f64 = number.parse().ok()?;
    (real.abs() < MAX_REAL).then_some(real)
}
