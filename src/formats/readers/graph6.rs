//! nauty's graph6 and sparse6: one graph to a line, six bits to a character.

use super::numbered::{check_enough_edges, declare_nodes};
use crate::formats::draft::{Draft, Repeats};
use crate::formats::limits::Limits;
use crate::formats::lines::{content_lines, line_at, offset_in};
use crate::formats::ports::Labeling;
use crate::graph::Node;
use crate::{Error, Network, NodeName, Result};

/// A character is this plus its six bits.
const BIAS: u8 = 63;

/// The graph on one line of graph6 or sparse6. Its nodes are named 0 to n-1, and its ports are in
/// order.
///
/// ```
/// use anelect::formats::{Limits, read_graph6};
///
/// let petersen = read_graph6(b"IheA@GUAo", Limits::default())?;
/// assert_eq!((petersen.node_count(), petersen.edge_count()), (10, 15));
/// # Ok::<(), anelect::Error>(())
/// ```
pub fn read_graph6(line: &[u8], limits: Limits) -> Result<Network> {
    let (count, pairs) = decode(payload(line), limits)?;
    check_enough_edges(count, pairs.len())?;
    let names = (0..count.into()).map(NodeName::Number).collect();
    Labeling::InOrder.label(names, &pairs, 0)
}

pub(crate) fn recognise(text: &str) -> bool {
    let lines: Vec<&str> = content_lines(text).take(4).collect();
    // The alphabet has `|`, but several rows like `a|b` are edges.
    let are_edges = lines.len() > 1
        && lines
            .iter()
            .all(|line| !line.starts_with(':') && line.contains('|'));
    let in_alphabet = |line: &&str| {
        line.strip_prefix([':', ';', '&'])
            .unwrap_or(line)
            .bytes()
            .all(is_digit)
    };
    lines.first().is_some_and(|first| {
        first.starts_with('>')
            || is_complete(first.as_bytes())
            || (!are_edges && lines.iter().all(in_alphabet))
    })
}

/// Fills `draft` with the one graph in its text, or the chosen one of several.
pub(crate) fn read(draft: &mut Draft) -> Result<()> {
    let text = draft.text;
    let graphs = text
        .split(['\n', '\r'])
        .filter(|line| !payload(line.as_bytes()).is_empty());
    let line = draft
        .settings
        .choose_graph(graphs.map(|line| Ok((offset_in(text, line), line))), text)?;
    let offset = offset_in(text, line);
    let data = payload(line.as_bytes());
    let (count, pairs) =
        decode(data, draft.settings.limits).map_err(|error| error.at(line_at(text, offset)))?;
    for (from, to) in pairs {
        draft.add_edge([from, to], [None, None], offset)?;
    }
    declare_nodes(0, count, offset, draft)?;
    draft.repeats = Repeats::Refuse;
    draft.start = Some(offset);
    if data[0] == b':' && offset + line.len() == text.len() {
        draft.notes.push(
            "the sparse6 line has no line end; if it was cut off, edges may be missing".to_owned(),
        );
    }
    Ok(())
}

/// `line` with no header and no spaces round it. Nothing is left of a comment or of nauty's log
/// lines.
pub(super) fn payload(line: &[u8]) -> &[u8] {
    let line = line.trim_ascii();
    match line {
        [b'#', ..] | [b'>', b'A' | b'Z', b' ', ..] => &[],
        _ => line
            .strip_prefix(b">>graph6<<")
            .or_else(|| line.strip_prefix(b">>sparse6<<"))
            .unwrap_or(line),
    }
}

/// Whether `data` is graph6 of just the length that its size calls for.
pub(super) fn is_complete(data: &[u8]) -> bool {
    data.iter().all(|byte| is_digit(*byte))
        && size(data)
            .is_ok_and(|(count, rest)| count > 0 && matrix_length(count) == rest.len() as u128)
}

fn is_digit(byte: u8) -> bool {
    (BIAS..BIAS + 64).contains(&byte)
}

