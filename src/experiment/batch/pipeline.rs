//! Rows in parallel and in order.
//!
//! The calling thread plans chunks of rows, rayon's threads run them, and one thread writes them. A
//! bounded queue of the chunks' receivers fixes both the order and the memory.

use std::io::{self, Write};
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};
use std::sync::mpsc::{Receiver, sync_channel};
use std::sync::{Arc, PoisonError, RwLock};

use super::block::RowBlock;
use super::columns::{RowLayout, USUAL_ROW_BYTES};
use super::plan::BatchPlan;
use super::resume::ExistingRows;
use super::row::BatchRow;
use super::shard::Shard;
use super::tally::Tally;
use crate::experiment::RowFormat;
use crate::{Error, Progress, Result};

/// A chunk of checks ends at this many rows or at this weight of graphs: a millisecond or two of
/// work. An election can take any time, so it is a chunk of its own.
const CHUNK_ROWS: usize = 256;
const CHUNK_WEIGHT: u64 = 16_384;

/// How many chunks a thread may be ahead of the writer, so that one slow row holds up little.
const CHECKS_AHEAD: usize = 16;
const ELECTIONS_AHEAD: usize = 512;

/// What building and checking a graph takes at most, for each unit of its weight. It only decides
/// whether a row tries to run beside others.
const BYTES_PER_WEIGHT: u64 = 256;

/// What the allocator reserves of the address space for a thread, with the thread's stack.
const ADDRESS_SPACE_PER_THREAD: u64 = 72 << 20;

/// How to run a [`Batch`](super::Batch). Nothing here changes what a row says.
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

/// Rows, each as its block and its id.
type RowChunk = Vec<(Arc<RowBlock>, u64)>;
/// The lines of a chunk and their counts, unless the batch was cancelled.
type FinishedChunk = Result<(Vec<u8>, Tally)>;

/// Writes the rows that `existing` lacks to `out`. `write_error` words a failure to do so.
pub(super) fn run(
    plan: BatchPlan<'_>,
    layout: &RowLayout<'_>,
    mut existing: Option<ExistingRows<'_>>,
    out: &mut (dyn Write + Send),
    write_error: &(dyn Fn(io::Error) -> Error + Sync),
    options: &RunOptions,
) -> Result<Tally> {
    let settings = layout.batch.settings;
    let wanted_jobs = match options.jobs {
        0 => std::thread::available_parallelism().map_or(1, usize::from),
        jobs => jobs,
    };
    let jobs = jobs_that_fit(wanted_jobs, settings.max_memory);
    let pool = rayon::ThreadPoolBuilder::new().num_threads(jobs).build();
    let pool = pool
        .map_err(|cause| Error::io("cannot start the threads; ask for fewer with --jobs", cause))?;
    if existing.is_none() {
        let header = layout.header();
        out.write_all(header.as_bytes()).map_err(write_error)?;
    }
    let pipeline = &Pipeline {
        layout,
        options,
        jobs,
        memory: RwLock::new(()),
        kept: AtomicU64::new(0),
    };
    let (queue, queued) = sync_channel(match settings.elections {
        Some(_) => ELECTIONS_AHEAD * jobs,
        None => CHECKS_AHEAD * jobs,
    });
    let writer_stopped = &AtomicBool::new(false);
    let mut tally = std::thread::scope(|threads| {
        let writer = threads.spawn(move || {
            let written = pipeline.write(&queued, out, write_error);
            writer_stopped.store(true, Relaxed);
            written
        });
        let planned = pool.in_place_scope_fifo(|workers| {
            pipeline.plan_chunks(plan, existing.as_mut(), |chunk| {
                let (sender, receiver) = sync_channel(1);
                workers.spawn_fifo(move |_| {
                    if !writer_stopped.load(Relaxed) {
                        _ = sender.send(pipeline.run_chunk(chunk));
                    }
                });
                queue
                    .send(receiver)
                    .map_err(|_| Error::input("the writer stopped"))
            })
        });
        drop(queue);
        // The writer's error comes first, since it is what stops the planner.
        let tally = writer
            .join()
            .unwrap_or_else(|panic| std::panic::resume_unwind(panic))?;
        planned.map(|()| tally)
    })?;
    tally.kept = pipeline.kept.load(Relaxed);
    tally.eligible_failures += existing.map_or(0, |file| file.eligible_failures);
    tally.fewer_jobs = (jobs < wanted_jobs).then_some(jobs);
    Ok(tally)
}

struct Pipeline<'a> {
    layout: &'a RowLayout<'a>,
    options: &'a RunOptions,
    jobs: usize,
    /// Read by each row that keeps to its share of the memory, and written by one that runs alone.
    memory: RwLock<()>,
    /// How many rows the file had already.
    kept: AtomicU64,
}

