//! THF over `$o` and `$o > $o`, with no more brackets than the grammar asks for.

use fastrand::Rng;

use super::Conjecture;

/// Names that some prover has for something of its own.
const AWKWARD: [&str; 14] = [
    "vNOT", "vAND", "vEQ", "'$not'", "'$true'", "'$false'", "esk1_0", "sK0", "not", "ite", "true",
    "'1'", "'a b'", "$wrap",
];

/// A truth value, or a function as its values for false and for true in the two low bits.
type Value = u8;

/// A formula's truth, given the value of each name in scope.
type Meaning = Box<dyn Fn(&[Value]) -> bool>;

/// Where a text may stand without brackets.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Level {
    /// Beside `=`.
    Unitary,
    /// Beside a connective, or under a binder.
    Unit,
    Any,
}

struct Formula {
    text: String,
    level: Level,
    meaning: Meaning,
}

impl Formula {
    fn new(level: Level, text: String, meaning: impl Fn(&[Value]) -> bool + 'static) -> Self {
        Self { text, level, meaning: Box::new(meaning) }
    }

    fn at(&self, level: Level) -> String {
        if self.level <= level { self.text.clone() } else { format!("({})", self.text) }
    }
}

struct Name {
    text: String,
    is_function: bool,
}

struct Generator<'a> {
    random: &'a mut Rng,
    scope: Vec<Name>,
}

