//! The readers' front door.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use super::assemble::assemble;
use super::draft::Draft;
use super::format::Format;
use super::graph_file::GraphFile;
use super::limits::Limits;
use super::options::ReadOptions;
use super::readers::{dot, edge_list, graph6, graphml, json};
use super::text::{decode, decode_as};
use crate::{Configuration, Error, ErrorKind, NodeName, Result};

/// The configuration in a JSON text.
///
/// ```
/// let configuration = anelect::formats::read_json(br#"{"edges": [["a", 0, "b", 0]], "agents": ["b"]}"#)?;
/// assert_eq!(configuration.agent_name(0).to_string(), "b");
/// # Ok::<(), anelect::Error>(())
/// ```
pub fn read_json(bytes: &[u8]) -> Result<Configuration> {
    read_as(bytes, Some(Format::Json), &ReadOptions::default())?.into_configuration()
}

/// The graph in `bytes`.
pub fn read(bytes: &[u8], options: &ReadOptions) -> Result<GraphFile> {
    read_as(bytes, options.format, options)
}

/// The graph in the file at `path`; `-` is standard input. Errors start with the file's name.
pub fn read_file(path: impl AsRef<Path>, options: &ReadOptions) -> Result<GraphFile> {
    let path = path.as_ref();
    let format = options.format.or_else(|| Format::of_path(path));
    let bytes = read_bytes(path, options.limits)?;
    read_as(&bytes, format, options).map_err(|error| {
        let forced = options.format.filter(|_| error.kind() == ErrorKind::Input);
        let apparent = || Format::of_path(path).or_else(|| Format::of_text(&decode(&bytes).ok()?).ok());
        let advice = forced.and_then(|forced| apparent().filter(|&apparent| apparent != forced)).map(|apparent| {
            format!("; --format is for the input, which looks like {apparent}, and --to for the output of convert and draw")
        });
        Error::new(error.kind(), format!("{error}{}", advice.unwrap_or_default())).at(file_name(path))
    })
}

fn read_as(bytes: &[u8], format: Option<Format>, options: &ReadOptions) -> Result<GraphFile> {
    if bytes.len() as u64 > options.limits.max_bytes {
        return Err(options.limits.too_many_bytes());
    }
    let advice = ", or name its encoding, as in --encoding windows-1252";
    let text = decode_as(bytes, options.encoding.as_deref(), advice)?;
    if text.trim().is_empty() {
        return Err(Error::input("the file is empty").at("line 1"));
    }
    if text.trim_start().starts_with("```") {
        return Err(Error::input("a Markdown fence; remove the lines with ```").at("line 1"));
    }
    let format = format.map_or_else(|| Format::of_text(&text), Ok)?;
    if format != Format::EdgeList && (options.header.is_some() || options.columns.is_some()) {
        return Err(Error::input(format!(
            "--header and --columns are for edge lists, and this file is {format}"
        )));
    }
    if matches!(format, Format::Json | Format::EdgeList) {
        options.settings().choose_graph(std::iter::once(Ok((0, ()))), &text)?;
    }
    let mut draft = Draft::new(&text, options.settings());
    match format {
        Format::Json => json::read(&mut draft),
        Format::Graph6 => graph6::read(&mut draft),
        Format::EdgeList => edge_list::read(&mut draft),
        Format::GraphMl => graphml::read(&mut draft),
        Format::Dot => dot::read(&mut draft),
    }?;
    assemble(draft, options)
}

/// What messages call the file at `path`.
pub fn file_name(path: &Path) -> String {
    if path == Path::new("-") {
        return "standard input".to_owned();
    }
    NodeName::from(&*path.to_string_lossy()).printable()
}

/// All of a file, or of standard input for `-`, unless it is larger than the limit.
pub(crate) fn read_bytes(path: &Path, limits: Limits) -> Result<Vec<u8>> {
    let failed = |error| Error::io(format_args!("cannot read {}", file_name(path)), error);
    let too_large = || limits.too_many_bytes().at(file_name(path));
    let (source, size): (Box<dyn Read>, u64) = if path == Path::new("-") {
        (Box::new(io::stdin().lock()), 0)
    } else {
        let file = File::open(path).map_err(failed)?;
        let size = file.metadata().map_err(failed)?.len();
        (Box::new(file), size)
    };
    if size > limits.max_bytes {
        return Err(too_large());
    }
    let mut source = source.take(limits.max_bytes.saturating_add(1));
    let mut bytes = Vec::new();
    let mut step = size.saturating_add(1).max(1 << 16);
    loop {
        // Never more than the limit leaves, where doubling would reserve twice the limit.
        step = step.min(source.limit());
        bytes.try_reserve_exact(usize::try_from(step).unwrap_or(usize::MAX)).map_err(|_| {
            Error::limit("the input does not fit in memory; use a larger machine").at(file_name(path))
        })?;
        let got = source.by_ref().take(step).read_to_end(&mut bytes).map_err(failed)?;
        if source.limit() == 0 {
            return Err(too_large());
        } else if (got as u64) < step {
            return Ok(bytes);
        }
        step = bytes.len() as u64;
    }
}
