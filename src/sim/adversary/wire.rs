//! A move as JSON, in schedules and in the `exec` protocol.

use std::num::NonZeroU64;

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
    pub(super) times: Option<NonZeroU64>,
}

impl WireMove {
    /// The form of `next` in a schedule in which it follows `last`.
    pub(super) fn new(next: &Move, last: Option<&Move>) -> Self {
        let mut wire = Self::default();
        let Motion::Forward { speeds, ticks } = &next.0 else {
            wire.back = Some(next.agents().collect());
            return wire;
        };
        if let Some(ticks) = ticks {
            wire.ticks = to_raw_value(&ticks.compact()).ok();
        }
        if last.and_then(Move::speeds) == Some(speeds) {
            wire.again = true;
            return wire;
        }
        wire.agents = Some(next.agents().collect());
        if speeds.iter().any(|&(_, speed)| speed != 1) {
            wire.speeds = Some(speeds.iter().map(|&(_, speed)| speed).collect());
        }
        wire
    }

    /// How many moves the entry stands for.
    pub(super) fn move_count(&self) -> u64 {
        self.times.map_or(1, NonZeroU64::get)
    }

    /// Makes it stand for one more.
    pub(super) fn repeat(&mut self) {
        self.times = Some(NonZeroU64::MIN.saturating_add(self.move_count()));
    }

    /// Makes it stand for one less. Returns `false` if that would leave none.
    pub(super) fn take_one_back(&mut self) -> bool {
        let left = self.move_count() - 1;
        self.times = NonZeroU64::new(left).filter(|left| left.get() > 1);
        left > 0
    }

    /// The move, when it follows `last`.
    pub(super) fn to_move(&self, last: Option<&Move>) -> Result<Move> {
        let has_speeds = self.speeds.is_some();
        let forward = match (&self.agents, &self.back) {
            (Some(agents), None) if !self.again => self.forward_move(agents)?,
            (None, None) if self.again && !has_speeds => same_movers_as(last)?,
            (None, Some(agents)) if !self.again && !has_speeds && self.ticks.is_none() => {
                return Ok(Move::back(agents.iter().copied()));
            }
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

    fn forward_move(&self, agents: &[usize]) -> Result<Move> {
        let movers = agents.iter().copied();
        let Some(speeds) = &self.speeds else {
            return Ok(Move::lockstep(movers));
        };
        if speeds.len() != agents.len() {
            let cause = format!("{} speeds for {} agents", speeds.len(), agents.len());
            return Err(Error::input(cause));
        }
        Ok(Move::at_speeds(movers.zip(speeds.iter().copied())))
    }
}

fn same_movers_as(last: Option<&Move>) -> Result<Move> {
    match last.and_then(Move::speeds) {
        Some(speeds) => Ok(Move::at_speeds(speeds.iter().copied())),
        None => Err(Error::input(
            "\"again\" must follow a forward move in a schedule",
        )),
    }
}
