//! `--derivation`: from the input's formulas to every clause, as a TPTP derivation.

use std::io::{self, Write};

use rustc_hash::FxHashMap;

use super::declarations::Declared;
use super::formula::formula_keyword;
use super::writer::{Typing, Writer};
use crate::logic::{
    ClauseForm, ClauseId, Derivation, Inference, Keyword, Line, LineId, Passage, Role, Source,
    Spelling, StatementId, Subject, Transcript,
};

/// Writes `derivation`, which leads from `transcript` to the clauses of `form`. Then come the
/// clauses that the passes derived, which `reduced` has after the same ones.
pub fn write_derivation(
    transcript: &Transcript,
    form: &ClauseForm,
    derivation: &Derivation,
    reduced: &ClauseForm,
    sink: &mut dyn Write,
) -> io::Result<()> {
    let mut output = Output::new(transcript, form, derivation, sink);
    output.writer.printer.put("% tptp-bce: the derivation of the clause form\n");
    output.declarations()?;

    let mut lines = (0..derivation.lines.len() as u32).map(LineId).peekable();
    for clause in form.clauses.ids() {
        let parent = derivation.parents.get(clause.index()).copied().flatten();
        while let Some(line) = lines.next_if(|&line| Some(line) <= parent) {
            output.line(line)?;
        }
        output.clause(clause, parent)?;
    }
    let style = output.writer.style.clone();
    output.writer.finish()?;

    let mut writer = Writer::in_style(reduced, style, sink);
    for clause in reduced.clauses.ids().skip(form.clauses.count()) {
        writer.clause(clause, reduced.name(clause), derived_role(reduced.roles[clause.index()]));
        writer.source(clause);
        writer.close()?;
    }
    writer.finish()
}

/// Only a leaf may be an axiom or a hypothesis.
fn derived_role(role: Role) -> &'static str {
    if role.printed() == Role::NegatedConjecture { "negated_conjecture" } else { "plain" }
}

struct Output<'a> {
    writer: Writer<'a>,
    derivation: &'a Derivation,
    /// By statement: how it was written.
    passages: Vec<Option<Passage<'a>>>,
    /// By statement: the language of its lines.
    keywords: Vec<Keyword>,
    /// How many statements have each name.
    namesakes: FxHashMap<&'a [u8], u32>,
    /// A line is named by this and its number, unless it is a leaf with a name of its own.
    stem: String,
}

impl<'a> Output<'a> {
    fn new(
        transcript: &'a Transcript,
        form: &'a ClauseForm,
        derivation: &'a Derivation,
        sink: &'a mut dyn Write,
    ) -> Self {
        let mut passages = vec![None; form.statement_names.count()];
        for passage in transcript.passages() {
            if let Subject::Statement(statement) = passage.subject {
                passages[statement.0 as usize] = Some(passage);
            }
        }

        let keyword_of = |passage: &Option<Passage>| {
            passage.as_ref().map_or(Keyword::Tff, |passage| formula_keyword(passage.keyword))
        };
        let mut keywords: Vec<_> = passages.iter().map(keyword_of).collect();
        // Goals that are negated together may mix languages, and then `tff` can say them all.
        if let [earlier @ .., last] = &form.conjectures[..]
            && form.sources.contains(&Source::Conjectures)
            && earlier.iter().any(|goal| keywords[goal.0 as usize] == Keyword::Tff)
        {
            keywords[last.0 as usize] = Keyword::Tff;
        }

        let mut namesakes = FxHashMap::default();
        for name in form.statement_names.iter() {
            *namesakes.entry(name).or_default() += 1;
        }

        let writer = Writer::new(form, sink);
        Self { writer, derivation, passages, keywords, namesakes, stem: form.free_stem("step") }
    }

    fn declarations(&mut self) -> io::Result<()> {
        let form = self.writer.form;
        let signature = &form.store.signature;
        if signature.is_sorted() {
            self.writer.style.typing = Typing::Typed;
        }

        let mut declared = Declared::nothing(form, "type");
        let sorts = signature.sorts().map(Subject::Sort);
        let symbols = signature.symbols().filter(|&it| signature.is_typed(it)).map(Subject::Symbol);
        sorts
            .chain(symbols)
            .try_for_each(|subject| self.writer.declare_once(subject, &mut declared))
    }

