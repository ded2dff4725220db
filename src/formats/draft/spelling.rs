//! How files spell what means something here: attributes, columns, numbers and ports.

use std::fmt::Display;

use crate::graph::Port;
use crate::{Edge, Error};

/// Only so many characters of a column's or an attribute's name are looked at.
const MAX_KEY_CHARS: usize = 100;

/// On an edge, the ports at its first and its second node.
pub(crate) const PORTS: [&str; 2] = ["from_port", "to_port"];
/// On a node, `true` or the agent's place in the list of agents, from 1.
pub(crate) const AGENT: &str = "agent";
/// On a node, a name that the format cannot hold as an id, as a JSON string.
pub(crate) const NAME_JSON: &str = "name_json";
/// On a node, what people call it. Agents can be named by either.
pub(crate) const LABELS: [&str; 2] = ["label", "name"];
pub(crate) const BOUND: &str = "bound";
pub(crate) const DESCRIPTION: &str = "description";
/// A description that the format cannot hold, as a JSON string.
pub(crate) const DESCRIPTION_JSON: &str = "description_json";

/// The attribute of a node that `name` stands for, if it means something here.
pub(crate) fn node_key(name: &str) -> Option<&'static str> {
    let exact = [AGENT, NAME_JSON].into_iter().find(|key| *key == name);
    let is_label = |key: &&str| key.eq_ignore_ascii_case(name);
    exact.or_else(|| LABELS.into_iter().find(is_label))
}

/// What files call an edge's first and second node, in lower case and with no punctuation.
pub(crate) const ENDS: [[&str; 2]; 14] = [
    ["from", "to"],
    ["source", "target"],
    ["src", "dst"],
    ["src", "dest"],
    ["src", "tgt"],
    ["origin", "destination"],
    ["start", "end"],
    ["tail", "head"],
    ["parent", "child"],
    ["node1", "node2"],
    ["nodea", "nodeb"],
    ["vertex1", "vertex2"],
    ["id1", "id2"],
    ["u", "v"],
];

/// The end, 0 or 1, whose port a column or an attribute of this name holds.
pub(crate) fn port_end(name: &str) -> Option<usize> {
    if let Some(end) = PORTS.iter().position(|port| *port == name) {
        return Some(end);
    }
    // Most attributes are about something else, and need no copy.
    let mut runs = name.as_bytes().windows("port".len());
    if !runs.any(|letters| letters.eq_ignore_ascii_case(b"port")) {
        return None;
    }
    let name = normalized(name);
    let stem = name.strip_prefix("port").or(name.strip_suffix("port"))?;
    let mut pairs = ENDS.iter().chain(&[["1", "2"], ["a", "b"]]);
    pairs.find_map(|pair| pair.iter().position(|end| *end == stem))
}

/// Whether the name of a column or an attribute speaks of ports.
pub(crate) fn is_about_ports(name: &str) -> bool {
    name.split(|c: char| !c.is_alphabetic())
        .map(|word| word.strip_suffix(['s', 'S']).unwrap_or(word))
        .any(|word| word.eq_ignore_ascii_case("port") || word.ends_with("Port"))
}

/// `field` in lower case and with no punctuation.
pub(crate) fn normalized(field: &str) -> String {
    field
        .chars()
        .take(MAX_KEY_CHARS)
        .filter(|c| c.is_alphanumeric())
        .flat_map(char::to_lowercase)
        .collect()
}

/// Stands for a port that the file does not give.
pub(crate) const NO_PORT: Port = Port::MAX;

pub(crate) fn has_a_port(edge: &Edge) -> bool {
    edge.from_port != NO_PORT || edge.to_port != NO_PORT
}

/// The number in `text`, which may have a decimal comma. Words such as `nan` are none.
pub(crate) fn real_number(text: &str) -> Option<f64> {
    let with_comma = |_| text.replace(',', ".").parse();
    let number: f64 = text.parse().or_else(with_comma).ok()?;
    number.is_finite().then_some(number)
}

pub(crate) fn is_number(text: &str) -> bool {
    real_number(text).is_some()
}

/// The whole number in `text`, or what is wrong with it. Tools that know only floats write 2 as
/// `2.0`.
pub(crate) fn whole_number(text: &str) -> Result<u64, &'static str> {
    let text = text.trim();
    let text = text.strip_suffix(".0").unwrap_or(text);
    text.parse().map_err(|_| match text.parse::<f64>() {
        Ok(..0.0) => "is negative",
        Ok(number) if number >= u64::MAX as f64 => "is too large",
        _ => "is not an integer",
    })
}

pub(crate) fn port_number(number: u64) -> Result<Port, &'static str> {
    match Port::try_from(number) {
        Ok(port) if port != NO_PORT => Ok(port),
        _ => Err("is too large"),
    }
}

pub(crate) fn bad_port(value: impl Display, flaw: &str) -> Error {
    Error::input(format!(
        "port {value} {flaw}; a node of degree d has the ports 0 to d-1"
    ))
}
