//! The colours that a scout has seen, each under a number.

use std::collections::BTreeSet;
use std::sync::Arc;

use super::bytes::heap_bytes;
use super::map::NodeLook;
use super::note::BeaconNote;

/// What a `BTreeSet` takes for one small entry when its nodes are half full.
const BYTES_PER_ENTRY: usize = 40;

/// Two colours get one number only if their notes are equal. There is at most one for each agent,
/// since a colour changes only when a beacon sits down.
#[derive(Debug, Clone, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Palette {
    /// The notes of each colour, in order.
    colours: Vec<Vec<Arc<BeaconNote>>>,
    /// Each colour's weak hash and number. The hash only finds the candidates.
    by_hash: BTreeSet<(u64, u32)>,
}

impl Palette {
    /// The look of a node of `degree` at which beacons show `notes`, in any order.
    #[inline]
    pub(super) fn look<'a>(
        &mut self,
        degree: u32,
        notes: impl Iterator<Item = &'a Arc<BeaconNote>> + Clone,
    ) -> NodeLook {
        match notes.clone().count() {
            0 => NodeLook::without_beacons(degree),
            beacons => NodeLook {
                degree,
                beacons: beacons as u32,
                colour: self.number(beacons, notes),
            },
        }
    }

    /// The number of the colour of `count` notes. Those at one node differ, as their homes do.
    fn number<'a>(
        &mut self,
        count: usize,
        notes: impl Iterator<Item = &'a Arc<BeaconNote>> + Clone,
    ) -> u32 {
        let hash = weak_hash(notes.clone());
        for &(_, number) in self.by_hash.range((hash, 0)..=(hash, u32::MAX)) {
            let known = &self.colours[number as usize];
            if known.len() == count && notes.clone().all(|note| has_note(known, note)) {
                return number;
            }
        }
        let number = self.colours.len() as u32;
        let mut notes: Vec<_> = notes.cloned().collect();
        notes.sort_unstable();
        self.colours.push(notes);
        self.by_hash.insert((hash, number));
        number
    }

    /// A weak hash of the colour in `look`. Unlike its number, it is the same for every scout.
    pub(super) fn weak_hash(&self, look: NodeLook) -> u64 {
        match look.beacons {
            0 => 0,
            _ => weak_hash(self.colours[look.colour as usize].iter()),
        }
    }

    /// The notes themselves count with their beacons.
    pub(super) fn heap_bytes(&self) -> usize {
        let notes: usize = self.colours.iter().map(heap_bytes).sum();
        heap_bytes(&self.colours) + notes + BYTES_PER_ENTRY * self.by_hash.len()
    }
}

fn weak_hash<'a>(notes: impl Iterator<Item = &'a Arc<BeaconNote>>) -> u64 {
    notes.fold(0, |sum, note| sum.wrapping_add(note.weak_hash()))
}

/// A note may be long, and `==` need not read one that is shared, where a binary search would.
fn has_note(sorted: &[Arc<BeaconNote>], note: &Arc<BeaconNote>) -> bool {
    let first = sorted.partition_point(|other| other.weak_hash() < note.weak_hash());
    sorted[first..].contains(note)
}
