//! The story that the page tells agrees with the election's own record. tests/browser runs its
//! script.

mod cancelling;
mod own_algorithms;
mod places;

use anelect::formats::read_json;
use anelect::render::PageOptions;
use anelect::{Configuration, Election, ErrorKind, EventKind, Options, adversary, elect, render};
use serde_json::{Value, json};

use crate::graphs::{case, random};
use crate::names::awkward;

const STALL: &str = "stall:0,1,2";

fn run(configuration: &Configuration, spec: &str, wait: bool) -> Election {
    let mut options = Options::default();
    options.wait = wait;
    elect(
        configuration,
        adversary::from_spec(spec, configuration, 1)
            .unwrap()
            .as_mut(),
        &options,
    )
    .unwrap()
}

fn story(configuration: &Configuration, election: &Election) -> Value {
    story_in(&render::page(configuration, election, &PageOptions::default()).unwrap())
}

fn story_in(page: &str) -> Value {
    let data = page.split_once(r#"type="application/json">"#).unwrap().1;
    serde_json::from_str(data.split_once("</script>").unwrap().0).unwrap()
}

fn items(value: &Value) -> &[Value] {
    value.as_array().unwrap()
}

/// Checks what must hold for any run, summarised or not.
fn assert_true_to(story: &Value, election: &Election, configuration: &Configuration) {
    let edges: Vec<_> = configuration.network().edges().collect();
    let last = items(&story["steps"]).last().unwrap();
    for ((lane, walk), agent) in items(&story["lanes"])
        .iter()
        .zip(items(&last["walks"]))
        .zip(&election.agents)
    {
        assert_eq!(lane["phases"][1]["label"], agent.label);
        assert_eq!(lane["late"].is_u64(), agent.late);
        assert!(
            items(&lane["waits"])
                .iter()
                .all(|wait| wait["from"].as_u64() < wait["to"].as_u64())
        );
        let end = items(&walk["crossings"])
            .iter()
            .fold(agent.home, |node, crossing| {
                let edge = edges[crossing["edge"].as_u64().unwrap() as usize];
                let (from, to) = if crossing["forwards"] == true {
                    (edge.from, edge.to)
                } else {
                    (edge.to, edge.from)
                };
                assert_eq!(from, node);
                to
            });
        assert_eq!(end, agent.elected);
    }
    let known = |lane: &Value| {
        items(&lane["learnt"])
            .iter()
            .filter(|time| time.is_u64())
            .count()
    };
    let known = || items(&story["lanes"]).iter().map(known);
    let phase = &election.phases[2];
    assert_eq!(
        (known().min(), known().max()),
        (Some(phase.fewest_homes_known), Some(phase.most_homes_known))
    );
}

#[test]
fn each_confirmation_and_each_wait_has_its_step() {
    for name in [
        "square-three-agents",
        "sun-stalled-relay",
        "almost-oriented-ring5",
        "random30",
    ] {
        for spec in ["synchronous", "random", "solo"] {
            let configuration = case(name);
            let election = run(&configuration, spec, true);
            let story = story(&configuration, &election);
            assert_true_to(&story, &election, &configuration);

            let confirmations = items(&story["steps"])
                .iter()
                .filter(|step| step["meeting"] == "confirmation");
            let happened = election.events.iter().filter_map(|event| match event.kind {
                EventKind::Confirmation { agent, other, .. } => Some(json!([agent, other])),
                _ => None,
            });
            assert!(
                confirmations
                    .map(|step| step["agents"].clone())
                    .eq(happened),
                "{name} under {spec}"
            );
            for (lane, agent) in items(&story["lanes"]).iter().zip(&election.agents) {
                assert_eq!(
                    items(&lane["waits"]).len() as u64,
                    agent.waits,
                    "{name} under {spec}"
                );
            }
        }
    }
}

#[test]
fn the_stalled_relay_is_told_with_its_waits_and_what_is_learnt_after_them() {
    let sun = case("sun-stalled-relay");
    let story = story(&sun, &run(&sun, STALL, true));
    let step = |time: &Value| &story["steps"][time.as_u64().unwrap() as usize];
    let (lane, wait) = (&story["lanes"][3], &story["lanes"][3]["waits"][0]);
    assert_eq!(step(&wait["from"])["headline"], "Agent 3 waits for agent 0");
    assert_eq!(
        step(&wait["to"])["headline"],
        "Agents 3 and 0 keep their appointment"
    );
    assert_eq!(lane["learnt"][4], wait["to"]);
    assert!(
        items(&step(&wait["to"])["sentences"])
            .contains(&json!("From agent 0, agent 3 learns the home of agent 4."))
    );

    // A label begins with the class that the page shows on the agent's home.
    let page = render::page(&sun, &run(&sun, STALL, true), &PageOptions::default()).unwrap();
    let class = lane["phases"][0]["label"].as_str().unwrap();
    let shown = page
        .split_once("<title>3</title>")
        .unwrap()
        .1
        .split_once("</g>")
        .unwrap()
        .0;
    assert!(shown.contains(&format!(">c{class}</text>")), "{shown}");
}

#[test]
fn a_disagreement_names_the_camps() {
    let sun = case("sun-stalled-relay");
    let election = run(&sun, STALL, false);
    let story = story(&sun, &election);
    assert_true_to(&story, &election, &sun);
    let sentences = json!([
        "Their trails end at 2 different nodes.",
        "Agent 3 elects 0.",
        "Agents 0, 1, 2 and 4 elect 1.",
        "Agents 3 and 4 stop without knowing every home."
    ]);
    assert_eq!(
        items(&story["steps"]).last().unwrap()["sentences"],
        sentences
    );
}

#[test]
fn a_long_run_is_summarised_and_loses_no_confirmation() {
    let crowd = json!({"edges": random(40, 30, 3), "agents": (0..40).collect::<Vec<_>>()});
    let crowd = read_json(crowd.to_string().as_bytes()).unwrap();
    let election = run(&crowd, "random", true);
    let story = story(&crowd, &election);
    assert_true_to(&story, &election, &crowd);
    assert!(story["notice"].as_str().unwrap().contains("summarised"));

    let steps = items(&story["steps"]);
    let told = |step: &Value| {
        step["headline"]
            .as_str()
            .unwrap()
            .split(' ')
            .next()
            .unwrap()
            .parse::<u64>()
            .unwrap()
    };
    assert_eq!(
        steps[1..steps.len() - 2].iter().map(told).sum::<u64>(),
        election.confirmations()
    );
    assert!(steps.len() <= 303);
}

#[test]
fn the_step_before_the_result_says_why_the_leader_wins() {
    let before_result = |name| {
        let story = story(&case(name), &run(&case(name), "synchronous", true));
        items(&story["steps"]).iter().nth_back(1).unwrap().clone()
    };
    let step = before_result("square-three-agents");
    assert_eq!(
        (&step["headline"], &step["agents"]),
        (&json!("Why agent 2 wins"), &json!([2, 0]))
    );
    assert!(
        step["sentences"][2]
            .as_str()
            .unwrap()
            .starts_with("Agent 2 finds that there is no home at node 3.")
    );
    assert!(
        items(&step["walks"])
            .iter()
            .all(|walk| items(&walk["crossings"]).len() == 1)
    );
    assert!(
        !before_result("edge-twins")["headline"]
            .as_str()
            .unwrap()
            .starts_with("Why")
    );
}

#[test]
fn twins_in_lockstep_have_equal_lanes() {
    let twins = case("oriented-ring6-full");
    let story = story(&twins, &run(&twins, "synchronous", true));
    let times = |lane: &Value| [lane["phases"].clone(), lane["verdict"].clone()];
    assert!(
        items(&story["lanes"])
            .iter()
            .all(|lane| times(lane) == times(&story["lanes"][0]))
    );
}

#[test]
fn a_lone_agent_elects_itself() {
    let lone = read_json(br#"{"nodes": ["x"], "edges": [], "agents": ["x"]}"#).unwrap();
    let story = story(&lone, &run(&lone, "synchronous", true));
    assert_eq!(
        items(&story["steps"]).last().unwrap()["headline"],
        "Agent x is the leader"
    );
}

#[test]
fn names_cannot_end_a_script_or_fill_a_slot() {
    let configuration = awkward();
    let election = run(&configuration, "synchronous", true);
    assert_eq!(story(&configuration, &election)["names"][0], "</script>");
    let mut options = PageOptions::default();
    (options.title, options.adversary) =
        ("<b>{{graph}}".into(), Some("exec:</script><img>".into()));
    let page = render::page(&configuration, &election, &options).unwrap();
    let count = |text| page.matches(text).count();
    assert_eq!(
        [
            count("</script>"),
            count("<!--"),
            count("<img"),
            count("new Player()")
        ],
        [2, 0, 0, 1]
    );
    assert!(page.contains("<h1>&lt;b&gt;{{graph}}</h1>"));
}

#[test]
fn an_election_on_another_configuration_is_refused() {
    let election = run(&case("path3"), "synchronous", true);
    assert_eq!(
        render::page(&case("random30"), &election, &PageOptions::default())
            .unwrap_err()
            .kind(),
        ErrorKind::Input
    );
}

#[test]
fn a_page_names_its_settings_and_never_passes_luck_for_a_guarantee() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("page.html");
    let page = |args: &str| {
        let args: Vec<&str> = ["elect", "--html", file.to_str().unwrap()]
            .into_iter()
            .chain(args.split(' '))
            .collect();
        crate::common::run(&args);
        std::fs::read_to_string(&file).unwrap()
    };
    let lucky = page("configs/oriented-ring6-full.json --agents 0,1 --force --adversary stall:0");
    for words in [
        "<li>not eligible</li>",
        "<li>adversary stall:0</li>",
        "leader, but only thanks to this schedule",
    ] {
        assert!(lucky.contains(words), "{words}");
    }
    let hasty = page("configs/sun-stalled-relay.json --adversary stall:0,1,2 --no-wait");
    assert!(
        hasty.contains("<li>no waiting in phase 3</li>")
            && hasty.contains("With waiting the agents agree")
    );
    let plain = page("configs/path3.json --adversary random --seed 4");
    assert!(plain.contains("<li>adversary random, seed 4</li>"));
    assert!(!plain.contains("eligible") && !plain.contains("no waiting"));
}
