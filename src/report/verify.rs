//! What `anelect verify` prints.

use std::fmt;

use serde::{Serialize, Serializer};
use serde_json::json;

use super::Style;
use crate::Request;
use crate::verify::{Report, Verdict};
use crate::wording::counted;

/// What `anelect verify` prints.
#[derive(Debug, Clone, Copy)]
pub struct VerifyReport<'a> {
    request: &'a Request,
    /// The search, or why the configuration is not eligible.
    search: Result<&'a Report, &'a str>,
    /// The file in which a failing schedule was saved.
    pub schedule: Option<&'a str>,
    /// The command that repeats the failure.
    pub repeat: Option<&'a str>,
}

impl<'a> VerifyReport<'a> {
    /// For a `search` that was made.
    pub fn of_search(request: &'a Request, search: &'a Report) -> Self {
        Self::new(request, Ok(search))
    }

    /// For a configuration that is not eligible, for this `reason`. It needs no search.
    pub fn of_refusal(request: &'a Request, reason: &'a str) -> Self {
        Self::new(request, Err(reason))
    }

    fn new(request: &'a Request, search: Result<&'a Report, &'a str>) -> Self {
        Self {
            request,
            search,
            schedule: None,
            repeat: None,
        }
    }

    fn write_pass(
        &self,
        f: &mut fmt::Formatter<'_>,
        search: &Report,
        leaders: &str,
    ) -> fmt::Result {
        let covered = if self.request.is_three_phase() {
            "that moves one agent at a time from event to event\nkeeps the lemmas"
        } else {
            "of half-edges, with agents that move at once or go back,\nends"
        };
        Style::Good.write(f, "Passed:")?;
        writeln!(
            f,
            " every schedule {covered} and elects the agent at node {leaders}."
        )?;
        write_extent(f, search)?;
        if self.request.is_three_phase() {
            let others = "agents that move at once, stop between events, or go back inside an edge";
            writeln!(f, "Not covered: {others}.")
        } else {
            writeln!(f, "Not covered: seeds other than {}.", self.request.seed)
        }
    }
}

impl Serialize for VerifyReport<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let (result, leader, cause) = match self.search.map(|search| &search.verdict) {
            Ok(Verdict::Passed { leader, .. }) => ("passed", Some(*leader), None),
            Ok(Verdict::Failed { cause, .. }) => ("failed", None, Some(cause.as_str())),
            Ok(Verdict::Endless { cause, .. }) => ("endless", None, Some(cause.as_str())),
            Ok(Verdict::Incomplete { cause }) => ("incomplete", None, Some(cause.as_str())),
            Err(reason) => ("not-eligible", None, Some(reason)),
        };
        let search = self.search.ok();
        let fields = json!({
            "result": result,
            "algorithm": self.request.algorithm(),
            "complete": leader.is_some(),
            "states": search.map_or(0, |search| search.states),
            "transitions": search.map_or(0, |search| search.transitions),
            "final_states": search.map_or(0, |search| search.final_states),
            "knowledge": search.map(|search| search.knowledge),
            "map_reason": search.and_then(|search| search.map_reason),
            "leader": leader.map(|home| self.request.config.network().name(home)),
            "cause": cause,
            "schedule": self.schedule,
            "repeat": self.repeat,
        });
        fields.serialize(serializer)
    }
}

impl fmt::Display for VerifyReport<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let search = match self.search {
            Ok(search) => search,
            Err(reason) => {
                writeln!(f, "{reason}\n")?;
                return writeln!(f, "The schedule that moves all agents in lockstep fails.");
            }
        };
        let (heading, cause, schedule) = match &search.verdict {
            Verdict::Passed {
                leader,
                other_leaders,
            } => {
                let name = |&home| self.request.config.network().name(home).printable();
                let leaders: Vec<String> = [leader]
                    .into_iter()
                    .chain(other_leaders)
                    .map(name)
                    .collect();
                return self.write_pass(f, search, &leaders.join(" or "));
            }
            Verdict::Incomplete { .. } => {
                Style::Bold.write(f, "Incomplete:")?;
                writeln!(
                    f,
                    " no failure so far, which proves nothing about the rest."
                )?;
                return write_extent(f, search);
            }
            Verdict::Failed {
                cause, schedule, ..
            } => ("Failed:", cause, schedule),
            Verdict::Endless {
                cause, schedule, ..
            } => ("Endless:", cause, schedule),
        };
        Style::Bad.write(f, heading)?;
        writeln!(f, " {cause}.")?;
        if let Some(path) = self.schedule {
            let moves = counted(schedule.move_count(), "move");
            writeln!(f, "Saved a schedule of {moves} in {path}.")?;
        }
        Ok(())
    }
}

fn write_extent(f: &mut fmt::Formatter<'_>, search: &Report) -> fmt::Result {
    write!(
        f,
        "Explored: {}, {}, {}, with knowledge {}",
        counted(search.states, "state"),
        counted(search.transitions, "move"),
        counted(search.final_states, "final state"),
        search.knowledge,
    )?;
    match search.map_reason {
        Some(reason) => writeln!(f, " ({reason})."),
        None => writeln!(f, "."),
    }
}
