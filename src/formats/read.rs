//! The readers' front door.

use std::ffi::OsStr;
use std::path::Path;

use encoding_rs::UTF_8;

use super::assemble::assemble;
use super::draft::{Draft, Settings};
use super::format::Format;
use super::graph_file::GraphFile;
use super::options::ReadOptions;
use super::readers::dot;
use super::source::{file_name, read_bytes};
use super::text::{decode, decode_as, marked_encoding};
use crate::{Configuration, Error, ErrorKind, Result};

/// The configuration in a JSON text.
///
/// ```
/// let configuration = anelect::formats::read_json(br#"{"edges": [["a", 0, "b", 0]], "agents": ["b"]}"#)?;
/// assert_eq!(configuration.agent_name(0).to_string(), "b");
/// # Ok::<(), anelect::Error>(())
/// ```
pub fn read_json(bytes: &[u8]) -> Result<Configuration> {
    read(
        bytes,
        &ReadOptions {
            format: Some(Format::Json),
            ..ReadOptions::default()
        },
    )?
    .into_configuration()
}

/// The graph in `bytes`.
pub fn read(bytes: &[u8], options: &ReadOptions) -> Result<GraphFile> {
    read_with_ending(bytes, "", options)
}

/// The graph in the file at `path`; `-` is standard input. Errors start with the file's name.
pub fn read_file(path: impl AsRef<Path>, options: &ReadOptions) -> Result<GraphFile> {
    let path = path.as_ref();
    let ending = path.extension().and_then(OsStr::to_str).unwrap_or("");
    let bytes = read_bytes(path, options.limits)?;
    read_with_ending(&bytes, ending, options).map_err(|error| {
        let forced = options.format.filter(|_| error.kind() == ErrorKind::Input);
        let apparent = || Format::of_path(path).or_else(|| Format::of_text(&decode(&bytes).ok()?).ok());
        // Tables look alike, which is why one has to be named.
        let is_table = |format| matches!(format, Format::EdgeList | Format::AdjacencyList | Format::Matrix | Format::MatrixMarket);
        let is_other = |forced, apparent| apparent != forced && !(is_table(forced) && is_table(apparent));
        let advice = forced.and_then(|forced| apparent().filter(|&apparent| is_other(forced, apparent))).map(|apparent| {
            format!("; --format is for the input, which looks like {apparent}, and --to for the output of convert and draw")
        });
        Error::new(error.kind(), format!("{error}{}", advice.unwrap_or_default())).at(file_name(path))
    })
}

fn read_with_ending(bytes: &[u8], ending: &str, options: &ReadOptions) -> Result<GraphFile> {
    if bytes.len() as u64 > options.limits.max_bytes {
        return Err(options.limits.too_many_bytes());
    }
    let encoding = marked_encoding(bytes, options.encoding.as_deref())?;
    let encoding = encoding
        .or_else(|| dot::declared_encoding(bytes))
        .unwrap_or(UTF_8);
    let text = decode_as(
        bytes,
        encoding,
        ", or name its encoding, as in --encoding windows-1252",
    )?;
    if text.trim().is_empty() {
        return Err(Error::input("the file is empty").at("line 1"));
    }
    if text.trim_start().starts_with("```") {
        return Err(Error::input("a Markdown fence; remove the lines with ```").at("line 1"));
    }
    let (by_ending, settings) = (ending.parse().ok(), options.settings(ending, encoding));
    let format = options
        .format
        .map_or_else(|| Format::of_file(&text, by_ending), Ok)?;
    let draft = draft(&text, format, settings, options).or_else(|error| match by_ending {
        // What is like no format and no edge list either is a faulty file of the kind that its
        // ending says.
        Some(other)
            if options.format.is_none()
                && format == Format::EdgeList
                && other != format
                && error.kind() == ErrorKind::Input =>
        {
            draft(&text, other, settings, options)
        }
        _ => Err(error),
    })?;
    assemble(draft, options)
}

fn draft<'a>(
    text: &'a str,
    format: Format,
    settings: Settings<'a>,
    options: &ReadOptions,
) -> Result<Draft<'a>> {
    let entry = format.entry();
    if let Some(flag) = options
        .table_flags()
        .find(|flag| !entry.flags.contains(flag))
    {
        return Err(Error::input(format!(
            "{flag} is for edge lists, and this file is {format}"
        )));
    }
    if !entry.flags.contains(&"--graph") {
        settings.choose_graph(std::iter::once(Ok((0, ()))), text)?;
    }
    let mut draft = Draft::new(text, settings);
    (entry.read)(&mut draft)?;
    Ok(draft)
}
