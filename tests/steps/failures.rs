//! A run that fails or passes a limit on moves can be reported, replayed, traced and drawn.

use std::collections::BTreeSet;

use anelect::adversary::{Move, Recorder, Replay, Schedule, from_spec};
use anelect::algorithm::{Action, Algorithm, AlgorithmName, Company, Sight, Way};
use anelect::report::ElectionReport;
use anelect::trace::{Entry, Happening, Trace};
use anelect::{Configuration, Count, Engine, ErrorKind, Request, RunRecord, Step, Trail};
use rayon::prelude::*;
use serde_json::{Value, json};

use crate::common::{Ran, run, run_with_input};
use crate::{adversaries, case, json};

/// Twins, whose forced runs disagree or end in a deadlock.
const TWINS: &str = r#"{"edges": [[0,0,1,0], [1,1,2,1], [2,0,3,0]], "agents": [0, 1, 2, 3]}"#;

/// Walks for some steps, counting its meetings, and then goes wrong in a way that the seed picks.
#[derive(Debug, Clone, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct Faulty {
    steps: u64,
    meetings: u64,
    way: Way,
}

impl Algorithm for Faulty {
    fn arrive(&mut self, step: Step) {
        self.steps += 1;
        self.way.push(step);
    }

    fn meet(&self, _: Company<'_, Self>) -> Option<Self> {
        Some(Self {
            meetings: self.meetings + 1,
            ..self.clone()
        })
    }

    fn decide(&mut self, sight: &Sight<'_, Self>) -> Action {
        if self.steps < sight.seed() / 6 * 3 {
            return Action::Go(
                ((self.steps / 2 + self.meetings) % u64::from(sight.degree())) as u32,
            );
        }
        match sight.seed() % 6 {
            0 => Action::Wait,
            1 => Action::Go(sight.degree()),
            2 => Action::Fail("on purpose".into()),
            3 => Action::Elect(self.way.trail()),
            4 => Action::Elect(Trail::from_iter([Step::new(9, 9)])),
            _ => Action::Go(0),
        }
    }

    fn describe(&self) -> Option<String> {
        Some(format!("{} steps,\n{} meetings", self.steps, self.meetings))
    }
}

/// The run, and its schedule after a trip through its file.
fn attempt(request: &Request, adversary: &str) -> (RunRecord, Schedule) {
    let mut adversary = from_spec(adversary, &request.config, request.seed).unwrap();
    let mut schedule = Schedule::new(&request.config, &request.options);
    let record = request.attempt(&mut Recorder::new(adversary.as_mut(), &mut schedule));
    let mut bytes = Vec::new();
    schedule.write(&mut bytes).unwrap();
    (record.unwrap(), Schedule::read(&bytes).unwrap())
}

fn trace(request: &Request, record: &RunRecord, schedule: &Schedule, max_moves: u64) -> Vec<Entry> {
    let entries = request.trace(record, Some(schedule), max_moves).unwrap();
    entries.map(Result::unwrap).collect()
}

