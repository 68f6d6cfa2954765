//! How each [`Reason`] is spelt in a log.
//!
//! The table below gives a reason's word and its arguments once, for writing and for reading. An
//! argument goes by its field's name, which is also the name of the method that writes it in
//! [`ArgumentWriter`] and of the one that reads it in [`ArgumentReader`].

use std::str::FromStr;
use std::sync::Arc;

use crate::logic::{
    Autarky, ClauseForm, ClauseId, FiniteModel, Image, Level, Literal, Matching, Notion,
    Orientation, Reason, Satisfied, Store, Table,
};
use crate::tptp::error::brief;
use crate::tptp::{General, Printer};

macro_rules! reasons {
    ($($word:literal => $variant:ident { $($field:ident),* },)*) => {
        const WORDS: &[&str] = &[$($word),*];

        impl ArgumentWriter<'_, '_> {
            fn word_and_arguments(&mut self, reason: &Reason) {
                match reason {
                    $(Reason::$variant { $($field),* } => {
                        self.printer.put($word);
                        $(self.$field($field);)*
                    })*
                }
            }
        }

        impl<'text> ArgumentReader<'_, 'text> {
            fn reason_called(&mut self, word: &[u8]) -> Result<Reason<&'text [u8]>, String> {
                $(if word == $word.as_bytes() {
                    return Ok(Reason::$variant { $($field: self.$field()?),* });
                })*
                Err(expected_a_reason())
            }
        }
    };
}

reasons! {
    "valid" => Valid {},
    "blocked" => Blocked { literal, notion },
    "subsumed" => Subsumed { by, matching },
    "resolved" => Resolved { literal, notion },
    "unfolded" => Unfolded { literal, definition },
    "autarky" => Autarky { literal, autarky },
    "modelled" => Modelled { model },
    "added" => Added { matching },
}

/// Writes the `reason` for which `clause` came or went.
pub(super) fn write(printer: &mut Printer, form: &ClauseForm, clause: ClauseId, reason: &Reason) {
    let mut writer = ArgumentWriter { printer, form, clause, written: 0 };
    writer.word_and_arguments(reason);
    if writer.written > 0 {
        printer.put(")");
    }
}

/// Reads the reason in the useful `information` of a clause with `literals`.
pub(super) fn read<'text>(
    store: &Store,
    literals: &[Literal],
    information: Option<&General<'text>>,
) -> Result<Reason<&'text [u8]>, String> {
    let Some([term]) = information.map(|list| &list.arguments[..]) else {
        return Err(expected_a_reason());
    };

    let mut reader = ArgumentReader { store, literals, arguments: term.arguments.iter() };
    let reason = reader.reason_called(term.head)?;
    match reader.arguments.next() {
        None => Ok(reason),
        Some(_) => Err(expected_a_reason()),
    }
}

fn expected_a_reason() -> String {
    format!("expected a reason after the source, with its arguments: one of {}", WORDS.join(", "))
}

struct ArgumentWriter<'a, 'store> {
    printer: &'a mut Printer<'store>,
    form: &'a ClauseForm,
    clause: ClauseId,
    written: usize,
}

impl ArgumentWriter<'_, '_> {
    fn begin_argument(&mut self) {
        self.printer.put(if self.written == 0 { "(" } else { "," });
        self.written += 1;
    }

    fn list<T: AsRef<[u8]>>(&mut self, items: impl Iterator<Item = T>) {
        self.begin_argument();
        self.printer.put("[");
        for (position, item) in items.enumerate() {
            self.printer.put(if position == 0 { "" } else { "," });
            self.printer.put(item);
        }
        self.printer.put("]");
    }

    fn literal(&mut self, &position: &u32) {
        self.begin_argument();
        self.printer.put("$cnf(");
        self.printer.literal(self.form.clauses.get(self.clause)[position as usize]);
        self.printer.put(")");
    }

    fn notion(&mut self, notion: &Notion) {
        self.begin_argument();
        self.printer.put(notion.word());
    }

    fn by(&mut self, &clause: &ClauseId) {
        self.begin_argument();
        self.printer.put(self.form.name(clause));
    }

    fn definition(&mut self, clauses: &[ClauseId]) {
        let form = self.form;
        self.list(clauses.iter().map(|&clause| form.name(clause)));
    }

    fn autarky(&mut self, Autarky { number, level, staying }: &Autarky) {
        self.begin_argument();
        self.printer.put(format!("{},{number}", level.word()));

        if !staying.is_empty() {
            let form = self.form;
            self.list(staying.iter().map(|&Satisfied { clause, literal }| {
                [b"stays(", form.name(clause), format!(",{})", literal + 1).as_bytes()].concat()
            }));
        }
    }

    fn model(&mut self, model: &Option<Arc<FiniteModel>>) {
        let Some(model) = model else { return };
        self.begin_argument();
        self.printer.put(model.size.to_string());

        self.list(model.tables.iter().map(|Table { name, entries }| {
            let entries: Vec<_> = entries.iter().map(u8::to_string).collect();
            [name, &b"("[..], entries.join(",").as_bytes(), b")"].concat()
        }));
    }

