//! JSON errors in a user's words: line, column, key path and cause.

use serde::de::{DeserializeOwned, IgnoredAny};

use crate::config::excerpt;
use crate::formats::limits::too_deep;
use crate::wording::unknown;
use crate::{Error, Result};

/// A message repeats at most so many characters of what serde has found.
const MAX_FOUND_CHARS: usize = 80;

/// The value that `text` holds. An error gives the line, the column and the path of keys.
pub(crate) fn parse_json<T: DeserializeOwned>(text: &str) -> Result<T> {
    let mut parser = serde_json::Deserializer::from_str(text);
    let value = serde_path_to_error::deserialize(&mut parser).map_err(|error| {
        // The empty path would print as a dot.
        let path = match error.path().iter().next() {
            Some(_) => error.path().to_string().escape_debug().to_string(),
            None => String::new(),
        };
        explain(text, error.inner(), &path)
    })?;
    parser.end().map_err(|error| explain(text, &error, ""))?;
    Ok(value)
}

/// `error`, which arose in `text` at the keys `path`.
pub(super) fn explain(text: &str, error: &serde_json::Error, path: &str) -> Error {
    if text.trim_ascii().is_empty() {
        return Error::input("the file is empty").at("line 1");
    }
    let message = error.to_string();
    let suffix = format!(" at line {} column {}", error.line(), error.column());
    let message = message.strip_suffix(&suffix).unwrap_or(&message);
    let (column, found) = character_at(text, error);
    // serde_json says this too when a choice among words meets a list or a number.
    let is_no_word =
        message == "expected value" && serde_json::from_str::<IgnoredAny>(text).is_ok();
    let cause = match message {
        _ if is_no_word => Error::input("this key takes one value, a word in double quotes"),
        "recursion limit exceeded" => too_deep(),
        "trailing characters" => {
            Error::input("broken JSON: trailing characters after the end of the value")
        }
        _ if error.is_eof() => {
            Error::input(format!("broken JSON: the file is cut off ({message})"))
        }
        _ if error.is_syntax() => Error::input(format!("broken JSON: {message}{}", hint(found))),
        _ => Error::input(reword(message)),
    };
    let in_a_value = !path.is_empty() && (error.is_data() || is_no_word);
    let cause = if in_a_value { cause.at(path) } else { cause };
    if error.line() == 0 {
        cause
    } else {
        cause.at(format_args!("line {}, column {column}", error.line()))
    }
}

/// The column of `error` in characters, where serde_json counts bytes, and the character there.
fn character_at(text: &str, error: &serde_json::Error) -> (usize, Option<char>) {
    let line = text.split('\n').nth(error.line().saturating_sub(1));
    let characters = line.unwrap_or_default().char_indices();
    let read = characters.take_while(|&(offset, _)| offset < error.column());
    match read.enumerate().last() {
        Some((index, (_, found))) => (index + 1, Some(found)),
        None => (1, None),
    }
}

fn hint(found: Option<char>) -> &'static str {
    match found {
        Some('/' | '#') => "; JSON has no comments",
        Some('\'' | '“' | '”' | '‘') => "; strings take straight double quotes",
        Some('N' | 'I') => "; JSON has no NaN or Infinity",
        Some('\u{a0}') => "; this is a no-break space",
        _ => "",
    }
}

/// Serde's messages speak of fields and sequences, and repeat the user's text at any length.
fn reword(message: &str) -> String {
    for (prefix, noun) in [("unknown field `", "key"), ("unknown variant `", "value")] {
        if let Some(rest) = message.strip_prefix(prefix)
            && let Some((word, choices)) = rest.rsplit_once("`, expected")
        {
            // Every other part stands between backticks.
            let choices: Vec<&str> = choices.split('`').skip(1).step_by(2).collect();
            return unknown(noun, word, &choices);
        }
    }
    for (prefix, problem) in [
        ("missing field `", "is missing"),
        ("duplicate field `", "is given twice"),
    ] {
        if let Some(key) = message.strip_prefix(prefix) {
            return format!("the key {} {problem}", excerpt(key.trim_end_matches('`')));
        }
    }
    let mismatch = message
        .strip_prefix("invalid type: ")
        .or(message.strip_prefix("invalid value: "));
    let Some((found, wanted)) = mismatch.and_then(|rest| rest.rsplit_once(", expected ")) else {
        return message.to_owned();
    };
    let found = match found {
        "sequence" => "a list".to_owned(),
        "map" => "an object".to_owned(),
        _ => {
            let found = found.replacen("floating point", "number", 1);
            found.chars().take(MAX_FOUND_CHARS).collect()
        }
    };
    format!("expected {wanted}, found {found}")
}
