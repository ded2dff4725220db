//! An [`Algorithm`] of any type behind one pointer.

use crate::adversary::Schedule;
use crate::render::{self, PageOptions};
use crate::sim::{Ending, attempt_run};
use crate::verify::{self, Report};
use crate::{Adversary, Algorithm, Configuration, Outcome, Playback, Result, StepOptions};

/// All that a [`Request`](super::Request) does with an algorithm that decides step by step.
pub(super) trait Program: Send + Sync {
    fn algorithm_name(&self) -> &str;

    fn attempt(
        &self,
        config: &Configuration,
        adversary: &mut dyn Adversary,
        options: &StepOptions,
    ) -> Result<Ending<Outcome>>;

    fn verify(
        &self,
        config: &Configuration,
        options: &StepOptions,
        max_states: u64,
    ) -> Result<Report>;

    fn playback<'a>(
        &self,
        config: &Configuration,
        options: &StepOptions,
        schedule: &'a Schedule,
    ) -> Result<Playback<'a>>;

    fn page(
        &self,
        config: &Configuration,
        options: &StepOptions,
        schedule: &Schedule,
        page: &PageOptions,
    ) -> Result<String>;
}

impl<A: Algorithm + Send + 'static> Program for A {
    fn algorithm_name(&self) -> &str {
        self.name()
    }

    fn attempt(
        &self,
        config: &Configuration,
        adversary: &mut dyn Adversary,
        options: &StepOptions,
    ) -> Result<Ending<Outcome>> {
        attempt_run(config, self.clone(), adversary, options)
    }

    fn verify(
        &self,
        config: &Configuration,
        options: &StepOptions,
        max_states: u64,
    ) -> Result<Report> {
        verify::verify_algorithm(config, self.clone(), options, max_states)
    }

    fn playback<'a>(
        &self,
        config: &Configuration,
        options: &StepOptions,
        schedule: &'a Schedule,
    ) -> Result<Playback<'a>> {
        Playback::of_run(config, self.clone(), options, schedule)
    }

    fn page(
        &self,
        config: &Configuration,
        options: &StepOptions,
        schedule: &Schedule,
        page: &PageOptions,
    ) -> Result<String> {
        render::page_of_run(config, self.clone(), options, schedule, page)
    }
}
