//! One tick: meetings inside edges, arrivals, meetings at nodes, decisions.

use super::board::{Board, Body, Intent};
use crate::algorithm::{Action, Algorithm, Company, Side, Sight};
use crate::graph::Node;
use crate::{Configuration, Error, Result};

/// Hears what happens in a tick. It cannot change it.
pub(in crate::sim) trait Watcher<A> {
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
pub(in crate::sim) struct World<A> {
    pub(in crate::sim) config: Configuration,
    pub(in crate::sim) seed: u64,
    pub(in crate::sim) agents: Vec<A>,
    board: Board,
    is_home: Vec<bool>,
    /// Within a tick: who moves, who is at one meeting, and the memories that take effect after it.
    motions: Vec<Motion>,
    members: Vec<(usize, Side)>,
    updates: Vec<(usize, A)>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Motion {
    Still,
    /// From a node to the middle of an edge, and from there to the other end.
    Entering,
    Leaving,
}

impl<A: Algorithm> World<A> {
    /// A clone of `agent` at each home, after its first decision.
    pub(in crate::sim) fn new(
        config: &Configuration,
        agent: A,
        seed: u64,
        watcher: &mut impl Watcher<A>,
    ) -> Result<Self> {
        let count = config.homes().len();
        if count == 1 && agent.needs_company() {
            return Err(Error::input(format!(
                "under the {} algorithm a lone agent never learns that it is alone; add an agent, \
                 or use --algorithm three-phase",
                agent.name()
            )));
        }
        let mut world = Self {
            config: config.clone(),
            seed,
            agents: vec![agent; count],
            board: Board::new(config.graph(), config.homes()),
            is_home: config.occupied(),
            motions: vec![Motion::Still; count],
            members: Vec::new(),
            updates: Vec::new(),
        };
        (0..count).try_for_each(|agent| world.settle(agent, watcher))?;
        Ok(world)
    }

    pub(in crate::sim) fn bodies(&self) -> &[Body] {
        &self.board.bodies
    }

    /// Whether an agent waits or has stopped at `node`.
    pub(super) fn has_staying_agent(&self, node: Node) -> bool {
        self.board
            .agents_at(node)
            .any(|agent| self.board.bodies[agent].edge().is_none())
    }

    /// Puts `agent` into a state that it had before.
    pub(in crate::sim) fn restore(&mut self, agent: usize, memory: &A, body: Body) {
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
        watcher: &mut impl Watcher<A>,
    ) -> Result<()> {
        for &agent in movers {
            let body = self.board.bodies[agent];
            if body.is_inside_edge {
                self.motions[agent] = Motion::Leaving;
            } else {
                self.motions[agent] = Motion::Entering;
                self.board.put(
                    self.config.graph(),
                    agent,
                    Body {
                        is_inside_edge: true,
                        ..body
                    },
                );
            }
        }
        for &agent in movers {
            let has_entered = self.motions[agent] == Motion::Entering;
            if has_entered && self.board.has_company(agent) && self.board.came_last(agent) {
                self.meet_in_edge(agent, watcher);
            }
        }
        for &agent in movers {
            if self.motions[agent] == Motion::Leaving {
                self.arrive(agent, watcher);
            }
        }
        for &agent in movers {
            let motion = std::mem::replace(&mut self.motions[agent], Motion::Still);
            if motion == Motion::Leaving && self.board.came_last(agent) {
                self.settle(agent, watcher)?;
            }
        }
        Ok(())
    }

    /// Takes `agent` from its node to the end of its edge, in two ticks of which only the second
    /// can have an event. Does nothing, and returns `false`, if anybody is inside that edge.
    #[inline(always)]
    pub(super) fn stride(&mut self, agent: usize, watcher: &mut impl Watcher<A>) -> Result<bool> {
        if !self.board.has_clear_edge(self.config.graph(), agent) {
            return Ok(false);
        }
        self.arrive(agent, watcher);
        self.settle(agent, watcher)?;
        Ok(true)
    }

