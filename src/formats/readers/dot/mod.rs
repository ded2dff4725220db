//! Graphviz's DOT.

mod charset;
mod lexer;
mod merge;
mod parser;
mod ports;
mod side;
mod subgraphs;

pub(crate) use charset::declared_encoding;
use lexer::{Lexer, Token};

use crate::formats::draft::{Draft, Repeats};
use crate::formats::lines::line_at;
use crate::{Error, Result};

pub(crate) fn read(draft: &mut Draft) -> Result<()> {
    let (text, settings) = (draft.text, draft.settings);
    let located = |error: Error, lexer: &Lexer| error.at(line_at(text, lexer.offset));
    let mut lexer = Lexer::new(text, 0);
    lexer.advance().map_err(|error| located(error, &lexer))?;
    let mut number = 0;
    let graphs = std::iter::from_fn(|| {
        number += 1;
        let start = lexer.offset;
        let draft = (settings.wants_graph(number)).then_some(&mut *draft);
        let result = (lexer.token != Token::End).then(|| graph(&mut lexer, draft))?;
        Some(
            result
                .map(|()| (start, ()))
                .map_err(|error| located(error, &lexer)),
        )
    });
    settings.choose_graph(graphs, text)
}

/// Whether `text` opens like a DOT graph.
pub(crate) fn recognise(text: &str) -> bool {
    let mut lexer = Lexer::new(text, 0);
    lexer.advance().is_ok() && heading(&mut lexer).is_ok() && lexer.sees("{")
}

/// Reads the next graph into `draft`, or passes over it.
fn graph<'a>(lexer: &mut Lexer<'a>, draft: Option<&mut Draft<'a>>) -> Result<()> {
    let start = lexer.offset;
    let (strict, directed) = heading(lexer)?;
    if let Some(draft) = draft {
        (draft.start, draft.directed) = (Some(start), directed);
        draft.repeats = if strict {
            Repeats::MergeOppositeOrBare
        } else {
            Repeats::MergeOpposite
        };
        parser::parse(lexer, strict, draft)?;
    } else {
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
    }
    lexer.eat(";").map(drop)
}

/// What comes before a graph's brace: whether it is strict, and whether it is directed.
fn heading(lexer: &mut Lexer) -> Result<(bool, bool)> {
    let strict = lexer.eat("strict")?;
    let directed = lexer.eat("digraph")?;
    if !directed && !lexer.eat("graph")? {
        return Err(lexer.expected("`graph` or `digraph`"));
    }
    lexer.eat_id()?;
    Ok((strict, directed))
}
