//! An election as JSON. What only another algorithm has, or only a finished run, is null.

use serde::Serializer;
use serde::ser::SerializeMap;
use serde_json::{Value, json};

use super::ElectionReport;
use crate::report::LazyList;
use crate::view::{Contender, Finding, Lead};
use crate::{Cost, Count, Election, Knowledge, Network, Outcome, Trail};

/// Move counts of more digits are given only when asked for.
const MAX_DIGITS: usize = 1000;

pub(super) fn serialize<S: Serializer>(
    report: &ElectionReport<'_>,
    serializer: S,
) -> Result<S::Ok, S::Error> {
    let config = &report.request.config;
    let mut map = serializer.serialize_map(None)?;
    add_fields(&mut map, &summary(report))?;
    let agents = || (0..config.homes().len()).map(|index| agent(report, index));
    map.serialize_entry("agents", &LazyList(agents))?;
    if !report.request.is_three_phase() {
        add_fields(&mut map, &step_summary(report.outcome()))?;
    }
    if let Some(events) = report.events() {
        let events = || events.iter().map(|event| event.to_json(config));
        map.serialize_entry("events", &LazyList(events))?;
    }
    map.end()
}

fn add_fields<M: SerializeMap>(map: &mut M, object: &Value) -> Result<(), M::Error> {
    for (key, value) in object.as_object().into_iter().flatten() {
        map.serialize_entry(key, value)?;
    }
    Ok(())
}

fn summary(report: &ElectionReport<'_>) -> Value {
    let request = report.request;
    let network = request.config.network();
    let election = report.election();
    let mut summary = json!({
        "elected": report.leader().is_some(),
        "leader": report.leader().map(|home| network.name(home)),
        "why_leader": report.lead().map(|lead| why_leader(network, &lead)),
        "eligible": request.eligible,
        "reason": report.record.err(),
        "algorithm": request.algorithm(),
        "knowledge": election.map(|election| election.knowledge),
        "map_reason": election.and_then(|election| election.map_reason),
        "candidates": election.map(|election| election.candidates.to_string()),
        "bound": request.config.bound(),
        "engine": null,
        "adversary": request.adversary,
        "seed": request.seed,
        "confirmations": null,
        "meetings": election.and_then(|election| election.meetings),
        "phases": null,
    });
    if request.is_three_phase() {
        summary["engine"] = json!(request.options.engine);
        summary["confirmations"] = json!(election.map_or(0, Election::confirmations));
        summary["phases"] = json!(phases(election));
    }
    if let Some(outcome) = report.outcome() {
        summary["knowledge"] = json!(Knowledge::Bound);
        summary["meetings"] = json!(outcome.meetings);
    }
    summary
}

fn why_leader(network: &Network, lead: &Lead) -> Value {
    let contender = |contender: Contender| {
        let finds = match contender.finding {
            Finding::Entry { exit, entry } => json!({"ports": [exit, entry]}),
            Finding::Degree(degree) => json!({"degree": degree}),
            Finding::Home(is_home) => json!({"home": is_home}),
        };
        json!({
            "home": network.name(contender.home),
            "end": network.name(contender.end),
            "finds": finds,
        })
    };
    json!({
        "trail": lead.trail,
        "depth": lead.depth,
        "leader": contender(lead.leader),
        "runner_up": contender(lead.runner_up),
    })
}

/// A refusal has three phases too, with nothing in them.
fn phases(election: Option<&Election>) -> Vec<Value> {
    let phases = election.map(|election| election.phases.clone());
    (1..)
        .zip(phases.unwrap_or_default())
        .map(|(number, phase)| {
            json!({
                "phase": number,
                "stages": phase.stages,
                "confirmations": phase.confirmations,
                "distinct_labels": phase.distinct_labels,
                "fewest_homes_known": phase.fewest_homes_known,
                "most_homes_known": phase.most_homes_known,
            })
        })
        .collect()
}

fn agent(report: &ElectionReport<'_>, index: usize) -> Value {
    let config = &report.request.config;
    let summary = report.election().map(|election| &election.agents[index]);
    let mut fields = json!({
        "home": config.agent_name(index),
        "trail": null,
        "elects": null,
        "moves_log10": null,
        "moves": null,
        "stages": summary.map(|agent| agent.stages),
        "label": summary.map(|agent| &agent.label),
        "late": summary.map(|agent| agent.late),
        "waits": summary.map(|agent| agent.waits),
    });
    let max_digits = if report.exact_moves {
        usize::MAX
    } else {
        MAX_DIGITS
    };
    let mut set_verdict = |trail: &Trail, elected: u32, moves: &Count| {
        fields["trail"] = json!(trail);
        fields["elects"] = json!(config.network().name(elected));
        fields["moves_log10"] = json!(moves.log10());
        fields["moves"] = json!(moves.decimal(max_digits));
    };
    if let Some(agent) = summary {
        set_verdict(&agent.trail, agent.elected, &agent.moves);
    }
    let outcome = report.outcome().map(|outcome| &outcome.agents[index]);
    if let Some(agent) = outcome {
        set_verdict(&agent.trail, agent.elected, &agent.moves);
    }
    if !report.request.is_three_phase() {
        fields["role"] = json!(outcome.and_then(|agent| agent.role));
    }
    fields
}

/// What only agents that decide step by step have.
fn step_summary(outcome: Option<&Outcome>) -> Value {
    let cost = |cost: &Cost| {
        json!({
            "role": cost.activity.role,
            "task": cost.activity.task,
            "moves": cost.moves.to_string(),
        })
    };
    json!({
        "certain": outcome.map(|outcome| outcome.leader.is_some() && outcome.caveat.is_none()),
        "rests_on": outcome.and_then(|outcome| outcome.caveat),
        "moves_before_meeting": outcome.and_then(|outcome| outcome.moves_before_meeting),
        "costs": outcome.map(|outcome| outcome.costs.iter().map(cost).collect::<Value>()),
    })
}
