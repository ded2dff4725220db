use super::*;
use crate::algorithm::three_phase::Walker;
use crate::algorithm::three_phase::atlas::tests::{budget, case, from_bound};
use crate::graph::{Node, PortGraph, Step, Trail};
use crate::view::refine;
use crate::view::tests::reference::sample::{random_configuration, random_cover};

fn timetable(graph: &PortGraph, bound: u64) -> Arc<Timetable> {
    Arc::new(Timetable::new(from_bound(graph, bound), bound, &[], &mut budget()).unwrap())
}

/// The steps of the stage that `walker` has begun.
fn walk(walker: &mut Walker, graph: &PortGraph, mut node: Node) -> Vec<Step> {
    let mut steps = Vec::new();
    while let Some(exit) = walker.depart(graph.degree(node) as u32) {
        let far = graph.cross(node, exit);
        walker.arrive(far.port);
        steps.push(Step::new(exit, far.port));
        node = far.node;
    }
    steps
}

/// The depth-first tour of the view, without the branches that only go back.
fn tour(graph: &PortGraph, node: Node, came_by: Option<u32>, depth: u64) -> Vec<Step> {
    let onward = graph
        .steps(node)
        .filter(|(step, _)| depth > 0 && Some(step.exit) != came_by);
    onward
        .flat_map(|(step, far)| {
            [
                vec![step],
                tour(graph, far, Some(step.entry), depth - 1),
                vec![step.reversed()],
            ]
            .concat()
        })
        .collect()
}

#[test]
fn initialization_walks_the_view_that_the_agent_is_shown_and_has_its_computed_length() {
    for seed in 0..100 {
        let config = if seed % 2 == 0 {
            random_cover(seed, 4)
        } else {
            random_configuration(seed, 4)
        };
        let (graph, bound, home) = (config.graph(), config.bound(), config.homes()[0]);
        let (timetable, class) = (
            timetable(graph, bound),
            refine(graph, None).class_of[home as usize],
        );
        let steps = walk(&mut Walker::new(bound), graph, home);
        assert_eq!(
            steps,
            tour(timetable.atlas.quotient(), class, None, 3 * (bound - 1)),
            "seed {seed}"
        );
        assert_eq!(
            *timetable.initialization(class),
            (2 * steps.len()).into(),
            "seed {seed}"
        );
    }
}

#[test]
fn two_parties_to_a_stage_walk_one_tunnel_from_its_two_ends() {
    let config = case("almost-oriented-ring5");
    let (graph, timetable) = (config.graph(), timetable(config.graph(), 5));
    let class_of = refine(graph, None).class_of;
    let routes: Vec<(Plan, Vec<Step>)> = graph
        .nodes()
        .map(|home| {
            let (plan, mut walker) = (
                Plan::first(&timetable, class_of[home as usize]),
                Walker::new(5),
            );
            let mut steps = walk(&mut walker, graph, home);
            walker.begin_phase(&plan);
            for id in plan.stage_ids() {
                assert_eq!(plan.stage(id).start, (2 * steps.len()).into());
                walker.begin_stage();
                steps.extend(walk(&mut walker, graph, home));
                assert_eq!(plan.stage(id).end, (2 * steps.len()).into());
            }
            (plan, steps)
        })
        .collect();
    for (home, (plan, steps)) in (0..).zip(&routes) {
        assert_eq!(plan.stage_count(), 4);
        for stage in plan.stage_ids().map(|id| plan.stage(id)) {
            let edges = usize::try_from(stage.tunnel).unwrap() / 2;
            let (_, theirs) = &routes[graph.follow(home, &stage.trail).unwrap() as usize];
            assert_eq!(
                Trail::from_iter(steps[..edges].to_vec()).reversed().steps(),
                &theirs[..edges]
            );
        }
    }
}

/// The length of `route` by its grammar, on a graph in which all classes start with
/// `initialization`.
fn length(
    route: &Arc<Route>,
    initialization: &UBig,
    known: &mut BTreeMap<*const Route, UBig>,
) -> UBig {
    let Route::Stage {
        before,
        trail,
        history,
        ..
    } = &**route
    else {
        return initialization.clone();
    };
    if let Some(length) = known.get(&Arc::as_ptr(route)) {
        return length.clone();
    }
    let sum = length(before, initialization, known)
        + length(history, initialization, known)
        + 4 * trail.len();
    known.insert(Arc::as_ptr(route), sum.clone());
    sum
}

#[test]
fn closed_forms_agree_with_the_grammar_over_long_lists() {
    let timetable = timetable(case("cube-three-agents").graph(), 8);
    let label = |bits: [bool; 3]| Label::not_late(0, bits.into_iter());
    let others = [Label::late(0), label([true, false, false])];
    let own = label([false, true, true]);
    for plan in [
        Plan::first(&timetable, 0),
        Plan::second(&timetable, own.clone(), [0].into_iter(), &budget()).unwrap(),
        Plan::third(&timetable, own, others.into_iter(), &budget()).unwrap(),
    ] {
        let (whole, mut known) = (
            Histories::new(usize::MAX).history(&plan).unwrap(),
            BTreeMap::new(),
        );
        let mut route = &whole;
        assert_eq!(
            length(route, timetable.initialization(0), &mut known),
            *plan.end()
        );
        for id in plan.stage_ids().collect::<Vec<StageId>>().into_iter().rev() {
            let Route::Stage {
                before,
                trail,
                history,
                ..
            } = &**route
            else {
                panic!("too few stages")
            };
            let [start, history, end] = [before, history, route]
                .map(|route| length(route, timetable.initialization(0), &mut known));
            let stage = plan.stage(id);
            assert_eq!(
                (&stage.trail, &stage.tunnel, stage.end),
                (trail, &(&start + 2 * trail.len() + history), end)
            );
            assert_eq!(stage.start, start);
            route = before;
        }
    }
}

#[test]
fn a_stage_is_the_same_whichever_classes_were_expected() {
    let config = case("random30");
    let expecting = |classes: &[Class]| {
        Timetable::new(from_bound(config.graph(), 30), 59, classes, &mut budget())
    };
    // With few classes expected, these lengths go through the rounds in halves.
    let all = expecting(&Vec::from_iter(0..30)).unwrap();
    for some in [&[][..], &[3, 4, 17, 29]].map(|classes| expecting(classes).unwrap()) {
        assert_eq!(some.first.finish, all.first.finish);
        for (round, seat) in (0..30).flat_map(|round| (0..30).map(move |seat| (round, seat))) {
            assert_eq!(
                some.first.before(&some.atlas, round, seat),
                all.first.before(&all.atlas, round, seat)
            );
        }
    }
}
