//! Telling the user how to repeat a failed run.

use std::path::Path;

use anelect::wording::shell_word;

/// A command line for a POSIX shell, in which each of `words` stays one word.
pub(super) fn command_line(words: impl IntoIterator<Item = String>) -> String {
    std::iter::once("anelect".to_owned())
        .chain(words.into_iter().map(|word| shell_word(&word).into_owned()))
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
