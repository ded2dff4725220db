//! `anelect placements`.

use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use anelect::eligibility::{AgentCounts, Clause, Orbit, PlacementOptions, Placements};
use anelect::formats::{GraphFile, parse_names};
use anelect::{Network, NodeName, Progress, render};
use anstream::{AutoStream, ColorChoice};
use anyhow::ensure;

use super::input::Input;
use super::table::{Align, table};
use super::terminal::{self, BAD, BOLD, GOOD};
use super::{Outcome, output};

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
/// An orbit is a set of placements that the graph's automorphisms map to each other, where an automorphism
/// must keep the ports. Each orbit is listed once, with its size, its verdict and the clause that decides it.
/// The graph needs no agents of its own.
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
    let endings = [("txt", Format::Table), ("jsonl", Format::Jsonl), ("svg", Format::Svg)];
    let format = args.to.or(args.json.then_some(Format::Jsonl));
    let format = format.map_or_else(|| output::format_by_ending(out, &endings, ", or give --to"), Ok)?;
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
        let sheet =
            terminal::with_progress("counting", |progress| render::placement_sheet(start(progress)?))?;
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
    ensure!(own > 0, "the graph has no agents; say how many to place, as in --count 2 or --count 2-4");
    terminal::note(format_args!("only the number of the given agents is used, as with --count {own}"));
    Ok(own.into())
}

/// Writes the lines as they come. If a verdict fails, standard output keeps those before it, and a file
/// stays as it was.
fn list(placements: Placements, format: Format, path: Option<&Path>) -> anyhow::Result<()> {
    let network = placements.network().clone();
    let coloured = path.is_none() && AutoStream::choice(&io::stdout()) != ColorChoice::Never;
    let mut table = (format == Format::Table).then(|| Table::new(&placements, coloured));
    let mut failure = None;
    let written = output::stream(path, |out| {
        table.as_ref().map_or(Ok(()), |table| table.write_head(out))?;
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
        table.as_ref().map_or(Ok(()), |table| table.write_totals(out))
    });
    failure.map_or(written, |error| Err(error.into()))
}

/// The fields that scripts rely on.
#[derive(serde::Serialize)]
struct Line<'a> {
    agents: Vec<&'a NodeName>,
    orbit: u64,
    eligible: bool,
    decided_by: Clause,
}

fn write_json(out: &mut dyn Write, network: &Network, orbit: &Orbit) -> io::Result<()> {
    let agents = orbit.homes.iter().map(|&home| network.name(home)).collect();
    let line = Line { agents, orbit: orbit.size, eligible: orbit.eligible, decided_by: orbit.decided_by };
    let mut bytes = serde_json::to_vec(&line)?;
    bytes.push(b'\n');
    out.write_all(&bytes)
}

/// A table whose columns are as wide as any row could need, so that no row waits for the next.
struct Table {
    network: Network,
    automorphisms: u64,
    coloured: bool,
    agents_width: usize,
    size_width: usize,
    /// For each number of agents so far.
    totals: Vec<(usize, Totals)>,
}

impl Table {
    fn new(placements: &Placements, coloured: bool) -> Self {
        let (network, automorphisms) = (placements.network().clone(), placements.automorphism_count());
        let agents_width = "Agents".len().max(network.node_count().to_string().len());
        let size_width = "Orbit".len().max(automorphisms.to_string().len());
        Self { network, automorphisms, coloured, agents_width, size_width, totals: Vec::new() }
    }

    fn write_head(&self, out: &mut dyn Write) -> io::Result<()> {
        let Self { network, automorphisms, agents_width, size_width, .. } = self;
        let (nodes, edges) = (network.node_count(), network.edge_count());
        let head = format!(
            "Nodes: {nodes}   Edges: {edges}   Automorphisms that keep the ports: {automorphisms}\n\n\
             {BOLD}{:>agents_width$}  {:>size_width$}  Eligible  Decided by       Homes{BOLD:#}\n",
            "Agents", "Orbit"
        );
        self.write(out, &head)
    }

    fn write_row(&mut self, out: &mut dyn Write, orbit: &Orbit) -> io::Result<()> {
        let agents = orbit.homes.len();
        match self.totals.last_mut() {
            Some((count, totals)) if *count == agents => totals.add(Totals::of(orbit)),
            _ => self.totals.push((agents, Totals::of(orbit))),
        }
        let (verdict, style) = if orbit.eligible { ("yes", GOOD) } else { ("no", BAD) };
        let style = if self.coloured { style } else { anstyle::Style::new() };
        let Self { agents_width, size_width, .. } = *self;
        let (size, clause) = (orbit.size, orbit.decided_by);
        write!(
            out,
            "{agents:>agents_width$}  {size:>size_width$}  {style}{verdict:8}{style:#}  {clause:15}  "
        )?;
        for (index, &home) in orbit.homes.iter().enumerate() {
            if index > 0 {
                out.write_all(b",")?;
            }
            write_name(out, self.network.name(home))?;
        }
        writeln!(out)
    }

    fn write_totals(&self, out: &mut dyn Write) -> io::Result<()> {
        let mut rows: Vec<_> =
            self.totals.iter().map(|(agents, totals)| totals.row(agents.to_string())).collect();
        if rows.len() > 1 {
            let mut sum = Totals::default();
            self.totals.iter().for_each(|&(_, totals)| sum.add(totals));
            rows.push(sum.row("total".to_owned()));
        }
        let titles = ["Agents", "Orbits", "Eligible orbits", "Placements", "Eligible placements"];
        self.write(out, &format!("\n{}", table(titles.map(|title| (title, Align::Right)), rows.into_iter())))
    }

    fn write(&self, out: &mut dyn Write, styled: &str) -> io::Result<()> {
        if self.coloured {
            out.write_all(styled.as_bytes())
        } else {
            write!(out, "{}", anstream::adapter::strip_str(styled))
        }
    }
}

/// `name` as `--agents` takes it, with control characters spelt out.
fn write_name(out: &mut dyn Write, name: &NodeName) -> io::Result<()> {
    let NodeName::Text(text) = name else { return write!(out, "{name}") };
    if parse_names(&format!("{text},0")).is_ok_and(|read| read.len() == 2 && read[0] == *name) {
        out.write_all(name.printable().as_bytes())
    } else {
        write!(out, "\"{}\"", name.printable().replace('"', "\"\""))
    }
}

#[derive(Debug, Clone, Copy, Default)]
struct Totals {
    orbits: u64,
    eligible_orbits: u64,
    placements: u64,
    eligible_placements: u64,
}

impl Totals {
    fn of(orbit: &Orbit) -> Self {
        let (eligible_orbits, eligible_placements) = if orbit.eligible { (1, orbit.size) } else { (0, 0) };
        Self { orbits: 1, eligible_orbits, placements: orbit.size, eligible_placements }
    }

    fn add(&mut self, other: Self) {
        self.orbits += other.orbits;
        self.eligible_orbits += other.eligible_orbits;
        self.placements += other.placements;
        self.eligible_placements += other.eligible_placements;
    }

    fn row(self, agents: String) -> [String; 5] {
        let [a, b, c, d] = [self.orbits, self.eligible_orbits, self.placements, self.eligible_placements];
        [agents, a.to_string(), b.to_string(), c.to_string(), d.to_string()]
    }
}
