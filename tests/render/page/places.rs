//! The clips of a page, held against the same run played tick by tick.

use std::collections::BTreeSet;

use anelect::adversary::{Place, Recorder, Scene, Schedule, Status, from_spec};
use anelect::algorithm::Beacon;
use anelect::formats::read_json;
use anelect::{Configuration, Election, Engine, ErrorKind, EventKind, Options, Playback, render};
use serde_json::{Value, json};

use super::{STALL, items, story_in};
use crate::graphs::{case, random};

/// The run after one tick, in the page's codes.
#[derive(Debug)]
pub struct Frame {
    places: Vec<u64>,
    states: Vec<u64>,
    activities: Vec<Value>,
    moves: u64,
}

fn number(value: &Value) -> u64 {
    value
        .as_u64()
        .or_else(|| value.as_str()?.parse().ok())
        .unwrap_or(0)
}

/// An entry of a list whose last entry holds to the end.
fn code(codes: &Value, frame: usize) -> u64 {
    number(items(codes).get(frame).or(items(codes).last()).unwrap())
}

fn frame(scene: Scene<'_>, held: &[usize]) -> Frame {
    let network = scene.configuration().network();
    let place = |agent| match scene.place(agent).unwrap() {
        Place::Node(node) => u64::from(node),
        Place::Edge(inside) => {
            let mut directed = network
                .edges()
                .flat_map(|edge| [[edge.from, edge.to], [edge.to, edge.from]]);
            (network.node_count()
                + directed
                    .position(|ends| ends == [inside.from, inside.to])
                    .unwrap()) as u64
        }
    };
    let state = |agent| match scene.status(agent) {
        Status::Ready => u64::from(held.contains(&agent)),
        Status::Waiting => 2,
        _ => 3,
    };
    let agents = || 0..scene.agent_count();
    Frame {
        places: agents().map(place).collect(),
        states: agents().map(state).collect(),
        activities: agents()
            .map(|agent| json!(scene.activity(agent).map(|it| [it.role, it.task])))
            .collect(),
        moves: agents()
            .map(|agent| scene.position(agent).to_u64().unwrap() / 2)
            .sum(),
    }
}

/// Every tick, until the run is over or past `max_moves`.
pub fn every_tick(mut playback: Playback<'_>, max_moves: u64) -> Vec<Frame> {
    let mut frames = vec![frame(playback.scene(), &[])];
    while !playback.is_over() && frames[frames.len() - 1].moves <= max_moves {
        let mut held: Vec<usize> = playback.scene().movable().collect();
        let piece = playback.advance(Some(1)).unwrap();
        held.retain(|&agent| piece.agents().all(|mover| mover != agent));
        frames.push(frame(playback.scene(), &held));
    }
    frames
}

/// Finds each clip, up to `max_moves`, among the real `frames`, and returns the tick at which each
/// ends. Of each it compares at most the last `max_ticks`.
pub fn assert_clips_are_real(
    story: &Value,
    frames: &[Frame],
    max_moves: u64,
    max_ticks: usize,
) -> Vec<usize> {
    let (mut ends, mut shown) = (Vec::new(), 0);
    for step in items(&story["steps"]) {
        let clip = &step["clip"];
        let (ticks, moves) = (
            number(&clip["ticks"]) as usize,
            clip["moves"].as_str().unwrap(),
        );
        let Some(moves) = moves
            .parse::<u64>()
            .ok()
            .filter(|&moves| moves <= max_moves)
        else {
            break;
        };
        let shows = |index: usize, real: &Frame| {
            items(&clip["tracks"]).iter().all(|track| {
                let (agent, state) = (number(&track[0]) as usize, code(&track[2], index));
                // Nobody is held before the first tick.
                let is_state = state % 4 == real.states[agent]
                    || index == 0 && state % 4 + real.states[agent] == 1;
                let is_activity = story["activities"][state as usize / 4] == real.activities[agent];
                code(&track[1], index) == real.places[agent] && is_state && is_activity
            })
        };
        let fits = |&end: &usize| {
            let start = frames[end - ticks].moves;
            frames[end].moves == moves
                && (0..=ticks.min(max_ticks)).all(|back| shows(ticks - back, &frames[end - back]))
                && (ticks > max_ticks || start.saturating_sub(shown) == number(&clip["skipped"]))
        };
        let end = (ends.last().copied().unwrap_or(0).max(ticks)..frames.len()).find(fits);
        ends.push(end.unwrap_or_else(|| panic!("the run has no such ticks: {step}")));
        shown = moves;
    }
    ends
}

