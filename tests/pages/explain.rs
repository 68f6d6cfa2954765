use serde_json::json;

use crate::browser::{Folder, MARKUP};

fn page_of(problem: &str) -> Folder {
    page_under(problem, "")
}

fn page_under(problem: &str, options: &str) -> Folder {
    let folder = Folder::new();
    folder.write("problem.p", problem);
    folder.run(&format!("explain problem.p --html page.html {options}"));
    folder
}

#[test]
#[ignore = "needs chromium"]
fn what_went_is_struck_out_and_a_click_leads_to_what_freed_it() {
    let seen = page_of(include_str!("../../examples/garden.p")).evaluate(
        r#"
        const isStruck = (it) => getComputedStyle(it).textDecorationLine === "line-through";
        const names = (selector) => all(selector).map((it) => it.querySelector("b").textContent);
        const thorny = document.getElementById("clause:roses_2");
        const before = texts(".why > p").length;
        thorny.querySelector("summary").click();
        const reason = texts(".why > p");
        enter(one("input"), "roses");
        const found = texts("summary b");
        thorny.querySelector(".why a").click();
        return {
          struck: all("summary code").filter(isStruck).map((it) => it.previousElementSibling.textContent),
          formulas: all("pre").filter(isStruck).map((it) => it.textContent.split(",")[0]),
          mark: thorny.querySelector("mark").textContent,
          before, reason, found,
          open: names("details[open]"),
          shown: texts("main summary").length,
          fits: fitsAcross(),
        };
        "#,
    );
    assert_eq!(
        seen,
        json!({
            "struck": ["weeds_1", "weeds_2", "weeds_3", "roses_2", "gloves_1"],
            "formulas": ["fof(weeds", "fof(gloves"],
            "mark": "thorny(X0)",
            "before": 0,
            "reason": ["Step 5: blocked by thorny(X0): it is pure.",
                       "Freed by step 1, which removed gloves_1."],
            "found": ["roses_1", "roses_2"],
            "open": ["roses_2", "gloves_1"],
            "shown": 8,
            "fits": true,
        })
    );
}

#[test]
#[ignore = "needs chromium"]
fn names_and_formulas_stay_text() {
    let name = format!("'</script>{MARKUP}'");
    let first = format!("cnf({name},axiom,{name}(a) | q).");
    let formula = format!("fof(f,axiom, /* </pre>{MARKUP} */ ~q).");
    let seen = page_of(&format!("{first} {formula}")).evaluate(
        r#"
        document.getElementById("clause:f_1").querySelector(".why a").click();
        return [all("img").length, texts("details[open] > summary b"), texts("summary mark")[0],
                texts("main pre"), fitsAcross()];
        "#,
    );
    assert_eq!(seen, json!([0, [name], format!("{name}(a)"), [formula], true]));
}

#[test]
#[ignore = "needs chromium"]
fn a_large_page_draws_only_what_is_in_view_as_a_name_is_typed() {
    let seen = page_of(&format!("{}cnf(yes,axiom,q). cnf(no,axiom,~q).", chain(9_998))).evaluate(
        r##"
        const drawn = [all("details").length];
        enter(one("select"), "left");
        const left = texts("main summary b");
        enter(one("select"), "");
        for (const key of "link7435") {
          enter(one("input"), one("input").value + key);
          await pause();
          drawn.push(all("details").length);
        }
        const found = isInView(document.getElementById("clause:link7435"));
        enter(one("input"), "p5000(");
        return [Math.max(...drawn) < 500, left, found, one("#count").textContent];
        "##,
    );
    assert_eq!(seen, json!([true, ["yes", "no"], true, "2 clauses"]));
}

/// So many clauses, each of which frees the next. Neighbours in that chain are far apart in the file.
fn chain(length: usize) -> String {
    let link = |n| format!("cnf(link{n},axiom,~p{n}(X) | p{}(f(X))).\n", n + 1);
    (0..length).map(|place| link(place * 101 % length)).collect()
}

