//! Short ways to read a text and to say what is in it.

use std::path::PathBuf;

use anelect::formats::{self, Format, GraphFile, ReadOptions};
use anelect::{Configuration, ErrorKind, Network, Result};
use rand::{RngCore, SeedableRng};

pub fn options(set: impl FnOnce(&mut ReadOptions)) -> ReadOptions {
    let mut options = ReadOptions::default();
    set(&mut options);
    options
}

pub fn read(text: impl AsRef<[u8]>) -> Result<GraphFile> {
    read_with(text, |_| ())
}

pub fn read_with(text: impl AsRef<[u8]>, set: impl FnOnce(&mut ReadOptions)) -> Result<GraphFile> {
    formats::read(text.as_ref(), &options(set))
}

pub fn read_as(format: Format, text: impl AsRef<[u8]>) -> Result<GraphFile> {
    read_with(text, |options| options.format = Some(format))
}

pub fn fixtures() -> PathBuf {
    crate::common::root().join("tests/formats/fixtures")
}

pub fn files_in(folder: PathBuf) -> Vec<PathBuf> {
    let mut paths: Vec<_> = folder
        .read_dir()
        .unwrap()
        .map(|entry| entry.unwrap().path())
        .collect();
    paths.sort();
    paths
}

fn listed(network: &Network, end: impl Fn(u32, u32) -> String) -> String {
    let edges = network.edges().map(|edge| {
        let mut ends = [end(edge.from, edge.from_port), end(edge.to, edge.to_port)];
        ends.sort();
        ends.join("-")
    });
    let mut edges: Vec<String> = edges.collect();
    edges.sort();
    edges.join(" ")
}

/// The edges in sorted order, as in `a-b b-c`.
pub fn shape(network: &Network) -> String {
    listed(network, |node, _| network.name(node).to_string())
}

/// The edges in sorted order, as in `a:0-b:0 b:1-c:0`.
pub fn ported(network: &Network) -> String {
    listed(network, |node, port| {
        format!("{}:{port}", network.name(node))
    })
}

pub fn agents(file: &GraphFile) -> String {
    file.homes
        .iter()
        .map(|&home| file.network.name(home).to_string())
        .collect::<Vec<_>>()
        .join(" ")
}

#[track_caller]
pub fn assert_shape(text: &str, expected: &str) {
    let file = read(text).unwrap_or_else(|error| panic!("{text:?}: {error}"));
    assert_eq!(shape(&file.network), expected, "{text:?}");
}

#[track_caller]
pub fn assert_note(file: &GraphFile, words: &str) {
    assert!(
        file.notes.iter().any(|note| note.contains(words)),
        "no {words:?} in {:?}",
        file.notes
    );
}

#[track_caller]
pub fn assert_error<T: std::fmt::Debug>(result: Result<T>, kind: ErrorKind, words: &[&str]) {
    let error = result.expect_err(&format!("expected {words:?}"));
    assert_eq!(error.kind(), kind, "{error}");
    for word in words {
        assert!(error.to_string().contains(word), "no {word:?} in: {error}");
    }
}

#[track_caller]
pub fn assert_bad<T: std::fmt::Debug>(result: Result<T>, words: &[&str]) {
    assert_error(result, ErrorKind::Input, words);
}

pub type Writer = fn(&Configuration, &mut dyn std::io::Write) -> std::io::Result<()>;

pub const WRITERS: [Writer; 3] = [
    formats::write_json,
    formats::write_dot,
    formats::write_graphml,
];

pub fn written(write: Writer, configuration: &Configuration) -> String {
    let mut bytes = Vec::new();
    write(configuration, &mut bytes).unwrap();
    String::from_utf8(bytes).unwrap()
}

pub struct Random(rand_chacha::ChaCha8Rng);

impl Random {
    pub fn new(seed: u64) -> Self {
        Self(rand_chacha::ChaCha8Rng::seed_from_u64(seed))
    }

    pub fn below(&mut self, end: usize) -> usize {
        (self.0.next_u64() % end as u64) as usize
    }

    /// The edges of a connected graph: a tree, and up to `extra` more.
    pub fn graph(&mut self, nodes: usize, extra: usize) -> Vec<(u32, u32)> {
        let mut pairs: Vec<_> = (1..nodes)
            .map(|node| (self.below(node) as u32, node as u32))
            .collect();
        for _ in 0..extra {
            let pair = (self.below(nodes) as u32, self.below(nodes) as u32);
            if pair.0 < pair.1 && !pairs.contains(&pair) {
                pairs.push(pair);
            }
        }
        pairs
    }
}
