//! Agents that are named by the labels of their nodes.

use anelect::Result;
use anelect::formats::{GraphFile, parse_names};

use crate::support::*;

fn placed(text: &str, list: &str) -> Result<GraphFile> {
    read_with(text, |options| {
        (options.agents, options.largest_component) = (parse_names(list).ok(), true)
    })
}

#[test]
fn a_label_or_a_name_finds_its_node_in_every_format() {
    for key in ["label", "name"] {
        let graphml = |keys: &str, value: &str| {
            let nodes = format!(
                "<node id='7'/><node id='2'/><node id='1'><data key='k'>{value}</data></node>"
            );
            format!(
                "<graphml xmlns:y='urn:y'>{keys}<graph>{nodes}<edge source='1' \
                 target='2'/></graph></graphml>"
            )
        };
        for text in [
            format!(
                "graph {{ 7; 2 -- 1 [{key}=Bergen]; 1 [{key}=Bergen]; 1 [{key}=\"Å & Oslo\"] }}"
            ),
            format!(
                "graph [ {key} \"Bergen\" node [ id 7 ] node [ id 2 ] node [ {key} \"&#197; &amp; \
                 Oslo\" id 1 ] edge [ source 1 target 2 {key} \"Bergen\" ] ]"
            ),
            format!(
                r#"{{"nodes": [{{"id": 7}}, {{"id": 2}}, {{"id": 1, "{key}": "Å & Oslo"}}], "links": [{{"source": 1, "target": 2, "{key}": "Bergen"}}]}}"#
            ),
            graphml(
                &format!("<key id='k' for='node' attr.name='{key}'/>"),
                "Å &amp; Oslo",
            ),
            graphml(
                "<key id='k' for='node' yfiles.type='nodegraphics'/>",
                "\n<y:ShapeNode><y:Fill/><y:NodeLabel>Å &amp; \
                 Oslo<y:LabelModel>x</y:LabelModel>\n</y:NodeLabel><y:NodeLabel>Bergen</y:NodeLabel></y:ShapeNode>",
            ),
        ] {
            let file = placed(&text, "2,Å & Oslo").unwrap();
            assert_eq!(agents(&file), "2 1", "{text}");
            assert_note(&file, "\"Å & Oslo\" is node 1");
            assert_bad(
                placed(&text, "Bergen"),
                &["--agents: unknown node \"Bergen\"", "labels such as"],
            );
            assert_bad(placed(&text, "1,Å & Oslo"), &["node 1 is repeated"]);
        }
    }
}

#[test]
fn an_ambiguous_label_lists_the_ids() {
    let text = "graph { node [label=A]; a -- b -- c; b [label=B, name=B]; c [name=C] }";
    assert_bad(
        placed(text, "A"),
        &["--agents: 2 nodes have the label \"A\"", "\"a\", \"c\""],
    );
    assert_eq!(agents(&placed(text, "C,B").unwrap()), "c b");
}

#[test]
fn an_id_wins_over_a_label_and_says_so() {
    let text =
        r#"graph [ node [ id 0 label "1" ] node [ id 1 label "2" ] edge [ source 0 target 1 ] ]"#;
    let file = placed(text, "1").unwrap();
    assert_eq!(agents(&file), "1");
    assert_note(
        &file,
        "the agent 1 is read as an id, not as the label of node 0",
    );
    assert_eq!(agents(&placed(text, "2").unwrap()), "1");
}
