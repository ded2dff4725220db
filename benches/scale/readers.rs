//! Each reader on a random graph with two edges to a node, at two sizes a factor of ten apart.

use std::fs::File;
use std::io::{self, BufWriter, Write};

use anelect::Configuration;
use anelect::formats::{self, ReadOptions};

use crate::measure::Bench;

type Writer = fn(&Configuration, &mut dyn Write) -> io::Result<()>;

/// Each with its title and its files' ending.
const FORMATS: [(&str, &str, Writer); 11] = [
    ("JSON", "json", formats::write_json),
    ("JSON with string names", "json", string_names),
    ("node-link JSON", "json", node_link),
    ("CSV", "csv", csv),
    ("sparse6", "s6", sparse6),
    ("GraphML", "graphml", formats::write_graphml),
    ("DOT", "dot", formats::write_dot),
    ("GML", "gml", gml),
    ("adjacency list", "adjlist", adjacency_list),
    ("Matrix Market", "mtx", matrix_market),
    ("DIMACS", "dimacs", dimacs),
];

pub fn run(bench: &Bench) -> anyhow::Result<()> {
    let graphs = [random(bench, 100_000)?, random(bench, 1_000_000)?];
    for format in FORMATS {
        for graph in &graphs {
            measure(bench, graph, format)?;
        }
    }
    // These are matrices, so here it is the file that grows tenfold.
    for nodes in [2_000, 6_325] {
        measure(bench, &random(bench, nodes)?, ("matrix", "matrix", matrix))?;
    }
    for nodes in [10_000, 31_623] {
        measure(bench, &random(bench, nodes)?, ("graph6", "g6", graph6))?;
    }
    Ok(())
}

fn random(bench: &Bench, nodes: usize) -> anyhow::Result<Configuration> {
    let edges = 2 * nodes;
    bench.prepare(&format!(
        "anelect generate random {nodes} --edges {edges} --ports random --out source.json"
    ))?;
    let file = formats::read_file(bench.path("source.json"), &ReadOptions::default())?;
    Ok(file.into_configuration()?)
}

fn measure(
    bench: &Bench,
    graph: &Configuration,
    (title, ending, write): (&str, &str, Writer),
) -> anyhow::Result<()> {
    let name = format!("graph.{ending}");
    let mut out = BufWriter::new(File::create(bench.path(&name))?);
    write(graph, &mut out)?;
    let mebibytes = out.into_inner()?.metadata()?.len() as f64 / f64::from(1 << 20);
    // An unknown agent is found out last, so this times reading and validating, and nothing else.
    let cost = bench.measure(&format!("anelect convert {name} --agents nobody 2>&1"), 2)?;
    anyhow::ensure!(
        cost.stdout.contains("unknown node \"nobody\""),
        "{title}: {}",
        cost.stdout
    );
    let nodes = graph.network().node_count();
    let size = format!("a file of {mebibytes:.1} MiB");
    cost.print(&format!("{title}, {nodes} nodes"), &size);
    Ok(())
}

fn list<T>(
    out: &mut dyn Write,
    items: impl Iterator<Item = T>,
    text: impl Fn(T) -> String,
) -> io::Result<()> {
    for (index, item) in items.enumerate() {
        let separator = if index == 0 { "" } else { ",\n" };
        write!(out, "{separator}{}", text(item))?;
    }
    Ok(())
}

