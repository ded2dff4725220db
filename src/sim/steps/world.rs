//! One tick: meetings inside edges, arrivals, meetings at nodes, decisions.

use super::board::{Board, StepBody, StepIntent};
use crate::algorithm::{Action, Algorithm, Company, Side, Sight};
use crate::graph::{Node, Port, Step, Trail};
use crate::{Configuration, Edge, Error, Result};

/// Hears what happens in a tick. It cannot change it.
pub(in crate::sim) trait TickWatcher<A> {
    /// `agent` has finished an edge.
    fn arrived(&mut self, _agent: usize) {}

    /// Two or more agents have met.
    fn met(&mut self) {}

    /// A meeting has changed the memory of `agent`.
    fn changed(&mut self, _agent: usize, _memory: &A) {}

    /// `agent` has decided on `action` at `node`.
    fn decided(&mut self, _agent: usize, _memory: &A, _node: Node, _action: &Action) {}
}

/// The agents' memories and places. Nothing of `config` reaches an agent but the bound, degrees and
/// ports.
#[derive(Debug, Clone)]
pub(in crate::sim) struct StepWorld<A> {
    pub(in crate::sim) config: Configuration,
    pub(in crate::sim) seed: u64,
    pub(in crate::sim) agents: Vec<A>,
    board: Board,
    is_home: Vec<bool>,
    /// Within a tick: who moves, who is at one meeting, and the memories that take effect after it.
    half_steps: Vec<HalfStep>,
    members: Vec<(usize, Side)>,
    updates: Vec<(usize, A)>,
}

/// What an agent does in the tick under way.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum HalfStep {
    Still,
    /// From a node to the middle of an edge.
    Entering,
    /// From there to the other end.
    Leaving,
}

impl<A: Algorithm> StepWorld<A> {
    /// A clone of `agent` at each home, to be [woken](Self::wake).
    pub(in crate::sim) fn new(config: &Configuration, agent: A, seed: u64) -> Result<Self> {
        let count = config.homes().len();
        if count == 1 && agent.needs_company() {
            return Err(Error::input(format!(
                "under the {} algorithm a lone agent never learns that it is alone; add an agent, \
                 or use --algorithm three-phase",
                agent.name()
            )));
        }
        Ok(Self {
            config: config.clone(),
            seed,
            agents: vec![agent; count],
            board: Board::new(config.graph(), config.homes()),
            is_home: config.occupied(),
            half_steps: vec![HalfStep::Still; count],
            members: Vec::new(),
            updates: Vec::new(),
        })
    }

    /// Has every agent make its first decision.
    pub(in crate::sim) fn wake(&mut self, watcher: &mut impl TickWatcher<A>) -> Result<()> {
        (0..self.agents.len()).try_for_each(|agent| self.meet_and_decide(agent, watcher))
    }

    pub(in crate::sim) fn bodies(&self) -> &[StepBody] {
        &self.board.bodies
    }

    /// The next edges of `agent` if it meets nobody, found on a copy of it: at most `limit`,
    /// beginning with the one that it is bound to. They end where it would stay or fail, or meet an
    /// agent that stays.
    pub(super) fn look_ahead(&self, agent: usize, limit: usize) -> Vec<Edge> {
        let mut copy = self.agents[agent].clone();
        let first = self.board.bodies[agent].edge();
        let route = std::iter::successors(first, |&edge| self.edge_after(&mut copy, edge));
        route.take(limit).collect()
    }

    /// The edge that `copy` takes after it has walked `edge` alone.
    fn edge_after(&self, copy: &mut A, edge: Edge) -> Option<Edge> {
        if self.board.has_staying_agent(edge.to) {
            return None;
        }
        copy.arrive(Step::new(edge.from_port, edge.to_port));
        let entry = Some(edge.to_port);
        let sight = sight(&self.config, self.seed, edge.to, entry, Company::NONE);
        let Action::Go(exit) = copy.decide(&sight) else {
            return None;
        };
        let far = self.config.graph().ends(edge.to).get(exit as usize)?;
        Some(Edge {
            from: edge.to,
            from_port: exit,
            to: far.node,
            to_port: far.port,
        })
    }

