//! Algorithm Leader-Election as a state machine: it is told what it perceives and says what it
//! does.

use std::collections::BTreeMap;
use std::sync::Arc;

use dashu_int::UBig;

use super::choose_leader::choose_leader;
use super::label::{Class, Label};
use super::marks::MarkedView;
use super::memory::{Confirmed, Memory, Role};
use super::timetable::{Plan, Stage, StageId, Timetable};
use super::{Budget, bytes, update_label};
use crate::graph::{Step, Trail};
use crate::{Error, Result};

/// What an agent does next.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub(crate) enum Intent {
    /// Walk Initialization, which reveals the view.
    Explore,
    /// Walk the stages of the plan, and decide again at this position.
    WalkUntil(UBig),
    /// Stand at this end of `trail`, which leads from home to the home of the agent awaited.
    Wait { trail: Trail, at_home: bool },
    /// Stop for good. The trail leads to the leader.
    Elect(Trail),
}

/// Everything on which an agent's future depends, apart from its position.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub(crate) struct Mind {
    pub(super) memory: Memory,
    /// 0 until Initialization is over.
    pub(super) phase: u8,
    pub(super) label: Option<Label>,
    /// From phase 3 on: what phase 2 showed, which is what others import.
    pub(super) folded: Option<Arc<MarkedView>>,
    /// That together with the marks of an agent with another label.
    pub(super) imported: Option<Arc<MarkedView>>,
    /// The stages in which the agent has yet to wait.
    pub(super) appointments: BTreeMap<StageId, Role>,
    pub(super) intent: Intent,
}

impl Mind {
    /// Its marked views, which later states of the mind share.
    pub(crate) fn views(&self) -> impl Iterator<Item = &Arc<MarkedView>> {
        [&self.folded, &self.imported].into_iter().flatten()
    }

    pub(crate) fn bytes(&self) -> usize {
        let Memory {
            confirmed,
            invitations,
            ..
        } = &self.memory;
        let sets = confirmed
            .iter()
            .chain([invitations])
            .map(|set| bytes::entries::<Confirmed>(set.len()));
        let views = self.views().map(|view| view.bytes());
        let intent = match &self.intent {
            Intent::Explore => 0,
            Intent::WalkUntil(position) => bytes::number(position),
            Intent::Wait { trail, .. } | Intent::Elect(trail) => bytes::shared::<Step>(trail.len()),
        };
        bytes::shared::<Self>(1)
            + sets.chain(views).sum::<usize>()
            + self.label.as_ref().map_or(0, Label::bytes)
            + bytes::entries::<(StageId, Role)>(self.appointments.len())
            + intent
    }
}

/// One anonymous agent. All agents start equal.
#[derive(Debug, Clone)]
pub(crate) struct Agent {
    bound: u64,
    /// Whether it waits in phase 3, which the paper's algorithm does not.
    pub(super) waits: bool,
    /// Shared between clones until one of them changes it.
    pub(super) mind: Arc<Mind>,
    pub(super) plan: Option<Arc<Plan>>,
    pub(super) stage: Option<Arc<Stage>>,
}

impl Agent {
    pub(crate) fn new(bound: u64, waits: bool) -> Self {
        let mind = Mind {
            memory: Memory::default(),
            phase: 0,
            label: None,
            folded: None,
            imported: None,
            appointments: BTreeMap::new(),
            intent: Intent::Explore,
        };
        Self {
            bound,
            waits,
            mind: Arc::new(mind),
            plan: None,
            stage: None,
        }
    }

    pub(crate) fn mind(&self) -> &Arc<Mind> {
        &self.mind
    }

    pub(super) fn mind_mut(&mut self) -> &mut Mind {
        Arc::make_mut(&mut self.mind)
    }

    pub(crate) fn intent(&self) -> &Intent {
        &self.mind.intent
    }

    /// 1, 2 or 3; 0 while asleep or in Initialization.
    pub(crate) fn phase(&self) -> u8 {
        self.mind.phase
    }

    pub(crate) fn plan(&self) -> Option<&Arc<Plan>> {
        self.plan.as_ref()
    }

    pub(crate) fn stage(&self) -> Option<&Stage> {
        self.stage.as_deref()
    }

    pub(crate) fn is_late(&self) -> bool {
        self.mind.memory.late
    }

    /// The marked view that phase 2 gave it, from phase 3 on.
    pub(crate) fn folded(&self) -> Option<&MarkedView> {
        self.mind.folded.as_deref()
    }

    /// The marked view that it has after importing another's marks.
    pub(crate) fn imported(&self) -> Option<&MarkedView> {
        self.mind.imported.as_deref()
    }

    /// Its latest marked view.
    pub(crate) fn marks(&self) -> Option<&MarkedView> {
        self.imported().or(self.folded())
    }

    /// The memory that it takes.
    pub(crate) fn bytes(&self) -> usize {
        let (plan, stage) = (
            self.plan.as_deref().map_or(0, Plan::bytes),
            self.stage().map_or(0, Stage::bytes),
        );
        size_of::<Self>() + self.mind.bytes() + plan + stage
    }

