//! Likely mistakes in a file: why its graph is refused, and names that may be misspelt.

use rustc_hash::FxHashMap;
use unicode_normalization::UnicodeNormalization;

use super::assembly::Assembly;
use super::repairs::{Components, non_simple_edges};
use crate::config::{FaultKind, NetworkFault};
use crate::formats::draft::spelling::NO_PORT;
use crate::formats::lines::line_at;
use crate::graph::{Node, Port};
use crate::{Error, NodeName};

/// Larger graphs are written by programs, and comparing their names would slow the reader.
const MAX_COMPARED_NODES: usize = 100_000;

/// Longer names are compared by their start.
const MAX_COMPARED_CHARS: usize = 100;

/// A misspelling differs from its name in at most so many characters.
const MAX_TYPOS: usize = 2;

/// Below this, an `f64` holds every whole number exactly.
const MAX_EXACT_NUMBER: f64 = 1e15;

/// What spreadsheets and statistics programs write for a value that is missing.
const MISSING: [&str; 7] = ["na", "n/a", "nan", "null", "none", "inf", "<na>"];

/// The error for a graph that is refused: its place, its likely cause, and the way out.
pub(super) fn explain(fault: NetworkFault, assembly: &Assembly) -> Error {
    let draft = &assembly.draft;
    let mut message = fault.error.to_string();
    if let Some(start) = draft.start
        && !message.starts_with("line ")
    {
        message = format!("{}: {message}", line_at(draft.text, start));
    }
    let advice = column_order(assembly).or_else(|| match fault.kind {
        FaultKind::Shape => needed_repairs(assembly),
        FaultKind::Ports(node) => counted_from_1(assembly).or_else(|| misspelling(assembly, node)),
        FaultKind::Other => None,
    });
    if let Some(advice) = advice {
        message += &format!("; {advice}");
    }
    for caveat in &draft.caveats {
        message += &format!(" ({caveat})");
    }
    Error::new(fault.error.kind(), message)
}

/// Every flag that the graph needs, so that one more try is enough.
fn needed_repairs(assembly: &Assembly) -> Option<String> {
    let mut repairs = Vec::new();
    if non_simple_edges(&assembly.draft).contains(&true) {
        repairs.push("--simplify drops loops and merges parallel edges".to_owned());
    }
    let components = Components::of(assembly);
    if components.count > 1 {
        let kept = components.largest.len();
        let all = assembly.names.len();
        repairs.push(format!(
            "--largest-component keeps {kept} of the {all} nodes"
        ));
    }
    (!repairs.is_empty()).then(|| repairs.join(", and "))
}

/// The advice for ports that are sound if each edge's second node and first port change places, and
/// else not.
pub(super) fn column_order(assembly: &Assembly) -> Option<String> {
    let columns = assembly.draft.columns?.exchanged()?;
    let number = |node: Node| assembly.names[node as usize].as_number();
    let mut exchanged = Vec::new();
    for edge in &assembly.draft.edges {
        if edge.from_port == NO_PORT {
            continue;
        }
        let from = number(edge.from)?;
        let to = i64::from(edge.from_port);
        if from == to {
            return None;
        }
        exchanged.push((from, Port::try_from(number(edge.to)?).ok()?));
        exchanged.push((to, edge.to_port));
    }
    let as_read = assembly.ends().map(|end| (end.node.into(), end.port));
    (are_consecutive(exchanged) && !are_consecutive(as_read.collect())).then(|| columns.advice())
}

/// Whether the ports of every node count up from 0, or those of every node from 1.
fn are_consecutive(mut ends: Vec<(i64, Port)>) -> bool {
    ends.sort_unstable();
    let Some(&(_, first @ (0 | 1))) = ends.first() else {
        return false;
    };
    ends.chunk_by(|a, b| a.0 == b.0)
        .all(|ends| ends.iter().zip(first..).all(|(end, port)| end.1 == port))
}

