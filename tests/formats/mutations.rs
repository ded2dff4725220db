//! Damaged files get an error or a valid graph, never a panic.

use anelect::formats::Format;

use crate::round_trip::awkward;
use crate::support::*;

const PIECES: [&str; 32] = [
    "\"",
    "\\",
    "\n",
    "\r",
    " ",
    "\t",
    ",",
    ";",
    ":",
    "{",
    "}",
    "[",
    "]",
    "<",
    ">",
    "(",
    "#",
    "/*",
    "--",
    "&",
    "~",
    "=",
    "+",
    "-1",
    "0",
    "é",
    "\u{feff}",
    "\u{a0}",
    "4294967295",
    "99999999999999999999",
    "subgraph",
    "sep=",
];

fn samples() -> Vec<(Format, Vec<u8>)> {
    let real = files_in(fixtures()).into_iter().map(|path| {
        (
            Format::of_path(&path).unwrap(),
            std::fs::read(path).unwrap(),
        )
    });
    let formats = [Format::Json, Format::Dot, Format::GraphMl]
        .into_iter()
        .zip(WRITERS);
    let ours = formats.map(|(format, write)| (format, written(write, &awkward(2)).into_bytes()));
    let corners = crate::dot::CORNERS
        .iter()
        .map(|(text, _)| (Format::Dot, text.as_bytes().to_vec()));
    let table = (
        Format::EdgeList,
        b"Title\nfrom;from_port;to;to_port\n\"a\";0;(0; 1);0 # x\n".to_vec(),
    );
    let others = [
        (Format::EdgeList, "a,Room # 5\n#b,a\nRoom # 5,c,7\n"),
        (Format::EdgeList, "a pp b\nb pp c d\nd\n"),
        (
            Format::EdgeList,
            "% METIS\n3 2 11 2\n1 1 2 5\n1 1 1 5 3 5\n1 1 2 5\n",
        ),
        (Format::EdgeList, "1 a\n2 b\n#\n1 2\n"),
        (Format::AdjacencyList, "a: b, c\n\"b\": [a] # x\nc:\n"),
        (Format::Matrix, ",a,b,c\na,0,1,\nb,1,0,2.5\nc,,2.5,0\n"),
        (Format::Matrix, "1 2 3\n1 0 1 1\n2 1 0 0\n3 1 0 0\n"),
        (
            Format::MatrixMarket,
            "%%MatrixMarket matrix coordinate real general\n3 3 3\n1 2 1\n2 1 1\n2 3 7\n",
        ),
        (
            Format::MatrixMarket,
            "%%MatrixMarket matrix array integer symmetric\n2 2\n0\n1\n0\n",
        ),
        (
            Format::Dot,
            "strict graph { charset=latin1; a -- b [key=1, from_port=0]; b -- a [from_port=0] }",
        ),
        (
            Format::Json,
            r#"{"edges": [[0, 1, 0, 0], [1, 2, 1, 0], [1, 2, 2, 1], [3, 4, 0, 0]], "agents": [0, 3]}"#,
        ),
        (Format::Gml, crate::gml::EVERYTHING),
    ];
    let others = others.map(|(format, text)| (format, text.as_bytes().to_vec()));
    real.chain(ours)
        .chain(corners)
        .chain([table])
        .chain(others)
        .collect()
}

fn mutate(bytes: &mut Vec<u8>, random: &mut Random) {
    let at = random.below(bytes.len() + 1);
    let end = (at + 1 + random.below(12)).min(bytes.len());
    match random.below(6) {
        0 => bytes.truncate(at),
        1 => drop(bytes.drain(at..end)),
        2 => drop(bytes.splice(at..at, bytes[at..end].to_vec())),
        3 => drop(bytes.splice(at..end.min(at + 1), [random.below(256) as u8])),
        _ => drop(bytes.splice(at..at, PIECES[random.below(PIECES.len())].bytes())),
    }
}

#[test]
fn no_parser_panics_and_every_message_is_one_short_line() {
    let rounds = std::env::var("ANELECT_MUTATIONS").map_or(1500, |rounds| rounds.parse().unwrap());
    let (mut random, mut accepted) = (Random::new(0), 0);
    for (format, sample) in samples() {
        for round in 0..rounds {
            let mut bytes = sample.clone();
            for _ in 0..=random.below(3) {
                mutate(&mut bytes, &mut random);
            }
            let shown = bytes.escape_ascii();
            let result = std::panic::catch_unwind(|| {
                read_with(&bytes, |options| {
                    options.format = (round % 2 == 0).then_some(format);
                    (options.simplify, options.largest_component) = (round % 5 < 2, round % 7 < 3);
                    options.ports_from_1 = round % 11 == 0;
                    options.header = (round % 13 == 0).then_some(true);
                    options.graph = (round % 3 == 0).then_some(std::num::NonZero::<u64>::MIN);
                })
            });
            match result.unwrap_or_else(|_| panic!("a panic on {shown}")) {
                Ok(file) => {
                    accepted += 1;
                    let graph = petgraph::graph::UnGraph::from(&file.network);
                    assert_eq!(
                        anelect::Network::try_from(&graph).as_ref(),
                        Ok(&file.network),
                        "{shown}"
                    );
                }
                Err(error) => {
                    let message = error.to_string();
                    assert!(
                        message.len() < 1000 && !message.contains(char::is_control),
                        "{message:?} for {shown}"
                    );
                }
            }
        }
    }
    assert!(
        accepted > rounds,
        "the mutations leave too little to be read"
    );
}

#[test]
fn a_cut_off_file_is_an_error_in_every_format_that_marks_its_end() {
    for (format, sample) in samples() {
        let whole = sample.trim_ascii_end();
        let is_sparse6 = whole.starts_with(b":") || whole.starts_with(b">>sparse6");
        let is_open_ended = matches!(
            format,
            Format::EdgeList | Format::AdjacencyList | Format::Matrix
        );
        if is_open_ended || is_sparse6 || read_as(format, whole).is_err() {
            continue;
        }
        // The last number of a list may have lost digits and still be one.
        let last_number = whole
            .iter()
            .rev()
            .take_while(|byte| byte.is_ascii_digit())
            .count();
        for length in 0..whole.len() - last_number.saturating_sub(1) {
            assert_bad(read_as(format, &whole[..length]), &["line "]);
        }
    }
}
