//! Result files merged into a table.

mod chart;
mod coverage;
mod failures;
mod reader;
mod table;
mod totals;
mod value;

use std::collections::BTreeMap;
use std::path::Path;

pub use totals::Plot;

use super::batch::{MAX_ROWS, ROW_VERSION};
use crate::formats::file_name;
use crate::render::Chart;
use crate::wording::counted;
use crate::{Error, Progress, Result};
use coverage::Coverage;
use failures::{FAILURE_COLUMNS, FailedRuns};
use reader::column_named;
use table::SummaryTable;
use totals::{FIGURES, GroupTotals, INPUTS};
use value::{ColumnType, ColumnValue};

const MAX_GROUPS: usize = 1_000_000;
const ROWS_PER_REPORT: u64 = 4096;

/// The columns that say which row a row is.
const IDENTITY: [&str; 5] = ["version", "batch", "id", "total", "graph"];

/// The rows of any number of result files, counted in groups. A row counts once however often it is
/// read.
#[derive(Debug)]
pub struct Summary {
    /// The columns of a group's key.
    by: Vec<String>,
    /// Whether `algorithm` was added as the last of them. It shows only if the rows have several.
    added_algorithm: bool,
    only: Vec<WantedValue>,
    groups: BTreeMap<Vec<ColumnValue>, GroupTotals>,
    batches: BTreeMap<ColumnValue, Coverage>,
    failures: FailedRuns,
    torn: Vec<String>,
    files: usize,
    rows: u64,
    duplicates: u64,
}

impl Summary {
    /// An empty summary with a group for each combination of values in the columns `by`. It counts
    /// only rows in which each column of `only` has the value beside it, as a row or a table spells
    /// it. Rows of different algorithms are never in one group.
    pub fn new(by: &[&str], only: &[(&str, &str)]) -> Result<Self> {
        if let Some((.., name)) = FIGURES.iter().find(|(.., name)| by.contains(name)) {
            let cause = format!("{name} is a figure of the table, not a column of the rows");
            return Err(Error::input(cause));
        }
        let mut by: Vec<String> = by.iter().map(|name| column_named(name)).collect();
        let added_algorithm = !by.iter().any(|name| name == "algorithm");
        if added_algorithm {
            by.push("algorithm".to_owned());
        }
        let wanted = |&(name, value): &(&str, &str)| WantedValue::new(column_named(name), value);
        Ok(Self {
            by,
            added_algorithm,
            only: only.iter().map(wanted).collect::<Result<_>>()?,
            groups: BTreeMap::new(),
            batches: BTreeMap::new(),
            failures: FailedRuns::default(),
            torn: Vec::new(),
            files: 0,
            rows: 0,
            duplicates: 0,
        })
    }

    /// Adds the rows of a file in JSON Lines or CSV; `-` is standard input. After an error, or if
    /// `progress` cancels it, only some of the rows have been added.
    pub fn add_file(&mut self, path: impl AsRef<Path>, progress: &Progress) -> Result<()> {
        progress.check()?;
        let name = file_name(path.as_ref());
        let mut columns: Vec<String> = IDENTITY.into_iter().chain(INPUTS).map(Into::into).collect();
        columns.extend(FAILURE_COLUMNS.map(Into::into));
        columns.extend(self.by.iter().cloned());
        columns.extend(self.only.iter().map(|wanted| wanted.column.clone()));
        self.files += 1;
        let torn = reader::read(path.as_ref(), &columns, &mut |values| {
            progress.check()?;
            self.rows += 1;
            if self.rows.is_multiple_of(ROWS_PER_REPORT) {
                progress.report("rows", self.rows, None);
            }
            let (identity, others) = values.split_at(IDENTITY.len());
            if self.is_new_row(identity, &name)? {
                return self.count_row(others);
            }
            self.duplicates += 1;
            Ok(())
        })?;
        if let Some(line) = torn {
            let note = format!("{name}: line {line} is cut off and does not count");
            self.torn.push(note);
        }
        Ok(())
    }

    fn is_new_row(&mut self, identity: &[ColumnValue], file: &str) -> Result<bool> {
        let [version, batch, id, total, graph] = std::array::from_fn(|index| &identity[index]);
        if version.count() != Some(ROW_VERSION) {
            return Err(Error::input(format!(
                "version: this anelect reads rows of version {ROW_VERSION}, not {version}"
            )));
        }
        let as_id = |value: &ColumnValue| value.count().filter(|id| (1..=MAX_ROWS).contains(id));
        let Some(id) = as_id(id) else {
            return Err(Error::input(format!("id: {id} is not the id of a row")));
        };
        let coverage = self.batches.entry(batch.clone()).or_default();
        coverage.first_file.get_or_insert_with(|| file.to_owned());
        coverage.add(self.files, id, as_id(total), graph.text())
    }