fn beacon_run(config: &Configuration, spec: &str) -> (Value, Vec<Frame>) {
    let (options, mut schedule) = (
        Default::default(),
        Schedule::new(config, &Default::default()),
    );
    let mut adversary = from_spec(spec, config, 1).unwrap();
    let mut recorder = Recorder::new(adversary.as_mut(), &mut schedule);
    let outcome = anelect::run(config, Beacon::new(), &mut recorder, &options).unwrap();
    let page = render::page_of_run(
        config,
        Beacon::new(),
        &options,
        &schedule,
        &Default::default(),
    )
    .unwrap();
    let story = story_in(&page);
    assert_eq!(story["leader"], json!(outcome.leader));
    (
        story,
        every_tick(
            Playback::of_run(config, Beacon::new(), &options, &schedule).unwrap(),
            u64::MAX,
        ),
    )
}

fn record(config: &Configuration, spec: &str) -> (Election, Schedule) {
    let (options, mut adversary) = (Options::default(), from_spec(spec, config, 1).unwrap());
    let mut schedule = Schedule::new(config, &options);
    let election = anelect::elect(
        config,
        &mut Recorder::new(adversary.as_mut(), &mut schedule),
        &options,
    );
    (election.unwrap(), schedule)
}

fn story_with_places(config: &Configuration, election: &Election, schedule: &Schedule) -> Value {
    let page = render::page_of_election(
        config,
        election,
        &Options::default(),
        schedule,
        &Default::default(),
    );
    story_in(&page.unwrap())
}

#[test]
fn every_clip_of_a_beacon_run_is_real_and_the_skips_add_up() {
    for name in ["square-three-agents", "sun-stalled-relay", "random30"] {
        for spec in [
            "synchronous",
            "random",
            "jitter",
            "round-robin",
            "speeds:1,3,2",
        ] {
            let (story, frames) = beacon_run(&case(name), spec);
            let ends = assert_clips_are_real(&story, &frames, u64::MAX, usize::MAX);
            assert_eq!(
                ends.len(),
                items(&story["steps"]).len(),
                "{name} under {spec}"
            );
            assert_eq!(
                ends.last(),
                Some(&(frames.len() - 1)),
                "{name} under {spec}"
            );
        }
    }
}

#[test]
fn agents_that_are_said_to_meet_are_together_or_have_swapped_places() {
    for spec in ["synchronous", STALL, "random", "jitter"] {
        let (story, frames) = beacon_run(&case("sun-stalled-relay"), spec);
        let ends = assert_clips_are_real(&story, &frames, u64::MAX, usize::MAX);
        let site = |tick: usize, agent: &Value| match frames[tick].places[number(agent) as usize] {
            node @ ..6 => node,
            edge => edge & !1,
        };
        let meetings: Vec<_> = items(&story["steps"])
            .iter()
            .zip(ends)
            .filter(|(step, _)| step["meeting"] == "encounter")
            .collect();
        assert!(meetings.len() >= 4);
        for (step, end) in meetings {
            let [one, other] =
                [0, 1].map(|side| [end - 1, end].map(|tick| site(tick, &step["agents"][side])));
            assert!(one[1] == other[1] || one == [other[1], other[0]], "{step}");
        }
    }
}

#[test]
fn the_scouts_traces_grow_by_the_edges_that_it_walks() {
    let config = case("random30");
    let (story, frames) = beacon_run(&config, "random");
    let nodes = config.network().node_count() as u64;
    let traces = items(&story["traces"]);
    assert!(
        traces
            .iter()
            .map(|trace| &trace["task"])
            .eq(["map", "sweep", "announce"])
    );
    for trace in traces {
        let (scout, mut seen) = (number(&trace["agent"]) as usize, BTreeSet::new());
        let since = frames
            .iter()
            .skip_while(|frame| frame.activities[scout] != json!(["scout", trace["task"]]));
        let walked = since.filter_map(|frame| Some(frame.places[scout].checked_sub(nodes)? / 2));
        assert_eq!(
            json!(walked.filter(|&edge| seen.insert(edge)).collect::<Vec<_>>()),
            trace["edges"]
        );
    }
    let clips = items(&story["steps"])
        .iter()
        .map(|step| &step["clip"]["trace"]);
    let sizes: BTreeSet<u64> = clips
        .filter(|trace| trace[0] == 0)
        .map(|trace| code(&trace[1], usize::MAX))
        .collect();
    assert!(
        sizes.len() >= 4,
        "the map grows over several steps: {sizes:?}"
    );
    assert_eq!(sizes.last(), Some(&(config.network().edge_count() as u64)));
}

#[test]
fn clips_of_the_three_phases_show_what_the_walk_engine_walks() {
    const MAX_MOVES: u64 = 20_000;
    // Among agents of different speeds the page spreads half-edges evenly, so only a clip's end is
    // exact.
    for (name, spec, max_ticks) in [
        ("square-three-agents", "synchronous", usize::MAX),
        ("square-three-agents", "solo", usize::MAX),
        ("square-three-agents", "speeds:1,3,2", 0),
        ("square-three-agents", "jitter", 0),
        ("sun-stalled-relay", STALL, usize::MAX),
        ("sun-stalled-relay", "round-robin", usize::MAX),
    ] {
        let (config, mut walk) = (case(name), Options::default());
        let (election, schedule) = record(&config, spec);
        walk.engine = Engine::Walk;
        let frames = every_tick(
            Playback::of_election(&config, &walk, &schedule).unwrap(),
            MAX_MOVES,
        );
        let story = story_with_places(&config, &election, &schedule);
        assert!(
            assert_clips_are_real(&story, &frames, MAX_MOVES, max_ticks).len() >= 4,
            "{name} under {spec}"
        );
    }
}

