//! The scout: it maps the graph around the beacons, and sweeps it until nobody can be hiding.

use super::dice::{Dice, mix};
use super::heap_bytes;
use super::map::Look;
use super::mapper::{Mapper, Mapping};
use super::note::{Note, digest};
use super::patrol::Rota;
use super::seat::{Appointment, Seated, Signature};
use super::sweep::Sweep;
use super::verdict::Informed;
use super::wanderer::Wanderer;
use crate::algorithm::Way;
use crate::graph::{Port, Step};

#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Scout {
    pub(super) signature: Signature,
    pub(super) way: Way,
    /// The seats at which it has to see somebody sit down before it goes on with its job.
    pub(super) appointments: Vec<Appointment>,
    /// Whether it is away from its job for those, and the way from where it left off.
    is_away: bool,
    detour: Way,
    /// The last step of the job, until the job has heard of it.
    unreported: Option<Step>,
    bound: u64,
    rota: Rota,
    dice: Dice,
    job: Job,
}

#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Job {
    /// It will begin to map where its first beacon sits.
    None,
    Map(Mapper),
    Sweep(Sweep),
}

pub(super) enum Scouting {
    Go(Port),
    Wait,
    /// It has found a higher signature.
    Retire,
    Announce(Box<Informed>),
}

impl Scout {
    pub(super) fn new(wanderer: &Wanderer) -> Self {
        Self {
            signature: Signature {
                rank: wanderer.rank,
                tie_break: None,
            },
            way: wanderer.way().clone(),
            appointments: Vec::new(),
            is_away: true,
            detour: Way::default(),
            unreported: None,
            bound: wanderer.bound,
            rota: Rota::new(wanderer.bound, wanderer.seed),
            dice: Dice::new(mix(wanderer.seed, 3)),
            job: Job::None,
        }
    }

    #[inline]
    pub(super) fn arrive(&mut self, step: Step) {
        self.way.push(step);
        self.appointments
            .iter_mut()
            .for_each(|appointment| appointment.follow(step));
        if self.is_away {
            self.detour.push(step);
        } else {
            self.unreported = Some(step);
        }
    }

    /// Decides at a node of `degree` at which `beacons` sit.
    #[inline]
    pub(super) fn decide<'a>(
        &mut self,
        degree: u32,
        beacons: impl Iterator<Item = &'a Seated> + Clone,
    ) -> Scouting {
        let mut look = Look::bare(degree);
        for beacon in beacons.clone() {
            if beacon.signature > Some(self.signature) {
                return Scouting::Retire;
            }
            look = look.with(&beacon.note);
        }
        if (self.is_away || !self.appointments.is_empty())
            && let Some(errand) = self.keep_appointments(beacons.clone())
        {
            return errand;
        }
        self.work(look, beacons.map(|beacon| &*beacon.note))
    }

    /// What to do for the appointments, or `None` once it is back at its job.
    #[cold]
    fn keep_appointments<'a>(
        &mut self,
        beacons: impl Iterator<Item = &'a Seated> + Clone,
    ) -> Option<Scouting> {
        self.is_away = true;
        self.appointments
            .retain(|appointment| !appointment.is_kept(beacons.clone()));
        // The oldest comes first, or two that are held head-on in one edge could send it to and
        // fro.
        if let Some(appointment) = self.appointments.first() {
            return Some(appointment.exit().map_or(Scouting::Wait, Scouting::Go));
        }
        if let Some(step) = self.detour.back().next().filter(|_| self.job != Job::None) {
            return Some(Scouting::Go(step.exit));
        }
        (self.is_away, self.detour) = (false, Way::default());
        None
    }

    #[inline]
    fn work<'a>(&mut self, look: Look, notes: impl Iterator<Item = &'a Note>) -> Scouting {
        match (&mut self.job, self.unreported.take()) {
            (Job::Map(mapper), Some(step)) => mapper.arrive(step, look),
            (Job::Sweep(sweep), Some(step)) => {
                if sweep.arrive(step, look, notes).is_none() {
                    self.job = Job::None;
                } else if let Some(exit) = sweep.exit() {
                    return Scouting::Go(exit);
                }
            }
            _ => {}
        }
        self.carry_on(look)
    }

    /// Asks the job where to go, and takes up the next job if it is done.
    #[inline(never)]
    fn carry_on(&mut self, look: Look) -> Scouting {
        loop {
            match &mut self.job {
                Job::None => {
                    self.job = Job::Map(Mapper::new(look, self.bound, self.dice.split(), true))
                }
                Job::Map(mapper) => match mapper.next(0) {
                    Mapping::Go(exit) => return Scouting::Go(exit),
                    // A beacon does sit somewhere, so the test walk has missed something.
                    Mapping::Done(map) if map.looks.iter().all(|look| look.beacons == 0) => {
                        self.job = Job::None
                    }
                    Mapping::Done(map) => {
                        let all_seen = map
                            .looks
                            .iter()
                            .fold(digest(&self.way), |hash, look| look.add_to(hash, 0));
                        self.signature.tie_break.get_or_insert(all_seen);
                        self.job =
                            Job::Sweep(Sweep::new(map, self.bound, self.rota, self.dice.split()));
                    }
                },
                Job::Sweep(sweep) => {
                    return match sweep.exit() {
                        Some(exit) => Scouting::Go(exit),
                        None => Scouting::Announce(Box::new(Informed::announcer(
                            sweep, &self.way, self.bound,
                        ))),
                    };
                }
            }
        }
    }

    #[inline]
    pub(super) fn task(&self) -> &'static str {
        match &self.job {
            _ if self.is_away => "visit",
            Job::Map(mapper) if mapper.is_testing() => "test",
            Job::None | Job::Map(_) => "map",
            Job::Sweep(_) => "sweep",
        }
    }

    pub(super) fn heap_bytes(&self) -> usize {
        let job = match &self.job {
            Job::None => 0,
            Job::Map(mapper) => mapper.heap_bytes(),
            Job::Sweep(sweep) => sweep.heap_bytes(),
        };
        self.way.heap_bytes() + self.detour.heap_bytes() + heap_bytes(&self.appointments) + job
    }
}
