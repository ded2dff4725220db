//! Writes DOT.

use std::io::{self, Write};

use super::escape::dot_quote;
use super::export::Export;
use crate::formats::draft::keys::{AGENT, PORTS};
use crate::{Configuration, NodeName};

/// Writes `configuration` as DOT, which [`read`](crate::formats::read) gives back unchanged.
///
/// Graphviz draws the ports at the ends of each edge, and the agents' homes with a double outline.
pub fn write_dot(configuration: &Configuration, out: &mut dyn Write) -> io::Result<()> {
    let mut out = io::BufWriter::new(out);
    let network = configuration.network();
    let export = Export::new(configuration, |c| c != '\\' && !c.is_control());
    let ids: Vec<String> = export.ids.iter().map(|text| id(text)).collect();
    writeln!(out, "graph {{")?;
    for (key, value) in export.graph_attributes() {
        writeln!(out, "  {key}={};", id(&value))?;
    }
    for (node, node_id) in (0..).zip(&ids) {
        let attributes = export.node_attributes(node);
        let mut parts: Vec<String> = attributes
            .iter()
            .map(|(key, value)| format!("{key}={}", id(value)))
            .collect();
        if attributes.iter().any(|(key, _)| *key == AGENT) {
            parts.push("peripheries=2".to_owned());
        }
        // The default label is the id, in which Graphviz would expand `&amp;`.
        if let NodeName::Text(name) = network.name(node)
            && (**name != export.ids[node as usize] || name.contains('&'))
        {
            parts.push(format!("label={}", dot_quote(name)));
        }
        if parts.is_empty() {
            writeln!(out, "  {node_id};")?;
        } else {
            writeln!(out, "  {node_id} [{}];", parts.join(", "))?;
        }
    }
    let [from_key, to_key] = PORTS;
    for edge in network.edges() {
        let (from, to, p, q) = (
            &ids[edge.from as usize],
            &ids[edge.to as usize],
            edge.from_port,
            edge.to_port,
        );
        writeln!(
            out,
            "  {from} -- {to} [{from_key}={p}, {to_key}={q}, taillabel={p}, headlabel={q}];"
        )?;
    }
    writeln!(out, "}}")?;
    out.flush()
}

/// `text`, in which no backslash precedes a quote or ends it, as an id.
fn id(text: &str) -> String {
    match NodeName::integer(text) {
        Some(_) => text.to_owned(),
        None => format!("\"{}\"", text.replace('"', "\\\"")),
    }
}
