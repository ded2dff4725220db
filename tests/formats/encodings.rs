//! Every format as Windows and old editors save it.

use anelect::formats::Format;

use crate::support::*;

const SAMPLES: [&str; 10] = [
    "{\n\"edges\": [[\"é\", \"東京\"]],\n\"agents\": [\"é\"]\n}\n",
    "{\"nodes\": [{\"id\": \"é\"}, {\"id\": \"東京\"}],\n\"links\": [{\"source\": \"é\", \"target\": \"東京\"}]}\n",
    "source,target\né,東京\n",
    "// a pair\ngraph {\né -- 東京\n}\n",
    "<?xml version='1.0' encoding='utf-8'?>\n<graphml><graph>\n<node id='é'/><node id='東京'/>\n\
     <edge source='é' target='東京'/></graph></graphml>\n",
    ">>graph6<<A_\n",
    "# a pair\ngraph [\nnode [ id 0 label \"é\" ]\nnode [ id 1 ]\nedge [ source 0 target 1 ]\n]\n",
    "é: 東京\n東京:\n",
    "%%MatrixMarket matrix coordinate pattern symmetric\n% é\n2 2 1\n2 1\n",
    "c é\np edge 2 1\ne 1 2\n",
];

#[test]
fn marks_utf16_and_line_ends_change_nothing() {
    let named = [
        (Format::Matrix, ",é,東京\né,0,1\n東京,1,0\n"),
        (Format::AdjacencyList, "é 東京\n東京\n"),
    ];
    let named = named.map(|(format, text)| (Some(format), text));
    for (format, clean) in SAMPLES.map(|text| (None, text)).into_iter().chain(named) {
        let read = |bytes: &[u8]| read_with(bytes, |options| options.format = format);
        let expected = read(clean.as_bytes()).unwrap();
        assert_eq!(expected.network.edge_count(), 1);
        for line_end in ["\n", "\r\n", "\r", "  \n\n"] {
            for mark in ["", "\u{feff}"] {
                let text = format!("{mark}{}", clean.replace('\n', line_end));
                let utf16 =
                    |bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect();
                for bytes in [
                    text.clone().into_bytes(),
                    utf16(u16::to_le_bytes),
                    utf16(u16::to_be_bytes),
                ] {
                    assert_eq!(read(&bytes).as_ref(), Ok(&expected), "{bytes:?}");
                }
            }
        }
    }
}

#[test]
fn a_code_page_is_named_or_declared_but_never_guessed() {
    let bytes = b"a,b\r\nb,Z\xfcrich\r\n";
    assert_bad(read(bytes), &["line 2", "0xFC", "--encoding"]);
    let file = read_with(bytes, |options| {
        options.encoding = Some("windows-1252".into())
    })
    .unwrap();
    assert_eq!(shape(&file.network), "Zürich-b a-b");
    assert_bad(
        read_with(bytes, |options| options.encoding = Some("elvish".into())),
        &["unknown encoding"],
    );

    let xml =
        b"<?xml version='1.0' encoding='ISO-8859-1'?><graphml><graph><node id='\xe9'/></graph></graphml>";
    assert_eq!(read(xml).unwrap().network.name(0).to_string(), "é");
}

#[test]
fn what_is_not_text_says_so() {
    assert_bad(read(b"\x1f\x8b\x08\x00"), &["compressed"]);
    assert_bad(read(b"PK\x03\x04"), &["workbook"]);
    assert_bad(
        read(b"\xff\xfea\x00\n\x00b"),
        &["line 2", "UTF-16", "cut off"],
    );
    assert_bad(read(b"0 1\n1 2\n2 3\n\0\0\0\0"), &["line 4", "NUL"]);
}

#[test]
fn dot_is_read_in_the_charset_that_the_graph_declares() {
    for declaration in [
        "charset=latin1",
        "graph [x=1, charset=\"ISO-8859-1\"]",
        "charset=\"Latin-1\"",
    ] {
        let file =
            read([b"graph { Z\xfcrich -- b; ", declaration.as_bytes(), b" }"].concat()).unwrap();
        assert_eq!(
            (shape(&file.network).as_str(), file.notes.len()),
            ("Zürich-b", 1),
            "{declaration}"
        );
    }
    assert_eq!(
        shape(
            &read(b"graph { charset=\"big-5\"; \"\xa4\xa4\" -- b }")
                .unwrap()
                .network
        ),
        "b-中"
    );
    for other in [
        "b [charset=latin1]",
        "{ charset=latin1 }",
        "label=\"charset=latin1\"",
        "// charset=latin1\n",
    ] {
        assert_bad(
            read([b"graph { Z\xfcrich -- b; ", other.as_bytes(), b" }"].concat()),
            &["0xFC"],
        );
    }
    let saved_again = read("graph { charset=latin1; Zürich -- b }").unwrap();
    assert_eq!(shape(&saved_again.network), "Zürich-b");
    assert_note(&saved_again, "but is read as UTF-8");
}