impl Pipeline<'_> {
    fn plan_chunks(
        &self,
        plan: BatchPlan<'_>,
        mut existing: Option<&mut ExistingRows<'_>>,
        submit: impl Fn(RowChunk) -> Result<()>,
    ) -> Result<()> {
        let batch = &self.layout.batch;
        let elects = batch.settings.elections.is_some();
        let mut chunk = RowChunk::new();
        let mut weight = 0u64;
        plan.blocks(&mut |block| {
            let block = Arc::new(block);
            for id in self.options.shard.among(block.ids.clone()) {
                self.options.progress.check()?;
                if let Some(file) = &mut existing {
                    if file.has(Some(&BatchRow::new(batch, &block, id)))? {
                        let kept = self.kept.fetch_add(1, Relaxed) + 1;
                        if kept.is_multiple_of(CHUNK_ROWS as u64) {
                            self.report(0);
                        }
                        continue;
                    }
                    existing = None;
                }
                chunk.push((Arc::clone(&block), id));
                weight = weight.saturating_add(block.graph.weight);
                if elects || chunk.len() == CHUNK_ROWS || weight >= CHUNK_WEIGHT {
                    weight = 0;
                    submit(std::mem::take(&mut chunk))?;
                }
            }
            Ok(())
        })?;
        if let Some(file) = existing {
            file.has(None)?;
        }
        submit(chunk)
    }

    fn run_chunk(&self, chunk: RowChunk) -> FinishedChunk {
        let progress = self.options.progress.silent();
        let mut lines = Vec::with_capacity(chunk.len() * USUAL_ROW_BYTES);
        let mut tally = Tally::default();
        for (block, id) in chunk {
            let row = self.run_row(&block, id, &progress);
            // A row that was cut short may say something else than it would have.
            progress.check()?;
            self.layout.write(&row, &mut lines);
            tally.count(row);
        }
        Ok((lines, tally))
    }

    /// A row first runs beside the others, within an equal share of the memory. If that is too
    /// little it runs again, alone and with all of it. So what it says never depends on the jobs.
    fn run_row<'a>(&'a self, block: &'a RowBlock, id: u64, progress: &Progress) -> BatchRow<'a> {
        let batch = &self.layout.batch;
        let share = batch.settings.max_memory / self.jobs as u64;
        let graph_bytes = block.graph.weight.saturating_mul(BYTES_PER_WEIGHT);
        if self.jobs > 1 && graph_bytes <= share {
            let _beside_others = self.memory.read().unwrap_or_else(PoisonError::into_inner);
            let mut row = BatchRow::new(batch, block, id);
            row.run(Some(share - graph_bytes), progress);
            if !row.may_need_more_memory() {
                return row;
            }
        }
        let _alone = self.memory.write().unwrap_or_else(PoisonError::into_inner);
        let mut row = BatchRow::new(batch, block, id);
        row.run(None, progress);
        row
    }

    fn write(
        &self,
        queued: &Receiver<Receiver<FinishedChunk>>,
        out: &mut dyn Write,
        write_error: &dyn Fn(io::Error) -> Error,
    ) -> Result<Tally> {
        let mut tally = Tally::default();
        for chunk in queued {
            let finished = chunk.recv().map_err(io::Error::other);
            let (lines, counts) = finished.map_err(write_error)??;
            out.write_all(&lines).map_err(write_error)?;
            out.flush().map_err(write_error)?;
            tally.add(counts);
            self.report(tally.written);
        }
        Ok(tally)
    }

    fn report(&self, written: u64) {
        let shard = self.options.shard;
        let total = self.layout.batch.total.map(|total| shard.share(total));
        let done = self.kept.load(Relaxed) + written;
        self.options.progress.report("rows", done, total);
    }
}

/// How many of the `jobs` asked for have room beside `budget` under the system's limit on the
/// address space.
fn jobs_that_fit(jobs: usize, budget: u64) -> usize {
    #[cfg(unix)]
    let limit = rustix::process::getrlimit(rustix::process::Resource::As).current;
    #[cfg(not(unix))]
    let limit: Option<u64> = None;
    let Some(limit) = limit else { return jobs };
    // The allocator needs some slack, and the writer has a thread of its own.
    let spare = limit.saturating_sub(budget.saturating_add(budget / 4));
    let threads = usize::try_from(spare / ADDRESS_SPACE_PER_THREAD).unwrap_or(usize::MAX);
    jobs.min(threads.saturating_sub(1)).max(1)
}
