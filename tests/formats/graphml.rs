//! GraphML.

use crate::support::*;

const BODY: &str = r#"<graph edgedefault="undirected"><edge source="a" target="b&amp;c"/>
    <node id="a"/><!-- <node id="z"/> --><node id="b&#38;c"></node></graph>"#;

#[test]
fn the_namespace_may_be_prefixed_foreign_or_missing() {
    let prefixed = BODY
        .replace("<g", "<g:g")
        .replace("<e", "<g:e")
        .replace("<n", "<g:n")
        .replace("</", "</g:");
    for text in [
        format!(r#"<graphml xmlns="http://graphml.graphdrawing.org/xmlns">{BODY}</graphml>"#),
        format!(
            r#"<g:graphml xmlns:g="http://graphml.graphdrawing.org/xmlns">{prefixed}</g:graphml>"#
        ),
        format!(r#"<graphml xmlns="urn:other">{BODY}</graphml>"#),
        format!(r#"<!DOCTYPE graphml SYSTEM "graphml.dtd"><graphml>{BODY}</graphml>"#),
    ] {
        assert_shape(&text, "a-b&c");
    }
}

#[test]
fn keys_defaults_and_graphmls_own_ports() {
    let text = r#"<graphml xmlns:y="urn:drawing">
        <key id="d0" for="node" attr.name="agent"><default>true</default></key>
        <key id="d1" for="edge" attr.name="from_port"><default>0</default></key>
        <key id="d2" for="edge" attr.name="to_port"/><key id="bound" attr.name="colour"/>
        <graph><desc>x &lt; <![CDATA[<y>]]></desc><data key="bound">red</data><y:style/>
        <node id="a"><data key="d9"><y:Shape><node id="z"/>label</y:Shape></data></node>
        <node id="b"><data key="d0">False</data><port name="0"/><port name="1"/></node><node id="c"/>
        <edge source="a" target="b"><data key="d2"> 1 </data></edge>
        <edge source="b" target="c" sourceport="0" targetport="0"/></graph></graphml>"#;
    let file = read(text).unwrap();
    assert_eq!(ported(&file.network), "a:0-b:1 b:0-c:0");
    assert_eq!(
        (
            agents(&file).as_str(),
            file.bound,
            file.description.as_deref()
        ),
        ("a c", None, Some("x < <y>"))
    );
}

#[test]
fn one_of_several_graphs_is_chosen_and_never_assumed() {
    let text = format!("<graphml><graph><node id='x'/></graph>\n{BODY}</graphml>");
    assert_bad(read(&text), &["line 2", "--graph N"]);
    let second = read_with(&text, |options| options.graph = 2.try_into().ok()).unwrap();
    assert_eq!(shape(&second.network), "a-b&c");
}

#[test]
fn faults_have_a_line() {
    for (body, cause) in [
        ("<node id='a'/>", "listed twice"),
        ("<node/>", "<node> has no id"),
        ("<edge source='a' target='z'/>", "unknown node \"z\""),
        ("<edge source='a' target='a'/>", "loop"),
        ("<edge source='a' source='b' target='a'/>", "given twice"),
        (
            "<egde source='a' target='b'/>",
            "unexpected element \"egde\"",
        ),
        ("edge source='a' target='b'/>", "unexpected text"),
        ("<hyperedge/>", "hyperedge"),
        ("<node id='g'><graph/></node>", "nested"),
        ("<node id='&secret;'/>", "broken XML"),
        ("<node id='b'>", "broken XML"),
        (
            "<node id='b'><data key='agent'>Alice</data></node>",
            "--agents overrides",
        ),
        ("</graph></graphml><graphml><graph>", "follows </graphml>"),
    ] {
        assert_bad(
            read(format!(
                "<graphml><graph><node id='a'/>\n{body}</graph></graphml>"
            )),
            &["line 2: ", cause],
        );
    }
    assert_bad(
        read("<graphml><graph>\n<node id='a'/>"),
        &["line 2", "cut off"],
    );
    assert_bad(read("<graphml><graph/></graphml>"), &["line 1", "no node"]);
    assert_bad(read("<graphml/>"), &["line 1", "no graph"]);
    assert_bad(read("<gexf/>"), &["expected <graphml>"]);
}

#[test]
fn a_key_counts_only_on_what_it_is_for() {
    let graph = |keys: &str, data: &str| {
        let nodes = format!("<node id='a'>{data}</node><node id='b'/>");
        read(format!(
            "<graphml>{keys}<graph>{nodes}<edge source='a' target='b'/></graph></graphml>"
        ))
        .unwrap()
    };
    let key = |owner, name, default| {
        format!("<key id='k' for='{owner}' attr.name='{name}'><default>{default}</default></key>")
    };
    for (owner, name) in [
        ("edge", "agent"),
        ("graph", "agent"),
        ("port", "agent"),
        ("node", "bound"),
        ("node", "from_port"),
    ] {
        let file = graph(&key(owner, name, "7"), "");
        assert_eq!(
            (file.homes.len(), file.bound, file.chosen_ports.is_some()),
            (0, None, true),
            "{owner} {name}"
        );
    }
    assert_eq!(agents(&graph(&key("all", "agent", "true"), "")), "a b");

    let data = "<data key='k'>true</data>";
    let misplaced = graph(&key("edge", "agent", ""), data);
    assert_eq!(agents(&misplaced), "");
    assert_note(&misplaced, "its key is not for a <node>");
    let (ours, theirs) = (key("node", "agent", "false"), key("edge", "colour", "red"));
    assert_eq!(agents(&graph(&format!("{ours}{theirs}"), data)), "a");
    assert_eq!(agents(&graph(&format!("{theirs}{ours}"), data)), "a");
}
