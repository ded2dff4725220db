//! A run that broke off, in words and tables.

use std::fmt::{self, Formatter};

use super::{
    moves_cell, trail_cell, write_costs, write_events, write_graph, write_meetings,
    write_no_leader, write_step_settings, write_table,
};
use crate::Failure;
use crate::adversary::Place;
use crate::report::ElectionReport;
use crate::sim::FailureKind;
use crate::wording::Align::{Left, Right};

/// The report of a run that did not get to its end, under any algorithm.
pub(in crate::report::election) fn write_failure(
    f: &mut Formatter<'_>,
    report: &ElectionReport<'_>,
    failure: &Failure,
) -> fmt::Result {
    let request = report.request;
    if request.is_three_phase() {
        write_graph(f, &request.config)?;
        writeln!(f, "Knowledge:  {}", failure.knowledge)?;
        writeln!(f, "Adversary:  {}", request.adversary_in_words())?;
        writeln!(f, "Engine:     {}", request.options.engine)?;
        write_events(f, report)?;
    } else {
        write_step_settings(f, request)?;
        write_meetings(f, failure.meetings, failure.moves_before_meeting)?;
        write_events(f, report)?;
        write_costs(f, &failure.costs)?;
    }
    write_failed_agents(f, report, failure)?;
    writeln!(f)?;
    write_no_leader(f, failure.kind().in_words())?;
    writeln!(f, "Cause: {}.", failure.cause)?;
    if request.eligible == Some(false) {
        let remark = match failure.kind() {
            FailureKind::Limit => "the agents may walk for ever, whatever the limit",
            _ => "every algorithm fails under some schedule",
        };
        writeln!(f, "The configuration is not eligible, so {remark}.")?;
    }
    Ok(())
}

/// Where each agent had got to, and what it said of its memory there.
fn write_failed_agents(
    f: &mut Formatter<'_>,
    report: &ElectionReport<'_>,
    failure: &Failure,
) -> fmt::Result {
    let config = &report.request.config;
    let name = |node| config.network().name(node).printable();
    let columns = [
        ("Agent", Left),
        ("Last seen", Left),
        ("Moves", Right),
        ("Elects", Left),
        ("Trail (exit,entry ports)", Left),
    ];
    let agents = || config.homes().iter().zip(&failure.agents);
    let rows = agents().map(|(&home, agent)| {
        let role = agent.role.unwrap_or_default();
        let state = match (agent.place, agent.phase) {
            (Some(Place::Node(node)), _) => format!("{role} at node {}", name(node)),
            (Some(Place::Edge(edge)), _) => {
                format!("{role} between {} and {}", name(edge.from), name(edge.to))
            }
            (None, 0) => "before phase 1".to_owned(),
            (None, phase) => format!("in phase {phase}"),
        };
        let elects = match agent.elected {
            Some(node) if config.homes().contains(&node) => name(node),
            _ if agent.trail.is_some() => "nobody".to_owned(),
            _ => "-".to_owned(),
        };
        let trail = agent.trail.as_ref().map_or("-".to_owned(), trail_cell);
        [
            name(home),
            state,
            moves_cell(report, &agent.moves),
            elects,
            trail,
        ]
    });
    write_table(f, columns, rows)?;
    if agents().any(|(_, agent)| agent.memory.is_some()) {
        writeln!(f)?;
    }
    for (&home, agent) in agents() {
        if let Some(memory) = &agent.memory {
            writeln!(f, "Agent {} holds {memory}", name(home))?;
        }
    }
    Ok(())
}
