//! The columns of a row.
//!
//! A row starts and ends with columns that follow from the plan alone, so that a resumed run can
//! compare them with a file without running anything.

use std::sync::LazyLock;

use super::plan::PlannedBatch;
use super::row::BatchRow;
use super::source::PortChoice;
use crate::experiment::cell::RowCell::{self, Digits, Flag, Node, Nodes, Null, Real, Whole};
use crate::experiment::generate::{CONVERT_FIRST, command};
use crate::experiment::{Labeling, Placement, RowFormat};

/// The version of the row format.
pub(crate) const ROW_VERSION: u64 = 1;

/// Past this, `moves` is null, as in `anelect elect --json`.
const MAX_DIGITS: usize = 1000;

/// Room for most rows, so that a buffer seldom grows.
pub(super) const USUAL_ROW_BYTES: usize = 640;

// The names of the columns, as they stand in the header of a CSV file.
const HEAD: &str = "version,batch,id,family,graph,seed";
const SETUP: &str = "nodes,edges,ports,labeling,agents,placement,homes,bound,status,error";
const VERDICT: &str =
    "eligible,decided_by,distinct_enhanced_views,different_views,non_uniform_palindrome";
const ELECTION: &str = "adversary,elected,leader,knowledge,stages,confirmations,moves_log10,moves";
/// Only if the spec names its algorithms, so that other specs keep their rows.
const ALGORITHM: &str = "algorithm,certain";
const TIMING: &str = "seconds";
const TAIL: &str = "total,repeat";

/// Every column that a row can have.
pub(crate) static COLUMN_NAMES: LazyLock<Vec<&str>> =
    LazyLock::new(|| names(&[HEAD, SETUP, VERDICT, ELECTION, ALGORITHM, TIMING, TAIL]));