fn steps_of_page(page: &str) -> Vec<Value> {
    let data = page.split_once(r#"type="application/json">"#).unwrap().1;
    let story: Value = serde_json::from_str(data.split_once("</script>").unwrap().0).unwrap();
    story["steps"].as_array().unwrap().clone()
}

fn count(entries: &[Entry], is_wanted: fn(&Happening) -> bool) -> usize {
    entries
        .iter()
        .filter(|entry| is_wanted(&entry.happening))
        .count()
}

/// Holds every form of a run to its record. Returns the kind of its failure, if it fails.
fn check_forms(request: &Request, adversary: &str) -> Option<ErrorKind> {
    let (record, schedule) = attempt(request, adversary);
    let error = record.failure()?.error();
    let cause = error.to_string().lines().next().unwrap().to_owned();
    let context = format!(
        "{cause}, under {adversary}, {request:?}, {:?}",
        request.config
    );
    let moves: Count = record.moves().into_iter().sum();

    assert_eq!(
        request.attempt(&mut Replay::new(schedule.clone())).as_ref(),
        Ok(&record),
        "{context}"
    );
    // The schedule itself ends where the limit struck.
    let mut unlimited = request.clone();
    (unlimited.options.max_moves, unlimited.options.max_turns) = (1 << 40, 1 << 40);
    let replayed = unlimited
        .attempt(&mut Replay::new(schedule.clone()))
        .unwrap();
    assert_eq!(
        (replayed.moves(), replayed.events()),
        (record.moves(), record.events()),
        "{context}"
    );

    let report = serde_json::to_value(ElectionReport::of_run(request, &record)).unwrap();
    assert_eq!(report["failure"]["cause"], cause, "{context}");

    let entries = trace(request, &record, &schedule, 5_000);
    let Happening::Failure(traced) = &entries.last().unwrap().happening else {
        panic!("{context}")
    };
    assert_eq!(traced.to_string(), cause, "{context}");
    let skipped = match &entries[0].happening {
        Happening::Skip { moves, .. } => moves.to_u64().unwrap(),
        _ => 0,
    };
    let arrivals = count(&entries, |it| matches!(it, Happening::Arrive { .. })) as u64;
    assert_eq!(Count::from(skipped + arrivals), moves, "{context}");

    let steps = steps_of_page(&request.page(Some(&record), Some(&schedule), "").unwrap());
    let last = steps.last().unwrap();
    assert_eq!(
        last["sentences"][0],
        format!("It ends here, as {cause}."),
        "{context}"
    );
    assert_eq!(last["clip"]["moves"], moves.abbreviated(), "{context}");
    assert!(steps.iter().all(|step| step["headline"] != ""), "{context}");

    let animation = request.animation(&record, Some(&schedule)).unwrap();
    assert!(animation.contains("No leader: the run"), "{context}");
    Some(error.kind())
}

/// How many runs of `request` under all adversaries end in a violation, and how many at a limit.
fn check_seeds(request: &Request, seeds: u64) -> [usize; 2] {
    let kinds = (0..seeds).into_par_iter().flat_map_iter(|seed| {
        let mut request = request.clone();
        request.seed = seed;
        request.options.max_moves = 20 + seed * seed;
        let adversaries = adversaries(&request.config).into_iter();
        adversaries.filter_map(move |adversary| check_forms(&request, &adversary))
    });
    let kinds: Vec<ErrorKind> = kinds.collect();
    [ErrorKind::Violation, ErrorKind::Limit]
        .map(|kind| kinds.iter().filter(|&&it| it == kind).count())
}

fn faulty_on(config: Configuration) -> Request {
    let mut request = Request::new(config);
    request.set_agent(Faulty::default());
    request
}

#[test]
fn every_fault_of_an_agent_is_shown_up_to_its_tick() {
    for name in ["path3", "square-three-agents"] {
        let [violations, limits] = check_seeds(&faulty_on(case(name)), 36);
        assert!(violations > 150 && limits > 30, "{violations}, {limits}");
    }
}

#[test]
fn so_are_the_deadlocks_and_limits_of_the_beacon_algorithm() {
    let mut request = Request::new(json(TWINS));
    request.set_algorithm(AlgorithmName::Beacon);
    let [violations, limits] = check_seeds(&request, 80);
    assert!(violations > 10 && limits > 100, "{violations}, {limits}");
}

#[test]
fn so_are_the_lemmas_and_limits_of_the_three_phases() {
    let mut request = Request::new(case("sun-stalled-relay"));
    (request.options.wait, request.options.lemmas) = (false, true);
    assert_eq!(
        check_forms(&request, "stall:0,1,2"),
        Some(ErrorKind::Violation)
    );

    let mut request = Request::new(case("path3"));
    request.options.max_turns = 1;
    let mut limits = 0;
    for seed in 0..20 {
        request.seed = seed;
        limits += usize::from(check_forms(&request, "jitter") == Some(ErrorKind::Limit));
    }
    assert!(limits >= 10, "{limits}");
}

#[test]
fn the_walk_engine_is_shown_up_to_the_phase_that_it_refuses() {
    let mut request = Request::new(case("square-three-agents"));
    request.options.engine = Engine::Walk;
    for (max_moves, has_moved) in [(1_000, false), (100_000, true)] {
        request.options.max_moves = max_moves;
        let (record, schedule) = attempt(&request, "random");
        assert_eq!(schedule.move_count() > 0, has_moved);
        let page = request.page(Some(&record), Some(&schedule), "").unwrap();
        let last = steps_of_page(&page).pop().unwrap();
        assert_eq!(last["headline"], "No leader: the run is stopped at a limit");
        let last = trace(&request, &record, &schedule, 100).pop().unwrap();
        assert_eq!(last.to_json(&request.config)["kind"], "limit");
    }
}

#[test]
fn a_page_has_a_step_for_every_meeting_and_the_trace_every_memory() {
    let mut request = faulty_on(case("square-three-agents"));
    let mut all_meetings = 0;
    for seed in [30, 36, 42, 48] {
        request.seed = seed;
        for adversary in adversaries(&request.config) {
            let (record, schedule) = attempt(&request, &adversary);
            let entries = trace(&request, &record, &schedule, 5_000);
            let meetings = entries
                .iter()
                .filter(|it| matches!(it.happening, Happening::Meet { .. }));
            let chapters: BTreeSet<String> =
                meetings.map(|it| format!("Tick {}", it.tick)).collect();
            let steps = steps_of_page(&request.page(None, Some(&schedule), "").unwrap());
            let shown = steps.iter().filter(|step| step["meeting"] == "encounter");
            let shown = shown.map(|step| step["chapter"].as_str().unwrap().to_owned());
            assert_eq!(
                shown.collect::<BTreeSet<_>>(),
                chapters,
                "{adversary}, seed {seed}"
            );
            all_meetings += chapters.len();

            let mut memories = entries.iter().map(|entry| entry.to_json(&request.config));
            let last = memories
                .rfind(|it| it["event"] == "memory" && it["agent"] == 0)
                .unwrap();
            let last = last["memory"].as_str().unwrap();
            assert!(
                last.starts_with(&format!("{} steps,\\n", record.moves()[0])),
                "{last}"
            );
            let last_step = steps.last().unwrap();
            assert_eq!(last_step["sentences"][1], format!("Agent 0 holds {last}"));
            assert_eq!(last_step["clip"]["memories"][0][0], 0);
        }
    }
    assert!(all_meetings > 300, "{all_meetings}");
}

#[test]
fn the_trace_of_a_playback_still_ends_in_the_error() {
    let request = faulty_on(case("path3"));
    let (record, schedule) = attempt(&request, "synchronous");
    let last = Trace::new(request.playback(Some(&schedule)).unwrap())
        .unwrap()
        .last();
    assert_eq!(last, Some(Err(record.failure().unwrap().error().clone())));
}

#[test]
fn a_recorded_fault_is_not_put_on_agents_that_do_not_have_it() {
    #[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
    struct Mended;

    impl Algorithm for Mended {
        fn decide(&mut self, _: &Sight<'_, Self>) -> Action {
            Action::Go(0)
        }
    }

    let mut request = faulty_on(case("path3"));
    let (_, schedule) = attempt(&request, "synchronous");
    request.set_agent(Mended);
    let last = steps_of_page(&request.page(None, Some(&schedule), "").unwrap())
        .pop()
        .unwrap();
    assert!(
        last["sentences"][0]
            .to_string()
            .contains("as the schedule ends early"),
        "{last}"
    );
}

/// Runs `elect` with all its outputs. Returns the lines of JSON too, and the three files.
fn with_all_outputs(config: &str, flags: &str) -> (Ran, Vec<Value>, [String; 3]) {
    let folder = tempfile::tempdir().unwrap();
    let paths = ["run.html", "run.svg", "run.json"].map(|name| folder.path().join(name));
    let mut args = vec!["elect", "-", "--json", "--trace"];
    args.extend(flags.split(' '));
    for (flag, path) in ["--html", "--animation", "--record"]
        .into_iter()
        .zip(&paths)
    {
        args.extend([flag, path.to_str().unwrap()]);
    }
    let ran = run_with_input(&args, config);
    let lines = ran
        .stdout
        .lines()
        .map(|line| serde_json::from_str(line).unwrap())
        .collect();
    (
        ran,
        lines,
        paths.map(|path| std::fs::read_to_string(path).unwrap_or_default()),
    )
}

#[test]
fn the_command_writes_every_output_and_keeps_its_exit_code() {
    let ring = run(&[
        "generate", "ring", "5", "--ports", "oriented", "--count", "5",
    ])
    .stdout;
    for (config, flags, code, kind, word) in [
        (
            TWINS,
            "--adversary random --seed 0",
            1,
            "violation",
            "deadlock",
        ),
        (TWINS, "--max-moves 30", 3, "limit", "--max-moves"),
        // Past the limits of both the trace and the animation.
        (
            &ring,
            "--max-moves 200000 --max-trace 10",
            3,
            "limit",
            "--max-moves",
        ),
    ] {
        let (ran, lines, files) =
            with_all_outputs(config, &format!("--algorithm beacon --force {flags}"));
        ran.fails(code, &[word, "To repeat this run"]);
        assert_eq!(ran.stderr.matches("error:").count(), 1, "{ran:?}");
        let [.., failure, report] = &lines[..] else {
            panic!("{ran:?}")
        };
        assert_eq!(
            (&failure["event"], &failure["kind"]),
            (&json!("failure"), &json!(kind))
        );
        assert_eq!(
            report["failure"],
            json!({"kind": kind, "cause": failure["cause"]})
        );
        assert_eq!(
            (&report["elected"], &report["reason"]),
            (&json!(false), &failure["cause"])
        );
        assert!(files.iter().all(|file| file.contains(word)), "{flags}");
    }
}

#[test]
fn an_output_that_cannot_be_made_hides_neither_the_others_nor_the_exit_code() {
    let ring = run(&[
        "generate", "ring", "8", "--ports", "oriented", "--count", "8",
    ])
    .stdout;
    let (ran, lines, [page, animation, _]) =
        with_all_outputs(&ring, "--algorithm beacon --force --max-moves 50");
    ran.fails(
        3,
        &[
            "--animation: the run has more than 7 agents",
            "limit of 50 edges",
        ],
    );
    assert!(page.contains("limit of 50 edges") && animation.is_empty() && lines.len() > 100);
}

#[test]
fn the_end_of_a_long_disagreement_is_shown() {
    let sun = run(&["example", "sun-stalled-relay"]).stdout;
    let (ran, lines, [_, animation, _]) =
        with_all_outputs(&sun, "--no-wait --adversary stall:0,1,2 --max-trace 10");
    ran.fails(1, &["To repeat this run"]);
    assert_eq!(lines[0]["event"], "skip");
    let [.., failure, report] = &lines[..] else {
        panic!("{ran:?}")
    };
    assert_eq!(
        report["failure"],
        json!({"kind": "disagreement", "cause": failure["cause"]})
    );
    assert!(animation.contains("shown from tick") && animation.contains("The agents disagree"));
}

#[test]
fn a_disagreement_too_long_to_trace_keeps_its_report_and_its_page() {
    let ring = run(&[
        "generate", "ring", "20", "--ports", "oriented", "--agents", "0,10",
    ])
    .stdout;
    let (ran, lines, [page, ..]) = with_all_outputs(&ring, "--force");
    ran.fails(1, &["--trace: ", "--animation: ", "To repeat this run"]);
    assert!(lines.len() == 1 && page.contains("the agents disagree"));
}

#[test]
fn a_replay_ends_as_its_run_did_after_a_lemma_or_a_move_too_many() {
    let mut request = Request::new(case("sun-stalled-relay"));
    let mut replaying = request.clone();
    (request.options.wait, request.options.lemmas) = (false, true);
    let (record, schedule) = attempt(&request, "stall:0,1,2");
    assert_eq!(
        replaying.adopt_settings(&schedule),
        ["--no-wait", "--lemmas"]
    );
    assert_eq!(replaying.attempt(&mut Replay::new(schedule)), Ok(record));

    let mut request = Request::new(case("path3"));
    request.set_algorithm(AlgorithmName::Beacon);
    let (_, mut too_long) = attempt(&request, "synchronous");
    too_long.push(&Move::solo(0));
    let mut schedule = Schedule::new(&request.config, &request.options);
    let record = request
        .attempt(&mut Recorder::new(
            &mut Replay::new(too_long),
            &mut schedule,
        ))
        .unwrap();
    let last = steps_of_page(&request.page(Some(&record), Some(&schedule), "").unwrap())
        .pop()
        .unwrap();
    assert_eq!(last["headline"], "No leader: the adversary fails");
    assert_eq!(request.attempt(&mut Replay::new(schedule)), Ok(record));
}

/// Elects the agent in the middle of a path of three, or itself if it does not have to walk.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct Middle {
    claims: bool,
}

impl Algorithm for Middle {
    fn decide(&mut self, sight: &Sight<'_, Self>) -> Action {
        Action::Elect(
            (sight.degree() == 1)
                .then_some(Step::new(0, 0))
                .into_iter()
                .collect(),
        )
    }

    fn is_certain(&self) -> bool {
        self.claims
    }
}

#[test]
fn a_leader_is_certain_only_if_the_agents_claim_it_and_it_can_be_true() {
    let mut request = Request::new(json(r#"{"edges": [[0, 1], [1, 2]], "agents": [0, 1]}"#));
    for (claims, eligible, is_certain) in [
        (false, true, false),
        (true, true, true),
        (true, false, false),
    ] {
        request.set_agent(Middle { claims });
        request.eligible = Some(eligible);
        let (record, _) = attempt(&request, "synchronous");
        let report = ElectionReport::of_run(&request, &record);
        assert_eq!(record.leader(), Some(1));
        assert_eq!(report.to_string().contains("certain"), is_certain);
        assert_eq!(serde_json::to_value(report).unwrap()["certain"], is_certain);
    }
}
