//! A small run as an animated SVG. It has no script, so it also plays as an image in another page.

use std::f64::consts::TAU;

use super::drawing::Drawing;
use super::figure::Figure;
use super::geometry::{Point, point};
use super::svg::{Anchor, Font, MARGIN, Markup, shorten};
use crate::adversary::{Place, Scene, Status};
use crate::{Error, EventKind, Playback, Result};

/// Every tick is in the file, and each agent has a colour of its own.
const MAX_TICKS: usize = 10_000;
const MAX_AGENTS: usize = 7;

/// The first ticks after an event take their time, and the rest until the next one share some
/// seconds.
const SLOW_TICKS: usize = 8;
const SECONDS_PER_SLOW_TICK: f64 = 0.3;
const SECONDS_PER_REST: f64 = 4.0;
/// How long the start and the result stay in view.
const PAUSES: [f64; 2] = [1.5, 4.0];

const TOKEN_RADIUS: f64 = 9.0;
const LEADING: f64 = 26.0;
const LEGEND_WIDTH: f64 = 330.0;

/// The run after one tick.
struct Frame {
    places: Vec<Place>,
    doings: Vec<String>,
    /// How many events there have been.
    events: usize,
}

impl Frame {
    fn of(scene: Scene<'_>) -> Result<Self> {
        let doing = |agent: usize| match (
            scene.status(agent),
            scene.activity(agent),
            scene.phase(agent),
        ) {
            (Status::Done, ..) => "has elected".to_owned(),
            (_, Some(activity), _) => format!("{}: {}", activity.role, activity.task),
            (_, None, 0) => "Initialization".to_owned(),
            (_, None, phase) => format!("phase {phase}"),
        };
        let doings = (0..scene.agent_count()).map(doing).collect();
        Ok(Self {
            places: scene.places()?,
            doings,
            events: scene.events().len(),
        })
    }
}

