//! What stays fixed during a run: the real graph, and what the agents are told about it.

use std::sync::{Arc, Mutex, PoisonError};

use dashu_int::UBig;

use super::{Event, Options, auto};
use crate::algorithm::three_phase::{
    Advice, Atlas, Budget, Class, Knowledge, Locator, Map, MapReason, Plan, Task, Timetable, bytes,
};
use crate::graph::{Node, PortGraph, Trail};
use crate::view::{Partition, refine};
use crate::{Configuration, Edge, Error, Result};

/// The greatest bound. Routes in most graphs pass the limit on work long before it.
const MAX_BOUND: u64 = 1_000_000;
/// The work of a confirmation, and what each agent and the bits of the tunnel's length add to it.
const WORK_PER_CONFIRMATION: usize = 1000;
const WORK_PER_AGENT: usize = 4;
const BITS_PER_WORK: usize = 8;
/// While an agent imports marks it holds a product of two views and its reduction, in vectors that
/// double.
const GRAPHS_PER_IMPORT: usize = 4;

#[derive(Debug, Clone)]
pub(super) struct Setting {
    pub(super) config: Configuration,
    pub(super) options: Options,
    /// The view of each node, as its class in the timetable's quotient.
    class_of: Vec<Class>,
    /// The agent whose home each node is.
    agent_at: Vec<Option<usize>>,
    /// The classes that hold an agent, ascending.
    pub(super) occupied: Vec<Class>,
    pub(super) timetable: Arc<Timetable>,
    pub(super) map_reason: Option<MapReason>,
    /// What a run starts with: the memory of all this is counted in it.
    pub(super) budget: Budget,
    /// Made when somebody first asks where an agent stands. It has a limit of its own.
    locator: Arc<Mutex<Option<Locator>>>,
}

impl Setting {
    pub(super) fn new(config: &Configuration, options: &Options) -> Result<Self> {
        let bound = config.bound();
        if bound > MAX_BOUND {
            return Err(Error::limit(format!(
                "the bound {bound} is past the limit of {MAX_BOUND} for an election; lower it with \
                 --bound"
            )));
        }
        options.progress.check()?;
        let views = refine(config.graph(), None);
        let mut occupied: Vec<Class> = config
            .homes()
            .iter()
            .map(|&home| views.class_of[home as usize])
            .collect();
        occupied.sort_unstable();
        foresee_the_run(&occupied, options)?;
        occupied.dedup();
        let inputs = TimetableInputs {
            config,
            options,
            views: &views,
            occupied: &occupied,
        };
        let chosen = inputs.choose()?;

        let atlas = chosen.timetable.atlas();
        let mut budget = chosen.budget.silent();
        budget.begin_part(if atlas.candidate_count() > UBig::ONE {
            Advice::FewerAgentsOrMap
        } else {
            Advice::FewerAgents
        });
        // The lemmas follow the trails of every stage, and the agents only those that may end at
        // another.
        if options.lemmas {
            atlas.prepare(&Vec::from_iter(atlas.quotient().nodes()), &mut budget)?;
        } else {
            atlas.prepare(&occupied, &mut budget)?;
        }
        budget.keep(GRAPHS_PER_IMPORT * config.graph().bytes(), Task::Run)?;
        let mut agent_at = vec![None; config.graph().node_count()];
        for (agent, &home) in config.homes().iter().enumerate() {
            agent_at[home as usize] = Some(agent);
        }
        Ok(Self {
            config: config.clone(),
            options: options.clone(),
            class_of: views.class_of,
            agent_at,
            occupied,
            timetable: Arc::new(chosen.timetable),
            map_reason: chosen.map_reason,
            budget,
            locator: Arc::default(),
        })
    }

    /// The edge with this `index` in the route of `agent`, which follows `plan`. `None` past the
    /// locator's limit.
    pub(super) fn edge_of_route(
        &self,
        agent: usize,
        plan: Option<&Plan>,
        index: UBig,
    ) -> Option<Edge> {
        let mut locator = self.locator.lock().unwrap_or_else(PoisonError::into_inner);
        let locator =
            locator.get_or_insert_with(|| Locator::new(&self.timetable, self.config.bound()));
        let mut steps = locator.trail_to_edge(&self.timetable, plan, self.class(agent), index)?;
        let last = steps.pop()?;
        let from = steps
            .into_iter()
            .try_fold(self.home(agent), |node, step| self.graph().step(node, step))?;
        Some(Edge {
            from,
            from_port: last.exit,
            to: self.graph().step(from, last)?,
            to_port: last.entry,
        })
    }

    pub(super) fn graph(&self) -> &PortGraph {
        self.config.graph()
    }

    pub(super) fn home(&self, agent: usize) -> Node {
        self.config.homes()[agent]
    }

    pub(super) fn class_of(&self, node: Node) -> Class {
        self.class_of[node as usize]
    }

    /// The class of the home of `agent`.
    pub(super) fn class(&self, agent: usize) -> Class {
        self.class_of(self.home(agent))
    }

