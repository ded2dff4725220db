//! The columns of a row.
//!
//! A row starts and ends with columns that follow from the plan alone, so that a resumed run can
//! compare them with a file without running anything.

use super::plan::{BatchPlan, PlannedBatch};
use super::row::BatchRow;
use super::source::PortChoice;
use crate::experiment::cell::RowCell::{self, Digits, Flag, Node, Nodes, Real, Text, Whole};
use crate::experiment::generate::{CONVERT_FIRST, command};
use crate::experiment::{Labeling, Placement, RowFormat};
use crate::{Error, ErrorKind, NodeName};

/// The version of the row format.
pub(crate) const ROW_VERSION: u64 = 1;

/// Past this, `moves` is null, as in `anelect elect --json`.
const MAX_DIGITS: usize = 1000;

/// Room for most rows, so that a buffer seldom grows.
pub(super) const USUAL_ROW_BYTES: usize = 640;

/// The name of a column, and its cell in a row.
type RowColumn = (&'static str, for<'a> fn(&'a BatchRow<'a>) -> RowCell<'a>);

const HEAD: &[RowColumn] = &[
    ("version", |_| Whole(Some(ROW_VERSION))),
    ("batch", |row| RowCell::text(&row.batch.fingerprint)),
    ("id", |row| Whole(Some(row.id))),
    ("family", |row| RowCell::text(row.block.graph.family())),
    ("graph", |row| RowCell::text(&row.block.graph.label)),
    ("seed", |row| Whole(Some(row.seed))),
];

const CHECK: &[RowColumn] = &[
    ("nodes", |row| Whole(row.nodes)),
    ("edges", |row| Whole(row.edges)),
    ("ports", |row| Text(ports(row).map(Into::into))),
    ("labeling", |row| Whole(labeling(row))),
    ("agents", |row| Whole(agents(row))),
    ("placement", |row| Whole(placement(row))),
    ("homes", |row| Nodes(homes(row))),
    ("bound", |row| {
        Whole(row.configuration.as_ref().map(|config| config.bound()))
    }),
    ("status", |row| RowCell::text(status(row))),
    ("error", |row| Text(error(row).map(Into::into))),
    ("eligible", |row| {
        Flag(row.verdict.as_ref().map(|verdict| verdict.eligible))
    }),
    ("decided_by", |row| {
        Text(row.verdict.as_ref().map(|v| v.decided_by().name().into()))
    }),
    ("distinct_enhanced_views", |row| {
        Flag(row.verdict.as_ref().map(|v| v.distinct_enhanced_views))
    }),
    ("different_views", |row| {
        Flag(row.verdict.as_ref().map(|verdict| verdict.different_views))
    }),
    ("non_uniform_palindrome", |row| {
        Flag(row.verdict.as_ref().and_then(|v| v.non_uniform_palindrome))
    }),
];

const ELECTION: &[RowColumn] = &[
    ("adversary", |row| {
        Text(row.contest.map(|contest| contest.adversary.into()))
    }),
    ("elected", |row| Flag(elected(row))),
    ("leader", |row| Node(leader(row))),
    ("knowledge", |row| {
        Text(
            row.election
                .as_ref()
                .map(|e| e.knowledge.to_string().into()),
        )
    }),
    ("stages", |row| {
        Whole(row.election.as_ref().and_then(|election| election.stages))
    }),
    ("confirmations", |row| {
        Whole(row.election.as_ref().and_then(|e| e.confirmations))
    }),
    ("moves_log10", |row| {
        Real(row.election.as_ref().map(|election| election.moves.log10()))
    }),
    ("moves", |row| {
        Digits(
            row.election
                .as_ref()
                .and_then(|e| e.moves.decimal(MAX_DIGITS)),
        )
    }),
];

/// Only if the spec names its algorithms, so that other specs keep their rows.
const ALGORITHM: &[RowColumn] = &[
    ("algorithm", |row| {
        Text(row.contest.map(|contest| contest.algorithm.as_str().into()))
    }),
    ("certain", |row| Flag(certain(row))),
];

const TIMING: &[RowColumn] = &[("seconds", |row| Real(row.seconds))];

const TAIL: &[RowColumn] = &[
    ("total", |row| Whole(total(row))),
    ("repeat", |row| RowCell::text(repeat(row))),
];

/// Every column that a row can have.
pub(crate) fn column_names() -> impl Iterator<Item = &'static str> {
    let groups = [HEAD, CHECK, ELECTION, ALGORITHM, TIMING, TAIL];
    groups.into_iter().flatten().map(|(name, _)| *name)
}

/// Writes the rows of one batch.
pub(super) struct RowLayout<'a> {
    pub(super) batch: PlannedBatch<'a>,
    pub(super) format: RowFormat,
    pub(super) columns: Vec<RowColumn>,
}

impl<'a> RowLayout<'a> {
    pub(super) fn new(plan: &BatchPlan<'a>, format: RowFormat) -> Self {
        let batch = plan.batch.clone();
        let mut columns = [HEAD, CHECK].concat();
        if let Some(elections) = &batch.settings.elections {
            columns.extend(ELECTION);
            if elections.names_algorithms {
                columns.extend(ALGORITHM);
            }
        }
        if batch.settings.timing {
            columns.extend(TIMING);
        }
        columns.extend(TAIL);
        Self {
            batch,
            format,
            columns,
        }
    }

