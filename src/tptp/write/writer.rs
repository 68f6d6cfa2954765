//! A file of annotated formulas about one clause form.

use std::io::{self, Write};

use super::Printer;
use crate::logic::{ClauseForm, ClauseId, Keyword};

/// The buffer is handed on when it has grown past this.
const CHUNK: usize = 64 << 10;

/// The language in which the clauses of a file are written.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Typing {
    /// `cnf`, since `$i` is the only sort.
    Untyped,
    /// Closed `tff` formulas, but for those that [need `cnf`](crate::logic::Store::needs_cnf).
    Typed,
}

/// A clause lists the goals whose negation it comes from, if they are no more than this. Each goal
/// may add a clause, so lists without a bound are quadratic in all.
const FEW_GOALS: usize = 8;

/// What all parts of one file agree on.
#[derive(Clone)]
pub(super) struct Style {
    pub typing: Typing,
    /// The name that stands for all goals in a source, if they are too many to list.
    pub all_goals: Option<String>,
}

/// What a derivation calls the conjunction of the goals of `form`.
pub(super) fn name_of_all_goals(form: &ClauseForm) -> String {
    form.free_stem("conjectures") + "1"
}

pub struct Writer<'a> {
    pub(super) form: &'a ClauseForm,
    pub printer: Printer<'a>,
    pub(super) style: Style,
    sink: &'a mut dyn Write,
}

impl<'a> Writer<'a> {
    pub fn new(form: &'a ClauseForm, sink: &'a mut dyn Write) -> Self {
        let all_goals = (form.conjectures.len() > FEW_GOALS).then(|| name_of_all_goals(form));
        Self::in_style(form, Style { typing: Typing::Untyped, all_goals }, sink)
    }

    /// A writer that goes on with a file which another has begun.
    pub(super) fn in_style(form: &'a ClauseForm, style: Style, sink: &'a mut dyn Write) -> Self {
        Self { form, printer: Printer::new(&form.store), style, sink }
    }

    /// Prints `clause` up to its closing bracket, and tells whether it has a source.
    pub fn open(&mut self, clause: ClauseId) -> bool {
        let role = self.form.roles[clause.index()].printed();
        self.clause(clause, self.form.name(clause), role.word());
        self.source(clause)
    }

    /// Like [`Self::open`], for a copy of `clause` that is called `name` and cites it.
    pub fn open_copy(&mut self, clause: ClauseId, name: &[u8]) {
        self.clause(clause, name, self.form.roles[clause.index()].printed().word());
        self.printer.put(",");
        self.printer.put(self.form.name(clause));
    }

    /// Prints `clause` as an annotated formula, up to its source.
    #[inline]
    pub(super) fn clause(&mut self, clause: ClauseId, name: &[u8], role: &str) {
        let literals = self.form.clauses.get(clause);
        let is_typed = self.style.typing == Typing::Typed && !self.form.store.needs_cnf(literals);
        let keyword = if is_typed { Keyword::Tff } else { Keyword::Cnf };

        self.heading(keyword.word(), name, role);
        self.printer.clause(literals, keyword);
    }

    /// Prints an annotated formula up to its formula.
    #[inline]
    pub(super) fn heading(&mut self, keyword: &str, name: &[u8], role: &str) {
        self.printer.fresh.clear();
        self.printer.put(keyword);
        self.printer.put(b"(");
        self.printer.put(name);
        self.printer.put(b",");
        self.printer.put(role);
        self.printer.put(b",");
    }

    pub fn list<'n>(&mut self, names: impl Iterator<Item = &'n [u8]>) {
        for (position, name) in names.enumerate() {
            self.printer.put(if position == 0 { "" } else { "," });
            self.printer.put(name);
        }
    }

    /// Ends the annotated formula that is open.
    #[inline]
    pub fn close(&mut self) -> io::Result<()> {
        self.printer.put(b").");
        self.end_line()
    }

    #[inline]
    pub(super) fn end_line(&mut self) -> io::Result<()> {
        self.printer.put(b"\n");
        if self.printer.out.len() >= CHUNK { self.drain() } else { Ok(()) }
    }

    fn drain(&mut self) -> io::Result<()> {
        self.sink.write_all(&self.printer.out)?;
        self.printer.out.clear();
        Ok(())
    }

    pub fn finish(mut self) -> io::Result<()> {
        self.drain()?;
        self.sink.flush()
    }
}
