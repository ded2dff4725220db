//! A spec's sources of graphs, after validation, and streams of graph6 or sparse6 lines.

use std::collections::VecDeque;
use std::fs::Metadata;
use std::io::{BufReader, Read};
use std::path::{Path, PathBuf};

use super::spec::{Graphs, Sizes, SpecPorts};
use crate::config::excerpt;
use crate::eligibility::parse_range;
use crate::experiment::lines::{BUFFER_BYTES, open};
use crate::experiment::{Family, Generator, Labeling, Parameters, Reading, Size};
use crate::formats::{Format, Graph6Lines, Limits, decode, file_name};
use crate::wording::unknown;
use crate::{Error, ErrorKind, Result};

/// One entry of a source's `ports`.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum PortChoice {
    One(Labeling),
    All,
}

#[derive(Debug)]
pub(super) struct GraphSource {
    pub(super) kind: SourceKind,
    pub(super) reading: Reading,
    pub(super) ports: Vec<PortChoice>,
}

#[derive(Debug)]
pub(super) enum SourceKind {
    Family(Vec<Generator>),
    /// The name as the spec has it, and the path. Rows have the name, so that they do not depend on
    /// the working folder.
    File(String, PathBuf),
    Graph6(PathBuf),
}

impl GraphSource {
    pub(super) fn new(graphs: &Graphs, folder: &Path) -> Result<Self> {
        let parameters = Parameters {
            edges: graphs.edges,
            degree: graphs.degree,
            jumps: graphs.jumps.as_ref().map(|jumps| jumps.0.clone()),
            arity: graphs.arity,
            rounds: graphs.rounds,
            quotient: graphs.quotient.clone(),
            fibre: graphs.fibre == Some(true),
        };
        let reading = Reading {
            format: graphs.format.as_deref().map(str::parse).transpose()?,
            simplify: graphs.simplify == Some(true),
            largest_component: graphs.largest_component == Some(true),
            ports_from_1: graphs.ports_from_1 == Some(true),
        };
        let path = |name: &str| match name {
            "-" => name.into(),
            _ => folder.join(name),
        };
        let kind = match (graphs.family, &graphs.file, &graphs.graph6) {
            (Some(family), None, None) => {
                SourceKind::Family(generators(family, graphs, &parameters)?)
            }
            (None, Some(name), None) if !is_graph6(&path(name), reading.format) => {
                SourceKind::File(name.clone(), path(name))
            }
            (None, Some(name), None) | (None, None, Some(name)) => SourceKind::Graph6(path(name)),
            _ => return Err(Error::input("give exactly one of family, file and graph6")),
        };
        let has_family_keys = graphs.sizes.is_some() || parameters != Parameters::default();
        let misfit = match kind {
            SourceKind::Family(_) if reading != Reading::default() => {
                Some("a format and repairs are for a file, not for a family")
            }
            SourceKind::File(..) | SourceKind::Graph6(_) if has_family_keys => Some(
                "sizes and parameters belong to a family; a file takes only ports, a format and \
                 repairs",
            ),
            SourceKind::Graph6(_) if !matches!(reading.format, None | Some(Format::Graph6)) => {
                Some("format: a pipe or a stream holds only graph6 and sparse6; name a file")
            }
            _ => None,
        };
        if let Some(cause) = misfit {
            return Err(Error::input(cause));
        }
        let ports = match &graphs.ports {
            Some(entries) => entries.read("ports", read_ports)?,
            None => vec![PortChoice::One(Labeling::Given)],
        };
        Ok(Self {
            kind,
            reading,
            ports,
        })
    }

    pub(super) fn is_standard_input(&self) -> bool {
        matches!(&self.kind, SourceKind::Graph6(path) if path == Path::new("-"))
    }
}

fn is_graph6(path: &Path, named: Option<Format>) -> bool {
    const SNIFFED_BYTES: u64 = 4096;
    let by_content = || {
        let mut head = Vec::new();
        let file = open(path).ok()?;
        file.take(SNIFFED_BYTES).read_to_end(&mut head).ok()?;
        Format::of_text(&decode(&head).ok()?).ok()
    };
    is_pipe(path) || named.or(Format::of_path(path)).or_else(by_content) == Some(Format::Graph6)
}

