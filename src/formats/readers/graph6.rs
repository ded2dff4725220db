//! nauty's graph6 and sparse6: one graph to a line, six bits to a character.

use super::numbered::{check_enough_edges, declare_nodes, node_count};
use crate::formats::draft::{Draft, Repeats};
use crate::formats::limits::Limits;
use crate::formats::lines::{content_lines, line_at, lines, offset_in};
use crate::formats::ports::Labeling;
use crate::graph::Node;
use crate::{Error, ErrorKind, Network, NodeName, Result};

/// A character is this plus its six bits.
const BIAS: u8 = 63;

/// This many lines show whether a text is in these formats.
const SAMPLE_LINES: usize = 4;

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
    let lines: Vec<&str> = content_lines(text).take(SAMPLE_LINES).collect();
    let Some(first) = lines.first() else {
        return false;
    };
    // The alphabet has `|`, but several rows like `a|b` are edges.
    let is_edge = |line: &&str| !line.starts_with(':') && line.contains('|');
    let are_edges = lines.len() > 1 && lines.iter().all(is_edge);
    let in_alphabet = |line: &&str| {
        let data = line.strip_prefix([':', ';', '&']).unwrap_or(line);
        data.bytes().all(is_digit)
    };
    first.starts_with('>')
        || is_complete(first.as_bytes())
        || (!are_edges && lines.iter().all(in_alphabet))
}

/// Fills `draft` with the one graph in its text, or the chosen one of several.
pub(crate) fn read(draft: &mut Draft) -> Result<()> {
    let text = draft.text;
    let mut graphs = lines(text).filter(|line| !payload(line.as_bytes()).is_empty());
    let next_graph = |_| Ok(graphs.next().map(|line| offset_in(text, line)));
    let offset = draft.settings.choose_graph(text, next_graph)?;
    let line = lines(&text[offset..]).next().unwrap_or_default();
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
        draft.note("the sparse6 line has no line end; if it was cut off, edges may be missing");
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
    let is_sparse = match data {
        [b':', ..] => true,
        [b';', ..] => {
            let cause = "incremental sparse6 is not read; rewrite it with copyg -s";
            return Err(Error::input(cause));
        }
        [b'&', ..] | [b'>', b'>', b'd', ..] => {
            let cause = "digraph6 holds a directed graph; make it undirected with underlyingg";
            return Err(Error::input(cause));
        }
        _ => false,
    };
    let format = if is_sparse { "sparse6" } else { "graph6" };
    let start = if is_sparse { ":".len() } else { 0 };
    if let Some(index) = (start..data.len()).find(|&index| !is_digit(data[index])) {
        let column = index + 1;
        let byte = data[index].escape_ascii();
        let cause = format!("character {column}, '{byte}', is out of range for {format}");
        return Err(Error::input(cause));
    }
    let (count, data) = size(&data[start..])?;
    let count = node_count(count, limits).map_err(|error| match error.kind() {
        ErrorKind::Limit => error.at(format_args!("{format} for {count} nodes")),
        _ => error,
    })?;
    let pairs = if is_sparse {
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
    let mut count = 0;
    for digit in digits {
        count = count << 6 | u64::from(digit - BIAS);
    }
    Ok((count, rest))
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
    let ones = |digit: &u8| (digit - BIAS).count_ones() as usize;
    let edges: usize = data.iter().map(ones).sum();
    if edges > limits.max_edges as usize {
        return Err(limits.too_many_edges());
    }
    let mut pairs = Vec::with_capacity(edges);
    let mut column = 1u64;
    let mut column_start = 0u64;
    for (index, digit) in data.iter().enumerate().filter(|(_, digit)| **digit != BIAS) {
        let start = 6 * index as u64;
        for bit in (0..6).filter(|bit| (digit - BIAS) & (0b10_0000 >> bit) != 0) {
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
    // The lowest `held` bits of `bits` have been read and not yet used.
    let mut bits = 0u64;
    let mut held = 0;
    let mut pairs = Vec::new();
    let mut current = 0;
    let problem = loop {
        while held <= width
            && let Some(digit) = digits.next()
        {
            bits = bits << 6 | u64::from(digit - BIAS);
            held += 6;
        }
        let Some(rest) = held.checked_sub(width + 1) else {
            break "the line is cut off in the middle of an edge".to_owned();
        };
        let record = bits >> rest;
        let other = (record & !(1 << width)) as Node;
        current += (record >> width) as Node;
        let highest = current.max(other);
        if highest >= count {
            break format!("node {highest} is out of range for {count} nodes");
        } else if other > current {
            current = other;
        } else if pairs.len() < limits.max_edges as usize {
            pairs.push((other, current));
        } else {
            return Err(limits.too_many_edges());
        }
        bits &= (1 << rest) - 1;
        held = rest;
    };
    // Padding fills the last character with ones, of which the first may be a zero.
    let ones = (1 << held.saturating_sub(1)) - 1;
    if digits.len() == 0 && held < 6 && bits & ones == ones {
        Ok(pairs)
    } else {
        Err(Error::input(problem))
    }
}
