//! Phrases, tables and shell words that messages and reports share.
//!
//! The binary needs them too, which is why they are public. They are no part of the promised API.

use std::borrow::Cow;
use std::fmt::Display;

use crate::NodeName;
use crate::config::excerpt;

/// A number with its noun, such as "1 edge" or "3 edges".
pub fn counted(count: impl Display, noun: &str) -> String {
    let count = count.to_string();
    let ending = if count == "1" { "" } else { "s" };
    format!("{count} {noun}{ending}")
}

/// The number with this decimal logarithm, as two digits and an exponent: `1.0e66`.
pub(crate) fn power_of_ten(log10: f64) -> String {
    let exponent = log10.floor();
    match libm::pow(10.0, log10 - exponent + 1.0).round() as u32 {
        100 => format!("1.0e{}", exponent + 1.0),
        tenths => format!("{}.{}e{exponent}", tenths / 10, tenths % 10),
    }
}

/// `text` cut to `max_length` characters. Its end stays, since names often differ only there.
pub(crate) fn shorten(text: &str, max_length: usize) -> String {
    let length = text.chars().count();
    if length <= max_length {
        return text.to_owned();
    }
    let end_length = max_length / 3;
    let start: String = text.chars().take(max_length - end_length - 1).collect();
    let end: String = text.chars().skip(length - end_length).collect();
    format!("{start}…{end}")
}

/// Words of a user's code or file, such as a cause or a memory, as one short line.
pub(crate) fn one_line(text: impl Display) -> String {
    const MAX_LENGTH: usize = 600;
    NodeName::from(shorten(&text.to_string(), MAX_LENGTH).as_str()).printable()
}

/// `word` as a POSIX shell must see it. Rows store the result, so it may never change, which a
/// quoting crate does not promise.
pub fn shell_word(word: &str) -> Cow<'_, str> {
    let is_plain = |byte: u8| byte.is_ascii_alphanumeric() || b"-_.,/:".contains(&byte);
    if !word.is_empty() && word.bytes().all(is_plain) {
        Cow::Borrowed(word)
    } else {
        Cow::Owned(format!("'{}'", word.replace('\'', r"'\''")))
    }
}

/// The side of its column that a cell keeps to.
#[derive(Debug, Clone, Copy)]
pub enum Align {
    /// For words.
    Left,
    /// For numbers.
    Right,
}

/// The lines of a table, of which the first has the titles. Columns are two spaces apart.
pub fn table<Row: AsRef<[String]>>(
    columns: &[(&str, Align)],
    rows: impl IntoIterator<Item = Row>,
) -> String {
    let titles: Vec<String> = columns.iter().map(|&(title, _)| title.into()).collect();
    let rows: Vec<Row> = rows.into_iter().collect();
    let lines = || std::iter::once(&titles[..]).chain(rows.iter().map(Row::as_ref));
    let width = |column: usize| lines().map(|cells| cells[column].chars().count()).max();
    let widths: Vec<usize> = (0..columns.len()).filter_map(width).collect();
    let mut text = String::new();
    for cells in lines() {
        let mut line = String::new();
        for ((cell, width), (_, align)) in cells.iter().zip(&widths).zip(columns) {
            // Not `{:width$}`, which panics past 65,535 characters.
            let padding = " ".repeat(width - cell.chars().count());
            line.extend(match align {
                Align::Left => [cell, &padding, "  "],
                Align::Right => [&padding, cell, "  "],
            });
        }
        text.extend([line.trim_end(), "\n"]);
    }
    text
}

/// The choice that `word` most likely misspells.
fn nearest<'a>(word: &str, choices: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let word: String = word.chars().take(60).flat_map(char::to_lowercase).collect();
    let scored = choices
        .into_iter()
        .map(|choice| (strsim::damerau_levenshtein(&word, choice), choice));
    scored
        .filter(|(distance, choice)| *distance <= choice.len().div_ceil(3))
        .min()
        .map(|(_, choice)| choice)
}

/// The cause for a `word` that is none of `choices`.
pub fn unknown(noun: &str, word: &str, choices: &[&str]) -> String {
    let advice = match nearest(word, choices.iter().copied()) {
        Some(choice) => format!("did you mean \"{choice}\"?"),
        None => format!("expected one of {}", choices.join(", ")),
    };
    format!("unknown {noun} {}; {advice}", excerpt(word))
}
