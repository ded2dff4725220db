//! Node names.

use std::fmt;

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
