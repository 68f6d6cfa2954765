//! `--format formulas`: the input's own statements, less those that are not needed.

use std::io::{self, Write};

use super::ancestry::Ancestry;
use super::declarations::Declared;
use super::fate::{ClausesLeft, Fate, PrintPlan, first_clause};
use super::{Original, Writer, sort_mentions};
use crate::logic::{
    Body, ClauseForm, ClauseId, Keyword, Language, Passage, SentenceId, Spelling, Subject,
};

/// Writes the statements of `original` that stand for `clauses`, under the comment `summary`.
pub fn write_statements(
    form: &ClauseForm,
    original: &Original,
    clauses: &[ClauseId],
    summary: &str,
    sink: &mut dyn Write,
) -> io::Result<()> {
    let left = ClausesLeft::new(form, clauses);
    let PrintPlan { fates, others } = left.plan();
    let mut output = StatementWriter {
        writer: Writer::new(form, sink),
        original,
        declared: Declared::nothing(form, "fresh_type"),
    };
    output.writer.printer.put(format!("% {summary}\n"));

    for passage in original.transcript.passages() {
        let Subject::Sentence(sentence) = passage.subject else {
            output.declaration(&passage)?;
            continue;
        };
        match fates[sentence.0 as usize] {
            Fate::Dropped => {}
            Fate::Whole if passage.spelling == Spelling::Standard => output.copy(&passage)?,
            Fate::Whole => output.respell(&passage, sentence)?,
            Fate::Remainder => output.remainder(&passage, sentence, left.of(sentence))?,
        }
    }

    let ancestry = Ancestry::new(form);
    for &clause in others {
        output.other(clause, &ancestry)?;
    }
    output.writer.printer.put(sort_mentions(form, clauses.iter().copied()));

    // Some provers refuse a file that has no formula.
    if clauses.is_empty() && form.conjectures.is_empty() {
        output.writer.printer.put("cnf(empty,axiom,$true).\n");
    }
    output.writer.finish()
}

struct StatementWriter<'a> {
    writer: Writer<'a>,
    original: &'a Original,
    declared: Declared,
}

impl StatementWriter<'_> {
    fn copy(&mut self, passage: &Passage) -> io::Result<()> {
        self.writer.printer.put(passage.bytes);
        self.writer.end_line()
    }

    /// Declarations all stay: one that nothing uses costs a prover nothing.
    fn declaration(&mut self, passage: &Passage) -> io::Result<()> {
        if passage.spelling == Spelling::Standard {
            self.declared.note(passage.subject);
            self.copy(passage)
        } else {
            self.writer.declare_once(passage.subject, &mut self.declared)
        }
    }

    /// Prints a statement whole from what was read, since its text is not standard.
    fn respell(&mut self, passage: &Passage, sentence: SentenceId) -> io::Result<()> {
        let read = self.original.lenient[&sentence];
        let Body::Formula(formula) = read.body else {
            let clause = first_clause(self.writer.form, sentence);
            return self.remainder(passage, sentence, &[clause]);
        };
        let formulas = &self.original.formulas;
        self.writer.declare_for(formulas.atoms(formula), &mut self.declared)?;

        let keyword = passage.keyword.for_formulas();
        let name = self.writer.form.sentence_name(sentence);
        self.writer.heading(keyword.word(), name, read.role.word());
        self.writer.printer.formula(formulas, formula, keyword);
        self.writer.close()
    }

    /// Prints the conjunction of `clauses` under the name and the role of their statement.
    fn remainder(
        &mut self,
        passage: &Passage,
        sentence: SentenceId,
        clauses: &[ClauseId],
    ) -> io::Result<()> {
        let form = self.writer.form;
        self.declare_for(clauses)?;

        let keyword = match clauses {
            [_] => passage.keyword,
            _ => passage.keyword.for_formulas(),
        };
        let role = form.roles[clauses[0].index()];
        self.writer.heading(keyword.word(), form.sentence_name(sentence), role.word());

        let printer = &mut self.writer.printer;
        if let &[only] = clauses {
            printer.clause(form.clauses.get(only), keyword);
        } else {
            for (position, &clause) in clauses.iter().enumerate() {
                printer.put(if position == 0 { "(" } else { ") & (" });
                printer.clause(form.clauses.get(clause), keyword);
            }
            printer.put(")");
        }

        if passage.spelling == Spelling::Lenient {
            return self.writer.close();
        }
        // The annotations are the caller's, and may be hints to its prover.
        printer.put(&passage.bytes[passage.body.end..]);
        self.writer.end_line()
    }

    /// Prints a clause that is of no one statement.
    fn other(&mut self, clause: ClauseId, ancestry: &Ancestry) -> io::Result<()> {
        let form = self.writer.form;
        let literals = form.clauses.get(clause);
        self.declare_for(&[clause])?;

        let keyword = if self.original.language == Language::Cnf {
            Keyword::Cnf
        } else if form.store.signature.is_sorted() && !form.store.needs_cnf(literals) {
            Keyword::Tff
        } else {
            Keyword::Fof
        };
        let role = form.roles[clause.index()].printed();
        self.writer.heading(keyword.word(), form.name(clause), role.word());
        self.writer.printer.clause(literals, keyword);

        if !self.writer.shows_sources() {
            return self.writer.close();
        }
        if let Some(sentences @ [_, ..]) = ancestry.sentences(clause) {
            self.writer.open_inference("preprocess");
            self.writer.list(sentences.iter().map(|&sentence| form.sentence_name(sentence)));
            self.writer.printer.put("])");
        } else {
            self.writer.source(clause);
        }
        self.writer.close()
    }

    fn declare_for(&mut self, clauses: &[ClauseId]) -> io::Result<()> {
        let form = self.writer.form;
        let literals = clauses.iter().flat_map(|&clause| form.clauses.get(clause));
        self.writer.declare_for(literals.map(|literal| literal.atom()), &mut self.declared)
    }
}
