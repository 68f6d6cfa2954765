//! `--derivation` writes what a checker of TPTP derivations can follow.

use std::collections::{BTreeSet, HashMap};

use crate::random;
use crate::support::{Folder, ask_e, status};

/// An annotated formula of a derivation that has one a line.
struct Line {
    name: String,
    role: String,
    /// Closed, even if it was written as a clause.
    formula: String,
    source: String,
}

impl Line {
    fn read(line: &str) -> Self {
        let [name, role, rest] = line[4..].splitn(3, ',').collect::<Vec<_>>()[..] else { panic!() };
        let start = [",file(", ",inference(", ",introduced("].iter().find_map(|it| rest.find(it));
        let (formula, source) = rest.split_at(start.unwrap_or(rest.len()));

        let words = formula.split(|it: char| !it.is_alphanumeric());
        let variables = BTreeSet::from_iter(words.filter(|it| it.starts_with(char::is_uppercase)));
        let formula = match line.starts_with("cnf") && !variables.is_empty() {
            true => format!("![{}]: ({formula})", Vec::from_iter(variables).join(",")),
            false => formula.into(),
        };
        Self { name: name.into(), role: role.into(), formula, source: source.into() }
    }

    /// The names in its inference record, and in those nested there.
    fn parents(&self) -> Vec<&str> {
        let mut parents = Vec::new();
        let lists =
            self.source.split("],[").skip(1).filter(|_| self.source.starts_with(",inference"));
        for list in lists {
            let names = list.split("inference(").next().unwrap().split([',', ']', ')', '.']);
            parents.extend(names.filter(|name| !name.is_empty()));
        }
        parents
    }
}

/// Asserts that our reader takes `derivation`, and that it has the structure that GDV asks for.
#[track_caller]
pub fn assert_is_well_formed(derivation: &str) {
    tptp_bce::Problem::read(derivation.as_bytes(), &[]).unwrap();
    let mut roles = HashMap::new();
    for line in lines(derivation) {
        assert!(!["question", "assumption"].contains(&&*line.role), "{derivation}");
        let is_of_goals = line.role == "conjecture" || line.source.contains("status(cth)");
        for parent in line.parents() {
            let role: &String =
                roles.get(parent).unwrap_or_else(|| panic!("{parent}: {derivation}"));
            assert_eq!(role == "conjecture", is_of_goals, "{}: {derivation}", line.name);
        }
        assert!(roles.insert(line.name, line.role).is_none(), "{derivation}");
    }
}

/// Has E prove each step of an untyped `derivation` from its parents, and gives the rule of each.
pub fn assert_e_proves_each_step(derivation: &str) -> Vec<String> {
    let lines = lines(derivation);
    let formula = |name: &str| &lines.iter().find(|line| line.name == name).unwrap().formula;

    let mut rules = Vec::new();
    for line in lines.iter().filter(|line| !line.parents().is_empty()) {
        let parents = Vec::from_iter(line.parents().iter().map(|it| format!("({})", formula(it))));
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
        rules.push(line.source.split(['(', ',']).nth(2).unwrap().into());
    }
    rules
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
    assert_is_well_formed(&derivation);
}

#[test]
fn one_conjecture_is_negated_whatever_the_goals_are() {
    for (goals, conjecture) in [
        ("fof(g,conjecture,p). fof(h,question,q).", "conjectures1"),
        ("fof(a,assumption,p & q). fof(g,question,p).", "g"),
        ("tff(h,type,h: $o > $o). tff(g,conjecture,h(p | q)).", "g"),
        (
            "tff(h,type,h: $o > $o). tff(g,question,h(p | q)). cnf(c,conjecture,r(X)).",
            "conjectures1",
        ),
    ] {
        let (derivation, _) = derive("", goals);
        assert_is_well_formed(&derivation);
        assert!(derivation.contains(&format!("[status(cth)],[{conjecture}])")), "{derivation}");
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
    assert_is_well_formed(&derivation);
    assert!(derivation.contains("tff(a,axiom,$let(g: $i > $o,") && !derivation.contains("sBool"));

    let introduced = derivation.lines().filter(|line| line.contains("introduced("));
    let symbols = introduced.map(|line| {
        assert_eq!(line.split(',').nth(1), Some("definition"), "{line}");
        line.split_once("new_symbols(definition,[").unwrap().1.split_once(']').unwrap().0
    });
    assert_eq!(Vec::from_iter(symbols), ["sTrue", "sFalse", "u", "v", "sQ1"]);
}

#[test]
fn every_parent_is_present_each_symbol_is_introduced_once_and_the_output_is_among_the_lines() {
    for seed in 0..60 {
        let (derivation, output) = derive(settings(seed), &random::problem(seed));
        assert_is_well_formed(&derivation);

        let mut earlier = HashMap::new();
        let mut introduced = Vec::new();
        for line in lines(&derivation) {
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
        for rule in assert_e_proves_each_step(&derive(settings(seed), &random::problem(seed)).0) {
            *proved.entry(rule).or_default() += 1;
        }
    }

    for rule in
        ["negate_conjecture", "simplify", "miniscope", "name_subformulas", "skolemize", "clausify"]
    {
        assert!(proved.get(rule).is_some_and(|&count| count >= 5), "{proved:?}");
    }
}
