//! `ppe` and `ude` on random higher-order problems, whose definitions are often circular, repeated
//! or too general.
//!
//! The oracle tries every interpretation over one or two individuals. A value is a number: for a
//! function, that whose digits are its results.

use std::process::Command;
use std::rc::Rc;

use fastrand::Rng;
use tptp_bce::{Format, Options, Pass, Problem};

use crate::support::{Share, cases};

#[derive(Clone, Copy, PartialEq)]
enum Type {
    Individual,
    Boolean,
    Function(&'static Type, &'static Type),
}
use Type::{Boolean, Function, Individual};

const SET: Type = Function(&Individual, &Boolean);
const SMALL_TYPES: [Type; 4] = [Individual, Individual, Boolean, SET];
const SYMBOLS: [(&str, Type); 10] = [
    ("a", Individual),
    ("b", Individual),
    ("s", Boolean),
    ("t", Boolean),
    ("p", SET),
    ("q", SET),
    ("f", Function(&Individual, &Individual)),
    ("n", Function(&Boolean, &Boolean)),
    ("r", Function(&Individual, &SET)),
    ("h", Function(&SET, &Boolean)),
];

impl Type {
    fn text(self) -> String {
        match self {
            Individual => "$i".into(),
            Boolean => "$o".into(),
            Function(from, to) => format!("({} > {})", from.text(), to.text()),
        }
    }

    fn size(self, individuals: u32) -> u32 {
        match self {
            Individual => individuals,
            Boolean => 2,
            Function(from, to) => to.size(individuals).pow(from.size(individuals)),
        }
    }

    /// Whether it gives `wanted` after some arguments, or none.
    fn leads_to(self, wanted: Self) -> bool {
        self == wanted || matches!(self, Function(_, to) if to.leads_to(wanted))
    }
}

/// The values of the symbols, and then of the variables in scope.
type Values = Vec<u32>;

#[derive(Clone)]
struct Term {
    text: String,
    value: Rc<dyn Fn(&mut Values) -> u32>,
}

impl Term {
    fn new(text: String, value: impl Fn(&mut Values) -> u32 + 'static) -> Self {
        Self { text, value: Rc::new(value) }
    }

    fn binary(self, sign: &str, right: Self, join: impl Fn(u32, u32) -> u32 + 'static) -> Self {
        let text = format!("({} {sign} {})", self.text, right.text);
        Self::new(text, move |values| join((self.value)(values), (right.value)(values)))
    }
}

struct Generator {
    random: Rng,
    individuals: u32,
    /// The symbols, and then the variables in scope.
    scope: Vec<(String, Type)>,
}

