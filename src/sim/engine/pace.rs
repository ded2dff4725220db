//! Who moves in which tick.

use dashu_int::UBig;

/// Each agent's speed. With top speed S, an agent of speed s has moved in ⌊ts/S⌋ of the first t
/// ticks, counted from the start of the run: the fastest move in every tick, and the others skip
/// ticks evenly.
#[derive(Debug, Clone)]
pub(in crate::sim) struct Pace {
    pub(super) speeds: Vec<u32>,
    pub(super) top: u32,
}

impl Pace {
    /// `None` if nobody moves.
    pub(in crate::sim) fn new(speeds: Vec<u32>) -> Option<Self> {
        let top = speeds.iter().copied().max().filter(|&top| top > 0)?;
        Some(Self { speeds, top })
    }

    pub(super) fn still(agents: usize) -> Self {
        Self {
            speeds: vec![0; agents],
            top: 1,
        }
    }

    /// Whether `agent` moves in the same ticks under both.
    pub(super) fn agrees(&self, other: &Self, agent: usize) -> bool {
        u64::from(self.speeds[agent]) * u64::from(other.top)
            == u64::from(other.speeds[agent]) * u64::from(self.top)
    }

    /// In how many of the first `ticks` an agent moves.
    pub(super) fn moves(&self, agent: usize, ticks: &UBig) -> UBig {
        match self.speeds[agent] {
            0 => UBig::ZERO,
            speed if speed == self.top => ticks.clone(),
            speed => ticks * speed / self.top,
        }
    }

    /// The fewest ticks in which agents of two `speeds` make `moves` together; `None` if both
    /// stand.
    pub(super) fn ticks_for(&self, speeds: [u32; 2], moves: UBig) -> Option<UBig> {
        let [a, b] = speeds.map(u64::from);
        let top = u64::from(self.top);
        if a + b == 0 {
            return None;
        }
        if a + b == top && a * b == 0 {
            return Some(moves);
        }
        if a == top && b == top {
            return Some((moves + 1u8) >> 1);
        }
        // Without rounding down, `fewest` ticks would do, with `spare` to spare in units of 1/top.
        let padded = moves * top + (a + b - 1);
        let fewest = &padded / (a + b);
        let spare = a + b - 1 - &padded % (a + b);
        // Find how many `more` ticks make up for what the two lose to rounding.
        let residue = u128::from(&fewest % top);
        let suffices = |more: u64| {
            let more = u128::from(more);
            let lost = |speed: u64| (residue + more) * u128::from(speed) % u128::from(top);
            u128::from(spare) + more * u128::from(a + b) >= lost(a) + lost(b)
        };
        let mut low = 0;
        let mut high = top;
        while low < high {
            let middle = (low + high) / 2;
            if suffices(middle) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        Some(fewest + low)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn ticks_for_is_the_first_tick_that_reaches_the_count() {
        for top in 1..=7u32 {
            for (a, b) in (0..=top).flat_map(|a| (0..=top).map(move |b| (a, b))) {
                let pace = Pace::new(vec![a, b, top]).unwrap();
                for moves in 1..40u32 {
                    let counted = (0..400).find(|tick| tick * a / top + tick * b / top >= moves);
                    assert_eq!(
                        pace.ticks_for([a, b], moves.into()),
                        counted.map(UBig::from),
                        "{a} {b} {top} {moves}"
                    );
                }
            }
        }
    }
}
