//! From bytes to text.

use std::borrow::Cow;

use encoding_rs::{DecoderResult, Encoding, UTF_8, UTF_16BE, UTF_16LE};

use super::lines::line_at;
use crate::config::excerpt;
use crate::{Error, Result};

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
    let mark = Encoding::for_bom(bytes).map_or(0, |(_, length)| length);
    let bytes = &bytes[mark..];
    let text = if encoding == UTF_8 {
        // A tool that adds a mark without looking leaves two.
        let text =
            str::from_utf8(bytes).map_err(|error| not_utf8(bytes, error.valid_up_to(), advice))?;
        Cow::Borrowed(text.trim_start_matches('\u{feff}'))
    } else {
        Cow::Owned(transcode(bytes, encoding)?)
    };
    match memchr::memchr(0, text.as_bytes()) {
        Some(nul) => {
            Err(Error::input("a NUL byte; this is not a text file").at(line_at(&*text, nul)))
        }
        None => Ok(text),
    }
}

fn refuse_binary(bytes: &[u8]) -> Result<()> {
    let cause = match bytes {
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
    let units = || bytes.chunks_exact(2).take(512);
    let little = units().filter(|unit| unit[0] != 0 && unit[1] == 0).count();
    let big = units().filter(|unit| unit[0] == 0 && unit[1] != 0).count();
    (4 * little.max(big) > units().count()).then_some(if little > big {
        UTF_16LE
    } else {
        UTF_16BE
    })
}

/// The encoding in an XML declaration. One that is legible as ASCII cannot truly be UTF-16.
fn declared(bytes: &[u8]) -> Option<&'static Encoding> {
    let declaration = bytes
        .strip_prefix(b"<?xml")?
        .split(|&byte| byte == b'>')
        .next()?;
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
        text.try_reserve_exact(bytes.len() / 2 + 64).map_err(|_| {
            Error::limit("the decoded text does not fit in memory; save the file as UTF-8")
        })?;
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
