//! Writes our own format.

use std::io::{self, Write};

use crate::formats::names::natural_order;
use crate::{Configuration, Network, NodeName};

/// Writes `configuration` as JSON, one edge to a line. [`read_json`](crate::formats::read_json)
/// gives it back unchanged.
pub fn write_json(configuration: &Configuration, out: &mut dyn Write) -> io::Result<()> {
    let mut out = io::BufWriter::new(out);
    let network = configuration.network();
    writeln!(out, "{{")?;
    if let Some(description) = configuration.description() {
        writeln!(
            out,
            "  \"description\": {},",
            serde_json::to_string(description)?
        )?;
    }
    list(
        &mut out,
        "agents",
        configuration.homes().iter().map(|&home| network.name(home)),
    )?;
    if configuration.bound() != network.node_count() as u64 {
        writeln!(out, "  \"bound\": {},", configuration.bound())?;
    }
    if !edges_imply_the_order(network) {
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
    writeln!(
        out,
        "{}]\n}}",
        if network.edge_count() == 0 {
            ""
        } else {
            "\n  "
        }
    )?;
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
    let mut next = 0;
    network
        .edges()
        .flat_map(|edge| [edge.from, edge.to])
        .all(|node| {
            next += u32::from(node == next);
            node < next
        })
}
