//! The replay page: one HTML file that plays a run.
//!
//! One narrator for the three phases and one for agents that decide step by step each make a
//! [`story`]. The player in `web/` shows either.

mod clip;
mod document;
mod ending;
mod names;
mod steps;
mod story;
mod three_phase;

use document::Narration;
use names::Names;

use super::drawing::check_size;
use super::figure::Figure;
use crate::adversary::Schedule;
use crate::view::refine;
use crate::{Algorithm, Configuration, Election, Options, Playback, Result, StepOptions};

/// What a page says about a run beyond its record. Start from [`PageOptions::default`] and set
/// fields.
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct PageOptions {
    /// The page's heading.
    pub title: String,
    /// What to call the adversary, if the page is to name it.
    pub adversary: Option<String>,
    /// Whether the configuration is eligible, if that is known. It only adds a remark to the
    /// result.
    pub eligible: Option<bool>,
}

/// The refusal that a page would give for a graph too large to lay out, before any election is run.
pub fn page_fits(configuration: &Configuration) -> Result<()> {
    check_size(
        configuration.network().node_count(),
        configuration.network().edge_count(),
        false,
    )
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
    make_page(configuration, options, |names| {
        three_phase::narrate(names, election, None, options.eligible)
    })
}

/// Like [`page`], with agents that move. It plays `schedule` again under `run_options`, and that
/// must be the run that gave `election`.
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
    make_page(configuration, options, |names| {
        let playback = Playback::of_election(configuration, run_options, schedule)?;
        three_phase::narrate(names, election, Some(playback), options.eligible)
    })
}

/// A self-contained HTML page on which clones of `agent` walk as they did when `schedule` was
/// recorded. It plays that run twice more. If the run ends in a deadlock or another fault of an
/// agent, so does the page.
///
/// ```
/// use anelect::adversary::{Random, Recorder, Schedule};
/// use anelect::{algorithm::Beacon, render};
///
/// let config = anelect::formats::read_json(br#"{"edges": [[0, 1], [1, 2]], "agents": [0, 2]}"#)?;
/// let (options, mut schedule) = (Default::default(), Schedule::new(&config, &Default::default()));
/// anelect::run(&config, Beacon::new(), &mut Recorder::new(&mut Random::new(1), &mut schedule), &options)?;
///
/// let html = render::page_of_run(&config, Beacon::new(), &options, &schedule, &Default::default())?;
/// assert!(html.contains("Agent 0 is the leader"));
/// # Ok::<(), anelect::Error>(())
/// ```
///
/// # Errors
///
/// [`ErrorKind::Limit`](crate::ErrorKind::Limit) if the graph is too large to lay out or the run
/// passes a limit of `run_options`, and the errors of a [`Replay`](crate::adversary::Replay) of
/// `schedule`.
pub fn page_of_run<A: Algorithm>(
    configuration: &Configuration,
    agent: A,
    run_options: &StepOptions,
    schedule: &Schedule,
    options: &PageOptions,
) -> Result<String> {
    make_page(configuration, options, |names| {
        let playback = Playback::of_run(configuration, agent.clone(), run_options, schedule)?;
        let survey = steps::Survey::of(configuration, agent, run_options, schedule)?;
        steps::narrate(names, &survey, playback, options.eligible)
    })
}

fn make_page(
    configuration: &Configuration,
    options: &PageOptions,
    narrate: impl FnOnce(Names<'_>) -> Result<Narration>,
) -> Result<String> {
    page_fits(configuration)?;
    let classes = refine(configuration.graph(), None);
    let figure = Figure::of(configuration.into(), classes.count, |node| {
        classes.class_of[node as usize]
    });
    let names = Names {
        configuration,
        figure: &figure,
    };
    document::write(names, &narrate(names)?, options)
}
