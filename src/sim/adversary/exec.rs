//! An adversary in another program, over JSON Lines. docs/adversaries.md gives the protocol.

use std::path::{Path, PathBuf};
use std::time::Duration;

use serde_json::{Value, json};

use super::child::{Child, MAX_LINE_BYTES, PipeFailure};
use super::wire::WireMove;
use super::{Adversary, Move, Scene};
use crate::formats::{decode, parse_json};
use crate::{Error, Result};

const PROTOCOL: u64 = 1;
/// Longer counts are sent as null, beside their number of bits.
const MAX_DIGITS: usize = 1000;
/// How much of an answer that is no move the error quotes.
const MAX_QUOTED_CHARS: usize = 80;
/// How long a child has to exit once its input is closed.
const EXIT_TIMEOUT: Duration = Duration::from_secs(1);

/// Asks a child process for each move. The child and whatever it started end when this is dropped.
#[derive(Debug)]
pub struct Exec {
    command: String,
    /// Empty for this process's own.
    folder: PathBuf,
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
            folder: PathBuf::new(),
            timeout: Self::DEFAULT_TIMEOUT,
            child: None,
            events_sent: 0,
            wants_places: false,
        }
    }

    /// The same, started in `folder`.
    pub(crate) fn in_folder(self, folder: &Path) -> Self {
        Self {
            folder: folder.into(),
            ..self
        }
    }

    /// The same, allowing `timeout` for each answer.
    #[must_use]
    pub fn with_timeout(self, timeout: Duration) -> Self {
        Self { timeout, ..self }
    }

    /// The state of the run, with the events since the last such message.
    fn message(&mut self, kind: &str, scene: &Scene<'_>) -> String {
        let agents: Vec<Value> = (0..scene.agent_count())
            .map(|agent| self.agent_fields(scene, agent))
            .collect();
        let unsent = scene.events().iter().skip(self.events_sent);
        let events: Vec<Value> = unsent
            .map(|event| event.to_json(scene.configuration()))
            .collect();
        self.events_sent = scene.events().len();
        json!({"type": kind, "turn": scene.turn(), "agents": agents, "events": events}).to_string()
    }

    fn agent_fields(&self, scene: &Scene<'_>, agent: usize) -> Value {
        let position = scene.position(agent);
        let remaining = scene.remaining(agent);
        let mut fields = json!({
            "status": scene.status(agent),
            "phase": scene.phase(agent),
            "inside_edge": scene.is_inside_edge(agent),
            "position": position.decimal(MAX_DIGITS),
            "position_bits": position.bits(),
            "remaining": remaining.decimal(MAX_DIGITS),
            "remaining_bits": remaining.bits(),
        });
        if self.wants_places || scene.steps().is_some() {
            fields["place"] = match scene.place(agent) {
                Some(place) => place.to_json(scene.configuration()),
                None => Value::Null,
            };
        }
        if let Some(activity) = scene.activity(agent) {
            fields["role"] = activity.role.into();
            fields["task"] = activity.task.into();
        }
        fields
    }

    /// The child of this run. A new one is started and greeted if there is none yet.
    fn take_child(&mut self, scene: &Scene<'_>) -> Result<Child> {
        if let Some(child) = self.child.take()
            && scene.turn() > 0
        {
            return Ok(child);
        }
        let mut child = Child::spawn(&self.command, &self.folder)
            .map_err(|cause| self.error(scene, &format!("cannot be started: {cause}")))?;
        self.events_sent = 0;
        self.wants_places = false;
        child
            .send(greeting(scene), self.timeout, scene.progress())
            .map_err(|failure| self.explain(failure, &mut child, scene))?;
        Ok(child)
    }

    /// Sends the turn and returns the answer. If the child asks for places, it gets the turn again.
    fn ask(
        &mut self,
        child: &Child,
        scene: &Scene<'_>,
    ) -> std::result::Result<Vec<u8>, PipeFailure> {
        loop {
            child.send(self.message("turn", scene), self.timeout, scene.progress())?;
            let answer = child.receive(self.timeout, scene.progress())?;
            if self.wants_places || !asks_for_places(&answer) {
                return Ok(answer);
            }
            self.wants_places = true;
        }
    }

    fn explain(&self, failure: PipeFailure, child: &mut Child, scene: &Scene<'_>) -> Error {
        let cause = match failure {
            PipeFailure::Cancelled(error) => return error,
            PipeFailure::TimedOut => format!(
                "did not read its input and answer within {:?}; it must flush its output after \
                 each line, or be given a longer --adversary-timeout",
                self.timeout
            ),
            PipeFailure::Overlong => {
                format!("answered with a line of over {} MiB", MAX_LINE_BYTES >> 20)
            }
            PipeFailure::Closed => match child.close(EXIT_TIMEOUT) {
                Some(status) => format!("ended ({status}) without answering"),
                None => "closed its output without answering".to_owned(),
            },
        };
        self.error(scene, &cause)
    }

    fn error(&self, scene: &Scene<'_>, cause: &str) -> Error {
        Error::adversary(format!(
            "the adversary {:?}, asked for move {}, {cause}",
            self.command,
            scene.turn() + 1
        ))
    }
}

impl Adversary for Exec {
    fn next_move(&mut self, scene: &Scene<'_>) -> Result<Move> {
        let mut child = self.take_child(scene)?;
        let line = self
            .ask(&child, scene)
            .map_err(|failure| self.explain(failure, &mut child, scene))?;
        let next = parse_answer(&line).map_err(|cause| {
            let line = String::from_utf8_lossy(&line);
            let start: String = line.trim_end().chars().take(MAX_QUOTED_CHARS).collect();
            let cause = format!("answered {start:?}, which is no move: {cause}");
            self.error(scene, &cause)
        })?;
        self.child = Some(child);
        Ok(next)
    }

    fn finish(&mut self, scene: &Scene<'_>) -> Result<()> {
        let Some(mut child) = self.child.take() else {
            return Ok(());
        };
        let sent = child.send(self.message("end", scene), EXIT_TIMEOUT, scene.progress());
        if let Err(PipeFailure::Cancelled(error)) = sent {
            return Err(error);
        }
        // The run is complete, whatever the child makes of the news.
        child.close(EXIT_TIMEOUT);
        Ok(())
    }
}

fn greeting(scene: &Scene<'_>) -> String {
    let config = scene.configuration();
    let network = config.network();
    let mut edges = Vec::new();
    for edge in network.edges() {
        let from = network.name(edge.from);
        let to = network.name(edge.to);
        edges.push(json!([from, edge.from_port, to, edge.to_port]));
    }
    let agents: Vec<_> = (0..scene.agent_count())
        .map(|agent| config.agent_name(agent))
        .collect();
    let mut start = json!({
        "type": "start",
        "protocol": PROTOCOL,
        "configuration": {"edges": edges, "agents": agents, "bound": config.bound()},
        "knowledge": scene.knowledge(),
        "wait": scene.agents_wait(),
    });
    if let Some(seed) = scene.seed() {
        start["algorithm"] = scene.algorithm().into();
        start["seed"] = seed.into();
    }
    start.to_string()
}

fn asks_for_places(line: &[u8]) -> bool {
    serde_json::from_slice::<Value>(line).is_ok_and(|answer| answer == json!({"ask": "places"}))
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
