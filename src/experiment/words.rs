//! Words on a command line: choosing among known ones, and quoting for a shell.

pub(super) use crate::wording::shell_word as quote;
use crate::{Error, Result, wording};

/// The value that `text` names among `choices`, or an error that suggests some.
pub(super) fn choose<T: Copy>(what: &str, text: &str, choices: &[(&str, T)]) -> Result<T> {
    let found = choices.iter().find(|(name, _)| *name == text);
    found
        .map(|&(_, value)| value)
        .ok_or_else(|| unknown(what, text, choices.iter().map(|(name, _)| *name)))
}

/// The error for a `text` that is none of the `known` names.
pub(super) fn unknown<'a>(what: &str, text: &str, known: impl Iterator<Item = &'a str>) -> Error {
    Error::input(wording::unknown(what, text, &known.collect::<Vec<_>>()))
}
