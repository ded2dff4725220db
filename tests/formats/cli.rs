//! The reading flags and `convert`.

use anelect::formats::{self, ReadOptions, parse_names, read_json};
use anelect::{ErrorKind, NodeName};

use crate::common::{run, run_with_input};
use crate::support::*;

#[test]
fn a_graph_file_stands_in_for_a_configuration() {
    let square = "0 1\n1 2\n2 3\n3 0\n";
    let check = |agents| {
        run_with_input(
            &[
                "check",
                "-",
                "--agents",
                agents,
                "--ports",
                "symmetric",
                "--json",
            ],
            square,
        )
    };
    assert_eq!((check("0,1,2").code, check("0,2").code), (0, 1));
    assert!(
        check("0,1,2")
            .stderr
            .contains("note: the file has no ports")
    );
    assert_eq!(check("0,1,2").json()["eligible"], true);
    check("0,9").fails(2, &["standard input: --agents: unknown node 9"]);
    check("0,0").fails(2, &["repeated"]);
    run_with_input(&["check", "-"], square).fails(2, &["no agent", "--agents 0,1"]);
}

#[test]
fn flags_override_a_configuration() {
    let ran = run(&[
        "convert",
        "configs/path3.json",
        "--agents",
        "1",
        "--bound",
        "7",
    ]);
    assert_eq!(
        (&ran.json()["agents"][0], &ran.json()["bound"], &*ran.stderr),
        (&1.into(), &7.into(), "")
    );
    run(&["convert", "configs/path3.json", "--bound", "2"]).fails(2, &["path3.json", "below"]);
    run(&["convert", "configs/path3.json", "--header", "yes"]).fails(2, &["for edge lists"]);
    run(&["convert", "configs/path3.json", "--graph", "2"]).fails(2, &["--graph 2"]);
    run(&["convert", "configs/path3.json", "--format", "dot"]).fails(
        2,
        &["line 1", "expected `graph`", "looks like json", "--to"],
    );
    run(&["convert", "configs/path3.json", "--ports", "randon"])
        .fails(2, &["did you mean \"random\"?"]);
    run(&["convert", "absent.json"]).fails(2, &["cannot read absent.json"]);
}

#[test]
fn convert_goes_by_the_ending_and_back() {
    let folder = tempfile::tempdir().unwrap();
    let path = |name| folder.path().join(name).to_str().unwrap().to_owned();
    let start = "configs/sun-stalled-relay.json";
    assert_eq!(run(&["convert", start, "--out", &path("a.gv")]).code, 0);
    assert_eq!(
        run(&["convert", &path("a.gv"), "-o", &path("b.GraphML")]).code,
        0
    );
    assert!(
        std::fs::read_to_string(path("b.GraphML"))
            .unwrap()
            .starts_with("<?xml")
    );
    let original = std::fs::read(crate::common::root().join(start)).unwrap();
    assert_eq!(
        read_json(run(&["convert", &path("b.GraphML")]).stdout.as_bytes()),
        read_json(&original)
    );
    run(&["convert", start, "--out", &path("c.csv")]).fails(2, &[".graphml", "--to"]);
}

#[test]
fn convert_needs_no_agent() {
    let path = "graph { description=\"A path\"; bound=9; a -- b -- c }";
    let json = run_with_input(&["convert", "-", "--ports", "1"], path);
    let expected = serde_json::json!({
        "description": "A path",
        "agents": [],
        "bound": 9,
        "edges": [["a", 0, "b", 1], ["b", 0, "c", 0]],
    });
    assert_eq!(json.json(), expected);
    for format in ["json", "dot", "graphml"] {
        let text = run_with_input(&["convert", "-", "--to", format], json.stdout.as_str()).stdout;
        assert_eq!(
            run_with_input(&["convert", "-"], text.as_str()).stdout,
            json.stdout
        );
        for command in [
            &["check", "-", "--agents", "a,c"][..],
            &["draw", "-"],
            &["view", "-"],
            &["placements", "-", "--count", "2"],
        ] {
            let ran = run_with_input(command, text.as_str());
            assert_eq!(ran.code, 0, "{command:?} on {format}: {}", ran.stderr);
        }
        run_with_input(&["check", "-"], text.as_str()).fails(2, &["no agent"]);
    }
    run_with_input(&["convert", "-", "--bound", "2"], path)
        .fails(2, &["standard input: bound: 2 is below"]);
}

#[test]
fn a_missing_file_is_an_io_error() {
    let folder = tempfile::tempdir().unwrap();
    let result = formats::read_file(folder.path().join("absent.csv"), &ReadOptions::default());
    assert_error(result, ErrorKind::Io, &["cannot read", "absent.csv"]);
}

#[test]
fn any_name_can_be_typed() {
    let names: [NodeName; 7] = [
        1.into(),
        "1".into(),
        (-2).into(),
        "New York".into(),
        "a,\"b\"".into(),
        "(0, 1)".into(),
        "".into(),
    ];
    assert_eq!(
        parse_names(r#"1,"1", -2 ,New York,"a,""b""",(0, 1),"""#).unwrap(),
        names
    );
    assert_bad(parse_names("a,,b"), &["missing"]);
    assert_bad(parse_names("\"a,b"), &["quote"]);
}
