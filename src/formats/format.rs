//! The formats, and how a file shows which it has.

use std::fmt;
use std::path::Path;
use std::str::FromStr;

use super::draft::Draft;
use super::readers::{
    adjacency_list, dimacs, dot, edge_list, foreign, gml, graph6, graphml, json, matrix,
    matrix_market,
};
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
    /// The Graph Modelling Language.
    Gml,
    /// A node and its neighbours in each row, as in `a b c` or `a: b c`.
    AdjacencyList,
    /// An adjacency matrix, with or without names.
    Matrix,
    /// An adjacency matrix in the Matrix Market format.
    MatrixMarket,
    /// The graph formats of the DIMACS and PACE challenges.
    Dimacs,
}

/// All that the rest of the crate knows of a format.
pub(super) struct FormatEntry {
    format: Format,
    /// Its name and its other names, all of which are also file endings.
    names: &'static [&'static str],
    /// Whether a text looks like it, given that it looks like no format above it in the table.
    recognise: fn(&str) -> bool,
    pub(super) read: fn(&mut Draft) -> Result<()>,
    /// Those of `--graph`, `--header`, `--columns` and `--comments` that the reader takes.
    pub(super) flags: &'static [&'static str],
}

const FORMATS: [FormatEntry; 10] = [
    FormatEntry {
        format: Format::Json,
        names: &["json", "node-link"],
        recognise: json::recognise,
        read: json::read,
        flags: &["--columns"],
    },
    FormatEntry {
        format: Format::GraphMl,
        names: &["graphml"],
        recognise: graphml::recognise,
        read: graphml::read,
        flags: &["--graph"],
    },
    FormatEntry {
        format: Format::Dot,
        names: &["dot", "gv"],
        recognise: dot::recognise,
        read: dot::read,
        flags: &["--graph"],
    },
    FormatEntry {
        format: Format::Gml,
        names: &["gml"],
        recognise: gml::recognise,
        read: gml::read,
        flags: &["--graph"],
    },
    FormatEntry {
        format: Format::MatrixMarket,
        names: &["mtx", "matrix-market"],
        recognise: matrix_market::recognise,
        read: matrix_market::read,
        flags: &[],
    },
    FormatEntry {
        format: Format::Dimacs,
        names: &["dimacs", "col", "clq"],
        recognise: dimacs::recognise,
        read: dimacs::read,
        flags: &[],
    },
    FormatEntry {
        format: Format::AdjacencyList,
        names: &["adjlist", "adjacency-list"],
        recognise: adjacency_list::recognise,
        read: adjacency_list::read,
        flags: &["--header", "--comments"],
    },
    FormatEntry {
        format: Format::Matrix,
        names: &["matrix", "adjacency-matrix"],
        recognise: |_| false,
        read: matrix::read,
        flags: &["--header", "--comments"],
    },
    FormatEntry {
        format: Format::Graph6,
        names: &["graph6", "sparse6", "g6", "s6"],
        recognise: graph6::recognise,
        read: graph6::read,
        flags: &["--graph"],
    },
    FormatEntry {
        format: Format::EdgeList,
        names: &["edges", "edgelist", "edge-list", "el", "csv", "tsv"],
        recognise: |_| true,
        read: edge_list::read,
        flags: &["--header", "--columns", "--comments"],
    },
];

impl Format {
    /// The format that the ending of `path` stands for, if any.
    pub fn of_path(path: &Path) -> Option<Self> {
        path.extension()?.to_str()?.parse().ok()
    }

    /// The name of each format, as [`FromStr`] reads it.
    pub fn names() -> impl Iterator<Item = &'static str> {
        FORMATS.iter().map(|entry| entry.names[0])
    }

    /// The format that `text` looks like, or an error if that is one which is not read.
    pub(crate) fn of_text(text: &str) -> Result<Self> {
        let found = FORMATS.iter().find(|entry| (entry.recognise)(text));
        let format = found.map_or(Self::EdgeList, |entry| entry.format);
        // These two have no mark of their own, so that other formats pass for them.
        if matches!(format, Self::EdgeList | Self::Graph6) {
            foreign::refuse(text)?;
        }
        Ok(format)
    }

    /// The format of `text`, in a file whose ending stands for `by_ending`.
    pub(super) fn of_file(text: &str, by_ending: Option<Self>) -> Result<Self> {
        match by_ending {
            // Files in other formats have these endings too, as GraphML has `.gml`.
            None | Some(Self::Gml | Self::MatrixMarket | Self::Dimacs) => Self::of_text(text),
            Some(Self::EdgeList) => match Self::of_text(text)? {
                other @ (Self::Gml | Self::MatrixMarket | Self::Dimacs | Self::AdjacencyList) => {
                    let cause = format!(
                        "the ending stands for an edge list, but this looks like {other}; say \
                         which it is with --format {other} or --format edges"
                    );
                    Err(Error::input(cause).at("line 1"))
                }
                _ => Ok(Self::EdgeList),
            },
            Some(format) => Ok(format),
        }
    }

    /// Whether the format is rows of fields. Those look alike, so a user may have to name theirs.
    pub(super) fn is_table(self) -> bool {
        matches!(
            self,
            Self::EdgeList | Self::AdjacencyList | Self::Matrix | Self::MatrixMarket
        )
    }

    pub(super) fn entry(self) -> &'static FormatEntry {
        FORMATS
            .iter()
            .find(|entry| entry.format == self)
            .expect("every format is in the table")
    }
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.entry().names[0])
    }
}

impl FromStr for Format {
    type Err = Error;

    fn from_str(word: &str) -> Result<Self> {
        let is_word = |name: &&str| name.eq_ignore_ascii_case(word);
        if let Some(entry) = FORMATS.iter().find(|entry| entry.names.iter().any(is_word)) {
            return Ok(entry.format);
        }
        let names: Vec<&str> = Self::names().collect();
        Err(Error::input(unknown("format", word, &names)))
    }
}
