//! A stream of graph6 or sparse6 lines, in constant memory.

use std::io::{BufRead, Read};

use encoding_rs::{Encoding, UTF_8};

use super::graph6::payload;
use crate::formats::limits::Limits;
use crate::{Error, Result};

/// The graphs of a stream such as `geng`'s, each as its line number and its text for
/// [`read_graph6`](super::graph6::read_graph6).
///
/// Headers, blank lines and comments are left out. The size limit holds for each line, and an error
/// ends the stream.
#[derive(Debug)]
pub(crate) struct Graph6Lines<R> {
    source: Option<R>,
    limits: Limits,
    line: Vec<u8>,
    number: u64,
    utf16: bool,
}

impl<R: BufRead> Graph6Lines<R> {
    /// The lines of `source`, which is in ASCII, UTF-8 or UTF-16.
    pub(crate) fn new(source: R, limits: Limits) -> Self {
        Self {
            source: Some(source),
            limits,
            line: Vec::new(),
            number: 0,
            utf16: false,
        }
    }

    /// Reads the next line into `self.line`; false at the end.
    fn advance(&mut self) -> Result<bool> {
        let Some(source) = &mut self.source else {
            return Ok(false);
        };
        self.line.clear();
        self.number += 1;
        let limit = self.limits.max_bytes;
        // In two parts, so that the buffer does not double for the one byte past the limit.
        let failed = |error| Error::io("cannot read", error);
        let length = source
            .take(limit)
            .read_until(b'\n', &mut self.line)
            .map_err(failed)?;
        if length as u64 == limit
            && !self.line.ends_with(b"\n")
            && !source.fill_buf().map_err(failed)?.is_empty()
        {
            return Err(self.limits.too_many_bytes());
        }
        if self.number == 1 {
            if let Some((encoding, length)) = Encoding::for_bom(&self.line) {
                self.line.drain(..length);
                self.utf16 = encoding != UTF_8;
            }
            // Without a mark, UTF-16 shows in the zero that is one half of the first character.
            self.utf16 |= self.line.iter().take(2).filter(|&&byte| byte == 0).count() == 1;
        }
        if self.utf16 {
            // The formats are ASCII, so UTF-16 only adds a zero to each byte.
            self.line.retain(|&byte| byte != 0);
        }
        Ok(length > 0)
    }
}

impl<R: BufRead> Iterator for Graph6Lines<R> {
    type Item = Result<(u64, Vec<u8>)>;

    fn next(&mut self) -> Option<Self::Item> {
        loop {
            match self.advance() {
                Ok(false) => return None,
                Ok(true) if payload(&self.line).is_empty() => {}
                Ok(true) => return Some(Ok((self.number, payload(&self.line).to_vec()))),
                Err(error) => {
                    self.source = None;
                    return Some(Err(error.at(format_args!("line {}", self.number))));
                }
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_stream_gives_each_graph_with_its_line() {
        let text = "\u{feff}>>graph6<<Bg\r\n\r\n# a triangle\r\n>Z 2 graphs generated\r\nBw";
        let utf16 = |bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect();
        for bytes in [
            text.as_bytes().to_vec(),
            utf16(u16::to_le_bytes),
            utf16(u16::to_be_bytes),
        ] {
            let lines: Vec<_> = Graph6Lines::new(&bytes[..], Limits::default())
                .map(Result::unwrap)
                .collect();
            assert_eq!(lines, [(1, b"Bg".to_vec()), (5, b"Bw".to_vec())]);
        }
    }

    #[test]
    fn an_endless_line_ends_a_stream() {
        let limits = Limits {
            max_bytes: 1000,
            ..Limits::default()
        };
        let mut lines = Graph6Lines::new(std::io::BufReader::new(std::io::repeat(b'?')), limits);
        let error = lines.next().unwrap().unwrap_err();
        assert_eq!(error.kind(), crate::ErrorKind::Limit);
        assert!(
            ["line 1", "1000 bytes"]
                .iter()
                .all(|words| error.to_string().contains(words)),
            "{error}"
        );
        assert!(lines.next().is_none());
    }
}
