//! The beacon algorithm: the roles, and what a meeting does to them. docs/beacon.md has the
//! argument.
//!
//! It uses nothing of an engine but the [`Algorithm`] trait.

mod dice;
mod map;
mod mapper;
mod note;
mod patrol;
mod scout;
mod seat;
mod sweep;
#[cfg(test)]
mod tests;
mod tour;
mod verdict;
mod wanderer;

use std::sync::Arc;

use note::Note;
use scout::{Scout, Scouting};
use seat::{Appointment, Seated, Signature};
use verdict::Informed;
use wanderer::Wanderer;

use super::{Action, Activity, Algorithm, AlgorithmName, Company, Side, Sight, Way};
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
/// let outcome = anelect::run(&config, Beacon::new(), &mut Synchronous::new(), &Default::default())?;
/// assert_eq!((outcome.leader, outcome.caveat), (Some(0), None));
/// # Ok::<(), anelect::Error>(())
/// ```
#[derive(Debug, Clone, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Beacon(Role);

#[derive(Debug, Clone, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Role {
    /// Before its first decision.
    #[default]
    Asleep,
    Wanderer(Wanderer),
    Beacon(Seated),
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
    fn decide_as(&mut self, role: Role, sight: &Sight<'_, Self>) -> Action {
        self.0 = role;
        self.decide(sight)
    }

    fn way(&self) -> Option<&Way> {
        match &self.0 {
            Role::Wanderer(wanderer) => Some(wanderer.way()),
            Role::Beacon(beacon) => Some(beacon.note.own_way()),
            Role::Scout(scout) => Some(&scout.way),
            Role::Retired(way) => Some(way),
            Role::Asleep | Role::Informed(_) => None,
        }
    }

    fn wanderer(&self) -> Option<&Wanderer> {
        if let Role::Wanderer(wanderer) = &self.0 {
            Some(wanderer)
        } else {
            None
        }
    }

    /// The agent, if it is a beacon that sits.
    #[inline]
    fn sitting(&self) -> Option<&Seated> {
        if let Role::Beacon(beacon @ Seated { exit: None, .. }) = &self.0 {
            Some(beacon)
        } else {
            None
        }
    }
}

impl Algorithm for Beacon {
    #[inline]
    fn decide(&mut self, sight: &Sight<'_, Self>) -> Action {
        match &mut self.0 {
            Role::Wanderer(wanderer) => wanderer.decide(sight.degree()),
            Role::Beacon(_) | Role::Retired(_) => Action::Wait,
            Role::Informed(informed) => informed.decide(sight.degree()),
            Role::Scout(scout) => {
                let beacons = sight
                    .company()
                    .iter()
                    .filter_map(|(other, _)| other.sitting());
                let role = match scout.decide(sight.degree(), beacons) {
                    Scouting::Go(exit) => return Action::Go(exit),
                    Scouting::Wait => return Action::Wait,
                    Scouting::Retire => Role::Retired(Arc::new(std::mem::take(&mut scout.way))),
                    Scouting::Announce(announcer) => Role::Informed(announcer),
                };
                self.decide_as(role, sight)
            }
            Role::Asleep => self.decide_as(
                Role::Wanderer(Wanderer::new(sight.degree(), sight.bound(), sight.seed())),
                sight,
            ),
        }
    }

    #[inline]
    fn arrive(&mut self, step: Step) {
        match &mut self.0 {
            Role::Wanderer(wanderer) => wanderer.arrive(step),
            Role::Beacon(beacon) => beacon.arrive(step),
            Role::Scout(scout) => scout.arrive(step),
            Role::Informed(informed) => informed.arrive(step),
            Role::Asleep | Role::Retired(_) => {}
        }
    }

    #[inline]
    fn meet(&self, company: Company<'_, Self>) -> Option<Self> {
        for (other, side) in company.iter() {
            if let Role::Informed(informed) = &other.0 {
                return Some(Self(Role::Informed(Box::new(informed.tell(
                    self.way()?,
                    side,
                    self.activity().role,
                )))));
            }
        }
        match &self.0 {
            Role::Wanderer(wanderer) => meet_as_wanderer(wanderer, company),
            Role::Beacon(beacon) => meet_as_beacon(beacon, company),
            Role::Scout(scout) => meet_as_scout(scout, company),
            Role::Asleep | Role::Retired(_) | Role::Informed(_) => None,
        }
        .map(Self)
    }