    pub(super) fn agent_at(&self, node: Node) -> Option<usize> {
        self.agent_at[node as usize]
    }

    /// Where `trail` leads from the home of `agent`.
    pub(super) fn follow(&self, agent: usize, trail: &Trail) -> Result<Node> {
        self.graph()
            .follow(self.home(agent), trail)
            .ok_or_else(|| self.violation(agent, format_args!("cannot walk the trail {trail}")))
    }

    pub(super) fn name(&self, agent: usize) -> String {
        self.config.agent_name(agent).printable()
    }

    pub(super) fn violation(&self, agent: usize, what: impl std::fmt::Display) -> Error {
        Error::violation(format!("agent {} {what}", self.name(agent)))
    }

    /// To end the advice at a limit: the map, if it rules out some of the candidates.
    pub(super) fn or_the_map(&self) -> &'static str {
        if self.timetable.atlas().candidate_count() > UBig::ONE {
            "; --knowledge map may need far fewer stages"
        } else {
            ""
        }
    }
}

/// What the timetable is made from.
struct TimetableInputs<'a> {
    config: &'a Configuration,
    options: &'a Options,
    views: &'a Partition,
    occupied: &'a [Class],
}

/// A timetable, the budget after it, and why `auto` took the map if it did.
struct ChosenTimetable {
    timetable: Timetable,
    budget: Budget,
    map_reason: Option<MapReason>,
}

impl TimetableInputs<'_> {
    /// The timetable under the knowledge that the options ask for.
    fn choose(&self) -> Result<ChosenTimetable> {
        let options = self.options;
        let budget = Budget::new(options.limits(), options.progress.clone());
        if options.knowledge != Knowledge::Auto {
            return self.timetable(options.knowledge, budget);
        }
        // A quotient of over n/2 nodes is its only candidate, so the map would save nothing.
        if self.config.bound() < 2 * self.views.count as u64 {
            return self.timetable(Knowledge::Bound, budget);
        }
        let limits = auto::atlas_limits(options.limits());
        let mut attempt = Budget::attempt(limits, options.progress.clone());
        let reason = match self.build(Knowledge::Bound, &mut attempt) {
            Ok(timetable) if auto::affords_the_run(self.config, &timetable, options.max_work) => {
                return Ok(ChosenTimetable {
                    timetable,
                    budget: attempt,
                    map_reason: None,
                });
            }
            Ok(_) => MapReason::Agents,
            // A lack of memory or a cancellation is no reason for the map, and stays an error.
            Err(error) => attempt.map_reason().ok_or(error)?,
        };
        Ok(ChosenTimetable {
            map_reason: Some(reason),
            ..self.timetable(Knowledge::Map, budget)?
        })
    }

    fn timetable(&self, knowledge: Knowledge, mut budget: Budget) -> Result<ChosenTimetable> {
        Ok(ChosenTimetable {
            timetable: self.build(knowledge, &mut budget)?,
            budget,
            map_reason: None,
        })
    }

    /// The timetable under `knowledge`, which is not `auto`.
    fn build(&self, knowledge: Knowledge, budget: &mut Budget) -> Result<Timetable> {
        let graph = self.config.graph();
        let bound = self.config.bound();
        budget.check_cancelled()?;
        let tables = bytes::block::<(Class, Option<usize>)>(graph.node_count());
        budget.keep(graph.bytes() + tables, Task::Graph)?;
        let atlas = if knowledge == Knowledge::Map {
            Atlas::from_map(Map::of(graph, budget)?, budget)?
        } else {
            // The atlas is built from the quotient and the bound alone.
            Atlas::from_bound(self.views.quotient(graph), bound, budget)?
        };
        budget.end_attempt(self.options.limits());
        budget.begin_part(Advice::FewerAgents);
        let others = self.config.homes().len() - 1;
        budget.allow_stages(atlas.max_stages(others), MapReason::Agents)?;
        Timetable::new(atlas, bound, self.occupied, budget)
    }
}

/// The work of a confirmation among so many `agents`, in a tunnel whose length has `bits`.
pub(super) fn confirmation_work(agents: usize, bits: usize) -> usize {
    WORK_PER_CONFIRMATION + WORK_PER_AGENT * agents + bits / BITS_PER_WORK
}

/// Refuses at once a run whose certain confirmations do not fit: agents of different classes
/// confirm each other in every phase. `classes` has each agent's, ascending.
fn foresee_the_run(classes: &[Class], options: &Options) -> Result<()> {
    let pairs = |agents: usize| agents * (agents - 1) / 2;
    let alike: usize = classes
        .chunk_by(|a, b| a == b)
        .map(|class| pairs(class.len()))
        .sum();
    let confirmations = 3 * (pairs(classes.len()) - alike);
    let mut budget = Budget::new(options.limits(), options.progress.clone());
    budget.begin_part(Advice::FewerAgents);
    let work = confirmations.saturating_mul(confirmation_work(classes.len(), 0));
    budget.foresee(work as u64, Task::Run)?;
    budget.allow_bytes(bytes::block::<Event>(confirmations), Task::Run)
}
