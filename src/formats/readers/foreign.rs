//! Formats that are not read, but would pass for an edge list. Each error gives a command that
//! converts the file.

use rustc_hash::FxHashSet;

use crate::formats::lines::{comment_lines, content_lines, lines, offset_in};
use crate::{Error, Result};

/// How other formats start, in lower case.
const MARKS: [(&str, &str); 5] = [
    ("nodedef>", "GDF"),
    ("leda.graph", "LEDA"),
    ("(tlp ", "Tulip's TLP"),
    ("*node data", "NetDraw's VNA"),
    ("dl n=", "UCINET's DL"),
];

/// Refuses `text` if it is in one of these formats.
pub(crate) fn refuse(text: &str) -> Result<()> {
    let converted = |(name, program)| {
        (
            name,
            format!("convert it with `awk '{program}' FILE > graph.adjlist`"),
        )
    };
    let programs = pajek(text).map(|program| ("Pajek", program));
    let programs = programs
        .or_else(|| Some(("METIS", metis(text)?)))
        .or_else(|| Some(("TGF", tgf(text)?)));
    let marked = || MARKS.iter().find(|(mark, _)| opens_with(text, mark));
    let exported = |(_, name): &(_, _)| {
        (
            *name,
            "save it as GraphML or GML in the program that wrote it".to_owned(),
        )
    };
    match programs.map(converted).or_else(|| marked().map(exported)) {
        Some((name, advice)) => Err(Error::input(format!(
            "this looks like {name}, which is not read; {advice}, or if it is an edge list, say so \
             with --format edges"
        ))
        .at("line 1")),
        None => Ok(()),
    }
}

fn opens_with(text: &str, mark: &str) -> bool {
    content_lines(text)
        .next()
        .is_some_and(|line| starts_with(line, mark))
}

fn starts_with(line: &str, mark: &str) -> bool {
    line.get(..mark.len())
        .is_some_and(|start| start.eq_ignore_ascii_case(mark))
}

/// The awk program for a Pajek file, with a rule for each kind of section that it has.
fn pajek(text: &str) -> Option<String> {
    if !opens_with(text, "*vertices") && !opens_with(text, "*network") {
        return None;
    }
    let has = |mark| content_lines(text).any(|line| starts_with(line, mark));
    let mut program = r#"/^%/ {next} /^\*/ {s = tolower($1); if (s ~ /vert/) for (v = 1; v <= $2 + 0; v++) print v; next} s ~ /(edges|arcs)[^l]?$/ {print $1, $2}"#.to_owned();
    if has("*edgeslist") || has("*arcslist") {
        program += " s ~ /list/";
    }
    if has("*matrix") {
        program += " s ~ /matrix/ && NF {r++; for (i = 1; i <= NF; i++) if ($i + 0) print r, i}";
    }
    Some(program)
}

/// The awk program for a METIS file: the numbers of nodes and edges, and then each node's
/// neighbours on a line.
fn metis(text: &str) -> Option<String> {
    let mut lines = lines(text.trim_start()).filter(|line| !line.starts_with('%'));
    let numbers = |line| str::split_ascii_whitespace(line).map(|word| word.parse::<u64>().ok());
    let header = numbers(lines.next()?)
        .take(5)
        .collect::<Option<Vec<u64>>>()?;
    let (nodes, edges, code, weights) = match header[..] {
        [nodes, edges] => (nodes, edges, 0, 1),
        [nodes, edges, code] => (nodes, edges, code, 1),
        [nodes, edges, code, weights] => (nodes, edges, code, weights),
        _ => return None,
    };
    // The code's digits say whether nodes have a size, nodes have weights, and edges have a weight.
    let [size, node_weights, edge_weight] = [100, 10, 1].map(|place| code / place % 10);
    if code > 111 || node_weights > 1 || edge_weight > 1 || edges == 0 {
        return None;
    }
    let (skipped, step) = (
        usize::try_from(size.checked_add(node_weights * weights)?).ok()?,
        1 + edge_weight as usize,
    );
    // Each edge is listed from both ends, so what one end adds to the balance the other takes away.
    let (mut ends, mut balance) = (0, 0u64);
    for node in 1..=nodes {
        for neighbour in numbers(lines.next()?).skip(skipped).step_by(step) {
            let neighbour =
                neighbour.filter(|&other| other != node && (1..=nodes).contains(&other))?;
            let edge = node
                .min(neighbour)
                .wrapping_mul(nodes)
                .wrapping_add(node.max(neighbour));
            let mark = edge.wrapping_mul(edge);
            balance = if node < neighbour {
                balance.wrapping_add(mark)
            } else {
                balance.wrapping_sub(mark)
            };
            ends += 1;
        }
    }
    let first = skipped.checked_add(1)?;
    (ends / 2 == edges && balance == 0 && lines.all(|line| line.trim().is_empty())).then(|| {
        format!("/^%/ {{next}} !n {{n = $1; next}} ++v <= n + 0 {{print v; for (i = {first}; i <= NF; i += {step}) print v, $i}}")
    })
}

/// The awk program for a TGF file: a line for each node, a `#`, and a line for each edge.
fn tgf(text: &str) -> Option<String> {
    let first = offset_in(text, content_lines(text).next()?);
    let mark =
        comment_lines(text).find(|line| line.trim_end() == "#" && offset_in(text, line) > first)?;
    let (above, below) = text.split_at(offset_in(text, mark));
    let word = |line, index| str::split_ascii_whitespace(line).nth(index);
    let mut ids = FxHashSet::default();
    if !content_lines(above).all(|line| word(line, 0).is_some_and(|id| ids.insert(id))) {
        return None;
    }
    let mut used = FxHashSet::default();
    for line in content_lines(below) {
        used.extend([*ids.get(word(line, 0)?)?, *ids.get(word(line, 1)?)?]);
    }
    // In an edge list with an empty comment, the second words above it are nodes too.
    let is_edge = |line| {
        word(line, 1).is_some_and(|other| word(line, 0) != Some(other) && ids.contains(other))
    };
    let is_tgf =
        !used.is_empty() && (used.len() == ids.len() || !content_lines(above).any(is_edge));
    is_tgf.then(|| "/^#/ {e = 1; next} e {print $1, $2; next} {print $1}".to_owned())
}
