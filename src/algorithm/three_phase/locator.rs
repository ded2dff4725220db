//! Any one edge of a route, found from its grammar without walking it. No agent needs this: it is
//! for those who watch.

use dashu_int::UBig;

use super::bytes;
use super::label::Class;
use super::route::Route;
use super::timetable::{Histories, Plan, Timetable, exploration_depth};
use crate::graph::{PortGraph, Step};

/// The most memory for the grammars of all routes, and for the table of Initialization.
const MAX_BYTES: usize = 64 << 20;

#[derive(Debug)]
pub(crate) struct Locator {
    histories: Histories,
    /// At [d][port]: the edges that Initialization walks behind that port of the quotient, the
    /// port's own included, if it may go d + 1 edges deep there. Empty if that takes too much
    /// memory.
    branches: Vec<Vec<UBig>>,
}

impl Locator {
    pub(crate) fn new(timetable: &Timetable, bound: u64) -> Self {
        let branches = branch_lengths(timetable.atlas().quotient(), exploration_depth(bound))
            .unwrap_or_default();
        Self {
            histories: Histories::new(MAX_BYTES),
            branches,
        }
    }

    /// A trail from the home of an agent of `class` whose last step is the edge with this `index`
    /// in its route. The agent follows `plan`, or is in Initialization. `None` past the limit on
    /// memory.
    pub(crate) fn trail_to_edge(
        &mut self,
        timetable: &Timetable,
        plan: Option<&Plan>,
        mut class: Class,
        mut index: UBig,
    ) -> Option<Vec<Step>> {
        let quotient = timetable.atlas().quotient();
        self.branches.first()?;
        let whole = match plan {
            Some(plan) => self.histories.route(plan)?,
            None => Histories::initialization(timetable, class),
        };
        // `index` counts in `route` read forwards, whichever way the agent walks that.
        let (mut route, mut is_reversed, mut steps) = (&*whole, false, Vec::new());
        while let Route::Stage {
            before,
            trail,
            history,
            ..
        } = route
        {
            if index < *before.edges() {
                route = before;
                continue;
            }
            index -= before.edges();
            let (length, tunnel) = (UBig::from(trail.len()), history.edges() + trail.len());
            if index < length || index >= tunnel {
                let is_outward = index < length;
                let along = if is_outward {
                    index
                } else {
                    length + tunnel - index - 1u8
                };
                steps.extend(trail.steps().get(..=usize::try_from(along).ok()?)?);
                return Some(with_direction(steps, is_outward != is_reversed));
            }
            steps.extend(trail.steps());
            class = quotient.follow(class, trail)?;
            (route, is_reversed, index) = (history, !is_reversed, tunnel - index - 1u8);
        }
        let is_outward = self.descend(quotient, class, index, &mut steps)?;
        Some(with_direction(steps, is_outward != is_reversed))
    }

    /// Adds the steps down to the edge with this `index` in the depth-first walk from `class`.
    /// Returns whether the walk is on its way down there.
    fn descend(
        &self,
        quotient: &PortGraph,
        mut class: Class,
        mut index: UBig,
        steps: &mut Vec<Step>,
    ) -> Option<bool> {
        let mut entry = None;
        for lengths in self.branches.iter().rev() {
            let mut branches = quotient
                .steps(class)
                .filter(|(step, _)| Some(step.exit) != entry);
            let (step, below, length) = loop {
                let (step, below) = branches.next()?;
                let length = &lengths[quotient.port_index(class, step.exit)];
                if index < *length {
                    break (step, below, length);
                }
                index -= length;
            };
            steps.push(step);
            if index.is_zero() || index == length - 1u8 {
                return Some(index.is_zero());
            }
            (class, entry, index) = (below, Some(step.entry), index - 1u8);
        }
        None
    }
}

/// `steps`, and back along the last one unless that is walked `as_listed`.
fn with_direction(mut steps: Vec<Step>, as_listed: bool) -> Vec<Step> {
    let back = steps
        .last()
        .filter(|_| !as_listed)
        .map(|step| step.reversed());
    steps.extend(back);
    steps
}

fn branch_lengths(quotient: &PortGraph, depth: u64) -> Option<Vec<Vec<UBig>>> {
    let mut levels: Vec<Vec<UBig>> = Vec::new();
    let (nothing, mut bytes_left) = (vec![UBig::ZERO; quotient.port_count()], MAX_BYTES);
    for _ in 0..depth {
        let below = levels.last().unwrap_or(&nothing);
        let from = |node: Class| {
            below[quotient.port_index(node, 0)..][..quotient.degree(node)]
                .iter()
                .sum::<UBig>()
        };
        let totals: Vec<UBig> = quotient.nodes().map(from).collect();
        let ends = quotient.nodes().flat_map(|node| quotient.ends(node));
        let level: Vec<UBig> = ends
            .map(|far| {
                &totals[far.node as usize] - &below[quotient.port_index(far.node, far.port)] + 2u8
            })
            .collect();
        let held = level
            .iter()
            .map(|length| size_of::<UBig>() + bytes::number(length))
            .sum::<usize>();
        bytes_left = bytes_left.checked_sub(held + size_of::<Vec<UBig>>())?;
        levels.push(level);
    }
    Some(levels)
}
