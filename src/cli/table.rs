//! Plain tables for reports.

use super::terminal::BOLD;

#[derive(Debug, Clone, Copy)]
pub(super) enum Align {
    Left,
    Right,
}

/// The rows under a bold header, in columns two spaces apart.
pub(super) fn table<const N: usize>(
    columns: [(&str, Align); N],
    rows: impl Iterator<Item = [String; N]>,
) -> String {
    let rows: Vec<[String; N]> = std::iter::once(columns.map(|(title, _)| title.to_owned()))
        .chain(rows)
        .collect();
    let widths: [usize; N] = std::array::from_fn(|column| {
        rows.iter()
            .map(|row| row[column].chars().count())
            .max()
            .unwrap_or(0)
    });
    let line = |row: &[String; N]| {
        let cells = (0..N).map(|column| {
            let (cell, padding) = (&row[column], widths[column] - row[column].chars().count());
            match columns[column].1 {
                Align::Left if column + 1 == N => cell.clone(),
                Align::Left => cell.clone() + &" ".repeat(padding),
                Align::Right => " ".repeat(padding) + cell,
            }
        });
        cells.collect::<Vec<String>>().join("  ")
    };
    format!("{BOLD}{}{BOLD:#}\n", line(&rows[0]))
        + &rows[1..]
            .iter()
            .map(|row| line(row) + "\n")
            .collect::<String>()
}
