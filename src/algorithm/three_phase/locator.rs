//! Any one edge of a route, found from its grammar without walking it. No agent needs this: it is
//! for those who watch.

use dashu_int::UBig;

use super::bytes;
use super::label::Class;
use super::timetable::{Histories, Plan, Route, Timetable, initialization_depth};
use crate::graph::{PortGraph, Step};

/// The most memory for the grammars of all routes, and for the table of Initialization.
pub(crate) const MAX_LOCATOR_BYTES: usize = 64 << 20;

#[derive(Debug)]
pub(crate) struct Locator {
    histories: Histories,
    /// At `[d][port]`: the edges that Initialization walks behind that port of the quotient, the
    /// port's own included, if it may go d + 1 edges deep there. Empty if that takes too much
    /// memory.
    branches: Vec<Vec<UBig>>,
}

impl Locator {
    pub(crate) fn new(timetable: &Timetable, bound: u64) -> Self {
        let branches = branch_lengths(timetable.atlas().quotient(), initialization_depth(bound))
            .unwrap_or_default();
        Self {
            histories: Histories::new(MAX_LOCATOR_BYTES),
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
        if self.branches.is_empty() {
            return None;
        }
        let whole = match plan {
            Some(plan) => self.histories.history(plan)?,
            None => Histories::initialization(timetable, class),
        };
        // `index` counts in `route` read forwards, whichever way the agent walks that.
        let mut route = &*whole;
        let mut is_reversed = false;
        let mut steps = Vec::new();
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
            // The stage is T, reverse(H), reverse(T).
            let history_start = UBig::from(trail.len());
            let history_end = history.edges() + trail.len();
            if index < history_start || index >= history_end {
                let is_outward = index < history_start;
                let along = if is_outward {
                    index
                } else {
                    history_end + trail.len() - index - 1u8
                };
                steps.extend(trail.steps().get(..=usize::try_from(along).ok()?)?);
                if is_outward == is_reversed {
                    turn_back(&mut steps);
                }
                return Some(steps);
            }
            steps.extend(trail.steps());
            class = quotient.follow(class, trail)?;
            route = history;
            is_reversed = !is_reversed;
            index = history_end - index - 1u8;
        }
        let is_outward = self.descend(quotient, class, index, &mut steps)?;
        if is_outward == is_reversed {
            turn_back(&mut steps);
        }
        Some(steps)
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
            class = below;
            entry = Some(step.entry);
            index -= 1u8;
        }
        None
    }
}

/// Adds the way back along the last of `steps`, for an edge that the agent walks towards its home.
fn turn_back(steps: &mut Vec<Step>) {
    if let Some(last) = steps.last() {
        steps.push(last.reversed());
    }
}

/// [`Locator::branches`], or `None` past the limit on memory.
fn branch_lengths(quotient: &PortGraph, depth: u64) -> Option<Vec<Vec<UBig>>> {
    let mut levels: Vec<Vec<UBig>> = Vec::new();
    let nothing = vec![UBig::ZERO; quotient.port_count()];
    let mut bytes_left = MAX_LOCATOR_BYTES;
    for _ in 0..depth {
        let below = levels.last().unwrap_or(&nothing);
        let ports = |node| &below[quotient.port_index(node, 0)..][..quotient.degree(node)];
        let total = |node| ports(node).iter().sum();
        let totals: Vec<UBig> = quotient.nodes().map(total).collect();
        let mut level = Vec::with_capacity(below.len());
        for far in quotient.nodes().flat_map(|node| quotient.ends(node)) {
            // All branches of the far node but the way back, and the edge itself there and back.
            let back = &below[quotient.port_index(far.node, far.port)];
            let length = &totals[far.node as usize] - back + 2u8;
            bytes_left = bytes_left.checked_sub(size_of::<UBig>() + bytes::number(&length))?;
            level.push(length);
        }
        bytes_left = bytes_left.checked_sub(size_of::<Vec<UBig>>())?;
        levels.push(level);
    }
    Some(levels)
}
