//! Styles, and what goes to standard error: notes, errors and progress.

use std::fmt::Display;
use std::io::{IsTerminal, Write};
use std::path::Path;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::Duration;

use anelect::Progress;
use anstyle::{AnsiColor, Style};
use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};

/// Use as `{GOOD}text{GOOD:#}`.
pub(super) const GOOD: Style = AnsiColor::Green.on_default().bold();
pub(super) const BAD: Style = AnsiColor::Red.on_default().bold();
pub(super) const BOLD: Style = Style::new().bold();

/// Work that ends sooner shows no progress.
const PROGRESS_DELAY: Duration = Duration::from_millis(400);

/// `table` with its first line in bold.
pub(super) fn with_bold_titles(table: &str) -> String {
    format!("{BOLD}{}", table.replacen('\n', &format!("{BOLD:#}\n"), 1))
}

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

/// Runs `work`. If it takes long and standard error is a terminal, shows that it is `doing`
/// something, and how far it is once it reports that.
pub(super) fn with_progress<T>(doing: &'static str, work: impl FnOnce(Progress) -> T) -> T {
    if !std::io::stderr().is_terminal() {
        return work(Progress::default());
    }
    let bar = ProgressBar::hidden()
        .with_style(style("{elapsed} {msg}"))
        .with_message(doing);
    let shown = bar.clone();
    let progress = Progress::new(move |unit, done, total| update(&shown, unit, done, total));
    let (working, ended) = mpsc::channel::<()>();
    thread::scope(|scope| {
        // Without a thread to spare, the work goes on unseen.
        let _ = thread::Builder::new().spawn_scoped(scope, move || {
            while ended.recv_timeout(PROGRESS_DELAY) == Err(RecvTimeoutError::Timeout) {
                if bar.is_hidden() {
                    bar.set_draw_target(ProgressDrawTarget::stderr());
                }
                bar.tick();
            }
            bar.finish_and_clear();
        });
        // Dropping this ends the thread, also if the work panics.
        let _working = working;
        work(progress)
    })
}

fn update(bar: &ProgressBar, unit: &str, done: u64, total: Option<u64>) {
    if bar.message() != unit || bar.length() != total {
        bar.set_message(unit.to_owned());
        if let Some(total) = total {
            bar.set_length(total);
            bar.set_style(style("{elapsed} [{bar:30}] {human_pos}/{human_len} {msg}"));
        } else {
            bar.unset_length();
            bar.set_style(style("{elapsed} {human_pos} {msg}"));
        }
    }
    bar.set_position(done);
}

/// Like [`with_progress`] for reading `paths`. The terminal is left to whoever is writing standard
/// input.
pub(super) fn while_reading<T>(paths: &[impl AsRef<Path>], work: impl FnOnce(Progress) -> T) -> T {
    let are_files = paths.iter().all(|path| path.as_ref().is_file());
    if are_files {
        with_progress("reading", work)
    } else {
        work(Progress::default())
    }
}

fn style(template: &str) -> ProgressStyle {
    ProgressStyle::with_template(template).unwrap_or_else(|_| ProgressStyle::default_bar())
}
