//! Writes our own format.

use std::io::{self, Write};

use crate::formats::names::natural_order;
use crate::view::MarkedGraph;
use crate::{Network, NodeName};

pub(super) fn write(graph: MarkedGraph, bound: u64, out: &mut dyn Write) -> io::Result<()> {
    let mut out = io::BufWriter::new(out);
    let network = graph.network;
    writeln!(out, "{{")?;
    if let Some(description) = graph.description {
        let description = serde_json::to_string(description)?;
        writeln!(out, "  \"description\": {description},")?;
    }
    let agents = graph.homes.iter().map(|&home| network.name(home));
    list(&mut out, "agents", agents)?;
    if bound != network.node_count() as u64 {
        writeln!(out, "  \"bound\": {bound},")?;
    }
    // Nothing else names the node of a graph without edges and agents.
    let is_unnamed = network.edge_count() == 0 && graph.homes.is_empty();
    if is_unnamed || !edges_imply_the_order(network) {
        list(&mut out, "nodes", network.names().iter())?;
    }
    write!(out, "  \"edges\": [")?;
    for (index, edge) in network.edges().enumerate() {
        out.write_all(if index == 0 { b"\n    [" } else { b",\n    [" })?;
        serde_json::to_writer(&mut out, network.name(edge.from))?;
        write!(out, ", {}, ", edge.from_port)?;
        serde_json::to_writer(&mut out, network.name(edge.to))?;
        write!(out, ", {}]", edge.to_port)?;
    }
    if network.edge_count() > 0 {
        write!(out, "\n  ")?;
    }
    writeln!(out, "]\n}}")?;
    out.flush()
}

fn list<'a>(
    out: &mut impl Write,
    key: &str,
    names: impl Iterator<Item = &'a NodeName>,
) -> io::Result<()> {
    write!(out, "  \"{key}\": [")?;
    for (index, name) in names.enumerate() {
        out.write_all(if index == 0 { b"" } else { b", " })?;
        serde_json::to_writer(&mut *out, name)?;
    }
    writeln!(out, "],")
}

/// Whether a reader that sees only the edges numbers the nodes as `network` does.
fn edges_imply_the_order(network: &Network) -> bool {
    if let Some(order) = natural_order(network.names()) {
        return order.is_sorted();
    }
    let mut next_new = 0;
    for node in network.edges().flat_map(|edge| [edge.from, edge.to]) {
        if node > next_new {
            return false;
        }
        next_new = next_new.max(node + 1);
    }
    true
}