    #[inline]
    fn activity(&self) -> Activity {
        match &self.0 {
            Role::Asleep => Activity::new("wanderer", "map"),
            Role::Wanderer(wanderer) => Activity::new("wanderer", wanderer.task()),
            Role::Beacon(_) => Activity::new("beacon", "sit"),
            Role::Scout(scout) => Activity::new("scout", scout.task()),
            Role::Retired(_) => Activity::new("retired scout", "sit"),
            Role::Informed(informed) => Activity::new(informed.role, informed.task()),
        }
    }

    fn caveat(&self) -> Option<&'static str> {
        if let Role::Informed(informed) = &self.0 {
            informed.news.caveat
        } else {
            None
        }
    }

    fn memory(&self) -> usize {
        size_of::<Self>()
            + match &self.0 {
                Role::Asleep => 0,
                Role::Wanderer(wanderer) => wanderer.heap_bytes(),
                Role::Beacon(beacon) => size_of::<Note>() + beacon.note.heap_bytes(),
                Role::Scout(scout) => size_of::<Scout>() + scout.heap_bytes(),
                Role::Retired(way) => size_of::<Way>() + way.heap_bytes(),
                Role::Informed(informed) => size_of::<Informed>() + informed.heap_bytes(),
            }
    }

    fn name(&self) -> &str {
        AlgorithmName::Beacon.as_str()
    }

    fn needs_company(&self) -> bool {
        true
    }
}

#[inline(never)]
fn meet_as_wanderer(me: &Wanderer, company: Company<'_, Beacon>) -> Option<Role> {
    let wanderers = company
        .iter()
        .filter_map(|(other, side)| Some((other.wanderer()?, side)));
    let higher = wanderers.clone().filter(|(other, _)| other.rank > me.rank);
    let lower = wanderers.filter(|(other, _)| other.rank < me.rank);

    // Rule 1: it meets a wanderer of higher rank, or anyone who is not a wanderer.
    if higher.clone().next().is_some()
        || company.iter().any(|(other, _)| other.wanderer().is_none())
    {
        let ways_here = higher.map(|(other, side)| {
            let mut way = other.way().clone();
            if let Side::Against(edge) = side {
                way.push(edge.reversed());
            }
            way
        });
        let note = Arc::new(Note::new(
            std::iter::once(me.way().clone()).chain(ways_here).collect(),
        ));
        let signature = highest_signature(company);
        return Some(Role::Beacon(Seated {
            rank: me.rank,
            entry: None,
            exit: me.rank.exit,
            signature,
            note,
        }));
    }

    // Rule 2: it meets one of lower rank.
    if lower.clone().next().is_some() {
        let mut scout = Scout::new(me);
        scout
            .appointments
            .extend(lower.map(|(other, side)| Appointment::new(other.rank, side)));
        return Some(Role::Scout(Box::new(scout)));
    }

    // Rule 3: it meets its like.
    (!me.has_met_its_like).then(|| {
        let mut me = me.clone();
        me.has_met_its_like = true;
        Role::Wanderer(me)
    })
}

#[inline]
fn meet_as_beacon(me: &Seated, company: Company<'_, Beacon>) -> Option<Role> {
    let signature = highest_signature(company);
    (signature > me.signature).then(|| {
        Role::Beacon(Seated {
            signature,
            ..me.clone()
        })
    })
}

/// Makes an appointment with each agent that will be a beacon but does not sit yet.
#[inline]
fn meet_as_scout(me: &Scout, company: Company<'_, Beacon>) -> Option<Role> {
    let mut changed: Option<Box<Scout>> = None;
    for (other, side) in company.iter() {
        let rank = match &other.0 {
            Role::Wanderer(wanderer) => wanderer.rank,
            Role::Beacon(beacon) if beacon.exit.is_some() => beacon.rank,
            _ => continue,
        };
        let appointment = Appointment::new(rank, side);
        if !me.appointments.contains(&appointment) {
            changed
                .get_or_insert_with(|| Box::new(me.clone()))
                .appointments
                .push(appointment);
        }
    }
    changed.map(Role::Scout)
}

#[inline]
fn highest_signature(company: Company<'_, Beacon>) -> Option<Signature> {
    let mut highest = None;
    for (other, _) in company.iter() {
        if let Role::Scout(scout) = &other.0 {
            highest = highest.max(Some(scout.signature));
        }
    }
    highest
}

/// The bytes that a vector has on the heap.
fn heap_bytes<T>(items: &Vec<T>) -> usize {
    items.capacity() * size_of::<T>()
}
