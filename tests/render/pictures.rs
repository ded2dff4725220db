//! Each kind of picture shows what it claims to.

use anelect::eligibility::check;
use anelect::formats::read_json;
use anelect::render::Picture;
use anelect::view::View;

use crate::graphs::{case, case_names};
use crate::scene::{Scene, text};

fn evidence(name: &str) -> String {
    let configuration = case(name);
    Picture::evidence(&configuration, &check(&configuration).unwrap())
        .svg()
        .unwrap()
}

#[test]
fn the_title_of_the_evidence_gives_the_verdict() {
    for name in case_names() {
        let verdict = if check(&case(&name)).unwrap().eligible {
            "Eligible:"
        } else {
            "Not eligible:"
        };
        assert!(
            text(&evidence(&name), "title").starts_with(verdict),
            "{name}"
        );
    }
}

#[test]
fn a_palindrome_is_drawn_from_both_of_its_starts() {
    for name in [
        "square-three-agents",
        "cube-three-agents",
        "irregular-cover",
        "long-palindrome",
    ] {
        let configuration = case(name);
        let (network, palindrome) = (
            configuration.network(),
            check(&configuration).unwrap().palindrome.unwrap(),
        );
        let panels = Scene::panels(&evidence(name));
        assert_eq!(panels.len(), 2);
        for (panel, (start, hits)) in panels
            .iter()
            .zip([(palindrome.hit_from, true), (palindrome.miss_from, false)])
        {
            let end = network.follow(start, &palindrome.trail).unwrap();
            assert_eq!(
                panel.ringed,
                [start, end].map(|node| network.name(node).to_string())
            );
            assert_eq!(panel.homes.contains(&panel.ringed[1]), hits, "{name}");
            let mut node = start;
            for &step in palindrome.trail.steps() {
                let next = network.follow(node, &[step].into_iter().collect()).unwrap();
                let joins = |line: &Vec<_>| {
                    [line[0], line[line.len() - 1]].map(|at| panel.name_at(at).unwrap().to_owned())
                        == [node, next].map(|node| network.name(node).to_string())
                };
                assert!(
                    panel.trail.iter().any(joins),
                    "{name}: no line from {node} to {next}"
                );
                node = next;
            }
        }
    }
}

#[test]
fn a_trail_that_tells_views_apart_says_where_it_fails() {
    let path =
        read_json(br#"{"edges": [["a", 0, "b", 0], ["b", 1, "c", 0]], "agents": ["a", "c"]}"#)
            .unwrap();
    let svg = Picture::evidence(&path, &check(&path).unwrap())
        .svg()
        .unwrap();
    let expected =
        "From a it ends at b, an empty node From c it fails at c: port 0 leads to port 1, not 0";
    assert_eq!(text(&svg, "heading"), expected);
    assert_eq!(
        Scene::panels(&svg)
            .iter()
            .map(|panel| panel.trail.len())
            .collect::<Vec<_>>(),
        [1, 0]
    );
}

#[test]
fn twins_are_ringed() {
    assert_eq!(Scene::panels(&evidence("edge-twins"))[0].ringed, ["0", "1"]);
}

#[test]
fn quotients_show_half_edges_loops_and_parallel_edges() {
    let ends = |name: &str| -> Vec<String> {
        let scene = Scene::panels(&Picture::quotient(&case(name), false).svg().unwrap()).remove(0);
        let name = |at| scene.name_at(at).unwrap_or("stub");
        scene
            .edges
            .iter()
            .map(|line| format!("{}-{}", name(line[0]), name(line[line.len() - 1])))
            .collect()
    };
    assert_eq!(ends("cube-three-agents"), ["c0-stub"; 3]);
    assert_eq!(ends("torus4x4"), ["c0-c0"; 2]);

    let square =
        br#"{"edges": [[0, 0, 1, 0], [1, 1, 2, 1], [2, 0, 3, 0], [3, 1, 0, 1]], "agents": [0, 2]}"#;
    let chorded =
        br#"{"edges": [[0,0,1,0], [1,1,2,1], [2,0,3,0], [3,1,0,1], [0,2,2,2]], "agents": [0]}"#;
    let parallel = Scene::panels(
        &Picture::quotient(&read_json(chorded).unwrap(), false)
            .svg()
            .unwrap(),
    )
    .remove(0);
    assert_eq!(
        (
            parallel.nodes.len(),
            parallel.edges.len(),
            parallel.ports.len()
        ),
        (2, 3, 5)
    );
    let marked = Scene::panels(
        &Picture::quotient(&read_json(square).unwrap(), true)
            .svg()
            .unwrap(),
    )
    .remove(0);
    assert_eq!(
        (marked.nodes.len(), marked.homes),
        (2, vec!["c0".to_owned()])
    );
}

#[test]
fn only_an_enhanced_view_marks_homes() {
    let square = case("square-three-agents");
    let view = View::new(&square, square.network().find("0").unwrap(), 2, 100).unwrap();
    let [plain, enhanced] =
        [false, true].map(|enhanced| Picture::view(&square, &view, enhanced).svg().unwrap());
    assert_eq!(text(&plain, "name"), "0 1 0 2 3 2 0");
    assert!(Scene::panels(&plain)[0].homes.is_empty());
    assert_eq!(
        Scene::panels(&enhanced)[0].homes,
        ["0", "1", "0", "2", "2", "0"]
    );
}

#[test]
fn classes_are_stated_in_words_as_well_as_colours() {
    let svg = Picture::configuration(&case("sun-stalled-relay"), false)
        .svg()
        .unwrap();
    assert_eq!(text(&svg, "class"), "c1 c1 c1 c0 c0 c0");
}

#[test]
fn one_node_is_drawn() {
    let lone = read_json(br#"{"nodes": ["x"], "edges": [], "agents": ["x"]}"#).unwrap();
    let view = View::new(&lone, 0, 5, 100).unwrap();
    let evidence = Picture::evidence(&lone, &check(&lone).unwrap());
    for picture in [
        evidence,
        Picture::quotient(&lone, false),
        Picture::view(&lone, &view, true),
    ] {
        assert_eq!(Scene::panels(&picture.svg().unwrap())[0].homes.len(), 1);
    }
}
