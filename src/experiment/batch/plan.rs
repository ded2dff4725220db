//! The order of a batch's rows, their number, and the fingerprint that ties them to spec and input.

use std::io::{BufRead, BufReader};
use std::ops::Range;
use std::path::Path;

use sha2::{Digest, Sha256};

use super::block::{BatchGraph, RowBlock};
use super::settings::{AgentChoice, BatchSettings};
use super::source::{Graph6Stream, GraphSource, PortChoice, SourceKind, is_pipe};
use crate::config::excerpt;
use crate::experiment::lines::{BUFFER_BYTES, open, unreadable};
use crate::experiment::{Graph, Reading};
use crate::{Error, ErrorKind, Progress, Result};

/// Ids stay within the 15 digits that a spreadsheet keeps.
pub(crate) const MAX_ROWS: u64 = 999_999_999_999_999;

const FINGERPRINT_BYTES: usize = 6;
const BLOCKS_PER_REPORT: u64 = 1024;

/// What all rows of a batch share.
#[derive(Clone)]
pub(super) struct PlannedBatch<'a> {
    pub(super) settings: &'a BatchSettings,
    pub(super) fingerprint: String,
    /// The number of rows, unless graphs come from a pipe.
    pub(super) total: Option<u64>,
}

/// A batch whose inputs have been looked over.
pub(super) struct BatchPlan<'a> {
    pub(super) batch: PlannedBatch<'a>,
    sources: &'a [GraphSource],
    /// For each source, its stream if that is a pipe, which cannot be opened again.
    pipes: Vec<Option<Graph6Stream>>,
    progress: &'a Progress,
}

impl<'a> BatchPlan<'a> {
    pub(super) fn new(
        sources: &'a [GraphSource],
        settings: &'a BatchSettings,
        progress: &'a Progress,
    ) -> Result<Self> {
        let mut hash = Sha256::new();
        hash_piece(&mut hash, settings.canonical().to_string());
        let mut pipes = Vec::new();
        for source in sources {
            pipes.push(hash_source(&mut hash, source, progress)?);
        }
        // The letter keeps a spreadsheet from reading a number.
        let mut fingerprint = "b".to_owned();
        for byte in &hash.finalize()[..FINGERPRINT_BYTES] {
            fingerprint += &format!("{byte:02x}");
        }
        let batch = PlannedBatch {
            settings,
            fingerprint,
            total: None,
        };
        let mut plan = Self {
            batch,
            sources,
            pipes,
            progress,
        };
        if plan.pipes.iter().all(Option::is_none) {
            let mut blocks = 0u64;
            plan.batch.total = Some(plan.number_blocks(&mut |block| {
                blocks += 1;
                if blocks.is_multiple_of(BLOCKS_PER_REPORT) {
                    progress.report("rows planned", block.ids.start, None);
                }
                Ok(())
            })?);
        }
        Ok(plan)
    }

    /// The number of rows, unless one of them would stand in for too many. This reads a pipe to its
    /// end.
    pub(super) fn count(mut self) -> Result<u64> {
        self.number_blocks(&mut |block| match block.refusal {
            Some(limit) if limit.kind() == ErrorKind::Limit => {
                Err(limit.at(excerpt(&block.graph.label)))
            }
            _ => Ok(()),
        })
    }

    /// Hands every block to `visit`, in order.
    pub(super) fn blocks(mut self, visit: &mut dyn FnMut(RowBlock) -> Result<()>) -> Result<()> {
        // Each block waits for the next, to learn whether it is the last.
        let mut waiting = None;
        let total = self.number_blocks(&mut |block| match waiting.replace(block) {
            Some(earlier) => visit(earlier),
            None => Ok(()),
        })?;
        if self.batch.total.is_some_and(|planned| planned != total) {
            let cause = "a file of graphs changed while the batch ran; start it again";
            return Err(Error::input(cause));
        }
        if let Some(mut block) = waiting {
            block.is_last = true;
            visit(block)?;
        }
        Ok(())
    }

