//! What an adversary can do, and its form in schedules and in the `exec` protocol.

use serde::{Deserialize, Serialize};

use crate::{Count, Error, Result};

/// One turn of an adversary. An agent is an index into the configuration's homes.
///
/// In a tick each mover goes half an edge, then meetings happen, then agents decide. A move lasts until
/// the first tick in which something happens. Agents that wait or have stopped stay where they are.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Move(pub(in crate::sim) Motion);

#[derive(Debug, Clone, PartialEq, Eq)]
pub(in crate::sim) enum Motion {
    Forward { speeds: Vec<(usize, u32)>, ticks: Option<Count> },
    Back(Vec<usize>),
}

impl Move {
    /// One agent moves.
    pub fn solo(agent: usize) -> Self {
        Self::lockstep([agent])
    }

    /// These agents move in every tick.
    pub fn lockstep(agents: impl IntoIterator<Item = usize>) -> Self {
        Self::at_speeds(agents.into_iter().map(|agent| (agent, 1)))
    }

    /// Each agent moves at its speed: the fastest in every tick, one of half that speed in every second.
    pub fn at_speeds(speeds: impl IntoIterator<Item = (usize, u32)>) -> Self {
        Self(Motion::Forward { speeds: speeds.into_iter().collect(), ticks: None })
    }

    /// In one tick, those of `agents` that are inside an edge go back to the node that they left. They
    /// meet whoever is there, and stay bound to the same edge.
    pub fn back(agents: impl IntoIterator<Item = usize>) -> Self {
        Self(Motion::Back(agents.into_iter().collect()))
    }

    /// The same move, but over after at most `ticks`.
    #[must_use]
    pub fn for_ticks(mut self, most: impl Into<Count>) -> Self {
        if let Motion::Forward { ticks, .. } = &mut self.0 {
            *ticks = Some(most.into());
        }
        self
    }

    /// The agents that the move names.
    pub fn agents(&self) -> impl Iterator<Item = usize> + '_ {
        let (speeds, back): (&[(usize, u32)], &[usize]) = match &self.0 {
            Motion::Forward { speeds, .. } => (speeds, &[]),
            Motion::Back(agents) => (&[], agents),
        };
        speeds.iter().map(|&(agent, _)| agent).chain(back.iter().copied())
    }
}

/// A move as JSON.
#[derive(Debug, Clone, Default, Serialize, Deserialize)]
#[serde(deny_unknown_fields, expecting = "a move such as {\"agents\": [0]}")]
pub(super) struct WireMove {
    #[serde(skip_serializing_if = "Option::is_none")]
    agents: Option<Vec<usize>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    speeds: Option<Vec<u32>>,
    /// A number, or a string for [`Count`]'s parser.
    #[serde(skip_serializing_if = "Option::is_none")]
    ticks: Option<serde_json::Value>,
    #[serde(skip_serializing_if = "Option::is_none")]
    back: Option<Vec<usize>>,
    /// In a schedule, how many times in a row the move is made.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) times: Option<std::num::NonZeroU64>,
}

impl From<&Move> for WireMove {
    fn from(from: &Move) -> Self {
        let agents = Some(from.agents().collect());
        match &from.0 {
            Motion::Back(_) => Self { back: agents, ..Self::default() },
            Motion::Forward { speeds, ticks } => {
                let speeds = Some(speeds.iter().map(|&(_, speed)| speed).collect::<Vec<u32>>())
                    .filter(|speeds| speeds.iter().any(|&speed| speed != 1));
                Self {
                    agents,
                    speeds,
                    ticks: ticks.as_ref().map(|ticks| ticks.compact().into()),
                    ..Self::default()
                }
            }
        }
    }
}

impl WireMove {
    pub(super) fn to_move(&self) -> Result<Move> {
        let agents = match self {
            Self { agents: Some(agents), back: None, .. } => agents,
            Self { back: Some(agents), agents: None, speeds: None, ticks: None, .. } => {
                return Ok(Move::back(agents.clone()));
            }
            _ => {
                return Err(Error::input(
                    "a move has either \"agents\", with optional \"speeds\" and \"ticks\", or \"back\" alone",
                ));
            }
        };
        let forward = match &self.speeds {
            None => Move::lockstep(agents.clone()),
            Some(speeds) if speeds.len() == agents.len() => {
                Move::at_speeds(agents.iter().copied().zip(speeds.iter().copied()))
            }
            Some(speeds) => {
                return Err(Error::input(format!("{} speeds for {} agents", speeds.len(), agents.len())));
            }
        };
        let Some(ticks) = &self.ticks else { return Ok(forward) };
        let ticks = match (ticks.as_u64(), ticks.as_str()) {
            (Some(number), _) => Ok(number.into()),
            (_, Some(text)) => text.parse::<Count>(),
            _ => Err(Error::input("give a whole number, and from 2^64 on a string of digits")),
        };
        Ok(forward.for_ticks(ticks.map_err(|error| error.at("ticks"))?))
    }
}
