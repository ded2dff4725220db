//! Files that nauty, networkx and Graphviz wrote, and those tools reading ours.

use std::collections::BTreeSet;
use std::path::Path;

use anelect::Configuration;
use anelect::formats::{self, Limits, ReadOptions, read_graph6};

use crate::round_trip::awkward;
use crate::support::*;

fn check_fixtures(folder: &Path) {
    let mut checked = 0;
    for path in files_in(folder.to_owned()) {
        let expected = match path
            .file_name()
            .unwrap()
            .to_str()
            .unwrap()
            .split(['-', '.'])
            .next()
            .unwrap()
        {
            "petersen" if path.extension().unwrap() == "dimacs" => {
                "1-2 1-5 1-6 10-5 10-7 10-8 2-3 2-7 3-4 3-8 4-5 4-9 6-8 6-9 7-9"
            }
            "petersen" => "0-1 0-4 0-5 1-2 1-6 2-3 2-7 3-4 3-8 4-9 5-7 5-8 6-8 6-9 7-9",
            "cube" => "1-2 1-3 1-5 2-4 2-6 3-4 3-7 4-8 5-6 5-7 6-8 7-8",
            "grid" => {
                "(0, 0)-(0, 1) (0, 0)-(1, 0) (0, 1)-(0, 2) (0, 1)-(1, 1) (0, 2)-(1, 2) (1, 0)-(1, \
                 1) (1, 1)-(1, 2)"
            }
            _ => continue,
        };
        let by_ending = formats::read_file(&path, &ReadOptions::default()).unwrap();
        assert_eq!(shape(&by_ending.network), expected, "{path:?}");
        assert_eq!(
            read(std::fs::read(&path).unwrap()).unwrap(),
            by_ending,
            "{path:?} by its content"
        );
        checked += 1;
    }
    assert_eq!(checked, 22);

    let graphs = |name| -> Vec<_> {
        std::fs::read_to_string(folder.join(name))
            .unwrap()
            .lines()
            .map(|line| read(line).unwrap().network)
            .collect()
    };
    assert_eq!(graphs("connected5.g6"), graphs("connected5.s6"));
    assert_eq!(
        graphs("connected5.g6")
            .iter()
            .map(shape)
            .collect::<BTreeSet<_>>()
            .len(),
        21
    );
    assert_eq!(graphs("paths.g6"), graphs("paths.s6"));
    let paths = graphs("paths.g6");
    let sizes: Vec<usize> = paths.iter().map(|path| path.node_count()).collect();
    assert_eq!(sizes, [1, 2, 3, 4, 7, 8, 9, 16, 17, 28, 60, 62, 63, 64, 70]);
    assert!(
        paths
            .iter()
            .flat_map(|path| path.edges())
            .all(|edge| edge.to == edge.from + 1)
    );
}

#[test]
fn the_kept_files_are_read() {
    check_fixtures(&fixtures());
}

/// What a shell command prints. `$PYTHON` is a Python that has networkx.
fn shell(script: &str, input: &str) -> String {
    let python = std::env::var("PYTHON").unwrap_or_else(|_| "python3".to_owned());
    let mut shell = assert_cmd::Command::new("sh");
    shell
        .args(["-c", script])
        .env("PYTHON", python)
        .current_dir(crate::common::root());
    let ran: crate::common::Ran = shell.write_stdin(input).output().unwrap().into();
    assert_eq!(ran.code, 0, "{script}: {ran:?}\n{input}");
    ran.stdout
}

/// Debian calls nauty's programs nauty-NAME.
fn nauty(program: &str) -> String {
    format!("$(command -v nauty-{program} || echo {program})")
}

/// All of a configuration but the order of its nodes, which other programs need not keep.
fn essence(configuration: &Configuration) -> impl PartialEq + std::fmt::Debug + use<> {
    let agents: Vec<_> = (0..configuration.homes().len())
        .map(|agent| configuration.agent_name(agent).clone())
        .collect();
    (
        ported(configuration.network()),
        agents,
        configuration.bound(),
        configuration.description().map(str::to_owned),
    )
}

#[test]
#[ignore = "needs nauty, networkx and Graphviz"]
fn the_installed_tools_write_what_is_read() {
    let folder = tempfile::tempdir().unwrap();
    shell(
        &format!(
            "$PYTHON tests/formats/make_fixtures.py '{}'",
            folder.path().display()
        ),
        "",
    );
    check_fixtures(folder.path());
}

