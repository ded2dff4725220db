//! The columns of a row.
//!
//! A row starts and ends with columns that follow from the plan alone, so that a resumed run can
//! compare them with a file without running anything.

use super::block::Case;
use super::outcome::Outcome;
use super::settings::Settings;
use super::source::Ports;
use crate::experiment::cell::{Cell, Line};
use crate::experiment::generate::command;
use crate::experiment::words::quote;
use crate::experiment::{Labeling, Placement, RowFormat};

/// The version of the row format.
pub(crate) const VERSION: u64 = 1;

/// Past this, `moves` is null, as in `anelect elect --json`.
const MOST_DIGITS: usize = 1000;

const HEAD: [&str; 6] = ["version", "batch", "id", "family", "graph", "seed"];
const SETUP: [&str; 8] = [
    "nodes",
    "edges",
    "ports",
    "labeling",
    "agents",
    "placement",
    "homes",
    "bound",
];
const VERDICT: [&str; 7] = [
    "status",
    "error",
    "eligible",
    "decided_by",
    "distinct_enhanced_views",
    "different_views",
    "non_uniform_palindrome",
];
const ELECTION: [&str; 8] = [
    "adversary",
    "elected",
    "leader",
    "knowledge",
    "stages",
    "confirmations",
    "moves_log10",
    "moves",
];
/// Only if the spec names its algorithms, so that other specs keep their rows.
const ALGORITHM: [&str; 2] = ["algorithm", "certain"];
const TIMING: &str = "seconds";
const TAIL: [&str; 2] = ["total", "repeat"];

/// Every column that a row can have.
pub(crate) fn row_columns() -> impl Iterator<Item = &'static str> {
    HEAD.into_iter()
        .chain(SETUP)
        .chain(VERDICT)
        .chain(ELECTION)
        .chain(ALGORITHM)
        .chain([TIMING])
        .chain(TAIL)
}

/// Writes the rows of one batch.
pub(super) struct Layout<'a> {
    pub(super) settings: &'a Settings,
    pub(super) format: RowFormat,
    pub(super) fingerprint: String,
    /// Whether only the last row has the total, because graphs come from a pipe.
    pub(super) piped: bool,
}

impl Layout<'_> {
    pub(super) fn columns(&self) -> Vec<&'static str> {
        let (elects, timed) = (self.settings.elections.is_some(), self.settings.timing);
        row_columns()
            .filter(|name| (elects || !ELECTION.contains(name)) && (timed || *name != TIMING))
            .filter(|name| self.names_algorithms() || !ALGORITHM.contains(name))
            .collect()
    }

    fn names_algorithms(&self) -> bool {
        self.settings
            .elections
            .as_ref()
            .is_some_and(|elections| elections.algorithms.is_some())
    }

    /// What a file starts with: for CSV the names of the columns, and otherwise nothing.
    pub(super) fn header(&self) -> String {
        if self.format == RowFormat::Csv {
            self.columns().join(",") + "\n"
        } else {
            String::new()
        }
    }

    pub(super) fn row(&self, case: &Case<'_>, outcome: &Outcome, out: &mut Vec<u8>) {
        self.head(case, out);
        let mut line = Line::resume(self.format, out);
        setup(case, outcome, &mut line);
        verdict(outcome, &mut line);
        if let Some(contest) = case.contest {
            election(contest.adversary, outcome, &mut line);
            if self.names_algorithms() {
                let elected = outcome
                    .election
                    .as_ref()
                    .filter(|election| election.leader.is_some());
                let certain = Cell::maybe(elected, |election| Cell::Flag(election.is_certain));
                line.put_all(ALGORITHM, [Cell::Text(contest.algorithm.as_str()), certain]);
            }
        }
        if let Some(seconds) = outcome.seconds {
            line.put(TIMING, Cell::Real(seconds));
        }
        self.tail(case, out);
    }

    pub(super) fn head(&self, case: &Case<'_>, out: &mut Vec<u8>) {
        let item = &case.block.item;
        let cells = [
            Cell::Whole(VERSION),
            Cell::Text(&self.fingerprint),
            Cell::Whole(case.id),
            Cell::Text(item.family),
            Cell::Text(&item.label),
            Cell::Whole(case.seed),
        ];
        Line::start(self.format, out).put_all(HEAD, cells);
    }

    pub(super) fn tail(&self, case: &Case<'_>, out: &mut Vec<u8>) {
        let total = case
            .block
            .total
            .filter(|&total| !self.piped || total == case.id);
        let mut line = Line::resume(self.format, out);
        line.put_all(
            TAIL,
            [
                Cell::maybe(total, Cell::Whole),
                Cell::Text(&self.repeat(case)),
            ],
        );
        line.end();
    }

    /// The shell command that repeats the row alone.
    fn repeat(&self, case: &Case<'_>) -> String {
        let mut repeat = command(
            case.block.item.arguments(),
            case.ports,
            &case.agents,
            self.settings.bound,
            case.seed,
        );
        match self.settings.elections.as_ref().zip(case.contest) {
            Some((elections, contest)) => repeat.extend([
                " | anelect elect - --adversary ",
                &quote(contest.adversary),
                " --seed ",
                &case.seed.to_string(),
                elections.flags(contest.algorithm),
            ]),
            None => repeat.push_str(" | anelect check -"),
        }
        repeat
    }
}

