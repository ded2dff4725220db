//! Writes DOT and GraphML, both of which hold a graph as ids and attributes.

use std::collections::BTreeSet;
use std::io::{self, Write};

use super::escape::{dot_quote, xml_escape};
use crate::NodeName;
use crate::formats::draft::spelling::{
    AGENT, BOUND, DESCRIPTION, DESCRIPTION_JSON, NAME_JSON, PORTS,
};
use crate::graph::Node;
use crate::view::MarkedGraph;

/// Keys with their values.
type AttributeList = Vec<(&'static str, String)>;

struct Export<'a> {
    graph: MarkedGraph<'a>,
    /// For each node, its id. That is its name, unless the name cannot be read back from it.
    ids: Vec<String>,
    /// For each node, its agent's place in the list, from 1; or 0.
    ranks: Vec<usize>,
    can_hold: fn(char) -> bool,
}

impl<'a> Export<'a> {
    /// `can_hold` tells the characters that survive in the format's strings.
    fn new(graph: MarkedGraph<'a>, can_hold: fn(char) -> bool) -> Self {
        let mut ranks = vec![0; graph.network.node_count()];
        for (rank, &home) in (1..).zip(graph.homes) {
            ranks[home as usize] = rank;
        }
        Self {
            graph,
            ids: ids(graph.network.names(), can_hold),
            ranks,
            can_hold,
        }
    }

    fn graph_attributes(&self, bound: u64) -> AttributeList {
        let mut attributes = Vec::new();
        if let Some(text) = self.graph.description {
            if !text.is_empty() && text.chars().all(self.can_hold) {
                attributes.push((DESCRIPTION, text.to_owned()));
            } else {
                attributes.push((DESCRIPTION_JSON, json_string(text)));
            }
        }
        if bound != self.ids.len() as u64 {
            attributes.push((BOUND, bound.to_string()));
        }
        attributes
    }

    fn node_attributes(&self, node: Node) -> AttributeList {
        let mut attributes = Vec::new();
        let rank = self.ranks[node as usize];
        if rank > 0 {
            attributes.push((AGENT, rank.to_string()));
        }
        let name = self.graph.network.name(node);
        if NodeName::untyped(&self.ids[node as usize]) != *name {
            attributes.push((NAME_JSON, json_string(&name.to_string())));
        }
        attributes
    }
}

/// A distinct id for each of `names`: the name itself wherever it can be read back.
fn ids(names: &[NodeName], can_hold: fn(char) -> bool) -> Vec<String> {
    let reads_back = |name: &NodeName| match name {
        NodeName::Text(text) => {
            !text.is_empty() && text.chars().all(can_hold) && NodeName::integer(text).is_none()
        }
        NodeName::Number(_) => true,
    };
    let mut ids: Vec<String> = names.iter().map(NodeName::to_string).collect();
    if names.iter().all(reads_back) {
        return ids;
    }
    let kept = names.iter().filter(|name| reads_back(name));
    let mut taken: BTreeSet<String> = kept.map(NodeName::to_string).collect();
    for (node, id) in ids.iter_mut().enumerate() {
        if !reads_back(&names[node]) {
            id.retain(can_hold);
            while id.is_empty() || !taken.insert(id.clone()) {
                id.push_str(&format!("_{node}"));
            }
        }
    }
    ids
}

/// `text` in JSON, with every awkward character as `\uXXXX`: DOT cannot hold a backslash before a
/// quote.
fn json_string(text: &str) -> String {
    let mut out = String::from('"');
    for c in text.chars() {
        if c.is_control() || matches!(c, '"' | '\\' | '\u{fffe}' | '\u{ffff}') {
            out.push_str(&format!("\\u{:04x}", c as u32));
        } else {
            out.push(c);
        }
    }
    out + "\""
}