fn names(groups: &[&'static str]) -> Vec<&'static str> {
    groups.iter().flat_map(|group| group.split(',')).collect()
}

/// Writes the rows of one batch.
pub(super) struct RowLayout<'a> {
    pub(super) batch: PlannedBatch<'a>,
    pub(super) format: RowFormat,
    pub(super) columns: Vec<&'static str>,
}

impl<'a> RowLayout<'a> {
    pub(super) fn new(batch: PlannedBatch<'a>, format: RowFormat) -> Self {
        let mut groups = vec![HEAD, SETUP, VERDICT];
        match &batch.settings.elections {
            Some(elections) if elections.names_algorithms => groups.extend([ELECTION, ALGORITHM]),
            Some(_) => groups.push(ELECTION),
            None => {}
        }
        if batch.settings.timing {
            groups.push(TIMING);
        }
        groups.push(TAIL);
        let columns = names(&groups);
        Self {
            batch,
            format,
            columns,
        }
    }

    /// What a file starts with: for CSV the names of the columns, and otherwise nothing.
    pub(super) fn header(&self) -> String {
        match self.format {
            RowFormat::Csv => self.columns.join(",") + "\n",
            RowFormat::JsonLines => String::new(),
        }
    }

    pub(super) fn write(&self, row: &BatchRow<'_>, out: &mut Vec<u8>) {
        let cells = self.columns.iter().map(|&name| (name, cell(row, name)));
        self.format.write_row(cells, out);
    }

    /// The bytes that the line of `row` starts with and ends with, however the row turns out.
    pub(super) fn head_and_tail(&self, row: &BatchRow<'_>) -> [Vec<u8>; 2] {
        let [mut head, mut tail] = [HEAD, TAIL].map(|group| {
            let mut line = Vec::with_capacity(USUAL_ROW_BYTES);
            let cells = group.split(',').map(|name| (name, cell(row, name)));
            self.format.write_row(cells, &mut line);
            line
        });
        let (opening, closing) = match self.format {
            RowFormat::Csv => ("", "\n"),
            RowFormat::JsonLines => ("{", "}\n"),
        };
        head.splice(head.len() - closing.len().., [b',']);
        tail.splice(..opening.len(), [b',']);
        [head, tail]
    }
}

fn cell<'a>(row: &'a BatchRow<'a>, column: &str) -> RowCell<'a> {
    value(row, column).unwrap_or(Null)
}

/// `None` if the column does not apply to the row, or an error left it open.
fn value<'a>(row: &'a BatchRow<'a>, column: &str) -> Option<RowCell<'a>> {
    let block = row.block;
    let config = row.configuration.as_ref();
    let verdict = row.verdict.as_ref();
    let election = row.election.as_ref();
    Some(match column {
        "version" => Whole(ROW_VERSION),
        "batch" => RowCell::text(&row.batch.fingerprint),
        "id" => Whole(row.id),
        "family" => RowCell::text(block.graph.family()),
        "graph" => RowCell::text(&block.graph.label),
        "seed" => Whole(row.seed),
        "nodes" => Whole(row.nodes?),
        "edges" => Whole(row.edges?),
        "ports" => RowCell::text(match block.ports {
            PortChoice::All => "all",
            PortChoice::One(Labeling::Numbered(_)) => "numbered",
            PortChoice::One(_) => row.port_rule()?.name()?,
        }),
        "labeling" => match row.ports {
            _ if block.ports == PortChoice::All && block.refusal.is_some() => Null,
            Labeling::Numbered(number) => Whole(number),
            _ => Null,
        },
        "agents" => match *row.agents {
            Placement::Given => Whole(config?.homes().len() as u64),
            Placement::At(ref names) => Whole(names.len() as u64),
            Placement::Random(agents) | Placement::Numbered { agents, .. } => Whole(agents),
        },
        "placement" => match *row.agents {
            Placement::Numbered { number, .. } if block.refusal.is_none() => Whole(number),
            _ => Null,
        },
        "homes" => {
            let network = config?.network();
            let homes = config?.homes().iter();
            Nodes(homes.map(|&home| network.name(home)).collect())
        }
        "bound" => Whole(config?.bound()),
        "status" => RowCell::text(row.status().name()),
        "error" => RowCell::text(error_message(row)?),
        "eligible" => Flag(verdict?.eligible),
        "decided_by" => RowCell::text(verdict?.decided_by().name()),
        "distinct_enhanced_views" => Flag(verdict?.distinct_enhanced_views),
        "different_views" => Flag(verdict?.different_views),
        "non_uniform_palindrome" => Flag(verdict?.non_uniform_palindrome?),
        "adversary" => RowCell::text(row.contest?.adversary),
        "elected" if election.is_none() && row.error.is_none() => Flag(false),
        "elected" => Flag(election?.leader.is_some()),
        "leader" => Node(config?.network().name(election?.leader?)),
        "knowledge" => RowCell::text(election?.knowledge.to_string()),
        "stages" => Whole(election?.stages?),
        "confirmations" => Whole(election?.confirmations?),
        "moves_log10" => Real(election?.moves.log10()),
        "moves" => Digits(election?.moves.decimal(MAX_DIGITS)?),
        "algorithm" => RowCell::text(row.contest?.algorithm.as_str()),
        "certain" if election?.leader.is_some() => Flag(election?.is_certain && verdict?.eligible),
        "seconds" => Real(row.seconds?),
        // With graphs from a pipe, only the last row knows how many there are.
        "total" if block.is_last && row.id + 1 == block.ids.end => Whole(row.id),
        "total" => Whole(row.batch.total?),
        "repeat" => RowCell::text(repeat(row)),
        _ => Null,
    })
}

fn error_message(row: &BatchRow<'_>) -> Option<String> {
    let mut message = row.error.as_ref()?.to_string();
    // The bytes of version 1 are fixed, and for this flag they advise `convert`.
    let is_unread = row.nodes.is_none() && !row.block.graph.reading.ports_from_1;
    if is_unread && message.contains(" --ports-from-1") && !message.ends_with(CONVERT_FIRST) {
        message += CONVERT_FIRST;
    }
    Some(message)
}

/// The shell command that repeats the row alone.
pub(super) fn repeat(row: &BatchRow<'_>) -> String {
    let graph = row.block.graph.arguments();
    let bound = row.batch.settings.bound;
    let generate = command(&graph, row.ports, &row.agents, bound, row.seed);
    match row.contest {
        Some(contest) => generate + " | " + &contest.command(row.seed),
        None => generate + " | anelect check -",
    }
}
