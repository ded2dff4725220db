//! Views as trees, their codes, and complete identifiers.

use super::Configuration;
use super::walking::{Ports, ports};

/// A truncated enhanced view, with every node written out.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Tree {
    pub marked: bool,
    /// The entry port and the subtree behind each port.
    pub children: Vec<(u32, Tree)>,
}

impl Tree {
    pub fn new(configuration: &Configuration, root: u32, depth: u64) -> Self {
        Self::grow(&ports(configuration), configuration.homes(), root, depth)
    }

    fn grow(ports: &Ports, homes: &[u32], root: u32, depth: u64) -> Self {
        let below = if depth == 0 {
            &[][..]
        } else {
            &ports[root as usize]
        };
        let child = |&(node, entry)| (entry, Self::grow(ports, homes, node, depth - 1));
        Self {
            marked: homes.contains(&root),
            children: below.iter().map(child).collect(),
        }
    }

    /// The ports of each move of the depth-first tour, down and up.
    pub fn code(&self) -> Vec<u32> {
        let tour = |(exit, (entry, child)): (u32, &(u32, Tree))| {
            [vec![exit, *entry], child.code(), vec![*entry, exit]]
        };
        (0..).zip(&self.children).flat_map(tour).flatten().collect()
    }

    /// The marks in preorder.
    pub fn marks(&self) -> Vec<bool> {
        std::iter::once(self.marked)
            .chain(self.children.iter().flat_map(|(_, child)| child.marks()))
            .collect()
    }
}

/// The complete identifiers of all nodes at one depth, as ranks, for trees too large to write out.
///
/// All nodes are ranked at every depth in turn. The `check` suite holds this order to that of
/// [`Tree`].
pub struct Views {
    codes: Vec<usize>,
    marks: Vec<usize>,
}

impl Views {
    /// At the paper's depth, bound - 1.
    pub fn complete(configuration: &Configuration) -> Self {
        Self::new(configuration, configuration.bound() - 1)
    }

    pub fn new(configuration: &Configuration, depth: u64) -> Self {
        let ports = ports(configuration);
        let marked: Vec<bool> = (0..ports.len() as u32)
            .map(|node| configuration.homes().contains(&node))
            .collect();
        let (mut codes, mut marks) = (vec![0; ports.len()], ranks(marked.clone()));
        for _ in 0..depth {
            let code = |row: &Vec<(u32, u32)>| {
                row.iter()
                    .map(|&(node, entry)| (entry, codes[node as usize]))
                    .collect()
            };
            codes = ranks::<Vec<_>>(ports.iter().map(code).collect());
            let below = |row: &Vec<(u32, u32)>| {
                row.iter()
                    .map(|&(node, _)| marks[node as usize])
                    .collect::<Vec<_>>()
            };
            marks = ranks(marked.iter().zip(ports.iter().map(below)).collect());
        }
        Self { codes, marks }
    }

    /// The rank of the node's code, then that of its marks.
    pub fn identifier(&self, node: u32) -> (usize, usize) {
        (self.codes[node as usize], self.marks[node as usize])
    }
}

/// For each key, how many keys are less.
fn ranks<K: Ord>(keys: Vec<K>) -> Vec<usize> {
    let mut sorted: Vec<&K> = keys.iter().collect();
    sorted.sort();
    keys.iter()
        .map(|key| sorted.partition_point(|&other| other < key))
        .collect()
}