pub(super) fn write_dot(graph: MarkedGraph, bound: u64, out: &mut dyn Write) -> io::Result<()> {
    let mut out = io::BufWriter::new(out);
    let network = graph.network;
    let export = Export::new(graph, |c| c != '\\' && !c.is_control());
    let ids: Vec<String> = export.ids.iter().map(|text| dot_id(text)).collect();
    writeln!(out, "graph {{")?;
    for (key, value) in export.graph_attributes(bound) {
        writeln!(out, "  {key}={};", dot_id(&value))?;
    }
    for (node, node_id) in (0..).zip(&ids) {
        let mut parts = Vec::new();
        for (key, value) in export.node_attributes(node) {
            parts.push(format!("{key}={}", dot_id(&value)));
        }
        if export.ranks[node as usize] > 0 {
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
        let [from, to] = [edge.from, edge.to].map(|node| &ids[node as usize]);
        let [p, q] = [edge.from_port, edge.to_port];
        writeln!(
            out,
            "  {from} -- {to} [{from_key}={p}, {to_key}={q}, taillabel={p}, headlabel={q}];"
        )?;
    }
    writeln!(out, "}}")?;
    out.flush()
}

/// `text`, in which no backslash precedes a quote or ends it, as an id.
fn dot_id(text: &str) -> String {
    match NodeName::integer(text) {
        Some(_) => text.to_owned(),
        None => format!("\"{}\"", text.replace('"', "\\\"")),
    }
}

const GRAPHML_HEAD: &str = r#"<?xml version="1.0" encoding="UTF-8"?>
<graphml xmlns="http://graphml.graphdrawing.org/xmlns">"#;

/// Each key with its owner and its type. Ports are data, as few programs read GraphML's own
/// `<port>`.
const GRAPHML_KEYS: [(&str, &str, &str); 7] = [
    (DESCRIPTION, "graph", "string"),
    (DESCRIPTION_JSON, "graph", "string"),
    (BOUND, "graph", "long"),
    (AGENT, "node", "int"),
    (NAME_JSON, "node", "string"),
    (PORTS[0], "edge", "int"),
    (PORTS[1], "edge", "int"),
];

pub(super) fn write_graphml(graph: MarkedGraph, bound: u64, out: &mut dyn Write) -> io::Result<()> {
    let mut out = io::BufWriter::new(out);
    let export = Export::new(graph, |c| {
        c == '\n' || !(c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}'))
    });
    let ids: Vec<String> = export.ids.iter().map(|id| xml_escape(id)).collect();
    writeln!(out, "{GRAPHML_HEAD}")?;
    for (key, owner, kind) in GRAPHML_KEYS {
        writeln!(
            out,
            r#"  <key id="{key}" for="{owner}" attr.name="{key}" attr.type="{kind}"/>"#
        )?;
    }
    let data = graphml_data(export.graph_attributes(bound));
    writeln!(out, r#"  <graph id="G" edgedefault="undirected">{data}"#)?;
    for (node, id) in (0..).zip(&ids) {
        match graphml_data(export.node_attributes(node)).as_str() {
            "" => writeln!(out, r#"    <node id="{id}"/>"#)?,
            data => writeln!(out, r#"    <node id="{id}">{data}</node>"#)?,
        }
    }
    for edge in graph.network.edges() {
        let [from, to] = [edge.from, edge.to].map(|node| &ids[node as usize]);
        write!(out, r#"    <edge source="{from}" target="{to}">"#)?;
        for (key, port) in PORTS.into_iter().zip([edge.from_port, edge.to_port]) {
            write!(out, r#"<data key="{key}">{port}</data>"#)?;
        }
        writeln!(out, "</edge>")?;
    }
    writeln!(out, "  </graph>\n</graphml>")?;
    out.flush()
}

fn graphml_data(attributes: AttributeList) -> String {
    attributes
        .iter()
        .map(|(key, value)| format!(r#"<data key="{key}">{}</data>"#, xml_escape(value)))
        .collect()
}