    /// Puts `agent` into a state that it had before.
    pub(in crate::sim) fn restore(&mut self, agent: usize, memory: &A, body: StepBody) {
        self.updates.clear();
        if self.agents[agent] != *memory {
            self.agents[agent].clone_from(memory);
        }
        self.board.put(self.config.graph(), agent, body);
    }

    /// Takes each of `movers`, which are bound to an edge, half an edge further.
    #[inline]
    pub(in crate::sim) fn advance(
        &mut self,
        movers: &[usize],
        watcher: &mut impl TickWatcher<A>,
    ) -> Result<()> {
        for &agent in movers {
            let body = self.board.bodies[agent];
            if body.is_inside_edge {
                self.half_steps[agent] = HalfStep::Leaving;
            } else {
                self.half_steps[agent] = HalfStep::Entering;
                self.board
                    .put(self.config.graph(), agent, body.inside_edge());
            }
        }
        for &agent in movers {
            let has_entered = self.half_steps[agent] == HalfStep::Entering;
            if has_entered && self.board.has_company(agent) && self.board.came_last(agent) {
                self.meet_in_edge(agent, watcher);
            }
        }
        for &agent in movers {
            if self.half_steps[agent] == HalfStep::Leaving {
                self.arrive(agent, watcher);
            }
        }
        for &agent in movers {
            let half_step = std::mem::replace(&mut self.half_steps[agent], HalfStep::Still);
            if half_step == HalfStep::Leaving && self.board.came_last(agent) {
                self.meet_and_decide(agent, watcher)?;
            }
        }
        Ok(())
    }

    /// Whether `agent` is at a node, and nobody is inside the edge that it is bound to.
    #[inline(always)]
    pub(super) fn has_clear_edge(&self, agent: usize) -> bool {
        self.board.has_clear_edge(self.config.graph(), agent)
    }

    /// Takes `agent` to the end of its [clear edge](Self::has_clear_edge), in two ticks of which
    /// only the second can have an event.
    #[inline(always)]
    pub(super) fn cross_edge(
        &mut self,
        agent: usize,
        watcher: &mut impl TickWatcher<A>,
    ) -> Result<()> {
        self.arrive(agent, watcher);
        self.meet_and_decide(agent, watcher)
    }

    /// Takes each of `movers`, which are inside an edge, back to the node that it left.
    pub(in crate::sim) fn retreat(
        &mut self,
        movers: &[usize],
        watcher: &mut impl TickWatcher<A>,
    ) -> Result<()> {
        for &agent in movers {
            let body = StepBody {
                is_inside_edge: false,
                ..self.board.bodies[agent]
            };
            self.board.put(self.config.graph(), agent, body);
        }
        for &agent in movers {
            if self.board.came_last(agent) {
                self.meet_and_decide(agent, watcher)?;
            }
        }
        Ok(())
    }

    #[inline(always)]
    fn arrive(&mut self, agent: usize, watcher: &mut impl TickWatcher<A>) {
        let body = self.board.bodies[agent];
        if let StepIntent::Go { far, .. } = body.intent {
            let arrived = StepBody {
                node: far.node,
                is_inside_edge: false,
                intent: StepIntent::Stay {
                    entry: Some(far.port),
                },
            };
            self.board.put(self.config.graph(), agent, arrived);
            self.agents[agent].arrive(body.step());
            watcher.arrived(agent);
        }
    }

