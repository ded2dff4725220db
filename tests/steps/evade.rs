//! `--adversary evade`.

use anelect::adversary::Evade;
use anelect::algorithm::Beacon;
use anelect::{ErrorKind, Options, Run};

use crate::{case, generated, options, run_beacon};

#[test]
fn on_a_symmetric_graph_it_puts_the_first_meeting_off_until_its_patience_ends() {
    let config = generated("matchings 30 --count 3");
    let first_meeting = |adversary| {
        run_beacon(&config, adversary, 0)
            .moves_before_meeting
            .unwrap()
    };
    assert!(first_meeting("synchronous") < 1000);
    assert!((20_000..25_000).contains(&first_meeting("evade:20000")));
}

#[test]
fn where_all_views_differ_the_meeting_is_forced() {
    let outcome = run_beacon(&case("random30"), "evade", 0);
    assert!(
        (1..5000).contains(&outcome.moves_before_meeting.unwrap()),
        "{:?}",
        outcome.moves_before_meeting
    );
}

#[test]
fn two_agents_get_as_far_as_any_schedule_lets_them() {
    for seed in 0..40 {
        let config = generated(&format!(
            "ring 8 --ports alternating --count 2 --seed {seed}"
        ));
        let run = Run::new(&config, Beacon::new(), &options(seed)).unwrap();
        let [one, other] = [0, 1].map(|agent| {
            let route = run.scene().look_ahead(agent, 400).unwrap();
            route
                .iter()
                .flat_map(|edge| {
                    [
                        (edge.from, edge.from),
                        (edge.from.min(edge.to), edge.from.max(edge.to)),
                    ]
                })
                .collect::<Vec<_>>()
        });
        let (mut reached, mut furthest) = (vec![false; other.len()], 0);
        reached[0] = true;
        for (i, cell) in one.iter().enumerate() {
            for j in 0..other.len() {
                reached[j] = (reached[j] || j > 0 && reached[j - 1]) && *cell != other[j];
                furthest = if reached[j] {
                    furthest.max(i / 2 + j / 2)
                } else {
                    furthest
                };
            }
        }
        let mut options = options(seed);
        options.max_moves = furthest.min(300).saturating_sub(3) as u64;
        let error =
            anelect::run(&config, Beacon::new(), &mut Evade::new(u64::MAX), &options).unwrap_err();
        assert!(
            furthest < 4 || error.to_string().contains("no two have met yet"),
            "seed {seed}: {error}"
        );
    }
}

#[test]
fn it_says_that_it_is_not_for_the_three_phases() {
    let error =
        anelect::elect(&case("path3"), &mut Evade::new(10), &Options::default()).unwrap_err();
    assert!(
        error.kind() == ErrorKind::Input && error.to_string().contains("--algorithm beacon"),
        "{error}"
    );
}
