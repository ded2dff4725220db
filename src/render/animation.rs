//! A small run as an animated SVG. It has no script, so it also plays as an image in another page.

use std::f64::consts::TAU;
use std::ops::Range;

use super::drawing::{Drawing, MAX_LABEL_LENGTH};
use super::figure::Figure;
use super::geometry::{Point, point};
use super::svg::{Anchor, Font, MARGIN, Markup};
use crate::adversary::{Place, Scene, Status};
use crate::graph::Node;
use crate::sim::{FailureKind, why_no_leader};
use crate::wording::{one_line, shorten};
use crate::{Configuration, Error, Playback, Result};

/// Every tick is in the file, and each agent has a colour of its own.
pub(crate) const MAX_ANIMATED_TICKS: u64 = 10_000;
const MAX_AGENTS: u64 = 7;

/// The first ticks after an event take their time, and the rest until the next one share some
/// seconds.
const SLOW_TICKS: usize = 8;
const SECONDS_PER_SLOW_TICK: f64 = 0.3;
const SECONDS_PER_REST: f64 = 4.0;
/// How long the start and the result stay in view.
const SECONDS_AT_START: f64 = 1.5;
const SECONDS_AT_END: f64 = 4.0;

const TOKEN_RADIUS: f64 = 9.0;
const LEADING: f64 = 26.0;
const LEGEND_WIDTH: f64 = 330.0;
const MAX_TITLE_LENGTH: usize = 200;
const MAX_LEGEND_LENGTH: usize = 44;

/// The run after one tick.
struct AnimationFrame {
    places: Vec<Place>,
    /// What each agent is doing, in words.
    activities: Vec<String>,
    /// How many events there have been.
    events: usize,
}

impl AnimationFrame {
    fn of(scene: Scene<'_>) -> Result<Self> {
        let agents = 0..scene.agent_count();
        Ok(Self {
            places: scene.places()?,
            activities: agents.map(|agent| activity(scene, agent)).collect(),
            events: scene.events().len(),
        })
    }
}

fn activity(scene: Scene<'_>, agent: usize) -> String {
    if scene.status(agent) == Status::Done {
        return "has elected".to_owned();
    }
    if let Some(activity) = scene.activity(agent) {
        return format!("{}: {}", activity.role, activity.task);
    }
    match scene.phase(agent) {
        0 => "Initialization".to_owned(),
        phase => format!("phase {phase}"),
    }
}

