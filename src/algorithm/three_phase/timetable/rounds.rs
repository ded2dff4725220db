//! All pairs of some labels in round-robin order, and how far each has walked before each round.

use std::collections::{BTreeMap, BTreeSet};

use dashu_int::UBig;
use dashu_int::ops::BitTest;

use super::doubling;
use crate::algorithm::three_phase::atlas::{Atlas, List};
use crate::algorithm::three_phase::label::Label;

/// About how much memory the kept lengths may take. Rounds in between are worked out when asked for.
const KEPT_BYTES: usize = 64 << 20;

/// How many rounds apart the kept lengths must be, to fit into `bytes`.
fn stride(seats: usize, mean_bits: usize, bytes: usize) -> usize {
    (seats * seats).saturating_mul(mean_bits / 8 + 24).div_ceil(bytes)
}

/// About how much work [`Rounds::before`] takes, among `seats` with lengths of `mean_bits`.
pub(super) fn lookup_work(seats: usize, mean_bits: usize) -> u64 {
    let games = (stride(seats, mean_bits, KEPT_BYTES) as u64).saturating_pow(2) / 3;
    games.saturating_mul(mean_bits as u64 / 12 + 600)
}

/// Round r pairs seat i with seat r - i, modulo the number of seats. Each seat has one partner a round,
/// so routes double once for each partner and not once for each pair.
#[derive(Debug)]
pub(super) struct Rounds {
    /// The pattern at each seat, in ascending order.
    pub(super) seats: Vec<Label>,
    /// Whether a seat that is paired with itself walks its palindromes, or sits out.
    palindromes: bool,
    /// The lengths before every `stride`-th round.
    kept: Vec<Vec<UBig>>,
    stride: usize,
    /// The lengths after the last round.
    pub(super) finish: Vec<UBig>,
}

impl Rounds {
    pub(super) fn new(atlas: &Atlas, seats: Vec<Label>, palindromes: bool, start: Vec<UBig>) -> Self {
        Self::within(KEPT_BYTES, atlas, seats, palindromes, start)
    }

    pub(super) fn within(
        bytes: usize,
        atlas: &Atlas,
        seats: Vec<Label>,
        palindromes: bool,
        mut lengths: Vec<UBig>,
    ) -> Self {
        let count = seats.len();
        let mean_bits = lengths[0].bit_len() + count * atlas.trails_a_pair() as usize / 2;
        let stride = stride(count, mean_bits, bytes);
        let mut rounds = Self { seats, palindromes, kept: Vec::new(), stride, finish: Vec::new() };
        for round in 0..count {
            if round % stride == 0 {
                rounds.kept.push(lengths.clone());
            }
            for (seat, partner) in rounds.pairs(round) {
                if let Some(after) = rounds.play(atlas, round, seat, &lengths[seat], &lengths[partner]) {
                    lengths[partner].clone_from(&after);
                    lengths[seat] = after;
                }
            }
        }
        Self { finish: lengths, ..rounds }
    }

    pub(super) fn seat_of(&self, pattern: &Label) -> Option<usize> {
        self.seats.binary_search(pattern).ok()
    }

    pub(super) fn partner(&self, round: usize, seat: usize) -> usize {
        (round + self.seats.len() - seat) % self.seats.len()
    }

    /// Each pair of `round` once.
    pub(super) fn pairs(&self, round: usize) -> impl Iterator<Item = (usize, usize)> + '_ {
        (0..self.seats.len())
            .map(move |seat| (seat, self.partner(round, seat)))
            .filter(|(seat, partner)| seat <= partner)
    }

    /// The trails that `seat` walks in `round`.
    pub(super) fn list<'a>(&self, atlas: &'a Atlas, round: usize, seat: usize) -> List<'a> {
        let partner = self.partner(round, seat);
        if partner == seat && !self.palindromes {
            return List::EMPTY;
        }
        atlas.list(&self.seats[seat], &self.seats[partner])
    }

    /// How far `seat` and its partner have walked before `round`.
    pub(super) fn before(&self, atlas: &Atlas, round: usize, seat: usize) -> [UBig; 2] {
        let (kept, first) = (&self.kept[round / self.stride], round - round % self.stride);
        let pair = [seat, self.partner(round, seat)];
        if first == round {
            return pair.map(|seat| kept[seat].clone());
        }
        // Each round back brings in only two more seats, so few lengths bear on these two.
        let mut needed = BTreeSet::from(pair);
        let mut games = Vec::new();
        for earlier in (first..round).rev() {
            let lesser: BTreeSet<usize> =
                needed.iter().map(|&seat| seat.min(self.partner(earlier, seat))).collect();
            for seat in lesser {
                needed.extend([seat, self.partner(earlier, seat)]);
                games.push((earlier, seat));
            }
        }
        let mut lengths: BTreeMap<usize, UBig> =
            needed.into_iter().map(|seat| (seat, kept[seat].clone())).collect();
        for (earlier, seat) in games.into_iter().rev() {
            let partner = self.partner(earlier, seat);
            if let Some(after) = self.play(atlas, earlier, seat, &lengths[&seat], &lengths[&partner]) {
                lengths.insert(partner, after.clone());
                lengths.insert(seat, after);
            }
        }
        pair.map(|seat| lengths[&seat].clone())
    }

    /// The length that both parties have after their stages of `round`, if they have any.
    fn play(&self, atlas: &Atlas, round: usize, seat: usize, own: &UBig, other: &UBig) -> Option<UBig> {
        let list = self.list(atlas, round, seat);
        (list.len() > 0).then(|| doubling::after(own + other, list, list.len()))
    }
}
