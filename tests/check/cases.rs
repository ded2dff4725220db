//! The bundled configurations, whose answers are known.

use anelect::Configuration;
use serde_json::json;

use crate::common::{case_path, expected, run};
use crate::evidence::verified;
use crate::reference;

pub fn load(case: &str) -> Configuration {
    anelect::formats::read_json(&std::fs::read(case_path(case)).unwrap()).unwrap()
}

#[test]
fn the_command_gives_the_known_answers() {
    for known in expected() {
        let case = known["case"].as_str().unwrap();
        let ran = run(&["check", case_path(case).to_str().unwrap(), "--json"]);
        let report = ran.json();
        assert_eq!(ran.code, i32::from(known["eligible"] == false), "{case}");
        for field in [
            "eligible",
            "distinct_enhanced_views",
            "different_views",
            "non_uniform_palindrome",
        ] {
            assert_eq!(report[field], known[field], "{case}: {field}");
        }
        let edges = report["palindrome"]["trail"]
            .as_array()
            .map(|ports| ports.len() / 2);
        assert_eq!(
            json!(edges),
            known["shortest_non_uniform_palindrome_edges"],
            "{case}"
        );
        verified(&load(case));
    }
}

#[test]
fn the_reference_gives_the_known_answers() {
    for known in expected() {
        let case = known["case"].as_str().unwrap();
        let configuration = load(case);
        assert_eq!(
            reference::eligible(&configuration),
            known["eligible"],
            "{case}"
        );
        if known["eligible"] == true {
            let leader = configuration
                .network()
                .name(reference::leader(&configuration));
            assert_eq!(json!(leader), known["leader"], "{case}");
        }
    }
}