#[test]
#[ignore = "needs chromium"]
fn each_back_along_a_chain_of_links_restores_the_place_and_the_focus() {
    let script = r##"
        location.hash = "#clause:link150";
        await pause();
        const trail = [];
        for (const offset of [200, 400, 300, 500]) {
          const link = one(":target .why a");
          scrollBy(0, link.getBoundingClientRect().top - offset);
          await pause();
          const target = document.getElementById(decodeURIComponent(link.hash.slice(1)));
          trail.push({ link, top: link.getBoundingClientRect().top, wasInView: !!target && isInView(target) });
          link.click();
          await pause();
          if (!one(":target").open || !isInView(one(":target"))) return "a link has missed";
          one(":target").previousElementSibling?.previousElementSibling?.setAttribute("open", "");
        }

        const returns = [];
        for (const { link, top, wasInView } of trail.reverse()) {
          await back();
          const isInPlace = Math.abs(link.getBoundingClientRect().top - top) < 2;
          returns.push(!wasInView && isInPlace && document.activeElement === link);
        }
        return returns;
    "##;
    // The first page is drawn whole, and the second in blocks.
    for length in [400, 4000] {
        assert_eq!(page_of(&chain(length)).evaluate(script), json!([true, true, true, true]));
    }
}

#[test]
#[ignore = "needs chromium"]
fn a_cut_list_opens_and_back_returns_from_a_predicate() {
    let partners: String = (0..60).map(|n| format!("cnf(d{n},hypothesis,~p(a{n}) | q).")).collect();
    let unused: String = (0..30).map(|n| format!("cnf(u{n},axiom,unused{n}).")).collect();
    let problem = format!("cnf(c,axiom,p(X) | ~q). {partners} {unused}");
    let seen = page_under(&problem, "--freeze q --keep-role hypothesis").evaluate(
        r##"
        const clause = document.getElementById("clause:c");
        clause.open = true;
        clause.querySelector("[data-sign] > summary").click();
        const partners = new Set([...clause.querySelectorAll(".partner > a, [data-step] a")].map((it) => it.hash));

        one("#findings summary").click();
        const button = all("#findings .find").at(-1);
        button.scrollIntoView({ block: "center" });
        const top = button.getBoundingClientRect().top;
        button.click();
        await pause();
        const found = texts("main summary b");
        await back();
        const hasReturned = document.activeElement === button && Math.abs(button.getBoundingClientRect().top - top) < 2;
        return [partners.size, texts("#findings .find").length, found, hasReturned, one("input").value];
        "##,
    );
    assert_eq!(seen, json!([60, 30, ["u29"], true, ""]));
}

#[test]
#[ignore = "needs chromium"]
fn the_focus_is_never_under_the_controls() {
    let seen = page_of(&chain(400)).evaluate(
        r##"
        const summary = all("main summary")[200];
        scrollBy(0, summary.getBoundingClientRect().top - 5);
        summary.focus({ focusVisible: true });
        await pause();
        return summary.getBoundingClientRect().top >= one(".controls").getBoundingClientRect().bottom;
        "##,
    );
    assert_eq!(seen, json!(true));
}

#[test]
#[ignore = "needs chromium"]
fn an_edit_of_a_formula_links_to_the_formulas_that_freed_it() {
    let seen = page_under(include_str!("../../examples/bestiary.p"), "--passes all").evaluate(
        r##"
        const edit = all(".edit").find((it) => it.textContent.includes("pure predicate horse"));
        const names = [...edit.querySelectorAll("a")].map((it) => it.textContent);
        edit.querySelector("a").click();
        await pause();
        return [one(".headline").textContent, names.sort(), one(":target").matches(".gone")];
        "##,
    );
    assert_eq!(
        seen,
        json!(["6 formulas: 6 removed whole, 0 left.", ["horses", "mares", "tame_horses"], true])
    );
}

