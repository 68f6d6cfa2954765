//! `report`: the page, several folders at once, and folders of format 1.

use std::fs;

use crate::support::{Desk, EMPTIED, problem, source, stand_in};

/// A copy of one of the stored folders, which no release may stop reading.
pub fn stored(name: &str) -> Desk {
    let desk = Desk::new();
    for file in ["tptp-bce.json", "results.csv"] {
        let path = source(&format!("tests/experiment/format-1/{name}/{file}"));
        desk.write(format!("old/{file}"), fs::read(path).unwrap());
    }
    desk
}

#[test]
fn a_batch_folder_of_format_1_opens() {
    stored("batch")
        .run("report old", 1)
        .shows("clauses in 10")
        .shows("share removed 40.00%")
        .shows("solved outright 1")
        .shows("broken.p refused");
}

#[test]
fn a_compare_folder_of_format_1_opens() {
    stored("compare")
        .run("report old", 0)
        .shows("small reduced 3 1 -0 +2 0.500")
        .shows("small shuffled 3 1 -0 +0 1.000");
}

#[test]
fn a_portfolio_folder_of_format_1_opens() {
    stored("portfolio")
        .run("report old", 0)
        .shows("Mock portfolio")
        .shows("small reduced 4 2 2 0 0");
}

#[test]
fn a_folder_that_cannot_be_read_is_refused_with_the_reason() {
    let desk = stored("batch");
    desk.refuses("report .", "not a folder of `batch` or `compare`");
    let table = desk.read("old/results.csv");
    desk.write("old/results.csv", table + "too,short\n");
    desk.refuses("report old", "line 7");
    desk.write("old/results.csv", "other,columns\n");
    desk.refuses("report old", "results.csv is damaged");
    desk.write("old/tptp-bce.json", "{\"format\": 2}");
    desk.refuses("report old", "format 2");
}

#[test]
fn batches_with_different_options_stand_side_by_side() {
    let desk = Desk::with_problems(3);
    desk.run("batch in --out with --stats-only", 0);
    desk.run("batch in --out without --stats-only --passes none", 0);
    desk.run("report with without", 0)
        .shows("with without")
        .shows("clauses in 9 9")
        .shows("clauses out 6 9");
}

#[test]
fn the_page_is_self_contained_and_names_stay_text() {
    let desk = Desk::new();
    desk.write("in/ABC001-1.p", problem(2));
    desk.write("in/<script>a&b.p", EMPTIED);
    desk.run("batch in --out reduced", 0);
    let prover = stand_in("p", "by-size", "2=Theorem");
    desk.run(&format!("compare in --out proved {prover}"), 0);
    desk.run("report reduced proved", 0);
    let page = desk.read("reduced/report.html");
    assert_eq!(page.matches("<svg").count(), 3);
    for part in ["&#60;script&#62;a&#38;b.p", "<td>ABC</td>", ">gained</td>"] {
        assert!(page.contains(part), "{part}");
    }
    for part in ["<script>a", "src=", "http", "url("] {
        assert!(
            !page.replace("http://www.w3.org", "").replace("http-equiv", "").contains(part),
            "{part}"
        );
    }
}

#[test]
fn a_table_without_rows_is_refused_unless_its_run_has_only_just_begun() {
    for name in ["batch", "compare", "portfolio"] {
        let desk = stored(name);
        let header = desk.read("old/results.csv").lines().next().unwrap().to_owned() + "\n";
        fs::remove_file(desk.path("old/results.csv")).unwrap();
        desk.refuses("report old", "results.csv is empty or missing");
        desk.write("old/results.csv", "");
        desk.refuses("report old", "results.csv is empty or missing");
        desk.write("old/results.csv", header);
        let manifest = desk.read("old/tptp-bce.json");
        if manifest.contains("\"shard\": null") {
            desk.refuses("report old", "results.csv is empty or missing");
        }

        desk.write("old/tptp-bce.json", manifest.replace("ed\": true", "ed\": false"));
        desk.run("report old", 0).shows("Warning: the run in old has not finished.");
        let page = desk.read("old/report.html");
        assert!(page.contains("<svg") && !page.replace("isNaN", "").contains("NaN"));
    }
}

#[test]
fn the_page_replaces_only_a_page() {
    let desk = stored("compare");
    desk.run("report old --html page.html", 0);
    desk.run("report old --html page.html", 0);
    desk.refuses("report old --html old/results.csv", "choose another");
    assert_eq!(desk.rows("old").len(), 9);
}