    fn line(&mut self, id: LineId) -> io::Result<()> {
        let line = &self.derivation.lines[id.0 as usize];
        let role = match line.inference {
            Inference::Input(role) => role,
            Inference::Negation => Role::NegatedConjecture,
            Inference::Definition(_) => Role::Definition,
            Inference::Consequence(_) | Inference::Skolemisation(..) => Role::Plain,
        };
        let name = self.name(id);

        match (&line.inference, &self.passages[line.statement.0 as usize]) {
            (Inference::Input(_), Some(passage)) if passage.spelling == Spelling::Standard => {
                self.writer.heading(passage.keyword.word(), &name, role.word());
                self.writer.printer.put(&passage.bytes[passage.body.clone()]);
            }
            (inference, _) => {
                let keyword = self.keywords[line.statement.0 as usize];
                let is_negation = matches!(inference, Inference::Negation);
                self.writer.heading(keyword.word(), &name, role.word());
                self.writer.printer.put(if is_negation { "~" } else { "" });

                let formula = if is_negation { !line.formula } else { line.formula };
                self.writer.printer.formula(&self.derivation.formulas, formula, keyword);
            }
        }

        self.source(line);
        self.writer.close()
    }

    fn source(&mut self, line: &Line) {
        let store = &self.writer.form.store;
        match line.inference {
            Inference::Input(_) => self.file(line.statement),
            Inference::Negation => {
                self.inference("negate_conjecture,[status(cth)]", &line.parents);
            }
            Inference::Consequence(rule) => {
                self.inference(&format!("{rule},[status(thm)]"), &line.parents);
            }
            Inference::Definition(symbol) => {
                let symbol = store.signature.display(symbol);
                let source =
                    format!(",introduced(definition,[new_symbols(definition,[{symbol}])],[])");
                self.writer.printer.put(source);
            }
            Inference::Skolemisation(variable, term) => {
                let symbol = store.signature.display(store.terms.head(term));
                let printer = &mut self.writer.printer;
                printer.put(format!(
                    ",inference(skolemize,[status(esa),new_symbols(skolem,[{symbol}]),"
                ));
                printer.put("skolemize(");
                printer.term(variable.term());
                printer.put(",");
                printer.term(term);
                printer.put(")]");
                self.parents(&line.parents);
            }
        }
    }

    fn clause(&mut self, clause: ClauseId, parent: Option<LineId>) -> io::Result<()> {
        let form = self.writer.form;
        let name = form.name(clause);
        let role = form.roles[clause.index()];

        match (parent, form.sources[clause.index()]) {
            (Some(parent), _) => {
                self.writer.clause(clause, name, derived_role(role));
                self.inference("clausify,[status(thm)]", &[parent]);
            }
            (None, Source::Input(statement)) => {
                self.writer.clause(clause, name, role.word());
                self.file(statement);
            }
            (None, _) => {
                self.writer.clause(clause, name, derived_role(role));
                self.writer.source(clause);
            }
        }
        self.writer.close()
    }

    fn inference(&mut self, rule_and_status: &str, parents: &[LineId]) {
        self.writer.printer.put(",inference(");
        self.writer.printer.put(rule_and_status);
        self.parents(parents);
    }

    /// Prints the end of an inference record.
    fn parents(&mut self, parents: &[LineId]) {
        let names: Vec<_> = parents.iter().map(|&parent| self.name(parent)).collect();
        self.writer.printer.put(",[");
        self.writer.list(names.iter().map(Vec::as_slice));
        self.writer.printer.put("])");
    }

    /// Prints the source of a leaf.
    fn file(&mut self, statement: StatementId) {
        let printer = &mut self.writer.printer;
        let passage = self.passages[statement.0 as usize].as_ref();
        let Some(passage) = passage.filter(|passage| !passage.is_invented()) else {
            return printer.put(",introduced(definition,[],[])");
        };

        let file = passage.file.replace('\\', "\\\\").replace('\'', "\\'");
        printer.put(format!(",file('{}',", file.replace(char::is_control, "?")));
        printer.put(self.writer.form.statement_name(statement));
        printer.put(")");
    }

    fn name(&self, id: LineId) -> Vec<u8> {
        let line = &self.derivation.lines[id.0 as usize];
        let own = self.writer.form.statement_name(line.statement);

        if matches!(line.inference, Inference::Input(_)) && self.namesakes[own] == 1 {
            own.into()
        } else {
            format!("{}{}", self.stem, id.0 + 1).into()
        }
    }
}
