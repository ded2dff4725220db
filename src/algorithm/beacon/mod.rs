//! The beacon algorithm: the roles, and what a meeting does to them. docs/beacon.md has the
//! argument.
//!
//! It uses nothing of an engine but the [`Algorithm`] trait.
//!
//! The derived order of memories is the order of a company, on which stored schedules depend. So
//! the fields and variants of the types in this folder must stay in their order.

mod announce;
mod bytes;
mod map;
mod mapper;
mod note;
mod palette;
mod patrol;
mod random;
mod scout;
mod seat;
mod sweep;
#[cfg(test)]
mod tests;
mod tour;
mod wanderer;

use std::sync::Arc;

use announce::Informed;
use note::BeaconNote;
use scout::{Scout, ScoutAction};
use seat::{Appointment, BeaconState, Signature};
use wanderer::Wanderer;

use super::{Action, Activity, Algorithm, AlgorithmName, Company, Sight, Way};
use crate::graph::Step;

/// An agent of the beacon algorithm, which elects the paper's leader knowing only the bound.
///
/// Once two unlike agents meet, one sits down for good and the other uses it as a landmark. That
/// one maps the graph, makes sure that nobody is still hiding, reads every home off those who sit,
/// and tells everyone.
///
/// The algorithm is this project's own and not the paper's. Nobody outside has reviewed it, and an
/// adversary that knows the seed may put the first meeting off without end.
///
/// ```
/// use anelect::{adversary::Synchronous, algorithm::Beacon};
///
/// let config = anelect::formats::read_json(br#"{"edges": [[0, 1], [1, 2]], "agents": [0, 2]}"#)?;
/// let options = Default::default();
/// let outcome = anelect::run(&config, Beacon::new(), &mut Synchronous::new(), &options)?;
/// assert_eq!((outcome.leader, outcome.caveat), (Some(0), None));
/// # Ok::<(), anelect::Error>(())
/// ```
#[derive(Debug, Clone, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Beacon(BeaconRole);

#[derive(Debug, Clone, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum BeaconRole {
    /// Before its first decision.
    #[default]
    Asleep,
    Wanderer(Wanderer),
    Beacon(BeaconState),
    Scout(Box<Scout>),
    /// A scout that has found a higher signature, and waits there.
    Retired(Arc<Way>),
    Informed(Box<Informed>),
}

impl Beacon {
    /// An agent at its home.
    pub fn new() -> Self {
        Self::default()
    }

    #[cold]
    fn decide_as(&mut self, role: BeaconRole, sight: &Sight<'_, Self>) -> Action {
        self.0 = role;
        self.decide(sight)
    }

    fn way(&self) -> Option<&Way> {
        match &self.0 {
            BeaconRole::Wanderer(wanderer) => Some(wanderer.way()),
            BeaconRole::Beacon(beacon) => Some(beacon.note.own_way()),
            BeaconRole::Scout(scout) => Some(&scout.way),
            BeaconRole::Retired(way) => Some(way),
            BeaconRole::Asleep | BeaconRole::Informed(_) => None,
        }
    }

    fn wanderer(&self) -> Option<&Wanderer> {
        match &self.0 {
            BeaconRole::Wanderer(wanderer) => Some(wanderer),
            _ => None,
        }
    }

    /// The agent, if it is a beacon that sits.
    #[inline]
    fn sitting(&self) -> Option<&BeaconState> {
        match &self.0 {
            BeaconRole::Beacon(beacon) if beacon.sits() => Some(beacon),
            _ => None,
        }
    }
}

impl Algorithm for Beacon {
    #[inline]
    fn decide(&mut self, sight: &Sight<'_, Self>) -> Action {
        match &mut self.0 {
            BeaconRole::Wanderer(wanderer) => wanderer.decide(sight.degree()),
            BeaconRole::Beacon(_) | BeaconRole::Retired(_) => Action::Wait,
            BeaconRole::Informed(informed) => informed.decide(sight.degree()),
            BeaconRole::Scout(scout) => {
                let company = sight.company().iter();
                let beacons = company.filter_map(|(other, _)| other.sitting());
                let role = match scout.decide(sight.degree(), beacons) {
                    ScoutAction::Go(exit) => return Action::Go(exit),
                    ScoutAction::Wait => return Action::Wait,
                    ScoutAction::Retire => {
                        BeaconRole::Retired(Arc::new(std::mem::take(&mut scout.way)))
                    }
                    ScoutAction::Announce(announcer) => BeaconRole::Informed(announcer),
                };
                self.decide_as(role, sight)
            }
            BeaconRole::Asleep => {
                let wanderer = Wanderer::new(sight.degree(), sight.bound(), sight.seed());
                self.decide_as(BeaconRole::Wanderer(wanderer), sight)
            }
        }
    }

    #[inline]
    fn arrive(&mut self, step: Step) {
        match &mut self.0 {
            BeaconRole::Wanderer(wanderer) => wanderer.arrive(step),
            BeaconRole::Beacon(beacon) => beacon.arrive(step),
            BeaconRole::Scout(scout) => scout.arrive(step),
            BeaconRole::Informed(informed) => informed.arrive(step),
            BeaconRole::Asleep | BeaconRole::Retired(_) => {}
        }
    }

