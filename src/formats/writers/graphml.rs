//! Writes GraphML.

use std::io::{self, Write};

use super::escape::xml_escape;
use super::export::{Attributes, Export};
use crate::Configuration;
use crate::formats::draft::keys::{AGENT, BOUND, DESCRIPTION, DESCRIPTION_JSON, NAME_JSON, PORTS};

/// Each key with its owner and its type. Ports are data, as few programs read GraphML's own
/// `<port>`.
const KEYS: [(&str, &str, &str); 7] = [
    (DESCRIPTION, "graph", "string"),
    (DESCRIPTION_JSON, "graph", "string"),
    (BOUND, "graph", "long"),
    (AGENT, "node", "int"),
    (NAME_JSON, "node", "string"),
    (PORTS[0], "edge", "int"),
    (PORTS[1], "edge", "int"),
];

/// Writes `configuration` as GraphML, which [`read`](crate::formats::read) gives back unchanged.
pub fn write_graphml(configuration: &Configuration, out: &mut dyn Write) -> io::Result<()> {
    let mut out = io::BufWriter::new(out);
    let export = Export::new(configuration, |c| {
        c == '\n' || !(c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}'))
    });
    let ids: Vec<String> = export.ids.iter().map(|id| xml_escape(id)).collect();
    writeln!(out, r#"<?xml version="1.0" encoding="UTF-8"?>"#)?;
    writeln!(
        out,
        r#"<graphml xmlns="http://graphml.graphdrawing.org/xmlns">"#
    )?;
    for (key, owner, kind) in KEYS {
        writeln!(
            out,
            r#"  <key id="{key}" for="{owner}" attr.name="{key}" attr.type="{kind}"/>"#
        )?;
    }
    writeln!(
        out,
        r#"  <graph id="G" edgedefault="undirected">{}"#,
        data(export.graph_attributes())
    )?;
    for (node, id) in (0..).zip(&ids) {
        match data(export.node_attributes(node)).as_str() {
            "" => writeln!(out, r#"    <node id="{id}"/>"#)?,
            data => writeln!(out, r#"    <node id="{id}">{data}</node>"#)?,
        }
    }
    for edge in configuration.network().edges() {
        write!(
            out,
            r#"    <edge source="{}" target="{}">"#,
            ids[edge.from as usize], ids[edge.to as usize]
        )?;
        for (key, port) in PORTS.into_iter().zip([edge.from_port, edge.to_port]) {
            write!(out, r#"<data key="{key}">{port}</data>"#)?;
        }
        writeln!(out, "</edge>")?;
    }
    writeln!(out, "  </graph>\n</graphml>")?;
    out.flush()
}

fn data(attributes: Attributes) -> String {
    attributes
        .iter()
        .map(|(key, value)| format!(r#"<data key="{key}">{}</data>"#, xml_escape(value)))
        .collect()
}
