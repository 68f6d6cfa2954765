//! What is read beyond CNF, FOF and TF0: lenient syntax, TXF and TF1.

use std::fs;

use crate::support::{Folder, entries, feed, list, nest, tests_folder};

/// The statements of the clause form of `text`, without their sources.
fn clause_form(text: &str) -> Vec<String> {
    let run = feed("--passes none", text);
    let statements = run.success().lines().filter(|line| !line.starts_with(['%', '/']));
    statements.map(|line| line.split(",inference(").next().unwrap().to_owned()).collect()
}

#[test]
fn and_and_or_bind_tighter_than_implications_and_equivalences() {
    for sign in ["=>", "<=", "<=>", "<~>"] {
        let bare = format!("fof(a,axiom,p & ~q & r {sign} ![X]: s(X) | t).");
        let bracketed = format!("fof(a,axiom,(p & ~q & r) {sign} ((![X]: s(X)) | t)).");
        assert_eq!(clause_form(&bare), clause_form(&bracketed));
    }
}

#[test]
fn missing_brackets_get_one_warning_a_file() {
    let twice = "fof(a,axiom,p & q => r).\nfof(b,axiom,p => q | r).\n";
    let folder = Folder::with(format!("fof(c,axiom,p).\ninclude('x.ax').\n{twice}"));
    folder.write("x.ax", twice);

    let stderr = folder.run("in.p").stderr;
    let places: Vec<_> = stderr.lines().map(|line| line.split(": ").nth(1).unwrap()).collect();
    assert_eq!(places, ["x.ax:1:19", "in.p:3:19"]);
}

#[test]
fn an_ambiguous_formula_is_refused_with_both_bracketings() {
    for (formula, first, second) in [
        ("p & q | r", "`(p & q) | r`", "`p & (q | r)`"),
        ("p => q => r", "`(p => q) => r`", "`p => (q => r)`"),
        ("p => q & s <=> r", "`(p => q & s) <=> r`", "`p => (q & s <=> r)`"),
        ("p & q ~| r", "`(p & q) ~| r`", "`p & (q ~| r)`"),
        ("p ~& q | r", "`(p ~& q) | r`", "`p ~& (q | r)`"),
    ] {
        feed("", format!("fof(a,axiom,{formula}).")).assert_refuses(&[first, second]);
    }
}

#[test]
fn a_term_may_stand_in_brackets_in_every_language() {
    for keyword in ["cnf", "fof", "tcf", "tff"] {
        let bracketed = format!("{keyword}(a,axiom,((f((a)))) = (b) | ~ ((a) = b) | (p(b))).");
        let bare = format!("{keyword}(a,axiom,f(a) = b | a != b | p(b)).");
        assert_eq!(clause_form(&bracketed), clause_form(&bare));
    }
}

#[test]
fn a_product_keeps_its_order_however_it_is_bracketed() {
    for product in ["$int * ($rat * ($real * $i))", "($int * $rat) * ($real * $i)"] {
        let problem = format!("tff(t,type,p: ({product}) > $o). tff(a,axiom,p(1,1/2,0.5,c)).");
        assert!(clause_form(&problem).concat().contains("($int*$rat*$real*$i)>$o"));
    }
}

#[test]
fn a_blank_may_follow_the_sign_of_a_number() {
    assert_eq!(clause_form("tff(a,axiom,$less((- 1),- 02))."), ["tff(a_1,axiom,$less(-1,-2)"]);
}

#[test]
fn the_typed_clauses_that_e_prints_are_read_under_its_names_only() {
    let text = "tff(decl_22, type, r: (s * $int) > $o). tff(decl_23, type, 3: $int).
                tff(decl_24, type, $less: ($int * $int) > $o).
                tcf(i_0_4, plain, ![X1:s, X2:$int]:(r(X1,X2)|$less(X2,3))).
                tcf(i_0_5, plain, ![X1:$o]:(holds(X1)|X1)).
                cnf(i_0_6, plain, (~holds($true))).";
    let folder = Folder::with(text);
    for format in ["clauses", "formulas"] {
        folder
            .run(&format!("in.p --passes none --format {format} -o out.p --eliminated log.p"))
            .success();
        folder.run("verify in.p out.p log.p").success();
        for declaration in ["s: $tType", "holds: sBool>$o"] {
            assert!(folder.read("out.p").contains(declaration), "{}", folder.read("out.p"));
        }
    }

    feed("", text.replace("decl_22", "r")).assert_refuses(&["`s` is not declared"]);
    feed("", text.replace("3: $int", "3: $i")).assert_refuses(&["not the type"]);
}