    /// Takes each of `movers`, which are inside an edge, back to the node that it left.
    pub(in crate::sim) fn retreat(
        &mut self,
        movers: &[usize],
        watcher: &mut impl Watcher<A>,
    ) -> Result<()> {
        for &agent in movers {
            let body = Body {
                is_inside_edge: false,
                ..self.board.bodies[agent]
            };
            self.board.put(self.config.graph(), agent, body);
        }
        for &agent in movers {
            if self.board.came_last(agent) {
                self.settle(agent, watcher)?;
            }
        }
        Ok(())
    }

    #[inline(always)]
    fn arrive(&mut self, agent: usize, watcher: &mut impl Watcher<A>) {
        let body = self.board.bodies[agent];
        if let Intent::Go { far, .. } = body.intent {
            let intent = Intent::Stay {
                entry: Some(far.port),
            };
            self.board.put(
                self.config.graph(),
                agent,
                Body {
                    node: far.node,
                    is_inside_edge: false,
                    intent,
                },
            );
            self.agents[agent].arrive(body.step());
            watcher.arrived(agent);
        }
    }

    /// The meetings in the edge that `latest` has entered. Those that leave it are still listed
    /// there.
    #[inline(never)]
    fn meet_in_edge(&mut self, latest: usize, watcher: &mut impl Watcher<A>) {
        let (bodies, mut has_met) = (&self.board.bodies, false);
        for reader in self.board.crowd(latest) {
            self.members.clear();
            for other in self.board.crowd(latest).filter(|&other| other != reader) {
                let is_head_on = bodies[other].node != bodies[reader].node;
                let meets = match (self.motions[reader], self.motions[other]) {
                    (Motion::Entering, Motion::Leaving) | (Motion::Leaving, Motion::Entering) => {
                        is_head_on
                    }
                    (Motion::Leaving, _) | (_, Motion::Leaving) => false,
                    _ => true,
                };
                if meets {
                    self.members.push((
                        other,
                        if is_head_on {
                            Side::Against(bodies[reader].step())
                        } else {
                            Side::With
                        },
                    ));
                }
            }
            if !self.members.is_empty() {
                has_met = true;
                sort(&mut self.members, &self.agents);
                let memory =
                    self.agents[reader].meet(Company::of(&self.agents, reader, &self.members));
                self.updates.extend(memory.map(|memory| (reader, memory)));
            }
        }
        if has_met {
            watcher.met();
            self.remember(watcher);
        }
    }

    /// The meeting and the decisions at the node that `latest` has come to.
    #[inline(always)]
    fn settle(&mut self, latest: usize, watcher: &mut impl Watcher<A>) -> Result<()> {
        if self.board.has_company(latest) {
            return self.settle_in_company(latest, watcher);
        }
        let Body {
            node,
            intent: Intent::Stay { entry },
            ..
        } = self.board.bodies[latest]
        else {
            return Ok(());
        };
        let memory = &mut self.agents[latest];
        let action = memory.decide(&sight(&self.config, self.seed, node, entry, Company::NONE));
        watcher.decided(latest, memory, node, &action);
        self.commit(latest, &action)
    }

    #[inline(never)]
    fn settle_in_company(&mut self, latest: usize, watcher: &mut impl Watcher<A>) -> Result<()> {
        self.meet_at_node(latest, watcher);
        // All see each other as they were before anybody decided, so all but one decide on a clone.
        for index in 0..self.members.len() {
            let agent = self.members[index].0;
            if let Body {
                node,
                intent: Intent::Stay { entry },
                ..
            } = self.board.bodies[agent]
                && agent != latest
            {
                let mut memory = self.agents[agent].clone();
                let company = Company::of(&self.agents, agent, &self.members);
                let action = memory.decide(&sight(&self.config, self.seed, node, entry, company));
                watcher.decided(agent, &memory, node, &action);
                self.commit(agent, &action)?;
                self.updates.push((agent, memory));
            }
        }
        if let Body {
            node,
            intent: Intent::Stay { entry },
            ..
        } = self.board.bodies[latest]
            && let (before, [memory, after @ ..]) = self.agents.split_at_mut(latest)
        {
            let company = Company::between(before, after, &self.members);
            let action = memory.decide(&sight(&self.config, self.seed, node, entry, company));
            watcher.decided(latest, memory, node, &action);
            self.commit(latest, &action)?;
        }
        while let Some((agent, memory)) = self.updates.pop() {
            self.agents[agent] = memory;
        }
        Ok(())
    }

