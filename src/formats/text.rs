//! From a file or standard input to bytes, and from bytes to text.

use std::borrow::Cow;
use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use encoding_rs::{DecoderResult, Encoding, UTF_8, UTF_16BE, UTF_16LE};

use super::limits::Limits;
use super::lines::line_at;
use crate::config::excerpt;
use crate::{Error, NodeName, Result};

/// The first read of a stream, whose size is unknown, asks for so many bytes.
const MIN_READ: u64 = 1 << 16;

/// Enough room for any character, so that decoding always gets on.
const MIN_DECODING_STEP: usize = 64;

/// So many pairs of bytes show whether a text without a byte-order mark is UTF-16.
const UTF16_SAMPLE: usize = 512;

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
    let mut step = size.saturating_add(1).max(MIN_READ);
    loop {
        // Never more than the limit leaves, where doubling would reserve twice the limit.
        step = step.min(source.limit());
        let room = usize::try_from(step).unwrap_or(usize::MAX);
        if bytes.try_reserve_exact(room).is_err() {
            let cause = "the input does not fit in memory; use a larger machine";
            return Err(Error::limit(cause).at(file_name(path)));
        }
        let mut part = source.by_ref().take(step);
        let got = part.read_to_end(&mut bytes).map_err(failed)?;
        if source.limit() == 0 {
            return Err(too_large());
        } else if (got as u64) < step {
            return Ok(bytes);
        }
        step = bytes.len() as u64;
    }
}

/// The text of a file in UTF-8 or UTF-16, with or without a byte-order mark.
pub(crate) fn decode(bytes: &[u8]) -> Result<Cow<'_, str>> {
    decode_as(bytes, marked_encoding(bytes, None)?.unwrap_or(UTF_8), "")
}

/// The encoding of a byte-order mark, or else the one `named`, or else the one that the bytes show
/// or declare.
pub(super) fn marked_encoding(
    bytes: &[u8],
    named: Option<&str>,
) -> Result<Option<&'static Encoding>> {
    refuse_binary(bytes)?;
    let named = named.map(encoding_named).transpose()?;
    let marked = Encoding::for_bom(bytes).map(|(encoding, _)| encoding);
    Ok(marked
        .or(named)
        .or_else(|| unmarked_utf16(bytes))
        .or_else(|| declared(bytes)))
}

/// The text of a file in `encoding`. `advice` ends the error for one that should be UTF-8 and is
/// not.
pub(super) fn decode_as<'a>(
    bytes: &'a [u8],
    encoding: &'static Encoding,
    advice: &str,
) -> Result<Cow<'a, str>> {
    let mark_length = Encoding::for_bom(bytes).map_or(0, |(_, length)| length);
    let bytes = &bytes[mark_length..];
    let text = if encoding == UTF_8 {
        // A tool that adds a mark without looking leaves two.
        let text =
            str::from_utf8(bytes).map_err(|error| not_utf8(bytes, error.valid_up_to(), advice))?;
        Cow::Borrowed(text.trim_start_matches('\u{feff}'))
    } else {
        Cow::Owned(transcode(bytes, encoding)?)
    };
    if let Some(nul) = memchr::memchr(0, text.as_bytes()) {
        return Err(Error::input("a NUL byte; this is not a text file").at(line_at(&*text, nul)));
    }
    Ok(text)
}

fn refuse_binary(bytes: &[u8]) -> Result<()> {
    let cause = match bytes {
        // gzip, xz and zstd.
        [0x1f, 0x8b, ..] | [0xfd, b'7', b'z', b'X', b'Z', ..] | [0x28, 0xb5, 0x2f, 0xfd, ..] => {
            "the file is compressed; unpack it, or pipe it in with - as the file"
        }
        [b'P', b'K', 3, 4, ..] => {
            "the file is a zip archive or a workbook; unpack it, or save it as CSV"
        }
        [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] => {
            "the file is in UTF-32; save it as UTF-8"
        }
        _ => return Ok(()),
    };
    Err(Error::input(cause))
}

fn encoding_named(name: &str) -> Result<&'static Encoding> {
    Encoding::for_label_no_replacement(name.as_bytes()).ok_or_else(|| {
        Error::input(format!(
            "unknown encoding {}; try utf-8, windows-1252 or shift_jis",
            excerpt(name)
        ))
    })
}

/// Text has no NUL, but every ASCII character in UTF-16 has one: second if little-endian, else
/// first.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let units = || bytes.chunks_exact(2).take(UTF16_SAMPLE);
    let little = units().filter(|unit| unit[0] != 0 && unit[1] == 0).count();
    let big = units().filter(|unit| unit[0] == 0 && unit[1] != 0).count();
    let is_a_quarter_ascii = 4 * little.max(big) > units().count();
    let encoding = if little > big { UTF_16LE } else { UTF_16BE };
    is_a_quarter_ascii.then_some(encoding)
}

/// The encoding in an XML declaration. One that is legible as ASCII cannot truly be UTF-16.
fn declared(bytes: &[u8]) -> Option<&'static Encoding> {
    let opened = bytes.strip_prefix(b"<?xml")?;
    let declaration = opened.split(|&byte| byte == b'>').next()?;
    let rest = &declaration[memchr::memmem::find(declaration, b"encoding")?..];
    let label = rest.split(|byte| b"\"'".contains(byte)).nth(1)?;
    Encoding::for_label_no_replacement(label).filter(|encoding| encoding.is_ascii_compatible())
}

fn transcode(mut bytes: &[u8], encoding: &'static Encoding) -> Result<String> {
    let mut decoder = encoding.new_decoder_without_bom_handling();
    let mut text = String::new();
    loop {
        // Growing by steps keeps to what the text needs; the decoder's own bound is three times
        // that.
        let step = bytes.len() / 2 + MIN_DECODING_STEP;
        if text.try_reserve_exact(step).is_err() {
            let cause = "the decoded text does not fit in memory; save the file as UTF-8";
            return Err(Error::limit(cause));
        }
        let (result, read) = decoder.decode_to_string_without_replacement(bytes, &mut text, true);
        bytes = &bytes[read..];
        match result {
            DecoderResult::InputEmpty => return Ok(text),
            DecoderResult::OutputFull => {}
            DecoderResult::Malformed(..) => {
                let cause = format!("the text is not valid {}, or is cut off", encoding.name());
                return Err(Error::input(cause).at(line_at(&text, text.len())));
            }
        }
    }
}

fn not_utf8(bytes: &[u8], offset: usize, advice: &str) -> Error {
    let cause = format!(
        "byte 0x{:02X} is not UTF-8; save the file as UTF-8{advice}",
        bytes[offset]
    );
    Error::input(cause).at(line_at(bytes, offset))
}