/// Draws the whole of `playback` as an SVG that plays in a loop. Long stretches between events run
/// faster.
///
/// # Errors
///
/// [`ErrorKind::Limit`](crate::ErrorKind::Limit) past 10,000 ticks or 7 agents.
pub fn animation(mut playback: Playback<'_>, title: &str) -> Result<String> {
    let too_large = |limit: String| {
        Error::limit(format!(
            "the run has more than {limit}; --html plays larger ones"
        ))
    };
    if playback.scene().agent_count() > MAX_AGENTS {
        return Err(too_large(format!("{MAX_AGENTS} agents")));
    }
    let mut frames = vec![Frame::of(playback.scene())?];
    while !playback.is_over() {
        if frames.len() > MAX_TICKS {
            return Err(too_large(format!("{MAX_TICKS} ticks")));
        }
        playback.advance(Some(1))?;
        frames.push(Frame::of(playback.scene())?);
    }
    let scene = playback.scene();
    let (config, clock) = (scene.configuration(), Clock::new(&frames));
    let figure = Figure::of(config.into(), 1, |_| 0);
    let drawing = Drawing::new(&figure)?;
    let (corner, size) = drawing.frame();
    let name = |node: u32| shorten(&config.network().name(node).printable(), 14);

    let mut svg = Markup::default();
    let width = size.x + LEGEND_WIDTH + 3.0 * MARGIN;
    let top = svg.paragraph(
        Font::TITLE,
        point(MARGIN, MARGIN - 6.0),
        width - 2.0 * MARGIN,
        &shorten(title, 200),
    ) + 12.0;
    svg.push(format!(
        r#"<g transform="translate({})">"#,
        point(MARGIN, top) - corner
    ));
    drawing.paint(&mut svg, &[]);
    let leader = leader(scene);
    if let Some(home) = leader {
        clock.show(&mut svg, frames.len() - 1..frames.len(), |svg| {
            let ring = drawing.point_of(Place::Node(home));
            svg.push(r#"<g style="fill-opacity:0">"#);
            svg.circle("halo", ring, drawing.node_radius() + 12.0);
            svg.push("</g>");
        });
    }
    for agent in 0..scene.agent_count() {
        // Each agent keeps to its own side of a node, so that none hides another or the name.
        let side = Point::towards(TAU * (0.3 + agent as f64 / scene.agent_count() as f64));
        let reach = |place: Place| {
            if matches!(place, Place::Node(_)) {
                drawing.node_radius()
            } else {
                TOKEN_RADIUS / 2.0
            }
        };
        let places = frames.iter().map(|frame| frame.places[agent]);
        clock.token(
            &mut svg,
            agent,
            places
                .map(|place| drawing.point_of(place) + side * reach(place))
                .collect(),
        );
    }
    svg.push("</g>");

    let line = |row: usize| point(size.x + 2.0 * MARGIN, top + LEADING * (row as f64 + 1.0));
    for (agent, &home) in config.homes().iter().enumerate() {
        svg.push(format!(r#"<g class="ink{agent}">"#));
        svg.circle("solid", line(agent), TOKEN_RADIUS);
        svg.push("</g>");
        let mut first = 0;
        for same in frames.chunk_by(|one, other| one.doings[agent] == other.doings[agent]) {
            let text = shorten(
                &format!("agent {}, {}", name(home), same[0].doings[agent]),
                44,
            );
            clock.show(&mut svg, first..first + same.len(), |svg| {
                svg.text(
                    Font::PROSE,
                    Anchor::Start,
                    line(agent) + point(2.0 * TOKEN_RADIUS, 0.0),
                    &text,
                );
            });
            first += same.len();
        }
    }
    let result = leader.map_or("The agents disagree.".to_owned(), |home| {
        format!("Leader: the agent from node {}", name(home))
    });
    let last_line = line(scene.agent_count()) + point(-TOKEN_RADIUS, 8.0);
    clock.show(&mut svg, frames.len() - 1..frames.len(), |svg| {
        svg.text(Font::HEADING, Anchor::Start, last_line, &result)
    });
    Ok(svg.into_document(
        point(width, (top + size.y).max(last_line.y) + MARGIN),
        title,
    ))
}

/// The home that all verdicts lead to.
fn leader(scene: Scene<'_>) -> Option<u32> {
    let config = scene.configuration();
    let mut elected = scene.events().iter().filter_map(|event| match &event.kind {
        EventKind::Verdict { agent, trail } => {
            config.network().follow(config.homes()[*agent], trail)
        }
        _ => None,
    });
    let first = elected.next()?;
    elected.all(|home| home == first).then_some(first)
}

/// When each frame is reached.
struct Clock {
    seconds: Vec<f64>,
    total: f64,
}

impl Clock {
    fn new(frames: &[Frame]) -> Self {
        let mut seconds = vec![PAUSES[0]];
        for stretch in frames[..frames.len() - 1].chunk_by(|one, other| one.events == other.events)
        {
            let fast = (SECONDS_PER_REST / stretch.len() as f64).min(SECONDS_PER_SLOW_TICK / 2.0);
            for tick in 0..stretch.len() {
                seconds.push(
                    seconds[seconds.len() - 1]
                        + if tick < SLOW_TICKS {
                            SECONDS_PER_SLOW_TICK
                        } else {
                            fast
                        },
                );
            }
        }
        Self {
            total: seconds[seconds.len() - 1] + PAUSES[1],
            seconds,
        }
    }

    fn share(&self, frame: usize) -> String {
        format!(
            "{:.6}",
            self.seconds
                .get(frame)
                .map_or(1.0, |seconds| seconds / self.total)
        )
    }

    fn looping(&self) -> String {
        format!(r#"dur="{:.2}s" repeatCount="indefinite""#, self.total)
    }

    /// What `draw` adds is seen during `frames`. A viewer that cannot animate shows the first
    /// frame.
    fn show(
        &self,
        svg: &mut Markup,
        frames: std::ops::Range<usize>,
        draw: impl FnOnce(&mut Markup),
    ) {
        let before = if frames.start == 0 {
            "visible"
        } else {
            "hidden"
        };
        svg.push(format!(
            r#"<g visibility="{before}"><animate attributeName="visibility" calcMode="discrete" values="{before};visible;hidden" keyTimes="0;{};{}" {}/>"#,
            self.share(frames.start),
            self.share(frames.end),
            self.looping()
        ));
        draw(svg);
        svg.push("</g>");
    }

    /// The disc of `agent`, which is at one of `points` in each frame.
    fn token(&self, svg: &mut Markup, agent: usize, points: Vec<Point>) {
        let last = points.len() - 1;
        let stays = |frame: usize| {
            points[frame.saturating_sub(1)] == points[frame]
                && points[frame] == points[last.min(frame + 1)]
        };
        let turns = (0..=last)
            .filter(|&frame| !stays(frame))
            .map(|frame| (self.share(frame), points[frame]));
        let keys = [("0".to_owned(), points[0])]
            .into_iter()
            .chain(turns)
            .chain([("1".to_owned(), points[last])]);
        let (times, values): (Vec<String>, Vec<String>) =
            keys.map(|(time, at)| (time, at.to_string())).unzip();
        svg.push(format!(
            r#"<g class="token ink{agent}" transform="translate({})"><animateTransform attributeName="transform" type="translate" values="{}" keyTimes="{}" {}/>"#,
            points[0],
            values.join(";"),
            times.join(";"),
            self.looping()
        ));
        svg.circle("solid", Point::default(), TOKEN_RADIUS);
        svg.push("</g>");
    }
}
