//! A move as JSON, in schedules and in the `exec` protocol.

use serde::{Deserialize, Serialize};
use serde_json::value::{RawValue, to_raw_value};

use super::{Motion, Move};
use crate::{Count, Error, Result};

#[derive(Debug, Clone, Default, Serialize, Deserialize)]
#[serde(deny_unknown_fields, expecting = "a move such as {\"agents\": [0]}")]
pub(super) struct WireMove {
    /// In a schedule: the agents and speeds are those of the move before.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    again: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    agents: Option<Vec<usize>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    speeds: Option<Vec<u32>>,
    /// A number, or a string for [`Count`]'s parser.
    #[serde(skip_serializing_if = "Option::is_none")]
    ticks: Option<Box<RawValue>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    back: Option<Vec<usize>>,
    /// In a schedule, how many times in a row the move is made.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) times: Option<std::num::NonZeroU64>,
}

impl WireMove {
    /// The form of `next` in a schedule in which it follows `last`.
    pub(super) fn new(next: &Move, last: Option<&Move>) -> Self {
        let agents = Some(next.agents().collect());
        let Motion::Forward { speeds, ticks } = &next.0 else {
            return Self {
                back: agents,
                ..Self::default()
            };
        };
        let ticks = ticks
            .as_ref()
            .and_then(|ticks| to_raw_value(&ticks.compact()).ok());
        if last.and_then(Move::speeds) == Some(speeds) {
            return Self {
                again: true,
                ticks,
                ..Self::default()
            };
        }
        let is_lockstep = speeds.iter().all(|&(_, speed)| speed == 1);
        Self {
            agents,
            speeds: (!is_lockstep).then(|| speeds.iter().map(|&(_, speed)| speed).collect()),
            ticks,
            ..Self::default()
        }
    }

    /// The move, when it follows `last`.
    pub(super) fn to_move(&self, last: Option<&Move>) -> Result<Move> {
        let forward = match (self.again, &self.agents, &self.speeds, &self.back) {
            (false, None, None, Some(agents)) if self.ticks.is_none() => {
                return Ok(Move::back(agents.iter().copied()));
            }
            (false, Some(agents), None, None) => Move::lockstep(agents.iter().copied()),
            (false, Some(agents), Some(speeds), None) if speeds.len() == agents.len() => {
                Move::at_speeds(agents.iter().copied().zip(speeds.iter().copied()))
            }
            (false, Some(agents), Some(speeds), None) => {
                return Err(Error::input(format!(
                    "{} speeds for {} agents",
                    speeds.len(),
                    agents.len()
                )));
            }
            (true, None, None, None) => match last.and_then(Move::speeds) {
                Some(speeds) => Move::at_speeds(speeds.iter().copied()),
                None => {
                    return Err(Error::input(
                        "\"again\" must follow a forward move in a schedule",
                    ));
                }
            },
            _ => {
                return Err(Error::input(
                    "a move has either \"agents\", with optional \"speeds\" and \"ticks\", or \
                     \"back\" alone",
                ));
            }
        };
        let Some(ticks) = &self.ticks else {
            return Ok(forward);
        };
        let ticks = ticks.get().trim_matches('"').parse::<Count>();
        Ok(forward.for_ticks(ticks.map_err(|error| error.at("ticks"))?))
    }
}
