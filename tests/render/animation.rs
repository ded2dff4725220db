//! `elect --animation`.

use crate::common::{root, run, run_with_input};

fn animated(config: &str, flags: &[&str]) -> String {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("run.svg");
    run_with_input(
        &[
            &["elect", "-", "--animation", path.to_str().unwrap()],
            flags,
        ]
        .concat(),
        config,
    )
    .fails(0, &[]);
    std::fs::read_to_string(path).unwrap()
}

#[test]
fn the_readme_s_picture_is_what_the_tool_draws() {
    let read = |path: &str| std::fs::read_to_string(root().join(path)).unwrap();
    let drawn = animated(
        &read("configs/sun-stalled-relay.json"),
        &["--algorithm", "beacon"],
    );
    assert_eq!(drawn, read("docs/images/beacon-election.svg"));
}

#[test]
fn every_agent_has_a_time_for_each_place_and_names_stay_text() {
    let config = r#"{"edges": [["<b>&", 0, "m", 0], ["m", 1, "z", 0]], "agents": ["<b>&", "z"]}"#;
    for algorithm in ["three-phase", "beacon"] {
        let svg = animated(config, &["--algorithm", algorithm]);
        let document = roxmltree::Document::parse(&svg).unwrap();
        let motions: Vec<_> = document
            .descendants()
            .filter(|node| node.has_tag_name("animateTransform"))
            .collect();
        assert_eq!(motions.len(), 2);
        for motion in motions {
            let times: Vec<f64> = motion
                .attribute("keyTimes")
                .unwrap()
                .split(';')
                .map(|time| time.parse().unwrap())
                .collect();
            assert!(
                times.len() > 4
                    && times.is_sorted()
                    && (times[0], times[times.len() - 1]) == (0.0, 1.0)
            );
            assert_eq!(
                motion.attribute("values").unwrap().split(';').count(),
                times.len()
            );
        }
        assert!(
            document
                .descendants()
                .any(|node| node.text() == Some("Leader: the agent from node <b>&"))
        );
    }
}

#[test]
fn a_long_run_is_refused_after_its_report() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("run.svg");
    let ran = run(&[
        "elect",
        "configs/square-three-agents.json",
        "--animation",
        path.to_str().unwrap(),
    ]);
    ran.fails(3, &["10000 ticks", "--html"]);
    assert!(ran.stdout.contains("Leader") && !path.exists());
}