#[test]
#[ignore = "needs chromium"]
fn back_restores_what_was_shown_and_a_search_goes_to_its_exact_match() {
    let likes: String = (0..300).map(|n| format!("cnf(rose{n},axiom,q{n}).\n")).collect();
    let problem = format!("{likes}cnf(rose,axiom,~p). cnf('100%',axiom,p | r).");
    let seen = page_of(&problem).evaluate(
        r##"
        const state = () => [one("input").value, one("select").value, one("#count").textContent];
        const rose = document.getElementById("clause:rose");
        enter(one("select"), "gone");
        enter(one("input"), "rose");
        await pause();
        const found = isInView(rose);

        rose.querySelector(".why a").click();
        await pause();
        const followed = [state(), texts("details[open] > summary b")];
        await back();
        const restored = [state(), !document.getElementById("clause:'100%'")];

        location.hash = "#100%";
        await pause();
        return { found, followed, restored };
        "##,
    );
    assert_eq!(
        seen,
        json!({
            "found": true,
            "followed": [["", "", ""], ["'100%'"]],
            "restored": [["rose", "gone", "301 clauses"], true],
        })
    );
}

/// For each kind of removal: the targets of the links in the reason of its first clause.
const LINKS: &str = r##"
    const target = (link) => decodeURIComponent(link.hash.slice(1));
    const links = {};
    for (const clause of all("details.gone")) {
      links[clause.querySelector("i").textContent] ??= [...clause.querySelectorAll(".why a")].map(target);
    }
    all("details").forEach((it) => (it.open = true));
    const dead = all("a").map(target).filter((id) => !document.getElementById(id));
    return { links, dead, fits: fitsAcross() };
"##;

#[test]
#[ignore = "needs chromium"]
fn every_reason_links_to_what_it_rests_on() {
    let cases = [
        (&["p(X)", "p(a) | q"][..], "subsume", json!({"subsumed": ["clause:c0"]})),
        (
            &["p | q", "~p | r"],
            "pe --freeze q,r",
            json!({"resolved away": ["clause:c1", "clause:derived1"]}),
        ),
        (&["p | q", "~p | q"], "autarky --freeze p", json!({"in an autarky": ["autarky:1"]})),
        (&["f(X) != X"], "model", json!({"true in a small model": ["model"]})),
        (
            &["p | q", "~p | ~q"],
            "bce --freeze q",
            json!({"blocked": ["clause:c1"], "pure": ["clause:c0"]}),
        ),
    ];
    for (clauses, passes, links) in cases {
        let clause = |(at, clause)| format!("cnf(c{at},axiom,{clause}).");
        let problem: String = clauses.iter().enumerate().map(clause).collect();
        let seen = page_under(&problem, &format!("--passes {passes}")).evaluate(LINKS);
        assert_eq!(
            [&seen["links"], &seen["dead"], &seen["fits"]],
            [&links, &json!([]), &json!(true)]
        );
    }
}

#[test]
#[ignore = "needs chromium"]
fn the_verdict_and_the_findings_lead_to_their_axioms() {
    let bestiary = include_str!("../../examples/bestiary.p");
    let script = r##"
        const links = all("#used a, #findings a");
        const first = (link) => document.getElementById(decodeURIComponent(link.hash.slice(1))).innerText;
        links.at(-1).click();
        await pause();
        return [one(".verdict b").textContent, links.map((it) => it.textContent),
                first(links.at(-1)).split(",")[0], isInView(one(":target")), fitsAcross()];
    "##;
    assert_eq!(
        page_of(bestiary).evaluate(script),
        json!([
            "Satisfiable:",
            ["horses", "classes", "pegasi", "tame_horses", "horses"],
            "fof(horses",
            true,
            true
        ])
    );
    assert_eq!(
        page_of(&format!("{bestiary}fof(seen,axiom,pegasus(star)).")).evaluate(script),
        json!(["Unsatisfiable:", ["horses", "classes", "pegasi", "seen"], "fof(seen", true, true])
    );
}
