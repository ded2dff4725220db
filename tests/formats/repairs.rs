//! `--simplify`, `--largest-component` and `--ports-from-1`.

use std::collections::BTreeSet;

use anelect::Result;
use anelect::formats::{GraphFile, Labeling};

use crate::common::run_with_input;
use crate::support::*;

fn repaired(text: &str) -> Result<GraphFile> {
    read_with(text, |options| {
        (options.simplify, options.largest_component) = (true, true)
    })
}

#[test]
fn each_flag_makes_only_its_own_repair() {
    let text = "a b\nb b\na b\nb c\nx y\n";
    assert_bad(
        read(text),
        &[
            "a loop",
            "--simplify",
            "--largest-component keeps 3 of the 5 nodes",
        ],
    );
    assert_bad(
        read_with(text, |options| options.simplify = true),
        &["disconnected", "--largest-component"],
    );
    assert_bad(
        read_with(text, |options| options.largest_component = true),
        &["a loop", "--simplify"],
    );
    let file = repaired(text).unwrap();
    assert_eq!(ported(&file.network), "a:0-b:0 b:1-c:0");
    assert_note(
        &file,
        "--simplify removed 1 loop and 1 parallel edge, from line 2 on",
    );
    assert_note(
        &file,
        r#"kept 3 nodes and removed 1 component with 2 nodes and 1 edge ("x", "y")"#,
    );
    assert_eq!(repaired("a b\nb c\n"), read("a b\nb c\n"));
}

#[test]
fn the_other_ports_keep_their_order() {
    let header = "node port node port\n";
    let file = repaired(&format!("{header}a 4 b 0\na 0 a 2\nb 1 a 1\na 3 c 0\n")).unwrap();
    assert_eq!(
        (ported(&file.network).as_str(), file.chosen_ports),
        ("a:0-c:0 a:1-b:0", None)
    );
    assert_note(&file, "2 ports moved down");

    let twice = repaired(&format!("{header}a 0 b 0\na 0 b 0\na 1 c 0\n")).unwrap();
    assert_eq!(ported(&twice.network), "a:0-b:0 a:1-c:0");
    assert_note(&twice, "no other port changed");
    assert_bad(
        repaired(&format!("{header}a 0 b 0\na 1 b 1\na 3 c 0\n")),
        &["port 1 is skipped", "moved down"],
    );
}

#[test]
fn agents_on_removed_nodes_are_named() {
    let text = r#"{"edges": [[8, 9], [1, 2], [2, 3]], "agents": [3, 9, 1], "bound": 5, "description": "Two."}"#;
    let file = repaired(text).unwrap();
    assert_eq!((agents(&file).as_str(), file.bound), ("3 1", Some(5)));
    assert_note(&file, "the removed nodes held 1 agent, at 9");
    assert_eq!(
        file.description.unwrap(),
        "With other agents, a part of the original, which was: Two."
    );
    assert_eq!(
        agents(&repaired("graph { x [agent=1]; a -- b; b [agent=2] }").unwrap()),
        "b"
    );

    assert_bad(
        repaired(&text.replace("3, 9, 1", "9")),
        &["no agent of the file", "--agents"],
    );
    let named = read_with(text, |options| {
        (options.largest_component, options.agents) = (true, Some(vec![1.into(), 8.into()]))
    });
    assert_bad(named, &["--agents: node 8 is not in the largest component"]);
}

#[test]
fn a_tie_goes_to_the_first_node() {
    let file = repaired("5 6\n1 2\n").unwrap();
    assert_eq!(shape(&file.network), "1-2");
    assert_note(&file, "the one with node 1");
    let sparse = repaired("p edge 100 2\ne 70 50\ne 50 60\n").unwrap();
    assert_eq!(shape(&sparse.network), "50-60 50-70");
    assert_note(&sparse, "97 components with 97 nodes");
}

