//! An adversary in another program, over JSON Lines. docs/adversaries.md gives the protocol.

use std::time::Duration;

use serde_json::{Value, json};

use super::child::{Child, MOST_LINE_BYTES, Silence};
use super::wire::WireMove;
use super::{Adversary, Move, Scene};
use crate::formats::{decode, parse_json};
use crate::{Error, Result};

const PROTOCOL: u64 = 1;
/// Longer counts are sent as null, beside their number of bits.
const MOST_DIGITS: usize = 1000;
/// How long a child has to exit once its input is closed.
const GRACE: Duration = Duration::from_secs(1);

/// Asks a child process for each move. The child and whatever it started end when this is dropped.
#[derive(Debug)]
pub struct Exec {
    command: String,
    timeout: Duration,
    child: Option<Child>,
    events_sent: usize,
    /// Whether the child has asked for places under the three phases, where they take work to find.
    wants_places: bool,
}

impl Exec {
    /// How long the child may take over one answer, unless told otherwise.
    pub const DEFAULT_TIMEOUT: Duration = Duration::from_secs(10);

    /// The adversary that runs `command` in the system's shell when it is first asked for a move.
    pub fn new(command: impl Into<String>) -> Self {
        Self {
            command: command.into(),
            timeout: Self::DEFAULT_TIMEOUT,
            child: None,
            events_sent: 0,
            wants_places: false,
        }
    }

    /// The same, allowing `timeout` for each answer.
    #[must_use]
    pub fn with_timeout(self, timeout: Duration) -> Self {
        Self { timeout, ..self }
    }

    /// The state of the run, with the events since the last such message.
    fn message(&mut self, kind: &str, scene: &Scene<'_>) -> String {
        let config = scene.configuration();
        let agents = (0..scene.agent_count()).map(|agent| {
            let (position, remaining) = (scene.position(agent), scene.remaining(agent));
            let mut fields = json!({
                "status": scene.status(agent), "phase": scene.phase(agent), "inside_edge": scene.is_inside_edge(agent),
                "position": position.decimal(MOST_DIGITS), "position_bits": position.bits(),
                "remaining": remaining.decimal(MOST_DIGITS), "remaining_bits": remaining.bits(),
            });
            if self.wants_places || scene.seed().is_some() {
 fields["place"] = scene.place(agent).map(|place| place.to_json(config)).into();
}
            if let Some(activity) = scene.activity(agent) {
                (fields["role"], fields["task"]) = (activity.role.into(), activity.task.into());
            }
            fields
        });
        let sent = std::mem::replace(&mut self.events_sent, scene.events().len());
        let events: Vec<Value> = scene
            .events()
            .iter()
            .skip(sent)
            .map(|event| event.to_json(config))
            .collect();
        json!({"type": kind, "turn": scene.turn(), "agents": agents.collect::<Vec<Value>>(), "events": events}).to_string()
    }

    fn ask(
        &mut self,
        child: &Child,
        is_new: bool,
        scene: &Scene<'_>,
    ) -> std::result::Result<Vec<u8>, Silence> {
        if is_new {
            (self.events_sent, self.wants_places) = (0, false);
            child.send(greeting(scene), self.timeout)?;
        }
        child.send(self.message("turn", scene), self.timeout)?;
        let answer = child.receive(self.timeout)?;
        if self.wants_places
            || serde_json::from_slice::<Value>(&answer).ok() != Some(json!({"ask": "places"}))
        {
            return Ok(answer);
        }
        self.wants_places = true;
        self.ask(child, false, scene)
    }

    fn explain(&self, silence: &Silence, mut child: Child) -> String {
        match silence {
            Silence::TimedOut => format!(
                "did not read its input and answer within {:?}; it must flush its output after \
                 each line, or be given a longer --adversary-timeout",
                self.timeout
            ),
            Silence::Overlong => {
                format!("answered with a line of over {} MiB", MOST_LINE_BYTES >> 20)
            }
            Silence::Closed => match child.close(GRACE) {
                Some(status) => format!("ended ({status}) without answering"),
                None => "closed its output without answering".to_owned(),
            },
        }
    }
}

impl Adversary for Exec {
    fn next_move(&mut self, scene: &Scene<'_>) -> Result<Move> {
        let place = format!(
            "the adversary {:?}, asked for move {}",
            self.command,
            scene.turn() + 1
        );
        let running = self.child.take().filter(|_| scene.turn() > 0);
        let is_new = running.is_none();
        let child = running.map_or_else(|| Child::spawn(&self.command), Ok);
        let child = child
            .map_err(|cause| Error::adversary(format!("{place}, cannot be started: {cause}")))?;
        let line = match self.ask(&child, is_new, scene) {
            Ok(line) => line,
            Err(silence) => {
                return Err(Error::adversary(format!(
                    "{place}, {}",
                    self.explain(&silence, child)
                )));
            }
        };
        let next = parse_answer(&line).map_err(|cause| {
            let excerpt: String = String::from_utf8_lossy(&line)
                .trim_end()
                .chars()
                .take(80)
                .collect();
            Error::adversary(format!(
                "{place}, answered {excerpt:?}, which is no move: {cause}"
            ))
        })?;
        self.child = Some(child);
        Ok(next)
    }

    fn finish(&mut self, scene: &Scene<'_>) -> Result<()> {
        if let Some(mut child) = self.child.take() {
            // The run is complete, whatever the child makes of the news.
            let _ = child.send(self.message("end", scene), GRACE);
            child.close(GRACE);
        }
        Ok(())
    }
}

fn greeting(scene: &Scene<'_>) -> String {
    let (config, network) = (scene.configuration(), scene.configuration().network());
    let edges = network.edges().map(|edge| {
        json!([
            network.name(edge.from),
            edge.from_port,
            network.name(edge.to),
            edge.to_port
        ])
    });
    let agents: Vec<_> = (0..scene.agent_count())
        .map(|agent| config.agent_name(agent))
        .collect();
    let configuration =
        json!({"edges": edges.collect::<Vec<Value>>(), "agents": agents, "bound": config.bound()});
    let mut start = json!({
        "type": "start", "protocol": PROTOCOL, "configuration": configuration,
        "knowledge": scene.knowledge(), "wait": scene.agents_wait(),
    });
    if let Some(seed) = scene.seed() {
        (start["algorithm"], start["seed"]) = (scene.algorithm().into(), seed.into());
    }
    start.to_string()
}

fn parse_answer(line: &[u8]) -> Result<Move> {
    let wire: WireMove = parse_json(&decode(line)?)?;
    match wire.times {
        None => wire.to_move(None),
        Some(_) => Err(Error::input(
            "\"times\" is for schedules; answer with one move",
        )),
    }
}
