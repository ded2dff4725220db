//! DOT.

use anelect::formats::Format;

use crate::support::*;

/// Graphs that use the corners of the grammar, with their edges. The real Graphviz is asked about
/// them too.
pub const CORNERS: [(&str, &str); 14] = [
    ("graph{a--b--c}", "a-b b-c"),
    (
        "/* x */ STRICT Graph \"g\" {\n# 1 \"cpp\"\na -- b; b -- a; a -- b // again\n}",
        "a-b",
    ),
    (
        "digraph { a -> b -> a; b -> c [label=<<b>x</b>>, w=1.5; k=-.5][z=\"]\"] }",
        "a-b b-c",
    ),
    ("graph { {a b} -- {c; d} }", "a-c a-d b-c b-d"),
    ("graph { a, b -- c }", "a-c b-c"),
    (
        "graph { a -- subgraph s { b -- c { d } } -- e }",
        "a-b a-c a-d b-c b-e c-e d-e",
    ),
    (
        "graph { subgraph s { a } subgraph s { b } -- c }",
        "a-c b-c",
    ),
    (
        "graph { subgraph t { subgraph s { a } } subgraph s { b } -- c -- a }",
        "a-c b-c",
    ),
    ("graph { {a a} -- b; {} -- b }", "a-b"),
    (
        "graph { rankdir=LR; node [shape=box] edge [] a:n -- b:p:se }",
        "a-b",
    ),
    (
        "graph { 1 -- \"2\"; 2 -- -3; -3 -- 4.0 }",
        "-3-2 -3-4.0 1-2",
    ),
    (
        "graph { \"a\" + \"b\" -- \"c\\\nd\"; ab -- <e> }",
        "ab-cd ab-e",
    ),
    (
        r#"graph { "a\"b" -- "c\\" -- "node" }"#,
        r#"a"b-c\\ c\\-node"#,
    ),
    ("graph { Zürich -- _x1 }", "Zürich-_x1"),
];

#[test]
fn the_corners_of_the_grammar() {
    for (text, edges) in CORNERS {
        assert_shape(text, edges);
    }
}

#[test]
fn ports_are_attributes_or_the_numbers_at_the_ends() {
    for (text, inferred) in [
        (
            "graph { a -- b [from_port=0, to_port=1, taillabel=7, headlabel=7]; b -- c [from_port=0, to_port=0] }",
            false,
        ),
        (
            "graph { edge [from_port=0, to_port=0]; { edge [to_port=1] a -- b } b -- c }",
            false,
        ),
        ("graph { a:0 -- b:1; b:0 -- c:0 }", true),
        (
            "graph { a -- b [taillabel=0, headlabel=\"1\"]; b -- c [taillabel=0, headlabel=0] }",
            true,
        ),
    ] {
        let file = read(text).unwrap();
        assert_eq!(
            (ported(&file.network).as_str(), file.notes.len()),
            ("a:0-b:1 b:0-c:0", inferred.into()),
            "{text}"
        );
    }
    assert_bad(
        read("graph { a:1 -- b:1 }"),
        &["port 0 is skipped", "--ports replaces them"],
    );
}

#[test]
fn a_default_holds_for_later_nodes_in_its_subgraph() {
    let file = read(
        "graph { a; { bound=1; node [agent=true]; a; b; c [agent=no] } a -- b -- c -- d; bound=9 }",
    )
    .unwrap();
    assert_eq!((agents(&file).as_str(), file.bound), ("b", Some(9)));
    assert_note(
        &read("graph { a [agent=0]; b [agent=1]; c [agent=2]; a -- b -- c }").unwrap(),
        "count from 1",
    );
}

#[test]
fn one_of_several_graphs_is_chosen_and_never_assumed() {
    let text = "graph { {a} -- b }\ngraph { c -- d }\n";
    assert_bad(read(text), &["line 2", "--graph N"]);
    let second = read_with(text, |options| options.graph = 2.try_into().ok()).unwrap();
    assert_eq!(shape(&second.network), "c-d");
}

