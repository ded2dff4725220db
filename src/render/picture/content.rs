//! What a picture shows, in whichever format it is written.

use crate::render::drawing::Highlight;
use crate::render::figure::Figure;

#[derive(Debug, Clone)]
pub(super) struct PictureContent {
    pub(super) title: String,
    /// A paragraph between the title and the graph.
    pub(super) caption: Option<String>,
    pub(super) figure: Figure,
    /// The figure is shown once for each panel.
    pub(super) panels: Vec<Panel>,
    /// What the colours and numbers mean.
    pub(super) key: String,
}

#[derive(Debug, Clone, Default)]
pub(super) struct Panel {
    pub(super) heading: Option<String>,
    pub(super) highlights: Vec<Highlight>,
}
