//! `anelect placements`.

mod table;

use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use anelect::eligibility::{AgentCounts, Orbit, PlacementOptions, Placements};
use anelect::formats::GraphFile;
use anelect::report::OrbitReport;
use anelect::{Network, Progress, render};
use anstream::{AutoStream, ColorChoice};
use anyhow::ensure;

use super::input::Input;
use super::{Outcome, output, terminal};
use table::Table;

const EXAMPLES: &str = "\
Exits with 0 whatever the verdicts.

Examples:
  anelect example cube-three-agents | anelect placements - --count 3
  anelect example square-three-agents | anelect placements - --count all -o square.svg
  anelect placements network.graphml --ports symmetric --count 2-4 --json";

/// Lines that come slowly are passed on after this long, and not only when a buffer is full.
const FLUSH_INTERVAL: Duration = Duration::from_millis(200);

/// List the placements of some agents up to symmetry, and which of them can elect
///
/// An orbit is a set of placements that the graph's automorphisms map to each other, where an
/// automorphism must keep the ports. Each orbit is listed once, with its size, its verdict and the
/// clause that decides it. The graph needs no agents of its own.
#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Args {
    /// Numbers of agents, such as 3, 2,4 or 2-5, or all [default: as many as the file has]
    #[arg(long, value_name = "COUNTS")]
    count: Vec<String>,

    /// Print a line of JSON for each orbit; short for --to jsonl
    #[arg(long, conflicts_with = "to")]
    json: bool,

    /// Write to this file, not to standard output
    #[arg(short, long, value_name = "FILE")]
    out: Option<PathBuf>,

    /// The format to write [default: by the ending of --out, or table]
    #[arg(long, value_name = "FORMAT")]
    to: Option<Format>,

    #[command(flatten)]
    input: Input,

    /// Refuse to list more orbits than this
    #[arg(long, value_name = "N", default_value_t = PlacementOptions::default().max_orbits, help_heading = "Limits")]
    max_orbits: u64,

    /// The most work for any one search for a palindrome, or for the automorphisms
    #[arg(long, value_name = "N", default_value_t = PlacementOptions::default().max_search_steps, help_heading = "Limits")]
    max_search_steps: u64,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
enum Format {
    Table,
    Jsonl,
    Svg,
}

pub(super) fn run(args: &Args) -> anyhow::Result<Outcome> {
    let out = args.out.as_deref().filter(|&path| path != Path::new("-"));
    let endings = [
        ("txt", Format::Table),
        ("jsonl", Format::Jsonl),
        ("svg", Format::Svg),
    ];
    let format = args.to.or(args.json.then_some(Format::Jsonl));
    let format = format.map_or_else(
        || output::format_by_ending(out, &endings, ", or give --to"),
        Ok,
    )?;
    output::check_files(&[out], &[&args.input.path])?;
    let counts = (!args.count.is_empty()).then(|| args.count.join(",").parse::<AgentCounts>());
    let counts = counts.transpose().map_err(|error| error.at("--count"))?;
    let file = args.input.load_graph()?;
    let counts = counts_or_own(counts, &file)?;
    if args.input.bound.is_some() {
        terminal::note("--bound plays no part in a verdict");
    }

    let start = |progress: Progress| {
        let mut options = PlacementOptions::default();
        options.max_orbits = args.max_orbits;
        options.max_search_steps = args.max_search_steps;
        options.progress = progress;
        Placements::new(&file.network, &counts, &options)
    };
    if format == Format::Svg {
        let sheet = terminal::with_progress("counting", |progress| {
            render::placement_sheet(start(progress)?)
        })?;
        output::save(out, sheet.as_bytes())?;
    } else if out.is_none() && io::stdout().is_terminal() {
        // The lines are their own progress, and a bar would run through them.
        list(terminal::with_progress("counting", start)?, format, out)?;
    } else {
        terminal::with_progress("counting", |progress| list(start(progress)?, format, out))?;
    }
    Ok(Outcome::Yes)
}

/// `counts`, or else the number of the file's agents. A note says what becomes of those.
fn counts_or_own(counts: Option<AgentCounts>, file: &GraphFile) -> anyhow::Result<AgentCounts> {
    let own = file.homes.len() as u64;
    if let Some(counts) = counts {
        if own > 0 {
            terminal::note("the given agents are set aside; --count says how many to place");
        }
        return Ok(counts);
    }
    ensure!(
        own > 0,
        "the graph has no agents; say how many to place, as in --count 2 or --count 2-4"
    );
    terminal::note(format_args!(
        "only the number of the given agents is used, as with --count {own}"
    ));
    Ok(own.into())
}

/// Writes the lines as they come. If a verdict fails, standard output keeps those before it, and a
/// file stays as it was.
fn list(placements: Placements, format: Format, path: Option<&Path>) -> anyhow::Result<()> {
    let network = placements.network().clone();
    let coloured = path.is_none() && AutoStream::choice(&io::stdout()) != ColorChoice::Never;
    let mut table = (format == Format::Table).then(|| Table::new(&placements, coloured));
    let mut failure = None;
    let written = output::stream(path, |out| {
        table
            .as_ref()
            .map_or(Ok(()), |table| table.write_head(out))?;
        let mut flushed = Instant::now();
        for orbit in placements {
            let orbit = orbit.map_err(|error| io::Error::other(failure.insert(error).clone()))?;
            match &mut table {
                Some(table) => table.write_row(out, &orbit)?,
                None => write_json(out, &network, &orbit)?,
            }
            if flushed.elapsed() >= FLUSH_INTERVAL {
                out.flush()?;
                flushed = Instant::now();
            }
        }
        table
            .as_ref()
            .map_or(Ok(()), |table| table.write_totals(out))
    });
    failure.map_or(written, |error| Err(error.into()))
}

fn write_json(out: &mut dyn Write, network: &Network, orbit: &Orbit) -> io::Result<()> {
    let mut bytes = serde_json::to_vec(&OrbitReport::new(network, orbit))?;
    bytes.push(b'\n');
    out.write_all(&bytes)
}
