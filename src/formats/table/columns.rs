//! Which column of an edge list holds what.

use std::fmt;
use std::str::FromStr;

use super::rows::Row;
use crate::formats::aliases::{ENDS, plain, port_end};
use crate::wording::unknown;
use crate::{Error, Result};

/// The roles, in the order of [`Columns::indices`].
const ROLES: [&str; 4] = ["from", "to", "from_port", "to_port"];
const SKIP: &str = "_";

/// What the columns of an edge list hold, written as in `from,from_port,to,to_port` or `_,from,to`.
///
/// `_` skips a column, and so are the columns after the last one named.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Columns {
    pub(super) nodes: [usize; 2],
    pub(super) ports: Option<[usize; 2]>,
}

impl Columns {
    pub(super) const FIRST_TWO: Self = Self { nodes: [0, 1], ports: None };

    fn new(indices: [Option<usize>; 4]) -> Option<Self> {
        let [from, to, from_port, to_port] = indices;
        let ports = from_port.zip(to_port).map(Into::into);
        (from_port.is_some() == to_port.is_some()).then_some(Self { nodes: [from?, to?], ports })
    }

    pub(super) fn indices(self) -> impl Iterator<Item = usize> {
        self.nodes.into_iter().chain(self.ports.into_iter().flatten())
    }

    /// The columns that `row` names, if it reads like a header.
    pub(super) fn of_header(row: &Row) -> Option<Self> {
        let words: Vec<String> = row.fields.iter().map(|field| plain(field)).collect();
        if words.starts_with(&["node", "port", "node", "port"].map(String::from)) {
            return Some(Self { nodes: [0, 2], ports: Some([1, 3]) });
        }
        // The first word that fits wins, so that "source,target,start,end" has its nodes in front.
        let node = |end: usize| {
            ENDS.iter().map(|pair| pair[end]).find_map(|stem| {
                let fits = |word: &String| {
                    [word.strip_prefix(stem), word.strip_suffix(stem)]
                        .into_iter()
                        .flatten()
                        .any(|affix| matches!(affix, "" | "node" | "id" | "nodeid"))
                };
                words.iter().position(fits)
            })
        };
        let [from, to] = [0, 1].map(node);
        let [from_port, to_port] =
            [0, 1].map(|end| words.iter().position(|word| port_end(word) == Some(end)));
        Self::new([from, to, from_port, to_port]).or_else(|| Self::new([from, to, None, None]))
    }
}

impl FromStr for Columns {
    type Err = Error;

    fn from_str(list: &str) -> Result<Self> {
        let mut indices = [None; 4];
        for (index, word) in list.split(',').map(str::trim).enumerate().filter(|(_, word)| *word != SKIP) {
            let role = ROLES.iter().position(|role| *role == word);
            let role =
                role.ok_or_else(|| Error::input(unknown("column", word, &[&ROLES[..], &[SKIP]].concat())))?;
            if indices[role].replace(index).is_some() {
                return Err(Error::input(format!("the column {word} is named twice")));
            }
        }
        Self::new(indices)
            .ok_or_else(|| Error::input("name the columns from and to, and both ports or neither"))
    }
}

impl fmt::Display for Columns {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut words = vec![SKIP; self.indices().max().unwrap_or(0) + 1];
        for (index, role) in self.indices().zip(ROLES) {
            words[index] = role;
        }
        f.write_str(&words.join(","))
    }
}