#[test]
fn every_confirmation_has_a_tunnel_in_which_its_agents_come_together() {
    for name in [
        "square-three-agents",
        "sun-stalled-relay",
        "cube-three-agents",
        "random30",
    ] {
        for spec in ["synchronous", "random", "jitter", "solo"] {
            let config = case(name);
            let (election, schedule) = record(&config, spec);
            let story = story_with_places(&config, &election, &schedule);
            super::assert_true_to(&story, &election, &config);
            assert_eq!(story["notice"], Value::Null);
            let edges: Vec<_> = config.network().edges().collect();
            let clips = items(&story["steps"]).iter().map(|step| &step["clip"]);
            let clips: Vec<&Value> = clips.filter(|clip| clip["tunnel"].is_object()).collect();
            assert_eq!(clips.len() as u64, election.confirmations());
            for clip in clips {
                // The tunnel half-edge by half-edge, with each edge forwards.
                let mut sites = Vec::new();
                for crossing in items(&clip["tunnel"]["crossings"]) {
                    let edge = edges[number(&crossing["edge"]) as usize];
                    let [from, to] = if crossing["forwards"] == true {
                        [edge.from, edge.to]
                    } else {
                        [edge.to, edge.from]
                    };
                    assert!(
                        sites.pop().is_none_or(|last| last == u64::from(from)),
                        "{clip}"
                    );
                    let inside =
                        config.network().node_count() as u64 + 2 * number(&crossing["edge"]);
                    sites.extend([from.into(), inside, to.into()]);
                }
                let offsets = &clip["tunnel"]["offsets"];
                for (track, offsets) in items(&clip["tracks"]).iter().zip(items(offsets)) {
                    for (frame, offset) in items(offsets).iter().map(number).enumerate() {
                        let beyond = code(&track[1], frame).checked_sub(sites[offset as usize]);
                        assert!(beyond.is_some_and(|beyond| beyond <= offset % 2), "{clip}");
                    }
                }
                let [near, far] = [0, 1].map(|side| code(&offsets[side], usize::MAX));
                assert!(near == far || near == far + 1, "{clip}");
            }
        }
    }
}

#[test]
fn a_page_without_the_schedule_says_that_places_are_left_out() {
    let config = case("square-three-agents");
    let story = super::story(&config, &record(&config, "solo").0);
    assert!(
        story["notice"]
            .as_str()
            .unwrap()
            .starts_with("Places are left out")
    );
    assert!(
        items(&story["steps"])
            .iter()
            .all(|step| step["clip"].is_null())
    );
}

#[test]
fn a_crowd_shows_the_agents_of_each_step_and_says_so() {
    let crowd = json!({"edges": random(40, 30, 3), "agents": (0..40).collect::<Vec<_>>()});
    let crowd = read_json(crowd.to_string().as_bytes()).unwrap();
    let (election, schedule) = record(&crowd, "synchronous");
    let story = story_with_places(&crowd, &election, &schedule);
    assert!(
        story["notice"]
            .as_str()
            .unwrap()
            .contains("only the agents that it is about")
    );
    let meetings: Vec<&Value> = items(&story["steps"])
        .iter()
        .filter(|step| step["meeting"] == "confirmation")
        .collect();
    assert!(!meetings.is_empty());
    for step in meetings {
        assert!(
            items(&step["clip"]["tracks"])
                .iter()
                .map(|track| &track[0])
                .eq(items(&step["agents"]))
        );
        assert!(step["clip"]["tunnel"].is_object());
    }
}

#[test]
fn a_schedule_of_another_run_is_refused() {
    let config = case("square-three-agents");
    let ((election, _), (other, schedule)) =
        (record(&config, "synchronous"), record(&config, "solo"));
    assert!(
        other
            .events
            .iter()
            .any(|event| matches!(event.kind, EventKind::Late { .. }))
    );
    let options = Default::default();
    let error =
        render::page_of_election(&config, &election, &Options::default(), &schedule, &options)
            .unwrap_err();
    assert_eq!(
        (
            error.kind(),
            error.to_string().contains("not of the same run")
        ),
        (ErrorKind::Input, true)
    );
    let error = render::page_of_run(
        &config,
        Beacon::new(),
        &Default::default(),
        &schedule,
        &options,
    )
    .unwrap_err();
    assert!(error.to_string().contains("algorithm"), "{error}");
}
