//! DIMACS: a problem line such as `p edge 3 2`, and a line such as `e 1 2` for each edge.

use super::numbered::{count, declare_nodes, node_count, node_from_1};
use crate::config::excerpt;
use crate::formats::draft::Draft;
use crate::formats::lines::{content_lines, last_line, line_of, offset_in};
use crate::graph::Node;
use crate::{Error, Result};

/// The problems whose input is a graph: cliques and colouring, paths, flows and matchings, and
/// those of PACE.
const PROBLEMS: [&str; 13] = [
    "edge", "edges", "col", "clq", "sp", "max", "min", "asn", "mat", "tw", "td", "tdp", "ds",
];

pub(crate) fn recognise(text: &str) -> bool {
    statements(text).next().is_some_and(|line| {
        let words: Vec<&str> = line.split_ascii_whitespace().take(4).collect();
        matches!(words[..], ["p", problem, _, _] if PROBLEMS.contains(&problem))
    })
}

/// The lines that are not comments.
fn statements(text: &str) -> impl Iterator<Item = &str> {
    content_lines(text).filter(|line| !line.starts_with('c'))
}

pub(crate) fn read(draft: &mut Draft) -> Result<()> {
    let text = draft.text;
    let mut lines = statements(text);
    let Some(problem) = lines.next() else {
        return Err(Error::input("the problem line is missing").at(last_line(text)));
    };
    let (nodes, claimed) =
        sizes(problem, draft).map_err(|error| error.at(line_of(text, problem)))?;
    for line in lines {
        add_line(line, nodes, draft).map_err(|error| error.at(line_of(text, line)))?;
    }
    let listed = draft.edges.len() as u64;
    // Several well-known files count each edge in both directions.
    if listed != claimed {
        let place = line_of(text, problem);
        if listed < claimed && 2 * listed != claimed {
            let cause = format!(
                "the file is cut off after {listed} of the {claimed} edges that {place} counts"
            );
            return Err(Error::input(cause).at(last_line(text)));
        }
        draft.caveat(format!(
            "{place} counts {claimed} edges, but the file lists {listed}"
        ));
    }
    declare_nodes(1, nodes, offset_in(text, problem), draft)
}

/// The numbers of nodes and edges on the problem line.
fn sizes(line: &str, draft: &Draft) -> Result<(Node, u64)> {
    let mut words = line.split_ascii_whitespace();
    if words.next() != Some("p") || words.next().is_none_or(|problem| problem == "cnf") {
        return Err(Error::input(format!(
            "expected DIMACS's line \"p edge NODES EDGES\", found {}",
            excerpt(line)
        )));
    }
    let nodes = count(words.next(), "the number of nodes")?;
    let nodes = node_count(nodes, draft.settings.limits)?;
    Ok((nodes, count(words.next(), "the number of edges")?))
}

fn add_line(line: &str, nodes: Node, draft: &mut Draft) -> Result<()> {
    let mut words = line.split_ascii_whitespace().peekable();
    // PACE's edges have no letter.
    match words.next_if(|word| !word.starts_with(|c: char| c.is_ascii_digit())) {
        None | Some("e") => {}
        Some("a") => draft.directed = true,
        // The weights of nodes, and how the graph was made.
        Some("n" | "d" | "v" | "x") => return Ok(()),
        Some("p") => {
            return Err(Error::input(
                "a second problem line; a file holds one graph",
            ));
        }
        Some(word) => {
            return Err(Error::input(format!(
                "expected a line that starts with e, a, n or c, found {}",
                excerpt(word)
            )));
        }
    }
    let from = node_from_1(words.next(), nodes)?;
    let to = node_from_1(words.next(), nodes)?;
    if let Some(word) = words.find(|word| matches!(*word, "e" | "a")) {
        return Err(Error::input(format!(
            "{word} starts a second edge; each needs a line of its own"
        )));
    }
    draft.add_edge([from, to], [None, None], offset_in(draft.text, line))
}
