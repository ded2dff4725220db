//! The orbits as a table, with their totals.

use std::collections::BTreeMap;
use std::io::{self, Write};

use anelect::Network;
use anelect::eligibility::{Orbit, Placements};
use anelect::wording::{Align, table};
use anstyle::Style;

use crate::cli::input::home_list;
use crate::cli::terminal::{BAD, GOOD, with_bold_titles};

/// A table whose columns are as wide as any row could need, so that no row waits for the next.
pub(super) struct OrbitTable {
    network: Network,
    automorphisms: u64,
    coloured: bool,
    agents_width: usize,
    size_width: usize,
    /// For each number of agents so far.
    totals: BTreeMap<usize, OrbitTotals>,
}

impl OrbitTable {
    pub(super) fn new(placements: &Placements, coloured: bool) -> Self {
        let network = placements.network().clone();
        let automorphisms = placements.automorphism_count();
        Self {
            agents_width: "Agents".len().max(network.node_count().to_string().len()),
            size_width: "Orbit".len().max(automorphisms.to_string().len()),
            network,
            automorphisms,
            coloured,
            totals: BTreeMap::new(),
        }
    }

    pub(super) fn write_head(&self, out: &mut dyn Write) -> io::Result<()> {
        writeln!(
            out,
            "Nodes: {}   Edges: {}   Automorphisms that keep the ports: {}\n",
            self.network.node_count(),
            self.network.edge_count(),
            self.automorphisms
        )?;
        let agents = format!("{:>1$}", "Agents", self.agents_width);
        let size = format!("{:>1$}", "Orbit", self.size_width);
        let titles = format!("{agents}  {size}  Eligible  Decided by       Homes\n");
        self.write_table(out, &titles)
    }

    pub(super) fn write_row(&mut self, out: &mut dyn Write, orbit: &Orbit) -> io::Result<()> {
        let agents = orbit.homes.len();
        self.totals.entry(agents).or_default().count(orbit);
        let verdict = if orbit.eligible { "yes" } else { "no" };
        let style = match (self.coloured, orbit.eligible) {
            (false, _) => Style::new(),
            (true, true) => GOOD,
            (true, false) => BAD,
        };
        write!(out, "{agents:>0$}  ", self.agents_width)?;
        write!(out, "{:>1$}  ", orbit.size, self.size_width)?;
        write!(
            out,
            "{style}{verdict:8}{style:#}  {:15}  ",
            orbit.decided_by
        )?;
        writeln!(out, "{}", home_list(&self.network, &orbit.homes))
    }

    pub(super) fn write_totals(&self, out: &mut dyn Write) -> io::Result<()> {
        let mut rows = Vec::new();
        let mut sum = OrbitTotals::default();
        for (agents, totals) in &self.totals {
            rows.push(totals.row(agents.to_string()));
            sum.add(totals);
        }
        if rows.len() > 1 {
            rows.push(sum.row("total".to_owned()));
        }
        let columns = OrbitTotals::TITLES.map(|title| (title, Align::Right));
        writeln!(out)?;
        self.write_table(out, &table(&columns, rows))
    }

    /// Writes `lines`, of which the first has the titles.
    fn write_table(&self, out: &mut dyn Write, lines: &str) -> io::Result<()> {
        if self.coloured {
            write!(out, "{}", with_bold_titles(lines))
        } else {
            write!(out, "{lines}")
        }
    }
}

#[derive(Debug, Default)]
struct OrbitTotals {
    orbits: u64,
    eligible_orbits: u64,
    placements: u64,
    eligible_placements: u64,
}

impl OrbitTotals {
    const TITLES: [&str; 5] = [
        "Agents",
        "Orbits",
        "Eligible orbits",
        "Placements",
        "Eligible placements",
    ];

    fn count(&mut self, orbit: &Orbit) {
        self.orbits += 1;
        self.placements += orbit.size;
        if orbit.eligible {
            self.eligible_orbits += 1;
            self.eligible_placements += orbit.size;
        }
    }

    fn add(&mut self, other: &Self) {
        self.orbits += other.orbits;
        self.eligible_orbits += other.eligible_orbits;
        self.placements += other.placements;
        self.eligible_placements += other.eligible_placements;
    }

    fn row(&self, agents: String) -> [String; 5] {
        [
            agents,
            self.orbits.to_string(),
            self.eligible_orbits.to_string(),
            self.placements.to_string(),
            self.eligible_placements.to_string(),
        ]
    }
}
