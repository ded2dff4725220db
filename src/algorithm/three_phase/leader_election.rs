//! The paper's Algorithm Leader-Election and Procedure Initialization.
//!
//! An agent does not move itself. It says what it wants in an [`Intent`], an engine carries that
//! out, and the algorithm resumes where it left off:
//!
//! ```text
//! line 1       Agent::new, the walk, Agent::initialization
//! lines 2-10   Agent::begin_phase, then the walk through the stages
//!              at meetings: Agent::remember
//! lines 11-14  Agent::leader_election, which goes back to line 2 twice
//! ```

use std::sync::Arc;

use super::choose_leader::choose_leader;
use super::label::{Class, Label};
use super::marks::MarkedView;
use super::memory::{Confirmed, FollowUp, Intent, MemoryState, Note, Role};
use super::timetable::{Plan, Stage, StageId, Timetable};
use super::update_label::{import_marks, update_label};
use super::{Atlas, Budget};
use crate::{Error, Result};

/// One anonymous agent. All agents start equal.
#[derive(Debug, Clone)]
pub(crate) struct Agent {
    /// The paper's n.
    bound: u64,
    /// Whether it waits in phase 3, which the paper's algorithm does not.
    pub(super) waits: bool,
    /// Shared between clones until one of them changes it.
    state: Arc<MemoryState>,
    /// Its stages in this phase, once Initialization is over.
    plan: Option<Arc<Plan>>,
    /// The stage by which it judges meetings.
    stage: Option<Arc<Stage>>,
}

/// The algorithm, in the paper's order.
impl Agent {
    /// An agent asleep at home. Its first intent is the walk of Initialization.
    pub(crate) fn new(bound: u64, waits: bool) -> Self {
        Self {
            bound,
            waits,
            state: Arc::default(),
            plan: None,
            stage: None,
        }
    }

    /// Procedure Initialization, at the end of its walk.
    ///
    /// Line 2 is that walk: a [`Walker`](super::Walker) takes it, and a [`Survey`](super::Survey)
    /// finds that it has revealed the view of `class` in the quotient of `timetable`.
    pub(crate) fn initialization(&mut self, timetable: &Arc<Timetable>, class: Class) {
        // Line 1: list the stages. Departure: our list depends on the view, so it follows the walk.
        // Lines 3 and 4: only the root is marked, so the first label is just the view.
        self.begin_phase(Plan::first(timetable, class));
    }

    /// Algorithm Leader-Election, resumed at the position that the agent was walking to.
    pub(crate) fn leader_election(&mut self, budget: &Budget) -> Result<()> {
        // Line 1 is `initialization`, which makes the first plan.
        let Some(plan) = self.plan.clone() else {
            return Ok(());
        };

        // Lines 3 to 10: the agent has walked the stages of the plan.
        // Departure: in phase 3 it stops short of the end wherever it has an appointment.
        if let Some((id, role)) = self.state.next_appointment() {
            self.state_mut().intent = Intent::Wait {
                trail: plan.list(id.block).trail(id.trail),
                at_home: role == Role::Host,
            };
            return Ok(());
        }

        // Lines 11 and 12: what the meetings have shown goes into the label.
        let label = update_label(self.state_mut(), &plan, budget)?;

        // Line 13, and back to line 2.
        // Departure: the next phase has stages only for the labels that were met in this one.
        let timetable = plan.timetable();
        let confirmed = self.state.meetings.confirmed_in(plan.phase());
        let labels_met = confirmed.iter().map(|confirmed| confirmed.label.clone());
        match plan.phase() {
            1 => {
                let classes_met = labels_met.map(|label| label.class());
                self.begin_phase(Plan::second(timetable, label, classes_met, budget)?);
            }
            2 => {
                self.begin_phase(Plan::third(timetable, label, labels_met, budget)?);
                self.accept_invitations()?;
            }
            _ => {
                // Line 14.
                let leader = self.marks().map(|view| choose_leader(view, self.bound));
                self.state_mut().intent = Intent::Elect(leader.unwrap_or_default());
            }
        }
        Ok(())
    }

    /// Line 2: a phase begins.
    fn begin_phase(&mut self, plan: Plan) {
        let state = self.state_mut();
        state.phase = plan.phase();
        state.label = Some(plan.label().clone());
        self.plan = Some(Arc::new(plan));
        self.stage = None;
        self.follow_stages();
    }