#[test]
#[ignore = "needs nauty"]
fn nauty_lists_the_same_edges_for_every_connected_graph_on_eight_nodes() {
    for flag in ["-g", "-s"] {
        let lines = shell(&format!("{} -cq {flag} 8", nauty("geng")), "");
        let listed = shell(&format!("{} -eq -l0", nauty("listg")), &lines);
        let edges: Vec<&str> = listed.lines().skip(1).step_by(2).collect();
        assert_eq!((lines.lines().count(), edges.len()), (11117, 11117));
        for (line, edges) in lines.lines().zip(edges) {
            let expected = edges
                .trim()
                .replace("  ", ",")
                .replace(' ', "-")
                .replace(',', " ");
            assert_eq!(
                shape(&read_graph6(line.as_bytes(), Limits::default()).unwrap()),
                expected,
                "{line}"
            );
        }
    }
}

#[test]
#[ignore = "needs nauty"]
fn symmetric_ports_miss_only_the_cubic_graphs_that_have_none() {
    // Of the 509 connected cubic graphs on 14 nodes, 34 need a fourth colour.
    let lines = shell(&format!("{} -cq -d3 -D3 14", nauty("geng")), "");
    let graphs = lines.lines().map(|line| {
        formats::Labeling::Symmetric
            .apply(&read(line).unwrap().network, 0)
            .unwrap()
    });
    let missed: Vec<bool> = graphs
        .map(|graph| graph.edges().any(|edge| edge.from_port != edge.to_port))
        .collect();
    assert_eq!(
        (
            missed.len(),
            missed.iter().filter(|&&missed| missed).count()
        ),
        (509, 34)
    );
}

#[test]
#[ignore = "needs Graphviz"]
fn graphviz_agrees_on_the_grammar_and_keeps_what_we_write() {
    for (text, expected) in crate::dot::CORNERS {
        let listed = shell(r#"gvpr 'E { print(tail.name, " ", head.name) }'"#, text);
        let edges = listed.lines().map(|line| {
            line.split(' ')
                .collect::<BTreeSet<_>>()
                .into_iter()
                .collect::<Vec<_>>()
                .join("-")
        });
        assert_eq!(
            edges
                .collect::<BTreeSet<_>>()
                .into_iter()
                .collect::<Vec<_>>()
                .join(" "),
            expected
        );
    }
    for (text, expected) in crate::dot::MERGES {
        let program = r#"E { print(tail.name, ":", $.from_port, "-", head.name, ":", $.to_port) }"#;
        assert_eq!(
            shell(&format!("gvpr '{program}'"), text)
                .lines()
                .collect::<Vec<_>>()
                .join(" "),
            expected
        );
    }
    for configuration in (0..30).map(awkward) {
        let laid_out = shell("dot -Tdot", &written(formats::write_dot, &configuration));
        let back = read(&laid_out).and_then(|file| file.into_configuration());
        assert_eq!(
            essence(&back.unwrap()),
            essence(&configuration),
            "{laid_out}"
        );
    }
}

#[test]
#[ignore = "needs networkx"]
fn networkx_keeps_what_we_write() {
    let read_it = "import json, sys, networkx as nx; graph = nx.read_graphml(sys.stdin.buffer)";
    let writers = [
        "nx.write_graphml(graph, sys.stdout.buffer)",
        "print(json.dumps(nx.node_link_data(graph)))",
    ];
    // networkx reads every id as a string, after which 1 and "1" are one name.
    let distinct = |configuration: &Configuration| {
        let network = configuration.network();
        let names = (0..network.node_count() as u32).map(|node| network.name(node).to_string());
        names.collect::<BTreeSet<_>>().len() == network.node_count()
    };
    for (configuration, write_it) in (0..)
        .map(awkward)
        .filter(distinct)
        .take(16)
        .zip(writers.iter().cycle())
    {
        let graphml = written(formats::write_graphml, &configuration);
        let rewritten = shell(&format!("$PYTHON -c '{read_it}; {write_it}'"), &graphml);
        let back = read(&rewritten)
            .and_then(|file| file.into_configuration())
            .unwrap();

        assert_eq!(
            ported(back.network()),
            ported(configuration.network()),
            "{rewritten}"
        );
        assert_eq!(
            (back.homes(), back.bound()),
            (configuration.homes(), configuration.bound())
        );
        assert_eq!(back.description(), configuration.description());
    }
}
