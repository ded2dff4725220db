//! Axes and series.

use std::collections::BTreeSet;

use anelect::render::{Chart, Scale, chart};
use roxmltree::Document;

use crate::scene::{number, numbers, text, with_class};

fn one_series(scale: Scale, points: &[(f64, f64)]) -> String {
    let mut data = Chart::new("title", "nodes", "y", scale);
    data.add_series("", points.iter().copied());
    chart(&data)
}

#[test]
fn shares_span_all_percentages_and_points_meet_their_ticks() {
    let svg = one_series(Scale::Percent, &[(8.0, 80.0), (4.0, 40.0), (6.0, 60.0)]);
    assert_eq!(text(&svg, "tick"), "0% 20% 40% 60% 80% 100% 4 6 8");
    let document = Document::parse(&svg).unwrap();
    let ticks = with_class(document.root(), "tick");
    let rules = with_class(document.root(), "grid");
    let line = numbers(
        with_class(document.root(), "line")[0]
            .attribute("points")
            .unwrap(),
    );
    for (index, at) in line.chunks(2).enumerate() {
        assert_eq!(
            at,
            [
                number(ticks[6 + index], "x"),
                numbers(rules[2 + index].attribute("d").unwrap())[1]
            ]
        );
    }
    assert_eq!(line.len(), 6);
}

#[test]
fn costs_are_powers_of_ten() {
    // The text of 10 to the power 7 is "107".
    assert_eq!(
        text(&one_series(Scale::Log10, &[(3.0, 7.2), (4.0, 8.9)]), "tick"),
        "107 108 109 3 4"
    );
    let huge = one_series(Scale::Log10, &[(3.0, 66.0), (4.0, 2300.0)]);
    assert_eq!(
        text(&huge, "tick"),
        "100 10500 101000 101500 102000 102500 3 4"
    );
}

#[test]
fn many_or_far_apart_sizes_get_round_ticks() {
    let ticks = |sizes: Vec<u32>| {
        let svg = one_series(
            Scale::Percent,
            &sizes
                .iter()
                .map(|&size| (size.into(), 50.0))
                .collect::<Vec<_>>(),
        );
        (
            text(&svg, "tick").split("100% ").nth(1).unwrap().to_owned(),
            svg.contains("logarithmic"),
        )
    };
    assert_eq!(
        ticks((3..=97).collect()),
        ("0 20 40 60 80 100".to_owned(), false)
    );
    assert_eq!(
        ticks(vec![4, 16, 64, 1024]),
        ("4 16 64 1024".to_owned(), true)
    );
}

#[test]
fn series_differ_without_colour() {
    let mut data = Chart::new("title", "x", "y", Scale::Linear);
    (0..40).for_each(|series| data.add_series("", [(1.0, series.into())]));
    let svg = chart(&data);
    let document = Document::parse(&svg).unwrap();
    let look = |series: &roxmltree::Node| {
        let (line, marker) = (
            series.first_element_child().unwrap(),
            series.last_element_child().unwrap(),
        );
        let shape = marker.attribute("d").unwrap().split_once('m').unwrap().1;
        format!(
            "{:?} {:?} {shape}",
            line.attribute("stroke-dasharray"),
            marker.attribute("class")
        )
    };
    assert_eq!(
        with_class(document.root(), "series")
            .iter()
            .map(look)
            .collect::<BTreeSet<_>>()
            .len(),
        40
    );
}

#[test]
fn odd_data_gives_a_sound_chart() {
    let odd: [&[(f64, f64)]; 5] = [
        &[],
        &[(5.0, 0.0)],
        &[(f64::NAN, 1.0), (1.0, f64::INFINITY)],
        &[(-1e300, 1e300), (1e300, -1e300), (0.0, 0.0), (1.0, 0.0)],
        &[(1e15, 1e18), (1e15 + 1.0, 1e18)],
    ];
    for points in odd {
        for scale in [Scale::Linear, Scale::Percent, Scale::Log10] {
            let svg = one_series(scale, points);
            assert!(
                !svg.contains("NaN") && !svg.contains("inf") && svg.len() < 12_000,
                "{points:?}: {svg}"
            );
        }
    }
    assert!(text(&one_series(Scale::Linear, &[]), "prose").contains("no data"));
}