fn decode(data: &[u8], limits: Limits) -> Result<(Node, Vec<(Node, Node)>)> {
    let (sparse, data) = match data {
        [b':', rest @ ..] => (true, rest),
        [b';', ..] => {
            return Err(Error::input(
                "incremental sparse6 is not read; rewrite it with copyg -s",
            ));
        }
        [b'&', ..] | [b'>', b'>', b'd', ..] => {
            return Err(Error::input(
                "digraph6 holds a directed graph; make it undirected with underlyingg",
            ));
        }
        _ => (false, data),
    };
    let format = if sparse { "sparse6" } else { "graph6" };
    if let Some(index) = data.iter().position(|&byte| !is_digit(byte)) {
        let (column, byte) = (index + 1 + usize::from(sparse), data[index].escape_ascii());
        return Err(Error::input(format!(
            "character {column}, '{byte}', is out of range for {format}"
        )));
    }
    let (count, data) = size(data)?;
    let count = match Node::try_from(count) {
        Ok(0) => return Err(Error::input("the graph has no node")),
        Ok(count) if count <= limits.max_nodes => count,
        _ => {
            return Err(limits
                .too_many_nodes()
                .at(format_args!("{format} for {count} nodes")));
        }
    };
    let pairs = if sparse {
        sparse_pairs(count, data, limits)?
    } else {
        matrix_pairs(count, data, limits)?
    };
    Ok((count, pairs))
}

/// The number of nodes, in one, three or six characters, and what follows it.
fn size(data: &[u8]) -> Result<(u64, &[u8])> {
    let (length, data) = match data {
        [b'~', b'~', rest @ ..] => (6, rest),
        [b'~', rest @ ..] => (3, rest),
        _ => (1, data),
    };
    let (digits, rest) = data
        .split_at_checked(length)
        .ok_or_else(|| Error::input("the line is cut off in its number of nodes"))?;
    Ok((
        digits
            .iter()
            .fold(0, |count, digit| count << 6 | u64::from(digit - BIAS)),
        rest,
    ))
}

fn matrix_length(count: u64) -> u128 {
    (u128::from(count) * u128::from(count - 1) / 2).div_ceil(6)
}

/// The upper triangle of the adjacency matrix, column by column.
fn matrix_pairs(count: Node, data: &[u8], limits: Limits) -> Result<Vec<(Node, Node)>> {
    let length = matrix_length(count.into());
    if data.len() as u128 != length {
        let problem = if (data.len() as u128) < length {
            "cut off"
        } else {
            "too long"
        };
        return Err(Error::input(format!(
            "the line is {problem}: graph6 for {count} nodes has {length} characters after the \
             size, not {}",
            data.len()
        )));
    }
    let edges: usize = data
        .iter()
        .map(|digit| (digit - BIAS).count_ones() as usize)
        .sum();
    if edges > limits.max_edges as usize {
        return Err(limits.too_many_edges());
    }
    let mut pairs = Vec::with_capacity(edges);
    let (mut column, mut column_start) = (1u64, 0u64);
    for (start, digit) in (0u64..)
        .step_by(6)
        .zip(data)
        .filter(|(_, digit)| **digit != BIAS)
    {
        for bit in (0..6).filter(|bit| (digit - BIAS) & (32 >> bit) != 0) {
            while start + bit >= column_start + column {
                column_start += column;
                column += 1;
            }
            if column >= count.into() {
                return Err(Error::input(format!(
                    "the last character has an edge past the {count} nodes"
                )));
            }
            pairs.push(((start + bit - column_start) as Node, column as Node));
        }
    }
    Ok(pairs)
}

/// Records of one bit, which advances the current node, and a node: a neighbour, or the next
/// current one.
fn sparse_pairs(count: Node, data: &[u8], limits: Limits) -> Result<Vec<(Node, Node)>> {
    let width = Node::BITS - (count - 1).leading_zeros();
    let mut digits = data.iter();
    let (mut bits, mut held) = (0u64, 0);
    let (mut pairs, mut current) = (Vec::new(), 0);
    let problem = loop {
        while held <= width
            && let Some(digit) = digits.next()
        {
            (bits, held) = (bits << 6 | u64::from(digit - BIAS), held + 6);
        }
        let Some(rest) = held.checked_sub(width + 1) else {
            break "the line is cut off in the middle of an edge".to_owned();
        };
        let record = bits >> rest;
        let other = (record & !(1 << width)) as Node;
        current += (record >> width) as Node;
        if current.max(other) >= count {
            break format!(
                "node {} is out of range for {count} nodes",
                current.max(other)
            );
        } else if other > current {
            current = other;
        } else if pairs.len() < limits.max_edges as usize {
            pairs.push((other, current));
        } else {
            return Err(limits.too_many_edges());
        }
        (bits, held) = (bits & ((1 << rest) - 1), rest);
    };
    // Padding fills the last character with ones, of which the first may be a zero.
    let ones = (1 << held.saturating_sub(1)) - 1;
    if digits.len() == 0 && held < 6 && bits & ones == ones {
        Ok(pairs)
    } else {
        Err(Error::input(problem))
    }
}
