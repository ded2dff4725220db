//! Commands that the user can copy into a shell, above all to repeat a failed run.

use std::fmt::{self, Display};
use std::path::Path;

use anelect::wording::shell_word;

/// The words that follow `anelect` on this process's command line.
pub(super) fn typed_words() -> Vec<String> {
    let words = std::env::args_os().skip(1);
    words
        .map(|word| word.to_string_lossy().into_owned())
        .collect()
}

/// The words that follow `anelect`. They print as a line in which a POSIX shell keeps each whole.
#[derive(Debug)]
pub(super) struct CommandLine(Vec<String>);

impl CommandLine {
    pub(super) fn new(words: impl IntoIterator<Item: Into<String>>) -> Self {
        Self(words.into_iter().map(Into::into).collect())
    }

    pub(super) fn push(&mut self, word: impl Display) {
        self.0.push(word.to_string());
    }

    pub(super) fn switch(&mut self, flag: &str, is_set: bool) {
        if is_set {
            self.push(flag);
        }
    }

    pub(super) fn option(&mut self, flag: &str, value: Option<impl Display>) {
        if let Some(value) = value {
            self.push(flag);
            self.push(value);
        }
    }

    pub(super) fn unless_default<T: Display + PartialEq>(
        &mut self,
        flag: &str,
        value: T,
        default: T,
    ) {
        if value != default {
            self.option(flag, Some(value));
        }
    }

    /// The line that offers this command, which reads its configuration from `input`.
    pub(super) fn advice(&self, input: &Path) -> String {
        if input == Path::new("-") {
            format!("To repeat this run, given the same standard input: {self}")
        } else {
            format!("To repeat this run: {self}")
        }
    }
}

impl Display for CommandLine {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("anelect")?;
        for word in &self.0 {
            write!(f, " {}", shell_word(word))?;
        }
        Ok(())
    }
}
