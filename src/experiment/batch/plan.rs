//! The order of a batch's rows, their number, and the fingerprint that ties them to spec and input.

use std::io::Read;
use std::path::Path;

use sha2::{Digest, Sha256};

use super::block::Block;
use super::item::Item;
use super::settings::{Agents, Settings};
use super::source::{Kind, Ports, Source};
use super::stream::{Stream, is_pipe};
use crate::config::excerpt;
use crate::experiment::Reading;
use crate::experiment::lines::unreadable;
use crate::{Error, ErrorKind, Progress, Result};

/// Ids stay within the 15 digits that a spreadsheet keeps.
pub(crate) const MOST_ROWS: u64 = 999_999_999_999_999;

/// A batch whose inputs have been looked over.
pub(super) struct Plan<'a> {
    sources: &'a [Source],
    settings: &'a Settings,
    progress: &'a Progress,
    /// For each source, its stream if that is a pipe, which cannot be opened again.
    pipes: Vec<Option<Stream>>,
    pub(super) fingerprint: String,
    /// The number of rows, unless graphs come from a pipe.
    pub(super) total: Option<u64>,
}

impl<'a> Plan<'a> {
    pub(super) fn new(
        sources: &'a [Source],
        settings: &'a Settings,
        progress: &'a Progress,
    ) -> Result<Self> {
        let mut hash = Sha256::new();
        add(&mut hash, settings.canonical().to_string());
        let pipes = sources
            .iter()
            .map(|source| fingerprint(source, &mut hash, progress))
            .collect::<Result<Vec<_>>>()?;
        // The letter keeps a spreadsheet from reading a number.
        let digits = hash
            .finalize()
            .into_iter()
            .take(6)
            .map(|byte| format!("{byte:02x}"));
        let fingerprint = format!("b{}", digits.collect::<String>());
        let mut plan = Self {
            sources,
            settings,
            progress,
            pipes,
            fingerprint,
            total: None,
        };
        if plan.pipes.iter().all(Option::is_none) {
            let mut blocks = 0u64;
            plan.total = Some(plan.number(&mut |block| {
                blocks += 1;
                if blocks.is_multiple_of(1024) {
                    progress.report("rows planned", block.first_id, None);
                }
                Ok(())
            })?);
        }
        Ok(plan)
    }

    /// The number of rows, unless one of them would stand in for too many. This reads a pipe to its
    /// end.
    pub(super) fn count(mut self) -> Result<u64> {
        self.number(&mut |block| match block.refusal {
            Some(limit) if limit.kind() == ErrorKind::Limit => {
                Err(limit.at(excerpt(&block.item.label)))
            }
            _ => Ok(()),
        })
    }

    /// Hands every block to `visit`, in order. After a pipe, only the last block knows the total.
    pub(super) fn blocks(mut self, visit: &mut dyn FnMut(Block) -> Result<()>) -> Result<()> {
        let (planned, mut held) = (self.total, None);
        let total = self.number(&mut |block| {
            held.replace(block.knowing(planned))
                .map_or(Ok(()), &mut *visit)
        })?;
        if planned.is_some_and(|planned| planned != total) {
            return Err(Error::input(
                "a file of graphs changed while the batch ran; start it again",
            ));
        }
        held.map_or(Ok(()), |last| visit(last.knowing(Some(total))))
    }

    /// Gives each block its ids, and returns the number of rows.
    fn number(&mut self, visit: &mut dyn FnMut(Block) -> Result<()>) -> Result<u64> {
        let (settings, mut next_id) = (self.settings, 1);
        let all_seeds = || 0..settings.seeds.len();
        for (source, pipe) in self.sources.iter().zip(&mut self.pipes) {
            let mut graph = |item, seeds| {
                Block::each(item, &source.ports, seeds, settings, |mut block| {
                    self.progress.check()?;
                    block.first_id = next_id;
                    next_id = block.ids(settings).end;
                    if next_id - 1 > MOST_ROWS {
                        return Err(Error::limit(format!(
                            "more rows than the limit of {MOST_ROWS}; take fewer seeds"
                        )));
                    }
                    visit(block)
                })
            };
            match &source.kind {
                Kind::Family(generators) => generators.iter().try_for_each(|generator| {
                    if generator.is_random() && rows_depend_on_graph(source, settings) {
                        all_seeds().try_for_each(|seed| {
                            graph(Item::generated(generator, true), seed..seed + 1)
                        })
                    } else {
                        graph(Item::generated(generator, false), all_seeds())
                    }
                })?,
                Kind::File { written, path } => {
                    graph(Item::file(written, path, source.reading), all_seeds())?
                }
                Kind::Graph6(path) => {
                    let mut stream = pipe.take().map_or_else(|| Stream::open(path), Ok)?;
                    while let Some(entry) = stream.next()? {
                        graph(Item::graph6(entry, source.reading), all_seeds())?;
                    }
                }
            }
        }
        Ok(next_id - 1)
    }
}

fn rows_depend_on_graph(source: &Source, settings: &Settings) -> bool {
    settings.all_placements
        || source.ports.contains(&Ports::All)
        || settings
            .agents
            .iter()
            .any(|agents| matches!(agents, Agents::EveryCount))
}

/// Adds a source to the fingerprint. A pipe is returned with its head still unread.
fn fingerprint(source: &Source, hash: &mut Sha256, progress: &Progress) -> Result<Option<Stream>> {
    for ports in &source.ports {
        match ports {
            Ports::One(labeling) => add(hash, format!("ports {labeling}")),
            Ports::All => add(hash, "ports all"),
        }
    }
    if source.reading != Reading::default() {
        add(hash, source.reading.to_string());
    }
    match &source.kind {
        Kind::Family(generators) => generators
            .iter()
            .for_each(|generator| add(hash, generator.to_string())),
        Kind::File { written, path } => {
            add(hash, format!("file {written}"));
            add(hash, digest(path).map_err(|cause| unreadable(path, cause))?);
        }
        Kind::Graph6(path) if is_pipe(path) => {
            let stream = Stream::open(path)?;
            add(hash, "pipe");
            stream.head.iter().for_each(|entry| add(hash, &entry.text));
            return Ok(Some(stream));
        }
        Kind::Graph6(path) => {
            let mut stream = Stream::open(path)?;
            while let Some(entry) = stream.next()? {
                progress.check()?;
                add(hash, entry.text);
            }
        }
    }
    Ok(None)
}

fn add(hash: &mut Sha256, piece: impl AsRef<[u8]>) {
    hash.update((piece.as_ref().len() as u64).to_le_bytes());
    hash.update(piece);
}

fn digest(path: &Path) -> std::io::Result<Vec<u8>> {
    let (mut file, mut hash, mut buffer) =
        (std::fs::File::open(path)?, Sha256::new(), vec![0; 1 << 16]);
    loop {
        match file.read(&mut buffer)? {
            0 => return Ok(hash.finalize().to_vec()),
            read => hash.update(&buffer[..read]),
        }
    }
}
