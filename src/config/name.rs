//! Node names.

use std::fmt;

/// A message shows at most so many characters of a user's text.
const MAX_EXCERPT: usize = 60;

/// What a person calls a node. A name is printed as it was given and never affects a result.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Hash, serde::Serialize)]
#[serde(untagged)]
#[non_exhaustive]
pub enum NodeName {
    /// An integer.
    Number(i64),
    /// A string.
    Text(Box<str>),
}

impl fmt::Display for NodeName {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Number(number) => number.fmt(f),
            Self::Text(text) => text.fmt(f),
        }
    }
}

impl NodeName {
    /// The name for a terminal: as given, but with control characters escaped.
    pub fn printable(&self) -> String {
        let mut out = String::new();
        for c in self.to_string().chars() {
            if c.is_control() {
                out.extend(c.escape_default());
            } else {
                out.push(c);
            }
        }
        out
    }

    /// The name for an error message: short, and with a string in quotes, so that 1 and "1" differ.
    pub(crate) fn quoted(&self) -> String {
        match self {
            Self::Number(number) => number.to_string(),
            Self::Text(text) => excerpt(text),
        }
    }

    /// The integer, if the name is one.
    pub(crate) fn as_number(&self) -> Option<i64> {
        match *self {
            Self::Number(number) => Some(number),
            Self::Text(_) => None,
        }
    }

    /// What `text` names in a format without types: an integer if it prints as `text`, else a
    /// string.
    pub(crate) fn untyped(text: &str) -> Self {
        match Self::integer(text) {
            Some(number) => Self::Number(number),
            None => text.into(),
        }
    }

    /// The integer that prints as `text`, which leaves out `007`, `+7` and `-0`.
    pub(crate) fn integer(text: &str) -> Option<i64> {
        match text.as_bytes() {
            [b'0'] | [b'1'..=b'9', ..] | [b'-', b'1'..=b'9', ..] => text.parse().ok(),
            _ => None,
        }
    }
}

impl From<i64> for NodeName {
    fn from(number: i64) -> Self {
        Self::Number(number)
    }
}

impl From<&str> for NodeName {
    fn from(text: &str) -> Self {
        Self::Text(text.into())
    }
}

impl From<String> for NodeName {
    fn from(text: String) -> Self {
        Self::Text(text.into())
    }
}

/// A user's text for a message: in quotes, with control characters escaped, and cut short if it is
/// long.
pub(crate) fn excerpt(text: &str) -> String {
    match text.char_indices().nth(MAX_EXCERPT) {
        Some((cut, _)) => format!("{:?}...", &text[..cut]),
        None => format!("{text:?}"),
    }
}
