//! One agent's stages in one phase: those of the paper's triples that name its label.
//!
//! Departure: the paper lists every pair of possible labels with every trail. A plan has only the
//! atlas's trails, and only the labels that can have a holder, given what all agents know by then.

use std::sync::Arc;

use dashu_int::UBig;

use super::rounds::Rounds;
use super::{Timetable, doubling};
use crate::Result;
use crate::algorithm::three_phase::atlas::{Atlas, List, Spelling};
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

/// Whom the stages of a block are addressed to.
enum Addressee {
    /// The pattern at this seat.
    Round { partner: usize },
    /// The labels that first differ from the agent's own at this bit.
    Bit { position: usize },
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
    /// The length of the paper's tunnel core: the own route before the stage, T, and H.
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
        let rounds = Arc::clone(&timetable.first);
        Self::new(timetable, 1, Label::of_class(class), rounds)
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
        let atlas = &timetable.atlas;
        let mut stages = 0;
        let mut stages_before = vec![0];
        for round in 0..rounds.seats.len() {
            stages += rounds.edges(atlas, seat, rounds.partner(round, seat)).len() as u64;
            stages_before.push(stages);
        }
        let mut end = UBig::clone(&rounds.finish[seat]);
        let round_trips = atlas.round_trips(label.class()).len() as u64;
        if phase == 2 && round_trips > 0 {
            for _ in label.bits() {
                stages += round_trips;
                stages_before.push(stages);
            }
            end = timetable.after_second(&rounds, &label);
        }
        stages_before.shrink_to_fit();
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
        (0..self.block_count()).flat_map(|block| {
            let stages = self.stages_before[block + 1] - self.stages_before[block];
            (0..stages as usize).map(move |trail| StageId { block, trail })
        })
    }

    fn addressee(&self, block: usize) -> Addressee {
        let rounds = self.rounds.seats.len();
        if block < rounds {
            let partner = self.rounds.partner(block, self.seat);
            Addressee::Round { partner }
        } else {
            let position = block - rounds;
            Addressee::Bit { position }
        }
    }

    /// The pattern that `block` is addressed to.
    pub(crate) fn pattern(&self, block: usize) -> Label {
        match self.addressee(block) {
            Addressee::Round { partner } => self.rounds.seats[partner].clone(),
            Addressee::Bit { position } => self.label.flipped_at(position),
        }
    }

    /// The trails of `block`.
    pub(crate) fn list(&self, block: usize) -> List<'_> {
        match self.addressee(block) {
            Addressee::Round { partner } => self.rounds.list(self.atlas(), self.seat, partner),
            Addressee::Bit { position } => {
                // Of two labels that first differ here, the one with the 1 is the greater.
                let spelling = if self.label.bits()[position] {
                    Spelling::Reversed
                } else {
                    Spelling::Forward
                };
                self.atlas().list_within(self.label.class(), spelling)
            }
        }
    }

    /// The block of the round with `partner`, if that has a seat.
    pub(in crate::algorithm::three_phase) fn block_with(&self, partner: &Label) -> Option<usize> {
        Some((self.seat + self.rounds.seat_of(partner)?) % self.rounds.seats.len())
    }

    /// Any one stage, without going through those before it: lines 4 to 8 of Leader-Election.
    pub(crate) fn stage(&self, id: StageId) -> Stage {
        // Line 4: the stage's triple is the own label, the partner's pattern and a trail.
        let partner = self.pattern(id.block);
        // Lines 5 and 7: the list is read forwards or reversed, by which of the two is the lesser.
        // Its trails end in the partner's class, so the route is always feasible.
        let list = self.list(id.block);
        let trail = list.trail(id.trail);

        // Lines 6 and 8, as lengths. The steps are `Walker::expand`'s.
        let [own, other] = match self.addressee(id.block) {
            Addressee::Round { .. } => self.rounds.before(self.atlas(), id.block, self.seat),
            Addressee::Bit { position } => {
                let after_rounds = &self.rounds.finish[self.seat];
                let own = doubling::after_repeats(after_rounds, list.edges(), position);
                [own.clone(), own]
            }
        };
        let end = doubling::after(other + &own, &list.edges()[..=id.trail]);
        let trail_length = 2 * trail.len();
        let start = if id.trail == 0 {
            own
        } else {
            // After the block's first stage, the own route and H are equally long.
            (&end - 2 * trail_length) >> 1
        };
        Stage {
            id,
            partner,
            trail,
            start,
            tunnel: &end - trail_length,
            end,
        }
    }
}