#[test]
fn objects_of_a_declared_sort_become_constants_that_differ() {
    let text =
        r#"tff(t,type,s: $tType). tff(t,type,"a": s). tff(t,type,"B": s). tff(x,axiom,p(a))."#;
    let clauses = clause_form(text);
    assert!(
        clauses.contains(&"tff(distinct_objects_1_1,axiom,object2 != a_".into()),
        "{clauses:?}"
    );
}

#[test]
fn names_that_provers_confuse_are_kept_apart() {
    let sort =
        clause_form("tff(t,type,s: $tType). tff(t,type,s: s > $o). tff(a,axiom,![X: s]: s(X)).");
    assert_eq!(sort[..2], ["tff(type1,type,s_type: $tType).", "tff(type2,type,s: s_type>$o)."]);

    let quoted = clause_form(r#"cnf(a,axiom,p(1,'1','2',"a",'"a"') | '$true')."#);
    assert_eq!(quoted, [r#"cnf(a,axiom,p(1,'quoted 1','2',"a",'quoted "a"') | 'quoted $true')."#]);
}

#[test]
fn new_symbols_avoid_the_names_of_the_whole_problem() {
    let text = "tff(a,axiom,![X: $o]: $let(f: $i > $i, f(Y) := Y, X | f(c) = c)).
                tff(b,axiom,later(sTrue,sF1,sBool)).";
    let clauses = clause_form(text).join("\n");
    for declaration in ["sBool_: $tType", "sTrue_: sBool_", "sFalse: sBool_", "sF1_: $i>$i"] {
        assert!(clauses.contains(declaration), "{clauses}");
    }
}

#[test]
fn the_axioms_of_the_translation_do_not_count_as_input() {
    let folder = Folder::with("tff(a,axiom,![X: $o]: (X | p)).");
    folder.run("in.p --stats s").success();
    assert!(folder.read("s").contains(r#""formulas_in":1,"#), "{}", folder.read("s"));
}

#[test]
fn a_let_captures_no_variable() {
    let clauses = clause_form("tff(a,axiom,![X]: $let(c: $i, c := f(X), ![X]: p(c,X))).");
    assert_eq!(clauses, ["cnf(a_1,axiom,p(f(X0),X1)"]);
}

#[test]
fn a_polymorphic_let_takes_its_types() {
    let text = "tff(a,axiom,$let(same: !>[A: $tType]: (A > A), same(A,X) := X, same($int,1) = 1)).";
    let clauses = clause_form(text).join("\n");
    assert!(clauses.contains("![X0:$tType,X1:X0]: (sF1(X0,X1) = X1)"), "{clauses}");
    assert!(clauses.contains("sF1($int,1) = 1"), "{clauses}");
}

#[test]
fn nested_lets_and_conditionals_stay_linear() {
    const DEPTH: usize = 300;
    for formula in [
        nest(DEPTH, "$let(c: $i, c := f(c,c), ", "p(c)", ")"),
        nest(DEPTH, "$let(c: $i, c := $ite(p(c),f(c,c),c), ", "p(c)", ")"),
        nest(DEPTH, "$let(q: $o, q := (q <=> (q & r)), ", "q", ")"),
        nest(DEPTH, "$let(g: $i > $i, g(X) := g(g(X)), ", "p(g(c))", ")"),
        nest(DEPTH, "$ite(", "q", ",r,~r)"),
        format!("p({})", nest(DEPTH, "f($ite(q,c,", "d", "),$ite(r,c,d))")),
        format!("wide({})", list(DEPTH, ",", |it| format!("$ite(q{it},c,d)"))),
    ] {
        let run = feed("--passes none", format!("tff(a,axiom,{formula})."));
        assert!(run.success().len() < 2000 * DEPTH, "{}", &formula[..50]);
    }
}

#[test]
fn deep_conditionals_are_read_or_refused_without_a_crash() {
    let deep = nest(50_000, "$ite(q,r,", "r", ")");
    assert!(!feed("--passes none", format!("tff(a,axiom,{deep}).")).names().is_empty());
    feed("", format!("tff(a,axiom,({deep} oops)).")).assert_refuses(&["oops"]);
}

#[test]
fn a_translation_with_too_many_arguments_is_refused() {
    let variables = list(3000, ",", |it| format!("X{it}"));
    let body = nest(3000, "$let(c: $i, c := f(c), ", "p(c)", ")");
    let text = format!("tff(a,axiom,![{variables}]: $let(c: $i, c := wide({variables}), {body})).");
    feed("", text).assert_refuses(&["limit", "4194304"]);
}

#[test]
fn an_ill_typed_statement_is_refused_at_its_place() {
    const DECLARED: &str = "tff(t,type,list: $tType > $tType). tff(t,type,r: $o). \
                            tff(t,type,nil: !>[A: $tType]: list(A)). tff(t,type,h: $o > $o).\n";
    for (statement, words) in [
        ("tff(a,axiom,p($ite(r,1,c))).", ["2:15", "$int"]),
        ("tff(a,axiom,h(c)).", ["2:13", "must have sort $o"]),
        ("tff(a,axiom,![X]: X).", ["2:19", "expected a formula"]),
        ("fof(a,axiom,h(r)).", ["2:15", "only in `tff`"]),
        ("tff(a,axiom,$let(c: $int, c := d, r)).", ["2:32", "sort $int"]),
        ("tff(a,axiom,$let([c: $i, d: $i], c := e, r)).", ["2:34", "definition of `d`"]),
        ("tff(a,axiom,$let(f: ($i * $i) > $i, f(X,X) := X, r)).", ["2:37", "different"]),
        ("tff(a,axiom,![X]: $let_tf(f(X) = c, r)).", ["2:27", "quantifies"]),
        ("tff(a,axiom,![Elem: $tType]: nil(Elem) = nil($i)).", ["2:40", "list(Elem)"]),
        ("tff(a,axiom,![A: $tType]: A = A).", ["2:27", "type variable"]),
        ("tff(a,axiom,![X]: nil(X) = c).", ["2:23", "expected a type"]),
        ("tff(a,axiom,![L: list($i,$i)]: r).", ["2:18", "takes 1"]),
        ("tff(a,axiom,nil = nil).", ["2:13", "declared with 1"]),
        ("tff(t,type,f: $tType > $i).", ["2:15", "!>"]),
    ] {
        feed("", format!("{DECLARED}{statement}")).assert_refuses(&words);
    }
}

#[test]
fn a_refusal_names_the_one_construct_that_it_met() {
    for (statement, construct) in [
        ("tff(a,axiom,p([a,b])).", "a tuple (TXF)"),
        ("tff(a,axiom,$let([a: $i, b: $i], [a,b] := c, p)).", "a tuple (TXF)"),
        ("tff(a,axiom,[p] --> [q]).", "a sequent"),
        ("tff(a,type,s << t).", "a subtype (`<<`)"),
        ("tff(a,definition,p == q).", "a definition with `==`"),
        ("tff(a,axiom,p(# [X]: q(X))).", "the choice quantifier `#`"),
        ("tff(a,type,vector: $int > $tType).", "a type that depends on a term"),
        ("tff(a,axiom,![X]: ?[A: $tType]: p).", "a type variable under the quantifier of a term"),
        ("cnf(a,axiom,$ite(p,q,r)).", "`$ite` in `cnf`"),
    ] {
        let message = format!(": {construct} is not supported");
        feed("", statement).assert_refuses(&[&message, "--on-unsupported"]);
    }
}

const LISTS: &str = "tff(t,type,list: $tType > $tType). tff(t,type,nil: !>[A: $tType]: list(A)).
                     tff(t,type,p: !>[A: $tType]: (A > $o)).\n";

#[test]
fn a_skolem_function_takes_the_type_variables_and_a_conjecture_gets_skolem_types() {
    let axiom = clause_form(&format!("{LISTS}tff(a,axiom,![A: $tType]: ![N: $int, X: A]: ?[L: list(A)]: (p(list(A),L) <=> (p($int,N) & p(A,X)))).")).join("\n");
    assert!(axiom.contains("sK1: !>[X0:$tType]:(($int*X0)>list(X0))"), "{axiom}");

    let goal = clause_form("tff(a,conjecture,![A: $tType]: ?[X: A, Y: A]: X != Y).");
    assert_eq!(
        goal,
        [
            "tff(type1,type,sK1: $tType).",
            "tff(a_1,negated_conjecture,![X0:sK1,X1:sK1]: (X0 = X1))."
        ]
    );
}

#[test]
fn a_flat_resolvent_unifies_the_types() {
    let text = "tff(a,axiom,![A: $tType]: (p(list(A),nil(A)) | q)).
                tff(b,axiom,![X: list($i), Y: list($i)]: (~p(list($i),X) | X = Y)).
                tff(c,axiom,~p($int,1) | r).";
    let run = feed("--passes pe --freeze q,r", format!("{LISTS}{text}"));
    assert_eq!(run.names().len(), 1);
    assert!(run.stdout.contains("![X0:list($i)]: (q | nil($i) = X0)"), "{}", run.stdout);
}

#[test]
fn an_equation_at_a_variable_type_subsumes_only_at_the_types_that_match() {
    let text = "tff(general,axiom,![A: $tType, X: A, Y: A]: (X = Y | p(list(A),nil(A)))).
                tff(same,axiom,![X: $i]: (X = c | p(list($i),nil($i)) | q)).
                tff(other,axiom,![B: $tType, X: B, Y: B]: (X = Y | p(list($i),nil($i)))).";
    assert_eq!(
        feed("--passes subsume", format!("{LISTS}{text}")).names(),
        ["general_1", "other_1"]
    );
}

#[test]
fn what_cannot_hold_polymorphism_says_so() {
    let folder = Folder::with("tff(a,axiom,![A: $tType, X: A, Y: A]: X = Y).");
    folder.run("in.p --format smtlib").assert_fails(&["SMT-LIB", "polymorphism"]);

    folder.run("in.p -o out.p --eliminated log.p").success();
    folder.write("model.txt", "% SZS status Satisfiable\n");
    folder.run("extend-model out.p log.p model.txt").assert_fails(&["polymorphic"]);
}

#[test]
fn every_construct_is_reduced_verified_and_explained_in_every_form() {
    let folder = Folder::with(fs::read(tests_folder().join("inputs/dialect-tour.p")).unwrap());
    for format in ["clauses", "formulas"] {
        for passes in ["bce", "all"] {
            let options = format!("--format {format} --passes {passes}");
            folder
                .run(&format!("in.p {options} -o out.p --eliminated log.p --derivation d.p"))
                .success();
            folder.run("verify in.p out.p log.p").success();
            assert!(
                folder
                    .run(&format!("explain in.p --passes {passes} poly"))
                    .success()
                    .contains("has(")
            );
            assert!(!folder.run("d.p --passes none").names().is_empty());
        }
    }
}

#[test]
#[ignore = "needs why3 and cvc4"]
fn why3_loads_the_output_for_each_polymorphic_case_and_loses_no_proof() {
    let folder = Folder::new();
    folder.shell("why3 -C why3.conf config detect").success();
    let is_proved = |problem: &str| {
        // Why3 does nothing without a goal.
        let goal = if problem.contains("conjecture,") { "" } else { "tff(g,conjecture,$false)." };
        folder.write("in.p", format!("{problem}{goal}"));
        let run = folder.shell("why3 -C why3.conf prove -F tptp -P cvc4 in.p");
        assert!(run.stdout.contains("Prover result"), "{problem}{}", run.stderr);
        run.stdout.contains("Valid")
    };

    let mut proved = 0;
    for case in entries(&tests_folder().join("cases/polymorphic")) {
        let text = fs::read_to_string(case).unwrap();
        let was_proved = is_proved(&text);
        proved += usize::from(was_proved);
        for options in ["", "--passes all", "--format formulas", "--format formulas --passes all"] {
            assert!(is_proved(feed(options, &text).success()) >= was_proved, "{options}\n{text}");
        }
    }
    assert!(proved > 0);
}

#[test]
fn a_name_with_a_dollar_or_a_back_quote_is_read_as_if_it_were_in_single_quotes() {
    let problem = |names: [&str; 5]| {
        let [sort, limit, red, rule, variable] = names;
        format!(
            "tff(s,type,{sort}: $tType). tff(l,type,{limit}: !>[A: $tType]: A).
             tff(r,type,{red}: {sort} > $o). tff({rule},axiom,q).
             tff(v,axiom,![{variable}]: p({variable})). tff(g,conjecture,{red}({limit}({sort})))."
        )
    };
    let unusual = problem(["s$t", "limit$i", "`Red", "rule$1", "N$i"]);
    let usual = problem(["'s$t'", "'limit$i'", "'Red'", "'rule$1'", "N"]);
    assert_eq!(clause_form(&unusual), clause_form(&usual));

    let formulas = feed("--format formulas --passes none", &unusual);
    assert_eq!(clause_form(formulas.success()), clause_form(&usual));
    assert!(["(s$t", "`", "(rule$", "N$"].iter().all(|it| !formulas.stdout.contains(it)));
}

#[test]
fn a_system_sort_needs_no_declaration_and_may_have_any_number_of_elements() {
    let text = "tff(p,type,p: $$colour > $o). tff(a,axiom,?[X: $$colour]: p(X)).";
    let run = feed("--passes model --stats /dev/stderr", text);
    assert!(run.success().contains("$$colour: $tType") && run.stdout.contains("p(sK1)"));
    assert!(run.stderr.contains(r#""blocking":"equality""#), "{}", run.stderr);
}

#[test]
fn a_mistake_about_a_variable_names_it() {
    for statement in
        ["fof(a,axiom,![X]: Red(X)).", "cnf(a,axiom,Red(X)).", "cnf(a,axiom,p(Red(X)))."]
    {
        feed("", statement).assert_refuses(&["capital", "`red` or `'Red'`"]);
    }
    for statement in [
        "tff(a,axiom,![Age]: p(Age)).",
        "cnf(a,axiom,p(Age)).",
        "tff(a,axiom,![Age]: Age = 1).",
        "tff(a,axiom,![Age]: $less(Age,1)).",
    ] {
        let text = format!("tff(p,type,p: $int > $o). {statement}");
        feed("", text).assert_refuses(&["the variable Age of sort $i"]);
    }
}

#[test]
fn a_bare_carriage_return_is_not_copied() {
    let run = feed("--format formulas --passes none", "fof(a,axiom, % why\rp\r\n).\r");
    assert!(run.success().ends_with("fof(a,axiom, % why\np\r\n).\n"), "{}", run.stdout);
}

#[test]
fn an_smtlib_script_is_refused_by_name_or_copied_whole() {
    for script in ["(set-logic UF)\n(check-sat)\n", "; it's mine\n(assert false)\n(check-sat)\n"] {
        feed("", script).assert_refuses(&["SMT-LIB", "--on-unsupported copy"]);
        for format in ["clauses", "smtlib"] {
            let args = format!("--on-unsupported copy --format {format} in.p");
            assert_eq!(Folder::with(script).run(&args).success(), script);
        }
    }
}

#[test]
fn a_declared_dollar_name_that_tptp_lacks_is_an_ordinary_symbol() {
    let problem = include_str!("../cases/misread/declared-dollar-symbol.p");
    for format in ["clauses", "formulas", "smtlib"] {
        let run = feed(&format!("--passes none --format {format}"), problem);
        assert!(
            run.success().contains("dollar_wrap") && !run.stdout.contains("$wrap"),
            "{}",
            run.stdout
        );
    }
    feed("", "tff(t,type,$sum: $i).").assert_fails(&["TPTP defines"]);
    feed("", "tff(a,axiom,$wrap(1)).").assert_fails(&["`$wrap` is not a TPTP symbol"]);
}
