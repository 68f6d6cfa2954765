//! `--derivation`: from the input's formulas to every clause, as a TPTP derivation.

mod definitions;

use std::io::{self, Write};

use rustc_hash::FxHashMap;

use super::declarations::Declared;
use super::writer::{Typing, Writer, name_of_all_goals};
use crate::logic::name::in_quotes;
use crate::logic::{
    Body, ClauseForm, ClauseId, Derivation, Inference, Keyword, Line, LineId, Passage, Role,
    SentenceId, Source, Spelling, Subject, TermId, Transcript, VariableId,
};
use crate::tptp::closed_formula;
use definitions::{Definitions, introduce};

/// Writes `derivation`, which leads from `transcript` to the clauses of `form`. Then come the
/// clauses that the passes derived, which `reduced` has after the same ones. The sorts of both must
/// be [named as written](crate::logic::Store::name_sorts_as_written).
pub fn write_derivation(
    transcript: &Transcript,
    form: &ClauseForm,
    derivation: &Derivation,
    reduced: &ClauseForm,
    sink: &mut dyn Write,
) -> io::Result<()> {
    let mut writer = Writer::new(form, sink);
    writer.printer.put("% tptp-bce: the derivation of the clause form\n");
    declare_all(transcript, &mut writer)?;
    let definitions = Definitions::write_aliases(&mut writer)?;

    let mut output = DerivationWriter::new(transcript, derivation, writer, definitions);
    output.invented_definitions()?;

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

/// The role of a leaf that has `role` in the input. A checker negates only a conjecture, and wants
/// each assumption discharged. To us a question is a conjecture, and an assumption stays.
pub fn role_of_leaf(role: Role) -> Role {
    match role {
        Role::Question => Role::Conjecture,
        Role::Assumption => Role::Hypothesis,
        _ => role,
    }
}

/// Only a leaf may be an axiom or a hypothesis.
fn derived_role(role: Role) -> &'static str {
    if role.printed() == Role::NegatedConjecture { "negated_conjecture" } else { "plain" }
}

/// Declares all that has a type of its own, and all that the input declares: a leaf in TXF may need that.
fn declare_all(transcript: &Transcript, writer: &mut Writer) -> io::Result<()> {
    let form = writer.form;
    let signature = &form.store.signature;
    if signature.is_sorted() {
        writer.style.typing = Typing::Typed;
    }

    let mut declared = Declared::nothing(form, "type");
    if let Some(truth) = form.store.truth {
        declared.note(Subject::Sort(signature.result(truth)));
    }
    let sorts = signature.sorts().map(Subject::Sort);
    let symbols = signature.symbols().filter(|&it| signature.is_typed(it)).map(Subject::Symbol);
    let of_input = transcript.passages().map(|passage| passage.subject);
    sorts
        .chain(symbols)
        .chain(of_input)
        .try_for_each(|subject| writer.declare_once(subject, &mut declared))
}

struct DerivationWriter<'a> {
    writer: Writer<'a>,
    derivation: &'a Derivation,
    definitions: Definitions<'a>,
    /// By sentence: how it was written.
    passages: Vec<Passage<'a>>,
    /// By sentence: the language of its lines.
    keywords: Vec<Keyword>,
    /// By sentence: whether it is a definition of the reader's. Those are written first.
    is_definition: Vec<bool>,
    /// How many sentences have each name.
    namesakes: FxHashMap<&'a [u8], u32>,
    /// A line that has no name of its own is named by this and its number.
    step_stem: String,
    /// Likewise a leaf that is no line, by the number of its sentence.
    leaf_stem: String,
}

impl<'a> DerivationWriter<'a> {
    fn new(
        transcript: &'a Transcript,
        derivation: &'a Derivation,
        writer: Writer<'a>,
        definitions: Definitions<'a>,
    ) -> Self {
        let form = writer.form;
        let passages: Vec<_> = transcript.sentences().map(|(_, passage)| passage).collect();

        let mut keywords: Vec<_> = passages.iter().map(|it| it.keyword.for_formulas()).collect();
        // Goals that are negated together may mix languages, and then `tff` can say them all.
        if let [earlier @ .., last] = &form.conjectures[..]
            && form.sources.contains(&Source::Conjectures)
            && earlier.iter().any(|goal| keywords[goal.0 as usize] == Keyword::Tff)
        {
            keywords[last.0 as usize] = Keyword::Tff;
        }

        let mut namesakes = FxHashMap::default();
        for name in form.sentence_names.iter() {
            *namesakes.entry(name).or_default() += 1;
        }

        Self {
            writer,
            derivation,
            definitions,
            is_definition: vec![false; passages.len()],
            passages,
            keywords,
            namesakes,
            step_stem: form.free_stem("step"),
            leaf_stem: form.free_stem("input"),
        }
    }

