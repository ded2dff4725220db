//! Refusals past a limit.

use anelect::ErrorKind::Limit;
use anelect::formats::{self, Format};

use crate::common::Ran;
use crate::support::*;

#[test]
fn every_reader_takes_a_graph_at_the_limits_and_refuses_one_past_them() {
    let configuration = read_with("IheA@GUAo", |options| options.agents = Some(vec![0.into()]));
    let json = written(
        formats::write_json,
        &configuration.unwrap().into_configuration().unwrap(),
    );
    let files = [
        "nauty.g6",
        "nauty.s6",
        "weights.csv",
        "links.json",
        "networkx.graphml",
        "canon.dot",
        "networkx.gml",
        "networkx.adjlist",
        "nauty.dimacs",
    ];
    let files =
        files.map(|name| std::fs::read(fixtures().join(format!("petersen-{name}"))).unwrap());
    let edges: Vec<_> = read("IheA@GUAo").unwrap().network.edges().collect();
    let entries: String = edges
        .iter()
        .map(|edge| format!("{} {}\n", edge.to + 1, edge.from + 1))
        .collect();
    let market = format!("%%MatrixMarket matrix coordinate pattern symmetric\n10 10 15\n{entries}");
    let entry = |pair| {
        if edges.iter().any(|edge| (edge.from, edge.to) == pair) {
            "1 "
        } else {
            "0 "
        }
    };
    let matrix: String = (0..10)
        .map(|from| (0..10).map(|to| entry((from, to))).collect::<String>() + "\n")
        .collect();
    let recognised = files
        .into_iter()
        .chain([json, market].map(String::into_bytes))
        .map(|bytes| (None, bytes));
    for (format, bytes) in recognised.chain([(Some(Format::Matrix), matrix.into_bytes())]) {
        let size = bytes.len() as u64;
        let within = |limits| {
            read_with(&bytes, |options| {
                options.format = format;
                (
                    options.limits.max_nodes,
                    options.limits.max_edges,
                    options.limits.max_bytes,
                ) = limits
            })
        };
        assert_eq!(within((10, 15, size)).unwrap().network.edge_count(), 15);
        assert_error(within((9, 15, size)), Limit, &["limit of 9", "--max-nodes"]);
        assert_error(
            within((10, 14, size)),
            Limit,
            &["limit of 14", "--max-edges"],
        );
        assert_error(within((10, 15, size - 1)), Limit, &["--max-file-size"]);
    }
}

#[test]
fn deep_nesting_is_refused() {
    assert_error(
        read(format!("graph {}", "{".repeat(100_000))),
        Limit,
        &["line 1", "128 levels"],
    );
    assert_error(
        read(format!("<graphml>{}", "<a>".repeat(100_000))),
        Limit,
        &["line 1", "128 levels"],
    );
    assert_error(
        read(format!("graph [ {}", "a [ ".repeat(100_000))),
        Limit,
        &["line 1", "128 levels"],
    );
    assert_bad(
        read(format!("{{\"edges\": {}", "[".repeat(100_000))),
        &["edges[0]", "found a list"],
    );
}

/// Runs `script` with 200 MiB of address space; `$0` is the binary.
#[cfg(target_os = "linux")]
fn cramped(script: &str, input: &str) -> Ran {
    let mut shell = assert_cmd::Command::new("sh");
    shell.args([
        "-c",
        &format!("ulimit -v 204800; {script}"),
        env!("CARGO_BIN_EXE_anelect"),
    ]);
    shell.write_stdin(input).output().unwrap().into()
}

#[test]
#[cfg(target_os = "linux")]
fn a_tiny_file_that_claims_a_huge_size_allocates_nothing_large() {
    let side = |letter| {
        (0..5000)
            .map(|index| format!("{letter}{index} "))
            .collect::<String>()
    };
    let product = format!("graph {{ {{{}}} -- {{{}}} }}", side('a'), side('b'));
    for (text, code, words) in [
        ("~~?zekg?\n", 3, "1000000000 nodes"),
        (":~~?zekg?\n", 3, "--max-nodes"),
        ("~~??_???\n", 2, "cut off"),
        (":~~??_???\n", 2, "disconnected"),
        ("p edge 9000000 1\ne 1 2\n", 2, "disconnected"),
        ("p edge 9 4000000000\ne 1 2\n", 2, "cut off"),
        ("p edge 4000000000 1\ne 1 2\n", 3, "--max-nodes"),
        (
            "%%MatrixMarket matrix array real general\n9000000 9000000\n1\n",
            2,
            "cut off",
        ),
        (
            "%%MatrixMarket matrix coordinate pattern general\n9000000 9000000 1\n1 2\n",
            2,
            "disconnected",
        ),
        (&product, 3, "--max-edges"),
        (r#"{"edges": [[0, 4000000000, 1, 0]]}"#, 2, "skipped"),
        (
            r#"{"edges": [[0, 4000000000]], "bound": 1000000000000000000}"#,
            0,
            "",
        ),
    ] {
        cramped("\"$0\" convert - --agents 0", text).fails(code, &[words]);
    }
    let labelled = format!(
        "graph {{ node [label={}]; hub -- {{{}}} }}",
        "x".repeat(100_000),
        side('a')
    );
    cramped("\"$0\" convert - --agents hub", &labelled).fails(0, &[]);
    for text in [":~~??_???\n", "p edge 9000000 1\ne 1 9000000\n"] {
        cramped("\"$0\" view - --largest-component", text).fails(0, &["--largest-component kept"]);
    }
    cramped("yes 0 1 | \"$0\" convert - --max-file-size 64", "")
        .fails(3, &["standard input", "64 MiB"]);
    cramped("yes 0 1 | \"$0\" convert -", "").fails(3, &["does not fit in memory"]);
}

#[test]
fn a_node_may_have_more_neighbours_than_an_edge_list_has_columns() {
    let star: String = (0..=20_000).map(|node| format!("{node} ")).collect();
    assert_eq!(
        read_as(Format::AdjacencyList, &star)
            .unwrap()
            .network
            .degree(0),
        20_000
    );
    let few = read_with(&star, |options| {
        (options.format, options.limits.max_edges) = (Some(Format::AdjacencyList), 9)
    });
    assert_error(few, Limit, &["line 1", "--max-edges"]);
}
