//! The page that `anelect elect --html` writes.

use std::path::Path;

use anelect::adversary::Schedule;
use anelect::algorithm::Beacon;
use anelect::render::{self, PageOptions};
use anelect::{Election, Options, Progress, StepOptions};

use super::elect::recorded;
use super::election_report::Request;
use super::{output, terminal};

/// A page of a finished run.
pub(super) struct Page<'a> {
    pub(super) path: &'a Path,
    /// The configuration's file, which gives the title.
    pub(super) input: &'a Path,
    pub(super) request: &'a Request<'a>,
    /// `None` if it grew past its limit.
    pub(super) schedule: Option<&'a Schedule>,
}

impl Page<'_> {
    pub(super) fn save_three_phases(
        &self,
        election: &Election,
        options: &Options,
    ) -> anyhow::Result<()> {
        let config = self.request.config;
        self.save(|page, progress| {
            let Some(schedule) = self.schedule else {
                return render::page(config, election, page);
            };
            let mut options = options.clone();
            (options.lemmas, options.progress) = (false, progress);
            render::page_of_election(config, election, &options, schedule, page)
        })
    }

    pub(super) fn save_beacon(&self, options: &Options) -> anyhow::Result<()> {
        self.save(|page, progress| {
            let schedule = recorded(self.schedule)?;
            let mut options = StepOptions::from(options);
            options.progress = progress;
            render::page_of_run(self.request.config, Beacon::new(), &options, schedule, page)
        })
    }

    fn save(
        &self,
        make: impl FnOnce(&PageOptions, Progress) -> anelect::Result<String>,
    ) -> anyhow::Result<()> {
        let stem = self.input.file_stem().filter(|stem| *stem != "-");
        let mut page = PageOptions::default();
        page.title = stem.map_or("election".into(), |stem| {
            stem.to_string_lossy().into_owned()
        });
        (page.adversary, page.eligible) = (
            Some(self.request.adversary_in_words()),
            self.request.eligible,
        );
        let html = terminal::with_progress("making the page", |progress| make(&page, progress));
        output::save(
            Some(self.path),
            html.map_err(|error| error.at("--html"))?.as_bytes(),
        )
    }
}
