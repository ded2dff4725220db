//! A spec's sources of graphs, after validation.

use std::io::Read;
use std::path::{Path, PathBuf};

use super::settings::each;
use super::spec::{self, Graphs, Sizes};
use super::stream::is_pipe;
use crate::eligibility::range;
use crate::experiment::lines::open;
use crate::experiment::words::unknown;
use crate::experiment::{Family, Generator, Labeling, Parameters, Reading, Size};
use crate::formats::{Format, decode};
use crate::{Error, Result};

/// One entry of a source's `ports`.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Ports {
    One(Labeling),
    All,
}

#[derive(Debug)]
pub(super) struct Source {
    pub(super) kind: Kind,
    pub(super) reading: Reading,
    pub(super) ports: Vec<Ports>,
}

#[derive(Debug)]
pub(super) enum Kind {
    Family(Vec<Generator>),
    /// Rows name the file as it is `written`, so that they do not depend on the working folder.
    File {
        written: String,
        path: PathBuf,
    },
    Graph6(PathBuf),
}

impl Source {
    pub(super) fn new(graphs: &Graphs, folder: &Path) -> Result<Self> {
        let mut parameters = Parameters::default();
        (parameters.edges, parameters.degree, parameters.arity) =
            (graphs.edges, graphs.degree, graphs.arity);
        (parameters.jumps, parameters.quotient) = (
            graphs.jumps.as_ref().map(|jumps| jumps.0.clone()),
            graphs.quotient.clone(),
        );
        (parameters.rounds, parameters.fibre) = (graphs.rounds, graphs.fibre == Some(true));
        let resolve = |path: &str| {
            if path == "-" {
                path.into()
            } else {
                folder.join(path)
            }
        };
        let format = graphs.format.as_deref().map(str::parse).transpose()?;
        let (simplify, largest_component) = (
            graphs.simplify == Some(true),
            graphs.largest_component == Some(true),
        );
        let reading = Reading {
            format,
            simplify,
            largest_component,
        };
        let kind = match (graphs.family, &graphs.file, &graphs.graph6) {
            (Some(family), None, None) => Kind::Family(generators(family, graphs, &parameters)?),
            (None, Some(file), None) if !is_graph6(&resolve(file), format) => Kind::File {
                written: file.clone(),
                path: resolve(file),
            },
            (None, Some(file), None) | (None, None, Some(file)) => Kind::Graph6(resolve(file)),
            _ => return Err(Error::input("give exactly one of family, file and graph6")),
        };
        if graphs.family.is_none()
            && (graphs.sizes.is_some() || parameters != Parameters::default())
        {
            return Err(Error::input(
                "sizes and parameters belong to a family; a file takes only ports, a format and \
                 repairs",
            ));
        } else if graphs.family.is_some() && reading != Reading::default() {
            return Err(Error::input(
                "format, simplify and largest_component are for a file, not for a family",
            ));
        } else if matches!(kind, Kind::Graph6(_))
            && format.is_some_and(|format| format != Format::Graph6)
        {
            return Err(Error::input(
                "format: a pipe or a stream holds only graph6 and sparse6; name a file",
            ));
        }
        let ports = match &graphs.ports {
            Some(entries) => each("ports", &entries.0, ports)?,
            None => vec![Ports::One(Labeling::Given)],
        };
        Ok(Self {
            kind,
            reading,
            ports,
        })
    }

    pub(super) fn is_standard_input(&self) -> bool {
        matches!(&self.kind, Kind::Graph6(path) if path == Path::new("-"))
    }
}

fn is_graph6(path: &Path, named: Option<Format>) -> bool {
    const HEAD_BYTES: u64 = 4096;
    let by_content = || {
        let mut head = Vec::new();
        open(path)
            .ok()?
            .take(HEAD_BYTES)
            .read_to_end(&mut head)
            .ok()?;
        Format::of_text(&decode(&head).ok()?).ok()
    };
    is_pipe(path)
        || named.or_else(|| Format::of_path(path)).or_else(by_content) == Some(Format::Graph6)
}

fn generators(family: Family, graphs: &Graphs, parameters: &Parameters) -> Result<Vec<Generator>> {
    let sizes: Vec<Option<Size>> = match &graphs.sizes {
        Some(entries) => each("sizes", &entries.0, sizes)?
            .concat()
            .into_iter()
            .map(Some)
            .collect(),
        None => vec![None],
    };
    sizes
        .into_iter()
        .map(|size| Generator::new(family, size, parameters.clone()))
        .collect()
}

fn sizes(entry: &Sizes) -> Result<Vec<Size>> {
    Ok(match entry {
        Sizes::Number(size) => vec![Size::One(*size)],
        Sizes::Text(text) if text.contains('-') => {
            range(text)?.into_iter().map(Size::One).collect()
        }
        Sizes::Text(text) => vec![text.parse()?],
    })
}

fn ports(entry: &spec::Ports) -> Result<Ports> {
    match entry {
        spec::Ports::Number(number) => Ok(Ports::One(Labeling::Numbered(*number))),
        spec::Ports::Name(name) if name == "all" => Ok(Ports::All),
        spec::Ports::Name(name) => name
            .parse()
            .map(Ports::One)
            .map_err(|_| unknown("ports", name, Labeling::names().chain(["all"]))),
    }
}
