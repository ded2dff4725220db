//! What stays fixed during a run: the real graph, and what the agents are told about it.

use std::sync::Arc;

use dashu_int::UBig;
use dashu_int::ops::BitTest;

use super::Options;
use crate::algorithm::three_phase::{Atlas, Budget, Class, Knowledge, Map, Timetable};
use crate::graph::{Node, PortGraph, Trail};
use crate::view::refine;
use crate::{Configuration, Error, ErrorKind, Result};

/// `auto` gives up on knowledge `bound` past this much work, or past this many stages.
const AUTO_WORK: u64 = 600_000_000;
const AUTO_STAGES: u64 = 1_000_000;
/// The greatest bound. Routes in most graphs pass the limit on work long before it.
const MOST_BOUND: u64 = 1_000_000;
/// The most memory that the record of a run may take.
const MOST_RECORD_BYTES: u64 = 1 << 30;

#[derive(Debug)]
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
}

impl Setting {
    pub(super) fn new(config: &Configuration, options: &Options) -> Result<Self> {
        let bound = config.bound();
        if bound > MOST_BOUND {
            return Err(Error::limit(format!(
                "the bound {bound} is past the limit of {MOST_BOUND} for an election; lower it with --bound"
            )));
        }
        let graph = config.graph();
        let partition = refine(graph, None);
        let with = |atlas: Result<Atlas>| Self::with_atlas(config, options, &partition.class_of, atlas?);
        // Under knowledge `bound` the atlas is built from the quotient and the bound alone.
        let from_bound = |options| Atlas::from_bound(&partition.quotient(graph), bound, budget(options));
        let from_map = || Atlas::from_map(Map::of(graph, budget(options))?, budget(options));
        // A quotient of over n/2 nodes is its only candidate, so the map would save nothing.
        let map_may_help = bound >= 2 * partition.count as u64;
        match options.knowledge {
            Knowledge::Map => with(from_map()),
            Knowledge::Auto if map_may_help => {
                let (max_work, max_stages) =
                    (options.max_work.min(AUTO_WORK), options.max_stages.min(AUTO_STAGES));
                match with(from_bound(&Options { max_work, max_stages, ..options.clone() })) {
                    Err(error) if error.kind() == ErrorKind::Limit => with(from_map()),
                    setting => setting,
                }
            }
            Knowledge::Auto | Knowledge::Bound => with(from_bound(options)),
        }
    }

    fn with_atlas(
        config: &Configuration,
        options: &Options,
        class_of: &[Class],
        atlas: Atlas,
    ) -> Result<Self> {
        let (graph, bound) = (config.graph(), config.bound());
        budget(options).allow_stages(atlas.most_stages(config.homes().len() - 1))?;
        let timetable = Arc::new(Timetable::new(atlas, bound, budget(options))?);
        let mut agent_at = vec![None; graph.node_count()];
        for (agent, &home) in config.homes().iter().enumerate() {
            agent_at[home as usize] = Some(agent);
        }
        let mut occupied: Vec<Class> = config.homes().iter().map(|&home| class_of[home as usize]).collect();
        occupied.sort_unstable();
        occupied.dedup();
        let setting = Self {
            config: config.clone(),
            options: options.clone(),
            class_of: class_of.to_vec(),
            agent_at,
            occupied,
            timetable,
        };
        setting.foresee_the_run()?;
        Ok(setting)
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

    /// Refuses a run whose confirmations would take too long or fill the memory.
    fn foresee_the_run(&self) -> Result<()> {
        let atlas = self.timetable.atlas();
        let agents = self.config.homes().len() as u64;
        let fibre = (self.graph().node_count() / atlas.quotient().node_count()) as u64;
        // In each phase a pair of agents confirms about one trail in `fibre` of its list.
        let confirmations = (3 * agents * (agents - 1) / 2).saturating_mul(atlas.trails_a_pair()) / fibre;
        let bits = self.timetable.initialization(0).bit_len() as u64 + atlas.most_stages(agents as usize - 1);
        let lookups = self.timetable.lookup_work(agents as usize);
        let task = format!("running about {confirmations} confirmations among {agents} agents");
        let way_out = if atlas.trails_a_pair() > fibre && atlas.knowledge() == Knowledge::Bound {
            ", take fewer agents, or use --knowledge map"
        } else {
            ", or take fewer agents"
        };
        if confirmations.saturating_mul(400 + 8 * atlas.typical_edges()) > MOST_RECORD_BYTES {
            let most = MOST_RECORD_BYTES >> 20;
            return Err(Error::limit(format!(
                "{task} needs more than the limit of {most} MiB; take fewer agents"
            )));
        }
        budget(&self.options)
            .or_else(way_out)
            .foresee(confirmations.saturating_mul(bits / 4 + 8 * agents + 2000 + lookups), &task)
    }
}

fn budget(options: &Options) -> Budget {
    Budget::new(options.max_work, options.max_stages, options.max_candidates, options.progress.clone())
}
