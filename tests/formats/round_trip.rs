//! What is written reads back the same.

use anelect::formats::{self, Labeling};
use anelect::{Configuration, NodeName};

use crate::support::*;

const AWKWARD: [&str; 24] = [
    "",
    " ",
    " a ",
    "1",
    "1_0",
    "-7",
    "007",
    "1.0",
    "</script>",
    "a\"b",
    "x&y",
    "&amp;",
    "a\\",
    "\\\"",
    "\\N",
    "a\nb",
    "\r\n",
    "\t",
    "\0",
    "\u{ffff}",
    "node",
    "é東😀",
    "a:b",
    "]]>",
];

/// A random configuration whose names and description are hard to quote.
pub fn awkward(seed: u64) -> Configuration {
    let mut random = Random::new(seed);
    let texts = AWKWARD
        .iter()
        .map(|&text| NodeName::from(text))
        .filter(|_| !seed.is_multiple_of(4));
    let mut names: Vec<NodeName> = texts
        .chain([1, -7, 0, 2, i64::MIN].map(NodeName::from))
        .collect();
    names.sort_by_cached_key(|_| random.below(1000));
    names.truncate(1 + random.below(names.len()));
    let count = names.len();
    let network = Labeling::Random
        .label(names, &random.graph(count, 10), seed)
        .unwrap();
    let mut homes: Vec<u32> = (0..count as u32).collect();
    homes.sort_by_cached_key(|_| random.below(1000));
    homes.truncate(1 + random.below(count));
    let bound = [count as u64, 100, 10u64.pow(18)][random.below(3)];
    let configuration = Configuration::new(network, homes)
        .unwrap()
        .with_bound(bound)
        .unwrap();
    match AWKWARD.get(random.below(30)) {
        Some(&description) => configuration.with_description(description),
        None => configuration,
    }
}

#[test]
fn everything_survives_in_every_format() {
    let bundled = files_in(crate::common::root().join("configs")).into_iter();
    let bundled = bundled.filter(|path| path.extension().is_some_and(|ending| ending == "json"));
    let bundled = bundled.map(|path| formats::read_json(&std::fs::read(path).unwrap()).unwrap());
    for configuration in bundled.chain((0..400).map(awkward)) {
        for write in WRITERS {
            let text = written(write, &configuration);
            let file = read(&text).unwrap_or_else(|error| panic!("{error}\n{text}"));
            assert_eq!(
                file.chosen_ports.filter(|_| file.network.edge_count() > 0),
                None
            );
            assert_eq!(file.into_configuration().unwrap(), configuration, "{text}");
        }
    }
}

/// Files that users have kept must go on meaning the same.
#[test]
fn the_frozen_samples_are_read_and_written() {
    let samples = ["json", "dot", "graphml"].map(|ending| {
        std::fs::read_to_string(
            crate::common::root().join(format!("tests/formats/frozen/version1.{ending}")),
        )
        .unwrap()
    });
    for sample in &samples {
        let file = read(sample).unwrap();
        assert_eq!(
            (ported(&file.network).as_str(), agents(&file).as_str()),
            ("1:0-2:1 2:0-a&b:0", "a&b 1")
        );
        let configuration = file.into_configuration().unwrap();
        assert_eq!(
            (configuration.agent_name(1), configuration.bound()),
            (&"1".into(), 5)
        );
        assert_eq!(WRITERS.map(|write| written(write, &configuration)), samples);
    }
}