    /// The meetings in the edge that `latest` has entered. Those that leave it are still listed
    /// there.
    #[inline(never)]
    fn meet_in_edge(&mut self, latest: usize, watcher: &mut impl TickWatcher<A>) {
        let mut has_met = false;
        for reader in self.board.crowd(latest) {
            self.members.clear();
            for other in self.board.crowd(latest).filter(|&other| other != reader) {
                if let Some(side) = self.side_in_edge(reader, other) {
                    self.members.push((other, side));
                }
            }
            if self.members.is_empty() {
                continue;
            }
            has_met = true;
            sort_company(&mut self.members, &self.agents);
            let company = Company::of(&self.agents, reader, &self.members);
            if let Some(memory) = self.agents[reader].meet(company) {
                self.updates.push((reader, memory));
            }
        }
        if has_met {
            watcher.met();
            self.apply_updates(watcher);
        }
    }

    /// Where `reader` finds `other`, which is listed in the same edge, if they meet in this tick.
    #[inline]
    fn side_in_edge(&self, reader: usize, other: usize) -> Option<Side> {
        use HalfStep::{Entering, Leaving};

        let body = &self.board.bodies[reader];
        let is_head_on = self.board.bodies[other].node != body.node;
        let meets = match (self.half_steps[reader], self.half_steps[other]) {
            (Entering, Leaving) | (Leaving, Entering) => is_head_on,
            (Leaving, _) | (_, Leaving) => false,
            _ => true,
        };
        if !meets {
            None
        } else if is_head_on {
            Some(Side::Against(body.step()))
        } else {
            Some(Side::With)
        }
    }

    /// The meeting and the decisions at the node that `latest` has come to.
    #[inline(always)]
    fn meet_and_decide(&mut self, latest: usize, watcher: &mut impl TickWatcher<A>) -> Result<()> {
        if self.board.has_company(latest) {
            return self.decide_in_company(latest, watcher);
        }
        let StepBody { node, intent, .. } = self.board.bodies[latest];
        let StepIntent::Stay { entry } = intent else {
            return Ok(());
        };
        let memory = &mut self.agents[latest];
        let action = memory.decide(&sight(&self.config, self.seed, node, entry, Company::NONE));
        watcher.decided(latest, memory, node, &action);
        self.commit(latest, &action)
    }

    #[inline(never)]
    fn decide_in_company(
        &mut self,
        latest: usize,
        watcher: &mut impl TickWatcher<A>,
    ) -> Result<()> {
        self.meet_at_node(latest, watcher);
        // All see each other as they were before anybody decided, so all but one decide on a clone.
        for index in 0..self.members.len() {
            let agent = self.members[index].0;
            let StepBody { node, intent, .. } = self.board.bodies[agent];
            if let StepIntent::Stay { entry } = intent
                && agent != latest
            {
                let mut memory = self.agents[agent].clone();
                let company = Company::of(&self.agents, agent, &self.members);
                let action = memory.decide(&sight(&self.config, self.seed, node, entry, company));
                watcher.decided(agent, &memory, node, &action);
                self.updates.push((agent, memory));
                self.commit(agent, &action)?;
            }
        }
        let StepBody { node, intent, .. } = self.board.bodies[latest];
        if let StepIntent::Stay { entry } = intent
            && let (before, [memory, after @ ..]) = self.agents.split_at_mut(latest)
        {
            let company = Company::between(before, after, &self.members);
            let action = memory.decide(&sight(&self.config, self.seed, node, entry, company));
            watcher.decided(latest, memory, node, &action);
            self.commit(latest, &action)?;
        }
        self.apply_decisions();
        Ok(())
    }

    /// Gives agents that have decided on a clone its memory. A fault may leave that undone.
    #[inline]
    pub(super) fn apply_decisions(&mut self) {
        while let Some((agent, memory)) = self.updates.pop() {
            self.agents[agent] = memory;
        }
    }

    fn meet_at_node(&mut self, latest: usize, watcher: &mut impl TickWatcher<A>) {
        self.members.clear();
        for agent in self.board.crowd(latest) {
            self.members.push((agent, Side::AtNode));
        }
        // Of two, each reads only the other.
        let needs_order = self.members.len() > 2;
        if needs_order {
            sort_company(&mut self.members, &self.agents);
        }
        for &(reader, _) in &self.members {
            if self.board.bodies[reader].leader().is_some() {
                continue;
            }
            let company = Company::of(&self.agents, reader, &self.members);
            if let Some(memory) = self.agents[reader].meet(company) {
                self.updates.push((reader, memory));
            }
        }
        watcher.met();
        if !self.updates.is_empty() {
            self.apply_updates(watcher);
            if needs_order {
                sort_company(&mut self.members, &self.agents);
            }
        }
    }

