//! The replay page: one HTML file that plays a run.
//!
//! A run becomes a [`story`]: a list of steps, each with its sentences and a short [`clip`] of the
//! agents' moves. [`three_phase`] makes it for the paper's algorithm, and [`steps`] for agents that
//! decide step by step. The player in `web/` shows either.

mod clip;
mod document;
mod history;
mod names;
mod shared_steps;
mod steps;
mod story;
mod three_phase;

use document::PageContent;
pub use document::PageOptions;
use names::PageNames;

use super::drawing::check_size;
use super::figure::Figure;
use crate::adversary::Schedule;
use crate::view::refine;
use crate::{
    Algorithm, Configuration, Election, Failure, Options, Playback, Progress, Result, StepOptions,
};

/// The refusal that a page would give for a graph too large to lay out, before any election is run.
pub fn page_fits(configuration: &Configuration) -> Result<()> {
    let network = configuration.network();
    check_size(network.node_count(), network.edge_count())
}

/// A self-contained HTML page that steps through the events of `election`, a run on
/// `configuration`. It works offline. An election does not record where its agents stood, so the
/// page says that places are left out; [`page_of_election`] has them.
///
/// # Errors
///
/// [`ErrorKind::Limit`](crate::ErrorKind::Limit) if the graph is too large to lay out, and
/// [`ErrorKind::Input`](crate::ErrorKind::Input) if the election's agents are not the
/// configuration's.
pub fn page(
    configuration: &Configuration,
    election: &Election,
    options: &PageOptions,
) -> Result<String> {
    page_of_phases(
        configuration,
        Ok(election),
        &Options::default(),
        None,
        options,
    )
}

/// Like [`page`], with agents that move. It plays `schedule` again under `run_options`, and that
/// must be the run that gave `election`. [`Options::progress`] can cancel it.
///
/// # Errors
///
/// Those of [`page`], and [`ErrorKind::Input`](crate::ErrorKind::Input) if the schedule is of
/// another run.
pub fn page_of_election(
    configuration: &Configuration,
    election: &Election,
    run_options: &Options,
    schedule: &Schedule,
    options: &PageOptions,
) -> Result<String> {
    page_of_phases(
        configuration,
        Ok(election),
        run_options,
        Some(schedule),
        options,
    )
}

/// The page of a run of the three phases, however it ended. Without `schedule`, places are left out.
pub(crate) fn page_of_phases(
    configuration: &Configuration,
    record: std::result::Result<&Election, &Failure>,
    run_options: &Options,
    schedule: Option<&Schedule>,
    options: &PageOptions,
) -> Result<String> {
    make_page(configuration, options, &run_options.progress, |names| {
        let play = |schedule| Playback::of_election(configuration, run_options, schedule);
        let playback = schedule.map(play).transpose()?;
        three_phase::content(names, record, playback, options.eligible)
    })
}

/// A self-contained HTML page on which clones of `agent` walk as they did when `schedule` was
/// recorded. It plays that run twice more. If the run ends in a [`Failure`], so does the
/// page. [`StepOptions::progress`] can cancel it.
///
/// ```
/// use anelect::adversary::{Random, Recorder, Schedule};
/// use anelect::{algorithm::Beacon, render};
///
/// let config = anelect::formats::read_json(br#"{"edges": [[0, 1], [1, 2]], "agents": [0, 2]}"#)?;
/// let options = Default::default();
/// let mut schedule = Schedule::new(&config, &Default::default());
/// let mut random = Random::new(1);
/// anelect::run(&config, Beacon::new(), &mut Recorder::new(&mut random, &mut schedule), &options)?;
///
/// let page = render::PageOptions::default();
/// let html = render::page_of_run(&config, Beacon::new(), &options, &schedule, &page)?;
/// assert!(html.contains("Agent 0 is the leader"));
/// # Ok::<(), anelect::Error>(())
/// ```
///
/// # Errors
///
/// [`ErrorKind::Limit`](crate::ErrorKind::Limit) if the graph is too large to lay out or the run
/// passes a limit of `run_options` that the recorded one did not, and the errors of a
/// [`Replay`](crate::adversary::Replay) of `schedule`.
pub fn page_of_run<A: Algorithm>(
    configuration: &Configuration,
    agent: A,
    run_options: &StepOptions,
    schedule: &Schedule,
    options: &PageOptions,
) -> Result<String> {
    make_page(configuration, options, &run_options.progress, |names| {
        let playback = Playback::of_run(configuration, agent.clone(), run_options, schedule)?;
        let overview = steps::RunOverview::of(configuration, agent, run_options, schedule)?;
        steps::content(names, &overview, playback, options.eligible)
    })
}

fn make_page(
    configuration: &Configuration,
    options: &PageOptions,
    progress: &Progress,
    make_content: impl FnOnce(PageNames<'_>) -> Result<PageContent>,
) -> Result<String> {
    page_fits(configuration)?;
    let classes = refine(configuration.graph(), None);
    let figure = Figure::of(configuration.into(), classes.count, |node| {
        classes.class_of[node as usize]
    });
    let names = PageNames {
        configuration,
        figure: &figure,
    };
    document::write(names, &make_content(names)?, options, progress)
}
