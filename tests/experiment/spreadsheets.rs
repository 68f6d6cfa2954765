//! A `results.csv` that a spreadsheet saved again.

use crate::support::{Folder, problem, stand_in};

/// A finished batch in `out`, its summary, and the cells of its table, header first.
fn finished() -> (Folder, String, Vec<Vec<String>>) {
    let folder = Folder::with_problems(3);
    let summary = folder.run("batch in --out out", 0).out;
    let table = folder.read("out/results.csv");
    let cells = table.lines().map(|line| line.split(',').map(str::to_owned).collect());
    (folder, summary, cells.collect())
}

fn joined(rows: &[Vec<String>], separator: &str, end: &str) -> String {
    rows.iter().map(|row| row.join(separator) + end).collect()
}

/// As a spreadsheet in German would have the cells, after its user reversed the columns.
fn in_german(rows: &[Vec<String>]) -> Vec<Vec<String>> {
    let cell = |cell: &String| match cell.parse::<f64>() {
        Ok(number) => number.to_string().replace('.', ","),
        Err(_) => cell.replace("true", "WAHR"),
    };
    rows.iter().map(|row| row.iter().rev().map(cell).collect()).collect()
}

#[test]
fn a_table_saved_again_gives_the_same_summary_and_is_resumed() {
    let (folder, summary, rows) = finished();
    let plain = joined(&rows, ",", "\n");
    let german = joined(&in_german(&rows), ";", "\r\n");
    let tabs = format!("\u{feff}{}", joined(&rows, "\t", "\r\n"));
    let saved: [Vec<u8>; 6] = [
        format!("\u{feff}{}", plain.replace("true", "TRUE")).into(),
        format!("sep=;\r\n{german};;;;\r\n\r\n").into(),
        format!("My run,,\n\n{}", plain.replace('\n', "\n,,,\n")).into(),
        joined(&in_german(&rows), "\",\"", "\"\n\"")
            .trim_end_matches('"')
            .replacen("", "\"", 1)
            .into(),
        tabs.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        tabs.into(),
    ];
    for (table, number) in saved.iter().zip(1..) {
        folder.write("out/results.csv", table);
        assert!(folder.run("report out", 0).out.starts_with(&summary), "table {number}");
        assert_eq!(folder.run("batch in --out out", 0).out, summary, "table {number}");
        assert_eq!(
            std::fs::read(folder.path(format!("out/results.{number}.bak"))).unwrap(),
            *table
        );
    }
}

#[test]
fn new_rows_join_a_saved_table_in_its_columns_and_a_users_notes_stay() {
    let (folder, _, mut rows) = finished();
    for (row, note) in rows.iter_mut().zip(["My Notes", "easy", "", ""]) {
        row.push(note.to_owned());
    }
    folder.write("out/results.csv", joined(&in_german(&rows), ";", "\r\n"));
    folder.write("in/p3.p", problem(5));
    folder.run("batch in --out out", 0).shows("clauses in 16");
    let mut cells = folder.cells("out", &["problem", "clauses_in", "complete", "My Notes"]);
    cells.sort();
    assert_eq!(cells, ["p0.p 2 true easy", "p1.p 3 true ", "p2.p 4 true ", "p3.p 7 true "]);
}

#[test]
fn a_saved_comparison_repeats_no_run() {
    let folder = Folder::with_problems(2);
    let compare = format!("compare in --out out {}", stand_in("p", "by-size", "2=Theorem"));
    folder.run(&compare, 0);
    let (table, rows) = (folder.read("out/results.csv"), folder.rows("out"));
    folder.write("out/results.csv", table.replace(',', ";").replace(";0.", ";0,"));
    folder.run(&compare, 0);
    assert_eq!(folder.rows("out"), rows);

    folder.write("out/results.csv", table.replace(",p,", ",P,"));
    folder.refuses("report out", "no prover was named \"P\"");
    folder.write("out/results.csv", table.replace("Theorem", "theorem"));
    folder.refuses("report out", "\"theorem\" is no verdict");
}

#[test]
fn an_ambiguous_table_is_refused_with_its_cause_and_left_as_it_is() {
    let (folder, _, rows) = finished();
    let with = |line: usize, cell: &str, separator| {
        let mut rows = rows.clone();
        rows[line][3] = cell.to_owned();
        joined(&rows, separator, "\n")
    };
    let cases = [
        (with(2, "0,5", ","), "line 3 has"),
        (with(2, "1.234.567", ";"), "line 3, column `seconds`: \"1.234.567\" is no time"),
        (with(2, "1,234", ";").replacen(";0.", ";0,", 1), "may have a decimal mark or a mark for"),
        (with(0, "Form", ","), "two columns are named `form`"),
    ];
    for (table, cause) in cases {
        folder.write("out/results.csv", &table);
        folder.refuses("report out", cause);
        folder.refuses("batch in --out out", cause);
        assert_eq!(folder.read("out/results.csv"), table);
    }
}
