//! Our own format.

use anelect::NodeName;
use anelect::formats::{self, read_json};

use crate::support::*;

#[test]
fn both_forms_of_an_edge_mix() {
    let text = r#"{"edges": [["a", 0, "b", 1], {"to": "c", "to_port": 0, "from": "b", "from_port": 0}],
        "agents": ["c", "a"], "bound": 1000000000000000000, "description": "é", "version": 1, "$schema": "s.json"}"#;
    let file = read(text).unwrap();
    assert_eq!(ported(&file.network), "a:0-b:1 b:0-c:0");
    assert_eq!(
        (agents(&file).as_str(), file.bound),
        ("c a", Some(10u64.pow(18)))
    );
    assert_eq!(
        (
            file.description.as_deref(),
            file.chosen_ports,
            file.notes.len()
        ),
        (Some("é"), None, 0)
    );
}

#[test]
fn plain_edges_get_ports_in_order_of_appearance() {
    let file = read(r#"{"edges": [[2, 1], [0, 2], {"from": 1, "to": 0}], "agents": [0]}"#).unwrap();
    assert_eq!(ported(&file.network), "0:0-2:1 0:1-1:1 1:0-2:0");
    assert_note(&file, "order of appearance");
}

#[test]
fn one_node_with_one_agent() {
    for text in [
        r#"{"edges": [], "agents": ["a"]}"#,
        r#"{"nodes": ["a"], "edges": [], "agents": ["a"]}"#,
    ] {
        let configuration = read_json(text.as_bytes()).unwrap();
        assert_eq!(
            (
                configuration.network().node_count(),
                configuration.agent_name(0)
            ),
            (1, &"a".into())
        );
    }
}

#[test]
fn an_agent_is_found_exactly_and_then_by_its_text() {
    let text = r#"{"edges": [[1, "1"], ["1", "2"], ["2", 3]], "agents": ["1", 1, 2, "3"]}"#;
    let configuration = read_json(text.as_bytes()).unwrap();
    let names: Vec<NodeName> = (0..4)
        .map(|agent| configuration.agent_name(agent).clone())
        .collect();
    assert_eq!(names, ["1".into(), 1.into(), "2".into(), 3.into()]);
    assert_note(&read(text).unwrap(), r#"1 and "1" are different nodes"#);
}

#[test]
fn names_of_every_size_stay_apart() {
    let names = r#"[-9223372036854775808, -1, 0, 9223372036854775807, "", "\u0000", "elevenbytes", "twelve bytes"]"#;
    let names: Vec<serde_json::Value> = serde_json::from_str(names).unwrap();
    let text = serde_json::json!({"edges": names.windows(2).collect::<Vec<_>>(), "agents": names})
        .to_string();
    let configuration = read_json(text.as_bytes()).unwrap();
    let found: Vec<_> = (0..8)
        .map(|agent| serde_json::json!(configuration.agent_name(agent)))
        .collect();
    assert_eq!(found, names);
}

#[test]
fn nodes_are_ordered_as_listed_or_by_number_or_as_they_appear() {
    for (text, order) in [
        (
            r#"{"edges": [[5, 30], [30, 4]], "nodes": [30, 4, 5]}"#,
            ["30", "4", "5"],
        ),
        (r#"{"edges": [[5, 30], [30, 4]]}"#, ["4", "5", "30"]),
        (r#"{"edges": [[5, 30], [30, "4"]]}"#, ["5", "30", "4"]),
    ] {
        let network = read(text).unwrap().network;
        assert_eq!([0, 1, 2].map(|node| network.name(node).to_string()), order);
    }
}

#[test]
fn faults_of_the_edges_name_the_place_and_the_cause() {
    let cases: &[(&str, &[&str])] = &[
        (
            "[0,0,1,0],\n[0,0,2,0]",
            &[
                "edges[1] (line 2): port 0 of node 0 is used twice",
                "edges[0] (line 1)",
            ],
        ),
        (
            "[0,0,1,0],\n[0,2,2,0]",
            &[
                "edges[1] (line 2): node 0 has port 2, but port 1 is skipped",
                "0 to 1",
            ],
        ),
        ("[0,1,1,0]", &["edges[0]", "port 0 is skipped"]),
        ("[0,1],[1,1]", &["edges[1]", "a loop at node 1"]),
        (
            "[0,1],[1,2],\n[1,0]",
            &["edges[2] (line 2): a parallel edge", "edges[0] (line 1)"],
        ),
        ("[0,0,1,0],[0,0,1,0]", &["edges[1]", "parallel"]),
        (
            r#"[0,1],["x","y"],[7,8]"#,
            &[r#"disconnected: node "x" cannot be reached from node 0 (3 components)"#],
        ),
        (
            r#"[0,1],["1",2]"#,
            &["disconnected", r#"1 and "1" are different nodes"#],
        ),
        ("[0,0,1,0],[1,2]", &["edges[1]", "no ports", "edges[0]"]),
        (
            "[0,-1,1,0]",
            &["line 1, column", "edges[0]: port -1 is negative"],
        ),
        ("[0,0.5,1,0]", &["port 0.5 is not written as an integer"]),
        (r#"[0,"0",1,0]"#, &[r#"port "0" is a string"#]),
        (
            "[0,1000000000000000000,1,0]",
            &["port 1000000000000000000 is too large"],
        ),
        ("[0,4294967295,1,4294967295]", &["too large"]),
        ("[0,4000000000,1,0]", &["port 0 is skipped"]),
        (
            "[0,9223372036854775808]",
            &["edges[0]", "64 bits", "as a string"],
        ),
        ("[0,123456789012345678901234567890]", &["64 bits"]),
        ("[0,1.5]", &["node 1.5 is not an integer"]),
        ("[0,1],[1,0,2]", &["edges[1]", "length 3"]),
        ("[0,0,1,0,9]", &["length 5"]),
        ("[null,1]", &["expected a node", "found null"]),
        ("7", &["edges[0]: expected an edge"]),
        (
            r#"{"from":0,"form_port":0}"#,
            &[r#"edges[0]: unknown key "form_port"; did you mean "from_port"?"#],
        ),
        (
            r#"{"from":0,"to":1,"to_port":0}"#,
            &[r#"the key "from_port" is missing"#],
        ),
        (
            r#"{"from":0,"to":1,"to":2}"#,
            &[r#"the key "to" is given twice"#],
        ),
    ];
    for (edges, words) in cases {
        assert_bad(
            read_json(format!(r#"{{"agents": [0], "edges": [{edges}]}}"#).as_bytes()),
            words,
        );
    }
}

#[test]
fn faults_of_the_other_keys_name_the_place_and_the_cause() {
    let cases: &[(&str, &[&str])] = &[
        (
            r#""agents": [0, "z"]"#,
            &[r#"agents[1] (line 2): unknown node "z""#],
        ),
        (r#""agents": [1, "1"]"#, &["agents[1]", "repeated"]),
        (r#""agents": []"#, &["agents: there is no agent"]),
        (r#""bound": 2"#, &["agents: there is no agent"]),
        (r#""agents": 2"#, &["agents: expected a list"]),
        (
            r#""agents": [0], "bound": 1"#,
            &["bound: 1 is below the number of nodes, 2"],
        ),
        (r#""bound": -1"#, &["bound: -1 is negative"]),
        (r#""bound": 1e30"#, &["too large"]),
        (
            r#""agnets": [0]"#,
            &["line 2", r#"unknown key "agnets"; did you mean "agents"?"#],
        ),
        (r#""colour": 0"#, &["expected one of edges, agents"]),
        (r#""edges": []"#, &[r#"the key "edges" is given twice"#]),
        (r#""nodes": [0]"#, &["edges[0]", "unknown node 1"]),
        (
            r#""nodes": [0, 1, 0]"#,
            &["nodes[2]", "listed twice", "nodes[0]"],
        ),
        (r#""nodes": [0, 1, 2]"#, &["node 2 cannot be reached"]),
        (
            r#""future": 0, "version": 2"#,
            &["format version 2", "upgrade"],
        ),
        (r#""version": "1""#, &["version: expected 1"]),
        (
            r#""agents": [0],"#,
            &["line 2", "broken JSON: trailing comma"],
        ),
        ("// why", &["line 2, column 1", "no comments"]),
        (r#""agents": [0]} {"#, &["line 2", "trailing characters"]),
        (r#""agents": ["0"#, &["line 2", "cut off"]),
    ];
    for (rest, words) in cases {
        assert_bad(
            read_json(format!("{{\"edges\": [[0, 1]],\n{rest}}}").as_bytes()),
            words,
        );
    }
    assert_bad(read_json(br#"{"agents": [0]}"#), &[r#""edges" is missing"#]);
    assert_bad(read_json(b"[[0, 1]]"), &["expected an object"]);
    assert_bad(read_json(b" \n"), &["line 1: the file is empty"]);
}

#[test]
fn the_schema_and_the_reader_know_the_same_keys() {
    let schema = formats::configuration_schema();
    let mut in_schema: Vec<&str> = schema["properties"]
        .as_object()
        .unwrap()
        .keys()
        .map(|key| &**key)
        .collect();
    let message = read_json(br#"{"zzzzzzzz": 0}"#).unwrap_err().to_string();
    let mut in_reader: Vec<&str> = message
        .split_once("one of ")
        .unwrap()
        .1
        .split(", ")
        .collect();
    in_schema.sort();
    in_reader.sort();
    assert_eq!(in_schema, in_reader);
    assert_eq!(schema["required"], serde_json::json!(["edges", "agents"]));
}

#[test]
fn the_schema_allows_the_empty_list_of_agents_that_convert_writes() {
    let agents = &formats::configuration_schema()["properties"]["agents"];
    assert_eq!(agents["type"], "array");
    assert_eq!(agents.get("minItems"), None);
}

#[test]
fn many_names_of_mixed_kinds_keep_their_edges() {
    let name = |node: u32| match node % 50 {
        0 => serde_json::json!(format!("a rather long name, {node}")),
        1..15 => serde_json::json!(node),
        15..30 => serde_json::json!(i64::from(node) << 32),
        _ => serde_json::json!(format!("n{node}")),
    };
    let pairs = Random::new(0).graph(3000, 3000);
    let edges: Vec<_> = pairs
        .iter()
        .map(|&(from, to)| [name(from), name(to)])
        .collect();
    let network = read(serde_json::json!({"edges": edges}).to_string())
        .unwrap()
        .network;
    let names = (0..3000)
        .map(|node| name(node).to_string().trim_matches('"').into())
        .collect();
    assert_eq!(
        ported(&network),
        ported(&formats::Labeling::InOrder.label(names, &pairs, 0).unwrap())
    );
}

#[test]
fn the_shortcut_for_plain_edges_reads_and_refuses_what_the_general_parser_does() {
    let ring: Vec<String> = (0..12)
        .map(|node| format!("[{}, 0,{},\r\n\t1]", node * 90, (node + 1) % 12 * 90))
        .collect();
    let sound = format!(
        r#"{{"agents": [0, 90], "edges": [{} ], "bound": 20}}"#,
        ring.join(" ,")
    );
    assert_eq!(
        anelect::formats::read_json(sound.as_bytes())
            .unwrap()
            .network()
            .edge_count(),
        12
    );
    let after_key = sound.find(": [[").unwrap() + 1;
    for at in after_key..sound.len() {
        for (cut, put) in [
            (0, ""),
            (1, ""),
            (0, "0"),
            (0, "-"),
            (0, ","),
            (0, "]"),
            (0, ".0"),
            (0, "99999999"),
        ] {
            let text = [&sound[..at], put, &sound[at + cut..]].concat();
            // A space before the colon keeps the shortcut from finding the key.
            let general = text.replace(r#" "edges":"#, r#""edges" :"#);
            assert_eq!(
                anelect::formats::read_json(text.as_bytes()),
                anelect::formats::read_json(general.as_bytes()),
                "{text}"
            );
        }
    }
}
