//! Rows in parallel and in order.
//!
//! The calling thread plans chunks of rows, rayon's threads run them, and one thread writes them. A
//! bounded queue of the chunks' receivers fixes both the order and the memory.

use std::io::{self, Write};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{Receiver, sync_channel};

use super::block::Block;
use super::memory::{SharedMemory, jobs_that_fit};
use super::outcome::Outcome;
use super::plan::Plan;
use super::resume::Existing;
use super::row::Layout;
use super::{RunOptions, Tally};
use crate::{Error, Progress, Result};

/// A chunk of checks ends at this many rows or at this weight of graphs: a millisecond or two of
/// work. An election can take any time, so it is a chunk of its own.
const CHUNK_ROWS: usize = 256;
const CHUNK_WEIGHT: u64 = 16_384;

/// How many chunks a thread may be ahead of the writer, so that one slow row holds up little.
const CHECKS_AHEAD: usize = 16;
const ELECTIONS_AHEAD: usize = 512;

const PROGRESS_UNIT: &str = "rows";

type Chunk = Vec<(Arc<Block>, u64)>;

struct Finished {
    bytes: Vec<u8>,
    tally: Tally,
    /// How many rows were in the file before this run.
    kept: u64,
}

/// Writes the rows that `existing` lacks to `out`. The inner error is a failure to write.
pub(super) fn run(
    plan: Plan<'_>,
    layout: &Layout<'_>,
    mut existing: Option<Existing<'_>>,
    out: &mut (dyn Write + Send),
    options: &RunOptions,
) -> Result<io::Result<Tally>> {
    let cores = || std::thread::available_parallelism().map_or(1, usize::from);
    let wanted = if options.jobs == 0 {
        cores()
    } else {
        options.jobs
    };
    let jobs = jobs_that_fit(wanted, layout.settings.max_memory);
    let memory = &SharedMemory::new(layout.settings.max_memory, jobs);
    let pool = rayon::ThreadPoolBuilder::new().num_threads(jobs).build();
    let pool = pool
        .map_err(|cause| Error::io("cannot start the threads; ask for fewer with --jobs", cause))?;
    let (settings, total) = (
        layout.settings,
        plan.total.map(|total| options.shard.share(total)),
    );
    let (chunk_rows, ahead) = if settings.elections.is_some() {
        (1, ELECTIONS_AHEAD)
    } else {
        (CHUNK_ROWS, CHECKS_AHEAD)
    };
    let (queue, queued) = sync_channel(ahead * jobs);
    let header = if existing.is_none() {
        layout.header()
    } else {
        String::new()
    };
    let (stopped, mut kept) = (&AtomicBool::new(false), 0);
    let silent = &options.progress.silent();
    let (planned, written) = std::thread::scope(|threads| {
        let writer = threads.spawn(move || {
            let written = out
                .write_all(header.as_bytes())
                .and_then(|()| write(&queued, out, total, options));
            stopped.store(true, Ordering::Relaxed);
            written
        });
        let planned = pool.in_place_scope_fifo(|workers| {
            let submit = |chunk: Chunk, kept| {
                let (sender, receiver) = sync_channel(1);
                // If the writer has gone, its error is the one reported.
                queue
                    .send(receiver)
                    .map_err(|_| Error::input("the writer stopped"))?;
                workers.spawn_fifo(move |_| {
                    if !stopped.load(Ordering::Relaxed) {
                        _ = sender.send(finish(chunk, kept, layout, memory, silent));
                    }
                });
                Ok(())
            };
            let (mut chunk, mut weight) = (Chunk::new(), 0u64);
            plan.blocks(&mut |block| {
                let block = Arc::new(block);
                for id in options.shard.among(block.ids(settings)) {
                    options.progress.check()?;
                    if let Some(file) = &mut existing {
                        if file.has(&block.case(id, settings))? {
                            kept += 1;
                            if kept % CHUNK_ROWS as u64 == 0 {
                                options.progress.report(PROGRESS_UNIT, kept, total);
                            }
                            continue;
                        }
                        existing = None;
                    }
                    chunk.push((Arc::clone(&block), id));
                    weight = weight.saturating_add(block.item.weight);
                    if chunk.len() == chunk_rows || weight >= CHUNK_WEIGHT {
                        weight = 0;
                        submit(std::mem::take(&mut chunk), kept)?;
                    }
                }
                Ok(())
            })?;
            existing.map_or(Ok(()), Existing::finish)?;
            submit(chunk, kept)
        });
        drop(queue);
        (
            planned,
            writer
                .join()
                .unwrap_or_else(|panic| std::panic::resume_unwind(panic)),
        )
    });
    match written {
        Ok(Err(cancelled)) => Err(cancelled),
        Ok(Ok(tally)) => planned.map(|()| {
            Ok(Tally {
                fewer_jobs: (jobs < wanted).then_some(jobs),
                ..tally
            })
        }),
        Err(cause) => Ok(Err(cause)),
    }
}

fn finish(
    chunk: Chunk,
    kept: u64,
    layout: &Layout<'_>,
    memory: &SharedMemory,
    progress: &Progress,
) -> Result<Finished> {
    const BYTES_PER_ROW: usize = 640;
    let (mut bytes, mut tally) = (
        Vec::with_capacity(chunk.len() * BYTES_PER_ROW),
        Tally::default(),
    );
    for (block, id) in chunk {
        progress.check()?;
        let case = block.case(id, layout.settings);
        let outcome = Outcome::of(&case, layout.settings, memory, progress);
        layout.row(&case, &outcome, &mut bytes);
        tally.count(&case, outcome);
    }
    // A row that was cut short says something else than it would have.
    progress.check()?;
    Ok(Finished { bytes, tally, kept })
}

fn write(
    queued: &Receiver<Receiver<Result<Finished>>>,
    out: &mut dyn Write,
    total: Option<u64>,
    options: &RunOptions,
) -> io::Result<Result<Tally>> {
    let mut tally = Tally::default();
    for chunk in queued {
        let finished = match chunk.recv().map_err(io::Error::other)? {
            Ok(finished) => finished,
            Err(cancelled) => return Ok(Err(cancelled)),
        };
        out.write_all(&finished.bytes)?;
        out.flush()?;
        tally.add(finished.tally);
        tally.kept = finished.kept;
        options
            .progress
            .report(PROGRESS_UNIT, tally.kept + tally.written, total);
    }
    Ok(Ok(tally))
}
