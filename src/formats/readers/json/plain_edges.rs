//! A shortcut for the edges of large generated files, which are lists of four small whole numbers.
//!
//! A general parser spends half of `check`'s time on them. This one explains nothing: whatever it
//! does not take, the general one reads again from the start.

/// Numbers of so many digits fit a port.
const MAX_DIGITS: usize = 9;

/// The text of a list of edges that has no string and no object in it.
#[derive(Clone, Copy)]
pub(super) struct PlainEdges<'a>(&'a [u8]);

impl<'a> PlainEdges<'a> {
    /// The list under the first key `edges` in `text`, and `text` with an empty list in its place.
    pub(super) fn cut_from(text: &'a str) -> Option<(Self, String)> {
        const KEY: &str = "\"edges\":";
        let start = text.find(KEY)? + KEY.len();
        let value = &text.as_bytes()[start..];
        let length = memchr::memrchr(b']', &value[..memchr::memchr2(b'"', b'}', value)?])? + 1;
        let mut edges = Self(&value[..length]);
        edges.expect(b'[')?;
        // The copy is worth making only if the edges are most of the file.
        (length > text.len() / 2).then(|| {
            (
                edges,
                [&text[..start], "[]", &text[start + length..]].concat(),
            )
        })
    }

    /// Hands each edge to `take`. `None` if that fails, or the list has anything else in it.
    pub(super) fn each(mut self, mut take: impl FnMut([u32; 4]) -> Option<()>) -> Option<()> {
        loop {
            let mut edge = [0; 4];
            self.expect(b'[')?;
            for (item, end) in edge.iter_mut().zip(*b",,,]") {
                *item = self.number()?;
                self.expect(end)?;
            }
            take(edge)?;
            if self.expect(b',').is_none() {
                return (self.0 == b"]").then_some(());
            }
        }
    }

    #[inline]
    fn skip_space(&mut self) {
        while let [b' ' | b'\n' | b'\r' | b'\t', rest @ ..] = self.0 {
            self.0 = rest;
        }
    }

    #[inline]
    fn expect(&mut self, byte: u8) -> Option<()> {
        self.skip_space();
        self.0 = self.0.strip_prefix(&[byte])?;
        Some(())
    }

    #[inline]
    fn number(&mut self) -> Option<u32> {
        self.skip_space();
        let (start, mut number) = (self.0, 0u32);
        while let [digit @ b'0'..=b'9', rest @ ..] = self.0 {
            number = number
                .wrapping_mul(10)
                .wrapping_add(u32::from(digit - b'0'));
            self.0 = rest;
        }
        let digits = start.len() - self.0.len();
        (digits == 1 || (2..=MAX_DIGITS).contains(&digits) && start[0] != b'0').then_some(number)
    }
}
