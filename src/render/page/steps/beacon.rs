//! Words for the roles and tasks of the beacon algorithm.

use crate::algorithm::Activity;
use crate::{Event, EventKind};

/// One activity of each main role, so that roles have the same colours on every page.
pub(super) const FIRST_ACTIVITIES: [Activity; 3] = [
    Activity::new("wanderer", "map"),
    Activity::new("beacon", "sit"),
    Activity::new("scout", "visit"),
];

/// The scout's tasks whose edges are drawn, in their order, each with the chapter that it opens.
pub(super) const COLOURED_TASKS: [(&str, &str); 3] = [
    ("map", "Mapping"),
    ("sweep", "Sweep"),
    ("announce", "Announcement"),
];

/// What it means that an agent takes up an activity.
pub(super) struct ActivityWords {
    /// For one agent, and for several.
    pub(super) predicates: [&'static str; 2],
    pub(super) explanation: &'static str,
}

pub(super) fn activity_words(activity: Activity) -> Option<ActivityWords> {
    let (predicates, explanation) = match (activity.role, activity.task) {
        ("wanderer", "map") => (
            ["sets out as a wanderer", "set out as wanderers"],
            "A wanderer maps the graph as far as it can without a landmark, until it meets \
             somebody unlike itself.",
        ),
        ("wanderer" | "scout", "test") => (
            ["tests its map", "test their maps"],
            "A map with fewer than n nodes may have merged nodes that differ, so it is tested by \
             more walking.",
        ),
        ("wanderer", "patrol") => (
            ["goes on a first patrol", "go on a first patrol"],
            "Now and then a wanderer walks out along a fixed sequence of ports and back. That \
             lets a scout work out how soon any wanderer must run into a beacon.",
        ),
        ("wanderer", "gather") => (
            ["heads for the meeting point", "head for the meeting point"],
            "A wanderer whose map tells all nodes apart goes to the one that every such map \
             singles out, and waits.",
        ),
        ("wanderer", "roam") => (
            ["begins to roam", "begin to roam"],
            "Its map singles out no node to wait at, so a wanderer walks on by a hash of all that \
             it has seen.",
        ),
        ("beacon", "sit") => (
            ["becomes a beacon", "become beacons"],
            "A wanderer that meets one of higher rank, or anyone who is no wanderer, becomes a \
             beacon. It sits down for good as a landmark, with a note of the way from its home.",
        ),
        ("scout", "visit") => (
            ["becomes a scout", "become scouts"],
            "A wanderer that meets only lower ranks becomes a scout. It first sees its beacon sit \
             down.",
        ),
        ("scout", "map") => (
            ["begins to map the graph", "begin to map the graph"],
            "With a beacon as a landmark, a scout can tell nodes apart that look alike.",
        ),
        ("scout", "sweep") => (
            [
                "has a map, and begins to sweep",
                "have maps, and begin to sweep",
            ],
            "A scout tours all edges so often that every wanderer must have met it or a beacon. \
             On the way it reads every home off the beacons' notes.",
        ),
        ("scout", "announce") => (
            [
                "chooses the leader, and announces it",
                "choose a leader, and announce it",
            ],
            "The sweep is over. The scout picks the leader on its map, and tours the graph once \
             more to tell everyone.",
        ),
        ("retired scout", "sit") => (
            ["retires", "retire"],
            "Scouts sign the beacons that they meet. One that finds a higher signature leaves the \
             work to that scout.",
        ),
        (_, "stop") => (
            ["has heard the result", "have heard the result"],
            "Whoever hears the result works out its own trail to the leader, and stops.",
        ),
        _ => return None,
    };
    Some(ActivityWords {
        predicates,
        explanation,
    })
}

/// What one agent and several do while they walk for `task`.
pub(super) fn walking_words(task: &str) -> Option<[&'static str; 2]> {
    Some(match task {
        "map" => ["is mapping", "are mapping"],
        "test" => ["is testing its map", "are testing their maps"],
        "patrol" => ["is on patrol", "are on patrol"],
        "gather" => [
            "is heading for the meeting point",
            "are heading for the meeting point",
        ],
        "roam" => ["is roaming", "are roaming"],
        "visit" => [
            "is seeing a new beacon sit down",
            "are seeing new beacons sit down",
        ],
        "sweep" => ["is sweeping", "are sweeping"],
        "announce" => ["is taking the result round", "are taking the result round"],
        "sit" | "stop" => ["is finishing its edge", "are finishing their edges"],
        _ => return None,
    })
}

/// A scout begins one of the [`COLOURED_TASKS`].
pub(super) struct ColouredTask {
    pub(super) moment: u64,
    pub(super) agent: usize,
    pub(super) task: &'static str,
}

/// When the first scout to announce begins each of the [`COLOURED_TASKS`].
pub(super) fn coloured_tasks(events: &[Event]) -> Vec<ColouredTask> {
    let of_scouts = || events.iter().filter_map(scout_task);
    let Some(announcer) = of_scouts().find(|begun| begun.task == "announce") else {
        return Vec::new();
    };
    let mut tasks = Vec::new();
    for (task, _) in COLOURED_TASKS {
        tasks
            .extend(of_scouts().find(|begun| begun.agent == announcer.agent && begun.task == task));
    }
    tasks
}

fn scout_task(event: &Event) -> Option<ColouredTask> {
    let moment = event.moment;
    match event.kind {
        EventKind::Activity {
            agent,
            role: "scout",
            task,
        } => Some(ColouredTask {
            moment,
            agent,
            task,
        }),
        _ => None,
    }
}