impl Generator {
    fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.random.usize(..choices.len())]
    }

    fn name(&self, index: usize) -> Term {
        Term::new(self.scope[index].0.clone(), move |values| values[index])
    }

    fn apply(&self, function: Term, argument: Term, to: Type) -> Term {
        let base = to.size(self.individuals);
        function.binary("@", argument, move |function, at| function / base.pow(at) % base)
    }

    fn open(&mut self, of: Type) -> usize {
        self.scope.push((format!("X{}", self.scope.len()), of));
        self.scope.len() - 1
    }

    /// Binds the innermost variable in `body`, which is of type `to`.
    fn close(&mut self, binder: char, body: Term, to: Type) -> Term {
        let (name, of) = self.scope.pop().unwrap();
        let [size, base] = [of, to].map(|it| it.size(self.individuals));
        let text = format!("({binder}[{name}: {}]: {})", of.text(), body.text);
        Term::new(text, move |values| {
            let mut function = 0;
            for at in 0..size {
                values.push(at);
                function += (body.value)(values) * base.pow(at);
                values.pop();
            }
            match binder {
                '!' => u32::from(function == base.pow(size) - 1),
                '?' => u32::from(function != 0),
                _ => function,
            }
        })
    }

    fn term(&mut self, of: Type, depth: u32) -> Term {
        let heads = (0..self.scope.len()).filter(|&index| match self.scope[index].1 {
            its if depth == 0 => its == of,
            its => its.leads_to(of),
        });
        let heads = Vec::from_iter(heads);
        let below = depth.saturating_sub(1);

        match of {
            Boolean if depth > 0 && self.random.u8(..3) > 0 => self.compound(below),
            Boolean if heads.is_empty() => {
                let value = self.random.bool();
                Term::new(format!("${value}"), move |_| value.into())
            }
            Function(&from, &to) if heads.is_empty() || self.random.u8(..4) == 0 => {
                self.open(from);
                let body = self.term(to, below);
                self.close('^', body, to)
            }
            _ => {
                let head = self.pick(&heads);
                let mut term = self.name(head);
                let mut its = self.scope[head].1;
                while let (Function(&from, &to), true) = (its, its != of) {
                    let argument = self.term(from, below);
                    term = self.apply(term, argument, to);
                    its = to;
                }
                term
            }
        }
    }

    fn compound(&mut self, depth: u32) -> Term {
        /// Each with its truth table, as the bits of a number.
        const CONNECTIVES: [(&str, u32); 8] = [
            ("&", 0b1000),
            ("|", 0b1110),
            ("=>", 0b1011),
            ("<=", 0b1101),
            ("<=>", 0b1001),
            ("<~>", 0b0110),
            ("~|", 0b0001),
            ("~&", 0b0111),
        ];
        let of = self.pick(&SMALL_TYPES);
        match self.random.u8(..8) {
            0 | 1 => {
                let operand = self.term(Boolean, depth);
                Term::new(format!("(~ {})", operand.text), move |it| 1 - (operand.value)(it))
            }
            2 => {
                self.open(of);
                let body = self.term(Boolean, depth);
                let binder = self.pick(&['!', '?']);
                self.close(binder, body, Boolean)
            }
            3 => self.term(of, depth).binary("!=", self.term(of, depth), |a, b| (a != b).into()),
            _ => {
                let (sign, table) = self.pick(&CONNECTIVES);
                let [left, right] = [(); 2].map(|()| self.term(Boolean, depth));
                left.binary(sign, right, move |left, right| table >> (2 * left + right) & 1)
            }
        }
    }

    /// What looks like a definition. Its body may have any symbol and any variable.
    fn definition(&mut self) -> Term {
        let symbols = self.scope.len();
        if self.random.u8(..4) == 0 {
            let spare = self.pick(&SMALL_TYPES);
            self.open(spare);
        }

        let symbol = self.random.usize(..symbols);
        let mut head = self.name(symbol);
        let mut its = self.scope[symbol].1;
        while let (Function(&from, &to), 1..) = (its, self.random.u8(..4)) {
            let argument = if self.random.u8(..6) == 0 {
                self.term(from, 0)
            } else {
                let parameter = self.open(from);
                self.name(parameter)
            };
            head = self.apply(head, argument, to);
            its = to;
        }

        let body = self.term(its, 2);
        let sign = if its == Boolean && self.random.bool() { "<=>" } else { "=" };
        let (left, right) = if self.random.u8(..4) == 0 { (body, head) } else { (head, body) };
        let mut formula = left.binary(sign, right, |left, right| (left == right).into());
        while self.scope.len() > symbols {
            let binder = if self.random.u8(..12) == 0 { '?' } else { '!' };
            formula = self.close(binder, formula, Boolean);
        }
        formula
    }
}

struct Drawn {
    text: String,
    /// By symbol: how many values it has.
    sizes: Vec<u32>,
    /// Each is called `f` and its number.
    axioms: Vec<Term>,
    goal: Option<Term>,
}

impl Drawn {
    fn new(mut random: Rng) -> Self {
        let mut symbols = random.choose_multiple(&SYMBOLS[1..], 3);
        symbols.push(&SYMBOLS[0]);
        let scope = Vec::from_iter(symbols.iter().map(|&&(name, of)| (name.to_owned(), of)));
        let individuals = if random.u8(..8) == 0 { 1 } else { 2 };

        let declare =
            |(name, of): &(String, Type)| format!("thf({name}_type,type,{name}: {}).\n", of.text());
        let mut text = String::from_iter(scope.iter().map(declare));
        let sizes = scope.iter().map(|(_, of)| of.size(individuals)).collect();
        let mut generator = Generator { random, individuals, scope };

        let mut axioms = Vec::new();
        for number in 0..generator.random.usize(1..5) {
            let is_definition = generator.random.bool();
            let axiom =
                if is_definition { generator.definition() } else { generator.term(Boolean, 2) };
            let role = generator.pick(&["axiom", "axiom", "definition", "hypothesis", "lemma"]);
            text += &format!("thf(f{number},{role},{}).\n", axiom.text);
            axioms.push(axiom);
        }
        let goal = generator.random.bool().then(|| generator.term(Boolean, 2));
        text.extend(goal.iter().map(|goal| format!("thf(goal,conjecture,{}).\n", goal.text)));
        Self { text, sizes, axioms, goal }
    }

