//! What an adversary can do.

use crate::Count;

/// One turn of an adversary. An agent is an index into the configuration's homes.
///
/// In a tick each mover goes half an edge, then meetings happen, then agents decide. A move lasts
/// until the first tick in which something happens. Agents that wait or have stopped stay where
/// they are.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Move(pub(in crate::sim) Motion);

#[derive(Debug, Clone, PartialEq, Eq)]
pub(in crate::sim) enum Motion {
    Forward {
        speeds: Vec<(usize, u32)>,
        ticks: Option<Count>,
    },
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

    /// Each agent moves at its speed: the fastest in every tick, one of half that speed in every
    /// second.
    pub fn at_speeds(speeds: impl IntoIterator<Item = (usize, u32)>) -> Self {
        Self(Motion::Forward {
            speeds: speeds.into_iter().collect(),
            ticks: None,
        })
    }

    /// In one tick, those of `agents` that are inside an edge go back to the node that they left.
    /// They meet whoever is there, and stay bound to the same edge.
    pub fn back(agents: impl IntoIterator<Item = usize>) -> Self {
        Self(Motion::Back(agents.into_iter().collect()))
    }

    /// The same move, but over after at most `max_ticks`.
    #[must_use]
    pub fn for_ticks(mut self, max_ticks: impl Into<Count>) -> Self {
        if let Motion::Forward { ticks, .. } = &mut self.0 {
            *ticks = Some(max_ticks.into());
        }
        self
    }

    /// The movers of a forward move, with their speeds.
    pub(super) fn speeds(&self) -> Option<&Vec<(usize, u32)>> {
        match &self.0 {
            Motion::Forward { speeds, .. } => Some(speeds),
            Motion::Back(_) => None,
        }
    }

    /// The agents that the move names.
    pub fn agents(&self) -> impl Iterator<Item = usize> + '_ {
        let (speeds, back): (&[(usize, u32)], &[usize]) = match &self.0 {
            Motion::Forward { speeds, .. } => (speeds, &[]),
            Motion::Back(agents) => (&[], agents),
        };
        speeds
            .iter()
            .map(|&(agent, _)| agent)
            .chain(back.iter().copied())
    }
}
