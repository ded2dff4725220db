//! What the commands print, as JSON and as text. The command line and the Python package both
//! report through these, so they give the same fields.
//!
//! A report serializes as the command's `--json`, and displays as its text. The alternate form,
//! `{:#}`, adds ANSI styles. Long lists are made only as they are written.
//!
//! ```
//! use anelect::{Request, adversary::Synchronous, report::ElectionReport};
//!
//! let config = anelect::formats::read_json(br#"{"edges": [[0, 1], [1, 2]], "agents": [0, 2]}"#)?;
//! let request = Request::new(config);
//! let record = request.elect(&mut Synchronous::new())?;
//!
//! let report = ElectionReport::of_run(&request, &record);
//! assert_eq!(serde_json::to_value(&report)?["leader"], 0);
//! assert!(report.to_string().ends_with("Leader: the agent at node 0\n"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod check;
mod election;
mod events;
mod verify;
mod view;

use std::fmt;

use serde::{Serialize, Serializer};

pub use check::{CheckReport, OrbitReport};
pub use election::ElectionReport;
pub use events::trace_line;
pub use verify::VerifyReport;
pub use view::ViewReport;

/// A list whose items are made only as they are written, since there may be millions.
struct LazyList<F>(F);

impl<F: Fn() -> I, I: Iterator<Item: Serialize>> Serialize for LazyList<F> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.0())
    }
}

/// How words stand out on a terminal.
#[derive(Debug, Clone, Copy)]
enum Style {
    Good,
    Bad,
    Bold,
}

impl Style {
    /// Writes `words`, in this style if `f` asks for the alternate form.
    fn write(self, f: &mut fmt::Formatter<'_>, words: &str) -> fmt::Result {
        if !f.alternate() {
            return f.write_str(words);
        }
        let colour = match self {
            Self::Good => "\x1b[32m",
            Self::Bad => "\x1b[31m",
            Self::Bold => "",
        };
        write!(f, "\x1b[1m{colour}{words}\x1b[0m")
    }
}
