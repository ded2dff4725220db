//! What is written reads back the same.

use anelect::formats::{self, Format, Labeling};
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

const WRITTEN_FORMATS: [Format; 3] = [Format::Json, Format::Dot, Format::GraphMl];

fn written_file(file: &formats::GraphFile, format: Format) -> String {
    let mut bytes = Vec::new();
    formats::write(file, format, &mut bytes).unwrap();
    String::from_utf8(bytes).unwrap()
}

#[test]
fn a_graph_without_agents_survives_and_takes_them_later() {
    let mut single_nodes = 0;
    for configuration in (0..400).map(awkward) {
        let mut file = read(written(formats::write_json, &configuration)).unwrap();
        let agents: Vec<NodeName> = (0..file.homes.len())
            .map(|agent| configuration.agent_name(agent).clone())
            .collect();
        file.homes.clear();
        if file.network.node_count() == 1 {
            single_nodes += 1;
        }
        for format in WRITTEN_FORMATS {
            let text = written_file(&file, format);
            let back = read(&text).unwrap_or_else(|error| panic!("{error}\n{text}"));
            assert_eq!(back.network, file.network, "{text}");
            assert_eq!(back.homes, [0; 0], "{text}");
            assert_eq!(back.bound, file.bound, "{text}");
            assert_eq!(back.description, file.description, "{text}");
            let placed = read_with(&text, |options| options.agents = Some(agents.clone()));
            assert_eq!(placed.unwrap().into_configuration().unwrap(), configuration);
        }
    }
    assert!(single_nodes > 0);
}

#[test]
fn a_graph_file_is_written_as_its_configuration_is() {
    for configuration in (0..50).map(awkward) {
        let file = read(written(formats::write_json, &configuration)).unwrap();
        for (format, write) in WRITTEN_FORMATS.into_iter().zip(WRITERS) {
            assert_eq!(written_file(&file, format), written(write, &configuration));
        }
    }
}

#[test]
fn a_format_that_is_only_read_is_refused_before_any_output() {
    let mut bytes = Vec::new();
    let error = formats::write(&read("a b").unwrap(), Format::Gml, &mut bytes).unwrap_err();
    assert_eq!(error.kind(), std::io::ErrorKind::Unsupported);
    assert!(bytes.is_empty());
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
