//! An election as JSON. What only another algorithm has, or only a finished run, is null.

use serde::Serializer;
use serde::ser::SerializeMap;
use serde_json::{Value, json};

use super::ElectionReport;
use crate::report::LazyList;
use crate::view::{Contender, Finding, Lead};
use crate::{Cost, Count, Knowledge, Network, PhaseSummary, Trail};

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
        add_fields(&mut map, &step_summary(report))?;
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
    let failure = report.failure();
    let mut summary = json!({
        "elected": report.leader().is_some(),
        "leader": report.leader().map(|home| network.name(home)),
        "why_leader": report.lead().map(|lead| why_leader(network, &lead)),
        "eligible": request.eligible,
        "reason": report.record.err().or(failure.map(|failure| &failure.cause[..])),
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
        "failure": null,
    });
    if request.is_three_phase() {
        let phases = match (election, failure) {
            (Some(election), _) => election.phases.clone(),
            (_, Some(failure)) => failure.phases.clone(),
            // A refusal has three phases too, with nothing in them.
            _ => Default::default(),
        };
        summary["engine"] = json!(request.options.engine);
        summary["confirmations"] = json!(phases.iter().map(|it| it.confirmations).sum::<u64>());
        summary["phases"] = json!(phases_to_json(phases));
    }
    if let Some(failure) = failure {
        summary["knowledge"] = json!(failure.knowledge);
        summary["map_reason"] = json!(failure.map_reason);
        summary["meetings"] = json!(failure.meetings);
        summary["failure"] = json!({"kind": failure.kind(), "cause": failure.cause});
    } else if let Some(cause) = report.disagreement() {
        summary["failure"] = json!({"kind": "disagreement", "cause": cause});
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

fn phases_to_json(phases: [PhaseSummary; 3]) -> Vec<Value> {
    (1..)
        .zip(phases)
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
    let mut set_verdict = |trail: Option<&Trail>, elected: Option<u32>, moves: &Count| {
        fields["trail"] = json!(trail);
        fields["elects"] = json!(elected.map(|node| config.network().name(node)));
        fields["moves_log10"] = json!(moves.log10());
        fields["moves"] = json!(moves.decimal(max_digits));
    };
    let mut role = None;
    if let Some(agent) = summary {
        set_verdict(Some(&agent.trail), Some(agent.elected), &agent.moves);
    } else if let Some(outcome) = report.outcome() {
        let agent = &outcome.agents[index];
        set_verdict(Some(&agent.trail), Some(agent.elected), &agent.moves);
        role = agent.role;
    } else if let Some(failure) = report.failure() {
        let agent = &failure.agents[index];
        set_verdict(agent.trail.as_ref(), agent.elected, &agent.moves);
        role = agent.role;
    }
    if !report.request.is_three_phase() {
        fields["role"] = json!(role);
    }
    fields
}

/// What only agents that decide step by step have.
fn step_summary(report: &ElectionReport<'_>) -> Value {
    let cost = |cost: &Cost| {
        json!({
            "role": cost.activity.role,
            "task": cost.activity.task,
            "moves": cost.moves.to_string(),
        })
    };
    let outcome = report.outcome();
    let (costs, moves_before_meeting) = match (outcome, report.failure()) {
        (Some(outcome), _) => (Some(&outcome.costs), outcome.moves_before_meeting),
        (_, Some(failure)) => (Some(&failure.costs), failure.moves_before_meeting),
        _ => (None, None),
    };
    json!({
        "certain": outcome.map(|outcome| report.is_certain(outcome)),
        "rests_on": outcome.and_then(|outcome| outcome.leader.and(outcome.caveat)),
        "moves_before_meeting": moves_before_meeting,
        "costs": costs.map(|costs| costs.iter().map(cost).collect::<Value>()),
    })
}
