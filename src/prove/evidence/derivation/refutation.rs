//! The lines of a refutation, as they are gathered, and its text.

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::Problem;
use crate::logic::name::{canonical, in_quotes, quoted};
use crate::logic::{Keyword, Role};
use crate::prove::file::Subject;
use crate::prove::task::Task;
use crate::tptp::{General, Outline, StatementId, closed_formula, outlines, role_of_leaf};

/// An annotated formula.
pub(super) struct Line {
    pub keyword: String,
    pub name: String,
    pub role: String,
    pub formula: String,
    /// A declaration has none.
    pub source: Option<String>,
    /// The names in that.
    pub parents: Vec<String>,
}

pub(super) struct Refutation<'a> {
    pub task: &'a Task<'a>,
    /// Each comes after its parents.
    lines: Vec<Line>,
    names: FxHashSet<String>,
    /// The name of the leaf of each statement that has one.
    leaves: FxHashMap<StatementId, String>,
}

pub(super) fn text(bytes: &[u8]) -> String {
    String::from_utf8_lossy(bytes).into()
}

impl Line {
    /// The line of `outline`, with no source.
    pub fn of(outline: &Outline) -> Self {
        Self {
            keyword: text(outline.keyword()),
            name: text(outline.name()),
            role: text(outline.role()),
            formula: text(outline.formula()),
            source: None,
            parents: Vec::new(),
        }
    }
}

/// The names of the lines that `source` cites.
pub(super) fn parents_in(source: &General) -> Vec<String> {
    match (source.head, &source.arguments[..]) {
        (b"inference", [_, _, parents]) => parents.arguments.iter().flat_map(parents_in).collect(),
        (name, []) => vec![text(canonical(name))],
        _ => Vec::new(),
    }
}

impl<'a> Refutation<'a> {
    pub fn new(task: &'a Task) -> Self {
        Self { task, lines: Vec::new(), names: FxHashSet::default(), leaves: FxHashMap::default() }
    }