    /// What a file starts with: for CSV the names of the columns, and otherwise nothing.
    pub(super) fn header(&self) -> String {
        let names: Vec<&str> = self.columns.iter().map(|(name, _)| *name).collect();
        match self.format {
            RowFormat::Csv => names.join(",") + "\n",
            RowFormat::JsonLines => String::new(),
        }
    }

    pub(super) fn write(&self, row: &BatchRow<'_>, out: &mut Vec<u8>) {
        self.write_columns(&self.columns, row, out);
    }

    /// The bytes that the line of `row` starts with and ends with, however the row turns out.
    pub(super) fn head_and_tail(&self, row: &BatchRow<'_>) -> [Vec<u8>; 2] {
        let (opening, closing) = match self.format {
            RowFormat::Csv => ("", "\n"),
            RowFormat::JsonLines => ("{", "}\n"),
        };
        let mut head = Vec::with_capacity(USUAL_ROW_BYTES);
        self.write_columns(HEAD, row, &mut head);
        head.truncate(head.len() - closing.len());
        head.push(b',');
        let mut tail = Vec::with_capacity(USUAL_ROW_BYTES);
        self.write_columns(TAIL, row, &mut tail);
        tail.splice(..opening.len(), [b',']);
        [head, tail]
    }

    fn write_columns(&self, columns: &[RowColumn], row: &BatchRow<'_>, out: &mut Vec<u8>) {
        let cells = columns.iter().map(|(name, cell)| (*name, cell(row)));
        self.format.write_row(cells, out);
    }
}

fn ports(row: &BatchRow<'_>) -> Option<&'static str> {
    match row.block.ports {
        PortChoice::All => Some("all"),
        PortChoice::One(Labeling::Numbered(_)) => Some("numbered"),
        PortChoice::One(_) => row.port_rule()?.name(),
    }
}

fn labeling(row: &BatchRow<'_>) -> Option<u64> {
    let stands_for_all = row.block.ports == PortChoice::All && row.block.refusal.is_some();
    match row.ports {
        Labeling::Numbered(number) if !stands_for_all => Some(number),
        _ => None,
    }
}

fn agents(row: &BatchRow<'_>) -> Option<u64> {
    match *row.agents {
        Placement::Given => Some(row.configuration.as_ref()?.homes().len() as u64),
        Placement::At(ref names) => Some(names.len() as u64),
        Placement::Random(agents) | Placement::Numbered { agents, .. } => Some(agents),
    }
}

fn placement(row: &BatchRow<'_>) -> Option<u64> {
    match *row.agents {
        Placement::Numbered { number, .. } if row.block.refusal.is_none() => Some(number),
        _ => None,
    }
}

fn homes<'a>(row: &'a BatchRow<'_>) -> Option<Vec<&'a NodeName>> {
    let config = row.configuration.as_ref()?;
    let agents = 0..config.homes().len();
    Some(agents.map(|agent| config.agent_name(agent)).collect())
}

fn status(row: &BatchRow<'_>) -> &'static str {
    match row.error.as_ref().map(Error::kind) {
        None => "ok",
        Some(ErrorKind::Input | ErrorKind::Io) => "invalid",
        Some(ErrorKind::Limit) => "limit",
        Some(_) => "failed",
    }
}

fn error(row: &BatchRow<'_>) -> Option<String> {
    let mut message = row.error.as_ref()?.to_string();
    // The bytes of version 1 are fixed, and for this flag they advise `convert`.
    let is_unread = row.nodes.is_none() && !row.block.graph.reading.ports_from_1;
    if is_unread && message.contains(" --ports-from-1") && !message.ends_with(CONVERT_FIRST) {
        message += CONVERT_FIRST;
    }
    Some(message)
}

/// Whether the agents agreed on a leader; `None` if an error left that open.
fn elected(row: &BatchRow<'_>) -> Option<bool> {
    match &row.election {
        Some(election) => Some(election.leader.is_some()),
        None if row.error.is_none() => Some(false),
        None => None,
    }
}

fn leader<'a>(row: &'a BatchRow<'_>) -> Option<&'a NodeName> {
    let home = row.election.as_ref()?.leader?;
    Some(row.configuration.as_ref()?.network().name(home))
}

fn certain(row: &BatchRow<'_>) -> Option<bool> {
    let election = row.election.as_ref()?;
    election.leader.map(|_| election.is_certain)
}

/// With graphs from a pipe, only the last row knows how many there are.
fn total(row: &BatchRow<'_>) -> Option<u64> {
    let is_last = row.block.is_last && row.id + 1 == row.block.ids.end;
    if is_last {
        Some(row.id)
    } else {
        row.batch.total
    }
}

/// The shell command that repeats the row alone.
fn repeat(row: &BatchRow<'_>) -> String {
    let graph = row.block.graph.arguments();
    let bound = row.batch.settings.bound;
    let generate = command(&graph, row.ports, &row.agents, bound, row.seed);
    match row.contest {
        Some(contest) => generate + " | " + &contest.command(row.seed),
        None => generate + " | anelect check -",
    }
}
