//! Graphviz's DOT.

mod edges;
mod lexer;
mod parser;
mod subgraphs;

use encoding_rs::{Encoding, WINDOWS_1252};

use lexer::{DotLexer, Token};

use crate::config::excerpt;
use crate::formats::draft::{Draft, Repeats};
use crate::formats::lines::line_at;
use crate::{Error, Result};

pub(crate) fn read(draft: &mut Draft) -> Result<()> {
    let text = draft.text;
    let settings = draft.settings;
    let located = |error: Error, lexer: &DotLexer| error.at(line_at(text, lexer.offset));
    let mut lexer = DotLexer::new(text, 0);
    lexer.advance().map_err(|error| located(error, &lexer))?;
    settings.choose_graph(text, |is_wanted| {
        if lexer.token == Token::End {
            return Ok(None);
        }
        let start = lexer.offset;
        let result = if is_wanted {
            read_graph(&mut lexer, draft)
        } else {
            skip_graph(&mut lexer)
        };
        result.map_err(|error| located(error, &lexer))?;
        Ok(Some(start))
    })?;
    Ok(())
}

/// Whether `text` opens like a DOT graph.
pub(crate) fn recognise(text: &str) -> bool {
    let mut lexer = DotLexer::new(text, 0);
    lexer.advance().is_ok() && Heading::read(&mut lexer).is_ok() && lexer.sees("{")
}

/// Reads the next graph into `draft`.
fn read_graph<'a>(lexer: &mut DotLexer<'a>, draft: &mut Draft<'a>) -> Result<()> {
    draft.start = Some(lexer.offset);
    let heading = Heading::read(lexer)?;
    draft.directed = heading.is_directed;
    if heading.is_strict {
        draft.repeats = Repeats::MergeOppositeOrBare;
    }
    let used = draft.settings.encoding;
    if let Some(charset) = parser::parse(lexer, heading.is_strict, draft)?
        && encoding_of(&charset) != Some(used)
        && !draft.text.is_ascii()
    {
        draft.note(format!(
            "the graph declares the charset {}, but is read as {} (see --encoding)",
            excerpt(&charset),
            used.name()
        ));
    }
    lexer.eat(";")?;
    Ok(())
}

fn skip_graph(lexer: &mut DotLexer) -> Result<()> {
    Heading::read(lexer)?;
    lexer.expect("{")?;
    let mut depth = 1u64;
    while depth > 0 {
        match lexer.advance()? {
            Token::Symbol("{") => depth += 1,
            Token::Symbol("}") => depth -= 1,
            Token::End => return Err(lexer.expected("`}`")),
            _ => {}
        }
    }
    lexer.eat(";")?;
    Ok(())
}

/// What comes before a graph's brace.
struct Heading {
    is_strict: bool,
    is_directed: bool,
}

impl Heading {
    fn read(lexer: &mut DotLexer) -> Result<Self> {
        let is_strict = lexer.eat("strict")?;
        let is_directed = lexer.eat("digraph")?;
        if !is_directed && !lexer.eat("graph")? {
            return Err(lexer.expected("`graph` or `digraph`"));
        }
        lexer.eat_id()?;
        Ok(Self {
            is_strict,
            is_directed,
        })
    }
}

/// The encoding of a charset. Graphviz has a few spellings of its own.
fn encoding_of(charset: &str) -> Option<&'static Encoding> {
    let label = match charset.to_ascii_lowercase().as_str() {
        "latin-1" => "latin1",
        "big-5" => "big5",
        _ => charset,
    };
    Encoding::for_label_no_replacement(label.as_bytes())
        .filter(|encoding| encoding.is_ascii_compatible())
}

/// The encoding that the first graph in `bytes` declares. A file that is sound UTF-8 all the same
/// has been saved again since, so it gets none.
pub(crate) fn declared_encoding(bytes: &[u8]) -> Option<&'static Encoding> {
    if memchr::memmem::find(bytes, b"charset").is_none() || str::from_utf8(bytes).is_ok() {
        return None;
    }
    // Any bytes are text in this encoding, and the syntax is ASCII.
    let (text, _) = WINDOWS_1252.decode_without_bom_handling(bytes);
    let mut lexer = DotLexer::new(&text, 0);
    lexer.advance().ok()?;
    // An attribute is the graph's outside any subgraph, and there outside brackets or in those of
    // `graph [`.
    let mut depth = 0i64;
    let mut in_brackets = false;
    let mut after_graph = false;
    loop {
        match lexer.advance().ok()? {
            Token::End => return None,
            Token::Symbol("[") => in_brackets = true,
            Token::Symbol("]") => in_brackets = false,
            Token::Id(key)
                if key == "charset"
                    && depth == 1
                    && (after_graph || !in_brackets)
                    && lexer.sees("=") =>
            {
                lexer.advance().ok()?;
                return encoding_of(&lexer.eat_id().ok()??);
            }
            _ if in_brackets => {}
            token => {
                match token {
                    Token::Symbol("{") => depth += 1,
                    Token::Symbol("}") => depth -= 1,
                    _ => {}
                }
                after_graph = token == Token::Symbol("graph");
            }
        }
    }
}
