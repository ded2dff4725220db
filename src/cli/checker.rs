//! Deciding eligibility, for every command that needs the verdict.

use anelect::Configuration;
use anelect::eligibility::{self, Eligibility, Options};

use super::{LIMITS, terminal};

#[derive(Debug, clap::Args)]
pub(super) struct Checker {
    /// The most work for any one search for a palindrome; a step may take a byte of memory
    #[arg(long, value_name = "N", help_heading = LIMITS)]
    #[arg(default_value_t = Options::default().max_search_steps)]
    max_search_steps: u64,
}

impl Checker {
    pub(super) fn check(&self, configuration: &Configuration) -> anelect::Result<Eligibility> {
        terminal::with_progress("checking", |progress| {
            let mut options = Options::default();
            options.max_search_steps = self.max_search_steps;
            options.progress = progress;
            eligibility::check_with(configuration, &options)
        })
    }
}
