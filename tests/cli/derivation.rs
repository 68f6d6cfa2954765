//! `--derivation` writes what a checker of TPTP derivations can follow.

use std::collections::HashMap;

use crate::random;
use crate::support::{Folder, ask_e, status};

/// An annotated formula of a derivation that has one a line.
struct Line {
    name: String,
    /// Closed, even if it was written as a clause.
    formula: String,
    source: String,
}

impl Line {
    fn read(line: &str) -> Self {
        let [name, _role, rest] = line[4..].splitn(3, ',').collect::<Vec<_>>()[..] else {
            panic!()
        };
        let start = [",file(", ",inference(", ",introduced("].iter().find_map(|it| rest.find(it));
        let (formula, source) = rest.split_at(start.unwrap());

        let variables: Vec<_> =
            (0..30).map(|it| format!("X{it}")).filter(|it| formula.contains(it)).collect();
        let formula = match line.starts_with("cnf") && !variables.is_empty() {
            true => format!("![{}]: ({formula})", variables.join(",")),
            false => formula.into(),
        };
        Self { name: name.into(), formula, source: source.into() }
    }

    fn parents(&self) -> Vec<&str> {
        if !self.source.starts_with(",inference") {
            return Vec::new();
        }
        let (_, list) = self.source.rsplit_once(",[").unwrap();
        list.trim_end_matches("])).").split(',').collect()
    }
}

/// The derivation and the output for `problem`.
fn derive(args: &str, problem: &str) -> (String, String) {
    let folder = Folder::with(problem);
    let run = folder.run(&format!("in.p --derivation d.p {args}"));
    assert_eq!(run.success(), folder.run(&format!("in.p {args}")).success());
    (folder.read("d.p"), run.stdout)
}

fn lines(text: &str) -> Vec<Line> {
    text.lines().filter(|line| !line.starts_with(['%', '/'])).map(Line::read).collect()
}

fn settings(seed: u64) -> &'static str {
    ["--passes none", "--passes all", "--conjectures any", "--passes ppe,ude"]
        [seed as usize / 6 % 4]
}

#[test]
fn leaves_name_their_file_and_each_skolemisation_is_a_step() {
    let (derivation, _) =
        derive("", "cnf(a,lemma,q). fof(g,conjecture,![Y]: ?[Z]: ![W]: p(Y,Z,W)).");
    let expected = "\
% tptp-bce: the derivation of the clause form
cnf(a,lemma,q,file('in.p',a)).
fof(g,conjecture,![Y]: ?[Z]: ![W]: p(Y,Z,W),file('in.p',g)).
fof(step2,negated_conjecture,~![X0]: ?[X1]: ![X2]: p(X0,X1,X2),inference(negate_conjecture,[status(cth)],[g])).
fof(step3,plain,?[X0]: ![X1]: ?[X2]: ~p(X0,X1,X2),inference(negation_normal_form,[status(thm)],[step2])).
fof(step4,plain,![X1]: ?[X2]: ~p(sK1,X1,X2),inference(skolemize,[status(esa),new_symbols(skolem,[sK1]),skolemize(X0,sK1)],[step3])).
fof(step5,plain,![X1]: ~p(sK1,X1,sK2(X1)),inference(skolemize,[status(esa),new_symbols(skolem,[sK2]),skolemize(X2,sK2(X1))],[step4])).
cnf(g_1,negated_conjecture,~p(sK1,X0,sK2(X0)),inference(clausify,[status(thm)],[step5])).
";
    assert_eq!(derivation, expected);
}

#[test]
fn a_typed_derivation_declares_its_skolem_functions_and_namesakes_get_names_of_their_own() {
    let text =
        "tff(s,type,s:$tType). tff(p,type,p:s>$o). tff(a,axiom,?[X:s]: p(X)). fof(a,axiom,q).";
    let (derivation, _) = derive("", text);
    assert!(
        derivation.contains("type,sK1: s).")
            && derivation.contains("fof(step4,axiom,q,file('in.p',a)).")
    );
    feed_back(&derivation);
}

#[test]
fn one_conjecture_is_negated_whatever_the_goals_are() {
    for (goals, conjecture) in [
        ("fof(g,conjecture,p). fof(h,question,q).", "conjectures1,conjecture,(p & q)"),
        ("fof(g,question,p).", "step2,conjecture,p"),
    ] {
        let (derivation, _) = derive("", goals);
        let (name, _) = conjecture.split_once(',').unwrap();
        assert!(derivation.contains(&format!("fof({conjecture},inference(")), "{derivation}");
        assert!(derivation.contains(&format!("[status(cth)],[{name}])")), "{derivation}");
    }
}

