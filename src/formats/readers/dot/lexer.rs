//! DOT's tokens.

use std::borrow::Cow;
use std::fmt;

use crate::config::excerpt;
use crate::{Error, Result};

const KEYWORDS: [&str; 6] = ["strict", "graph", "digraph", "subgraph", "node", "edge"];

#[derive(Debug, Clone, PartialEq, Eq)]
pub(super) enum Token<'a> {
    /// A word, a number, a quoted string or an HTML string: DOT does not tell them apart.
    Id(Cow<'a, str>),
    /// A keyword in lower case, or punctuation.
    Symbol(&'a str),
    End,
}

impl fmt::Display for Token<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Id(id) => f.write_str(&excerpt(id)),
            Self::Symbol(symbol) => write!(f, "`{symbol}`"),
            Self::End => f.write_str("the end of the file, which is cut off"),
        }
    }
}

/// Tokens, with one in view. After an error, `offset` is where the bad token starts.
#[derive(Debug, Clone)]
pub(super) struct DotLexer<'a> {
    text: &'a str,
    at: usize,
    pub(super) token: Token<'a>,
    pub(super) offset: usize,
}

impl<'a> DotLexer<'a> {
    /// A lexer whose first [`Self::advance`] brings the token at `at` into view.
    pub(super) fn new(text: &'a str, at: usize) -> Self {
        Self {
            text,
            at,
            token: Token::End,
            offset: at,
        }
    }

