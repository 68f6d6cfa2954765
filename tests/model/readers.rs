//! What Vampire and cvc5 print, and what editors make of it.

use crate::{Run, assert_has, assert_says, cvc5, entries, file};

#[test]
fn both_provers_models_extend_with_and_without_sorts() {
    for prover in ["vampire", "cvc5"] {
        let extend = |name| {
            let run = Run::blocked(&file(&format!("recorded/models/{name}.p")));
            run.extend(&file(&format!("recorded/models/{name}.{prover}.txt"))).unwrap()
        };
        let keys = extend("keys");
        assert_has(&keys, &["other(elem1) = elem2", "opens(elem2)", "room(elem2) = elem1"]);
        assert_has(&keys, &["inside(elem1)", "~jammed", "elem1 != elem2"]);
        let typed = extend("typed");
        assert_has(&typed, &["![X:key]: (X = elem2 | X = elem3)", "opens(elem4)"]);
        assert!(typed.contains(",type,fits: (key*door)>$o).\n"), "{typed}");
    }
}

#[test]
fn a_printed_model_reads_back_as_itself() {
    for (name, run) in [("typed", Run::blocked as fn(&str) -> Run), ("names", Run::whole)] {
        let run = run(&file(&format!("recorded/models/{name}.p")));
        let model = run.extend(&file(&format!("recorded/models/{name}.cvc5.txt"))).unwrap();
        assert_eq!(run.extend(&model).unwrap(), model);
    }
}

#[test]
fn names_that_cvc5_changes_are_found_and_objects_get_different_elements() {
    let model = Run::whole(&file("recorded/models/names.p"))
        .extend(&file("recorded/models/names.cvc5.txt"))
        .unwrap();
    assert_has(&model, &["~'A_b'(elem2)", "ite", "and(elem2)"]);
    let element = |object: &str| {
        let found = entries(&model).into_iter().find_map(|entry| entry.strip_prefix(object));
        found.unwrap().to_owned()
    };
    let mut elements = ["\"red\" = ", "\"green\" = ", "\"blue\" = ", "7 = "].map(element);
    assert_has(&model, &[&format!("next({}) = {}", elements[0], elements[1])]);
    elements.sort();
    assert!(elements.windows(2).all(|pair| pair[0] != pair[1]), "{model}");
}

#[test]
fn cvc5_may_list_the_one_element_of_a_sort_under_another_name_than_its_tables_use() {
    let answer = "(\n; cardinality of $$unsorted is 1\n; rep: r_$$unsorted__2\n\
                  (define-fun q () Bool true)\n\
                  (define-fun a () $$unsorted (as @$$unsorted_0 $$unsorted))\n)\n";
    let model = Run::whole("cnf(a,axiom,q | p(X) | r(a)).").extend(answer).unwrap();
    assert_has(&model, &["q", "a = elem1", "![X]: (X = elem1)"]);
}

#[test]
fn line_ends_a_byte_order_mark_and_log_lines_change_nothing() {
    let run = Run::blocked(&file("recorded/models/keys.p"));
    for answer in ["recorded/models/keys.vampire.txt", "recorded/models/keys.cvc5.txt"].map(file) {
        let noisy = format!("perf_event_open failed (it's ok)\n{answer}real 0m0.01s\n");
        let ends = ["\r\n", "\r"].map(|end| answer.replace('\n', end));
        for variant in ends.into_iter().chain([format!("\u{FEFF}{answer}"), noisy]) {
            assert_eq!(run.extend(&variant).unwrap(), run.extend(&answer).unwrap());
        }
    }
}

#[test]
fn vampires_tables_may_be_partial_and_constants_may_be_elements() {
    let answer = "tff(finite_domain,axiom,! [X:$i] : (X = a | X = fmb_$i_2)).\n\
                  tff(declare_\"o\",type,\"o\":$i).\n\
                  tff(\"o\"_definition,axiom,\"o\" = fmb_$i_2).\n\
                  tff(predicate_p,axiom,\n% p(a) undefined in model\n & 'p'(fmb_$i_2)\n).\n\
                  tff(predicate_sP0,axiom,sP0(a)).";
    let model = Run::whole("cnf(c,axiom,p(\"o\")). cnf(d,axiom,~p(a)).").extend(answer).unwrap();
    assert_has(&model, &["a = elem1", "\"o\" = elem2", "~p(elem1)", "p(elem2)"]);
}

