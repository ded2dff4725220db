//! The step engine against the model taken literally: every pair of agents is looked at in every
//! tick.

use anelect::adversary::{Move, Status};
use anelect::algorithm::{Action, Algorithm, Company, Side, Sight};
use anelect::{Configuration, Run, Step};

use crate::options;
use crate::reference::{self, Dice};

/// An agent whose memory is a hash of all that has reached it, in the order in which it did.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct Diary(u64);

impl Diary {
    fn with(self, entry: impl std::fmt::Debug) -> Self {
        Self(format!("{entry:?}").bytes().fold(self.0, |hash, byte| {
            (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3)
        }))
    }

    /// Only an agent that has company may wait, and not the greatest, so there is no deadlock.
    fn choose(
        &mut self,
        degree: u32,
        entry: Option<u32>,
        company: Vec<(Self, Side)>,
    ) -> Option<u32> {
        let may_wait = company.iter().any(|(other, _)| other > self);
        *self = self.with((degree, entry, company));
        (!may_wait || self.0 >> 20 & 1 == 0).then_some((self.0 >> 32) as u32 % degree)
    }
}

fn listed(company: Company<'_, Diary>) -> Vec<(Diary, Side)> {
    company.iter().map(|(other, side)| (*other, side)).collect()
}

impl Algorithm for Diary {
    fn decide(&mut self, sight: &Sight<'_, Self>) -> Action {
        self.choose(sight.degree(), sight.entry(), listed(sight.company()))
            .map_or(Action::Wait, Action::Go)
    }

    fn arrive(&mut self, step: Step) {
        *self = self.with(step);
    }

    fn meet(&self, company: Company<'_, Self>) -> Option<Self> {
        Some(self.with(listed(company)))
    }
}

#[derive(Clone, Copy)]
struct Agent {
    diary: Diary,
    node: u32,
    entry: Option<u32>,
    exit: Option<u32>,
    inside: bool,
}

struct Literal {
    ports: reference::Ports,
    agents: Vec<Agent>,
}

impl Literal {
    fn new(config: &Configuration) -> Self {
        let agent = |&node: &u32| Agent {
            diary: Diary::default(),
            node,
            entry: None,
            exit: None,
            inside: false,
        };
        let mut literal = Self {
            ports: reference::ports(config),
            agents: config.homes().iter().map(agent).collect(),
        };
        literal.at_nodes(config.homes());
        literal
    }

    fn far(&self, agent: &Agent) -> (u32, u32) {
        self.ports[agent.node as usize][agent.exit.unwrap() as usize]
    }

    fn place(&self, agent: &Agent) -> (u32, u32) {
        let far = if agent.inside {
            self.far(agent).0
        } else {
            agent.node
        };
        (agent.node.min(far), agent.node.max(far))
    }

    fn tick(&mut self, movers: &[usize]) {
        let before = self.agents.clone();
        let moved = |(index, agent): (usize, &Agent)| match (movers.contains(&index), agent.inside)
        {
            (false, _) => *agent,
            (true, false) => Agent {
                inside: true,
                ..*agent
            },
            (true, true) => Agent {
                node: self.far(agent).0,
                entry: Some(self.far(agent).1),
                exit: None,
                inside: false,
                ..*agent
            },
        };
        let mut after: Vec<Agent> = before.iter().enumerate().map(moved).collect();
        let [old, new] = [&before, &after].map(|agents| {
            agents
                .iter()
                .map(|agent| self.place(agent))
                .collect::<Vec<_>>()
        });
        for me in 0..before.len() {
            let is_fresh =
                new[me].0 != new[me].1 && movers.iter().any(|&mover| new[mover] == new[me]);
            let meets = |&other: &usize| {
                let have_passed =
                    new[me] != old[me] && new[me] == old[other] && new[other] == old[me];
                other != me && (have_passed || is_fresh && new[other] == new[me])
            };
            let step = || Step::new(before[me].exit.unwrap(), self.far(&before[me]).1);
            let side = |other: usize| {
                if before[other].node == before[me].node {
                    Side::With
                } else {
                    Side::Against(step())
                }
            };
            let mut company: Vec<_> = (0..before.len())
                .filter(meets)
                .map(|other| (before[other].diary, side(other)))
                .collect();
            company.sort();
            if !company.is_empty() {
                after[me].diary = after[me].diary.with(company);
            }
            if before[me].inside && !after[me].inside {
                after[me].diary = after[me].diary.with(step());
            }
        }
        self.agents = after;
        let reached = movers
            .iter()
            .map(|&mover| self.agents[mover])
            .filter(|agent| !agent.inside);
        self.at_nodes(&reached.map(|agent| agent.node).collect::<Vec<u32>>());
    }