impl Generator<'_> {
    /// The place in scope of some name of the wanted kind.
    fn name(&mut self, is_function: bool) -> usize {
        let places = (0..self.scope.len()).filter(|&it| self.scope[it].is_function == is_function);
        self.random.choice(Vec::from_iter(places)).unwrap()
    }

    fn formula(&mut self, depth: u32) -> Formula {
        let Some(depth) = depth.checked_sub(1) else { return self.atom() };
        match self.random.u8(..12) {
            0 => self.atom(),
            1 => {
                let operand = self.formula(depth);
                let (level, text) = match self.random.bool() {
                    true => (Level::Unit, format!("~ {}", operand.at(Level::Unitary))),
                    false => (Level::Any, format!("(~) @ {}", operand.at(Level::Unitary))),
                };
                Formula::new(level, text, move |values| !(operand.meaning)(values))
            }
            2 | 3 => {
                let function = self.name(true);
                let argument = self.formula(depth);
                let text = format!("{} @ {}", self.scope[function].text, argument.at(Level::Unit));
                Formula::new(Level::Any, text, move |values| {
                    values[function] >> u8::from((argument.meaning)(values)) & 1 == 1
                })
            }
            4 | 5 => self.quantified(depth),
            6 => self.roundabout(depth),
            _ => self.binary(depth),
        }
    }

    fn atom(&mut self) -> Formula {
        if self.random.u8(..4) == 0 {
            let truth = self.random.bool();
            return Formula::new(Level::Unitary, format!("${truth}"), move |_| truth);
        }
        let name = self.name(false);
        Formula::new(Level::Unitary, self.scope[name].text.clone(), move |values| values[name] == 1)
    }

    fn binary(&mut self, depth: u32) -> Formula {
        // Each has its values for false false, false true, true false and true true, from the left.
        let signs = [
            ("&", 0b0001),
            ("|", 0b0111),
            ("=>", 0b1101),
            ("<=", 0b1011),
            ("<=>", 0b1001),
            ("<~>", 0b0110),
            ("~|", 0b1000),
            ("~&", 0b1110),
            ("=", 0b1001),
            ("=", 0b1001),
            ("=", 0b1001),
            ("!=", 0b0110),
        ];
        let (sign, table): (_, u8) = self.random.choice(signs).unwrap();
        let [left, right] = [(); 2].map(|()| self.formula(depth));

        let [a, b] = [&left, &right].map(|side| side.at(Level::Unitary));
        let (level, text) = match sign {
            _ if self.random.u8(..6) == 0 => (Level::Any, format!("({sign}) @ {a} @ {b}")),
            "=" | "!=" => (Level::Unit, format!("{a} {sign} {b}")),
            _ => (Level::Any, format!("{} {sign} {}", left.at(Level::Unit), right.at(Level::Unit))),
        };
        Formula::new(level, text, move |values| {
            let row = 2 * u8::from((left.meaning)(values)) + u8::from((right.meaning)(values));
            table >> (3 - row) & 1 == 1
        })
    }

    /// A formula in the scope of one more name.
    fn under(&mut self, text: &str, is_function: bool, depth: u32) -> Formula {
        self.scope.push(Name { text: text.into(), is_function });
        let body = self.formula(depth);
        self.scope.pop();
        body
    }

    fn quantified(&mut self, depth: u32) -> Formula {
        let is_function = self.random.u8(..5) == 0;
        let (its_type, count) = if is_function { ("$o > $o", 4) } else { ("$o", 2) };
        let variable = format!("X{}", self.scope.len());
        let body = self.under(&variable, is_function, depth);

        let sign = self.random.choice(['!', '?']).unwrap();
        let rest = format!("[{variable}: {its_type}]: {}", body.at(Level::Unit));
        let (level, text) = match self.random.u8(..5) {
            0 => (Level::Any, format!("{sign}{sign} @ (^{rest})")),
            _ => (Level::Unit, format!("{sign}{rest}")),
        };
        Formula::new(level, text, move |values| {
            let mut cases = (0..count).map(|value| (body.meaning)(&[values, &[value]].concat()));
            if sign == '!' { cases.all(|it| it) } else { cases.any(|it| it) }
        })
    }

    /// A formula that goes through `^`, `$let`, `$ite`, a choice or a description.
    fn roundabout(&mut self, depth: u32) -> Formula {
        let value = self.formula(depth);
        let inner = value.at(Level::Unitary);
        let [variable, local] = ["X", "local"].map(|stem| format!("{stem}{}", self.scope.len()));

        match self.random.u8(..5) {
            way @ (0 | 1) => {
                let body = self.under(if way == 0 { &variable } else { &local }, false, depth);
                let text = match way {
                    0 => format!("(^[{variable}: $o]: {}) @ {inner}", body.at(Level::Unit)),
                    _ => format!("$let({local}: $o, {local} := {inner}, {})", body.text),
                };
                Formula::new(Level::Any, text, move |values| {
                    (body.meaning)(&[values, &[(value.meaning)(values).into()]].concat())
                })
            }
            2 => {
                let [then, otherwise] = [(); 2].map(|()| self.formula(depth));
                let text = format!("$ite({inner},{},{})", then.text, otherwise.text);
                Formula::new(Level::Unitary, text, move |values| {
                    (if (value.meaning)(values) { &then } else { &otherwise }.meaning)(values)
                })
            }
            way => {
                let binder = if way == 3 { "@+" } else { "@-" };
                let text = format!("{binder}[Chosen: $o]: Chosen = {inner}");
                Formula { text, level: Level::Any, ..value }
            }
        }
    }
}

/// A conjecture about two propositions and a function, which is a theorem if it holds of all.
pub fn conjecture(random: &mut Rng) -> Conjecture {
    let mut names = AWKWARD;
    random.shuffle(&mut names);
    let scope = (0..3).map(|place| Name { text: names[place].into(), is_function: place == 2 });
    let wants_theorem = random.bool();
    let mut generator = Generator { random, scope: scope.collect() };

    let [p, q, f, ..] = names;
    let declarations =
        format!("thf(p,type,{p}: $o).\nthf(q,type,{q}: $o).\nthf(f,type,{f}: $o > $o).\n");
    loop {
        let Formula { text, meaning, .. } = generator.formula(3);
        let is_theorem = (0..16).all(|bits| meaning(&[bits & 1, bits >> 1 & 1, bits >> 2]));
        if is_theorem == wants_theorem {
            let text = format!("{declarations}thf(g,conjecture,{text}).\n");
            return Conjecture { text, is_theorem };
        }
    }
}
