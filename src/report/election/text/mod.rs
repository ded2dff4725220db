//! An election in words and tables.

mod failure;

use std::collections::BTreeSet;
use std::fmt::{self, Formatter};

pub(super) use failure::write_failure;

use super::ElectionReport;
use crate::adversary::Spec;
use crate::report::Style;
use crate::report::events::sentence;
use crate::wording::Align::{self, Left, Right};
use crate::wording::{counted, table};
use crate::{Configuration, Cost, Count, Election, Knowledge, Outcome, Request, Trail};

const PURPOSES: [&str; 3] = [
    "make labels differ",
    "find unlike agents",
    "find like agents",
];

/// The report of the three phases.
pub(super) fn write_election(
    f: &mut Formatter<'_>,
    report: &ElectionReport<'_>,
    election: &Election,
) -> fmt::Result {
    let request = report.request;
    write_graph(f, &request.config)?;
    write_knowledge(f, request, election)?;
    writeln!(f, "Adversary:  {}", request.adversary_in_words())?;
    write!(f, "Engine:     {}", request.options.engine)?;
    if let Some(meetings) = election.meetings {
        let meetings = counted(meetings, "meeting");
        write!(
            f,
            " ({meetings}, {} of them confirmed)",
            election.confirmations()
        )?;
    }
    writeln!(f)?;
    write_events(f, report)?;
    write_phases(f, election)?;
    write_three_phase_agents(f, report, election)?;
    write_lead(f, report)?;

    writeln!(f)?;
    let Some(leader) = election.leader else {
        let ends: BTreeSet<u32> = election.agents.iter().map(|agent| agent.elected).collect();
        let cause = match ends.len() {
            1 => report.disagreement().unwrap_or_default(),
            ends => format!("the agents disagree; their trails end at {ends} different nodes"),
        };
        return write_no_leader(f, &cause);
    };
    write_leader(f, &request.config, leader)?;
    if request.eligible == Some(false) {
        write_luck(f, "the agents disagree")
    } else {
        writeln!(f)
    }
}

/// The report of agents that decide step by step.
pub(super) fn write_outcome(
    f: &mut Formatter<'_>,
    report: &ElectionReport<'_>,
    outcome: &Outcome,
) -> fmt::Result {
    let request = report.request;
    write_step_settings(f, request)?;
    write_meetings(f, outcome.meetings, outcome.moves_before_meeting)?;
    write_events(f, report)?;
    write_costs(f, &outcome.costs)?;
    write_step_agents(f, &request.config, outcome)?;
    write_lead(f, report)?;

    writeln!(f)?;
    let Some(leader) = outcome.leader else {
        let cause = "the agents disagree; their trails end at different nodes";
        return write_no_leader(f, cause);
    };
    write_leader(f, &request.config, leader)?;
    let is_lockstep = request.adversary == Spec::Synchronous.to_string();
    match outcome.caveat {
        _ if request.eligible == Some(false) && is_lockstep => writeln!(
            f,
            ", but the agents are not anonymous.\nThe configuration is not eligible: agents that \
             share only the seed cannot agree under the synchronous adversary."
        ),
        _ if request.eligible == Some(false) => write_luck(f, "no leader is elected"),
        Some(caveat) => writeln!(f, " (rests on {caveat})"),
        None if report.is_certain(outcome) => writeln!(f, " (certain)"),
        None => writeln!(f),
    }
}

fn write_step_settings(f: &mut Formatter<'_>, request: &Request) -> fmt::Result {
    write_graph(f, &request.config)?;
    writeln!(
        f,
        "Algorithm:  {}, seed {}",
        request.algorithm(),
        request.seed
    )?;
    writeln!(f, "Knowledge:  bound (only n = {})", request.config.bound())?;
    writeln!(f, "Adversary:  {}", request.adversary_in_words())
}

fn write_meetings(
    f: &mut Formatter<'_>,
    meetings: Option<u64>,
    moves_before: Option<u64>,
) -> fmt::Result {
    write!(f, "Meetings:   {}", meetings.unwrap_or(0))?;
    if let Some(moves) = moves_before {
        write!(f, ", the first after {}", counted(moves, "move"))?;
    }
    writeln!(f)
}

fn write_graph(f: &mut Formatter<'_>, config: &Configuration) -> fmt::Result {
    writeln!(
        f,
        "Graph:      {}, {}, {}",
        counted(config.network().node_count(), "node"),
        counted(config.network().edge_count(), "edge"),
        counted(config.homes().len(), "agent"),
    )
}

fn write_knowledge(f: &mut Formatter<'_>, request: &Request, election: &Election) -> fmt::Result {
    if election.knowledge != Knowledge::Map {
        let bound = request.config.bound();
        let graphs = counted(election.candidates.abbreviated(), "possible graph");
        return writeln!(
            f,
            "Knowledge:  bound (only n = {bound}, which leaves {graphs})"
        );
    }
    writeln!(
        f,
        "Knowledge:  map (the graph, but neither their places nor each other)"
    )?;
    if let Some(reason) = election.map_reason {
        writeln!(f, "Why map:    {reason}")?;
        if request.could_use_beacons() {
            let advice = "--algorithm beacon elects the same leader with the bound alone";
            writeln!(f, "See also:   {advice}")?;
        }
    }
    Ok(())
}

