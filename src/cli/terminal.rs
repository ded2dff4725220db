//! Styles, and what goes to standard error: notes, errors and progress.

use std::fmt::Display;
use std::io::{IsTerminal, Write};
use std::time::{Duration, Instant};

use anelect::Progress;
use anstyle::{AnsiColor, Style};
use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};

/// Use as `{GOOD}text{GOOD:#}`.
pub(super) const GOOD: Style = AnsiColor::Green.on_default().bold();
pub(super) const BAD: Style = AnsiColor::Red.on_default().bold();
pub(super) const BOLD: Style = Style::new().bold();

/// Work that ends sooner shows no progress.
const PATIENCE: Duration = Duration::from_millis(400);

/// Prints a line on standard error. If that is closed there is nobody left to tell.
pub(super) fn say(line: impl Display) {
    let _ = writeln!(anstream::stderr(), "{line}");
}

pub(super) fn note(message: impl Display) {
    say(format_args!("{BOLD}note:{BOLD:#} {message}"));
}

pub(super) fn error(message: impl Display) {
    say(format_args!("{BAD}error:{BAD:#} {message}"));
}

/// Runs `work`, showing its progress while standard error is a terminal.
pub(super) fn with_progress<T>(work: impl FnOnce(Progress) -> T) -> T {
    if !std::io::stderr().is_terminal() {
        return work(Progress::default());
    }
    let bar = ProgressBar::with_draw_target(None, ProgressDrawTarget::stderr());
    let style =
        |template| ProgressStyle::with_template(template).unwrap_or_else(|_| ProgressStyle::default_bar());
    let (open, bounded) =
        (style("{elapsed} {human_pos} {msg}"), style("{elapsed} [{bar:30}] {human_pos}/{human_len} {msg}"));
    let (shown, started) = (bar.clone(), Instant::now());
    let result = work(Progress::new(move |unit, done, total| {
        if started.elapsed() < PATIENCE {
            return;
        }
        if shown.message() != unit || shown.length() != total {
            shown.set_style(if total.is_some() { bounded.clone() } else { open.clone() });
            total.map_or_else(|| shown.unset_length(), |total| shown.set_length(total));
            shown.set_message(unit.to_owned());
        }
        shown.set_position(done);
    }));
    bar.finish_and_clear();
    result
}
