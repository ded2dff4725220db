//! The failed runs among the rows of a summary.

use serde_json::{Value, json};

use super::value::ColumnValue;
use crate::experiment::batch::RowStatus;
use crate::wording::counted;

/// The columns that [`FailedRuns::add`] takes.
pub(super) const FAILURE_COLUMNS: [&str; 6] =
    ["status", "eligible", "batch", "id", "error", "repeat"];

#[derive(Debug, Default)]
pub(super) struct FailedRuns {
    /// Those on configurations that are not eligible, which were forced and must fail, and the
    /// others.
    forced: u64,
    pub(super) eligible: u64,
    /// The least, so that it does not depend on the order of the files.
    example: Option<FailedRow>,
}

#[derive(Debug, PartialEq, Eq, PartialOrd, Ord)]
struct FailedRow {
    is_forced: bool,
    batch: ColumnValue,
    id: ColumnValue,
    cause: ColumnValue,
    repeat: ColumnValue,
}

impl FailedRuns {
    /// Takes in a row, which has these values in the [`FAILURE_COLUMNS`].
    pub(super) fn add(&mut self, values: &[ColumnValue]) {
        if !values[0].is(RowStatus::Failed.name()) {
            return;
        }
        let [eligible, batch, id, cause, repeat] =
            std::array::from_fn(|index| values[1 + index].clone());
        let is_forced = eligible == ColumnValue::Flag(false);
        self.forced += u64::from(is_forced);
        self.eligible += u64::from(!is_forced);
        let row = FailedRow {
            is_forced,
            batch,
            id,
            cause,
            repeat,
        };
        if self.example.as_ref().is_none_or(|least| row < *least) {
            self.example = Some(row);
        }
    }

    /// How many there are, and the cause and the command of one.
    pub(super) fn notes(&self) -> Vec<String> {
        let Some(row) = &self.example else {
            return Vec::new();
        };
        let mut note = format!("{} failed", counted(self.forced + self.eligible, "run"));
        if self.forced > 0 {
            note += &format!(
                ", {} of them forced where no leader can be elected",
                self.forced
            );
        }
        note += &format!("; one is row {}", row.id);
        // A user may have deleted these columns.
        if row.cause != ColumnValue::Null {
            note += &format!(": {}", row.cause);
        }
        let mut notes = vec![note];
        if row.repeat != ColumnValue::Null {
            notes.push(format!("to repeat row {}: {}", row.id, row.repeat));
        }
        notes
    }

    pub(super) fn json(&self) -> Option<Value> {
        let row = self.example.as_ref()?;
        Some(json!({
            "batch": row.batch.cell(),
            "id": row.id.cell(),
            "cause": row.cause.cell(),
            "repeat": row.repeat.cell(),
        }))
    }
}