    /// Writes the axioms by which the reader defined a symbol, whether a pass has dropped them or not.
    fn invented_definitions(&mut self) -> io::Result<()> {
        let Derivation { sentences, formulas, .. } = self.derivation;
        for (index, sentence) in sentences.iter().enumerate() {
            if self.passages[index].is_invented()
                && let Body::Formula(formula) = sentence.body
                && let Some(symbol) = self.definitions.defined_by(formulas.atoms(formula))
            {
                let name = self.leaf_name(SentenceId(index as u32));
                let keyword = self.keywords[index];
                self.writer.heading(keyword.word(), &name, Role::Definition.word());
                self.writer.printer.formula(formulas, formula, keyword);
                introduce(&mut self.writer, symbol);
                self.writer.close()?;

                self.definitions.note(symbol, name, formulas.atoms(formula));
                self.is_definition[index] = true;
            }
        }
        Ok(())
    }

    fn line(&mut self, id: LineId) -> io::Result<()> {
        let line = &self.derivation.lines[id.0 as usize];
        let index = line.sentence.0 as usize;
        let name = self.name(id);

        let role = match line.inference {
            Inference::Input(_) if self.is_definition[index] => return Ok(()),
            Inference::Input(_) if self.is_as_written(line.sentence) => {
                return self.leaf(line.sentence, &name);
            }
            Inference::Input(role) if role.is_goal() => return self.leaf(line.sentence, &name),
            Inference::Input(role) => {
                self.leaf_of_translation(line.sentence)?;
                derived_role(role)
            }
            Inference::Conjunction | Inference::Negation if self.has_translated_goal(line) => {
                return self.translated_goals(id);
            }
            Inference::Conjunction => Role::Conjecture.word(),
            Inference::Negation => Role::NegatedConjecture.word(),
            Inference::Definition(_) => Role::Definition.word(),
            Inference::Consequence(_) | Inference::Skolemisation(_) => Role::Plain.word(),
        };

        let keyword = self.keywords[index];
        let is_negation = matches!(line.inference, Inference::Negation);
        self.writer.heading(keyword.word(), &name, role);
        self.writer.printer.put(if is_negation { "~" } else { "" });
        let formula = if is_negation { !line.formula } else { line.formula };
        self.writer.printer.formula(&self.derivation.formulas, formula, keyword);

        self.source(line);
        self.writer.close()
    }

    /// The goals that `line` conjoins or negates.
    fn goals_of(&self, line: &Line) -> Vec<SentenceId> {
        let goals_behind =
            |parent: &LineId| self.goals_of(&self.derivation.lines[parent.0 as usize]);
        match line.inference {
            Inference::Input(_) => vec![line.sentence],
            _ => line.parents.iter().flat_map(goals_behind).collect(),
        }
    }

    fn has_translated_goal(&self, line: &Line) -> bool {
        self.goals_of(line).into_iter().any(|goal| !self.is_as_written(goal))
    }

    /// Writes the conjunction or the negation `id` in the words of the input. A conjecture may have no
    /// definition as a parent, so goals are translated only once they are negated.
    fn translated_goals(&mut self, id: LineId) -> io::Result<()> {
        let line = &self.derivation.lines[id.0 as usize];
        let goals = self.goals_of(line).into_iter();
        let texts = goals.map(|goal| closed_formula(self.passages[goal.0 as usize].bytes));
        let conjunction = Vec::from_iter(texts).join(&b" & "[..]);
        let keyword = self.keywords[line.sentence.0 as usize];
        let name = self.name(id);

        if let Inference::Conjunction = line.inference {
            self.writer.heading(keyword.word(), &name, Role::Conjecture.word());
            self.writer.printer.put(conjunction);
            self.source(line);
            return self.writer.close();
        }

        let negation =
            format!("{}{}", self.writer.form.free_stem("negation"), id.0 + 1).into_bytes();
        self.writer.heading(keyword.word(), &negation, Role::NegatedConjecture.word());
        self.writer.printer.put([b"~(", &conjunction[..], b")"].concat());
        self.source(line);
        self.writer.close()?;

        let formulas = &self.derivation.formulas;
        let definitions = self.definitions.behind(formulas.atoms(line.formula));
        self.writer.heading(keyword.word(), &name, Role::NegatedConjecture.word());
        self.writer.printer.formula(formulas, line.formula, keyword);
        self.consequence("translate", &[vec![negation], definitions].concat());
        self.writer.close()
    }

    fn source(&mut self, line: &Line) {
        let parents: Vec<_> = line.parents.iter().map(|&parent| self.name(parent)).collect();
        match &line.inference {
            Inference::Input(_) => {
                self.translation(line.sentence, self.derivation.formulas.atoms(line.formula));
            }
            Inference::Conjunction => self.consequence("conjoin_goals", &parents),
            Inference::Negation => {
                self.writer.printer.put(",inference(negate_conjecture,[status(cth)");
                self.parents(&parents);
            }
            Inference::Consequence(rule) => self.consequence(rule, &parents),
            Inference::Definition(symbol) => introduce(&mut self.writer, *symbol),
            Inference::Skolemisation(replaced) => self.skolemisation(replaced, &parents),
        }
    }