    /// The SZS word over its individuals, if it had only the axioms that `text` has.
    fn status(&self, text: &str) -> &'static str {
        let is_there = |&(number, _): &(usize, &Term)| text.contains(&format!("thf(f{number},"));
        let axioms = Vec::from_iter(self.axioms.iter().enumerate().filter(is_there));

        let mut is_consistent = false;
        for mut code in 0..self.sizes.iter().product::<u32>() {
            let mut values = Values::new();
            for size in &self.sizes {
                values.push(code % size);
                code /= size;
            }
            if axioms.iter().all(|(_, axiom)| (axiom.value)(&mut values) == 1) {
                is_consistent = true;
                if self.goal.as_ref().is_none_or(|goal| (goal.value)(&mut values) == 0) {
                    return "Satisfiable";
                }
            }
        }
        if is_consistent { "Theorem" } else { "Unsatisfiable" }
    }
}

/// Those of `count` problems from which the passes drop a formula, each with their output.
fn reduced(count: u64) -> Vec<(Drawn, String)> {
    let mut options = Options::default();
    options.format = Format::Formulas;

    let mut changed = Share::default();
    let reduce = |mut random: Rng| {
        options.passes = [Pass::ALL, &[Pass::Ppe], &[Pass::Ude]][random.usize(..3)].into();
        let drawn = Drawn::new(random);
        let problem = Problem::read(drawn.text.as_bytes(), &[]).expect(&drawn.text);
        let reduction = problem.clone().reduce(&options).unwrap();
        reduction.verify(problem).expect(&drawn.text);

        let mut output = Vec::new();
        reduction.write(&mut output).unwrap();
        Problem::read(&output[..], &[]).expect(&drawn.text);
        let is_changed = reduction.stats().formulas_removed > 0;
        changed.count(is_changed);
        is_changed.then(|| (drawn, String::from_utf8(output).unwrap()))
    };
    let reduced = cases(count).filter_map(reduce).collect();
    changed.assert_at_least(5, "lose a formula");
    reduced
}

#[test]
fn the_status_over_each_small_domain_is_kept() {
    for (drawn, output) in reduced(10_000) {
        assert_eq!(output.contains("thf(goal,"), drawn.goal.is_some(), "{}", drawn.text);
        assert_eq!(drawn.status(&output), drawn.status(&drawn.text), "{}\n{output}", drawn.text);
    }
}

/// Whether `prover` refutes `problem`, if it gives a verdict. It must load it.
fn is_refuted(prover: &str, problem: &str) -> Option<bool> {
    let file = tempfile::NamedTempFile::with_suffix(".p").unwrap();
    std::fs::write(&file, problem).unwrap();
    let mut words = prover.split(' ');
    let run =
        Command::new(words.next().unwrap()).args(words).arg(file.path()).output().expect(prover);

    let said = String::from_utf8_lossy(&[run.stdout, run.stderr].concat()).into_owned();
    assert!(!said.contains("Parse Error") && !said.contains("(Column"), "{problem}\n{said}");
    match said.split_once("SZS status ")?.1.split_whitespace().next()? {
        "Theorem" | "Unsatisfiable" | "ContradictoryAxioms" => Some(true),
        "Satisfiable" | "CounterSatisfiable" => Some(false),
        _ => None,
    }
}

#[test]
#[ignore = "needs eprover-ho and cvc5"]
fn provers_load_each_output_and_flip_no_verdict() {
    const E: &str = "eprover-ho --auto -s --processed-clauses-limit=100 --cpu-limit=2";
    const CVC5: &str = "cvc5 --lang=tptp --finite-model-find --rlimit=20000 --tlimit=2000";
    // E's saturation shows nothing in higher-order logic, so only cvc5 can say "satisfiable".
    let verdict =
        |problem: &str| is_refuted(E, problem).filter(|&it| it).or(is_refuted(CVC5, problem));

    let mut compared = [0; 2];
    for (drawn, output) in reduced(500) {
        if let (Some(before), Some(after)) = (verdict(&drawn.text), verdict(&output)) {
            assert_eq!(before, after, "{}\n{output}", drawn.text);
            compared[usize::from(before)] += 1;
        }
    }
    println!("compared: {} satisfiable, {} refuted", compared[0], compared[1]);
    assert!(compared.iter().all(|&count| count > 0), "{compared:?}");
}
