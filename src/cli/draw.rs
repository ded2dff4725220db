//! `anelect draw`.

use std::path::{Path, PathBuf};

use anelect::Configuration;
use anelect::render::Picture;
use anelect::view::View;
use anyhow::{Context, bail};

use super::checker::Checker;
use super::input::Input;
use super::{Outcome, output};

/// Draw a configuration, its quotient, a view, or the evidence for its verdict
///
/// SVG needs no outside program. DOT is for Graphviz, and has no limit on size.
#[derive(Debug, clap::Args)]
#[command(after_help = "\
Examples:
  anelect draw configs/cube-three-agents.json -o cube.svg
  anelect draw configs/square-three-agents.json --evidence -o why.svg
  anelect draw configs/irregular-cover.json --quotient -o quotient.svg
  anelect draw configs/sun-stalled-relay.json --view 3 --depth 3 --enhanced -o view.svg
  anelect draw configs/random30.json --to dot | dot -Tpdf -o random30.pdf")]
pub(super) struct Args {
    /// Draw what decides `check`: the twins, a trail that tells views apart, or the palindrome
    #[arg(long, group = "subject", conflicts_with = "enhanced")]
    evidence: bool,

    /// Draw the quotient: one node for each class of equal views
    #[arg(long, group = "subject")]
    quotient: bool,

    /// Draw the view from this node, as a tree
    #[arg(long, group = "subject", value_name = "NODE", allow_negative_numbers = true)]
    view: Option<String>,

    /// The depth of the view
    #[arg(long, requires = "view", conflicts_with_all = ["evidence", "quotient"], value_name = "N", default_value_t = 2)]
    depth: u64,

    /// Refuse a view with more nodes than this
    #[arg(long, value_name = "N", default_value_t = View::DEFAULT_MAX_NODES)]
    max_view_nodes: u32,

    /// Use enhanced views, which also show the agents' homes
    #[arg(long)]
    enhanced: bool,

    /// Write to this file, not to standard output
    #[arg(short, long, value_name = "FILE")]
    out: Option<PathBuf>,

    /// The format to write [default: by the ending of --out, or svg]
    #[arg(long, value_name = "FORMAT")]
    to: Option<Format>,

    #[command(flatten)]
    input: Input,

    #[command(flatten)]
    checker: Checker,
}

#[derive(Debug, Clone, Copy, clap::ValueEnum)]
enum Format {
    Svg,
    Dot,
}

pub(super) fn run(args: &Args) -> anyhow::Result<Outcome> {
    let format = args.to.map_or_else(|| format_by_ending(args.out.as_deref()), Ok)?;
    let picture = picture(args, &args.input.load()?)?;
    let text = match format {
        Format::Svg => picture.svg()?,
        Format::Dot => picture.dot(),
    };
    output::save(args.out.as_deref(), text.as_bytes())?;
    Ok(Outcome::Yes)
}

fn picture(args: &Args, configuration: &Configuration) -> anyhow::Result<Picture> {
    Ok(if args.evidence {
        Picture::evidence(configuration, &args.checker.check(configuration)?)
    } else if args.quotient {
        Picture::quotient(configuration, args.enhanced)
    } else if let Some(name) = &args.view {
        let root =
            configuration.network().find(name).with_context(|| format!("--view: unknown node {name:?}"))?;
        let view = View::new(configuration, root, args.depth, args.max_view_nodes)?;
        Picture::view(configuration, &view, args.enhanced)
    } else {
        Picture::configuration(configuration, args.enhanced)
    })
}

fn format_by_ending(out: Option<&Path>) -> anyhow::Result<Format> {
    let ending = out.and_then(Path::extension).map(|ending| ending.to_string_lossy().to_lowercase());
    match ending.as_deref() {
        None | Some("svg") => Ok(Format::Svg),
        Some("dot" | "gv") => Ok(Format::Dot),
        Some(other) => {
            bail!("--out: cannot write {other:?} files; end the name in .svg or .dot, or give --to")
        }
    }
}