    /// The label that an agent of `class` has in phases 2 and 3, if it is settled already.
    pub(crate) fn settled_label(&self, class: Class) -> Option<Label> {
        if self.is_late() {
            Some(Label::late(class))
        } else {
            self.mind.label.clone().filter(|_| self.phase() > 1)
        }
    }

    /// Makes `id` the stage by which the agent judges meetings while it walks that stage.
    pub(crate) fn attend(&mut self, id: StageId) -> Option<&Stage> {
        self.stage = self.plan.as_ref().map(|plan| Arc::new(plan.stage(id)));
        self.stage()
    }

    /// Initialization is over, and has revealed the view of `class` in the timetable's quotient.
    pub(crate) fn see(&mut self, timetable: &Arc<Timetable>, class: Class) {
        self.begin(Plan::first(timetable, class));
    }

    /// The agent has reached the position that it was walking to. A new plan must fit into
    /// `budget`.
    pub(crate) fn decide(&mut self, budget: &Budget) -> Result<()> {
        let Some(plan) = self.plan.clone() else {
            return Ok(());
        };
        let met = |phase: usize| {
            self.mind.memory.confirmed[phase - 1]
                .iter()
                .map(|confirmed| confirmed.label.clone())
        };
        match (plan.phase(), self.mind.appointments.first_key_value()) {
            (1, _) => {
                let label = update_label::after_first_phase(&plan, &self.mind.memory);
                self.begin(Plan::second(
                    plan.timetable(),
                    label,
                    met(1).map(|label| label.class()),
                    budget,
                )?);
            }
            (2, _) => self.begin_third(Plan::third(
                plan.timetable(),
                plan.label().clone(),
                met(2),
                budget,
            )?)?,
            (_, Some((id, &role))) => {
                self.mind_mut().intent = Intent::Wait {
                    trail: plan.list(id.block).trail(id.trail),
                    at_home: role == Role::Host,
                };
            }
            (_, None) => {
                self.mind_mut().intent = Intent::Elect(
                    self.marks()
                        .map(|view| choose_leader(view, self.bound))
                        .unwrap_or_default(),
                );
            }
        }
        Ok(())
    }

    fn begin(&mut self, plan: Plan) {
        self.mind_mut().phase = plan.phase();
        self.mind_mut().label = Some(plan.label().clone());
        (self.plan, self.stage) = (Some(Arc::new(plan)), None);
        self.walk_on();
    }

    fn begin_third(&mut self, plan: Plan) -> Result<()> {
        let folded = update_label::fold(plan.atlas(), plan.label(), &self.mind.memory.confirmed[1]);
        self.mind_mut().folded = Some(Arc::new(folded.ok_or_else(|| {
            Error::violation("no candidate graph explains an agent's confirmations")
        })?));
        self.begin(plan);
        for invitation in std::mem::take(&mut self.mind_mut().memory.invitations) {
            self.appoint(&invitation, Role::Guest)?;
        }
        self.walk_on();
        self.mind_mut()
            .memory
            .shown
            .take()
            .map_or(Ok(()), |(along, marks)| self.import(&along, &marks))
    }

    /// Heads for the next appointment, or else the end of the phase. Waiting changes no route.
    pub(super) fn walk_on(&mut self) {
        let Some(plan) = &self.plan else { return };
        self.mind_mut().intent =
            Intent::WalkUntil(match self.mind.appointments.first_key_value() {
                None => plan.end().clone(),
                Some((&id, Role::Host)) => plan.stage(id).end,
                Some((&id, Role::Guest)) => {
                    let stage = plan.stage(id);
                    stage.start + 2 * stage.trail.len()
                }
            });
    }

    pub(super) fn appoint(&mut self, with: &Confirmed, role: Role) -> Result<()> {
        let block = self
            .plan
            .as_ref()
            .and_then(|plan| plan.block_with(&with.label));
        let block = block.ok_or_else(|| {
            Error::violation(
                "an agent has an appointment with a label that it did not find in phase 2",
            )
        })?;
        self.mind_mut().appointments.insert(
            StageId {
                block,
                trail: with.trail,
            },
            role,
        );
        Ok(())
    }

    /// Adds the `marks` of the agent at the end of the trail `along`.
    ///
    /// Each of the two has marked all who differ from it, so together they have marked everyone,
    /// and only the first import takes any work.
    pub(super) fn import(&mut self, along: &Confirmed, marks: &Arc<MarkedView>) -> Result<()> {
        match (&self.plan, &self.mind.folded, &self.mind.imported) {
            (Some(plan), Some(own), None) => {
                let trail = plan
                    .atlas()
                    .list(plan.label(), &along.label)
                    .trail(along.trail);
                let both = own.import(marks, &trail).ok_or_else(|| {
                    Error::violation(
                        "two agents' views do not fit along a trail that they confirmed",
                    )
                })?;
                self.mind_mut().imported = Some(Arc::new(both));
            }
            (_, None, _) => {
                _ = self
                    .mind_mut()
                    .memory
                    .shown
                    .get_or_insert_with(|| (along.clone(), Arc::clone(marks)))
            }
            _ => {}
        }
        Ok(())
    }
}
