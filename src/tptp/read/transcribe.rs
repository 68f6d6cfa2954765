//! Noting where each statement stands in its file, for the [`Transcript`] and the catalogue.

use rustc_hash::FxHashSet;

use super::parser::{OpenFile, Parser};
use super::token::tokens;
use crate::logic::name::canonical;
use crate::logic::{Excerpt, Role, Subject, Transcript};
use crate::tptp::catalogue::WrittenStatement;
use crate::tptp::{Text, Word};

/// What was left of the input at four points of a statement.
#[derive(Clone, Copy)]
pub(super) struct Marks<'a> {
    pub start: &'a [u8],
    pub body: &'a [u8],
    pub after_body: &'a [u8],
    pub end: &'a [u8],
}

impl Parser {
    /// Makes `text` the file that the next statements are in.
    pub fn open_file(&mut self, text: &Text) {
        let add =
            |transcript: &mut Transcript| transcript.add_file(text.name(), text.to_copy_from());
        let id = self.input.transcript.as_mut().map(add).unwrap_or_default();
        let number = self.catalogue.as_mut().map_or(0, |catalogue| catalogue.add_file(text));
        self.file =
            OpenFile { id, number, length: text.bytes().len(), first_without_brackets: None };
    }

    /// Notes that the statement being read has `word`, if a catalogue is kept.
    #[inline(always)]
    pub fn note(&mut self, word: impl Into<Word>) {
        if let Some(catalogue) = &mut self.catalogue {
            catalogue.note(word.into());
        }
    }

    /// Lists the statement just read, if a catalogue is kept. Its `name` is a slice of its text.
    #[inline]
    pub fn list(
        &mut self,
        name: &[u8],
        role: Option<Role>,
        subject: Option<Subject>,
        marks: Marks,
    ) {
        let Some(catalogue) = &mut self.catalogue else { return };
        match subject {
            Some(Subject::Sort(sort)) => catalogue.note_declaration(sort.into()),
            Some(Subject::Symbol(symbol)) => catalogue.note_declaration(symbol.into()),
            _ => {}
        }

        let offset = |rest: &[u8]| (self.file.length - rest.len()) as u32;
        let start = offset(marks.start);
        let name_start = start + (name.as_ptr().addr() - marks.start.as_ptr().addr()) as u32;
        catalogue.push(WrittenStatement {
            file: self.file.number,
            whole: start..offset(marks.end),
            name: name_start..name_start + name.len() as u32,
            keyword: self.keyword,
            role,
            sentences_end: self.input.sentences.len() as u32,
        });
    }

    /// Notes the statement just read, if a transcript is kept.
    #[inline]
    pub fn transcribe(&mut self, subject: Subject, marks: Marks) {
        let Some(transcript) = &mut self.input.transcript else { return };
        let offset = |rest: &[u8]| (self.file.length - rest.len()) as u32;
        transcript.push(Excerpt {
            file: self.file.id,
            whole: offset(marks.start)..offset(marks.end),
            body: offset(marks.body)..offset(marks.after_body),
            keyword: self.keyword,
            subject,
            spelling: self.spelling,
        });
    }

    /// Marks as lenient each statement that has one of the names that were `given_up`.
    ///
    /// It goes by the text, since a symbol may be written where the formula has lost it, as in
    /// `$true | p`. So it also marks the statements of the symbol that kept the name.
    pub fn respell(&mut self, given_up: &[Box<[u8]>]) {
        let contested: FxHashSet<&[u8]> = given_up.iter().map(Box::as_ref).collect();
        if let Some(transcript) = &mut self.input.transcript
            && !contested.is_empty()
        {
            transcript.mark_lenient(|it| {
                tokens(&it.bytes[it.body]).any(|(token, _)| contested.contains(canonical(token)))
            });
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::logic::{Spelling, Transcript};
    use crate::tptp::{Keep, Text, read_keeping};

    fn transcript(problem: &str, included: &str) -> Transcript {
        let folder = tempfile::tempdir().unwrap();
        std::fs::write(folder.path().join("x.ax"), included).unwrap();
        let text = Text::read("in.p", problem.as_bytes()).unwrap();
        read_keeping(&text, &[folder.path().into()], Keep::Text).unwrap().transcript.unwrap()
    }

    #[test]
    fn includes_are_inlined_and_selections_applied() {
        let transcript = transcript(
            "cnf(a,axiom,p). include('x.ax',[c]). fof(d,axiom, q ) .",
            "tff(t,type,s:$tType). cnf(b,axiom,p). cnf(c,axiom,r).",
        );
        let passages: Vec<_> = transcript
            .passages()
            .map(|passage| (str::from_utf8(passage.bytes).unwrap(), passage.file == "in.p"))
            .collect();
        let expected = [
            ("cnf(a,axiom,p).", true),
            ("tff(t,type,s:$tType).", false),
            ("cnf(c,axiom,r).", false),
            ("fof(d,axiom, q ) .", true),
        ];
        assert_eq!(passages, expected);
    }

    #[test]
    fn a_statement_with_an_overloaded_name_is_lenient() {
        let problem = "fof(a,axiom,p). fof(p,axiom,q('a p')). fof(c,axiom,$true | 'p'(c)).";
        let transcript = transcript(problem, "");
        let spellings: Vec<_> = transcript.passages().map(|passage| passage.spelling).collect();
        assert_eq!(spellings, [Spelling::Lenient, Spelling::Standard, Spelling::Lenient]);
    }
}
