//! Batches: a spec becomes a plan, the plan becomes blocks of rows, and each row is run and
//! written.

mod asymmetry;
mod block;
mod figures;
mod item;
mod many;
mod memory;
mod outcome;
mod pipeline;
mod plan;
mod resume;
mod row;
mod settings;
mod shard;
mod source;
mod spec;
mod stream;
mod tally;

use std::fs::File;
use std::io::{self, Write};
use std::path::Path;

pub(super) use plan::MOST_ROWS;
pub(super) use row::{VERSION as ROW_VERSION, row_columns};
pub use shard::Shard;
pub use spec::spec_schema;
pub use tally::Tally;

use super::RowFormat;
use crate::formats::{self, Format, Limits, file_name};
use crate::{Error, ErrorKind, Progress, Result};
use plan::Plan;
use resume::Existing;
use row::Layout;
use settings::Settings;
use source::Source;

const MOST_SPEC_BYTES: u64 = 16 << 20;

/// A valid batch spec.
///
/// ```
/// use anelect::experiment::{Batch, RunOptions};
///
/// let spec = br#"{"graphs": [{"family": "ring", "sizes": [6]}], "agents": [3], "placements": "all"}"#;
/// let mut rows = Vec::new();
/// let tally = Batch::from_json(spec, ".")?.run(&mut rows, &RunOptions::default())?;
/// assert_eq!((tally.written, tally.eligible, tally.elected), (20, 18, 18));
/// # Ok::<(), anelect::Error>(())
/// ```
#[derive(Debug)]
pub struct Batch {
    sources: Vec<Source>,
    settings: Settings,
}

/// How to run a [`Batch`]. Nothing here changes what a row says.
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct RunOptions {
    /// The part of the batch to run.
    pub shard: Shard,
    /// The number of threads that run rows; 0 for one on each core. Under a limit on the address
    /// space it may be fewer: see [`Tally::fewer_jobs`].
    pub jobs: usize,
    /// How rows are written.
    pub format: RowFormat,
    /// Hears how many rows are done, and can cancel the batch. What was written until then is the
    /// start of the whole, in complete rows.
    pub progress: Progress,
}

impl Batch {
    /// The batch that a JSON spec describes. Its paths are relative to `folder`, which is also
    /// where its [`programs`](Self::programs) run.
    pub fn from_json(bytes: &[u8], folder: impl AsRef<Path>) -> Result<Self> {
        /// Read first, so that a later format gets no complaint about its keys.
        #[derive(serde::Deserialize)]
        struct Versioned {
            version: u64,
        }
        let text = formats::decode(bytes)?;
        if let Some(Versioned { version }) = serde_json::from_str(&text)
            .ok()
            .filter(|spec: &Versioned| spec.version != spec::VERSION)
        {
            return Err(Error::input(format!(
                "version: this anelect reads specs of version {}, not {version}",
                spec::VERSION
            )));
        }
        let spec: spec::Spec = formats::parse_json(&text).map_err(|error| match Format::of_text(&text) {
            Ok(Format::Graph6) => Error::input(
                "this is graph6, not a spec; pipe it into `anelect batch` with no -, or name its \
                 file with --file",
            ),
            _ => error,
        })?;
        let sources = settings::each("graphs", &spec.graphs.0, |graphs| {
            Source::new(graphs, folder.as_ref())
        })?;
        if sources
            .iter()
            .filter(|source| source.is_standard_input())
            .count()
            > 1
        {
            return Err(Error::input(
                "graphs: standard input can be read only once; list all its ports in one source",
            ));
        }
        Ok(Self {
            sources,
            settings: Settings::new(&spec, folder.as_ref())?,
        })
    }

    /// The batch in the spec file at `path`; `-` is standard input.
    pub fn from_file(path: impl AsRef<Path>) -> Result<Self> {
        let path = path.as_ref();
        let limits = Limits {
            max_bytes: MOST_SPEC_BYTES,
            ..Limits::default()
        };
        let too_large = || {
            format!(
                "a spec past the limit of {} MiB; keep graphs in files",
                MOST_SPEC_BYTES >> 20
            )
        };
        let bytes = formats::read_bytes(path, limits).map_err(|error| match error.kind() {
            ErrorKind::Limit => Error::limit(too_large()).at(file_name(path)),
            _ => error,
        })?;
        Self::from_json(&bytes, path.parent().unwrap_or(Path::new("")))
            .map_err(|error| error.at(file_name(path)))
    }

    /// The shell commands of the spec's `exec:` adversaries. Running the batch runs them, so look
    /// here before you run a spec that you do not trust.
    pub fn programs(&self) -> impl Iterator<Item = &str> {
        let elections = self.settings.elections.iter();
        let adversaries = elections.flat_map(|elections| &elections.adversaries);
        adversaries.filter_map(|adversary| adversary.strip_prefix("exec:"))
    }

    /// How many rows there are in `shard`, without running any. If a graph has too many labelings
    /// and placements to list, that limit is the error.
    pub fn count(&self, shard: Shard, progress: &Progress) -> Result<u64> {
        Plan::new(&self.sources, &self.settings, progress)?
            .count()
            .map(|total| shard.share(total))
    }

    /// Writes every row to `out`, in the order of the ids. A run that fails is a row, not an error.
    pub fn run(&self, out: &mut (dyn Write + Send), options: &RunOptions) -> Result<Tally> {
        let (plan, layout) = self.prepare(options)?;
        pipeline::run(plan, &layout, None, out, options)?
            .map_err(|cause| Error::io("cannot write the rows", cause))
    }

    /// Like [`Self::run`], but completes the file at `path`: its rows are kept, and a torn last one
    /// is written again. A file of another spec, shard or input is refused and left as it is.
    pub fn run_to_file(&self, path: impl AsRef<Path>, options: &RunOptions) -> Result<Tally> {
        let path = path.as_ref();
        let failed =
            |cause: io::Error| Error::io(format_args!("cannot write {}", file_name(path)), cause);
        let (plan, layout) = self.prepare(options)?;
        if path.metadata().is_ok_and(|file| !file.is_file()) {
            // A device or a named pipe has nothing to resume.
            return pipeline::run(
                plan,
                &layout,
                None,
                &mut File::create(path).map_err(failed)?,
                options,
            )?
            .map_err(failed);
        }
        let file = resume::open_locked(path)?;
        let existing = Existing::start(&file, path, &layout)?;
        let written = pipeline::run(plan, &layout, existing, &mut &file, options)?;
        written
            .and_then(|tally| file.sync_all().map(|()| tally))
            .map_err(|cause| {
                failed(io::Error::other(format!(
                    "{cause}; the rows so far are safe, and the same command goes on from them"
                )))
            })
    }

    fn prepare<'a>(&'a self, options: &'a RunOptions) -> Result<(Plan<'a>, Layout<'a>)> {
        let plan = Plan::new(&self.sources, &self.settings, &options.progress)?;
        let (fingerprint, piped) = (plan.fingerprint.clone(), plan.total.is_none());
        Ok((
            plan,
            Layout {
                settings: &self.settings,
                format: options.format,
                fingerprint,
                piped,
            },
        ))
    }
}
