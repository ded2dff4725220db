//! Past a limit, `elect` exits with 3 and names the way out.

use crate::common::{run, run_with_input};

#[test]
fn each_limit_names_itself_and_the_way_out() {
    let cube = |flags: &[&str]| run(&[&["elect", "configs/cube-three-agents.json"], flags].concat());
    cube(&["--max-stages", "10"]).fails(3, &["too many stages", "--max-stages"]);
    cube(&["--knowledge", "bound", "--max-stages", "1000"]).fails(3, &["--max-stages", "--knowledge map"]);
    cube(&["--knowledge", "bound", "--max-candidates", "19"])
        .fails(3, &["--max-candidates", "--knowledge map"]);
    cube(&["--knowledge", "bound", "--max-work", "1000"]).fails(3, &["--max-work", "--knowledge map"]);
    cube(&["--engine", "walk"]).fails(3, &["--engine leap", "--knowledge map"]);
    run(&["elect", "configs/square-three-agents.json", "--engine", "walk", "--max-moves", "1000"])
        .fails(3, &["--max-moves", "--engine leap"]);
    let search = run(&["verify", "configs/cube-three-agents.json", "--max-states", "10"]);
    assert!(search.code == 3 && search.stderr.contains("--knowledge map"));
    run(&["elect", "configs/path3.json", "--engine", "walk", "--knowledge", "map", "--bound", "100001"])
        .fails(3, &["100000", "--bound", "--engine leap"]);
    cube(&["--bound", "1000000000000000000"]).fails(3, &["1000000", "--bound"]);
    cube(&["--bound", "1000000", "--knowledge", "map"]).fails(3, &["Initialization", "--max-work"]);
}

#[test]
fn auto_falls_back_on_the_map_and_says_so() {
    let knowledge = |flags: &[&str]| {
        run(&[&["elect", "configs/cube-three-agents.json", "--json"], flags].concat()).json()["knowledge"]
            .clone()
    };
    assert_eq!(knowledge(&[]), "bound");
    assert_eq!(knowledge(&["--max-stages", "1000"]), "map");
    assert_eq!(knowledge(&["--bound", "40"]), "map");
    assert_eq!(knowledge(&["--agents", "0,1,2,3,4,5,6", "--max-stages", "3600"]), "map");
}

#[test]
fn a_page_too_large_to_draw_is_refused_before_the_election() {
    let (folder, path) = (tempfile::tempdir().unwrap(), run(&["generate", "path", "2600"]).stdout);
    let ran =
        run_with_input(&["elect", "-", "--html", folder.path().join("page.html").to_str().unwrap()], path);
    ran.fails(3, &["--html", "2500 nodes"]);
    assert_eq!(ran.stdout, "");
}

#[test]
fn finding_the_symmetries_of_a_nearly_symmetric_map_is_counted() {
    let ring = (0..400).map(|node| [node, 0, (node + 1) % 400, 1]);
    let chords = [[0, 2], [1, 4], [3, 6], [5, 7]]
        .into_iter()
        .chain((8..400).filter(|node| node % 4 < 2).map(|node| [node, node + 2]));
    let edges: Vec<[u32; 4]> = ring.chain(chords.map(|[from, to]| [from, 2, to, 2])).collect();
    let config = serde_json::json!({"edges": edges, "agents": [0, 5, 17]}).to_string();
    run_with_input(&["elect", "-", "--max-work", "100000"], config).fails(3, &["symmetries", "--max-work"]);
}

#[test]
fn graphs_far_past_the_range_are_refused() {
    for (recipe, words) in [
        ("random 20000 --edges 40000 --ports random --count 3", "MiB"),
        ("hypercube 10 --count 1023", "fewer agents"),
    ] {
        let config = run(&[&["generate"], &recipe.split(' ').collect::<Vec<_>>()[..]].concat()).stdout;
        run_with_input(&["elect", "-"], config).fails(3, &[words]);
    }
}