#[test]
fn random_multigraphs_keep_their_largest_component_and_the_order_of_its_ports() {
    let mut random = Random::new(0);
    for round in 0..500 {
        let size = 2 + random.below(12);
        let pairs: Vec<_> = (0..1 + random.below(16))
            .map(|_| (random.below(size), random.below(size)))
            .collect();
        // Each node's component, as its least node.
        let mut least: Vec<usize> = (0..size).collect();
        for &(a, b) in pairs.iter().cycle().take(size * pairs.len()) {
            [least[a], least[b]] = [least[a].min(least[b]); 2];
        }
        let members = |root: usize| {
            (0..size)
                .filter(|&node| least[node] == root)
                .collect::<Vec<_>>()
        };
        let nodes = (0..size).rev().map(members).max_by_key(Vec::len).unwrap();
        let index = |node| nodes.binary_search(&node).ok().map(|index| index as u32);
        let mut seen = BTreeSet::new();
        let simple = pairs
            .iter()
            .filter(|&&(a, b)| a != b && seen.insert((a.min(b), a.max(b))));
        let kept: Vec<_> = simple
            .filter_map(|&(a, b)| index(a).zip(index(b)))
            .collect();
        let names = nodes.iter().map(|&node| (node as i64).into()).collect();
        let expected = Labeling::InOrder.label(names, &kept, 0).unwrap();

        // Ports in the order of the multigraph's edges must end up in the order of those that stay.
        let (first_port, mut degrees) = (round % 2, vec![0; size]);
        let mut port = |node: usize| {
            degrees[node] += 1;
            degrees[node] - 1 + first_port
        };
        let edges: Vec<_> = pairs
            .iter()
            .map(|&(a, b)| [a, port(a), b, port(b)])
            .collect();
        let text =
            serde_json::json!({"nodes": (0..size).collect::<Vec<_>>(), "edges": edges}).to_string();
        let file = read_with(&text, |options| {
            (
                options.simplify,
                options.largest_component,
                options.ports_from_1,
            ) = (true, true, first_port == 1);
        });
        assert_eq!(file.unwrap().network, expected, "{text}");
    }
}

#[test]
fn every_command_that_reads_a_graph_takes_the_flags() {
    for command in ["check", "view", "elect", "verify", "draw", "convert"] {
        let arguments = [
            command,
            "-",
            "--agents",
            "a,b",
            "--simplify",
            "--largest-component",
        ];
        run_with_input(&arguments, "a b\na b\nb c\nx y\n")
            .fails(0, &["1 parallel edge", "1 component"]);
    }
}

#[test]
fn slips_in_ports_get_their_cause() {
    let table = |rows: &str| format!("node,port,node,port\n{rows}");
    let shifted = |text: &str| read_with(text, |options| options.ports_from_1 = true);
    assert_note(&shifted(&table("a,1,b,1\n")).unwrap(), "lowered every port");
    assert_bad(
        shifted(&table("a,1,b,1\nb,2,c,0\n")),
        &["line 3", "\"c\" has port 0"],
    );

    for (rows, names) in [
        (
            "Oslo,0,Bergen,0\nBergn,1,Alta,0\nAlta,1,Oslo,1\n",
            r#""Bergn" and "Bergen" at line 2"#,
        ),
        (
            "Oslo,0,Bregen,0\nBergen,1,Alta,0\nAlta,1,Oslo,1\n",
            r#""Bergen" and "Bregen" at line 2"#,
        ),
        ("a,0,b,0\nB,1,c,0\nc,1,a,1\n", r#""B" and "b" at line 2"#),
        ("10,0,12,0\n21,1,35,0\n35,1,10,1\n", "21 and 12 at line 2"),
    ] {
        assert_bad(read(table(rows)), &["port 0 is skipped", names, "misspelt"]);
    }
    let error = read(table("Oslo,0,Bergen,0\nBergen,2,Alta,0\n"))
        .unwrap_err()
        .to_string();
    assert!(error.ends_with("the ports 0 to 1"), "{error}");

    // A repair must not make some other graph of columns in the wrong order.
    assert_bad(
        repaired(r#"{"edges": [[0, 1, 0, 0], [1, 2, 1, 0]]}"#),
        &["node, node, port, port"],
    );
}
