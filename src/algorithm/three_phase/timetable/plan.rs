//! One agent's stages in one phase.

use std::sync::Arc;

use dashu_int::UBig;

use super::rounds::Rounds;
use super::{Timetable, doubling};
use crate::Result;
use crate::algorithm::three_phase::atlas::{Atlas, List, Reading};
use crate::algorithm::three_phase::label::{Class, Label};
use crate::algorithm::three_phase::{Budget, bytes};
use crate::graph::{Step, Trail};

/// A stage's place in a [`Plan`]. A *block* is the consecutive stages addressed to one pattern.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct StageId {
    pub(crate) block: usize,
    /// The index of the stage's trail in the block's list.
    pub(crate) trail: usize,
}

/// One stage, in which the agent walks `T, reverse(H), reverse(T)`. Positions are in half-edges.
#[derive(Debug)]
pub(crate) struct Stage {
    pub(crate) id: StageId,
    /// The pattern whose history H is.
    pub(crate) partner: Label,
    /// T.
    pub(crate) trail: Trail,
    pub(crate) start: UBig,
    /// The length of the tunnel: the own route before the stage, T, and H.
    pub(crate) tunnel: UBig,
    pub(crate) end: UBig,
}

impl Stage {
    pub(in crate::algorithm::three_phase) fn bytes(&self) -> usize {
        bytes::shared::<Self>(1)
            + self.partner.bytes()
            + bytes::shared::<Step>(self.trail.len())
            + 3 * bytes::number(&self.end)
    }
}

/// The stages that one label takes part in during one phase: a block for each round, and in phase 2
/// then a block for each bit of the label.
#[derive(Debug)]
pub(crate) struct Plan {
    pub(super) timetable: Arc<Timetable>,
    pub(super) phase: u8,
    pub(super) label: Label,
    pub(super) rounds: Arc<Rounds>,
    pub(super) seat: usize,
    end: UBig,
    /// How many stages come before each block, and last how many there are.
    stages_before: Vec<u64>,
}

impl Plan {
    /// Phase 1: every pair of classes, and each class with itself.
    pub(in crate::algorithm::three_phase) fn first(
        timetable: &Arc<Timetable>,
        class: Class,
    ) -> Self {
        Self::new(
            timetable,
            1,
            Label::of_class(class),
            Arc::clone(&timetable.first),
        )
    }

    /// Phase 2: every pair of occupied classes, then the own label with each bit flipped in turn.
    pub(in crate::algorithm::three_phase) fn second(
        timetable: &Arc<Timetable>,
        label: Label,
        others: impl Iterator<Item = Class>,
        budget: &Budget,
    ) -> Result<Self> {
        let rounds = timetable.second(others.chain([label.class()]), budget)?;
        Ok(Self::new(timetable, 2, label, rounds))
    }

    /// Phase 3: every pair of labels in use.
    pub(in crate::algorithm::three_phase) fn third(
        timetable: &Arc<Timetable>,
        label: Label,
        others: impl Iterator<Item = Label>,
        budget: &Budget,
    ) -> Result<Self> {
        let rounds = timetable.third(others.chain([label.clone()]).collect(), budget)?;
        Ok(Self::new(timetable, 3, label, rounds))
    }

    fn new(timetable: &Arc<Timetable>, phase: u8, label: Label, rounds: Arc<Rounds>) -> Self {
        // The own seat is the last that is not above the label: the label itself, or its class.
        let seat = rounds.seats.partition_point(|seat| *seat <= label) - 1;
        let size = |round| {
            rounds
                .edges(&timetable.atlas, seat, rounds.partner(round, seat))
                .len()
        };
        let mut sizes: Vec<usize> = (0..rounds.seats.len()).map(size).collect();
        let mut end = UBig::clone(&rounds.finish[seat]);
        let round_trips = timetable.atlas.round_trips(label.class()).len();
        if phase == 2 && round_trips > 0 {
            sizes.extend(label.bits().iter().map(|_| round_trips));
            end = timetable.after_second(&rounds, &label);
        }
        let mut stages_before = Vec::with_capacity(sizes.len() + 1);
        stages_before.push(0);
        for size in sizes {
            stages_before.push(stages_before[stages_before.len() - 1] + size as u64);
        }
        Self {
            timetable: Arc::clone(timetable),
            phase,
            label,
            rounds,
            seat,
            end,
            stages_before,
        }
    }

