//! Formats that are not read, but would pass for an edge list. Each error gives a command that
//! converts the file.

use rustc_hash::{FxHashMap, FxHashSet};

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

/// The awk program for a TGF file.
const FROM_TGF: &str = "/^#/ {e = 1; next} e {print $1, $2; next} {print $1}";

/// Refuses `text` if it is in one of these formats.
pub(crate) fn refuse(text: &str) -> Result<()> {
    let convert = |program: &str| format!("convert it with `awk '{program}' FILE > graph.adjlist`");
    let (name, advice) = if let Some(program) = pajek(text) {
        ("Pajek", convert(&program))
    } else if let Some(program) = metis(text) {
        ("METIS", convert(&program))
    } else if is_tgf(text) {
        ("TGF", convert(FROM_TGF))
    } else if let Some(&(_, name)) = MARKS.iter().find(|(mark, _)| opens_with(text, mark)) {
        let advice = "save it as GraphML or GML in the program that wrote it";
        (name, advice.to_owned())
    } else {
        return Ok(());
    };
    let cause = format!(
        "this looks like {name}, which is not read; {advice}, or if it is an edge list, say so \
         with --format edges"
    );
    Err(Error::input(cause).at("line 1"))
}

fn opens_with(text: &str, mark: &str) -> bool {
    starts_with(content_lines(text).next().unwrap_or_default(), mark)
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
    let mut program = String::from(concat!(
        r"/^%/ {next} /^\*/ {s = tolower($1); ",
        r"if (s ~ /vert/) for (v = 1; v <= $2 + 0; v++) print v; next} ",
        r"s ~ /(edges|arcs)[^l]?$/ {print $1, $2}",
    ));
    if has("*edgeslist") || has("*arcslist") {
        program += " s ~ /list/";
    }
    if has("*matrix") {
        program += " s ~ /matrix/ && NF {r++; for (i = 1; i <= NF; i++) if ($i + 0) print r, i}";
    }
    Some(program)
}

/// The first line of a METIS file. Each further line has the neighbours of one node.
struct MetisHeader {
    nodes: u64,
    edges: u64,
    /// How many numbers stand before a node's first neighbour.
    skipped: usize,
    /// How many numbers each neighbour takes.
    step: usize,
}

impl MetisHeader {
    fn parse(line: &str) -> Option<Self> {
        let mut words = numbers(line).fuse();
        let nodes = words.next()??;
        let edges = words.next()??;
        let code = words.next().unwrap_or(Some(0))?;
        let weights_per_node = words.next().unwrap_or(Some(1))?;
        // The code's digits say whether nodes have a size, nodes have weights, and edges have a
        // weight.
        let digits = [code / 100, code / 10 % 10, code % 10];
        if words.next().is_some() || edges == 0 || digits.iter().any(|&digit| digit > 1) {
            return None;
        }
        let [size, node_weights, edge_weight] = digits;
        let skipped = size.checked_add(node_weights * weights_per_node)?;
        Some(Self {
            nodes,
            edges,
            skipped: usize::try_from(skipped).ok()?,
            step: 1 + edge_weight as usize,
        })
    }
}

/// Each word of `line`, if it is a whole number.
fn numbers(line: &str) -> impl Iterator<Item = Option<u64>> {
    line.split_ascii_whitespace().map(|word| word.parse().ok())
}

/// The awk program for a METIS file.
fn metis(text: &str) -> Option<String> {
    let mut lines = lines(text.trim_start()).filter(|line| !line.starts_with('%'));
    let MetisHeader {
        nodes,
        edges,
        skipped,
        step,
    } = MetisHeader::parse(lines.next()?)?;
    let nodes = u32::try_from(nodes).ok()?;
    // Each edge is listed from its lesser end, and later from its greater.
    let mut unmatched: FxHashMap<(u32, u32), u32> = FxHashMap::default();
    let mut matched = 0;
    for node in 1..=nodes {
        for other in numbers(lines.next()?).skip(skipped).step_by(step) {
            let other = u32::try_from(other?).ok()?;
            if node < other && other <= nodes {
                *unmatched.entry((node, other)).or_default() += 1;
                continue;
            }
            let left = unmatched.remove(&(other, node))? - 1;
            if left > 0 {
                unmatched.insert((other, node), left);
            }
            matched += 1;
        }
    }
    if matched != edges || !unmatched.is_empty() || !lines.all(|line| line.trim().is_empty()) {
        return None;
    }
    let first = skipped.checked_add(1)?;
    Some(format!(
        "/^%/ {{next}} !n {{n = $1; next}} ++v <= n + 0 \
         {{print v; for (i = {first}; i <= NF; i += {step}) print v, $i}}"
    ))
}

/// Whether `text` has a line for each node, a `#`, and a line for each edge.
fn is_tgf(text: &str) -> bool {
    let Some(first) = content_lines(text).next() else {
        return false;
    };
    let start = offset_in(text, first);
    let is_divider = |line: &&str| line.trim_end() == "#" && offset_in(text, line) > start;
    let Some(divider) = comment_lines(text).find(is_divider) else {
        return false;
    };
    let (above, below) = text.split_at(offset_in(text, divider));
    let word = |line, index| str::split_ascii_whitespace(line).nth(index);
    let mut ids = FxHashSet::default();
    if !content_lines(above).all(|line| word(line, 0).is_some_and(|id| ids.insert(id))) {
        return false;
    }
    let mut used = FxHashSet::default();
    for line in content_lines(below) {
        match [word(line, 0), word(line, 1)] {
            [Some(from), Some(to)] if ids.contains(from) && ids.contains(to) => {
                used.extend([from, to])
            }
            _ => return false,
        }
    }
    // In an edge list with an empty comment, the second words above it are nodes too.
    let is_edge = |line| {
        word(line, 1).is_some_and(|other| word(line, 0) != Some(other) && ids.contains(other))
    };
    !used.is_empty() && (used.len() == ids.len() || !content_lines(above).any(is_edge))
}