    #[inline]
    fn meet(&self, company: Company<'_, Self>) -> Option<Self> {
        // Whoever meets an agent that knows the result works out its own trail.
        for (other, side) in company.iter() {
            if let BeaconRole::Informed(informed) = &other.0 {
                let me = informed.tell(self.way()?, side, self.activity().role);
                return Some(Self(BeaconRole::Informed(Box::new(me))));
            }
        }
        let role = match &self.0 {
            BeaconRole::Wanderer(wanderer) => meet_as_wanderer(wanderer, company),
            BeaconRole::Beacon(beacon) => meet_as_beacon(beacon, company),
            BeaconRole::Scout(scout) => meet_as_scout(scout, company),
            BeaconRole::Asleep | BeaconRole::Retired(_) | BeaconRole::Informed(_) => None,
        };
        role.map(Self)
    }

    #[inline]
    fn activity(&self) -> Activity {
        match &self.0 {
            BeaconRole::Asleep => Activity::new("wanderer", "map"),
            BeaconRole::Wanderer(wanderer) => Activity::new("wanderer", wanderer.task()),
            BeaconRole::Beacon(_) => Activity::new("beacon", "sit"),
            BeaconRole::Scout(scout) => Activity::new("scout", scout.task()),
            BeaconRole::Retired(_) => Activity::new("retired scout", "sit"),
            BeaconRole::Informed(informed) => Activity::new(informed.role, informed.task()),
        }
    }

    fn caveat(&self) -> Option<&'static str> {
        match &self.0 {
            BeaconRole::Informed(informed) => informed.caveat(),
            _ => None,
        }
    }

    fn is_certain(&self) -> bool {
        matches!(&self.0, BeaconRole::Informed(informed) if informed.caveat().is_none())
    }

    fn memory(&self) -> usize {
        let on_heap = match &self.0 {
            BeaconRole::Asleep => 0,
            BeaconRole::Wanderer(wanderer) => wanderer.heap_bytes(),
            BeaconRole::Beacon(beacon) => size_of::<BeaconNote>() + beacon.note.heap_bytes(),
            BeaconRole::Scout(scout) => size_of::<Scout>() + scout.heap_bytes(),
            BeaconRole::Retired(way) => size_of::<Way>() + way.heap_bytes(),
            BeaconRole::Informed(informed) => size_of::<Informed>() + informed.heap_bytes(),
        };
        size_of::<Self>() + on_heap
    }

    fn name(&self) -> &str {
        AlgorithmName::Beacon.as_str()
    }

    fn needs_company(&self) -> bool {
        true
    }
}

/// The three rules of docs/beacon.md.
#[inline(never)]
fn meet_as_wanderer(me: &Wanderer, company: Company<'_, Beacon>) -> Option<BeaconRole> {
    let wanderers = company
        .iter()
        .filter_map(|(other, side)| Some((other.wanderer()?, side)));
    let higher = wanderers.clone().filter(|(other, _)| other.outranks(me));
    let lower = wanderers.filter(|(other, _)| me.outranks(other));

    // Rule 1: it meets anyone who is not a wanderer, or one of higher rank, and becomes a beacon.
    let meets_other_role = company.iter().any(|(other, _)| other.wanderer().is_none());
    if meets_other_role || higher.clone().next().is_some() {
        let beacon = BeaconState::new(me, higher, highest_signature(company));
        return Some(BeaconRole::Beacon(beacon));
    }

    // Rule 2: it meets one of lower rank, and becomes a scout.
    if lower.clone().next().is_some() {
        let mut scout = Scout::new(me);
        for (other, side) in lower {
            let appointment = Appointment::new(other.way(), other.rank.exit, side);
            scout.appointments.push(appointment);
        }
        return Some(BeaconRole::Scout(Box::new(scout)));
    }

    // Rule 3: it has met its like, which it adds to its hash once for each edge.
    if me.has_met_its_like {
        return None;
    }
    let mut me = me.clone();
    me.has_met_its_like = true;
    Some(BeaconRole::Wanderer(me))
}

/// The scouts that a beacon meets sign it.
#[inline]
fn meet_as_beacon(me: &BeaconState, company: Company<'_, Beacon>) -> Option<BeaconRole> {
    let signature = highest_signature(company);
    if signature <= me.signature {
        return None;
    }
    let mut me = me.clone();
    me.signature = signature;
    Some(BeaconRole::Beacon(me))
}

/// Makes an appointment with each agent that will be a beacon but does not sit yet.
#[inline]
fn meet_as_scout(me: &Scout, company: Company<'_, Beacon>) -> Option<BeaconRole> {
    let mut changed: Option<Box<Scout>> = None;
    for (other, side) in company.iter() {
        let (way, exit) = match &other.0 {
            BeaconRole::Wanderer(wanderer) => (wanderer.way(), wanderer.rank.exit),
            BeaconRole::Beacon(beacon) if !beacon.sits() => (beacon.note.own_way(), beacon.exit),
            _ => continue,
        };
        let appointment = Appointment::new(way, exit, side);
        if !me.appointments.contains(&appointment) {
            let scout = changed.get_or_insert_with(|| Box::new(me.clone()));
            scout.appointments.push(appointment);
        }
    }
    changed.map(BeaconRole::Scout)
}

#[inline]
fn highest_signature(company: Company<'_, Beacon>) -> Option<Signature> {
    let mut highest = None;
    for (other, _) in company.iter() {
        if let BeaconRole::Scout(scout) = &other.0 {
            highest = highest.max(Some(scout.signature));
        }
    }
    highest
}
