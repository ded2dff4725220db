//! Users' text stays text. The page's turn comes in tests/browser.

use anelect::Configuration;
use anelect::eligibility::check;
use anelect::formats::read_json;
use anelect::render::{Chart, Picture, Scale, chart};
use anelect::view::View;
use roxmltree::Document;

use crate::graphs::{case, case_names};
use crate::scene::text;

const SHOWN: [&str; 9] = [
    "</script>",
    "a\"b",
    "x&y",
    "back\\N\\",
    "\\u{0}\\n\\u{1b}",
    "<!--",
    "&amp;",
    "{{script}}",
    "Zürich東京",
];

pub fn awkward() -> Configuration {
    read_json(include_bytes!("awkward-names.json")).unwrap()
}

fn pictures(configuration: &Configuration) -> [Picture; 4] {
    [
        Picture::configuration(configuration, false),
        Picture::quotient(configuration, false),
        Picture::view(
            configuration,
            &View::new(configuration, 0, 2, 1000).unwrap(),
            true,
        ),
        Picture::evidence(configuration, &check(configuration).unwrap()),
    ]
}

#[test]
fn names_stay_text_in_svg() {
    let svgs = pictures(&awkward()).map(|picture| picture.svg().unwrap());
    assert_eq!(text(&svgs[0], "name"), SHOWN.join(" "));
    assert_eq!(text(&svgs[0], "prose"), awkward().description().unwrap());
    assert!(text(&svgs[1], "prose").contains("c2 stands for </script>."));
    assert_eq!(
        text(&svgs[2], "title"),
        "The enhanced view from </script> to depth 2"
    );
    let ours = [
        "svg", "title", "style", "rect", "text", "g", "path", "circle",
    ];
    for svg in &svgs {
        let document = Document::parse(svg).unwrap();
        assert!(
            document
                .root()
                .descendants()
                .skip(1)
                .all(|node| node.is_text() || ours.contains(&node.tag_name().name()))
        );
    }
}

#[test]
fn a_long_name_keeps_both_ends_and_a_tooltip() {
    let json = r#"{"edges": [["router-in-the-basement-01", "\uffff"]], "agents": ["\uffff"]}"#;
    let svg = Picture::configuration(&read_json(json.as_bytes()).unwrap(), false)
        .svg()
        .unwrap();
    assert_eq!(text(&svg, "name"), "router-in…t-01 \u{fffd}");
    assert!(svg.contains("<title>router-in-the-basement-01</title>"));
}

#[test]
fn names_stay_text_in_charts() {
    let mut data = Chart::new("</svg>", "x&y", "a\"b", Scale::Linear);
    data.add_series("<!--\u{1}", [(1.0, 1.0)]);
    let svg = chart(&data);
    assert_eq!(
        [text(&svg, "title"), text(&svg, "prose")],
        ["</svg>", "a\"b x&y <!--\\u{1}"]
    );
}

#[test]
fn names_are_quoted_in_dot() {
    let dot = Picture::configuration(&awkward(), false).dot();
    for label in [
        r#"label="a\"b""#,
        r#"label="back\\N\\""#,
        r#"label="x&amp;y""#,
        r#"label="&amp;amp;""#,
    ] {
        assert!(dot.contains(label), "no {label} in {dot}");
    }
}

/// The lines of text in Graphviz's SVG.
fn graphviz(dot: String) -> Vec<String> {
    let ran = assert_cmd::Command::new("dot")
        .arg("-Tsvg")
        .write_stdin(dot)
        .assert()
        .success();
    let svg = String::from_utf8(ran.get_output().stdout.clone()).unwrap();
    let options = roxmltree::ParsingOptions {
        allow_dtd: true,
        ..Default::default()
    };
    let document = Document::parse_with_options(&svg, options).unwrap();
    let lines = document
        .descendants()
        .filter(|node| node.has_tag_name("text"));
    lines
        .map(|node| node.text().unwrap_or_default().to_owned())
        .collect()
}

#[test]
#[ignore = "needs Graphviz"]
fn graphviz_shows_names_as_they_are_and_reads_every_picture() {
    let shown = graphviz(Picture::configuration(&awkward(), false).dot());
    for name in SHOWN {
        assert!(
            shown.iter().any(|line| line == name),
            "no {name} in {shown:?}"
        );
    }
    for configuration in case_names()
        .iter()
        .map(|name| case(name))
        .chain([awkward()])
    {
        for picture in pictures(&configuration) {
            let title = text(&picture.svg().unwrap(), "title");
            assert!(
                graphviz(picture.dot()).join(" ").contains(&title),
                "{title}"
            );
        }
    }
}
