//! An agent's way from home, packed.

use std::fmt;

use super::Side;
use crate::graph::{Step, Trail};

/// Ports below this share one byte with the other port of their step.
const SMALL_PORTS: u32 = 15;
/// The last byte of a step whose ports take two bytes each, or four. No small step has these
/// values.
const TWO_BYTE_PORTS: u8 = 0xfe;
const FOUR_BYTE_PORTS: u8 = 0xff;

/// The reduced trail from an agent's home to where it is: a step that undoes the last one cancels
/// it.
///
/// A way grows with a long walk, so a step between small ports takes one byte.
///
/// ```
/// use anelect::{Step, algorithm::Way};
///
/// let mut way = Way::default();
/// for step in [Step::new(0, 1), Step::new(2, 0), Step::new(0, 2)] {
///     way.push(step);
/// }
/// assert_eq!(way.trail().to_string(), "(0,1)");
/// ```
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Way(Vec<u8>);

impl Way {
    /// Adds a step that the agent has taken. Returns whether the way has grown.
    #[inline]
    pub fn push(&mut self, step: Step) -> bool {
        if step.exit.max(step.entry) >= SMALL_PORTS {
            return self.push_large(step);
        }
        let undoes_last = self.0.last() == Some(&pack_small(step.reversed()));
        if undoes_last {
            self.0.pop();
        } else {
            self.0.push(pack_small(step));
        }
        !undoes_last
    }

    fn push_large(&mut self, step: Step) -> bool {
        if let Some((last, rest)) = split_last(&self.0)
            && last == step.reversed()
        {
            self.0.truncate(rest.len());
            return false;
        }
        let (width, mark) = if step.exit.max(step.entry) <= u32::from(u16::MAX) {
            (2, TWO_BYTE_PORTS)
        } else {
            (4, FOUR_BYTE_PORTS)
        };
        self.0.extend(&step.exit.to_le_bytes()[..width]);
        self.0.extend(&step.entry.to_le_bytes()[..width]);
        self.0.push(mark);
        true
    }

    /// Whether the agent is back where the way began, by retracing it.
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// The steps that lead back home, in walking order.
    pub fn back(&self) -> impl Iterator<Item = Step> + '_ {
        let splits = std::iter::successors(split_last(&self.0), |(_, rest)| split_last(rest));
        splits.map(|(step, _)| step.reversed())
    }

    /// The trail from home to here.
    pub fn trail(&self) -> Trail {
        self.back().collect::<Trail>().reversed()
    }

    /// The reduced trail from this agent's home to that of one that it meets at `side`.
    pub fn to_home_of(&self, other: &Self, side: Side) -> Trail {
        let mut whole = self.clone();
        if let Side::Against(edge) = side {
            whole.push(edge);
        }
        whole.extend(other.back());
        whole.trail()
    }

    pub(super) fn heap_bytes(&self) -> usize {
        self.0.capacity()
    }
}

/// The ports, as they are no use packed.
impl fmt::Debug for Way {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Way{}", self.trail())
    }
}

impl Extend<Step> for Way {
    fn extend<I: IntoIterator<Item = Step>>(&mut self, steps: I) {
        for step in steps {
            self.push(step);
        }
    }
}

#[inline]
fn pack_small(step: Step) -> u8 {
    (step.exit << 4 | step.entry) as u8
}

#[inline]
fn unpack_small(byte: u8) -> Step {
    Step::new(u32::from(byte >> 4), u32::from(byte & 0xf))
}

/// The last step, and the bytes before it.
#[inline]
fn split_last(bytes: &[u8]) -> Option<(Step, &[u8])> {
    let (&last, rest) = bytes.split_last()?;
    let width = match last {
        TWO_BYTE_PORTS => 2,
        FOUR_BYTE_PORTS => 4,
        _ => return Some((unpack_small(last), rest)),
    };
    let (rest, ports) = rest.split_at(rest.len() - 2 * width);
    let (exit, entry) = ports.split_at(width);
    Some((Step::new(read_port(exit), read_port(entry)), rest))
}

/// A port from its two or four bytes, the lowest first.
fn read_port(bytes: &[u8]) -> u32 {
    let append = |port: u32, &byte: &u8| port << 8 | u32::from(byte);
    bytes.iter().rev().fold(0, append)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn ports_of_every_size_come_back_and_cancel() {
        let ports = [
            0,
            1,
            14,
            15,
            254,
            255,
            256,
            0xfffe,
            0xffff,
            0x10000,
            u32::MAX,
        ];
        let steps = ports
            .iter()
            .flat_map(|&exit| ports.map(|entry| Step::new(exit, entry)));
        // No step undoes the one before it.
        let plain: Trail = steps.flat_map(|step| [step, Step::new(2, 3)]).collect();
        let mut way = Way::default();
        way.extend(plain.steps().iter().copied());
        assert_eq!(way.trail(), plain);
        assert!(plain.reversed().steps().iter().all(|&step| !way.push(step)));
        assert!(way.is_empty());
    }

    #[test]
    fn two_ways_and_the_edge_between_give_the_trail_between_two_homes() {
        let way = |steps: &[(u32, u32)]| {
            let mut way = Way::default();
            way.extend(steps.iter().map(|&(exit, entry)| Step::new(exit, entry)));
            way
        };
        let (one, other) = (way(&[(0, 1), (2, 3)]), way(&[(4, 5), (2, 3)]));
        assert_eq!(
            one.to_home_of(&other, Side::AtNode).to_string(),
            "(0,1, 5,4)"
        );
        assert_eq!(one.to_home_of(&other, Side::With).to_string(), "(0,1, 5,4)");
        let head_on = Side::Against(Step::new(6, 7));
        assert_eq!(
            one.to_home_of(&other, head_on).to_string(),
            "(0,1, 2,3, 6,7, 3,2, 5,4)"
        );
    }
}
