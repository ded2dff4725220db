//! networkx's node-link JSON.

use crate::support::*;

#[test]
fn ports_agents_and_the_bound_are_attributes() {
    let text = r#"{"graph": {"bound": 5, "name": "p"}, "edges": [
        {"source": "a", "target": 1, "from_port": 0, "to_port": 1, "key": 0},
        {"source": 1, "target": "c\u00e9", "from_port": 0, "to_port": 0}],
        "nodes": [{"id": "a", "agent": 2}, {"id": 1, "agent": false}, {"id": "cé", "agent": 1, "pos": [0, 1]}]}"#;
    let file = read(text).unwrap();
    assert_eq!(ported(&file.network), "1:0-cé:0 1:1-a:0");
    assert_eq!((agents(&file).as_str(), file.bound), ("cé a", Some(5)));

    let listed =
        r#"{"graph": {"agents": [1, 0]}, "nodes": [0, 1], "links": [{"source": 0, "target": 1}]}"#;
    assert_eq!(agents(&read(listed).unwrap()), "1 0");
}

#[test]
fn any_python_id_keeps_its_text() {
    let text = r#"{"links": [{"source": [0,"a b"], "target": 1.50}, {"source": [0, "a b"], "target": 123456789012345678901234567890}]}"#;
    assert_shape(
        text,
        "(0, 'a b')-1.50 (0, 'a b')-123456789012345678901234567890",
    );
}

#[test]
fn faults_have_a_line() {
    let cases: &[(&str, &[&str])] = &[
        (
            r#""links": [{"source": 0, "target": 2}]}"#,
            &["links[0] (line 2)", "unknown node 2"],
        ),
        (
            r#""links": [{"source": 0}]}"#,
            &["line 2", "links[0]", r#""target" is missing"#],
        ),
        (
            r#""links": [{"source": 0, "target": null}]}"#,
            &["line 2", "cannot name a node"],
        ),
        (
            r#""links": [{"source": 0, "target": 1}, {"source": 0, "target": 1}]}"#,
            &["links[1]", "parallel"],
        ),
        (r#""links": [], "edges": []}"#, &["line 2", "a second list"]),
        (r#""adjacency": []}"#, &[r#""links" or "edges""#]),
        (
            r#""links": [{"source": 0, "target": 1}"#,
            &["line 2", "cut off"],
        ),
    ];
    for (rest, words) in cases {
        assert_bad(
            read(format!(
                "{{\"nodes\": [{{\"id\": 0}}, {{\"id\": 1}}],\n{rest}"
            )),
            words,
        );
    }
}
