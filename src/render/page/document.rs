//! The HTML file: the drawing, the story and the player in one.

use serde::Serialize;

use super::names::PageNames;
use super::story::Story;
use crate::render::drawing::{Drawing, EdgeShape};
use crate::render::svg::{self, Markup, escape};
use crate::wording::{counted, shorten};
use crate::{Error, Progress, Result};

const MAX_DESCRIPTION_LENGTH: usize = 600;
const MAX_ADVERSARY_LENGTH: usize = 60;

const TEMPLATE: &str = include_str!("web/page.html");
const STYLE: &str = include_str!("web/page.css");
/// The files share one scope.
const SCRIPT: &str = concat!(
    include_str!("web/story.js"),
    include_str!("web/clip.js"),
    include_str!("web/dom.js"),
    include_str!("web/edges.js"),
    include_str!("web/graph.js"),
    include_str!("web/pins.js"),
    include_str!("web/footprints.js"),
    include_str!("web/tunnel.js"),
    include_str!("web/tags.js"),
    include_str!("web/timeline.js"),
    include_str!("web/inspector.js"),
    include_str!("web/player.js"),
);

/// What a page says about a run beyond its record. Start from [`PageOptions::default`] and set
/// fields.
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct PageOptions {
    /// The page's heading.
    pub title: String,
    /// What to call the adversary, if the page is to name it.
    pub adversary: Option<String>,
    /// Whether the configuration is eligible, if that is known. It only adds a remark to the
    /// result.
    pub eligible: Option<bool>,
}

/// All that a page says about a run.
pub(super) struct PageContent {
    pub(super) story: Story,
    /// For the header: the agents' settings, and the run's figures.
    pub(super) settings: Vec<String>,
    pub(super) figures: Vec<String>,
    /// The algorithm's name inside a sentence.
    pub(super) algorithm: String,
    /// Its own terms, as markup.
    pub(super) glossary: &'static str,
}

#[derive(Serialize)]
struct ScriptData<'a> {
    #[serde(flatten)]
    story: &'a Story,
    edges: Vec<EdgeShape>,
}

pub(super) fn write(
    names: PageNames<'_>,
    content: &PageContent,
    options: &PageOptions,
    progress: &Progress,
) -> Result<String> {
    let drawing = Drawing::new(names.figure, progress)?;
    let mut nodes = Markup::default();
    drawing.paint_nodes(&mut nodes);
    let (corner, size) = drawing.frame();
    let mut key = names.figure.colour_key("view");
    if let Some(shortcomings) = drawing.shortcomings() {
        key = format!("{key} {shortcomings}");
    }
    let description = names.configuration.description().unwrap_or_default();
    let description = shorten(description, MAX_DESCRIPTION_LENGTH);
    let data = ScriptData {
        story: &content.story,
        edges: drawing.edge_shapes(),
    };
    // Without a `<`, no name can end the script element or open a comment in it.
    let data = serde_json::to_string(&data)
        .map_err(|cause| Error::io("the page", cause))?
        .replace('<', "\\u003c");
    Ok(fill(&[
        ("title", &escape(&options.title)),
        ("description", &escape(&description)),
        ("facts", &facts(names, content, options)),
        ("outcome", &escape(content.story.outcome())),
        ("style", &[svg::STYLE, STYLE].concat()),
        ("frame", &format!("{corner} {size}")),
        ("nodes", &nodes.0),
        ("key", &escape(&key)),
        ("glossary", content.glossary),
        ("algorithm", &escape(&content.algorithm)),
        ("data", &data),
        ("script", SCRIPT),
    ]))
}

/// The run's settings and figures, as list items.
fn facts(names: PageNames<'_>, content: &PageContent, options: &PageOptions) -> String {
    let mut facts = vec![
        counted(names.figure.nodes.len(), "node"),
        counted(names.agent_count(), "agent"),
    ];
    if options.eligible == Some(false) {
        facts.push("not eligible".to_owned());
    }
    facts.extend_from_slice(&content.settings);
    if let Some(name) = &options.adversary {
        facts.push(format!("adversary {}", shorten(name, MAX_ADVERSARY_LENGTH)));
    }
    facts.extend_from_slice(&content.figures);
    facts
        .iter()
        .map(|fact| format!("<li>{}</li>", escape(fact)))
        .collect()
}

/// The template with each `{{slot}}` filled. One pass, so that what is filled in is never read as a
/// slot.
fn fill(slots: &[(&str, &str)]) -> String {
    let mut page = String::new();
    let mut rest = TEMPLATE;
    while let Some((before, tail)) = rest.split_once("{{")
        && let Some((slot, after)) = tail.split_once("}}")
    {
        page += before;
        if let Some((_, content)) = slots.iter().find(|(name, _)| *name == slot) {
            page += content;
        }
        rest = after;
    }
    page + rest
}
