//! graph6 and sparse6.

use anelect::formats::{Format, Limits, read_graph6};

use crate::support::*;

#[test]
fn headers_and_every_form_of_the_size() {
    for text in [
        "Bg",
        ">>graph6<<Bg\n",
        ">>graph6<<\n\nBg\n",
        "~??Bg\n",
        "~~?????Bg\n",
        ":Bd\n",
        ">>sparse6<<:Bd\n",
    ] {
        assert_shape(text, "0-1 1-2");
    }
    for text in ["@\n", ":@\n"] {
        assert_eq!(read(text).unwrap().network.node_count(), 1);
    }
    assert_note(&read(":Bd").unwrap(), "no line end");
}

#[test]
fn one_of_several_graphs_is_chosen_and_never_assumed() {
    let text = "Bg\n\nBw\nA_\n";
    assert_bad(read(text), &["line 3", "holds 3", "--graph N"]);
    let graph = |number: u64| read_with(text, |options| options.graph = number.try_into().ok());
    assert_eq!(shape(&graph(2).unwrap().network), "0-1 0-2 1-2");
    assert_bad(graph(4), &["--graph 4", "number 3"]);
}

#[test]
fn faults_have_a_line() {
    for (text, cause) in [
        ("IheA@GUA", "cut off"),
        ("IheA@GUAoo", "too long"),
        ("~?", "cut off"),
        ("B g", "character 2, ' ', is out of range"),
        ("Bh", "past the 3 nodes"),
        ("?", "no node"),
        ("B_", "disconnected"),
        ("Cw", "node 3 cannot be reached"),
        (":B~~", "node 3 is out of range"),
        (":~?@?_", "cut off"),
        (":Ab", "parallel"),
        (":AF", "loop"),
        (":~~??A?@?", "disconnected"),
        ("&BP_", "directed"),
        (";Bd", "incremental"),
    ] {
        assert_bad(
            read_as(Format::Graph6, format!("\n{text}\n")),
            &["line 2: ", cause],
        );
    }
    assert_bad(read(">>graph6<<\n"), &["line 1", "no graph"]);
}

#[test]
fn a_line_reads_like_a_file() {
    assert_eq!(
        read_graph6(b"Bw", Limits::default()).unwrap(),
        read("Bw").unwrap().network
    );
}
