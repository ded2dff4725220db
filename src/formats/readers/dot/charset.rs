//! The encoding that a DOT graph declares in its `charset` attribute.

use encoding_rs::{Encoding, WINDOWS_1252};

use super::lexer::{Lexer, Token};

/// The encoding of a charset. Graphviz has a few spellings of its own.
pub(super) fn encoding_of(charset: &str) -> Option<&'static Encoding> {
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
    let mut lexer = Lexer::new(&text, 0);
    lexer.advance().ok()?;
    // An attribute is the graph's outside any subgraph, and there outside brackets or in those of
    // `graph [`.
    let (mut depth, mut in_brackets, mut after_graph) = (0i64, false, false);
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
                depth +=
                    i64::from(token == Token::Symbol("{")) - i64::from(token == Token::Symbol("}"));
                after_graph = token == Token::Symbol("graph");
            }
        }
    }
}
