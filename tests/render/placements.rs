//! The sheet of placements, read back from its SVG.

use anelect::Network;
use anelect::eligibility::{Orbit, PlacementOptions, Placements};
use anelect::formats::read_json;
use anelect::render::placement_sheet;
use roxmltree::{Document, Node};

use crate::common::{root, run, run_with_input};
use crate::scene::{Point, Scene, number, numbers, text, with_class};

fn network(path: &str) -> Network {
    read_json(&std::fs::read(root().join(path)).unwrap())
        .unwrap()
        .network()
        .clone()
}

fn placements(network: &Network, counts: &str) -> Placements {
    Placements::new(
        network,
        &counts.parse().unwrap(),
        &PlacementOptions::default(),
    )
    .unwrap()
}

fn centres(within: Node, class: &str) -> Vec<Point> {
    with_class(within, class)
        .into_iter()
        .map(|circle| [number(circle, "cx"), number(circle, "cy")])
        .collect()
}

#[test]
fn each_orbit_has_a_card_with_its_homes_and_verdict_in_the_layout_of_the_large_picture() {
    let cube = network("configs/cube-three-agents.json");
    let svg = placement_sheet(placements(&cube, "2-3")).unwrap();
    let whole = Scene::panels(&svg).remove(0);
    assert_eq!(
        (whole.nodes.len(), whole.ports.len(), whole.homes.len()),
        (8, 24, 0)
    );
    let places: Vec<Point> = whole.nodes.iter().map(|node| node.at).collect();

    let orbits: Vec<Orbit> = placements(&cube, "2-3").map(Result::unwrap).collect();
    let document = Document::parse(&svg).unwrap();
    let cards = with_class(document.root(), "orbit");
    assert_eq!((cards.len(), orbits.len()), (14, 14));
    for (card, orbit) in cards.into_iter().zip(orbits) {
        assert_eq!(centres(card, "disc"), places);
        let homes: Vec<Point> = orbit
            .homes
            .iter()
            .map(|&home| places[home as usize])
            .collect();
        assert_eq!(centres(card, "halo"), homes);
        let first = |class| with_class(card, class)[0].text().unwrap();
        assert_eq!(
            first("heading"),
            if orbit.eligible {
                "Eligible"
            } else {
                "Not eligible"
            }
        );
        assert_eq!(first("tick"), orbit.decided_by.name().replace('_', " "));
        assert_eq!(first("note"), format!("{} placements", orbit.size));
    }
    let totals = "2 agents: 0 of 28 placements eligible 3 agents: 48 of 56 placements eligible";
    assert!(text(&svg, "title").ends_with(totals));
}

#[test]
fn cards_keep_apart_and_hold_their_nodes_and_words() {
    let long = br#"{"edges": [["Llanfairpwllgwyngyllgogerychwyrndrobwll", "Paris, Texas"]], "agents": ["Paris, Texas"]}"#;
    let lone = br#"{"nodes": ["x"], "edges": [], "agents": ["x"]}"#;
    let [long, lone] =
        [&long[..], &lone[..]].map(|json| read_json(json).unwrap().network().clone());
    for (network, counts) in [
        (long, "all"),
        (lone, "1"),
        (network("configs/torus4x4.json"), "1-2,15"),
    ] {
        let svg = placement_sheet(placements(&network, counts)).unwrap();
        let document = Document::parse(&svg).unwrap();
        let size = numbers(document.root_element().attribute("viewBox").unwrap());
        let frames: Vec<[f64; 4]> = (document
            .descendants()
            .filter(|node| node.attribute("rx") == Some("8")))
        .map(|frame| ["x", "y", "width", "height"].map(|name| number(frame, name)))
        .collect();
        let cards = with_class(document.root(), "orbit");
        assert!(!cards.is_empty() && cards.len() == frames.len());
        for (index, (card, &[x, y, width, height])) in cards.into_iter().zip(&frames).enumerate() {
            assert!(x + width < size[2] && y + height < size[3]);
            assert!(
                frames[..index]
                    .iter()
                    .all(|other| other[0] + other[2] < x || other[1] + other[3] < y)
            );
            let transform = numbers(
                with_class(card, "miniature")[0]
                    .attribute("transform")
                    .unwrap(),
            );
            let placed = |at: Point| [0, 1].map(|axis| transform[axis] + transform[2] * at[axis]);
            let words = with_class(card, "note")
                .into_iter()
                .map(|line| [number(line, "x"), number(line, "y")]);
            for at in centres(card, "disc").into_iter().map(placed).chain(words) {
                assert!(
                    x < at[0] && at[0] < x + width && y < at[1] && at[1] < y + height,
                    "{at:?}"
                );
            }
        }
    }
}

#[test]
fn names_stay_text() {
    let svg =
        placement_sheet(placements(&network("tests/render/awkward-names.json"), "1")).unwrap();
    let document = Document::parse(&svg).unwrap();
    assert!(
        !document
            .descendants()
            .any(|node| matches!(node.tag_name().name(), "script" | "img"))
    );
    let notes = text(&svg, "note");
    for name in ["at </script>", "at <!--", "at &amp;", "at a\"b"] {
        assert!(notes.contains(name), "{name}");
    }
}

#[test]
fn a_sheet_that_would_be_too_large_is_refused() {
    let many = run(&[
        "placements",
        "configs/random30.json",
        "--count",
        "3",
        "--to",
        "svg",
    ]);
    many.fails(3, &["4060 pictures", "--to table"]);
    let ring = run(&["generate", "ring", "400", "--ports", "oriented"]).stdout;
    let large = run_with_input(&["placements", "-", "--count", "2", "--to", "svg"], ring);
    large.fails(3, &["160000 nodes and edges", "--to table"]);
    let wordy = format!("{} b\nb c\n", "a".repeat(2_000_000));
    run_with_input(&["placements", "-", "--count", "all", "--to", "svg"], wordy)
        .fails(3, &["bytes of names"]);
    assert_eq!((many.stdout.as_str(), large.stdout.as_str()), ("", ""));
}
