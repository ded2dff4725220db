//! A spec's sources of graphs, after validation.

use std::io::Read;
use std::path::{Path, PathBuf};

use super::spec::{Graphs, Sizes, SpecPorts};
use super::stream::is_pipe;
use crate::eligibility::range;
use crate::experiment::lines::open;
use crate::experiment::{Family, Generator, Labeling, Parameters, Reading, Size};
use crate::formats::{Format, decode};
use crate::wording::unknown;
use crate::{Error, Result};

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
    const HEAD_BYTES: u64 = 4096;
    let by_content = || {
        let mut head = Vec::new();
        let file = open(path).ok()?;
        file.take(HEAD_BYTES).read_to_end(&mut head).ok()?;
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
            range(text)?.into_iter().map(Size::One).collect()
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