    fn input(&self) -> &'a Problem {
        &self.task.theory.written
    }

    /// Adds `line`, and gives its name. That is another if its own is taken or empty.
    pub fn add(&mut self, mut line: Line) -> String {
        let mut number = self.lines.len();
        while line.name.is_empty() || !self.names.insert(line.name.clone()) {
            number += 1;
            line.name = format!("proof{number}");
        }
        let name = line.name.clone();
        self.lines.push(line);
        name
    }

    /// Adds the line that states `formula`, which follows from `parents` by `rule`.
    pub fn infer(
        &mut self,
        keyword: &str,
        role: &str,
        formula: &str,
        rule: &str,
        parents: &[String],
    ) -> String {
        let status = if rule == "negate_conjecture" { "cth" } else { "thm" };
        let rule = quoted(rule);
        self.add(Line {
            keyword: keyword.into(),
            name: String::new(),
            role: role.into(),
            formula: formula.into(),
            source: Some(format!("inference({rule},[status({status})],[{}])", parents.join(","))),
            parents: parents.into(),
        })
    }

    /// Adds the input's declarations that `statements` need.
    pub fn declare(&mut self, statements: &[StatementId]) {
        let catalogue = self.input().catalogue();
        let needed = catalogue.with_declarations(statements.iter().copied());
        for statement in needed.into_iter().filter(|&statement| catalogue.role(statement).is_none())
        {
            self.add(Line::of(&Outline::of(catalogue.text(statement))));
        }
    }

    /// The name of the leaf that is `statement` of the input, which is added if it is new.
    pub fn cite(&mut self, statement: StatementId) -> String {
        if !self.leaves.contains_key(&statement) {
            let name = self.add(self.leaf(statement));
            self.leaves.insert(statement, name);
        }
        self.leaves[&statement].clone()
    }

    fn leaf(&self, statement: StatementId) -> Line {
        let catalogue = self.input().catalogue();
        let line = Line::of(&Outline::of(catalogue.text(statement)));
        let is_goal = self.task.goals.contains(&statement);
        let role =
            catalogue.role(statement).filter(|_| !is_goal).map_or(Role::Conjecture, role_of_leaf);
        let file = in_quotes(&catalogue.place(statement).file.replace(char::is_control, "?"));
        Line {
            role: role.word().into(),
            source: Some(format!("file({file},{})", line.name)),
            ..line
        }
    }

    /// The name of the one conjecture that stands for `goals`, with its keyword and its formula.
    pub fn conjoin(&mut self, goals: &[StatementId]) -> Option<(String, Keyword, String)> {
        let catalogue = self.input().catalogue();
        let keywords = goals.iter().map(|&goal| catalogue.keyword(goal).for_formulas());
        let keyword = keywords.max_by_key(|keyword| keyword.language())?;
        let closed = goals.iter().map(|&goal| text(&closed_formula(catalogue.text(goal))));
        let formula = Vec::from_iter(closed).join(" & ");

        let leaves = Vec::from_iter(goals.iter().map(|&goal| self.cite(goal)));
        let name = match &leaves[..] {
            [only] => only.clone(),
            _ => self.infer(keyword.word(), "conjecture", &formula, "conjoin_goals", &leaves),
        };
        Some((name, keyword, formula))
    }

    /// The name of the line that negates `goals`, if there are any.
    pub fn negate(&mut self, goals: &[StatementId]) -> Option<String> {
        let (conjecture, keyword, formula) = self.conjoin(goals)?;
        let negation = format!("~ ({formula})");
        Some(self.infer(
            keyword.word(),
            "negated_conjecture",
            &negation,
            "negate_conjecture",
            &[conjecture],
        ))
    }

    /// Starts with the derivation of the clauses of `subject`, which keep their names.
    pub fn clausify(&mut self, subject: &Subject) -> Option<()> {
        debug_assert!(self.lines.is_empty());
        let reduction = Arc::clone(subject.reduction.as_ref()?);
        let problem = Arc::clone(&subject.problem);
        let derive = move || {
            let mut written = Vec::new();
            let derivation = reduction.derivation(Problem::clone(&problem))?;
            derivation.write(&mut written).expect("a vector takes every write");
            Ok(written)
        };
        let written = self.task.in_time(&self.task.settings.supervisor, derive).ok()?;

        let outlines = Vec::from_iter(outlines(&written).filter(|it| !it.text.is_empty()));
        self.names.extend(outlines.iter().map(|outline| text(outline.name())));
        let catalogue = subject.problem.catalogue();
        let key = |statement| {
            (catalogue.name(statement), Outline::of(catalogue.text(statement)).formula())
        };
        let statements: FxHashMap<_, _> =
            catalogue.ids().map(|it| (key(it), catalogue.origin(it))).collect();

        for outline in &outlines {
            let line = Line::of(outline);
            let line = match outline.source() {
                Some(General { head: b"file", arguments }) => {
                    let name = canonical(arguments.get(1)?.head);
                    self.read_from(*statements.get(&(name, outline.formula()))?, line)
                }
                Some(source) => {
                    Line { source: Some(source.to_string()), parents: parents_in(&source), ..line }
                }
                None => line,
            };
            self.lines.push(line);
        }
        Some(())
    }

    /// `line`, which is `statement` as we have read it, with its source in the input.
    fn read_from(&mut self, statement: StatementId, line: Line) -> Line {
        let leaf = self.leaf(statement);
        if leaf.keyword == line.keyword {
            return Line { source: leaf.source, ..line };
        }

        // It was in THF, and first-order in all but spelling.
        let is_goal = line.role.ends_with("conjecture");
        let leaf = self.add(Line { name: String::new(), ..leaf });
        Line {
            role: if is_goal { line.role } else { "plain".into() },
            source: Some(format!("inference(translate,[status(thm)],[{leaf}])")),
            parents: vec![leaf],
            ..line
        }
    }

    /// The declarations, and then `root` with all that it rests on.
    pub fn text_for(self, root: &str) -> String {
        let mut needed = FxHashSet::from_iter([root]);
        for line in self.lines.iter().rev() {
            if needed.contains(line.name.as_str()) {
                needed.extend(line.parents.iter().map(String::as_str));
            }
        }

        let (declarations, others): (Vec<_>, Vec<_>) =
            self.lines.iter().partition(|it| it.role == "type");
        let steps = others.into_iter().filter(|line| needed.contains(line.name.as_str()));
        let written = |Line { keyword, name, role, formula, source, .. }: &Line| match source {
            Some(source) => format!("{keyword}({name},{role},{formula},{source}).\n"),
            None => format!("{keyword}({name},{role},{formula}).\n"),
        };
        declarations.into_iter().chain(steps).map(written).collect()
    }
}
