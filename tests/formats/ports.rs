//! The rules that number ports, and petgraph's graphs.

use std::collections::BTreeMap;

use anelect::formats::Labeling;
use anelect::{Network, NodeName};
use petgraph::graph::UnGraph;
use petgraph::visit::NodeFiltered;

use crate::support::*;

fn labeled(ports: Labeling, nodes: usize, pairs: &[(u32, u32)], seed: u64) -> Network {
    ports
        .label((0..nodes as i64).map(NodeName::from).collect(), pairs, seed)
        .unwrap()
}

fn unequal(network: &Network) -> usize {
    network
        .edges()
        .filter(|edge| edge.from_port != edge.to_port)
        .count()
}

#[test]
fn every_rule_keeps_the_graph_and_gives_valid_ports() {
    for seed in 0..500 {
        let mut random = Random::new(seed);
        let (nodes, extra) = (1 + random.below(12), random.below(120));
        let pairs = random.graph(nodes, extra);
        let plain = labeled(Labeling::InOrder, nodes, &pairs, 0);
        for ports in [Labeling::Random, Labeling::Symmetric] {
            let network = labeled(ports, nodes, &pairs, seed);
            assert_eq!(shape(&network), shape(&plain));
            assert_eq!(
                Network::try_from(&UnGraph::from(&network)).unwrap(),
                network
            );
        }
    }
}

#[test]
fn random_ports_are_pinned_and_uniform() {
    let star = |seed| {
        ported(&labeled(
            Labeling::Random,
            4,
            &[(0, 1), (0, 2), (0, 3)],
            seed,
        ))
    };
    assert_eq!(
        [star(0), star(1)],
        ["0:0-3:0 0:1-2:0 0:2-1:0", "0:0-3:0 0:1-1:0 0:2-2:0"]
    );
    let mut counts = BTreeMap::new();
    for seed in 0..6000 {
        *counts.entry(star(seed)).or_insert(0) += 1;
    }
    assert!(
        counts.len() == 6 && counts.values().all(|count| (880..1120).contains(count)),
        "{counts:?}"
    );
}

#[test]
fn symmetric_ports_are_equal_on_every_edge_of_a_regular_bipartite_graph() {
    for seed in 0..200 {
        let mut random = Random::new(seed);
        let half = 2 + random.below(20) as u32;
        let shifts: Vec<u32> = (0..half)
            .filter(|&shift| shift < 2 || random.below(3) == 0)
            .collect();
        let mut pairs: Vec<_> = (0..half)
            .flat_map(|node| {
                shifts
                    .iter()
                    .map(move |shift| (node, half + (node + shift) % half))
            })
            .collect();
        pairs.sort_by_cached_key(|_| random.below(1000));
        assert_eq!(
            unequal(&labeled(Labeling::Symmetric, 2 * half as usize, &pairs, 0)),
            0,
            "seed {seed}"
        );
    }
}

#[test]
fn symmetric_ports_are_found_for_prisms_and_even_complete_graphs() {
    for half in 3..12 {
        let sides = |node| {
            [
                (node, (node + 1) % half),
                (half + node, half + (node + 1) % half),
                (node, half + node),
            ]
        };
        let prism: Vec<_> = (0..half).flat_map(sides).collect();
        let complete: Vec<_> = (0..2 * half)
            .flat_map(|node| (0..node).map(move |other| (other, node)))
            .collect();
        for pairs in [prism, complete] {
            assert_eq!(
                unequal(&labeled(Labeling::Symmetric, 2 * half as usize, &pairs, 0)),
                0,
                "{pairs:?}"
            );
        }
    }
}

#[test]
fn symmetric_ports_say_how_far_they_got() {
    let file = read_with("0 1\n1 2\n2 3\n3 4\n4 0\n", |options| {
        options.ports = Labeling::Symmetric
    })
    .unwrap();
    assert_eq!(unequal(&file.network), 1);
    assert_note(&file, "4 of the 5 edges");
}

#[test]
fn a_rule_replaces_the_ports_of_a_file_even_if_they_are_wrong() {
    let text = r#"{"edges": [["b", 7, "c", 7], ["a", "b"]]}"#;
    let file = read_with(text, |options| options.ports = Labeling::InOrder).unwrap();
    assert_eq!(ported(&file.network), "a:0-b:1 b:0-c:0");
    assert_note(&file, "replaced");
}

