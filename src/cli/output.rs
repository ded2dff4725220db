//! Where results go: standard output, or a file that is replaced whole or not at all.

use std::fs;
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context, bail, ensure};
use serde::Serialize;

const BUFFER_BYTES: usize = 1 << 16;

/// Prints styled text. The styles are dropped unless standard output is a terminal that wants
/// colour.
pub(super) fn styled(write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> anyhow::Result<()> {
    quiet_on_closed_pipe(buffered(anstream::stdout().lock(), write))
}

/// Prints `value` as one line of JSON.
pub(super) fn json(value: &impl Serialize) -> anyhow::Result<()> {
    stream(None, |out| write_json(out, value))
}

pub(super) fn write_json(out: &mut dyn Write, value: &impl Serialize) -> io::Result<()> {
    serde_json::to_writer(&mut *out, value)?;
    writeln!(out)
}

/// `path`, unless it is `-` and so stands for standard output.
pub(super) fn file(path: Option<&Path>) -> Option<&Path> {
    path.filter(|&path| path != Path::new("-"))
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
    match file(path) {
        Some(path) => {
            replace(path, write).with_context(|| format!("cannot write {}", path.display()))
        }
        None => quiet_on_closed_pipe(buffered(io::stdout().lock(), write)),
    }
}

/// Refuses `-` among `outputs`, for a command whose report goes to standard output.
pub(super) fn check_not_stdout(outputs: &[Option<&Path>]) -> anyhow::Result<()> {
    ensure!(
        !outputs.contains(&Some(Path::new("-"))),
        "standard output is for the report; name a file in place of -"
    );
    Ok(())
}

/// Checks, before any work, that each of `outputs` has a folder, and replaces neither an input nor
/// another output.
pub(super) fn check_files(
    outputs: &[Option<&Path>],
    inputs: &[impl AsRef<Path>],
) -> anyhow::Result<()> {
    let inputs: Vec<PathBuf> = inputs
        .iter()
        .filter_map(|path| real_input(path.as_ref()))
        .collect();
    let mut taken = Vec::new();
    for path in outputs.iter().copied().filter_map(file) {
        let name = path.display();
        let folder = folder_of(path);
        ensure!(
            folder.is_dir(),
            "cannot write {name}: there is no folder {}",
            folder.display()
        );
        if fs::metadata(path).is_ok_and(|old| !old.is_file()) {
            // A device or a named pipe has nothing to lose.
            continue;
        }
        let target = real_output(path);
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

/// The file that is read for `path`, with all links followed.
fn real_input(path: &Path) -> Option<PathBuf> {
    if path == Path::new("-") {
        fs::canonicalize("/dev/stdin").ok()
    } else {
        fs::canonicalize(path).ok()
    }
}

/// The file that is written for `path`, with all links followed. It need not exist yet.
fn real_output(path: &Path) -> PathBuf {
    if let Ok(existing) = fs::canonicalize(path) {
        return existing;
    }
    match fs::canonicalize(folder_of(path)) {
        Ok(folder) => folder.join(path.file_name().unwrap_or_default()),
        Err(_) => path.to_owned(),
    }
}

/// The format that `--to` names, or else the one that the ending of `--out` stands for.
pub(super) fn choose_format<T: Copy>(
    to: Option<T>,
    out: Option<&Path>,
    endings: &[(&str, T)],
) -> anyhow::Result<T> {
    match to {
        Some(format) => Ok(format),
        None => format_by_ending(out, endings, ", or give --to"),
    }
}

/// The format that the ending of `path` stands for among `endings`, or the first if it has no
/// ending. `advice` ends the error for any other.
pub(super) fn format_by_ending<T: Copy>(
    path: Option<&Path>,
    endings: &[(&str, T)],
    advice: &str,
) -> anyhow::Result<T> {
    let path = path.unwrap_or(Path::new("-"));
    let Some(ending) = path.extension() else {
        return Ok(endings[0].1);
    };
    for &(known, format) in endings {
        if ending.eq_ignore_ascii_case(known) {
            return Ok(format);
        }
    }
    let which = if endings.len() > 1 { "one of " } else { "" };
    let known: Vec<&str> = endings.iter().map(|&(known, _)| known).collect();
    bail!(
        "cannot write {}: end the name in {which}.{}{advice}",
        path.display(),
        known.join(", .")
    )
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
    let mut out = BufWriter::with_capacity(BUFFER_BYTES, sink);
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
