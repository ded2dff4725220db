//! `anelect draw`.

use serde_json::json;

use crate::common::{root, run, run_with_input};

const SQUARE: &str = "configs/square-three-agents.json";

/// The pictures in docs/images, and the arguments of `draw` that make each.
const IMAGES: [(&str, &str); 6] = [
    (
        "square-three-agents",
        "configs/square-three-agents.json --evidence",
    ),
    ("cube-three-agents", "configs/cube-three-agents.json"),
    ("irregular-cover", "configs/irregular-cover.json"),
    (
        "irregular-cover-quotient",
        "configs/irregular-cover.json --quotient",
    ),
    (
        "sun-stalled-relay-view",
        "configs/sun-stalled-relay.json --view 3 --depth 3 --enhanced",
    ),
    (
        "almost-oriented-ring5",
        "configs/almost-oriented-ring5.json --evidence",
    ),
];

/// This also pins the layouts, which must be the same on every machine.
#[test]
fn the_pictures_in_the_docs_are_what_the_tool_draws() {
    for (name, arguments) in IMAGES {
        let path = format!("docs/images/{name}.svg");
        let drawn = run(&format!("draw {arguments}").split(' ').collect::<Vec<_>>()).stdout;
        let stored = std::fs::read_to_string(root().join(&path)).unwrap_or_default();
        assert!(
            drawn == stored,
            "out of date; run `anelect draw {arguments} -o {path}`"
        );
    }
}

#[test]
fn the_format_follows_the_ending_unless_it_is_given() {
    let folder = tempfile::tempdir().unwrap();
    let written = |file: &str, more: &[&str]| {
        let path = folder.path().join(file);
        run(&[&["draw", SQUARE, "-o", path.to_str().unwrap()], more].concat()).fails(0, &[]);
        std::fs::read_to_string(path).unwrap()
    };
    assert!(written("a.SVG", &[]).starts_with("<svg"));
    assert!(written("a.gv", &[]).starts_with("graph {"));
    assert!(written("a.txt", &["--to", "dot"]).starts_with("graph {"));
    run(&[
        "draw",
        SQUARE,
        "-o",
        folder.path().join("a.png").to_str().unwrap(),
    ])
    .fails(2, &["png", "--to"]);
    assert!(!folder.path().join("a.png").exists());
}

#[test]
fn dot_has_the_ports_and_both_trails() {
    let dot = run(&["draw", SQUARE, "--evidence", "--to", "dot"]).stdout;
    assert_eq!(dot.matches("taillabel=0, headlabel=0").count(), 2);
    assert_eq!(dot.matches("shape=doublecircle").count(), 3);
    assert_eq!(
        (
            dot.matches("style=solid").count(),
            dot.matches("style=dashed").count()
        ),
        (1, 1)
    );
}

#[test]
fn wrong_options_are_named() {
    run(&["draw", SQUARE, "--view", "9"]).fails(2, &["--view", "unknown node \"9\""]);
    run(&["draw", SQUARE, "--quotient", "--evidence"]).fails(2, &["--quotient", "--evidence"]);
    run(&["draw", SQUARE, "--format", "svg"]).fails(2, &["--to for the output"]);
    run(&["draw", SQUARE, "--depth", "3"]).fails(2, &["--view"]);
    run(&["draw", SQUARE, "--quotient", "--depth", "3"]).fails(2, &["--depth"]);
}

#[test]
fn what_is_too_large_is_refused_with_a_way_out() {
    let edges: Vec<_> = (0..2501)
        .map(|node| [node, 0, (node + 1) % 2501, 1])
        .collect();
    let ring = json!({"edges": edges, "agents": [0]}).to_string();
    run_with_input(&["draw", "-"], &*ring).fails(3, &["2501 nodes", "limit of 2500", "--to dot"]);
    assert_eq!(
        run_with_input(&["draw", "-", "--to", "dot"], &*ring)
            .stdout
            .matches(" -- ")
            .count(),
        2501
    );
    assert!(
        run_with_input(&["draw", "-", "--quotient"], ring)
            .stdout
            .contains("and 2495 more")
    );

    run(&["draw", SQUARE, "--view", "0", "--depth", "12"])
        .fails(3, &["8191 nodes", "smaller --depth"]);
    run(&["draw", SQUARE, "--view", "0", "--depth", "1000000000000"])
        .fails(3, &["--max-view-nodes"]);
}

#[test]
fn a_graph_without_agents_has_pictures_and_views_but_no_evidence() {
    let on_path = |args: &[&str]| run_with_input(args, "a b\nb c\n");
    let svg = on_path(&["draw", "-"]).stdout;
    assert!(
        svg.contains("A graph of 3 nodes") && !svg.contains("s home"),
        "{svg}"
    );
    assert!(
        on_path(&["draw", "-", "--view", "b"])
            .stdout
            .contains("The view from b")
    );
    assert!(
        on_path(&["view", "-"])
            .stdout
            .starts_with("View from node a")
    );
    assert!(
        on_path(&["view", "-", "--quotient"])
            .stdout
            .contains("3 classes")
    );
    on_path(&["draw", "-", "--evidence"]).fails(2, &["no agent"]);
}
