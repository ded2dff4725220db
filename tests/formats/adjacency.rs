//! Adjacency lists and matrices.

use anelect::formats::Format::{AdjacencyList, Matrix};
use anelect::formats::Labeling;

use crate::support::*;

#[test]
fn lists_with_colons_are_known_by_their_content() {
    for text in [
        "a: b c\nb: a\nc: a\n",
        "a: b c\n",
        "# a star\na : b, c # both\n\nb : a\nc :\n",
        "a:b,c\nb:a\nc:a\n",
        "a: [b, c]\nb: []\n",
        "\nGraph 1, order 3.\n  a : b c;\n  b : a;\n  c : a;\n",
        "a:\tb\tc\nb:\ta\n",
    ] {
        assert_shape(text, "a-b a-c");
    }
    assert_shape(
        "New York: Los Angeles\nLos Angeles: New York\n",
        "Los Angeles-New York",
    );
}

#[test]
fn lists_without_colons_take_any_separator() {
    for text in [
        "a b c\nb\nc\n",
        "b\na,b,c\n",
        "a;b;c\nb;;\nc;a;\n",
        "a\tb\tc\n",
        "\"b\"\n\"a\",\"b\",\"c\"\n",
        "a -> b c\n",
        "a b\na c # again\n",
    ] {
        assert_eq!(
            shape(&read_as(AdjacencyList, text).unwrap().network),
            "a-b a-c",
            "{text:?}"
        );
    }
    assert_eq!(
        shape(&read_as(AdjacencyList, "a:1 b c\n").unwrap().network),
        "a:1-b a:1-c"
    );
    assert_eq!(
        read_as(AdjacencyList, "a\n").unwrap().network.node_count(),
        1
    );
    assert_note(&read("a: b(3)\n").unwrap(), "1 name without a row");
}

#[test]
fn faults_of_a_list_have_a_line() {
    for (text, cause) in [
        ("a: b\nb a\n", "one colon"),
        ("a: b\nb: a:3\n", "one colon"),
        ("a b\nb c c\n", "parallel"),
        ("a b\nb b\n", "loop"),
        ("0 1\n1 {}\n", "multiline"),
        ("0 1\n1 -> 2 -> 3\n", "is no node"),
        ("a,b\n,c\n", "column 1 is empty"),
        ("a,b\n#c,a,b\n", "--comments"),
    ] {
        assert_bad(read_as(AdjacencyList, text), &["line 2: ", cause]);
    }
    assert_bad(read("a: b\nc:\n"), &["disconnected"]);
}

#[test]
fn a_matrix_may_have_names_above_and_in_front() {
    for (text, edges) in [
        ("0 1 1\n1 0 0\n1 0 0\n", "0-1 0-2"),
        ("0.0e+00 1.0e+00\n1.0e+00 0.0e+00\n", "0-1"),
        ("0,1,1,\n1,0,0,\n1,0,0,\n", "0-1 0-2"),
        (",1,1\n1,,\n1,,\n", "0-1 0-2"),
        ("False,True\nTrue,False\n", "0-1"),
        (",a,b,c\na,0,1,1\nb,1,0,0\nc,1,0,0\n", "a-b a-c"),
        ("name;a;b;c\nc;0,5;;\nb;2;;\na;;2;0,5\n", "a-b a-c"),
        (
            "\"a\" \"b\" \"c\"\n\"a\" 0 1 1\n\"b\" 1 0 0\n\"c\" 1 0 0\n",
            "a-b a-c",
        ),
        ("\ta\tb\tc\na\t0\t1\t1\nb\t1\t0\t0\nc\t1\t0\t0\n", "a-b a-c"),
        ("a,b,c\n0,1,1\n1,0,0\n1,0,0\n", "a-b a-c"),
        ("a 0 1 1\nb 1 0 0\nc 1 0 0\n", "a-b a-c"),
        (",1,2,3\n1,0,1,1\n2,1,0,0\n3,1,0,0\n", "1-2 1-3"),
        ("  1 2 3\n1 0 1 1\n2 1 0 0\n3 1 0 0\n", "1-2 1-3"),
        ("5,6,7\n0,1,1\n1,0,0\n1,0,0\n", "5-6 5-7"),
    ] {
        let file = read_as(Matrix, text).unwrap_or_else(|error| panic!("{text:?}: {error}"));
        assert_eq!(shape(&file.network), edges, "{text:?}");
    }
}

#[test]
fn what_a_matrix_leaves_open_is_noted_or_asked() {
    assert_note(
        &read_as(Matrix, "0 1\n1 0\n").unwrap(),
        "its nodes are 0 to 1",
    );
    assert_note(
        &read_as(Matrix, "0 2\n2 0\n").unwrap(),
        "every entry but 0 is an edge",
    );
    assert_note(
        &read_as(Matrix, "0 1 1\n1 0 0\n0 0 0\n").unwrap(),
        "one direction only are read as undirected (1 of 2)",
    );
    let text = ",2,3\n2,,4\n3,4,\n";
    assert_bad(read_as(Matrix, text), &["line 1", "--header"]);
    for (header, edges) in [(true, "2-3"), (false, "0-1 0-2 1-2")] {
        let file = read_with(text, |options| {
            (options.format, options.header) = (Some(Matrix), Some(header))
        });
        assert_eq!(shape(&file.unwrap().network), edges);
    }
}

#[test]
fn faults_of_a_matrix_have_a_line() {
    for (text, cause) in [
        ("0 1 1\n1 0 0\n", "2 rows and 3 columns"),
        ("0 1 1\n1 0\n1 0 0\n", "2 of the matrix's 3 entries"),
        ("0 1\n1 nan\n", "not a number"),
        ("0 1\n1 1\n", "loop"),
        (",a,b\nx,0,1\nb,1,0\n", "names no column"),
        ("a 0 1\na 1 0\n", "is repeated"),
    ] {
        assert_bad(read_as(Matrix, text), &["line 2: ", cause]);
    }
}

#[test]
fn random_graphs_survive_as_lists_and_matrices() {
    let mut random = Random::new(0);
    for size in 2..40 {
        let mut pairs = random.graph(size, size);
        pairs.sort_unstable();
        let expected = Labeling::InOrder
            .label((0..size as i64).map(Into::into).collect(), &pairs, 0)
            .unwrap();
        let joined = |a: u32, b: u32| pairs.contains(&(a.min(b), a.max(b)));
        let rows = |row: &dyn Fn(u32, u32) -> String, head: &dyn Fn(u32) -> String| -> String {
            (0..size as u32)
                .map(|a| head(a) + &(0..size as u32).map(|b| row(a, b)).collect::<String>() + "\n")
                .collect()
        };
        let neighbour = |a, b| {
            if joined(a, b) {
                format!(" {b}")
            } else {
                String::new()
            }
        };
        for (format, text) in [
            (AdjacencyList, rows(&neighbour, &|a| format!("{a}:"))),
            (AdjacencyList, rows(&neighbour, &|a| a.to_string())),
            (
                Matrix,
                rows(&|a, b| format!(" {}", u8::from(joined(a, b))), &|_| {
                    String::new()
                }),
            ),
        ] {
            assert_eq!(read_as(format, &text).unwrap().network, expected, "{text}");
            // Unasked, the reader gives the same graph or names the format.
            match read(&text) {
                Ok(file) => assert_eq!(file.network, expected, "{text}"),
                Err(error) => {
                    assert!(
                        error.to_string().contains(&format!("--format {format}")),
                        "{error}: {text}"
                    )
                }
            }
        }
    }
}
