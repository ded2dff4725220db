//! The library's one error type.

use std::fmt::{self, Display};

/// The result of anything in this crate that can fail.
pub type Result<T> = std::result::Result<T, Error>;

/// A failure, with a message that names the place and the cause.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Error {
    kind: ErrorKind,
    message: String,
    /// Whether it is a limit on the moves of a run that has begun.
    stops_run: bool,
}

/// What a caller can do about an [`Error`].
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The input or an option is wrong.
    Input,
    /// The input is valid but past a stated limit; the message names the way out.
    Limit,
    /// Reading or writing failed.
    Io,
    /// The adversary broke the rules or stopped answering.
    Adversary,
    /// A run broke a guarantee of the algorithm: a deadlock, or a lemma that does not hold.
    Violation,
    /// The caller asked the work to stop, through
    /// [`Progress::cancel_when`](crate::Progress::cancel_when).
    Cancelled,
}

impl Error {
    /// An error of the given kind.
    pub fn new(kind: ErrorKind, message: impl Into<String>) -> Self {
        Self {
            kind,
            message: message.into(),
            stops_run: false,
        }
    }

    pub(crate) fn input(message: impl Into<String>) -> Self {
        Self::new(ErrorKind::Input, message)
    }

    pub(crate) fn limit(message: impl Into<String>) -> Self {
        Self::new(ErrorKind::Limit, message)
    }

    pub(crate) fn limit_on_moves(message: impl Into<String>) -> Self {
        Self {
            stops_run: true,
            ..Self::limit(message)
        }
    }

    pub(crate) fn io(place: impl Display, cause: impl Display) -> Self {
        Self::new(ErrorKind::Io, format!("{place}: {cause}"))
    }

    pub(crate) fn adversary(message: impl Into<String>) -> Self {
        Self::new(ErrorKind::Adversary, message)
    }

    pub(crate) fn violation(message: impl Into<String>) -> Self {
        Self::new(ErrorKind::Violation, message)
    }

    /// The same error with `place` (a file, a line, a key) in front of its message.
    #[must_use]
    pub fn at(self, place: impl Display) -> Self {
        Self {
            message: format!("{place}: {}", self.message),
            ..self
        }
    }

    /// Whether a run that ends in this error is a [`Failure`](crate::Failure), and not a refusal.
    pub(crate) fn is_failure(&self) -> bool {
        self.stops_run || matches!(self.kind, ErrorKind::Violation | ErrorKind::Adversary)
    }

    /// The kind of failure.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }
}

impl Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

impl std::error::Error for Error {}
