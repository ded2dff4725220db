//! The formats, and how a file shows which it has.

use std::fmt;
use std::path::Path;
use std::str::FromStr;

use super::readers::{dot, graph6};
use crate::wording::unknown;
use crate::{Error, Result};

/// A format that can be read.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// A configuration, or networkx's node-link JSON.
    Json,
    /// nauty's graph6 or sparse6.
    Graph6,
    /// One edge to a row: CSV, or columns between spaces.
    EdgeList,
    /// GraphML.
    GraphMl,
    /// Graphviz's DOT.
    Dot,
}

/// Each format with its name and its other names, all of which are also file endings.
const NAMES: [(Format, &[&str]); 5] = [
    (Format::Json, &["json", "node-link"]),
    (Format::Graph6, &["graph6", "sparse6", "g6", "s6"]),
    (Format::EdgeList, &["edges", "edgelist", "edge-list", "el", "csv", "tsv"]),
    (Format::GraphMl, &["graphml"]),
    (Format::Dot, &["dot", "gv"]),
];

impl Format {
    /// The format that the ending of `path` stands for, if any.
    pub fn of_path(path: &Path) -> Option<Self> {
        path.extension()?.to_str()?.parse().ok()
    }

    /// The format that `text` looks like. What looks like nothing else is an edge list.
    pub(crate) fn of_text(text: &str) -> Result<Self> {
        let is_comment = |line: &str| line.starts_with(['#', '%']) || line.starts_with("//");
        let lines =
            text.split(['\n', '\r']).map(str::trim).filter(|line| !line.is_empty() && !is_comment(line));
        let lines: Vec<&str> = lines.take(4).collect();
        let Some(&first) = lines.first() else { return Ok(Self::EdgeList) };
        // graph6 for 28 or 60 nodes starts with a bracket.
        Ok(if first.starts_with('>') || graph6::is_complete(first.as_bytes()) {
            Self::Graph6
        } else if first.starts_with(['{', '[']) {
            Self::Json
        } else if first.starts_with('<') {
            Self::GraphMl
        } else if dot::starts_a_graph(text) {
            Self::Dot
        } else if let Some(name) = foreign(text, &lines) {
            let cause =
                format!("this looks like {name}, which is not read; save it as GraphML or an edge list");
            return Err(Error::input(cause).at("line 1"));
        } else if in_graph6_alphabet(&lines) {
            Self::Graph6
        } else {
            Self::EdgeList
        })
    }
}

/// The alphabet has `|`, but several rows like `a|b` are edges.
fn in_graph6_alphabet(lines: &[&str]) -> bool {
    let piped = lines.len() > 1 && lines.iter().all(|line| !line.starts_with(':') && line.contains('|'));
    !piped
        && lines
            .iter()
            .all(|line| line.strip_prefix([':', ';', '&']).unwrap_or(line).bytes().all(graph6::is_digit))
}

/// A well-known format that would pass for an edge list, by the file's first few `lines`.
fn foreign(text: &str, lines: &[&str]) -> Option<&'static str> {
    let opens = |word: &str| lines[0].get(..word.len()).is_some_and(|start| start.eq_ignore_ascii_case(word));
    let dimacs = |line: &str| ["p edge ", "p col ", "p tw "].iter().any(|start| line.starts_with(start));
    if text.starts_with("%%MatrixMarket") {
        Some("Matrix Market")
    } else if opens("*vertices") || opens("*network") {
        Some("Pajek")
    } else if opens("graph [") || opens("creator \"") || lines.starts_with(&["graph", "["]) {
        Some("GML")
    } else if text.lines().find(|line| *line != "c" && !line.starts_with("c ")).is_some_and(dimacs) {
        Some("DIMACS")
    } else {
        None
    }
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(NAMES[*self as usize].1[0])
    }
}

impl FromStr for Format {
    type Err = Error;

    fn from_str(word: &str) -> Result<Self> {
        let found = NAMES.iter().find(|(_, names)| names.iter().any(|name| name.eq_ignore_ascii_case(word)));
        let refuse = || Error::input(unknown("format", word, &NAMES.map(|(_, names)| names[0])));
        found.map(|(format, _)| *format).ok_or_else(refuse)
    }
}
