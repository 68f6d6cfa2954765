//! A reader for the TPTP that the library writes: one clause or declaration a line.

use std::collections::HashMap;

use super::syntax::{Clause, Literal, Sort, Term, Variable};

/// The clauses of `text`, without the `$true` that stands in for none.
pub fn clauses(text: &str) -> Vec<Clause> {
    annotated(text).into_iter().map(|(clause, _)| clause).collect()
}

/// The clauses of `text`, each with the text that follows its last literal.
pub fn annotated(text: &str) -> Vec<(Clause, &str)> {
    let mut reader = Reader::default();
    let lines =
        text.lines().map(str::trim).filter(|line| !line.is_empty() && !line.starts_with('%'));
    lines.filter_map(|line| reader.line(line)).collect()
}

#[derive(Default)]
struct Reader<'a> {
    rest: &'a str,
    results: HashMap<&'a str, Sort>,
    /// The variables of this clause, numbered by first occurrence.
    variables: Vec<&'a str>,
    bound: HashMap<&'a str, Sort>,
}

fn sort(name: &str) -> Sort {
    match name.trim() {
        "$i" => Sort::Individual,
        "colour" => Sort::Colour,
        "$o" | "$tType" => Sort::Boolean,
        other => panic!("unknown sort {other}"),
    }
}

impl<'a> Reader<'a> {
    fn eat(&mut self, token: &str) -> bool {
        self.rest.trim_start().strip_prefix(token).map(|rest| self.rest = rest).is_some()
    }

    fn expect(&mut self, token: &str) {
        assert!(self.eat(token), "expected `{token}` at `{}`", self.rest);
    }

    /// A word, and then `token`.
    fn word(&mut self, token: &str) -> &'a str {
        let text = self.rest.trim_start();
        let end = text.find(|c: char| !c.is_alphanumeric() && !"_$\"".contains(c));
        let (word, rest) = text.split_at(end.unwrap_or(text.len()));
        assert!(!word.is_empty(), "expected a word at `{text}`");
        self.rest = rest;
        self.expect(token);
        word
    }

    fn line(&mut self, line: &'a str) -> Option<(Clause, &'a str)> {
        (self.rest, self.variables, self.bound) = (line, Vec::new(), HashMap::new());
        let (keyword, name, role) = (self.word("("), self.word(","), self.word(","));
        if role == "type" {
            let symbol = self.word(":");
            let result = self.rest.trim_end_matches(").").rsplit('>').next().unwrap();
            assert!(
                self.results.insert(symbol, sort(result)).is_none(),
                "{symbol} is declared twice"
            );
            return None;
        } else if self.eat("$true") {
            return None;
        }
        if self.eat("![") {
            while !self.eat("]:") {
                let (variable, name) = (self.word(":"), self.word(""));
                self.bound.insert(variable, sort(name));
                self.eat(",");
            }
        }
        let bracketed = self.eat("(");
        let mut literals = Vec::new();
        while !self.eat("$false") && (literals.is_empty() || self.eat("|")) {
            literals.push(self.literal());
        }
        self.expect(if bracketed { ")" } else { "" });
        assert!(keyword == "cnf" || self.variables.len() == self.bound.len(), "not closed: {line}");
        assert!(self.rest == ")." || self.rest.starts_with(','), "unread text in {line}");
        Some((Clause { name: name.into(), role: role.into(), literals }, self.rest))
    }

    fn literal(&mut self) -> Literal {
        let positive = !self.eat("~");
        let left = self.term();
        for (sign, equal) in [("!=", false), ("=", true)] {
            if self.eat(sign) {
                let right = self.term();
                assert_eq!(left.sort(), right.sort(), "{left} and {right} are equated");
                return Literal {
                    positive: positive == equal,
                    atom: Term::atom("=", vec![left, right]),
                };
            }
        }
        Literal { positive, atom: Term::atom(left.head(), left.arguments().to_vec()) }
    }

    fn term(&mut self) -> Term {
        let name = self.word("");
        if name.starts_with(char::is_uppercase) {
            if !self.variables.contains(&name) {
                self.variables.push(name);
            }
            let number = self.variables.iter().position(|&known| known == name).unwrap();
            let sort = self.bound.get(name).copied().unwrap_or(Sort::Individual);
            return Term::Variable(Variable(number, sort));
        }
        let mut arguments = Vec::new();
        if self.eat("(") {
            while arguments.is_empty() || self.eat(",") {
                arguments.push(self.term());
            }
            self.expect(")");
        }
        let sort = self.results.get(name).copied().unwrap_or(Sort::Individual);
        Term::Apply(name.into(), sort, arguments)
    }
}
