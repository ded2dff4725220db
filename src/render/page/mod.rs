//! The replay page: one HTML file that steps through the events of an election.

mod beats;
mod ending;
mod narrator;
mod story;
mod summary;
mod telling;

use super::drawing::{Drawing, badge, check_size};
use super::figure::Figure;
use super::geometry::point;
use super::svg::{self, Markup, escape, shorten};
use crate::view::refine;
use crate::wording::counted;
use crate::{Configuration, Election, Error, Knowledge, Result};

const TEMPLATE: &str = include_str!("web/page.html");
const STYLE: &str = include_str!("web/page.css");
/// The files share one scope.
const SCRIPT: &str = concat!(
    include_str!("web/story.js"),
    include_str!("web/dom.js"),
    include_str!("web/graph.js"),
    include_str!("web/tags.js"),
    include_str!("web/timeline.js"),
    include_str!("web/inspector.js"),
    include_str!("web/player.js"),
);

/// What a page says about a run beyond its record. Start from [`PageOptions::default`] and set fields.
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct PageOptions {
    /// The page's heading.
    pub title: String,
    /// What to call the adversary, if the page is to name it.
    pub adversary: Option<String>,
    /// Whether the configuration is eligible, if that is known. It only adds a remark to the result.
    pub eligible: Option<bool>,
}

/// The refusal that [`page`] would give for a graph too large to lay out, before any election is run.
pub fn page_fits(configuration: &Configuration) -> Result<()> {
    check_size(configuration.network().node_count(), configuration.network().edge_count(), false)
}

/// A self-contained HTML page that replays `election`, a run on `configuration`. It works offline.
///
/// # Errors
///
/// [`ErrorKind::Limit`](crate::ErrorKind::Limit) if the graph is too large to lay out, and
/// [`ErrorKind::Input`](crate::ErrorKind::Input) if the election's agents are not the configuration's.
pub fn page(configuration: &Configuration, election: &Election, options: &PageOptions) -> Result<String> {
    if !election.agents.iter().map(|agent| &agent.home).eq(configuration.homes()) {
        return Err(Error::input("the election was run on another configuration"));
    }
    let classes = refine(configuration.graph(), None);
    let figure = Figure::of(configuration.into(), classes.count, |node| classes.class_of[node as usize]);
    let drawing = Drawing::new(&figure)?;
    let mut graph = Markup::default();
    drawing.paint(&mut graph, &[]);
    let mut sign = Markup::default();
    badge(&mut sign, point(0.0, 0.0));
    let (corner, size) = drawing.frame();

    let story = story::tell(configuration, election, options.eligible, &figure);
    let key = [Some(figure.colour_key("view")), drawing.shortcomings()];
    // Without a `<`, no name can end the script element or open a comment in it.
    let data =
        serde_json::to_string(&story).map_err(|cause| Error::io("the page", cause))?.replace('<', "\\u003c");
    Ok(fill(&[
        ("title", &escape(&options.title)),
        ("description", &escape(&shorten(configuration.description().unwrap_or_default(), 600))),
        ("facts", &facts(configuration, election, options)),
        ("outcome", &escape(story.outcome())),
        ("style", &[svg::STYLE, STYLE].concat()),
        ("frame", &format!("{corner} {size}")),
        ("graph", &graph.0),
        ("badge", &sign.0),
        ("key", &escape(&key.into_iter().flatten().collect::<Vec<_>>().join(" "))),
        ("data", &data),
        ("script", SCRIPT),
    ]))
}

/// The run's settings and figures, as list items.
fn facts(configuration: &Configuration, election: &Election, options: &PageOptions) -> String {
    let knowledge = match election.knowledge {
        Knowledge::Map => match election.map_reason {
            Some(reason) => format!("agents know the map: {reason}"),
            None => "agents know the map".to_owned(),
        },
        _ => format!("agents know only the bound n = {}", configuration.bound()),
    };
    let facts = [
        Some(counted(configuration.network().node_count(), "node")),
        Some(counted(election.agents.len(), "agent")),
        (options.eligible == Some(false)).then(|| "not eligible".to_owned()),
        Some(knowledge),
        (!election.wait).then(|| "no waiting in phase 3".to_owned()),
        options.adversary.as_ref().map(|name| format!("adversary {}", shorten(name, 60))),
        Some(counted(election.confirmations() as usize, "confirmation")),
        Some(format!("{} moves", election.total_moves().abbreviated())),
    ];
    facts.iter().flatten().map(|fact| format!("<li>{}</li>", escape(fact))).collect()
}

/// The template with each `{{slot}}` filled. One pass, so that what is filled in is never read as a slot.
fn fill(slots: &[(&str, &str)]) -> String {
    let mut page = String::new();
    let mut rest = TEMPLATE;
    while let Some((before, (slot, after))) =
        rest.split_once("{{").and_then(|(before, tail)| Some((before, tail.split_once("}}")?)))
    {
        page += before;
        page.extend(slots.iter().filter(|(name, _)| *name == slot).map(|(_, content)| *content));
        rest = after;
    }
    page + rest
}
