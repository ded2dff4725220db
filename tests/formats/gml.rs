//! GML.

use anelect::formats::Format;

use crate::support::*;

/// A path with all that a configuration has, among attributes that belong to something else.
pub const EVERYTHING: &str = r#"# A comment
Version 1 graph [ bound 5 description "one &lt; two &amp; Z&#252;rich &auml; AT&T
[again]" Source "a survey" id 9 agent 1
  edge [ id 7 source 20 target -1 from_port 0 to_port 1 agent 1 graphics [ source 3 from_port 9 ] ]
  node [ agent 2 graphics [ id 5 agent 3 Line [ point [ x -1.5E-3 ] ] ] id 20 bound 1 ]
  node[id -1 label "] # no comment" weight +INF] node [ id 007 agent 1 ]
  edge [ source -1 target 7 fromport 0 toport 0 ]
]"#;

#[test]
fn ports_agents_and_the_bound_are_attributes() {
    let file = read(EVERYTHING).unwrap();
    assert_eq!(ported(&file.network), "-1:0-7:0 -1:1-20:0");
    assert_eq!(
        (agents(&file).as_str(), file.bound, file.notes.len()),
        ("7 20", Some(5), 0)
    );
    assert_eq!(
        file.description.unwrap(),
        "one < two & Zürich ä AT&T\n[again]"
    );
}

#[test]
fn each_programs_dialect_is_read() {
    for text in [
        "Creator \"igraph\"\nVersion 1\ngraph\n[\n directed 0\n node\n [\n id 0\n ]\n node\n [\n \
         id 1\n ]\n edge\n [\n source 1\n target 0\n ]\n]\n",
        "graph\n[\n Creator Gephi\n node [ id \"0\" ] node [ id \"1\" ] edge [ id e0 source \"0\" \
         target 1 value 1.0 ] ]",
        "graph [ comment \"equal labels\" node [ id 0 label \"A\" ] node [ id 1 label \"A\" ] edge \
         [ source 0 target 1 label \"\" ] ]",
        "graph [ directed 1 node [ id 0 ] node [ id 1 ] edge [ source 0 target 1 ] edge [ source 1 \
         target 0 ] ]",
    ] {
        assert_shape(text, "0-1");
    }
    assert_shape(
        "graph [ node [ id A ] node [ id B ] edge [ source B target A ] ]",
        "A-B",
    );
    let both_ways =
        "node [ id 0 ] node [ id 1 ] edge [ source 0 target 1 ] edge [ source 1 target 0 ]";
    assert_note(
        &read(format!("graph [ {both_ways} ]")).unwrap(),
        "both directions",
    );
    assert_bad(
        read(format!("graph [ multigraph 1 {both_ways} ]")),
        &["parallel"],
    );
}

#[test]
fn one_of_several_graphs_is_chosen_and_never_assumed() {
    let text = "graph [ node [ id 1 ] ]\ngraph [ node [ id 2 ] ]\n";
    assert_bad(read(text), &["line 2", "--graph N"]);
    let second = read_with(text, |options| options.graph = 2.try_into().ok()).unwrap();
    assert_eq!(second.network.name(0), &2.into());
}

#[test]
fn faults_have_a_line() {
    for (rest, cause) in [
        ("node [ id 0 ] ]", "listed twice"),
        ("node [ label \"x\" ] ]", "no id"),
        ("node [ id 1 id 2 ] ]", "given twice"),
        ("node [ id 1 node [ id 2 ] ] ]", "nested node"),
        ("node id 1 ] ]", "expected `[` after node"),
        ("node [ id ] ]", "has no value"),
        ("edge [ source 0 ] ]", "no target"),
        ("edge [ source 0 target 1 ] ]", "unknown node 1"),
        ("edge [ source 0 target 0 ] ]", "loop"),
        ("] edge [ source 0 target 0 ]", "outside the graph"),
        ("] ]", "expected a key"),
        ("label New York 5 ] 7", "expected a key"),
        ("label \"x ]", "never closed"),
        ("node [ id 1 ]", "cut off"),
    ] {
        assert_bad(
            read(format!("graph [ node [ id 0 ]\n{rest}\n")),
            &["line 2: ", cause],
        );
    }
    assert_bad(read("graph [ ]"), &["line 1", "no node"]);
    assert_bad(read_as(Format::Gml, "Version 1"), &["line 1", "no graph"]);
}
