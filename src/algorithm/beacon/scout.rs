//! The scout: it maps the graph around the beacons, sweeps it until nobody can be hiding, chooses
//! the leader and announces it.

use std::sync::Arc;

use super::announce::Informed;
use super::bytes::heap_bytes;
use super::map::{ColouredMap, NodeLook};
use super::mapper::{Mapper, MapperAction};
use super::note::{BeaconNote, hash_of_way};
use super::palette::Palette;
use super::patrol::PatrolSchedule;
use super::random::{SeedUse, SplitMix, derive_seed, mix, pack};
use super::seat::{Appointment, BeaconState, Signature};
use super::sweep::Sweep;
use super::wanderer::Wanderer;
use crate::algorithm::Way;
use crate::graph::{Port, Step};

/// A scout's test walk goes by the seed alone, where a wanderer's also goes by its hash.
const NO_HASH: u64 = 0;

#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Scout {
    pub(super) signature: Signature,
    pub(super) way: Way,
    /// The seats at which it has to see somebody sit down before it goes on with its job.
    pub(super) appointments: Vec<Appointment>,
    /// Whether it is away from its job for those.
    is_away: bool,
    /// The way from where it left its job.
    detour: Way,
    /// The last step of the job, until the job has heard of it.
    unreported: Option<Step>,
    bound: u64,
    schedule: PatrolSchedule,
    random: SplitMix,
    job: Job,
    palette: Palette,
}

#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Job {
    /// It will begin to map where its first beacon sits.
    NotStarted,
    Map(Mapper),
    Sweep(Sweep),
}

pub(super) enum ScoutAction {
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
            schedule: PatrolSchedule::new(wanderer.bound, wanderer.seed),
            random: SplitMix::new(derive_seed(wanderer.seed, SeedUse::Scout)),
            job: Job::NotStarted,
            palette: Palette::default(),
        }
    }

    #[inline]
    pub(super) fn arrive(&mut self, step: Step) {
        self.way.push(step);
        for appointment in &mut self.appointments {
            appointment.follow(step);
        }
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
        beacons: impl Iterator<Item = &'a BeaconState> + Clone,
    ) -> ScoutAction {
        for beacon in beacons.clone() {
            if beacon.signature > Some(self.signature) {
                return ScoutAction::Retire;
            }
        }
        if (self.is_away || !self.appointments.is_empty())
            && let Some(action) = self.keep_appointments(beacons.clone())
        {
            return action;
        }
        let notes = beacons.map(|beacon| &beacon.note);
        let look = self.palette.look(degree, notes.clone());
        self.work(look, notes.map(Arc::as_ref))
    }

    /// What to do for the appointments, or `None` once it is back at its job.
    #[cold]
    fn keep_appointments<'a>(
        &mut self,
        beacons: impl Iterator<Item = &'a BeaconState> + Clone,
    ) -> Option<ScoutAction> {
        self.is_away = true;
        self.appointments
            .retain(|appointment| !appointment.is_kept(beacons.clone()));
        // The oldest comes first, or two that are held head-on in one edge could send it to and
        // fro.
        if let Some(appointment) = self.appointments.first() {
            return Some(match appointment.exit() {
                Some(exit) => ScoutAction::Go(exit),
                None => ScoutAction::Wait,
            });
        }
        if self.job != Job::NotStarted
            && let Some(step) = self.detour.back().next()
        {
            return Some(ScoutAction::Go(step.exit));
        }
        self.is_away = false;
        self.detour = Way::default();
        None
    }

    /// Tells the job of its last step, and asks it for the next.
    #[inline]
    fn work<'a>(
        &mut self,
        look: NodeLook,
        notes: impl Iterator<Item = &'a BeaconNote>,
    ) -> ScoutAction {
        match (&mut self.job, self.unreported.take()) {
            (Job::Map(mapper), Some(step)) => mapper.arrive(step, look),
            (Job::Sweep(sweep), Some(step)) => {
                if sweep.arrive(step, look, notes).is_err() {
                    self.job = Job::NotStarted;
                } else if let Some(exit) = sweep.exit() {
                    return ScoutAction::Go(exit);
                }
            }
            _ => {}
        }
        self.next_action(look)
    }

    /// Asks the job where to go, and takes up the next job if it is done.
    #[inline(never)]
    fn next_action(&mut self, look: NodeLook) -> ScoutAction {
        loop {
            match &mut self.job {
                // Step 1: map.
                Job::NotStarted => {
                    let mapper = Mapper::for_scout(look, self.bound, self.random.split());
                    self.job = Job::Map(mapper);
                }
                Job::Map(mapper) => match mapper.next(NO_HASH) {
                    MapperAction::Go(exit) => return ScoutAction::Go(exit),
                    MapperAction::Done(map) if map.has_beacon() => self.begin_sweep(map),
                    // A beacon does sit somewhere, so the test walk has missed something.
                    MapperAction::Done(_) => self.job = Job::NotStarted,
                },
                Job::Sweep(sweep) => {
                    // Step 2: sweep.
                    if let Some(exit) = sweep.exit() {
                        return ScoutAction::Go(exit);
                    }
                    // Steps 3 and 4: Choose-Leader, and announce.
                    let announcer = Informed::announcer(sweep, &self.way, self.bound);
                    return ScoutAction::Announce(Box::new(announcer));
                }
            }
        }
    }

    fn begin_sweep(&mut self, map: ColouredMap) {
        if self.signature.tie_break.is_none() {
            let mut hash = hash_of_way(&self.way);
            for &look in &map.looks {
                let colour = self.palette.weak_hash(look);
                hash = mix(hash.wrapping_add(colour), pack(look.degree, 0));
            }
            self.signature.tie_break = Some(hash);
        }
        let sweep = Sweep::new(map, self.bound, self.schedule, self.random.split());
        self.job = Job::Sweep(sweep);
    }

    #[inline]
    pub(super) fn task(&self) -> &'static str {
        match &self.job {
            _ if self.is_away => "visit",
            Job::Map(mapper) if mapper.is_testing() => "test",
            Job::NotStarted | Job::Map(_) => "map",
            Job::Sweep(_) => "sweep",
        }
    }

    pub(super) fn heap_bytes(&self) -> usize {
        let job = match &self.job {
            Job::NotStarted => 0,
            Job::Map(mapper) => mapper.heap_bytes(),
            Job::Sweep(sweep) => sweep.heap_bytes(),
        };
        let awaited: usize = self.appointments.iter().map(Appointment::heap_bytes).sum();
        let appointments = heap_bytes(&self.appointments) + awaited;
        let ways = self.way.heap_bytes() + self.detour.heap_bytes();
        ways + appointments + job + self.palette.heap_bytes()
    }
}