    fn apply_updates(&mut self, watcher: &mut impl TickWatcher<A>) {
        for (agent, memory) in self.updates.drain(..) {
            watcher.changed(agent, &memory);
            self.agents[agent] = memory;
        }
    }

    /// Binds `agent` to `action`, if the graph allows it.
    #[inline(always)]
    fn commit(&mut self, agent: usize, action: &Action) -> Result<()> {
        let node = self.board.bodies[agent].node;
        self.board.bodies[agent].intent = match action {
            &Action::Go(exit) => match self.config.graph().ends(node).get(exit as usize) {
                Some(&far) => StepIntent::Go { exit, far },
                None => return Err(self.no_such_port(agent, exit)),
            },
            Action::Wait => return Ok(()),
            Action::Fail(cause) => return Err(self.fault(agent, format!("fails: {cause}"))),
            Action::Elect(trail) => StepIntent::Stop {
                leader: self.home_at_end(agent, trail)?,
            },
        };
        Ok(())
    }

    #[cold]
    fn no_such_port(&self, agent: usize, exit: Port) -> Error {
        let node = self.board.bodies[agent].node;
        let name = self.node_name(node);
        let degree = self.config.graph().degree(node);
        let what = format!("leaves node {name} by port {exit}, but that node has degree {degree}");
        self.fault(agent, what)
    }

    #[cold]
    fn home_at_end(&self, agent: usize, trail: &Trail) -> Result<Node> {
        let home = self.config.homes()[agent];
        let cause = match self.config.graph().follow(home, trail) {
            Some(node) if self.is_home[node as usize] => return Ok(node),
            Some(node) => {
                let name = self.node_name(node);
                format!("ends at node {name}, which is nobody's home")
            }
            None => "cannot be walked from its home".to_owned(),
        };
        let ports = trail.to_string();
        let what = format!("elects by the trail {ports:.200}, which {cause}");
        Err(self.fault(agent, what))
    }

    /// The fault if nobody can move though some have not stopped.
    pub(in crate::sim) fn deadlock(&self) -> Option<Error> {
        if self.bodies().iter().any(|body| body.edge().is_some()) {
            return None;
        }
        let mut waiting = (0..self.agents.len())
            .filter(|&agent| matches!(self.bodies()[agent].intent, StepIntent::Stay { .. }));
        let agent = waiting.next()?;
        let others = match waiting.count() {
            0 => "all others have stopped".to_owned(),
            1 => "another waits too".to_owned(),
            count => format!("{count} others wait too"),
        };
        let node = self.node_name(self.bodies()[agent].node);
        let what = format!("waits at node {node} in a deadlock: nobody can move, and {others}");
        Some(self.fault(agent, what))
    }

    fn node_name(&self, node: Node) -> String {
        self.config.network().name(node).printable()
    }

    fn fault(&self, agent: usize, what: String) -> Error {
        let name = self.config.agent_name(agent).printable();
        Error::violation(format!("agent {name} {what}"))
    }
}

#[inline]
fn sight<'a, A>(
    config: &Configuration,
    seed: u64,
    node: Node,
    entry: Option<u32>,
    company: Company<'a, A>,
) -> Sight<'a, A> {
    Sight {
        bound: config.bound(),
        seed,
        degree: config.graph().degree(node) as u32,
        entry,
        company,
    }
}

/// Puts a company in the order of its memories. Those that tie cannot be told apart by their
/// reader.
fn sort_company<A: Ord>(members: &mut [(usize, Side)], agents: &[A]) {
    members.sort_unstable_by_key(|&(agent, side)| (&agents[agent], side));
}
