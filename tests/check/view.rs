//! What `anelect view` prints.

use serde_json::json;

use crate::common::{Ran, run, run_with_input};

fn view(case: &str, flags: &[&str]) -> Ran {
    run(&[&["view", &format!("configs/{case}.json")], flags].concat())
}

#[test]
fn an_enhanced_view_is_drawn_with_its_code_and_marks() {
    let ran = view("path3", &["--node", "1", "--enhanced"]);
    let (_, body) = ran.stdout.split_once("\n\n").unwrap();
    let expected = "\
1
├─ (0,0) 0 *
│  └─ (0,0) 1
└─ (1,0) 2 *
   └─ (0,1) 1

Code: (0,0, 0,0, 0,0, 0,0, 1,0, 0,1, 1,0, 0,1)
Marks: 01010
";
    assert_eq!(body, expected);
    assert!(!view("path3", &["--node", "1"]).stdout.contains('*'));
}

#[test]
fn the_json_report_keeps_its_fields() {
    assert_eq!(
        view(
            "edge-twins",
            &["--depth", "1", "--enhanced", "--quotient", "--json"]
        )
        .json(),
        json!({
            "enhanced": true,
            "view": {"root": 0, "depth": 1, "code": [0, 0, 0, 0], "marks": [1, 1], "tree": [
                {"node": 0, "depth": 0, "parent": null, "ports": null},
                {"node": 1, "depth": 1, "parent": 0, "ports": [0, 0]},
            ]},
            "quotient": {"classes": [{"nodes": [0, 1], "agents": [0, 1]}], "edges": [[0, 0, 0, 0]]},
        })
    );
}

#[test]
fn the_quotient_shows_classes_loops_and_half_edges() {
    let text = view("long-palindrome", &["--quotient"]).stdout;
    assert!(
        text.starts_with("Quotient by equal views: 1 class of 50 nodes\n"),
        "{text}"
    );
    assert!(
        text.ends_with(
            "class 0 port 0 -- class 0 port 1\nclass 0 port 2 -- itself (a half-edge)\n"
        )
    );
    let enhanced = view("long-palindrome", &["--quotient", "--enhanced", "--json"]).json();
    assert_eq!(
        enhanced["quotient"]["classes"].as_array().unwrap().len(),
        50
    );
    assert_eq!(enhanced["view"], json!(null));
}

#[test]
fn depth_0_and_a_lone_node_have_an_empty_code() {
    assert_eq!(
        view("path3", &["--depth", "0", "--json"]).json()["view"]["code"],
        json!([])
    );
    let lone = r#"{"nodes": [7], "edges": [], "agents": [7]}"#;
    assert!(
        run_with_input(&["view", "-", "--depth", "1000000000000"], lone)
            .stdout
            .ends_with("7\n\nCode: ()\n")
    );
}

#[test]
fn an_unknown_node_is_bad_input() {
    view("path3", &["--node", "x"]).fails(2, &["--node", "no node x"]);
}

#[test]
fn a_view_too_large_is_refused_with_the_depth_that_fits() {
    view("cube-three-agents", &["--depth", "1000000000000000000"])
        .fails(3, &["1000000 nodes", "depth 12 "]);
    // 1 + 3 + 9 nodes.
    view("cube-three-agents", &["--max-view-nodes", "12"])
        .fails(3, &["depth 1 ", "--max-view-nodes"]);
    assert_eq!(
        view("cube-three-agents", &["--max-view-nodes", "13"]).code,
        0
    );
    view("edge-twins", &["--depth", "1001"]).fails(3, &["limit of 1000"]);
    assert_eq!(view("edge-twins", &["--depth", "1000", "--json"]).code, 0);
}
