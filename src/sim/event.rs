//! The events of a run, as seen from outside the agents.

use serde_json::{Value, json};

use crate::Configuration;
use crate::graph::Trail;

/// Something that changed an agent's state. For the three phases both engines report the same
/// events.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Event {
    /// Events of one tick share a moment; moments count up from 0.
    pub moment: u64,
    /// What happened.
    pub kind: EventKind,
}

impl Event {
    /// The event as `elect --json -v` prints it and an outside adversary receives it. Agents are
    /// indices and nodes are names.
    pub fn to_json(&self, config: &Configuration) -> Value {
        let moment = self.moment;
        let name = |node: &u32| config.network().name(*node);
        match &self.kind {
            EventKind::Phase {
                agent,
                phase,
                label,
                stages,
            } => json!({
                "moment": moment, "event": "phase", "agent": agent,
                "phase": phase, "label": label, "stages": stages,
            }),
            EventKind::Confirmation {
                agent,
                other,
                phase,
                stage,
                trail,
            } => json!({
                "moment": moment, "event": "confirmation", "agent": agent, "other": other,
                "phase": phase, "stage": stage, "trail": trail,
            }),
            EventKind::Late { agent, other } => {
                json!({"moment": moment, "event": "late", "agent": agent, "other": other})
            }
            EventKind::Wait { agent, other, node } => json!({
                "moment": moment, "event": "wait", "agent": agent, "other": other,
                "node": name(node),
            }),
            EventKind::Exchange { agent, other } => {
                json!({"moment": moment, "event": "exchange", "agent": agent, "other": other})
            }
            EventKind::Import {
                agent,
                other,
                learnt,
            } => json!({
                "moment": moment, "event": "import", "agent": agent, "other": other,
                "learnt": learnt,
            }),
            EventKind::Activity { agent, role, task } => json!({
                "moment": moment, "event": "activity", "agent": agent, "role": role, "task": task,
            }),
            EventKind::Pause { agent, node } => {
                json!({"moment": moment, "event": "pause", "agent": agent, "node": name(node)})
            }
            EventKind::Resume { agent } => {
                json!({"moment": moment, "event": "resume", "agent": agent})
            }
            EventKind::Verdict { agent, trail } => {
                json!({"moment": moment, "event": "verdict", "agent": agent, "trail": trail})
            }
        }
    }
}

/// What happened. An agent is an index into the configuration's homes.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub enum EventKind {
    /// An agent began a phase. Until its phase 1 begins it is asleep or in Initialization.
    #[non_exhaustive]
    Phase {
        /// The agent.
        agent: usize,
        /// 1, 2 or 3.
        phase: u8,
        /// Its label: the class in phase 1, then as
        /// [`AgentSummary::label`](crate::AgentSummary::label).
        label: String,
        /// How many stages it will walk in this phase.
        stages: u64,
    },
    /// Two agents met in a tunnel. Each now knows the other's home.
    #[non_exhaustive]
    Confirmation {
        /// The agent that was in the stage (the lesser index if both were).
        agent: usize,
        /// The agent that it met, which may be in an earlier stage or phase.
        other: usize,
        /// The phase of the stage.
        phase: u8,
        /// The stage, counted from 1 among those of `agent` in this phase.
        stage: u64,
        /// The trail from the home of `agent` to that of `other`.
        trail: Trail,
    },
    /// An agent that had not finished phase 1 was met by one in a later phase.
    #[non_exhaustive]
    Late {
        /// The late agent.
        agent: usize,
        /// The agent that met it.
        other: usize,
    },
    /// An agent began to wait in phase 3, until it can exchange marks with another.
    #[non_exhaustive]
    Wait {
        /// The agent.
        agent: usize,
        /// The agent that it waits for.
        other: usize,
        /// The node where it waits: its own home or that of `other`.
        node: u32,
    },
    /// Two agents kept their appointment and exchanged marks. Whichever waited goes on.
    #[non_exhaustive]
    Exchange {
        /// The agent at whose home they met.
        agent: usize,
        /// The agent that came there.
        other: usize,
    },
    /// Marks imported in phase 3 showed an agent homes that it did not know.
    #[non_exhaustive]
    Import {
        /// The agent.
        agent: usize,
        /// The agent whose marks it imported.
        other: usize,
        /// The agents whose homes were new to it.
        learnt: Vec<usize>,
    },
    /// An agent elected a leader and stopped.
    #[non_exhaustive]
    Verdict {
        /// The agent.
        agent: usize,
        /// Its trail to the agent that it elected.
        trail: Trail,
    },
    /// An agent that decides step by step took a new role, or began a task for the first time.
    #[non_exhaustive]
    Activity {
        /// The agent.
        agent: usize,
        /// What it is.
        role: &'static str,
        /// What it does.
        task: &'static str,
    },
    /// An agent that decides step by step began to wait.
    #[non_exhaustive]
    Pause {
        /// The agent.
        agent: usize,
        /// Where it waits.
        node: u32,
    },
    /// An agent that had paused chose a port.
    #[non_exhaustive]
    Resume {
        /// The agent.
        agent: usize,
    },
}
