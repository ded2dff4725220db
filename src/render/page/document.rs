//! The HTML file: the drawing, the story and the player in one.

use serde::Serialize;

use super::PageOptions;
use super::names::Names;
use super::story::Story;
use crate::render::drawing::{Drawing, EdgeShape};
use crate::render::svg::{self, Markup, escape, shorten};
use crate::wording::counted;
use crate::{Error, Result};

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

/// All that a narrator has to say.
pub(super) struct Narration {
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
struct Data<'a> {
    #[serde(flatten)]
    story: &'a Story,
    edges: Vec<EdgeShape>,
}

pub(super) fn write(
    names: Names<'_>,
    narration: &Narration,
    options: &PageOptions,
) -> Result<String> {
    let drawing = Drawing::new(names.figure)?;
    let mut nodes = Markup::default();
    drawing.paint_nodes(&mut nodes);
    let (corner, size) = drawing.frame();
    let key = [
        Some(names.figure.colour_key("view")),
        drawing.shortcomings(),
    ];
    let data = Data {
        story: &narration.story,
        edges: drawing.edge_shapes(),
    };
    // Without a `<`, no name can end the script element or open a comment in it.
    let data = serde_json::to_string(&data)
        .map_err(|cause| Error::io("the page", cause))?
        .replace('<', "\\u003c");
    Ok(fill(&[
        ("title", &escape(&options.title)),
        (
            "description",
            &escape(&shorten(
                names.configuration.description().unwrap_or_default(),
                600,
            )),
        ),
        ("facts", &facts(names, narration, options)),
        ("outcome", &escape(narration.story.outcome())),
        ("style", &[svg::STYLE, STYLE].concat()),
        ("frame", &format!("{corner} {size}")),
        ("nodes", &nodes.0),
        (
            "key",
            &escape(&key.into_iter().flatten().collect::<Vec<_>>().join(" ")),
        ),
        ("glossary", narration.glossary),
        ("algorithm", &escape(&narration.algorithm)),
        ("data", &data),
        ("script", SCRIPT),
    ]))
}

/// The run's settings and figures, as list items.
fn facts(names: Names<'_>, narration: &Narration, options: &PageOptions) -> String {
    let mut facts = vec![
        counted(names.figure.nodes.len(), "node"),
        counted(names.agent_count(), "agent"),
    ];
    facts.extend((options.eligible == Some(false)).then(|| "not eligible".to_owned()));
    facts.extend_from_slice(&narration.settings);
    facts.extend(
        options
            .adversary
            .as_ref()
            .map(|name| format!("adversary {}", shorten(name, 60))),
    );
    facts.extend_from_slice(&narration.figures);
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
    while let Some((before, (slot, after))) = rest
        .split_once("{{")
        .and_then(|(before, tail)| Some((before, tail.split_once("}}")?)))
    {
        page += before;
        page.extend(
            slots
                .iter()
                .filter(|(name, _)| *name == slot)
                .map(|(_, content)| *content),
        );
        rest = after;
    }
    page + rest
}
