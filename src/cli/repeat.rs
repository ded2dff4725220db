//! Telling the user how to repeat a failed run.

use std::path::Path;

/// A command line for a POSIX shell, in which each of `words` stays one word.
pub(super) fn command_line(words: impl IntoIterator<Item = String>) -> String {
    let quoted = |word: String| {
        let is_plain = !word.is_empty()
            && word
                .chars()
                .all(|c| c.is_ascii_alphanumeric() || "-_./:,=+".contains(c));
        // Quoting fails only on a NUL byte, which no argument can hold.
        if is_plain {
            word
        } else {
            shlex::try_quote(&word).unwrap_or_default().into_owned()
        }
    };
    std::iter::once("anelect".to_owned())
        .chain(words.into_iter().map(quoted))
        .collect::<Vec<String>>()
        .join(" ")
}

/// The line that offers `command`, which reads its configuration from `input`.
pub(super) fn advice(input: &Path, command: &str) -> String {
    let condition = if input == Path::new("-") {
        ", given the same standard input"
    } else {
        ""
    };
    format!("To repeat this run{condition}: {command}")
}
