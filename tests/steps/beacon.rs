//! The parts of the beacon algorithm that ordinary adversaries hardly test.

use anelect::adversary::{Move, Place, Status};
use anelect::algorithm::Beacon;
use anelect::{Configuration, Edge, ErrorKind, Run};
use rayon::prelude::*;

use crate::reference::{self, Dice};
use crate::{case, generated, json, options, run_beacon, try_run};

/// A node, or an edge by its two nodes.
type Cell = (u32, u32);

fn edge_cell(edge: Edge) -> Cell {
    (edge.from.min(edge.to), edge.from.max(edge.to))
}

/// Where the first two agents are after each tick, when they are alone and in lockstep, until one
/// of them announces. `None` if that takes long.
fn election_of_two(config: &Configuration, seed: u64) -> Option<Vec<[Cell; 2]>> {
    let two = Configuration::new(config.network().clone(), config.homes()[..2].to_vec()).unwrap();
    let mut run = Run::new(
        &two.with_bound(config.bound()).unwrap(),
        Beacon::new(),
        &options(seed),
    )
    .unwrap();
    let mut ticks = Vec::new();
    while ticks.len() < 20_000 {
        let scene = run.scene();
        ticks.push([0, 1].map(|agent| match scene.place(agent).unwrap() {
            Place::Node(node) => (node, node),
            Place::Edge(edge) => edge_cell(edge),
        }));
        if (0..2).any(|agent| scene.activity(agent).unwrap().task == "announce") {
            return Some(ticks);
        }
        run.step(&Move::lockstep([0, 1]).for_ticks(1)).unwrap();
    }
    None
}

/// Whether some order of the two's ticks and the third agent's half-edges keeps it unseen to the
/// end.
fn can_hide(config: &Configuration, seed: u64, ticks: &[[Cell; 2]]) -> bool {
    let run = Run::new(config, Beacon::new(), &options(seed)).unwrap();
    let route = run.scene().look_ahead(2, 2000).unwrap();
    let home = (config.homes()[2], config.homes()[2]);
    let onwards = route
        .iter()
        .flat_map(|&edge| [edge_cell(edge), (edge.to, edge.to)]);
    let cells: Vec<Cell> = std::iter::once(home).chain(onwards).collect();
    let mut reached = vec![false; cells.len()];
    reached[0] = true;
    ticks.iter().all(|others| {
        for position in 0..cells.len() {
            let can_come = reached[position] || position > 0 && reached[position - 1];
            reached[position] = can_come && !others.contains(&cells[position]);
        }
        reached.contains(&true)
    })
}

#[test]
fn no_schedule_hides_a_third_agent_until_the_announcement() {
    let hidden: Vec<bool> = (0..1500)
        .into_par_iter()
        .filter_map(|seed| {
            let graph = if seed % 2 == 0 {
                reference::random_configuration(seed, 9)
            } else {
                reference::random_cover(seed, 8)
            };
            let homes = Dice(seed).permutation(graph.network().node_count());
            let config =
                Configuration::new(graph.network().clone(), homes.get(..3)?.to_vec()).unwrap();
            Some(can_hide(&config, seed, &election_of_two(&config, seed)?))
        })
        .collect();
    assert!(hidden.len() > 800, "{}", hidden.len());
    assert_eq!(hidden.iter().filter(|&&hidden| hidden).count(), 0);
}

/// A connected double cover with every agent doubled, if the random signs give one.
fn double_cover(base: &Configuration, dice: &mut Dice) -> Option<Configuration> {
    let size = base.network().node_count() as u32;
    let edges: Vec<[u32; 4]> = (base.network().edges())
        .flat_map(|edge| {
            let crosses = dice.below(2) as u32;
            [0, 1].map(|sheet| {
                [
                    edge.from + sheet * size,
                    edge.from_port,
                    edge.to + (sheet ^ crosses) * size,
                    edge.to_port,
                ]
            })
        })
        .collect();
    let homes: Vec<u32> = [0, size]
        .iter()
        .flat_map(|shift| base.homes().iter().map(move |home| home + shift))
        .collect();
    reference::build(2 * size as usize, &edges, &homes)
}

#[test]
fn on_a_double_cover_every_agent_does_exactly_what_it_does_on_the_base_graph() {
    let compared = (0..200).into_par_iter().filter_map(|seed| {
        let base = if seed % 2 == 0 {
            reference::random_configuration(seed, 6)
        } else {
            reference::random_cover(seed, 6)
        };
        let cover = double_cover(&base, &mut Dice(seed))?;
        let base = base.with_bound(cover.bound()).unwrap();
        (base.homes().len() > 1 && reference::eligible(&base)).then_some(())?;
        let conduct = |config: &Configuration| {
            let agents = run_beacon(config, "synchronous", seed).agents.into_iter();
            agents
                .map(|agent| (agent.moves, agent.trail, agent.role))
                .collect::<Vec<_>>()
        };
        let alone = conduct(&base);
        assert_eq!(conduct(&cover), [alone.clone(), alone].concat(), "{base:?}");
        Some(())
    });
    assert!(compared.count() >= 30);
}