#[test]
fn a_leaf_is_the_text_of_the_file_and_a_renamed_formula_is_a_step() {
    let (derivation, _) = derive("", "cnf(a,axiom,q(Y) | q(Y)). cnf(b,axiom,p | p(Y)).");
    let expected = "\
% tptp-bce: the derivation of the clause form
fof(alias1,definition,![X0]: (p_1(X0) <=> p(X0)),introduced(definition,[new_symbols(definition,[p_1])],[])).
cnf(a,axiom,q(Y) | q(Y),file('in.p',a)).
cnf(input2,axiom,p | p(Y),file('in.p',b)).
cnf(b,plain,p | p_1(X0),inference(translate,[status(thm)],[input2,alias1])).
";
    assert_eq!(derivation, expected);
}

#[test]
fn each_definition_of_a_translation_has_its_role_and_one_new_symbol() {
    let problem = "tff(h,type,h: $o > $o). tff(s,type,s: $tType). tff(c,type,s: s).
        tff(u,type,\"u\": s). tff(v,type,\"v\": s).
        tff(a,axiom,$let(g: $i > $o,g(X) := p(X) & h(p(X) | q),g(b) & \"u\" = s)).";
    let (derivation, _) = derive("--passes all", problem);
    feed_back(&derivation);
    assert!(derivation.contains("tff(a,axiom,$let(g: $i > $o,") && !derivation.contains("sBool"));

    let introduced = derivation.lines().filter(|line| line.contains("introduced("));
    let symbols = introduced.map(|line| {
        assert_eq!(line.split(',').nth(1), Some("definition"), "{line}");
        line.split_once("new_symbols(definition,[").unwrap().1.split_once(']').unwrap().0
    });
    assert_eq!(Vec::from_iter(symbols), ["sTrue", "sFalse", "u", "v", "sQ1"]);
}

fn feed_back(derivation: &str) {
    tptp_bce::Problem::read(derivation.as_bytes(), &[]).unwrap();
}

#[test]
fn every_parent_is_present_each_symbol_is_introduced_once_and_the_output_is_among_the_lines() {
    for seed in 0..60 {
        let (derivation, output) = derive(settings(seed), &random::problem(seed));
        feed_back(&derivation);

        let mut earlier = HashMap::new();
        let mut introduced = Vec::new();
        for line in lines(&derivation) {
            assert!(line.parents().iter().all(|it| earlier.contains_key(*it)), "{derivation}");
            if let Some((_, new)) = line.source.split_once("new_symbols(") {
                let symbol = new.split(['[', ']']).nth(1).unwrap().to_owned();
                assert!(!introduced.contains(&symbol), "{derivation}");
                introduced.push(symbol);
            }
            let words = line.formula.split(|c: char| !c.is_alphanumeric());
            let mut fresh = words.filter(|word| word.starts_with("sK") || word.starts_with("sP"));
            assert!(fresh.all(|word| introduced.iter().any(|it| it == word)), "{derivation}");
            assert!(earlier.insert(line.name, line.formula).is_none(), "{derivation}");
        }

        for line in lines(&output.replace("cnf(empty,axiom,$true).\n", "")) {
            assert_eq!(earlier[&line.name], line.formula);
        }
    }
}

#[test]
#[ignore = "needs eprover"]
fn e_proves_each_step_from_its_parents() {
    let mut proved: HashMap<String, u32> = HashMap::new();
    for seed in 0..72 {
        let lines = lines(&derive(settings(seed), &random::problem(seed)).0);
        let formula = |name: &str| &lines.iter().find(|line| line.name == name).unwrap().formula;

        for line in lines.iter().filter(|line| !line.parents().is_empty()) {
            let parents: Vec<_> =
                line.parents().iter().map(|it| format!("({})", formula(it))).collect();
            let parents = format!("({})", parents.join(" & "));
            let own = &line.formula;

            // A Skolemisation implies its parent, and a negation is equivalent to theirs.
            let claim = match &line.source {
                source if source.contains("conjoin_goals") => format!("({own}) <=> {parents}"),
                source if source.contains("status(thm)") => format!("{parents} => ({own})"),
                source if source.contains("status(esa)") => format!("({own}) => {parents}"),
                _ => format!("({own}) <=> ~{parents}"),
            };
            let said = ask_e("", &format!("fof(step,conjecture,{claim})."));
            assert_eq!(status(&said), Some("Theorem"), "{claim}");
            *proved.entry(line.source.split(['(', ',']).nth(2).unwrap().into()).or_default() += 1;
        }
    }

    for rule in
        ["negate_conjecture", "simplify", "miniscope", "name_subformulas", "skolemize", "clausify"]
    {
        assert!(proved.get(rule).is_some_and(|&count| count >= 5), "{proved:?}");
    }
}