fn setup(case: &Case<'_>, outcome: &Outcome, line: &mut Line<'_>) {
    let configuration = outcome.configuration.as_ref();
    let enumerated = case.block.refusal.is_none();
    let (ports, labeling) = match case.ports {
        Labeling::Numbered(number) if case.block.ports == Ports::All => {
            (Some("all"), enumerated.then_some(number))
        }
        Labeling::Numbered(number) => (Some("numbered"), Some(number)),
        Labeling::Given => (outcome.graph.and_then(|(.., given)| given.name()), None),
        ports => (ports.name(), None),
    };
    let (agents, placement) = match *case.agents {
        Placement::Given => (
            configuration.map(|configuration| configuration.homes().len() as u64),
            None,
        ),
        Placement::At(ref names) => (Some(names.len() as u64), None),
        Placement::Random(agents) => (Some(agents), None),
        Placement::Numbered { agents, number } => (Some(agents), enumerated.then_some(number)),
    };
    let homes: Option<Vec<_>> = configuration.map(|configuration| {
        (0..configuration.homes().len())
            .map(|agent| configuration.agent_name(agent))
            .collect()
    });
    let cells = [
        Cell::maybe(outcome.graph, |(nodes, ..)| Cell::Whole(nodes)),
        Cell::maybe(outcome.graph, |(_, edges, _)| Cell::Whole(edges)),
        Cell::maybe(ports, Cell::Text),
        Cell::maybe(labeling, Cell::Whole),
        Cell::maybe(agents, Cell::Whole),
        Cell::maybe(placement, Cell::Whole),
        Cell::maybe(homes.as_deref(), Cell::Nodes),
        Cell::maybe(configuration, |configuration| {
            Cell::Whole(configuration.bound())
        }),
    ];
    line.put_all(SETUP, cells);
}

fn verdict(outcome: &Outcome, line: &mut Line<'_>) {
    let (verdict, error) = (
        outcome.verdict.as_ref(),
        outcome.error.as_ref().map(ToString::to_string),
    );
    let cells = [
        Cell::Text(outcome.status()),
        Cell::maybe(error.as_deref(), Cell::Text),
        Cell::maybe(verdict, |verdict| Cell::Flag(verdict.eligible)),
        Cell::maybe(outcome.verdict.as_ref(), |verdict| {
            Cell::Text(verdict.decided_by().name())
        }),
        Cell::maybe(verdict, |verdict| {
            Cell::Flag(verdict.distinct_enhanced_views)
        }),
        Cell::maybe(verdict, |verdict| Cell::Flag(verdict.different_views)),
        Cell::maybe(
            verdict.and_then(|verdict| verdict.non_uniform_palindrome),
            Cell::Flag,
        ),
    ];
    line.put_all(VERDICT, cells);
}

fn election(adversary: &str, outcome: &Outcome, line: &mut Line<'_>) {
    let election = outcome.election.as_ref();
    let leader = election
        .and_then(|election| election.leader)
        .zip(outcome.configuration.as_ref());
    let knowledge = election.map(|election| election.knowledge.to_string());
    let moves = election.map(|election| &election.moves);
    let digits = moves.and_then(|moves| moves.decimal(MOST_DIGITS));
    let cells = [
        Cell::Text(adversary),
        Cell::maybe(outcome.elected(), Cell::Flag),
        Cell::maybe(leader, |(home, configuration)| {
            Cell::Node(configuration.network().name(home))
        }),
        Cell::maybe(knowledge.as_deref(), Cell::Text),
        Cell::maybe(election.and_then(|election| election.stages), Cell::Whole),
        Cell::maybe(
            election.and_then(|election| election.confirmations),
            Cell::Whole,
        ),
        Cell::maybe(moves, |moves| Cell::Real(moves.log10())),
        Cell::maybe(digits.as_deref(), Cell::Digits),
    ];
    line.put_all(ELECTION, cells);
}
