//! The orbits as a table, with their totals.

use std::io::{self, Write};

use anelect::eligibility::{Orbit, Placements};
use anelect::formats::write_names;
use anelect::wording::{Align, table};
use anelect::{Network, NodeName};

use crate::cli::terminal::{BAD, BOLD, GOOD, with_bold_titles};

/// A table whose columns are as wide as any row could need, so that no row waits for the next.
pub(super) struct Table {
    network: Network,
    automorphisms: u64,
    coloured: bool,
    agents_width: usize,
    size_width: usize,
    /// For each number of agents so far.
    totals: Vec<(usize, Totals)>,
}

impl Table {
    pub(super) fn new(placements: &Placements, coloured: bool) -> Self {
        let (network, automorphisms) = (
            placements.network().clone(),
            placements.automorphism_count(),
        );
        let agents_width = "Agents".len().max(network.node_count().to_string().len());
        let size_width = "Orbit".len().max(automorphisms.to_string().len());
        Self {
            network,
            automorphisms,
            coloured,
            agents_width,
            size_width,
            totals: Vec::new(),
        }
    }

    pub(super) fn write_head(&self, out: &mut dyn Write) -> io::Result<()> {
        let Self {
            network,
            automorphisms,
            agents_width,
            size_width,
            ..
        } = self;
        let (nodes, edges) = (network.node_count(), network.edge_count());
        let head = format!(
            "Nodes: {nodes}   Edges: {edges}   Automorphisms that keep the ports: {automorphisms}\n\n\
             {BOLD}{:>agents_width$}  {:>size_width$}  Eligible  Decided by       Homes{BOLD:#}\n",
            "Agents", "Orbit"
        );
        self.write(out, &head)
    }

    pub(super) fn write_row(&mut self, out: &mut dyn Write, orbit: &Orbit) -> io::Result<()> {
        let agents = orbit.homes.len();
        match self.totals.last_mut() {
            Some((count, totals)) if *count == agents => totals.add(Totals::of(orbit)),
            _ => self.totals.push((agents, Totals::of(orbit))),
        }
        let (verdict, style) = if orbit.eligible {
            ("yes", GOOD)
        } else {
            ("no", BAD)
        };
        let style = if self.coloured {
            style
        } else {
            anstyle::Style::new()
        };
        let Self {
            agents_width,
            size_width,
            ..
        } = *self;
        let (size, clause) = (orbit.size, orbit.decided_by);
        write!(
            out,
            "{agents:>agents_width$}  {size:>size_width$}  {style}{verdict:8}{style:#}  {clause:15}  "
        )?;
        let names: Vec<NodeName> = orbit
            .homes
            .iter()
            .map(|&home| self.network.name(home).clone())
            .collect();
        writeln!(out, "{}", NodeName::from(write_names(&names)).printable())
    }

    pub(super) fn write_totals(&self, out: &mut dyn Write) -> io::Result<()> {
        let mut rows: Vec<_> = self
            .totals
            .iter()
            .map(|(agents, totals)| totals.row(agents.to_string()))
            .collect();
        if rows.len() > 1 {
            let mut sum = Totals::default();
            self.totals.iter().for_each(|&(_, totals)| sum.add(totals));
            rows.push(sum.row("total".to_owned()));
        }
        let titles = [
            "Agents",
            "Orbits",
            "Eligible orbits",
            "Placements",
            "Eligible placements",
        ];
        self.write(
            out,
            &format!(
                "\n{}",
                with_bold_titles(&table(&titles.map(|title| (title, Align::Right)), rows))
            ),
        )
    }

    fn write(&self, out: &mut dyn Write, styled: &str) -> io::Result<()> {
        if self.coloured {
            out.write_all(styled.as_bytes())
        } else {
            write!(out, "{}", anstream::adapter::strip_str(styled))
        }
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
        let (eligible_orbits, eligible_placements) = if orbit.eligible {
            (1, orbit.size)
        } else {
            (0, 0)
        };
        Self {
            orbits: 1,
            eligible_orbits,
            placements: orbit.size,
            eligible_placements,
        }
    }

    fn add(&mut self, other: Self) {
        self.orbits += other.orbits;
        self.eligible_orbits += other.eligible_orbits;
        self.placements += other.placements;
        self.eligible_placements += other.eligible_placements;
    }

    fn row(self, agents: String) -> [String; 5] {
        [
            agents,
            self.orbits.to_string(),
            self.eligible_orbits.to_string(),
            self.placements.to_string(),
            self.eligible_placements.to_string(),
        ]
    }
}
