//! Matrix Market and DIMACS.

use anelect::formats::Format;

use crate::support::*;

fn market(kind: &str, rest: &str) -> String {
    format!("%%MatrixMarket matrix {kind}\n{rest}")
}

#[test]
fn every_kind_of_matrix_market_is_read() {
    for (kind, rest) in [
        (
            "coordinate pattern symmetric",
            "% a comment\n\n3 3 2\n2 1\n3 2\n",
        ),
        (
            "COORDINATE Real General",
            " 3 3 4\n1 2 1.5e0\n2 1 -2\n2 3 1.0D+00\n3 2 .5\n",
        ),
        ("coordinate complex hermitian", "3 3 2\n2 1 0 1\n3 2 1 0\n"),
        (
            "coordinate integer skew-symmetric",
            "3 3 2\n2 1 4\n3 2 -4\n",
        ),
        ("array real general", "3 3\n0\n1\n0\n1\n0\n1\n0\n1\n0\n"),
        ("array integer symmetric", "3 3\n0\n1\n0\n0\n1\n0\n"),
        ("array real skew-symmetric", "3 3\n1\n0\n1\n"),
    ] {
        let file = read(market(kind, rest)).unwrap();
        assert_eq!(
            (shape(&file.network).as_str(), file.notes.len()),
            ("1-2 2-3", 1),
            "{kind}"
        );
    }
    assert_shape(
        "%MatrixMarket matrix coordinate pattern symmetric\n5 5 4\n2 1\n3 2\n4 3\n5 4\n",
        "1-2 2-3 3-4 4-5",
    );

    let file = read(market(
        "coordinate real general",
        "3 3 3\n1 2 1\n2 3 1\n1 3 0.0\n",
    ))
    .unwrap();
    assert_eq!(shape(&file.network), "1-2 2-3");
    assert_note(&file, "the value 0 are no edges (1 of 3)");
    assert_note(&file, "one direction only");
}

#[test]
fn faults_of_matrix_market_have_a_line() {
    for (rest, line, cause) in [
        ("2 3 1\n1 2 1\n", 2, "square, but this is 2 by 3"),
        ("2 2\n1 2 1\n", 2, "number of entries is missing"),
        ("0 0 0\n", 2, "no node"),
        ("3 3 1\n1 2 1\n", 2, "disconnected"),
        ("2 2 2\n1 2 1\n", 3, "cut off after 1 of its 2"),
        ("2 2 1\n1 2 1\n2 1 1\n", 4, "more entries"),
        ("2 2 1\n0 1 1\n", 3, "the nodes are 1 to 2"),
        ("2 2 1\n1 2\n", 3, "value is missing"),
        ("2 2 1\n1 2 x\n", 3, "not a number"),
        ("2 2 1\n1 2 1 2 1 1\n", 3, "a line of its own"),
        ("2 2 2\n1 2 1\n2 2 1\n", 4, "--simplify"),
    ] {
        assert_bad(
            read(market("coordinate real general", rest)),
            &[&format!("line {line}: "), cause],
        );
    }
    assert_bad(
        read(market("cordinate real general", "")),
        &["line 1", "did you mean \"coordinate\"?"],
    );
    assert_bad(
        read(market("array pattern general", "")),
        &["line 1", "unknown field"],
    );
}

#[test]
fn the_dialects_of_dimacs_are_read() {
    for (text, note) in [
        (
            "c a path\nc\np edge 3 2\nn 1 7\ne 1 2\nc more\ne 2 3 9\n",
            "no ports",
        ),
        ("p col 3 4\ne 1 2\ne 2 1\ne 2 3\ne 3 2\n", "both directions"),
        (
            "p edge 3 4\ne 1 2\ne 2 3\n",
            "counts 4 edges, but the file lists 2",
        ),
        ("p max 3 2\nn 1 s\nn 3 t\na 1 2 5\na 2 3 5\n", "directed"),
        ("p tw 3 2\n1 2\n2 3\n", "no ports"),
    ] {
        assert_shape(text, "1-2 2-3");
        assert_note(&read(text).unwrap(), note);
    }
}

#[test]
fn faults_of_dimacs_have_a_line() {
    for (rest, cause) in [
        ("", "cut off after 2 of the 3 edges"),
        ("\ne 3 4", "the nodes are 1 to 3"),
        ("\ne 3", "is missing"),
        ("\ne 3 x", "expected a node's number"),
        ("\ne 3 1 e 1 2", "a line of its own"),
        ("\nf 3 1", "starts with e"),
        ("\np edge 3 1", "second problem line"),
        ("\ne 1 2", "parallel"),
    ] {
        let line = if rest.is_empty() {
            "line 3: "
        } else {
            "line 4: "
        };
        assert_bad(
            read(format!("p edge 3 3\ne 1 2\ne 2 3{rest}\n")),
            &[line, cause],
        );
    }
    assert_bad(
        read_as(Format::Dimacs, "p cnf 2 1\n1 2 0\n"),
        &["line 1", "p edge NODES EDGES"],
    );
}
