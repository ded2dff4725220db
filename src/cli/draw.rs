//! `anelect draw`.

use std::path::PathBuf;

use anelect::render::Picture;
use anelect::view::View;
use anyhow::Context;

use super::checker::Checker;
use super::input::Input;
use super::view::DEFAULT_DEPTH;
use super::{Answer, LIMITS, OUTPUT, output, terminal};

const EXAMPLES: &str = "\
Examples:
  anelect example cube-three-agents | anelect draw - -o cube.svg
  anelect example square-three-agents | anelect draw - --evidence -o why.svg
  anelect example irregular-cover | anelect draw - --quotient -o quotient.svg
  anelect example sun-stalled-relay | anelect draw - --view 3 --depth 3 --enhanced -o view.svg
  anelect example random30 | anelect draw - --to dot | dot -Tpdf -o random30.pdf";

/// Draw a configuration, its quotient, a view, or the evidence for its verdict
///
/// SVG needs no outside program. DOT is for Graphviz, and has no limit on size. Only --evidence
/// needs agents.
#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Args {
    /// Draw what decides `check`: the twins, a trail that tells views apart, or the palindrome
    #[arg(long, group = "subject", conflicts_with = "enhanced")]
    evidence: bool,

    /// Draw the quotient: one node for each class of equal views
    #[arg(long, group = "subject")]
    quotient: bool,

    /// Draw the view from this node, as a tree
    #[arg(long, alias = "node", value_name = "NODE", group = "subject")]
    #[arg(allow_negative_numbers = true)]
    view: Option<String>,

    /// How many edges deep the view goes
    #[arg(long, value_name = "N", default_value_t = DEFAULT_DEPTH)]
    #[arg(requires = "view", conflicts_with_all = ["evidence", "quotient"])]
    depth: u64,

    /// Use enhanced views, which also show the agents' homes
    #[arg(long)]
    enhanced: bool,

    /// Write to this file, not to standard output
    #[arg(short, long, value_name = "FILE", help_heading = OUTPUT)]
    out: Option<PathBuf>,

    /// The format to write [default: by the ending of --out, or svg]
    #[arg(long, value_name = "FORMAT", help_heading = OUTPUT)]
    to: Option<PictureFormat>,

    /// Refuse a view whose tree has more nodes than this
    #[arg(long, value_name = "N", help_heading = LIMITS)]
    #[arg(default_value_t = View::DEFAULT_MAX_NODES)]
    max_view_nodes: u32,

    #[command(flatten)]
    checker: Checker,

    #[command(flatten)]
    input: Input,
}

#[derive(Debug, Clone, Copy, clap::ValueEnum)]
enum PictureFormat {
    Svg,
    #[value(alias = "gv")]
    Dot,
}

const ENDINGS: [(&str, PictureFormat); 3] = [
    ("svg", PictureFormat::Svg),
    ("dot", PictureFormat::Dot),
    ("gv", PictureFormat::Dot),
];

pub(super) fn run(args: &Args) -> anyhow::Result<Answer> {
    let out = args.out.as_deref();
    let format = output::choose_format(args.to, out, &ENDINGS)?;
    output::check_files(&[out], &[&args.input.path])?;
    let picture = picture(args)?;
    match format {
        PictureFormat::Svg => {
            let svg = terminal::with_progress("laying out", |_| picture.svg())?;
            output::save(out, svg.as_bytes())?;
        }
        PictureFormat::Dot => output::stream(out, |out| picture.write_dot(out))?,
    }
    Ok(Answer::Yes)
}

fn picture(args: &Args) -> anyhow::Result<Picture> {
    if args.evidence {
        let configuration = args.input.load()?;
        let verdict = args.checker.check(&configuration)?;
        return Ok(Picture::evidence(&configuration, &verdict));
    }
    let file = args.input.load_graph()?;
    if args.quotient {
        return Ok(Picture::quotient(&file, args.enhanced));
    }
    let Some(name) = &args.view else {
        return Ok(Picture::configuration(&file, args.enhanced));
    };
    let root = file.network.find(name);
    let root = root.with_context(|| format!("--view: unknown node {name:?}"))?;
    let view = View::new(&file, root, args.depth, args.max_view_nodes)?;
    Ok(Picture::view(&file, &view, args.enhanced))
}
