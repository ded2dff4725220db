//! Which column of an edge list holds what.

use std::fmt;
use std::str::FromStr;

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
    pub(super) const FIRST_TWO: Self = Self {
        nodes: [0, 1],
        ports: None,
    };
    pub(super) const NODE_PORT_NODE_PORT: Self = Self {
        nodes: [0, 2],
        ports: Some([1, 3]),
    };

    pub(super) fn new(indices: [Option<usize>; 4]) -> Option<Self> {
        let [from, to, from_port, to_port] = indices;
        let ports = match (from_port, to_port) {
            (Some(from_port), Some(to_port)) => Some([from_port, to_port]),
            (None, None) => None,
            _ => return None,
        };
        Some(Self {
            nodes: [from?, to?],
            ports,
        })
    }

    /// The columns with the roles of the second node and the first port exchanged, if there are
    /// ports. That turns node, port, node, port into node, node, port, port, and back.
    pub(super) fn exchanged(self) -> Option<Self> {
        let [from, to] = self.nodes;
        let [from_port, to_port] = self.ports?;
        Some(Self {
            nodes: [from, from_port],
            ports: Some([to, to_port]),
        })
    }

    /// The likely cause of a fault that these columns would mend.
    pub(super) fn advice(self) -> String {
        let mut indices: Vec<usize> = self.indices().collect();
        indices.sort_unstable();
        let mut order = Vec::new();
        for index in indices {
            let is_node = self.nodes.contains(&index);
            order.push(if is_node { "node" } else { "port" });
        }
        let order = order.join(", ");
        format!("the order looks like {order}, which --columns {self} reads")
    }

    pub(super) fn indices(self) -> impl Iterator<Item = usize> {
        let ports = self.ports.into_iter().flatten();
        self.nodes.into_iter().chain(ports)
    }
}

impl FromStr for Columns {
    type Err = Error;

    fn from_str(list: &str) -> Result<Self> {
        let mut indices = [None; 4];
        for (index, word) in list.split(',').map(str::trim).enumerate() {
            if word == SKIP {
                continue;
            }
            let Some(role) = ROLES.iter().position(|role| *role == word) else {
                let choices = [&ROLES[..], &[SKIP]].concat();
                return Err(Error::input(unknown("column", word, &choices)));
            };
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
