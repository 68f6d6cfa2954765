use std::fs;

use serde_json::json;

use crate::browser::{Folder, MARKUP};

/// Sixty problems. `in/pN.p` has N clauses that go, and two that stay.
fn problems() -> Folder {
    let folder = Folder::new();
    for number in 0..60 {
        let pure: String = (0..number).map(|n| format!("cnf(c{n},axiom,q{n}).\n")).collect();
        folder
            .write(format!("in/p{number}.p"), format!("cnf(a,axiom,p).\ncnf(b,axiom,~p).\n{pure}"));
    }
    folder
}

#[test]
#[ignore = "needs chromium"]
fn the_problems_of_a_batch_can_be_sorted_and_filtered() {
    let folder = problems();
    folder.write("in/higher.p", "thf(a,axiom,$true).");
    folder.run("batch in --out out --on-unsupported skip");
    folder.run("report out --html page.html");
    let seen = folder.evaluate(
        r#"
        const list = one(".list");
        const names = () => [...list.querySelectorAll("td:first-child")].map((it) => it.textContent);
        const sortBy = (name) => {
          all(".list th button").find((it) => it.textContent === name).click();
          return names().slice(0, 3);
        };
        const seen = { first: names().length };
        seen.largest = sortBy("clauses in");
        seen.smallest = sortBy("clauses in");
        seen.byName = sortBy("problem");
        list.querySelector(".more").click();
        seen.all = names().length;
        seen.focus = document.activeElement.sectionRowIndex;
        enter(list.querySelector("input"), "P5 9.p");
        seen.found = names();
        enter(list.querySelector("input"), "");
        enter(list.querySelector("select"), "skipped");
        return { ...seen, skipped: names(), fits: fitsAcross() };
        "#,
    );
    assert_eq!(
        seen,
        json!({
            "first": 50,
            "largest": ["p59.p", "p58.p", "p57.p"],
            "smallest": ["p0.p", "p1.p", "p2.p"],
            "byName": ["higher.p", "p0.p", "p1.p"],
            "all": 61,
            "focus": 50,
            "found": ["p59.p"],
            "skipped": ["higher.p"],
            "fits": true,
        })
    );
}

#[test]
#[ignore = "needs chromium"]
fn a_comparison_leads_with_its_answer_and_every_link_reaches_its_file() {
    let folder = Folder::new();
    folder.write(format!("in/a{MARKUP}.p"), "cnf(a,axiom,p). cnf(b,axiom,~p). cnf(c,axiom,q).");
    folder.write("prover.sh", "grep -q q \"$1\" && echo unknown || echo unsat");
    folder.run("compare in --out 'my #1' --prover 'p=sh prover.sh'");
    folder.run("batch in --out reduced");
    folder.run("report 'my #1' reduced --html page.html");
    fs::remove_dir_all(folder.path("in")).unwrap();
    let seen = folder.evaluate(
        r#"return { answer: one("h1 + ul li").textContent, images: all("img").length, fits: fitsAcross(),
                    relative: all("a").every((it) => !/^(\/|\w+:)/.test(it.getAttribute("href"))),
                    files: all("a").map((it) => decodeURIComponent(it.pathname)) };"#,
    );

    let answer = "p: 0 of 1 solved before, 0 lost, 1 gained. Not beyond chance (p = 1.000).";
    assert_eq!(
        [&seen["answer"], &seen["images"], &seen["fits"]],
        [&json!(answer), &json!(0), &json!(true)]
    );
    assert_eq!(seen["relative"], true);
    let files = seen["files"].as_array().unwrap();
    let starts = ["cnf(a", "unknown", "unsat", "cnf(a", "%", "%"];
    assert_eq!(files.len(), starts.len());
    for (file, start) in files.iter().zip(starts) {
        assert!(fs::read_to_string(file.as_str().unwrap()).unwrap().starts_with(start), "{file}");
    }
}

/// A batch with two failures, and a comparison whose prover fails without a word.
fn with_failures() -> Folder {
    let folder = problems();
    folder.write("in/broken-with-a-very-long-name-indeed-for-a-phone.p", "cnf(a,axiom,p q).");
    folder.write("in/higher.p", "cnf(a,axiom,$ite(");
    folder.run_to_exit("batch in --out out", 1);
    folder.run_to_exit("compare in/p1.p in/p2.p --out mute --prover mute=true", 1);
    folder.run_to_exit("report out mute --html page.html", 1);
    folder
}

#[test]
#[ignore = "needs chromium"]
fn on_a_phone_the_failures_are_linked_and_filtered_and_all_is_legible() {
    let seen = with_failures().evaluate(
        r#"
        const isInSight = (it, box = it.getBoundingClientRect()) => box.left >= 0 && box.right <= innerWidth;
        const link = all(".answers a").at(-1);
        link.click();
        const [failures] = all(":target");
        const messages = [...failures.querySelectorAll("td.prose")];
        enter(failures.querySelector("input"), "higher");
        const left = failures.querySelectorAll("tbody tr").length;
        enter(failures.querySelector("input"), "");

        const sizes = all("svg text").map((it) => it.getAttribute("font-size") * it.ownerSVGElement.getScreenCTM().a);
        return {
          link: link.textContent,
          failures: [messages.length, left],
          whole: all("td.prose").every((it) => isInSight(it) && it.scrollWidth <= it.clientWidth),
          scrolling: all(".table").filter((it) => it.scrollWidth > it.clientWidth).length,
          legible: Math.min(...sizes) >= 10,
          told: all("svg[role=img]").filter((it) => it.querySelector("title + desc").textContent).length,
          minusZero: all("td, li").some((it) => /[-−]0(?![.\d])/.test(it.textContent)),
          emptyOutputs: all("a[href*=output]").length,
          fits: fitsAcross(),
        };
        "#,
    );
    assert_eq!(
        seen,
        json!({
            "link": "2 more failed.", "failures": [2, 1], "whole": true, "scrolling": 0,
            "legible": true, "told": 3, "minusZero": false, "emptyOutputs": 0, "fits": true,
        })
    );
}

#[test]
#[ignore = "needs chromium"]
fn back_from_another_page_finds_the_list_as_it_was_left() {
    let folder = problems();
    folder.run("batch in --out out");
    folder.run("report out --html page.html");
    folder.write("away.html", "<script>onload = () => setTimeout(() => history.back())</script>");
    // The script runs again when the page comes back.
    let seen = folder.evaluate(
        r#"
        if (!history.state) {
          enter(one(".list input"), "9.p");
          all(".list th button").find((it) => it.textContent === "clauses in").click();
          await new Promise(() => location.assign("away.html"));
        }
        const names = one(".list").querySelectorAll("td:first-child");
        const visit = performance.getEntriesByType("navigation")[0].type;
        return [visit, one(".list input").value, [...names].map((it) => it.textContent).join(" ")];
        "#,
    );
    assert_eq!(seen, json!(["back_forward", "9.p", "p59.p p49.p p39.p p29.p p19.p p9.p"]));
}
