//! Reads a file: decodes it, picks its reader, and assembles what that finds.

use std::ffi::OsStr;
use std::path::Path;

use encoding_rs::UTF_8;

use super::assemble::assemble;
use super::draft::{Draft, ReaderSettings};
use super::format::Format;
use super::graph_file::GraphFile;
use super::options::ReadOptions;
use super::readers::dot;
use super::text::{decode, decode_as, file_name, marked_encoding, read_bytes};
use crate::{Configuration, Error, ErrorKind, Result};

/// The configuration in a JSON text.
///
/// ```
/// let json = br#"{"edges": [["a", 0, "b", 0]], "agents": ["b"]}"#;
/// let configuration = anelect::formats::read_json(json)?;
/// assert_eq!(configuration.agent_name(0).to_string(), "b");
/// # Ok::<(), anelect::Error>(())
/// ```
pub fn read_json(bytes: &[u8]) -> Result<Configuration> {
    let options = ReadOptions {
        format: Some(Format::Json),
        ..ReadOptions::default()
    };
    read(bytes, &options)?.into_configuration()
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
    read_with_ending(&bytes, ending, options).map_err(|mut error| {
        if error.kind() == ErrorKind::Input
            && let Some(named) = options.format
            && let Some(apparent) = apparent_format(path, &bytes)
            && apparent != named
            && !(apparent.is_table() && named.is_table())
        {
            error = Error::input(format!(
                "{error}; --format is for the input, which looks like {apparent}, and --to for \
                 the output of convert and draw"
            ));
        }
        error.at(file_name(path))
    })
}

fn apparent_format(path: &Path, bytes: &[u8]) -> Option<Format> {
    Format::of_path(path).or_else(|| Format::of_text(&decode(bytes).ok()?).ok())
}

fn read_with_ending(bytes: &[u8], ending: &str, options: &ReadOptions) -> Result<GraphFile> {
    if bytes.len() as u64 > options.limits.max_bytes {
        return Err(options.limits.too_many_bytes());
    }
    let encoding = marked_encoding(bytes, options.encoding.as_deref())?;
    let encoding = encoding
        .or_else(|| dot::declared_encoding(bytes))
        .unwrap_or(UTF_8);
    let advice = ", or name its encoding, as in --encoding windows-1252";
    let text = decode_as(bytes, encoding, advice)?;
    if text.trim().is_empty() {
        return Err(Error::input("the file is empty").at("line 1"));
    }
    if text.trim_start().starts_with("```") {
        return Err(Error::input("a Markdown fence; remove the lines with ```").at("line 1"));
    }
    let settings = options.settings(ending, encoding);
    let read_as = |format| read_draft(&text, format, settings, options);
    if let Some(format) = options.format {
        return assemble(read_as(format)?, options);
    }
    let by_ending = ending.parse().ok();
    let format = Format::of_file(&text, by_ending)?;
    let draft = match (read_as(format), by_ending) {
        // What is like no format and no edge list either is a faulty file of the kind that its
        // ending says.
        (Err(error), Some(other))
            if format == Format::EdgeList
                && other != format
                && error.kind() == ErrorKind::Input =>
        {
            read_as(other)?
        }
        (result, _) => result?,
    };
    assemble(draft, options)
}

fn read_draft<'a>(
    text: &'a str,
    format: Format,
    settings: ReaderSettings<'a>,
    options: &ReadOptions,
) -> Result<Draft<'a>> {
    let entry = format.entry();
    for flag in options.table_flags() {
        if !entry.flags.contains(&flag) {
            let cause = format!("{flag} is for edge lists, and this file is {format}");
            return Err(Error::input(cause));
        }
    }
    if !entry.flags.contains(&"--graph") {
        let mut only_graph = Some(0);
        settings.choose_graph(text, |_| Ok(only_graph.take()))?;
    }
    let mut draft = Draft::new(text, settings);
    (entry.read)(&mut draft)?;
    Ok(draft)
}