    fn meet_at_node(&mut self, latest: usize, watcher: &mut impl Watcher<A>) {
        self.members.clear();
        for agent in self.board.crowd(latest) {
            self.members.push((agent, Side::AtNode));
        }
        // Of two, each reads only the other.
        let needs_order = self.members.len() > 2;
        if needs_order {
            sort(&mut self.members, &self.agents);
        }
        for &(reader, _) in &self.members {
            if !matches!(self.board.bodies[reader].intent, Intent::Stop { .. })
                && let Some(memory) =
                    self.agents[reader].meet(Company::of(&self.agents, reader, &self.members))
            {
                self.updates.push((reader, memory));
            }
        }
        watcher.met();
        if !self.updates.is_empty() {
            self.remember(watcher);
            if needs_order {
                sort(&mut self.members, &self.agents);
            }
        }
    }

    fn remember(&mut self, watcher: &mut impl Watcher<A>) {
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
                Some(&far) => Intent::Go { exit, far },
                None => return Err(self.no_such_port(agent, exit)),
            },
            Action::Wait => return Ok(()),
            Action::Fail(cause) => return Err(self.fault(agent, format!("fails: {cause}"))),
            Action::Elect(trail) => Intent::Stop {
                leader: self.home_at_end(agent, trail)?,
            },
        };
        Ok(())
    }

    #[cold]
    fn no_such_port(&self, agent: usize, exit: u32) -> Error {
        let node = self.board.bodies[agent].node;
        let (name, degree) = (self.node_name(node), self.config.graph().degree(node));
        self.fault(
            agent,
            format!("leaves node {name} by port {exit}, but that node has degree {degree}"),
        )
    }

    #[cold]
    fn home_at_end(&self, agent: usize, trail: &crate::Trail) -> Result<Node> {
        let cause = match self
            .config
            .graph()
            .follow(self.config.homes()[agent], trail)
        {
            Some(node) if self.is_home[node as usize] => return Ok(node),
            Some(node) => format!(
                "ends at node {}, which is nobody's home",
                self.node_name(node)
            ),
            None => "cannot be walked from its home".to_owned(),
        };
        Err(self.fault(
            agent,
            format!(
                "elects by the trail {:.200}, which {cause}",
                trail.to_string()
            ),
        ))
    }

    /// The fault if nobody can move though some have not stopped.
    pub(in crate::sim) fn deadlock(&self) -> Option<Error> {
        if self.bodies().iter().any(|body| body.edge().is_some()) {
            return None;
        }
        let mut waiting = (0..self.agents.len())
            .filter(|&agent| matches!(self.bodies()[agent].intent, Intent::Stay { .. }));
        let agent = waiting.next()?;
        let others = match waiting.count() {
            0 => "all others have stopped".to_owned(),
            1 => "another waits too".to_owned(),
            count => format!("{count} others wait too"),
        };
        let node = self.node_name(self.bodies()[agent].node);
        Some(self.fault(
            agent,
            format!("waits at node {node} in a deadlock: nobody can move, and {others}"),
        ))
    }

    pub(in crate::sim) fn node_name(&self, node: Node) -> String {
        self.config.network().name(node).printable()
    }

    fn fault(&self, agent: usize, what: String) -> Error {
        Error::violation(format!(
            "agent {} {what}",
            self.config.agent_name(agent).printable()
        ))
    }
}

#[inline]
pub(super) fn sight<'a, A>(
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
fn sort<A: Ord>(members: &mut [(usize, Side)], agents: &[A]) {
    members.sort_unstable_by_key(|&(agent, side)| (&agents[agent], side));
}