#[test]
fn petgraph_graphs_are_checked_like_files() {
    let graph = UnGraph::<(), ()>::from_edges([(0, 1), (0, 2), (2, 3)]);
    let without = |gap| {
        Network::from_petgraph(
            &NodeFiltered::from_fn(&graph, |node| node.index() != gap),
            Labeling::InOrder,
            0,
        )
    };
    assert_eq!(shape(&without(1).unwrap()), "0-2 2-3");

    assert_bad(without(2), &["disconnected"]);
    assert_bad(
        Labeling::InOrder.label(vec!["a".into(), "a".into()], &[(0, 1)], 0),
        &["two nodes are named \"a\""],
    );
    assert_bad(
        Labeling::InOrder.label(vec!["a".into()], &[(0, 9)], 0),
        &["edges[0]", "unknown node index 9"],
    );
}

#[test]
fn ports_have_the_same_names_in_every_format() {
    for [from, to] in [
        ["source_port", "target_port"],
        ["srcPort", "dstPort"],
        ["port1", "port2"],
    ] {
        let keys = format!(r#"<key id="p" attr.name="{from}"/><key id="q" attr.name="{to}"/>"#);
        let edge = |a, b, q| {
            format!(
                r#"<edge source="{a}" target="{b}"><data key="p">0</data><data key="q">{q}</data></edge>"#
            )
        };
        let link =
            |a, b, q| format!(r#"{{"source": "{a}", "target": "{b}", "{from}": 0, "{to}": {q}}}"#);
        let nodes = r#"<node id="a"/><node id="b"/><node id="c"/>"#;
        for text in [
            format!("from,to,{from},{to}\na,b,0,1\nb,c,0,0\n"),
            format!("a b {{'{from}': 0, '{to}': 1}}\nb c {{'{from}': 0, '{to}': 0}}\n"),
            format!("graph {{ a -- b [{from}=0, {to}=1]; b -- c [{from}=0, {to}=0] }}"),
            format!(
                r#"{{"links": [{}, {}]}}"#,
                link("a", "b", 1),
                link("b", "c", 0)
            ),
            format!(
                "<graphml>{keys}<graph>{nodes}{}{}</graph></graphml>",
                edge("a", "b", 1),
                edge("b", "c", 0)
            ),
        ] {
            assert_eq!(
                ported(&read(&text).unwrap().network),
                "a:0-b:1 b:0-c:0",
                "{text}"
            );
        }
    }
    assert_shape("graph { a -- b [tailport=n, headport=sw] }", "a-b");
}

#[test]
fn ports_under_an_unknown_name_are_never_dropped_unasked() {
    let graphml = |owner: &str| {
        format!(
            r#"<graphml><key id="k" for="{owner}" attr.name="out_port"/><graph><node id="a"/><node id="b"/>
            <edge source="a" target="b"/></graph></graphml>"#
        )
    };
    for (text, key) in [
        ("graph { a -- b [port=0] }", "port"),
        ("graph { edge [inPort=0]; a -- b }", "inPort"),
        (
            r#"{"nodes": [{"id": "a"}, {"id": "b"}], "links": [{"source": "a", "target": "b", "ports": [0, 0]}]}"#,
            "ports",
        ),
        ("a b {'weight': 2, 'ports': (0, 0)}\n", "ports"),
        (&graphml("edge"), "out_port"),
    ] {
        assert_bad(
            read(text),
            &[&format!("{key:?} may hold ports"), "from_port", "--ports"],
        );
        let chosen = read_with(text, |options| options.ports = Labeling::InOrder);
        assert_eq!(shape(&chosen.unwrap().network), "a-b");
    }
    for text in [
        "graph { a -- b [transport=1] }",
        "graph { a -- b [from_port=0, to_port=0, port=80] }",
        &graphml("node"),
    ] {
        assert_shape(text, "a-b");
    }
}

#[test]
fn a_description_says_when_its_agents_or_ports_were_replaced() {
    let described = |text: &str, agents: Option<&str>, ports| {
        let agents = agents.map(|name| vec![name.into()]);
        read_with(text, |options| {
            (options.agents, options.ports) = (agents, ports)
        })
        .unwrap()
        .description
        .unwrap()
    };
    let json = r#"{"description": "Twins.", "edges": [["a", 0, "b", 0]], "agents": ["a"]}"#;
    let other = |what| format!("Other {what} than in the original, which was: Twins.");
    assert_eq!(described(json, Some("a"), Labeling::Given), "Twins.");
    assert_eq!(described(json, None, Labeling::Random), other("ports"));
    assert_eq!(
        described(json, Some("b"), Labeling::Random),
        other("agents and ports")
    );
    let dot = r#"graph { description="Twins."; a [agent=1]; a -- b }"#;
    assert_eq!(described(dot, Some("b"), Labeling::Random), other("agents"));
    assert_eq!(
        described(&dot.replace("[agent=1]", ""), Some("b"), Labeling::Random),
        "Twins."
    );
}
