//! `anelect draw`.

use std::path::PathBuf;

use anelect::render::Picture;
use anelect::view::View;
use anyhow::Context;

use super::checker::Checker;
use super::input::Input;
use super::{Outcome, output, terminal};

/// Draw a configuration, its quotient, a view, or the evidence for its verdict
///
/// SVG needs no outside program. DOT is for Graphviz, and has no limit on size. Only --evidence
/// needs agents.
#[derive(Debug, clap::Args)]
#[command(after_help = "\
Examples:
  anelect example cube-three-agents | anelect draw - -o cube.svg
  anelect example square-three-agents | anelect draw - --evidence -o why.svg
  anelect example irregular-cover | anelect draw - --quotient -o quotient.svg
  anelect example sun-stalled-relay | anelect draw - --view 3 --depth 3 --enhanced -o view.svg
  anelect example random30 | anelect draw - --to dot | dot -Tpdf -o random30.pdf")]
pub(super) struct Args {
    /// Draw what decides `check`: the twins, a trail that tells views apart, or the palindrome
    #[arg(long, group = "subject", conflicts_with = "enhanced")]
    evidence: bool,

    /// Draw the quotient: one node for each class of equal views
    #[arg(long, group = "subject")]
    quotient: bool,

    /// Draw the view from this node, as a tree
    #[arg(
        long,
        group = "subject",
        value_name = "NODE",
        allow_negative_numbers = true
    )]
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
    let (out, endings) = (
        args.out.as_deref(),
        [
            ("svg", Format::Svg),
            ("dot", Format::Dot),
            ("gv", Format::Dot),
        ],
    );
    let format = args.to.map_or_else(
        || output::format_by_ending(out, &endings, ", or give --to"),
        Ok,
    )?;
    output::check_files(&[out], &[&args.input.path])?;
    let picture = picture(args)?;
    match format {
        Format::Svg => output::save(
            out,
            terminal::with_progress("laying out", |_| picture.svg())?.as_bytes(),
        )?,
        Format::Dot => output::stream(out, |out| picture.write_dot(out))?,
    }
    Ok(Outcome::Yes)
}

fn picture(args: &Args) -> anyhow::Result<Picture> {
    if args.evidence {
        let configuration = args.input.load()?;
        return Ok(Picture::evidence(
            &configuration,
            &args.checker.check(&configuration)?,
        ));
    }
    let file = args.input.load_graph()?;
    Ok(if args.quotient {
        Picture::quotient(&file, args.enhanced)
    } else if let Some(name) = &args.view {
        let root = file
            .network
            .find(name)
            .with_context(|| format!("--view: unknown node {name:?}"))?;
        Picture::view(
            &file,
            &View::new(&file, root, args.depth, args.max_view_nodes)?,
            args.enhanced,
        )
    } else {
        Picture::configuration(&file, args.enhanced)
    })
}