fn counted_from_1(assembly: &Assembly) -> Option<String> {
    let advice = "the file's ports seem to count from 1, and --ports-from-1 shifts them";
    let min_port = assembly.ends().map(|end| end.port).min()?;
    (min_port == 1).then(|| advice.to_owned())
}

/// The advice for a node that lacks ports which a node of nearly the same name has.
fn misspelling(assembly: &Assembly, node: Node) -> Option<String> {
    let own = assembly.ends().filter(|end| end.node == node);
    let mut own: Vec<Port> = own.map(|end| end.port).collect();
    own.sort_unstable();
    let spelling = |node: Node| -> String {
        let name = folded(&assembly.names[node as usize].to_string());
        name.chars().take(MAX_COMPARED_CHARS).collect()
    };
    let name = spelling(node);
    let mut candidates = Vec::new();
    for (other, ports) in nodes_without_ports(assembly, &own) {
        let other_name = spelling(other);
        let length = name.chars().count().max(other_name.chars().count());
        let typos = strsim::osa_distance(&name, &other_name);
        let degree = own.len() + ports.len();
        let is_too_high = |&port: &Port| port as usize >= degree;
        let leaves_gaps = own.last().is_some_and(is_too_high) || ports.iter().any(is_too_high);
        // Short names are all near each other, so they must also fit exactly.
        let is_near = 4 * typos <= length || (2 * typos <= length && !leaves_gaps);
        if is_near && typos <= MAX_TYPOS {
            candidates.push((typos, leaves_gaps, other));
        }
    }
    let (.., other) = candidates.into_iter().min()?;
    let (_, place) = assembly.find_end(|end| end.node == other)?;
    Some(format!(
        "{} and {} at {place} may be one node, misspelt, as their ports fit together",
        assembly.quoted(node),
        assembly.quoted(other)
    ))
}

/// The nodes that have none of `ports`, which are sorted, each with the ports that it has.
fn nodes_without_ports(assembly: &Assembly, ports: &[Port]) -> FxHashMap<Node, Vec<Port>> {
    let mut has_one = vec![false; assembly.names.len()];
    for end in assembly.ends() {
        has_one[end.node as usize] |= ports.binary_search(&end.port).is_ok();
    }
    let mut others: FxHashMap<Node, Vec<Port>> = FxHashMap::default();
    for end in assembly.ends().filter(|end| !has_one[end.node as usize]) {
        others.entry(end.node).or_default().push(end.port);
    }
    others
}

/// A note on the first name that may be a missing value, and one on the first two that look alike.
pub(super) fn doubtful_names(names: &[NodeName]) -> Vec<String> {
    let mut notes = Vec::new();
    let is_number = |name: &NodeName| name.as_number().is_some();
    if names.len() > MAX_COMPARED_NODES || names.iter().all(is_number) {
        return notes;
    }
    let is_missing = |name: &&NodeName| MISSING.contains(&name.to_string().to_lowercase().as_str());
    if names.iter().any(is_number)
        && let Some(name) = names.iter().find(is_missing)
    {
        let name = name.quoted();
        notes.push(format!("{name} is read as a node, not as a missing value"));
    }
    let mut seen = FxHashMap::default();
    for name in names {
        if let Some(earlier) = seen.insert(folded(&name.to_string()), name) {
            let [earlier, name] = [earlier, name].map(NodeName::quoted);
            notes.push(format!("{earlier} and {name} are different nodes"));
            break;
        }
    }
    notes
}

/// `name` without the ways in which one name is typed differently: case, width, the composition of
/// accents, spaces round it, a last full stop, and the spelling of a whole number.
fn folded(name: &str) -> String {
    let name = if name.is_ascii() {
        name.to_ascii_lowercase()
    } else {
        name.nfkc().collect::<String>().to_lowercase()
    };
    let name = name.trim().trim_end_matches('.');
    match name.parse::<f64>() {
        Ok(number) if number.fract() == 0.0 && number.abs() < MAX_EXACT_NUMBER => {
            number.to_string()
        }
        _ => name.to_owned(),
    }
}
