//! `report`: the page, several folders at once, and folders of format 1.

use std::fs;

use crate::support::{EMPTIED, Folder, problem, source, stand_in};

/// A copy of one of the stored folders, which no release may stop reading.
pub fn stored(name: &str) -> Folder {
    let folder = Folder::new();
    for file in ["tptp-bce.json", "results.csv"] {
        let path = source(&format!("tests/experiment/format-1/{name}/{file}"));
        folder.write(format!("old/{file}"), fs::read(path).unwrap());
    }
    folder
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
    let folder = stored("batch");
    folder.refuses("report .", "not a folder of `batch` or `compare`");
    let table = folder.read("old/results.csv");
    folder.write("old/results.csv", table + "too,short\n");
    folder.refuses("report old", "line 7");
    folder.write("old/results.csv", "other,columns\n");
    folder.refuses("report old", "results.csv is damaged");
    folder.write("old/tptp-bce.json", "{\"format\": 2}");
    folder.refuses("report old", "format 2");
}

#[test]
fn batches_with_different_options_stand_side_by_side() {
    let folder = Folder::with_problems(3);
    folder.run("batch in --out with --stats-only", 0);
    folder.run("batch in --out without --stats-only --passes none", 0);
    folder
        .run("report with without", 0)
        .shows("with without")
        .shows("clauses in 9 9")
        .shows("clauses out 6 9");
}

#[test]
fn the_page_is_self_contained_and_names_stay_text() {
    let folder = Folder::new();
    folder.write("in/ABC001-1.p", problem(2));
    folder.write("in/<script>a&b.p", EMPTIED);
    folder.run("batch in --out reduced", 0);
    let prover = stand_in("p", "by-size", "2=Theorem");
    folder.run(&format!("compare in --out proved {prover}"), 0);
    folder.run("report reduced proved", 0);
    let page = folder.read("reduced/report.html");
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
        let folder = stored(name);
        let header = folder.read("old/results.csv").lines().next().unwrap().to_owned() + "\n";
        fs::remove_file(folder.path("old/results.csv")).unwrap();
        folder.refuses("report old", "results.csv is empty or missing");
        folder.write("old/results.csv", "");
        folder.refuses("report old", "results.csv is empty or missing");
        folder.write("old/results.csv", header);
        let manifest = folder.read("old/tptp-bce.json");
        if manifest.contains("\"shard\": null") {
            folder.refuses("report old", "results.csv is empty or missing");
        }

        folder.write("old/tptp-bce.json", manifest.replace("ed\": true", "ed\": false"));
        folder.run("report old", 0).shows("Warning: the run in old has not finished.");
        let page = folder.read("old/report.html");
        assert!(page.contains("<svg") && !page.replace("isNaN", "").contains("NaN"));
    }
}

#[test]
fn the_page_replaces_only_a_page() {
    let folder = stored("compare");
    folder.run("report old --html page.html", 0);
    folder.run("report old --html page.html", 0);
    folder.refuses("report old --html old/results.csv", "choose another");
    assert_eq!(folder.rows("old").len(), 9);
}