    fn back(&mut self, movers: &[usize]) {
        movers
            .iter()
            .for_each(|&mover| self.agents[mover].inside = false);
        self.at_nodes(
            &movers
                .iter()
                .map(|&mover| self.agents[mover].node)
                .collect::<Vec<u32>>(),
        );
    }

    /// The meetings, and then the decisions, at the nodes that somebody has come to.
    fn at_nodes(&mut self, nodes: &[u32]) {
        for is_deciding in [false, true] {
            let before = self.agents.clone();
            for (me, agent) in self
                .agents
                .iter_mut()
                .enumerate()
                .filter(|(_, agent)| !agent.inside && nodes.contains(&agent.node))
            {
                let here = before.iter().enumerate().filter(|&(index, other)| {
                    index != me && !other.inside && other.node == agent.node
                });
                let mut company: Vec<_> =
                    here.map(|(_, other)| (other.diary, Side::AtNode)).collect();
                company.sort();
                if !is_deciding && !company.is_empty() {
                    agent.diary = agent.diary.with(company);
                } else if is_deciding && agent.exit.is_none() {
                    agent.exit = agent.diary.choose(
                        self.ports[agent.node as usize].len() as u32,
                        agent.entry,
                        company,
                    );
                }
            }
        }
    }
}

#[test]
fn every_memory_is_the_same_after_every_tick() {
    let mut waits = 0;
    for seed in 0..150 {
        let (config, mut dice) = (reference::random_configuration(seed, 7), Dice(seed));
        let (mut run, mut literal) = (
            Run::new(&config, Diary::default(), &options(0)).unwrap(),
            Literal::new(&config),
        );
        for _ in 0..300 {
            let scene = run.scene();
            waits += (0..scene.agent_count())
                .filter(|&agent| scene.status(agent) == Status::Waiting)
                .count();
            let mut movers = dice.shuffled(scene.movable());
            movers.truncate(dice.between(1, movers.len()));
            if movers.iter().all(|&agent| scene.is_inside_edge(agent)) && dice.below(3) == 0 {
                literal.back(&movers);
                run.step(&Move::back(movers)).unwrap();
            } else {
                // A lone mover takes a whole edge at once where it can.
                let (first, start) = (movers[0], scene.position(movers[0]).to_u64().unwrap());
                run.step(&Move::lockstep(movers.clone()).for_ticks(dice.between(1, 5) as u64))
                    .unwrap();
                for _ in start..run.scene().position(first).to_u64().unwrap() {
                    literal.tick(&movers);
                }
            }
            assert_eq!(
                run.agents(),
                literal
                    .agents
                    .iter()
                    .map(|agent| agent.diary)
                    .collect::<Vec<_>>(),
                "seed {seed}"
            );
        }
    }
    assert!(waits > 1000);
}

#[test]
fn the_order_of_the_agents_reaches_no_agent() {
    for seed in 0..100 {
        let config = reference::random_configuration(seed, 7);
        let order = Dice(seed).shuffled(0..config.homes().len());
        let homes = order.iter().map(|&agent| config.homes()[agent]).collect();
        let [plain, shuffled] = [
            config.clone(),
            Configuration::new(config.network().clone(), homes).unwrap(),
        ]
        .map(|config| {
            let mut run = Run::new(&config, Diary::default(), &options(0)).unwrap();
            for _ in 0..200 {
                run.step(&Move::lockstep(0..order.len()).for_ticks(1))
                    .unwrap();
            }
            run.agents().to_vec()
        });
        assert_eq!(
            shuffled,
            order.iter().map(|&agent| plain[agent]).collect::<Vec<_>>()
        );
    }
}
