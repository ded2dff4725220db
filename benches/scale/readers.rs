//! Each reader on a random graph with two edges to a node, at two sizes a factor of ten apart.

use std::fs::File;
use std::io::{self, BufWriter, Write};

use anelect::formats::{self, ReadOptions};
use anelect::{Configuration, Edge};

use crate::measure::Bench;

type Writer = fn(&Configuration, &mut dyn Write) -> io::Result<()>;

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
        graphs
            .iter()
            .try_for_each(|graph| measure(bench, graph, format))?;
    }
    // These are matrices, so here it is the file that grows tenfold.
    for nodes in [2_000, 6_325] {
        measure(bench, &random(bench, nodes)?, ("matrix", "matrix", matrix))?;
    }
    [10_000, 31_623]
        .into_iter()
        .try_for_each(|nodes| measure(bench, &random(bench, nodes)?, ("graph6", "g6", graph6)))
}

fn random(bench: &Bench, nodes: usize) -> anyhow::Result<Configuration> {
    let edges = 2 * nodes;
    bench.prepare(&format!(
        "anelect generate random {nodes} --edges {edges} --ports random --out source.json"
    ))?;
    Ok(
        formats::read_file(bench.path("source.json"), &ReadOptions::default())?
            .into_configuration()?,
    )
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
    cost.print(
        &format!("{title}, {} nodes", graph.network().node_count()),
        &format!("a file of {mebibytes:.1} MiB"),
    );
    Ok(())
}

fn list<T>(
    out: &mut dyn Write,
    items: impl Iterator<Item = T>,
    text: impl Fn(T) -> String,
) -> io::Result<()> {
    items.enumerate().try_for_each(|(index, item)| {
        write!(out, "{}{}", if index == 0 { "" } else { ",\n" }, text(item))
    })
}

fn string_names(graph: &Configuration, out: &mut dyn Write) -> io::Result<()> {
    write!(out, r#"{{"edges": ["#)?;
    list(
        out,
        graph.network().edges(),
        |Edge {
             from,
             from_port,
             to,
             to_port,
         }| { format!(r#"["node{from}", {from_port}, "node{to}", {to_port}]"#) },
    )?;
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
    graph
        .network()
        .edges()
        .try_for_each(|edge| writeln!(out, "{},{}", edge.from, edge.to))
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
        let later: String = neighbours
            .iter()
            .filter(|&&other| other > node)
            .map(|other| format!(" {other}"))
            .collect();
        writeln!(out, "{node}{later}")?;
    }
    Ok(())
}

fn matrix(graph: &Configuration, out: &mut dyn Write) -> io::Result<()> {
    for neighbours in neighbours(graph) {
        let mut row = vec!["0"; graph.network().node_count()];
        neighbours
            .into_iter()
            .for_each(|other| row[other as usize] = "1");
        writeln!(out, "{}", row.join(" "))?;
    }
    Ok(())
}

fn matrix_market(graph: &Configuration, out: &mut dyn Write) -> io::Result<()> {
    let (nodes, edges) = (graph.network().node_count(), graph.network().edge_count());
    writeln!(
        out,
        "%%MatrixMarket matrix coordinate pattern symmetric\n{nodes} {nodes} {edges}"
    )?;
    graph
        .network()
        .edges()
        .try_for_each(|edge| writeln!(out, "{} {}", edge.to + 1, edge.from + 1))
}

fn dimacs(graph: &Configuration, out: &mut dyn Write) -> io::Result<()> {
    writeln!(
        out,
        "p edge {} {}",
        graph.network().node_count(),
        graph.network().edge_count()
    )?;
    graph
        .network()
        .edges()
        .try_for_each(|edge| writeln!(out, "e {} {}", edge.from + 1, edge.to + 1))
}

fn sparse6(graph: &Configuration, out: &mut dyn Write) -> io::Result<()> {
    let nodes = graph.network().node_count() as u64;
    let width = u64::BITS - (nodes - 1).leading_zeros();
    let mut pairs: Vec<_> = graph
        .network()
        .edges()
        .map(|edge| (edge.to, edge.from))
        .collect();
    pairs.sort_unstable();
    let (mut bits, mut current) = (Vec::new(), 0);
    for (later, earlier) in pairs {
        if std::mem::replace(&mut current, later) != later {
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
        let (row, column) = (edge.from as usize, edge.to as usize);
        bits[column * (column - 1) / 2 + row] = true;
    }
    six_bit_line(nodes as u64, &bits, out)
}

fn binary(number: u64, width: u32) -> impl Iterator<Item = bool> {
    (0..width).rev().map(move |bit| number >> bit & 1 == 1)
}

fn six_bit_line(nodes: u64, bits: &[bool], out: &mut dyn Write) -> io::Result<()> {
    let size: Vec<bool> = binary(nodes, 36).collect();
    let character =
        |six: &[bool]| 63 + six.iter().fold(0, |value, &bit| value << 1 | u8::from(bit));
    let line: Vec<u8> = size
        .chunks(6)
        .chain(bits.chunks(6))
        .map(character)
        .collect();
    out.write_all(&[b"~~", &line[..], b"\n"].concat())
}