/// Draws the whole of `playback` as an SVG that plays in a loop. Long stretches between events run
/// faster. A run that fails ends with its cause.
///
/// # Errors
///
/// [`ErrorKind::Limit`](crate::ErrorKind::Limit) past 10,000 ticks or 7 agents.
pub fn animation(mut playback: Playback<'_>, title: &str) -> Result<String> {
    let frames = play(&mut playback)?;
    let scene = playback.scene();
    let config = scene.configuration();
    let figure = Figure::of(config.into(), 1, |_| 0);
    let drawing = Drawing::new(&figure, scene.progress())?;
    let animation = AnimatedRun::new(
        config,
        frames,
        playback.failure().map_or(Ok(leader(scene)), Err),
    );
    let (corner, size) = drawing.frame();
    let width = size.x + LEGEND_WIDTH + 3.0 * MARGIN;

    let mut svg = Markup::default();
    let top = svg.title(width - 2.0 * MARGIN, &shorten(title, MAX_TITLE_LENGTH)) + 12.0;
    let shift = point(MARGIN, top) - corner;
    svg.push(format!(r#"<g transform="translate({shift})">"#));
    drawing.paint(&mut svg, &[]);
    animation.draw_leader(&mut svg, &drawing);
    for agent in 0..scene.agent_count() {
        animation.draw_token(&mut svg, &drawing, agent);
    }
    svg.end_group();
    let bottom = animation.draw_legend(&mut svg, point(size.x + 2.0 * MARGIN, top));
    let height = (top + size.y).max(bottom) + MARGIN;
    Ok(svg.into_document(point(width, height), title))
}

/// The start, and a frame for each tick.
fn play(playback: &mut Playback<'_>) -> Result<Vec<AnimationFrame>> {
    let too_large = |limit: u64, things: &str| {
        let cause = format!("the run has more than {limit} {things}; --html plays larger ones");
        Err(Error::limit(cause))
    };
    if playback.scene().agent_count() as u64 > MAX_AGENTS {
        return too_large(MAX_AGENTS, "agents");
    }
    let mut frames = vec![AnimationFrame::of(playback.scene())?];
    while !playback.is_over() {
        let before = playback.scene().tick();
        // A run may also fail between two ticks.
        if playback.play(Some(1))?.is_none() && playback.scene().tick() == before {
            break;
        }
        if frames.len() as u64 > MAX_ANIMATED_TICKS {
            return too_large(MAX_ANIMATED_TICKS, "ticks");
        }
        frames.push(AnimationFrame::of(playback.scene())?);
    }
    Ok(frames)
}

/// The home that all verdicts lead to.
fn leader(scene: Scene<'_>) -> Option<Node> {
    let ends: Vec<Node> = scene.elected().into_iter().collect::<Option<_>>()?;
    why_no_leader(scene.configuration(), &ends)
        .is_none()
        .then_some(ends[0])
}

/// The frames of a whole run, and when each is reached.
struct AnimatedRun<'a> {
    config: &'a Configuration,
    frames: Vec<AnimationFrame>,
    /// The leader if there is one, or else the failure.
    end: std::result::Result<Option<Node>, &'a Error>,
    seconds: Vec<f64>,
    total_seconds: f64,
}

impl<'a> AnimatedRun<'a> {
    fn new(
        config: &'a Configuration,
        frames: Vec<AnimationFrame>,
        end: std::result::Result<Option<Node>, &'a Error>,
    ) -> Self {
        let mut now = SECONDS_AT_START;
        let mut seconds = vec![now];
        let before_ticks = &frames[..frames.len() - 1];
        for stretch in before_ticks.chunk_by(|one, other| one.events == other.events) {
            let fast = (SECONDS_PER_REST / stretch.len() as f64).min(SECONDS_PER_SLOW_TICK / 2.0);
            for tick in 0..stretch.len() {
                now += if tick < SLOW_TICKS {
                    SECONDS_PER_SLOW_TICK
                } else {
                    fast
                };
                seconds.push(now);
            }
        }
        Self {
            config,
            frames,
            end,
            seconds,
            total_seconds: now + SECONDS_AT_END,
        }
    }

    /// A ring round the leader's home, at the end.
    fn draw_leader(&self, svg: &mut Markup, drawing: &Drawing<'_>) {
        let Ok(Some(home)) = self.end else { return };
        self.begin_visible(svg, self.last_frame());
        svg.push(r#"<g style="fill-opacity:0">"#);
        svg.circle("halo", drawing.centre(home), drawing.node_radius() + 12.0);
        svg.end_group();
        svg.end_group();
    }

    /// The moving disc of `agent`.
    fn draw_token(&self, svg: &mut Markup, drawing: &Drawing<'_>, agent: usize) {
        let points = self.token_points(drawing, agent);
        let start = points[0];
        let last = points.len() - 1;
        let mut times = vec!["0".to_owned()];
        let mut values = vec![start.to_string()];
        for (frame, &at) in points.iter().enumerate() {
            let stays = points[frame.saturating_sub(1)] == at && points[last.min(frame + 1)] == at;
            if !stays {
                times.push(self.key_time(frame));
                values.push(at.to_string());
            }
        }
        times.push("1".to_owned());
        values.push(points[last].to_string());
        svg.push(format!(
            "<g class=\"token ink{agent}\" transform=\"translate({start})\">\
             <animateTransform attributeName=\"transform\" type=\"translate\" \
             values=\"{}\" keyTimes=\"{}\" {}/>",
            values.join(";"),
            times.join(";"),
            self.looping()
        ));
        svg.circle("solid", Point::default(), TOKEN_RADIUS);
        svg.end_group();
    }

    /// Where the disc of `agent` is in each frame.
    fn token_points(&self, drawing: &Drawing<'_>, agent: usize) -> Vec<Point> {
        // Each agent keeps to its own side of a node, so that none hides another or the name.
        let agents = self.config.homes().len();
        let side = Point::towards(TAU * (0.3 + agent as f64 / agents as f64));
        let mut points = Vec::new();
        for frame in &self.frames {
            let place = frame.places[agent];
            let distance = match place {
                Place::Node(_) => drawing.node_radius(),
                Place::Edge(_) => TOKEN_RADIUS / 2.0,
            };
            points.push(drawing.point_of(place) + side * distance);
        }
        points
    }

    /// A line for each agent and one for the result, below `corner`. Returns the y of their end.
    fn draw_legend(&self, svg: &mut Markup, corner: Point) -> f64 {
        let line = |row: usize| corner + point(0.0, LEADING * (row as f64 + 1.0));
        let agents = self.config.homes().len();
        for agent in 0..agents {
            self.draw_legend_line(svg, agent, line(agent));
        }
        let result = match self.end {
            Ok(Some(home)) => format!("Leader: the agent from node {}", self.name(home)),
            Ok(None) => "The agents disagree.".to_owned(),
            Err(error) => format!("No leader: {}.", FailureKind::of(error).in_words()),
        };
        let last_line = line(agents) + point(-TOKEN_RADIUS, 8.0);
        let mut bottom = last_line.y;
        self.begin_visible(svg, self.last_frame());
        svg.text(Font::HEADING, Anchor::Start, last_line, &result);
        if let Err(error) = self.end {
            let below = last_line + point(0.0, LEADING / 2.0);
            let cause = one_line(error);
            bottom = svg.paragraph(Font::PROSE, below, LEGEND_WIDTH, &cause);
        }
        svg.end_group();
        bottom
    }

    fn draw_legend_line(&self, svg: &mut Markup, agent: usize, at: Point) {
        svg.begin_ink(agent);
        svg.circle("solid", at, TOKEN_RADIUS);
        svg.end_group();
        let name = self.name(self.config.homes()[agent]);
        let beside = at + point(2.0 * TOKEN_RADIUS, 0.0);
        let mut first = 0;
        let stretches = self
            .frames
            .chunk_by(|one, other| one.activities[agent] == other.activities[agent]);
        for stretch in stretches {
            let text = format!("agent {name}, {}", stretch[0].activities[agent]);
            let text = shorten(&text, MAX_LEGEND_LENGTH);
            self.begin_visible(svg, first..first + stretch.len());
            svg.text(Font::PROSE, Anchor::Start, beside, &text);
            svg.end_group();
            first += stretch.len();
        }
    }

    /// Opens a group that is seen during `frames`. A viewer that cannot animate shows the first
    /// frame.
    fn begin_visible(&self, svg: &mut Markup, frames: Range<usize>) {
        let before = match frames.start {
            0 => "visible",
            _ => "hidden",
        };
        svg.push(format!(
            "<g visibility=\"{before}\">\
             <animate attributeName=\"visibility\" calcMode=\"discrete\" \
             values=\"{before};visible;hidden\" keyTimes=\"0;{};{}\" {}/>",
            self.key_time(frames.start),
            self.key_time(frames.end),
            self.looping()
        ));
    }

    fn last_frame(&self) -> Range<usize> {
        self.frames.len() - 1..self.frames.len()
    }

    /// The share of the loop that has passed at `frame`; all of it past the last.
    fn key_time(&self, frame: usize) -> String {
        let seconds = self.seconds.get(frame).unwrap_or(&self.total_seconds);
        format!("{:.6}", seconds / self.total_seconds)
    }

    fn looping(&self) -> String {
        let seconds = self.total_seconds;
        format!(r#"dur="{seconds:.2}s" repeatCount="indefinite""#)
    }

    fn name(&self, node: Node) -> String {
        let name = self.config.network().name(node).printable();
        shorten(&name, MAX_LABEL_LENGTH)
    }
}