    /// Lines 3 to 10. No meeting changes a route, so the agent sets out for the end of the phase at
    /// once, or for its next appointment. [`Plan::stage`] is the body of the loop.
    fn follow_stages(&mut self) {
        let Some(plan) = &self.plan else { return };
        let goal = match self.state.next_appointment() {
            None => plan.end().clone(),
            Some((id, Role::Host)) => plan.stage(id).end,
            Some((id, Role::Guest)) => {
                let stage = plan.stage(id);
                stage.start + 2 * stage.trail.len()
            }
        };
        self.state_mut().intent = Intent::WalkUntil(goal);
    }

    /// Line 4: makes `id` the stage by which the agent judges meetings.
    pub(crate) fn enter_stage(&mut self, id: StageId) -> Option<&Stage> {
        self.stage = self.plan.as_ref().map(|plan| Arc::new(plan.stage(id)));
        self.stage()
    }

    /// Writes what the agent has concluded from a meeting into its memory.
    ///
    /// Departure: it does so even while it is asleep.
    pub(crate) fn remember(&mut self, note: Note, atlas: &Atlas) -> Result<()> {
        match note {
            Note::Late => self.state_mut().meetings.late = true,
            Note::Confirmed {
                phase,
                along,
                follow_up,
            } => {
                match follow_up {
                    FollowUp::Nothing => {}
                    FollowUp::Import(marks) => {
                        import_marks(self.state_mut(), atlas, &along, &marks)?;
                    }
                    FollowUp::Host => {
                        self.add_appointment(&along, Role::Host)?;
                        self.follow_stages();
                    }
                    FollowUp::Visit => {
                        self.state_mut().meetings.invitations.insert(along.clone());
                    }
                }
                self.state_mut().meetings.add_confirmed(phase, along);
            }
            Note::Exchange { along, marks } => {
                import_marks(self.state_mut(), atlas, &along, &marks)?;
                self.state_mut().appointments.pop_first();
                self.follow_stages();
            }
        }
        Ok(())
    }

    /// Turns what was agreed before the agent reached phase 3 into appointments.
    fn accept_invitations(&mut self) -> Result<()> {
        for invitation in std::mem::take(&mut self.state_mut().meetings.invitations) {
            self.add_appointment(&invitation, Role::Guest)?;
        }
        self.follow_stages();
        Ok(())
    }

    /// Departure: the agent will wait for the other in the phase-3 stage that they confirmed.
    fn add_appointment(&mut self, with: &Confirmed, role: Role) -> Result<()> {
        let Some(block) = self.plan().and_then(|plan| plan.block_with(&with.label)) else {
            return Err(Error::violation(
                "an agent has an appointment with a label that it did not find in phase 2",
            ));
        };
        let trail = with.trail;
        let appointments = &mut self.state_mut().appointments;
        appointments.insert(StageId { block, trail }, role);
        Ok(())
    }

    fn state_mut(&mut self) -> &mut MemoryState {
        Arc::make_mut(&mut self.state)
    }
}

/// What can be read off an agent.
impl Agent {
    pub(crate) fn state(&self) -> &Arc<MemoryState> {
        &self.state
    }

    pub(crate) fn intent(&self) -> &Intent {
        &self.state.intent
    }

    /// 1, 2 or 3; 0 while asleep or in Initialization.
    pub(crate) fn phase(&self) -> u8 {
        self.state.phase
    }

    pub(crate) fn plan(&self) -> Option<&Arc<Plan>> {
        self.plan.as_ref()
    }

    pub(crate) fn stage(&self) -> Option<&Stage> {
        self.stage.as_deref()
    }

    pub(crate) fn is_late(&self) -> bool {
        self.state.meetings.late
    }

    /// The label that an agent of `class` has in phases 2 and 3, if it is settled already.
    pub(crate) fn settled_label(&self, class: Class) -> Option<Label> {
        if self.is_late() {
            Some(Label::late(class))
        } else if self.phase() > 1 {
            self.state.label.clone()
        } else {
            None
        }
    }

    /// The marked view that phase 2 gave it, from phase 3 on.
    pub(crate) fn folded(&self) -> Option<&MarkedView> {
        self.state.folded.as_deref()
    }

    /// The marked view that it has after importing another's marks.
    pub(crate) fn imported(&self) -> Option<&MarkedView> {
        self.state.imported.as_deref()
    }

    /// Its latest marked view.
    pub(crate) fn marks(&self) -> Option<&MarkedView> {
        self.imported().or(self.folded())
    }

    /// The memory that it takes.
    pub(crate) fn bytes(&self) -> usize {
        size_of::<Self>()
            + self.state.bytes()
            + self.plan.as_deref().map_or(0, Plan::bytes)
            + self.stage().map_or(0, Stage::bytes)
    }
}