#[test]
fn faults_have_a_line() {
    for (rest, cause) in [
        ("b -- c", "cut off"),
        ("b -- }", "expected a node"),
        ("b -> c }", "`--`"),
        ("b -- \"c }", "never closed"),
        ("/* }", "never closed"),
        ("b -- 2c }", "put it in quotes"),
        ("b -- c [x] }", "expected `=`"),
        ("node -- b }", "needs quotes"),
        ("a -- b }", "parallel"),
        ("b -- b }", "loop"),
        ("b -- c [from_port=x] }", "not an integer"),
        ("bound=-1 }", "negative"),
        ("} }", "expected `graph`"),
    ] {
        assert_bad(
            read(format!("graph {{ a -- b\n{rest}\n")),
            &["line 2: ", cause],
        );
    }
    assert_bad(read("graph {}"), &["line 1", "no node"]);
    assert_bad(read_as(Format::Dot, "// nothing"), &["line 1", "no graph"]);
}

#[test]
fn a_strict_graph_keeps_the_ports_of_an_edge_that_is_named_again() {
    let text = "strict graph { c -- b; a -- b [from_port=0, to_port=1]; b -- a; b -- c [from_port=0, to_port=0] }";
    assert_eq!(ported(&read(text).unwrap().network), "a:0-b:1 b:0-c:0");
    assert_bad(read(text.replace("strict", "")), &["no ports"]);
}

/// Graphs that name an edge twice or reopen a subgraph, with their ports. The real Graphviz is
/// asked too.
pub const MERGES: [(&str, &str); 6] = [
    (
        "strict graph { a -- b [from_port=0]; a -- b [to_port=0] }",
        "a:0-b:0",
    ),
    (
        "strict digraph { a -> b [from_port=7, to_port=0]; a -> b [from_port=0] }",
        "a:0-b:0",
    ),
    (
        "strict graph { edge [to_port=0]; a -- b [from_port=0]; edge [from_port=5, to_port=5]; a -- b }",
        "a:0-b:0",
    ),
    (
        "strict graph { a -- b -- c [from_port=0, to_port=0]; { a } -- b [to_port=1] }",
        "a:0-b:1 b:0-c:0",
    ),
    (
        "graph { a -- b [key=k, from_port=0]; a -- b [key=k, to_port=0] }",
        "a:0-b:0",
    ),
    (
        "graph { subgraph s { edge [to_port=0] } edge [from_port=0, to_port=9]; subgraph s { a -- b } }",
        "a:0-b:0",
    ),
];

#[test]
fn statements_merge_as_in_graphviz() {
    for (text, ports) in MERGES {
        assert_eq!(ported(&read(text).unwrap().network), ports, "{text}");
    }
    assert_note(&read(MERGES[1].0).unwrap(), "replaces its ports");
    assert_eq!(read(MERGES[0].0).unwrap().notes, [""; 0]);
    assert_bad(
        read("graph { a -- b [key=0]; a -- b [key=1] }"),
        &["parallel"],
    );
    for text in [
        "strict graph { a:0 -- b; b:1 -- a; b:0 -- c:0 }",
        "strict graph { a -- b [from_port=0]; b -- a [from_port=1]; b -- c [from_port=0, to_port=0] }",
        "strict digraph { b -> a; a -> b [from_port=0, to_port=1]; b -> c [from_port=0, to_port=0] }",
    ] {
        assert_eq!(
            ported(&read(text).unwrap().network),
            "a:0-b:1 b:0-c:0",
            "{text}"
        );
    }
}

#[test]
fn an_attribute_counts_only_on_what_it_belongs_to() {
    let text = "graph { agent=1; edge [agent=1, bound=7]; node [from_port=3, to_port=3, bound=8]; a -- b [agent=1] }";
    let file = read(text).unwrap();
    assert_eq!(
        (file.homes.len(), file.bound, file.chosen_ports.is_some()),
        (0, None, true)
    );
}