    fn matching(&mut self, matching: &Option<Box<Matching>>) {
        let Some(matching) = matching else { return };
        self.list(matching.images().map(|image| match image.orientation() {
            Orientation::Straight => format!("{}", image.position() + 1),
            Orientation::Turned => format!("-{}", image.position() + 1),
        }));
    }
}

struct ArgumentReader<'a, 'text> {
    store: &'a Store,
    literals: &'a [Literal],
    arguments: std::slice::Iter<'a, General<'text>>,
}

impl<'a, 'text> ArgumentReader<'a, 'text> {
    fn next_argument(&mut self) -> Result<&'a General<'text>, String> {
        self.arguments.next().ok_or_else(expected_a_reason)
    }

    fn literal(&mut self) -> Result<u32, String> {
        let data = self.next_argument()?;
        let quoted = data.arguments.first().map_or(data.head, |formula| formula.head).trim_ascii();

        let mut printer = Printer::new(self.store);
        let position = self.literals.iter().position(|&literal| {
            printer.out.clear();
            printer.literal(literal);
            printer.out == quoted
        });
        position
            .map(|position| position as u32)
            .ok_or_else(|| format!("`{}` is not a literal of this clause", brief(quoted)))
    }

    fn notion(&mut self) -> Result<Notion, String> {
        let word = self.next_argument()?.head;
        [Notion::Plain, Notion::Equality]
            .into_iter()
            .find(|notion| notion.word().as_bytes() == word)
            .ok_or_else(|| format!("expected `plain` or `equality`, found `{}`", brief(word)))
    }

    fn by(&mut self) -> Result<&'text [u8], String> {
        Ok(self.next_argument()?.head)
    }

    fn definition(&mut self) -> Result<Arc<Vec<&'text [u8]>>, String> {
        let names = &self.next_argument()?.arguments;
        Ok(Arc::new(names.iter().map(|name| name.head).collect()))
    }

    fn autarky(&mut self) -> Result<Arc<Autarky<&'text [u8]>>, String> {
        let word = self.next_argument()?.head;
        let level = [Level::Predicate, Level::Atom]
            .into_iter()
            .find(|level| level.word().as_bytes() == word)
            .ok_or_else(|| format!("expected `predicate` or `atom`, found `{}`", brief(word)))?;

        let word = self.next_argument()?;
        let number = natural(word)
            .ok_or_else(|| format!("expected an autarky's number, found `{}`", brief(word.head)))?;

        let staying = match self.arguments.next() {
            None => Some(Vec::new()),
            Some(list) if list.head.is_empty() => list.arguments.iter().map(staying).collect(),
            Some(_) => None,
        };
        let staying = staying.ok_or("expected a list of `stays(NAME,POSITION)`, from 1")?;
        Ok(Arc::new(Autarky { number, level, staying }))
    }

    /// Whether the tables fit their symbols is for the checker.
    fn model(&mut self) -> Result<Option<Arc<FiniteModel>>, String> {
        let Some(word) = self.arguments.next() else { return Ok(None) };
        let size = natural(word).filter(|&size| size > 0).ok_or_else(|| {
            format!("expected a model's size, from 1 to 255, found `{}`", brief(word.head))
        })?;

        let table = |term: &General| {
            let entries: Option<_> = term.arguments.iter().map(natural).collect();
            let entries = entries.ok_or_else(|| {
                format!("expected numbers up to 255 in the table of `{}`", brief(term.head))
            })?;
            Ok(Table { name: term.head.into(), entries })
        };
        let tables =
            self.next_argument()?.arguments.iter().map(table).collect::<Result<_, String>>()?;
        Ok(Some(Arc::new(FiniteModel { size, tables })))
    }

    /// Only the spelling is checked here. Whether the positions fit the clauses is for the checker.
    fn matching(&mut self) -> Result<Option<Box<Matching>>, String> {
        let Some(list) = self.arguments.next() else { return Ok(None) };
        if !list.head.is_empty() {
            return Err(format!("expected a list of positions, found `{}`", brief(list.head)));
        }

        let images = list.arguments.iter().map(|number| {
            image(number).ok_or_else(|| {
                format!("expected a literal's position, from 1, found `{}`", brief(number.head))
            })
        });
        Ok(Some(Box::new(Matching::Listed(images.collect::<Result<_, _>>()?))))
    }
}

fn natural<T: FromStr>(number: &General) -> Option<T> {
    std::str::from_utf8(number.head).ok()?.parse().ok()
}

fn staying<'text>(term: &General<'text>) -> Option<Satisfied<&'text [u8]>> {
    let (b"stays", [clause, position]) = (term.head, &term.arguments[..]) else { return None };
    Some(Satisfied { clause: clause.head, literal: natural::<u32>(position)?.checked_sub(1)? })
}

fn image(number: &General) -> Option<Image> {
    let signed: i32 = std::str::from_utf8(number.head).ok()?.parse().ok()?;
    let position = signed.unsigned_abs().checked_sub(1)?;
    let orientation = if signed > 0 { Orientation::Straight } else { Orientation::Turned };
    Some(Image::new(position, orientation))
}