fn write_events(f: &mut Formatter<'_>, report: &ElectionReport<'_>) -> fmt::Result {
    let Some(events) = report.events() else {
        return Ok(());
    };
    writeln!(f)?;
    for event in events {
        writeln!(f, "{}", sentence(&report.request.config, &event.kind))?;
    }
    Ok(())
}

fn write_phases(f: &mut Formatter<'_>, election: &Election) -> fmt::Result {
    let columns = [
        ("Phase", Left),
        ("Stages", Right),
        ("Confirmations", Right),
        ("Distinct labels", Right),
        ("Homes known", Right),
    ];
    let rows = election.phases.iter().enumerate().map(|(index, phase)| {
        let homes_known = match (phase.fewest_homes_known, phase.most_homes_known) {
            (fewest, most) if fewest == most => most.to_string(),
            (fewest, most) => format!("{fewest} to {most}"),
        };
        [
            format!("{} {}", index + 1, PURPOSES[index]),
            phase.stages.to_string(),
            phase.confirmations.to_string(),
            phase.distinct_labels.to_string(),
            homes_known,
        ]
    });
    write_table(f, columns, rows)
}

fn write_costs(f: &mut Formatter<'_>, costs: &[Cost]) -> fmt::Result {
    let columns = [("Role", Left), ("Task", Left), ("Moves", Right)];
    let parts = costs.iter().map(|cost| {
        let activity = cost.activity;
        [
            activity.role.into(),
            activity.task.into(),
            cost.moves.to_string(),
        ]
    });
    let total = [
        "all".into(),
        String::new(),
        costs
            .iter()
            .map(|cost| &cost.moves)
            .sum::<Count>()
            .to_string(),
    ];
    write_table(f, columns, parts.chain([total]))
}

fn write_three_phase_agents(
    f: &mut Formatter<'_>,
    report: &ElectionReport<'_>,
    election: &Election,
) -> fmt::Result {
    let name = |node| report.request.config.network().name(node).printable();
    let columns = [
        ("Agent", Left),
        ("Moves", Right),
        ("Elects", Left),
        ("Trail (exit,entry ports)", Left),
    ];
    let rows = election.agents.iter().map(|agent| {
        [
            name(agent.home),
            moves_cell(report, &agent.moves),
            name(agent.elected),
            trail_cell(&agent.trail),
        ]
    });
    write_table(f, columns, rows)
}

fn write_step_agents(
    f: &mut Formatter<'_>,
    config: &Configuration,
    outcome: &Outcome,
) -> fmt::Result {
    let name = |node| config.network().name(node).printable();
    let columns = [
        ("Agent", Left),
        ("Role", Left),
        ("Moves", Right),
        ("Elects", Left),
        ("Trail (exit,entry ports)", Left),
    ];
    let rows = outcome.agents.iter().map(|agent| {
        [
            name(agent.home),
            agent.role.unwrap_or_default().to_owned(),
            agent.moves.to_string(),
            name(agent.elected),
            trail_cell(&agent.trail),
        ]
    });
    write_table(f, columns, rows)
}

fn moves_cell(report: &ElectionReport<'_>, moves: &Count) -> String {
    if report.exact_moves {
        moves.to_string()
    } else {
        moves.abbreviated()
    }
}

fn trail_cell(trail: &Trail) -> String {
    if trail.is_empty() {
        "itself".to_owned()
    } else {
        trail.to_string()
    }
}

/// Writes a table with bold titles, after an empty line.
fn write_table<const N: usize>(
    f: &mut Formatter<'_>,
    columns: [(&str, Align); N],
    rows: impl Iterator<Item = [String; N]>,
) -> fmt::Result {
    let text = table(&columns, rows);
    let (titles, body) = text.split_at(text.find('\n').unwrap_or(0));
    writeln!(f)?;
    Style::Bold.write(f, titles)?;
    f.write_str(body)
}

fn write_lead(f: &mut Formatter<'_>, report: &ElectionReport<'_>) -> fmt::Result {
    if report.verbose
        && let Some(lead) = report.lead()
    {
        writeln!(f, "\n{}", lead.explain(&report.request.config))?;
    }
    Ok(())
}

fn write_leader(f: &mut Formatter<'_>, config: &Configuration, leader: u32) -> fmt::Result {
    Style::Good.write(f, "Leader:")?;
    write!(
        f,
        " the agent at node {}",
        config.network().name(leader).printable()
    )
}

/// Ends the leader's line, for a configuration that is not eligible.
fn write_luck(f: &mut Formatter<'_>, in_lockstep: &str) -> fmt::Result {
    writeln!(f, ", but only thanks to this schedule.")?;
    writeln!(
        f,
        "The configuration is not eligible: under the synchronous adversary {in_lockstep}."
    )
}

fn write_no_leader(f: &mut Formatter<'_>, cause: &str) -> fmt::Result {
    Style::Bad.write(f, "No leader:")?;
    writeln!(f, " {cause}.")
}