    pub(in crate::algorithm::three_phase) fn timetable(&self) -> &Arc<Timetable> {
        &self.timetable
    }

    pub(in crate::algorithm::three_phase) fn atlas(&self) -> &Atlas {
        &self.timetable.atlas
    }

    pub(crate) fn phase(&self) -> u8 {
        self.phase
    }

    pub(crate) fn label(&self) -> &Label {
        &self.label
    }

    /// The position at which the phase ends.
    pub(crate) fn end(&self) -> &UBig {
        &self.end
    }

    pub(in crate::algorithm::three_phase) fn bytes(&self) -> usize {
        bytes::shared::<Self>(1)
            + bytes::number(&self.end)
            + bytes::block::<u64>(self.stages_before.len())
    }

    pub(crate) fn block_count(&self) -> usize {
        self.stages_before.len() - 1
    }

    pub(crate) fn stage_count(&self) -> u64 {
        self.stages_before[self.block_count()]
    }

    /// The number of a stage in the phase, from 1.
    pub(crate) fn number(&self, id: StageId) -> u64 {
        self.stages_before[id.block] + id.trail as u64 + 1
    }

    /// All stages in order.
    pub(crate) fn stage_ids(&self) -> impl Iterator<Item = StageId> + '_ {
        self.stages_before
            .windows(2)
            .enumerate()
            .flat_map(|(block, span)| {
                (0..(span[1] - span[0]) as usize).map(move |trail| StageId { block, trail })
            })
    }

    /// The pattern that `block` is addressed to.
    pub(crate) fn pattern(&self, block: usize) -> Label {
        match block.checked_sub(self.rounds.seats.len()) {
            None => self.rounds.seats[self.rounds.partner(block, self.seat)].clone(),
            Some(position) => self.label.flipped_at(position),
        }
    }

    /// The trails of `block`.
    pub(crate) fn list(&self, block: usize) -> List<'_> {
        match block.checked_sub(self.rounds.seats.len()) {
            None => self.rounds.list(
                self.atlas(),
                self.seat,
                self.rounds.partner(block, self.seat),
            ),
            Some(position) => {
                // Of two labels that first differ here, the one with the 1 is the greater.
                let reading = if self.label.bits()[position] {
                    Reading::Reversed
                } else {
                    Reading::Forward
                };
                self.atlas().list_within(self.label.class(), reading)
            }
        }
    }

    /// The block of the round with `partner`, if that has a seat.
    pub(in crate::algorithm::three_phase) fn block_with(&self, partner: &Label) -> Option<usize> {
        Some((self.seat + self.rounds.seat_of(partner)?) % self.rounds.seats.len())
    }

    /// Any one stage, without going through those before it.
    pub(crate) fn stage(&self, id: StageId) -> Stage {
        let (partner, list) = (self.pattern(id.block), self.list(id.block));
        let [own, other] = match id.block.checked_sub(self.rounds.seats.len()) {
            None => self.rounds.before(self.atlas(), id.block, self.seat),
            Some(position) => {
                let own =
                    doubling::after_repeats(&self.rounds.finish[self.seat], list.edges(), position);
                [own.clone(), own]
            }
        };
        let half_edges = 2 * u64::from(list.edges()[id.trail]);
        let end = doubling::after(other + &own, &list.edges()[..=id.trail]);
        let start = if id.trail == 0 {
            own
        } else {
            (&end - 2 * half_edges) >> 1
        };
        Stage {
            id,
            partner,
            trail: list.trail(id.trail),
            start,
            tunnel: &end - half_edges,
            end,
        }
    }
}
