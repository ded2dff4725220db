//! The paper's lemmas, as checks that watch a run from outside the agents. They can stop a run but
//! never steer it.

use rustc_hash::FxHashSet;

use super::setting::Setting;
use crate::algorithm::three_phase::{Agent, Label, Plan};
use crate::graph::Trail;
use crate::{Error, Result, eligibility};

const AT_HOME: &str = "every stage ends at home";
const NO_FALSE_MARK: &str = "nobody marks an empty node";
const LABELS_DIFFER: &str = "labels differ after phase 1";
const DIFFERENT_ARE_MARKED: &str =
    "differently labelled agents have marked each other after phase 2";
const ALL_ARE_MARKED: &str = "everyone has marked everyone after phase 3";

fn broken(lemma: &str, error: Error) -> Error {
    error.at(format_args!("the lemma \"{lemma}\" fails"))
}

/// The `walk` engine has seen a stage of `agent` end away from home.
pub(super) fn away_from_home(setting: &Setting, agent: usize) -> Error {
    broken(AT_HOME, setting.violation(agent, "ends a stage elsewhere"))
}

/// A confirmed trail leads to the home of the agent that was met.
pub(super) fn confirmation_is_true(
    setting: &Setting,
    [agent, other]: [usize; 2],
    trail: &Trail,
) -> Result<()> {
    if setting.follow(agent, trail)? == setting.home(other) {
        return Ok(());
    }
    let what = format!(
        "confirms {trail}, which does not lead to the home of agent {}",
        setting.name(other)
    );
    Err(broken(NO_FALSE_MARK, setting.violation(agent, what)))
}

pub(super) fn at_start_of_phase(setting: &Setting, agents: &[Agent], agent: usize) -> Result<()> {
    let Some(plan) = agents[agent].plan() else {
        return Ok(());
    };
    stages_end_at_home(setting, agent, plan)?;
    match plan.phase() {
        2 => labels_differ(setting, agents),
        3 => {
            let differs =
                |other: usize| label(setting, agents, other).as_ref() != Some(plan.label());
            has_marked(
                setting,
                &agents[agent],
                agent,
                differs,
                DIFFERENT_ARE_MARKED,
            )
        }
        _ => Ok(()),
    }
}

pub(super) fn at_verdict(setting: &Setting, agents: &[Agent], agent: usize) -> Result<()> {
    let labels_differ = (0..agents.len())
        .any(|other| label(setting, agents, other) != label(setting, agents, agent));
    // An agent learns its own home, as seen from afar, only by an import.
    let wanted = |other: usize| labels_differ && (other != agent || setting.options.wait);
    has_marked(setting, &agents[agent], agent, wanted, ALL_ARE_MARKED)
}

fn label(setting: &Setting, agents: &[Agent], agent: usize) -> Option<Label> {
    agents[agent].settled_label(setting.class(agent))
}

/// A history is closed from every node of its class. So `T, reverse(H), reverse(T)` is closed if T
/// can be walked from home and ends in the class that H belongs to.
fn stages_end_at_home(setting: &Setting, agent: usize, plan: &Plan) -> Result<()> {
    let mut checked = FxHashSet::default();
    for (pattern, list) in
        (0..plan.block_count()).map(|block| (plan.pattern(block), plan.list(block)))
    {
        if checked.insert((pattern.class(), list.reading(), list.len())) {
            let mut ends = list.ends(setting.graph(), setting.home(agent));
            if !ends.all(|end| end.is_some_and(|end| setting.class_of(end) == pattern.class())) {
                return Err(broken(
                    AT_HOME,
                    setting.violation(agent, "has a stage that it cannot walk"),
                ));
            }
        }
    }
    Ok(())
}

/// Once all agents have left phase 1, two labels differ, provided that EC holds.
fn labels_differ(setting: &Setting, agents: &[Agent]) -> Result<()> {
    let all_equal = agents.iter().all(|agent| agent.phase() > 1)
        && (1..agents.len())
            .all(|other| label(setting, agents, other) == label(setting, agents, 0));
    if agents.len() > 1 && all_equal && eligibility::check(&setting.config)?.eligible {
        return Err(broken(
            LABELS_DIFFER,
            Error::violation("EC holds, but all agents have one label"),
        ));
    }
    Ok(())
}

/// In the view of `agent`, no empty node is marked, and every copy of each `wanted` agent's home
/// is.
fn has_marked(
    setting: &Setting,
    program: &Agent,
    agent: usize,
    wanted: impl Fn(usize) -> bool,
    lemma: &str,
) -> Result<()> {
    let marks = program
        .marks()
        .and_then(|view| view.laid_over(setting.graph(), setting.home(agent)));
    for (node, marked) in marks.ok_or_else(|| {
        broken(
            lemma,
            setting.violation(agent, "does not hold its own view"),
        )
    })? {
        match setting.agent_at(node) {
            None if marked => {
                let what = format!(
                    "has marked node {}",
                    setting.config.network().name(node).printable()
                );
                return Err(broken(NO_FALSE_MARK, setting.violation(agent, what)));
            }
            Some(other) if !marked && wanted(other) => {
                return Err(broken(
                    lemma,
                    setting.violation(
                        agent,
                        format!("has not marked agent {}", setting.name(other)),
                    ),
                ));
            }
            _ => {}
        }
    }
    Ok(())
}