    fn skolemisation(&mut self, replaced: &[(VariableId, TermId)], parents: &[Vec<u8>]) {
        let store = &self.writer.form.store;
        let symbols = replaced.iter().map(|&(_, term)| store.terms.head(term));
        self.writer.printer.put(",inference(skolemize,[status(esa),new_symbols(skolem,[");
        self.writer.list(symbols.map(|symbol| store.signature.name(symbol)));

        let printer = &mut self.writer.printer;
        printer.put("])");
        for &(variable, term) in replaced {
            printer.put(",skolemize(");
            printer.term(variable.term());
            printer.put(",");
            printer.term(term);
            printer.put(")");
        }
        self.parents(parents);
    }

    fn clause(&mut self, clause: ClauseId, parent: Option<LineId>) -> io::Result<()> {
        let form = self.writer.form;
        let name = form.name(clause);
        let role = derived_role(form.roles[clause.index()]);

        match (parent, form.sources[clause.index()]) {
            (Some(parent), _) => {
                self.writer.clause(clause, name, role);
                self.consequence("clausify", &[self.name(parent)]);
            }
            (None, Source::Input(sentence)) if self.is_as_written(sentence) => {
                return self.leaf(sentence, name);
            }
            (None, Source::Input(sentence)) => {
                self.leaf_of_translation(sentence)?;
                self.writer.clause(clause, name, role);
                self.translation(sentence, form.clauses.get(clause).iter().map(|it| it.atom()));
            }
            (None, _) => {
                self.writer.clause(clause, name, role);
                self.writer.source(clause);
            }
        }
        self.writer.close()
    }

    /// Whether the text of `sentence` has our symbols, and says what was read with no translation.
    fn is_as_written(&self, sentence: SentenceId) -> bool {
        self.passages[sentence.0 as usize].spelling == Spelling::Standard
    }

    /// Writes `sentence` as its file has it, but for its `name` and its annotations.
    fn leaf(&mut self, sentence: SentenceId, name: &[u8]) -> io::Result<()> {
        let passage = &self.passages[sentence.0 as usize];
        let role = self.derivation.sentences[sentence.0 as usize].role;
        self.writer.heading(passage.keyword.word(), name, role_of_leaf(role).word());

        let file = in_quotes(&passage.file.replace(char::is_control, "?"));
        let printer = &mut self.writer.printer;
        printer.put(&passage.bytes[passage.body.clone()]);
        printer.put(format!(",file({file},"));
        printer.put(self.writer.form.sentence_name(sentence));
        printer.put(")");
        self.writer.close()
    }

    /// Writes the text that `sentence` was translated from, unless the reader made it.
    fn leaf_of_translation(&mut self, sentence: SentenceId) -> io::Result<()> {
        if self.passages[sentence.0 as usize].is_invented() {
            return Ok(());
        }
        self.leaf(sentence, &self.leaf_name(sentence))
    }

    /// Prints the source of what was read of `sentence`, which has `atoms`.
    fn translation(&mut self, sentence: SentenceId, atoms: impl Iterator<Item = TermId>) {
        let has_leaf = !self.passages[sentence.0 as usize].is_invented();
        let mut parents = Vec::from_iter(has_leaf.then(|| self.leaf_name(sentence)));
        parents.extend(self.definitions.behind(atoms));
        self.consequence("translate", &parents);
    }

    fn consequence(&mut self, rule: &str, parents: &[Vec<u8>]) {
        self.writer.printer.put(format!(",inference({rule},[status(thm)"));
        self.parents(parents);
    }

    /// Prints the end of an inference record, from within its information.
    fn parents(&mut self, parents: &[Vec<u8>]) {
        self.writer.printer.put("],[");
        self.writer.list(parents.iter().map(Vec::as_slice));
        self.writer.printer.put("])");
    }

    /// The name of `sentence`, unless another sentence has it, or its clause.
    fn own_name(&self, sentence: SentenceId) -> Option<Vec<u8>> {
        let name = self.writer.form.sentence_name(sentence);
        let body = self.derivation.sentences[sentence.0 as usize].body;
        (self.namesakes[name] == 1 && matches!(body, Body::Formula(_))).then(|| name.into())
    }

    fn leaf_name(&self, sentence: SentenceId) -> Vec<u8> {
        let numbered = || format!("{}{}", self.leaf_stem, sentence.0 + 1).into();
        self.own_name(sentence).unwrap_or_else(numbered)
    }

    fn name(&self, id: LineId) -> Vec<u8> {
        let Line { sentence, inference, .. } = &self.derivation.lines[id.0 as usize];
        let own = match inference {
            Inference::Input(_) if self.is_definition[sentence.0 as usize] => {
                Some(self.leaf_name(*sentence))
            }
            Inference::Input(_) if self.is_as_written(*sentence) => self.own_name(*sentence),
            Inference::Input(role) if role.is_goal() => Some(self.leaf_name(*sentence)),
            Inference::Conjunction => Some(name_of_all_goals(self.writer.form).into()),
            _ => None,
        };
        own.unwrap_or_else(|| format!("{}{}", self.step_stem, id.0 + 1).into())
    }
}