fn string_names(graph: &Configuration, out: &mut dyn Write) -> io::Result<()> {
    write!(out, r#"{{"edges": ["#)?;
    list(out, graph.network().edges(), |edge| {
        format!(
            r#"["node{}", {}, "node{}", {}]"#,
            edge.from, edge.from_port, edge.to, edge.to_port
        )
    })?;
    writeln!(out, "]}}")
}

fn node_link(graph: &Configuration, out: &mut dyn Write) -> io::Result<()> {
    write!(
        out,
        r#"{{"directed": false, "multigraph": false, "graph": {{}}, "nodes": ["#
    )?;
    list(out, 0..graph.network().node_count(), |node| {
        format!(r#"{{"id": {node}}}"#)
    })?;
    write!(out, r#"], "links": ["#)?;
    list(out, graph.network().edges(), |edge| {
        format!(r#"{{"source": {}, "target": {}}}"#, edge.from, edge.to)
    })?;
    writeln!(out, "]}}")
}

fn csv(graph: &Configuration, out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, "source,target")?;
    for edge in graph.network().edges() {
        writeln!(out, "{},{}", edge.from, edge.to)?;
    }
    Ok(())
}

fn gml(graph: &Configuration, out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, "graph [")?;
    for node in 0..graph.network().node_count() {
        writeln!(out, "  node [\n    id {node}\n    label \"{node}\"\n  ]")?;
    }
    for edge in graph.network().edges() {
        writeln!(
            out,
            "  edge [\n    source {}\n    target {}\n  ]",
            edge.from, edge.to
        )?;
    }
    writeln!(out, "]")
}

fn neighbours(graph: &Configuration) -> Vec<Vec<u32>> {
    let mut neighbours = vec![Vec::new(); graph.network().node_count()];
    for edge in graph.network().edges() {
        neighbours[edge.from as usize].push(edge.to);
        neighbours[edge.to as usize].push(edge.from);
    }
    neighbours
}

fn adjacency_list(graph: &Configuration, out: &mut dyn Write) -> io::Result<()> {
    for (node, neighbours) in (0..).zip(neighbours(graph)) {
        write!(out, "{node}")?;
        for other in neighbours.into_iter().filter(|&other| other > node) {
            write!(out, " {other}")?;
        }
        writeln!(out)?;
    }
    Ok(())
}

fn matrix(graph: &Configuration, out: &mut dyn Write) -> io::Result<()> {
    for neighbours in neighbours(graph) {
        let mut row = vec!["0"; graph.network().node_count()];
        for other in neighbours {
            row[other as usize] = "1";
        }
        writeln!(out, "{}", row.join(" "))?;
    }
    Ok(())
}

fn matrix_market(graph: &Configuration, out: &mut dyn Write) -> io::Result<()> {
    let network = graph.network();
    let nodes = network.node_count();
    writeln!(out, "%%MatrixMarket matrix coordinate pattern symmetric")?;
    writeln!(out, "{nodes} {nodes} {}", network.edge_count())?;
    for edge in network.edges() {
        writeln!(out, "{} {}", edge.to + 1, edge.from + 1)?;
    }
    Ok(())
}

fn dimacs(graph: &Configuration, out: &mut dyn Write) -> io::Result<()> {
    let network = graph.network();
    let nodes = network.node_count();
    writeln!(out, "p edge {nodes} {}", network.edge_count())?;
    for edge in network.edges() {
        writeln!(out, "e {} {}", edge.from + 1, edge.to + 1)?;
    }
    Ok(())
}

fn sparse6(graph: &Configuration, out: &mut dyn Write) -> io::Result<()> {
    let nodes = graph.network().node_count() as u64;
    let width = u64::BITS - (nodes - 1).leading_zeros();
    let edges = graph.network().edges();
    let mut pairs: Vec<_> = edges.map(|edge| (edge.to, edge.from)).collect();
    pairs.sort_unstable();
    let mut bits = Vec::new();
    let mut current = 0;
    for (later, earlier) in pairs {
        if current != later {
            current = later;
            bits.extend(binary(later.into(), 1 + width));
        }
        bits.extend(binary(earlier.into(), 1 + width));
    }
    bits.resize(bits.len().next_multiple_of(6), true);
    write!(out, ":")?;
    six_bit_line(nodes, &bits, out)
}

fn graph6(graph: &Configuration, out: &mut dyn Write) -> io::Result<()> {
    let nodes = graph.network().node_count();
    let mut bits = vec![false; (nodes * (nodes - 1) / 2).next_multiple_of(6)];
    for edge in graph.network().edges() {
        let row = edge.from as usize;
        let column = edge.to as usize;
        bits[column * (column - 1) / 2 + row] = true;
    }
    six_bit_line(nodes as u64, &bits, out)
}

fn binary(number: u64, width: u32) -> impl Iterator<Item = bool> {
    (0..width).rev().map(move |bit| number >> bit & 1 == 1)
}

fn six_bit_line(nodes: u64, bits: &[bool], out: &mut dyn Write) -> io::Result<()> {
    // The longest form of the size: `~~` and six characters.
    let size: Vec<bool> = binary(nodes, 6 * 6).collect();
    let character =
        |six: &[bool]| b'?' + six.iter().fold(0, |value, &bit| value << 1 | u8::from(bit));
    let line: Vec<u8> = size
        .chunks(6)
        .chain(bits.chunks(6))
        .map(character)
        .collect();
    out.write_all(&[b"~~", &line[..], b"\n"].concat())
}