#[test]
fn the_bindings_of_a_let_are_parallel_and_end_with_it() {
    let body = "(and (let ((x y) (y x)) (and (= x @0) (not (= y @0)))) (or (= x @1) false))";
    let answer = cvc5(2, &format!("(define-fun p ((x $$unsorted) (y $$unsorted)) Bool {body})"));
    let model = Run::whole("cnf(c,axiom,~p(X,X)).").extend(&answer).unwrap();
    assert_has(&model, &["p(elem2,elem1)", "~p(elem1,elem2)"]);
}

#[test]
fn deep_nesting_is_read_up_to_the_limit() {
    let nest = |open: &str, core, depth| open.repeat(depth) + core + &")".repeat(depth);
    let step = format!("cnf(c,axiom,p({}),unknown,[valid]).", nest("f(", "X", 200_000));
    let answer = |depth| {
        cvc5(1, &format!("(define-fun p ((x $$unsorted)) Bool {})", nest("(not ", "true", depth)))
    };
    let run = Run::claimed("", &[&step]);
    assert_has(&run.extend(&answer(200_000)).unwrap(), &["p(elem1)"]);
    assert_says(run.extend(&answer(1_000_000)), "limit of 1000000 levels");
}

#[test]
fn a_malformed_model_is_refused_at_its_place() {
    let run = Run::whole("cnf(c,axiom,p(a)).");
    let domain = "tff(d,axiom,![X:$i]: (X = e | X = g)).\n";
    for (answer, message) in [
        (cvc5(1, "(define-fun a () $$unsorted @7)"), "answer:4:29: `@7` is neither"),
        (cvc5(1, "(define-fun a () $$unsorted true)"), "answer:4:29: this term has the wrong sort"),
        (cvc5(1, "(define-fun a () $$unsorted (+ 1 2))"), "answer:4:30: expected `as`"),
        (cvc5(1, "(define-fun |a () $$unsorted @0)"), "answer:4:13: the `|`"),
        (cvc5(1, "(define-fun a"), "ends inside an expression"),
        (cvc5(1, "").replace("is 1", "is 2"), "answer:2:32: the `; rep:` lines"),
        (format!("{domain}tff(f,axiom,p(h))."), "answer:2:15: `h` is not listed"),
        (format!("{domain}tff(f,axiom,p(e) & ~p(e))."), "answer:2:21: this entry contradicts"),
        (
            format!("{domain}tff(f,axiom,p(e) | p(g))."),
            "answer:2:13: expected a list of elements or the entries",
        ),
        (format!("% SZS output start FiniteModel\n{domain}"), "answer:1:1: this model is cut off"),
    ] {
        assert!(!assert_says(run.extend(&answer), message).is_failed_check());
    }
}

#[test]
fn no_damage_to_a_model_causes_a_panic_or_a_false_entry() {
    let run = Run::blocked(&file("recorded/models/keys.p"));
    for answer in ["recorded/models/keys.vampire.txt", "recorded/models/keys.cvc5.txt"].map(file) {
        for at in 0..answer.len() {
            for damaged in
                [answer[..at].to_owned(), format!("{}{}", &answer[..at], &answer[at + 1..])]
            {
                if let Ok(model) = run.extend(&damaged) {
                    assert_has(&model, &["~jammed", "fits(elem1,elem2)", "opens(elem2)"]);
                }
            }
        }
    }
}

#[test]
fn vampire_may_answer_with_definitions_alone() {
    let answer = file("recorded/models/defined.vampire.txt");
    let model = Run::whole(&file("recorded/models/defined.p")).extend(&answer).unwrap();
    assert_has(&model, &["![X]: (X = elem1)", "p(elem1)", "f(elem1) = elem1"]);

    let run = Run::whole("cnf(a,axiom,p(X)). cnf(b,axiom,q(X) | ~p(X)). cnf(c,axiom,~r).");
    let more = "$true\nfor all inputs,\n define q(X0) := ? [X1 : $i] : (p(X1) & ~r)";
    assert_has(&run.extend(&answer.replace("$true", more)).unwrap(), &["q(elem1)", "~r"]);
    assert_says(run.extend(&answer), "the clause `b`");
    assert_says(run.extend(&answer.replace("inputs", "groundings")), "`for all inputs, define`");

    let saturated = answer.replace("start Saturation.", "start Saturation.\ncnf(u1,axiom,p(X0)).");
    assert_says(run.extend(&saturated), "answered Satisfiable but printed none");
}