#[test]
fn a_scout_waits_at_the_seat_of_an_agent_that_is_held() {
    // Agents 0 and 1 meet and become scout and beacon, while agent 2 never leaves its home.
    let config = generated("random 12 --edges 20 --ports random --count 3");
    let mut run = Run::new(&config, Beacon::new(), &options(0)).unwrap();
    while (0..2).any(|agent| run.scene().can_move(agent)) {
        run.step(&Move::lockstep([0, 1])).unwrap();
    }
    let scene = run.scene();
    let scout = (0..2)
        .find(|&agent| scene.activity(agent).unwrap().role == "scout")
        .unwrap();
    assert_eq!(
        (scene.status(scout), scene.activity(scout).unwrap().task),
        (Status::Waiting, "visit")
    );
    assert_eq!(
        scene.place(scout),
        Some(Place::Node(scene.look_ahead(2, 1).unwrap()[0].to))
    );
    run.step(&Move::solo(2)).unwrap();
    assert!(run.scene().can_move(scout));
}

#[test]
fn once_there_is_a_scout_no_agents_held_in_their_edges_keep_it_walking() {
    for seed in 0..3000 {
        let (config, mut dice) = (reference::random_configuration(seed, 5), Dice(seed));
        let mut options = options(seed);
        options.max_moves = 20_000;
        if config.homes().len() == 1 || !reference::eligible(&config) {
            continue;
        }
        let mut run = Run::new(&config, Beacon::new(), &options).unwrap();
        for _ in 0..dice.between(2, 16) {
            let mover = dice.shuffled(run.scene().movable())[0];
            run.step(&Move::solo(mover).for_ticks(1)).unwrap();
        }
        let is_scout =
            |run: &Run<Beacon>, agent| run.scene().activity(agent).unwrap().role == "scout";
        while let Some(scout) = { run.scene().movable().find(|&agent| is_scout(&run, agent)) } {
            run.step(&Move::solo(scout))
                .unwrap_or_else(|error| panic!("seed {seed}: {error}"));
        }
    }
}

#[test]
fn agents_with_one_view_come_apart_by_meeting_their_like() {
    // In lockstep these three have equal ranks until one of them meets its like and another does
    // not.
    let config = json(
        r#"{"edges": [[0,0,1,0], [1,1,2,1], [2,0,3,0], [3,1,4,1], [4,0,5,0], [5,1,0,1]], "agents": [0, 1, 3]}"#,
    );
    assert_eq!(
        run_beacon(&config, "synchronous", 0).leader,
        Some(reference::leader(&config))
    );
}

#[test]
fn scouts_of_one_rank_do_not_all_sweep() {
    let outcome = run_beacon(
        &generated("random 200 --edges 400 --ports random --count 200"),
        "synchronous",
        0,
    );
    let sweep = outcome
        .costs
        .iter()
        .find(|cost| cost.activity.task == "sweep")
        .unwrap()
        .moves
        .to_u64()
        .unwrap();
    let busiest = outcome
        .agents
        .iter()
        .map(|agent| agent.moves.to_u64().unwrap())
        .max()
        .unwrap();
    assert!(sweep < busiest * 11 / 10, "{sweep} against {busiest}");
}

#[test]
fn the_parts_add_up_and_the_run_is_pinned() {
    let outcome = run_beacon(&case("cube-three-agents"), "jitter", 5);
    assert_eq!(
        outcome
            .costs
            .iter()
            .map(|cost| &cost.moves)
            .sum::<anelect::Count>(),
        outcome.total_moves()
    );
    // Schedules replay only as long as the agents walk as they did.
    let moves: Vec<String> = outcome
        .agents
        .iter()
        .map(|agent| agent.moves.to_string())
        .collect();
    assert_eq!(moves, ["599", "9", "11"]);
}

#[test]
fn a_lone_agent_is_refused() {
    let error = try_run(
        &json(r#"{"edges": [[0, 1]], "agents": [0]}"#),
        Beacon::new(),
        "solo",
        0,
    )
    .unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Input);
    assert!(
        error.to_string().contains("never learns that it is alone"),
        "{error}"
    );
}

#[test]
fn without_ec_twins_disagree_or_wanderers_walk_to_the_limit() {
    let twins = json(r#"{"edges": [[0,0,1,0], [1,1,2,1], [2,0,3,0]], "agents": [0, 1, 2, 3]}"#);
    assert_eq!(run_beacon(&twins, "synchronous", 0).leader, None);

    let mut options = options(0);
    options.max_moves = 100_000;
    let lockstep = &mut anelect::adversary::Synchronous::new();
    let error = anelect::run(&case("torus4x4"), Beacon::new(), lockstep, &options).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Limit);
}
