//! Past a limit, `elect` exits with 3 and names the way out.

use serde_json::json;

use crate::common::{run, run_with_input};

#[test]
fn each_limit_names_itself_and_the_way_out() {
    let cube =
        |flags: &[&str]| run(&[&["elect", "configs/cube-three-agents.json"], flags].concat());
    cube(&["--max-stages", "10"]).fails(3, &["too many stages", "--max-stages"]);
    cube(&["--knowledge", "bound", "--max-stages", "1000"])
        .fails(3, &["--max-stages", "--knowledge map"]);
    cube(&["--knowledge", "bound", "--max-candidates", "19"])
        .fails(3, &["--max-candidates", "--knowledge map"]);
    cube(&["--knowledge", "bound", "--max-work", "1000"])
        .fails(3, &["--max-work", "--knowledge map"]);
    cube(&["--engine", "walk"]).fails(3, &["--engine leap", "--knowledge map"]);
    run(&[
        "elect",
        "configs/square-three-agents.json",
        "--engine",
        "walk",
        "--max-moves",
        "1000",
    ])
    .fails(3, &["--max-moves", "--engine leap"]);
    let search = run(&[
        "verify",
        "configs/cube-three-agents.json",
        "--max-states",
        "10",
    ]);
    assert!(search.code == 3 && search.stderr.contains("--knowledge map"));
    run(&[
        "elect",
        "configs/path3.json",
        "--engine",
        "walk",
        "--knowledge",
        "map",
        "--bound",
        "100001",
    ])
    .fails(3, &["100000", "--bound", "--engine leap"]);
    cube(&["--bound", "1000000000000000000"]).fails(3, &["1000000", "--bound"]);
    cube(&["--bound", "1000000", "--knowledge", "map"]).fails(3, &["Initialization", "--max-work"]);
}

#[test]
fn auto_falls_back_on_the_map_and_says_why() {
    let cube =
        |flags: &[&str]| run(&[&["elect", "configs/cube-three-agents.json"], flags].concat());
    let choice = |flags: &[&str]| {
        let report = cube(&[flags, &["--json"]].concat()).json();
        json!([report["knowledge"], report["map_reason"]])
    };
    assert_eq!(choice(&[]), json!(["bound", null]));
    assert_eq!(choice(&["--knowledge", "map"]), json!(["map", null]));
    assert_eq!(choice(&["--max-stages", "1000"]), json!(["map", "stages"]));
    assert_eq!(
        choice(&["--max-candidates", "19"]),
        json!(["map", "candidates"])
    );
    assert_eq!(choice(&["--bound", "40"]), json!(["map", "candidates"]));
    let crowd = ["--agents", "0,1,2,3,4,5,6", "--max-stages", "3600"];
    assert_eq!(choice(&crowd), json!(["map", "agents"]));
    assert!(
        cube(&crowd)
            .stdout
            .contains("Why map:    with the bound alone, this many agents")
    );
}

#[test]
fn auto_takes_the_map_for_the_confirmations_of_many_agents() {
    let choice = |agents: &str| {
        let ring = run(&[
            "generate",
            "ring",
            "80",
            "--ports",
            "alternating",
            "--count",
            agents,
        ])
        .stdout;
        let report = run_with_input(&["elect", "-", "--json", "--force"], ring).json();
        json!([report["knowledge"], report["map_reason"]])
    };
    assert_eq!(choice("3"), json!(["bound", null]));
    assert_eq!(choice("79"), json!(["map", "agents"]));
}

#[test]
fn a_page_too_large_to_draw_is_refused_before_the_election() {
    let (folder, path) = (
        tempfile::tempdir().unwrap(),
        run(&["generate", "path", "2600"]).stdout,
    );
    let ran = run_with_input(
        &[
            "elect",
            "-",
            "--html",
            folder.path().join("page.html").to_str().unwrap(),
        ],
        path,
    );
    ran.fails(3, &["--html", "2500 nodes"]);
    assert_eq!(ran.stdout, "");
}

#[test]
fn finding_the_symmetries_of_a_nearly_symmetric_map_is_counted() {
    let ring = (0..400).map(|node| [node, 0, (node + 1) % 400, 1]);
    let chords = [[0, 2], [1, 4], [3, 6], [5, 7]].into_iter().chain(
        (8..400)
            .filter(|node| node % 4 < 2)
            .map(|node| [node, node + 2]),
    );
    let edges: Vec<[u32; 4]> = ring
        .chain(chords.map(|[from, to]| [from, 2, to, 2]))
        .collect();
    let config = serde_json::json!({"edges": edges, "agents": [0, 5, 17]}).to_string();
    run_with_input(&["elect", "-", "--max-work", "100000"], config)
        .fails(3, &["symmetries", "--max-work"]);
}

#[test]
fn graphs_far_past_the_range_are_refused() {
    for (recipe, words) in [
        (
            "random 30000 --edges 60000 --ports random --count 3",
            "--max-work",
        ),
        (
            "random 3000 --edges 6000 --ports random --count 2000",
            "fewer agents",
        ),
    ] {
        let config =
            run(&[&["generate"], &recipe.split(' ').collect::<Vec<_>>()[..]].concat()).stdout;
        run_with_input(&["elect", "-"], config).fails(3, &[words]);
    }
}