    /// Gives each block its ids, and returns the number of rows.
    fn number_blocks(&mut self, visit: &mut dyn FnMut(RowBlock) -> Result<()>) -> Result<u64> {
        let settings = self.batch.settings;
        let mut rows = 0u64;
        let mut number = |mut block: RowBlock| {
            self.progress.check()?;
            let first_id = rows + 1;
            rows = rows.saturating_add(block.row_count(settings));
            if rows > MAX_ROWS {
                let cause = format!("more rows than the limit of {MAX_ROWS}; take fewer seeds");
                return Err(Error::limit(cause));
            }
            block.ids = first_id..rows + 1;
            visit(block)
        };
        for (source, pipe) in self.sources.iter().zip(&mut self.pipes) {
            each_graph(source, pipe.take(), settings, |graph, seeds| {
                RowBlock::each(graph, &source.ports, seeds, settings, &mut number)
            })?;
        }
        Ok(rows)
    }
}

/// Hands `visit` each graph of `source`, with the indices of the seeds that it is for.
fn each_graph(
    source: &GraphSource,
    pipe: Option<Graph6Stream>,
    settings: &BatchSettings,
    mut visit: impl FnMut(BatchGraph, Range<u64>) -> Result<()>,
) -> Result<()> {
    let all_seeds = || 0..settings.seeds.len();
    let new = |graph, label| BatchGraph::new(graph, label, source.reading);
    match &source.kind {
        SourceKind::Family(generators) => {
            let rows_depend_on_graph = settings.all_placements
                || source.ports.contains(&PortChoice::All)
                || settings.agents.contains(&AgentChoice::EveryCount);
            for generator in generators {
                let member = || new(Graph::Generated(generator.clone()), generator.to_string());
                if !generator.is_random() {
                    visit(member(), all_seeds())?;
                } else if rows_depend_on_graph {
                    all_seeds().try_for_each(|index| visit(member(), index..index + 1))?;
                } else {
                    let mut graph = member();
                    graph.cache = None;
                    visit(graph, all_seeds())?;
                }
            }
        }
        SourceKind::File(name, path) => {
            visit(new(Graph::File(path.clone()), name.clone()), all_seeds())?;
        }
        SourceKind::Graph6(path) => {
            let mut stream = match pipe {
                Some(pipe) => pipe,
                None => Graph6Stream::open(path)?,
            };
            while let Some((line, text)) = stream.next()? {
                let mut graph = new(Graph::Graph6(text.clone()), text);
                graph.line = Some(line);
                visit(graph, all_seeds())?;
            }
        }
    }
    Ok(())
}

/// Adds a source to the fingerprint. A pipe is returned with its head still unread.
fn hash_source(
    hash: &mut Sha256,
    source: &GraphSource,
    progress: &Progress,
) -> Result<Option<Graph6Stream>> {
    for ports in &source.ports {
        match ports {
            PortChoice::One(labeling) => hash_piece(hash, format!("ports {labeling}")),
            PortChoice::All => hash_piece(hash, "ports all"),
        }
    }
    if source.reading != Reading::default() {
        hash_piece(hash, source.reading.to_string());
    }
    match &source.kind {
        SourceKind::Family(generators) => {
            for generator in generators {
                hash_piece(hash, generator.to_string());
            }
        }
        SourceKind::File(name, path) => {
            hash_piece(hash, format!("file {name}"));
            hash_piece(hash, file_digest(path, progress)?);
        }
        SourceKind::Graph6(path) if is_pipe(path) => {
            let stream = Graph6Stream::open(path)?;
            hash_piece(hash, "pipe");
            for (_, text) in &stream.head {
                hash_piece(hash, text);
            }
            return Ok(Some(stream));
        }
        SourceKind::Graph6(path) => {
            let mut stream = Graph6Stream::open(path)?;
            while let Some((_, text)) = stream.next()? {
                progress.check()?;
                hash_piece(hash, text);
            }
        }
    }
    Ok(None)
}

/// The length in front keeps the pieces apart.
fn hash_piece(hash: &mut Sha256, piece: impl AsRef<[u8]>) {
    hash.update((piece.as_ref().len() as u64).to_le_bytes());
    hash.update(piece);
}

fn file_digest(path: &Path, progress: &Progress) -> Result<Vec<u8>> {
    let mut file = BufReader::with_capacity(BUFFER_BYTES, open(path)?);
    let mut hash = Sha256::new();
    loop {
        progress.check()?;
        let bytes = file.fill_buf().map_err(|cause| unreadable(path, cause))?;
        let length = bytes.len();
        if length == 0 {
            return Ok(hash.finalize().to_vec());
        }
        hash.update(bytes);
        file.consume(length);
    }
}
