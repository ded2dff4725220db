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

/// The trail that `agent` has confirmed leads to the home of `other`, which it met.
pub(super) fn confirmation_is_true(
    setting: &Setting,
    agent: usize,
    other: usize,
    trail: &Trail,
) -> Result<()> {
    if setting.follow(agent, trail)? == setting.home(other) {
        return Ok(());
    }
    let other = setting.name(other);
    let what = format!("confirms {trail}, which does not lead to the home of agent {other}");
    Err(broken(NO_FALSE_MARK, setting.violation(agent, what)))
}

pub(super) fn at_start_of_phase(setting: &Setting, agents: &[Agent], agent: usize) -> Result<()> {
    let Some(plan) = agents[agent].plan() else {
        return Ok(());
    };
    stages_end_at_home(setting, agent, plan)?;
    let differs = |other| label(setting, agents, other).as_ref() != Some(plan.label());
    match plan.phase() {
        2 => labels_differ(setting, agents),
        3 => has_marked(setting, agents, agent, differs, DIFFERENT_ARE_MARKED),
        _ => Ok(()),
    }
}

pub(super) fn at_verdict(setting: &Setting, agents: &[Agent], agent: usize) -> Result<()> {
    let labels_differ = !all_have_one_label(setting, agents);
    // An agent learns its own home, as seen from afar, only by an import.
    let wanted = |other| labels_differ && (other != agent || setting.options.wait);
    has_marked(setting, agents, agent, wanted, ALL_ARE_MARKED)
}

fn label(setting: &Setting, agents: &[Agent], agent: usize) -> Option<Label> {
    agents[agent].settled_label(setting.class(agent))
}

fn all_have_one_label(setting: &Setting, agents: &[Agent]) -> bool {
    let first = label(setting, agents, 0);
    (1..agents.len()).all(|other| label(setting, agents, other) == first)
}

/// A history is closed from every node of its class. So `T, reverse(H), reverse(T)` is closed if T
/// can be walked from home and ends in the class that H belongs to.
fn stages_end_at_home(setting: &Setting, agent: usize, plan: &Plan) -> Result<()> {
    let mut checked = FxHashSet::default();
    for block in 0..plan.block_count() {
        setting.budget.check_cancelled()?;
        let class = plan.pattern(block).class();
        let list = plan.list(block);
        if !checked.insert((class, list.spelling(), list.len())) {
            continue;
        }
        for end in list.ends(setting.graph(), setting.home(agent)) {
            if end.is_none_or(|end| setting.class_of(end) != class) {
                let what = "has a stage that it cannot walk";
                return Err(broken(AT_HOME, setting.violation(agent, what)));
            }
        }
    }
    Ok(())
}

/// Once all agents have left phase 1, two labels differ, provided that EC holds.
fn labels_differ(setting: &Setting, agents: &[Agent]) -> Result<()> {
    let all_have_left = agents.iter().all(|agent| agent.phase() > 1);
    if agents.len() == 1 || !all_have_left || !all_have_one_label(setting, agents) {
        return Ok(());
    }
    let options = eligibility::Options {
        progress: setting.options.progress.silent(),
        ..eligibility::Options::default()
    };
    if eligibility::check_with(&setting.config, &options)?.eligible {
        let error = Error::violation("EC holds, but all agents have one label");
        return Err(broken(LABELS_DIFFER, error));
    }
    Ok(())
}

/// In the view of `agent`, no empty node is marked, and every copy of each `wanted` agent's home
/// is.
fn has_marked(
    setting: &Setting,
    agents: &[Agent],
    agent: usize,
    wanted: impl Fn(usize) -> bool,
    lemma: &str,
) -> Result<()> {
    let fails = |lemma, what: &str| Err(broken(lemma, setting.violation(agent, what)));
    let view = agents[agent].marks();
    let marks = view.and_then(|view| view.laid_over(setting.graph(), setting.home(agent)));
    let Some(marks) = marks else {
        return fails(lemma, "does not hold its own view");
    };
    for (node, is_marked) in marks {
        match setting.agent_at(node) {
            None if is_marked => {
                let node = setting.config.network().name(node).printable();
                return fails(NO_FALSE_MARK, &format!("has marked node {node}"));
            }
            Some(other) if !is_marked && wanted(other) => {
                let other = setting.name(other);
                return fails(lemma, &format!("has not marked agent {other}"));
            }
            _ => {}
        }
    }
    Ok(())
}