    /// Moves on, and returns the token that was in view.
    pub(super) fn advance(&mut self) -> Result<Token<'a>> {
        self.skip_blanks()?;
        self.offset = self.at;
        let token = match self.rest() {
            [] => {
                self.offset = self.text.trim_end().len();
                Token::End
            }
            [b'-', b'-' | b'>', ..] => Token::Symbol(self.take(2)),
            [b'{' | b'}' | b'[' | b']' | b';' | b',' | b'=' | b':', ..] => {
                Token::Symbol(self.take(1))
            }
            [b'"', ..] => Token::Id(self.strings()?),
            [b'<', ..] => Token::Id(self.html()?.into()),
            [b'0'..=b'9' | b'-' | b'.', ..] => Token::Id(self.number()?.into()),
            [byte, ..] if is_letter(*byte) => self.word(),
            [byte, ..] => {
                let byte = byte.escape_ascii();
                return Err(Error::input(format!("unexpected character '{byte}'")));
            }
        };
        Ok(std::mem::replace(&mut self.token, token))
    }

    #[inline]
    pub(super) fn sees(&self, symbol: &str) -> bool {
        matches!(self.token, Token::Symbol(seen) if seen == symbol)
    }

    /// Moves past `symbol` if it is in view.
    #[inline]
    pub(super) fn eat(&mut self, symbol: &str) -> Result<bool> {
        if self.sees(symbol) {
            self.advance().map(|_| true)
        } else {
            Ok(false)
        }
    }

    pub(super) fn expect(&mut self, symbol: &str) -> Result<()> {
        if self.eat(symbol)? {
            Ok(())
        } else {
            Err(self.expected(&format!("`{symbol}`")))
        }
    }

    /// Moves past an id if one is in view.
    pub(super) fn eat_id(&mut self) -> Result<Option<Cow<'a, str>>> {
        if let Token::Id(_) = self.token
            && let Token::Id(id) = self.advance()?
        {
            return Ok(Some(id));
        }
        Ok(None)
    }

    pub(super) fn expect_id(&mut self, what: &str) -> Result<Cow<'a, str>> {
        self.eat_id()?.ok_or_else(|| self.expected(what))
    }

    pub(super) fn expected(&self, what: &str) -> Error {
        Error::input(format!("expected {what}, found {}", self.token))
    }

    fn skip_blanks(&mut self) -> Result<()> {
        loop {
            let rest = self.rest();
            self.at += match rest {
                [byte, ..] if byte.is_ascii_whitespace() => 1,
                // A no-break space.
                [0xc2, 0xa0, ..] => 2,
                [b'#', ..] | [b'/', b'/', ..] => {
                    memchr::memchr2(b'\n', b'\r', rest).unwrap_or(rest.len())
                }
                [b'/', b'*', body @ ..] => {
                    self.offset = self.at;
                    let length = memchr::memmem::find(body, b"*/");
                    length.ok_or_else(|| unclosed("a comment"))? + "/**/".len()
                }
                _ => return Ok(()),
            };
        }
    }

    fn word(&mut self) -> Token<'a> {
        let letters = self.rest().iter().take_while(|&&byte| is_letter(byte));
        let word = self.take(letters.count());
        match KEYWORDS.iter().find(|key| key.eq_ignore_ascii_case(word)) {
            Some(keyword) => Token::Symbol(keyword),
            None => Token::Id(word.into()),
        }
    }

    fn number(&mut self) -> Result<&'a str> {
        let goes_on = |&&byte: &&u8| is_letter(byte) || byte == b'.';
        let word = self.take(1 + self.rest()[1..].iter().take_while(goes_on).count());
        let digits = word.strip_prefix('-').unwrap_or(word);
        let (whole, fraction) = digits.split_once('.').unwrap_or((digits, ""));
        let are_digits = |part: &str| part.bytes().all(|byte| byte.is_ascii_digit());
        if whole.len() + fraction.len() > 0 && are_digits(whole) && are_digits(fraction) {
            return Ok(word);
        }
        // Graphviz would split 2a into two nodes, which nobody means.
        Err(Error::input(format!(
            "{} is neither a number nor a word; put it in quotes",
            excerpt(word)
        )))
    }

    /// Quoted strings joined by `+`.
    fn strings(&mut self) -> Result<Cow<'a, str>> {
        let offset = self.offset;
        let mut text = self.string()?;
        loop {
            self.skip_blanks()?;
            self.offset = offset;
            if self.rest().first() != Some(&b'+') {
                return Ok(text);
            }
            self.at += 1;
            self.skip_blanks()?;
            if self.rest().first() != Some(&b'"') {
                return Err(Error::input("expected a quoted string after `+`"));
            }
            text.to_mut().push_str(&self.string()?);
        }
    }

    /// Only a quote and a line end can be escaped. Two backslashes stay two, as in Graphviz.
    fn string(&mut self) -> Result<Cow<'a, str>> {
        self.at += 1;
        let mut text = Cow::Borrowed("");
        loop {
            let run = memchr::memchr2(b'"', b'\\', self.rest());
            text += self.take(run.ok_or_else(|| unclosed("a string"))?);
            let (length, meaning) = match self.rest() {
                [b'"', ..] => break,
                [_, b'"', ..] => (2, "\""),
                [_, b'\\', ..] => (2, "\\\\"),
                [_, b'\r', b'\n', ..] => (3, ""),
                [_, b'\n' | b'\r', ..] => (2, ""),
                _ => (1, "\\"),
            };
            self.at += length;
            text += meaning;
        }
        self.at += 1;
        Ok(text)
    }

    fn html(&mut self) -> Result<&'a str> {
        let mut depth = 0i64;
        for (index, byte) in self.rest().iter().enumerate() {
            match byte {
                b'<' => depth += 1,
                b'>' if depth == 1 => return Ok(&self.take(index + 1)[1..index]),
                b'>' => depth -= 1,
                _ => {}
            }
        }
        Err(unclosed("an HTML string"))
    }

    fn take(&mut self, length: usize) -> &'a str {
        self.at += length;
        &self.text[self.at - length..self.at]
    }

    fn rest(&self) -> &'a [u8] {
        &self.text.as_bytes()[self.at..]
    }
}

fn is_letter(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_' || !byte.is_ascii()
}

fn unclosed(what: &str) -> Error {
    Error::input(format!("{what} is never closed; the file may be cut off"))
}
