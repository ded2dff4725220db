//! A page is cancelled whole: while its run is played, and while its graph is laid out.

use anelect::adversary::{Recorder, Schedule, Synchronous};
use anelect::algorithm::{Action, Algorithm, Beacon, Sight};
use anelect::render::{self, PageOptions};
use anelect::{Configuration, ErrorKind, Options, Progress, Result, StepOptions, Trail};

use crate::common::cancelling::{assert_cancelled_at_every_check, cancel_at, count_checks};
use crate::graphs::case;

/// Makes the page of a run of `agent`, whether that ends well or not.
fn page_maker(config: Configuration, agent: impl Algorithm) -> impl Fn(Progress) -> Result<String> {
    let mut schedule = Schedule::new(&config, &Options::default());
    let mut adversary = Synchronous::new();
    let mut recorder = Recorder::new(&mut adversary, &mut schedule);
    let _ = anelect::run(&config, agent.clone(), &mut recorder, &Default::default());
    move |progress| {
        let mut options = StepOptions::default();
        options.progress = progress;
        let page = PageOptions::default();
        render::page_of_run(&config, agent.clone(), &options, &schedule, &page)
    }
}

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Brief {
    ElectsItself,
    FailsAfterAnEdge,
}

impl Algorithm for Brief {
    fn decide(&mut self, sight: &Sight<'_, Self>) -> Action {
        match self {
            Self::ElectsItself => Action::Elect(Trail::default()),
            Self::FailsAfterAnEdge if sight.entry().is_none() => Action::Go(0),
            Self::FailsAfterAnEdge => Action::Fail("</script> is lost".into()),
        }
    }
}

#[test]
fn the_page_of_a_run_is_cancelled_at_every_check() {
    let make = page_maker(case("path3"), Beacon::new());
    let (page, _) = assert_cancelled_at_every_check(&make);
    assert_eq!(page, make(Progress::default()).unwrap());
}

#[test]
fn a_cancellation_is_not_taken_for_the_failure_of_an_agent() {
    let make = page_maker(case("path3"), Brief::FailsAfterAnEdge);
    let (page, _) = assert_cancelled_at_every_check(make);
    assert!(page.contains("It ends here, as agent 0 fails: \\u003c/script> is lost."));
}

#[test]
fn the_page_of_an_election_is_cancelled_at_every_check() {
    let config = case("path3");
    let mut schedule = Schedule::new(&config, &Options::default());
    let mut adversary = Synchronous::new();
    let mut recorder = Recorder::new(&mut adversary, &mut schedule);
    let election = anelect::elect(&config, &mut recorder, &Options::default()).unwrap();
    let (_, checks) = assert_cancelled_at_every_check(|progress| {
        let mut options = Options::default();
        options.progress = progress;
        render::page_of_election(&config, &election, &options, &schedule, &Default::default())
    });
    assert!(checks > schedule.move_count());
}

#[test]
fn the_layout_is_cancelled_too() {
    // The run is over at once, so nearly all checks are the layout's.
    let make = page_maker(case("random30"), Brief::ElectsItself);
    let (_, checks) = count_checks(&make);
    assert!(checks > 1000, "{checks}");
    for tenths in 1..=10 {
        let error = make(cancel_at(checks * tenths / 10)).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Cancelled);
    }
}
