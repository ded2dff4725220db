//! Where results go: standard output, or a file that is replaced whole or not at all.

use std::fmt::Display;
use std::fs;
use std::io::{self, BufWriter, Write};
use std::path::Path;

use anyhow::{Context, ensure};
use serde::Serialize;

/// Prints a report. Its styles are dropped unless standard output is a terminal that wants colour.
pub(super) fn report(report: impl Display) -> anyhow::Result<()> {
    let stdout = anstream::stdout().lock();
    quiet_on_closed_pipe(buffered(stdout, |out| write!(out, "{report:#}")))
}

/// Prints a report as JSON or as text.
pub(super) fn report_as(is_json: bool, value: &(impl Serialize + Display)) -> anyhow::Result<()> {
    if is_json { json(value) } else { report(value) }
}

/// Prints `value` as one line of JSON.
pub(super) fn json(value: &impl Serialize) -> anyhow::Result<()> {
    stream(None, |out| {
        serde_json::to_writer(&mut *out, value)?;
        writeln!(out)
    })
}

/// Writes `bytes` to `path`, or to standard output if there is none or it is `-`.
pub(super) fn save(path: Option<&Path>, bytes: &[u8]) -> anyhow::Result<()> {
    stream(path, |out| out.write_all(bytes))
}

/// Like [`save`], for output that `write` produces piece by piece.
pub(super) fn stream(
    path: Option<&Path>,
    write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> anyhow::Result<()> {
    match path.filter(|path| *path != Path::new("-")) {
        Some(path) => {
            replace(path, write).with_context(|| format!("cannot write {}", path.display()))
        }
        None => quiet_on_closed_pipe(buffered(io::stdout().lock(), write)),
    }
}

/// Like [`check_files`], for files that are to be written besides a report.
pub(super) fn check_side_files(outputs: &[Option<&Path>], inputs: &[&Path]) -> anyhow::Result<()> {
    check_not_stdout(outputs)?;
    check_files(outputs, inputs)
}

/// Refuses `-` among `outputs`, for a command whose report goes to standard output.
pub(super) fn check_not_stdout(outputs: &[Option<&Path>]) -> anyhow::Result<()> {
    ensure!(
        !outputs.contains(&Some(Path::new("-"))),
        "standard output is taken by the report; name a file in place of -"
    );
    Ok(())
}

/// Checks, before any work, that each of `outputs` has a folder, and replaces neither an input nor
/// another output.
pub(super) fn check_files(
    outputs: &[Option<&Path>],
    inputs: &[impl AsRef<Path>],
) -> anyhow::Result<()> {
    let source = |path: &Path| {
        fs::canonicalize(if path == Path::new("-") {
            Path::new("/dev/stdin")
        } else {
            path
        })
    };
    let inputs: Vec<_> = inputs
        .iter()
        .filter_map(|path| source(path.as_ref()).ok())
        .collect();
    let mut taken = Vec::new();
    for &path in outputs
        .iter()
        .flatten()
        .filter(|&&path| path != Path::new("-"))
    {
        let (name, folder) = (path.display(), folder_of(path));
        ensure!(
            folder.is_dir(),
            "cannot write {name}: there is no folder {}",
            folder.display()
        );
        if fs::metadata(path).is_ok_and(|old| !old.is_file()) {
            // A device or a named pipe has nothing to lose.
            continue;
        }
        let new = || {
            fs::canonicalize(folder).map(|folder| folder.join(path.file_name().unwrap_or_default()))
        };
        let target = fs::canonicalize(path)
            .or_else(|_| new())
            .unwrap_or_else(|_| path.to_owned());
        ensure!(
            !inputs.contains(&target),
            "{name} is the input, which would be lost; name another file"
        );
        ensure!(
            !taken.contains(&target),
            "two outputs name the same file, {name}; give each its own"
        );
        taken.push(target);
    }
    Ok(())
}

/// The format that the ending of `path` stands for among `endings`, or the first if it has no
/// ending. `advice` ends the error for any other.
pub(super) fn format_by_ending<T: Copy>(
    path: Option<&Path>,
    endings: &[(&str, T)],
    advice: &str,
) -> anyhow::Result<T> {
    let Some((path, ending)) = path.zip(path.and_then(Path::extension)) else {
        return Ok(endings[0].1);
    };
    let found = endings
        .iter()
        .find(|(known, _)| ending.eq_ignore_ascii_case(known));
    found.map(|&(_, format)| format).with_context(|| {
        let which = if endings.len() > 1 { "one of " } else { "" };
        let known: Vec<String> = endings
            .iter()
            .map(|(known, _)| format!(".{known}"))
            .collect();
        format!(
            "cannot write {}: end the name in {which}{}{advice}",
            path.display(),
            known.join(", ")
        )
    })
}

fn folder_of(path: &Path) -> &Path {
    path.parent()
        .filter(|folder| !folder.as_os_str().is_empty())
        .unwrap_or(Path::new("."))
}

fn buffered(
    sink: impl Write,
    write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> io::Result<()> {
    let mut out = BufWriter::with_capacity(1 << 16, sink);
    write(&mut out)?;
    out.flush()
}

/// Writes beside `path` and renames, so that a failure leaves the old file as it was.
fn replace(path: &Path, write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
    let old = fs::metadata(path).ok();
    if old.as_ref().is_some_and(|old| !old.is_file()) {
        // A device or a named pipe must stay what it is.
        return buffered(fs::File::create(path)?, write);
    }
    let target = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
    let folder = folder_of(&target);
    // `File::create_new` gives the usual permissions, where a plain temporary file would be
    // private.
    let mut draft = tempfile::Builder::new()
        .prefix(".anelect-")
        .make_in(folder, |path| fs::File::create_new(path))?;
    buffered(draft.as_file_mut(), write)?;
    if let Some(old) = old {
        draft.as_file().set_permissions(old.permissions())?;
    }
    draft.as_file().sync_all()?;
    draft.persist(target)?;
    Ok(())
}

/// A reader that has seen enough, such as `head`, is no error.
fn quiet_on_closed_pipe(result: io::Result<()>) -> anyhow::Result<()> {
    match result {
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(()),
        result => result.context("cannot write to standard output"),
    }
}
