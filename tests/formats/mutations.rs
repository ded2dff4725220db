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
    let real = files_in(fixtures())
        .into_iter()
        .map(|path| (Format::of_path(&path).unwrap(), std::fs::read(path).unwrap()));
    let formats = [Format::Json, Format::Dot, Format::GraphMl].into_iter().zip(WRITERS);
    let ours = formats.map(|(format, write)| (format, written(write, &awkward(2)).into_bytes()));
    let corners = crate::dot::CORNERS.iter().map(|(text, _)| (Format::Dot, text.as_bytes().to_vec()));
    let table = (Format::EdgeList, b"Title\nfrom;from_port;to;to_port\n\"a\";0;(0; 1);0 # x\n".to_vec());
    real.chain(ours).chain(corners).chain([table]).collect()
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
                    options.graph = (round % 3 == 0).then_some(std::num::NonZero::<u64>::MIN);
                })
            });
            match result.unwrap_or_else(|_| panic!("a panic on {shown}")) {
                Ok(file) => {
                    accepted += 1;
                    let graph = petgraph::graph::UnGraph::from(&file.network);
                    assert_eq!(anelect::Network::try_from(&graph).as_ref(), Ok(&file.network), "{shown}");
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
    assert!(accepted > rounds, "the mutations leave too little to be read");
}

#[test]
fn a_cut_off_file_is_an_error_in_every_format_that_marks_its_end() {
    for (format, sample) in samples() {
        let whole = sample.trim_ascii_end();
        let is_sparse6 = whole.starts_with(b":") || whole.starts_with(b">>sparse6");
        if format == Format::EdgeList || is_sparse6 || read_as(format, whole).is_err() {
            continue;
        }
        for length in 0..whole.len() {
            assert_bad(read_as(format, &whole[..length]), &["line "]);
        }
    }
}