fn generators(family: Family, graphs: &Graphs, parameters: &Parameters) -> Result<Vec<Generator>> {
    let generator = |size| Generator::new(family, size, parameters.clone());
    let Some(entries) = &graphs.sizes else {
        return Ok(vec![generator(None)?]);
    };
    let sizes = entries.read("sizes", read_sizes)?.concat();
    sizes.into_iter().map(Some).map(generator).collect()
}

fn read_sizes(entry: &Sizes) -> Result<Vec<Size>> {
    Ok(match entry {
        Sizes::Number(size) => vec![Size::One(*size)],
        Sizes::Text(text) if text.contains('-') => {
            parse_range(text)?.into_iter().map(Size::One).collect()
        }
        Sizes::Text(text) => vec![text.parse()?],
    })
}

fn read_ports(entry: &SpecPorts) -> Result<PortChoice> {
    match entry {
        SpecPorts::Number(number) => Ok(PortChoice::One(Labeling::Numbered(*number))),
        SpecPorts::Name(name) if name == "all" => Ok(PortChoice::All),
        SpecPorts::Name(name) => name.parse().map(PortChoice::One).map_err(|_| {
            let known: Vec<&str> = Labeling::names().chain(["all"]).collect();
            Error::input(unknown("ports", name, &known))
        }),
    }
}

/// So much of a stream is read ahead. For a pipe, this is all that the batch's fingerprint can
/// cover.
const HEAD_GRAPHS: usize = 1000;
const HEAD_BYTES: usize = 1 << 20;

/// Each row holds its line twice, and must itself be short enough to be read again.
const MAX_GRAPH_BYTES: u64 = 32 << 20;

pub(super) struct Graph6Stream {
    path: PathBuf,
    lines: Graph6Lines<BufReader<Box<dyn Read>>>,
    /// The graphs that were read ahead, each with the number of its line.
    pub(super) head: VecDeque<(u64, String)>,
}

impl Graph6Stream {
    /// Opens a stream that has at least one graph. A few faulty lines are left to become rows with
    /// a cause, but a stream that is mostly something else is refused.
    pub(super) fn open(path: &Path) -> Result<Self> {
        let limits = Limits {
            max_bytes: MAX_GRAPH_BYTES,
            ..Limits::default()
        };
        let mut stream = Self {
            path: path.into(),
            lines: Graph6Lines::new(BufReader::with_capacity(BUFFER_BYTES, open(path)?), limits),
            head: VecDeque::new(),
        };
        let mut bytes = 0;
        let mut faulty = Vec::new();
        while stream.head.len() < HEAD_GRAPHS && bytes < HEAD_BYTES {
            let Some((line, text)) = stream.read()? else {
                break;
            };
            if !looks_like_graph6(&text) {
                faulty.push(format!("line {line}: {}", excerpt(&text)));
            }
            bytes += text.len();
            stream.head.push_back((line, text));
        }
        let cause = if stream.head.is_empty() {
            "there is no graph; expected lines of graph6 or sparse6".into()
        } else if 2 * faulty.len() > stream.head.len() {
            format!("{} is not graph6 or sparse6", faulty[0])
        } else {
            return Ok(stream);
        };
        Err(Error::input(cause).at(file_name(path)))
    }

    pub(super) fn next(&mut self) -> Result<Option<(u64, String)>> {
        match self.head.pop_front() {
            Some(graph) => Ok(Some(graph)),
            None => self.read(),
        }
    }

    fn read(&mut self) -> Result<Option<(u64, String)>> {
        let error = match self.lines.next() {
            None => return Ok(None),
            Some(Ok((line, text))) => {
                return Ok(Some((line, String::from_utf8_lossy(&text).into())));
            }
            Some(Err(error)) if error.kind() == ErrorKind::Limit => Error::limit(format!(
                "a line past the limit of {} MiB; `anelect convert` it to a file",
                MAX_GRAPH_BYTES >> 20
            )),
            Some(Err(error)) => error,
        };
        Err(error.at(file_name(&self.path)))
    }
}

/// Whether `path` can be read only once.
pub(super) fn is_pipe(path: &Path) -> bool {
    let is_special = |file: Metadata| !file.is_file() && !file.is_dir();
    path == Path::new("-") || path.metadata().is_ok_and(is_special)
}

fn looks_like_graph6(text: &str) -> bool {
    let payload = text.strip_prefix(':').unwrap_or(text);
    payload.bytes().all(|byte| (b'?'..=b'~').contains(&byte))
}