    fn count_row(&mut self, values: &[ColumnValue]) -> Result<()> {
        let (inputs, others) = values.split_at(INPUTS.len());
        let (failure, chosen) = others.split_at(FAILURE_COLUMNS.len());
        let (key, filtered) = chosen.split_at(self.by.len());
        let mut conditions = self.only.iter().zip(filtered);
        if !conditions.all(|(wanted, value)| wanted.matches(value)) {
            return Ok(());
        }
        if key.iter().any(|value| value.text().contains('\u{fffd}')) {
            let cause = "a value to group by is not in UTF-8; save the file as CSV in UTF-8";
            return Err(Error::input(cause));
        }
        self.groups.entry(key.to_vec()).or_default().add(inputs)?;
        self.failures.add(failure);
        if self.groups.len() > MAX_GROUPS {
            return Err(Error::limit(format!(
                "more groups than the limit of {MAX_GROUPS}; group by fewer columns"
            )));
        }
        Ok(())
    }

    fn table(&self) -> SummaryTable<'_> {
        let mut by = &self.by[..];
        let mut algorithms = self.groups.keys().map(|key| key.last());
        let first = algorithms.next();
        if self.added_algorithm && algorithms.all(|algorithm| Some(algorithm) == first) {
            by = &by[..by.len() - 1];
        }
        let groups = || self.groups.values();
        let mixes_knowledge = groups().any(|totals| totals.with_bound.elections > 0)
            && groups().any(|totals| totals.with_map.elections > 0)
            && !by.iter().any(|name| name == "knowledge");
        SummaryTable {
            by,
            groups: &self.groups,
            mixes_knowledge,
            has_unfinished: groups().any(|totals| totals.failed + totals.refused > 0),
        }
    }

    /// The table for people. It leaves out columns that would be empty.
    pub fn text(&self) -> String {
        self.table().text()
    }

    /// The table as CSV with a header.
    pub fn csv(&self) -> String {
        self.table().csv()
    }

    /// The table as JSON, with what is missing from the files and one run that failed.
    pub fn json(&self) -> serde_json::Value {
        let table = self.table();
        let missing = self.missing();
        let mut json = serde_json::json!({
            "version": 1,
            "complete": missing.is_empty(),
            "missing": missing,
            "duplicates": self.duplicates,
            "by": table.by,
            "groups": table.json(),
        });
        if let Some(failure) = self.failures.json() {
            json["failure"] = failure;
        }
        json
    }

    /// `plot` against the first numeric column of the grouping, with a line for each value of the
    /// others. Elections under different knowledge are on different lines.
    pub fn chart(&self, plot: Plot) -> Result<Chart> {
        let mut chart = chart::chart(&self.table(), plot)?;
        if !self.missing().is_empty() {
            chart.add_note("The results are incomplete: rows of a batch are missing.");
        }
        Ok(chart)
    }

    /// How many rows the table counts.
    pub fn rows(&self) -> u64 {
        self.groups.values().map(|totals| totals.rows).sum()
    }

    /// How many of those have the status `failed`, but for those whose configuration is not
    /// eligible and so must fail.
    pub fn eligible_failures(&self) -> u64 {
        self.failures.eligible
    }

    /// A sentence for each batch that lacks rows, which names the shards or the ids.
    pub fn missing(&self) -> Vec<String> {
        self.batches.values().filter_map(Coverage::gap).collect()
    }

    /// What else a reader of the table should know: torn lines, repeated rows, runs that failed
    /// or passed a limit, and mixed knowledge or batches.
    pub fn notes(&self) -> Vec<String> {
        let mut notes = self.torn.clone();
        match self.duplicates {
            0 => {}
            1 => notes.push("1 duplicate row was left out".into()),
            duplicates => notes.push(format!("{duplicates} duplicate rows were left out")),
        }
        notes.extend(self.failures.notes());
        let refused: u64 = self.groups.values().map(|totals| totals.refused).sum();
        if refused > 0 {
            let rows = counted(refused, "row");
            notes.push(format!(
                "{rows} passed a limit, so the figures leave out the hardest cases"
            ));
        }
        if self.table().mixes_knowledge {
            let note = "some elections were given the map, which makes routes far shorter, so \
                their costs do not compare with the others; add knowledge to --by, or fix it with \
                batch --knowledge";
            notes.push(note.into());
        }
        let batches = self.batches.len();
        if batches > 1 && !self.by.iter().any(|name| name == "batch") {
            notes.push(format!("the table merges {batches} different batches"));
        }
        notes
    }
}

/// The value that a column must have for a row to count.
#[derive(Debug)]
struct WantedValue {
    column: String,
    value: ColumnValue,
    typed: String,
}

impl WantedValue {
    fn new(column: String, typed: &str) -> Result<Self> {
        let figure = typed.trim().parse::<Plot>().ok();
        let value = match figure.and_then(Plot::clause) {
            Some(clause) if column == "decided_by" => ColumnValue::Text(clause.name().into()),
            _ if typed == "-" => ColumnValue::Null,
            _ => ColumnType::of(&column)
                .parse_field(typed)
                .map_err(|error| error.at(&column))?,
        };
        let typed = typed.to_owned();
        Ok(Self {
            column,
            value,
            typed,
        })
    }

    /// Text also matches as a table prints it, where a line break is `\n`.
    fn matches(&self, value: &ColumnValue) -> bool {
        let is_text = matches!(value, ColumnValue::Text(_));
        *value == self.value || (is_text && value.to_string() == self.typed)
    }
}
