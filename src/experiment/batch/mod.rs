//! Batches: a spec becomes a plan, the plan becomes blocks of rows, and each row is run and
//! written.

mod block;
mod columns;
mod elections;
mod pipeline;
mod plan;
mod resume;
mod row;
mod settings;
mod shard;
mod source;
mod spec;
mod tally;

use std::fs::File;
use std::io::{self, Write};
use std::path::Path;

pub(super) use columns::{COLUMN_NAMES, ROW_VERSION};
pub use pipeline::RunOptions;
pub(super) use plan::MAX_ROWS;
pub(super) use row::RowStatus;
pub use shard::Shard;
pub use spec::spec_schema;
pub use tally::Tally;

use crate::formats::{self, Limits, file_name};
use crate::{Error, ErrorKind, Progress, Result};
use columns::RowLayout;
use plan::BatchPlan;
use resume::ExistingRows;
use settings::BatchSettings;
use source::GraphSource;
use spec::BatchSpec;

const MAX_SPEC_BYTES: u64 = 16 << 20;

/// A valid batch spec.
///
/// ```
/// use anelect::experiment::{Batch, RunOptions};
///
/// let spec = br#"{"graphs": {"family": "ring", "sizes": 6}, "agents": 3, "placements": "all"}"#;
/// let mut rows = Vec::new();
/// let tally = Batch::from_json(spec, ".")?.run(&mut rows, &RunOptions::default())?;
/// assert_eq!((tally.written, tally.eligible, tally.elected), (20, 18, 18));
/// # Ok::<(), anelect::Error>(())
/// ```
#[derive(Debug)]
pub struct Batch {
    sources: Vec<GraphSource>,
    settings: BatchSettings,
}

impl Batch {
    /// The batch that a JSON spec describes. Its paths are relative to `folder`, which is also
    /// where its [`programs`](Self::programs) run.
    pub fn from_json(bytes: &[u8], folder: impl AsRef<Path>) -> Result<Self> {
        let spec = BatchSpec::parse(bytes)?;
        let read_source = |graphs: &_| GraphSource::new(graphs, folder.as_ref());
        let sources = spec.graphs.read("graphs", read_source)?;
        let from_stdin = sources.iter().filter(|source| source.is_standard_input());
        if from_stdin.count() > 1 {
            return Err(Error::input(
                "graphs: standard input can be read only once; list all its ports in one source",
            ));
        }
        let settings = BatchSettings::new(&spec, folder.as_ref())?;
        Ok(Self { sources, settings })
    }

    /// The batch in the spec file at `path`; `-` is standard input.
    pub fn from_file(path: impl AsRef<Path>) -> Result<Self> {
        let path = path.as_ref();
        let limits = Limits {
            max_bytes: MAX_SPEC_BYTES,
            ..Limits::default()
        };
        let bytes = formats::read_bytes(path, limits).map_err(|error| {
            if error.kind() != ErrorKind::Limit {
                return error;
            }
            let limit = MAX_SPEC_BYTES >> 20;
            let cause = format!("a spec past the limit of {limit} MiB; keep graphs in files");
            Error::limit(cause).at(file_name(path))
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
        let plan = BatchPlan::new(&self.sources, &self.settings, progress)?;
        Ok(shard.share(plan.count()?))
    }

    /// Writes every row to `out`, in the order of the ids. A run that fails is a row, not an error.
    pub fn run(&self, out: &mut (dyn Write + Send), options: &RunOptions) -> Result<Tally> {
        let plan = BatchPlan::new(&self.sources, &self.settings, &options.progress)?;
        let layout = RowLayout::new(plan.batch.clone(), options.format);
        let failed = |cause| Error::io("cannot write the rows", cause);
        pipeline::run(plan, &layout, None, out, &failed, options)
    }

    /// Like [`Self::run`], but completes the file at `path`: its rows are kept, and a torn last one
    /// is written again. A file of another spec, shard or input is refused and left as it is.
    pub fn run_to_file(&self, path: impl AsRef<Path>, options: &RunOptions) -> Result<Tally> {
        let path = path.as_ref();
        let plan = BatchPlan::new(&self.sources, &self.settings, &options.progress)?;
        let layout = RowLayout::new(plan.batch.clone(), options.format);
        let place = format!("cannot write {}", file_name(path));
        let failed = |cause| Error::io(&place, cause);
        if path.metadata().is_ok_and(|file| !file.is_file()) {
            // A device or a named pipe has nothing to resume.
            let mut device = File::create(path).map_err(failed)?;
            return pipeline::run(plan, &layout, None, &mut device, &failed, options);
        }
        let mut appending = File::options();
        appending.read(true).append(true).create(true);
        let file = appending.open(path).map_err(failed)?;
        let existing = ExistingRows::start(&file, path, &layout)?;
        let interrupted = |cause: io::Error| {
            let advice = "the rows so far are safe, and the same command goes on from them";
            Error::io(&place, format_args!("{cause}; {advice}"))
        };
        let tally = pipeline::run(plan, &layout, existing, &mut &file, &interrupted, options)?;
        file.sync_all().map_err(interrupted)?;
        Ok(tally)
    }
}
