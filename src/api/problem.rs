//! A problem, from a file or from a program's own clauses, and its reduction.

use std::io::Read;
use std::path::{Path, PathBuf};
use std::time::Duration;

use super::Reduction;
use super::reduction::Printing;
use crate::Stats;
use crate::clausify::{Refusal, clausify};
use crate::eliminate::eliminate;
use crate::logic::{ClauseForm, Conjectures, Format, Guarantee, Input, Options, Pruning};
use crate::time::Instant;
use crate::tptp::{self, Catalogue, Error, ErrorKind, Keep, Original, Text};

/// A problem: first-order, or in THF.
#[derive(Clone, Debug)]
pub struct Problem {
    pub(super) input: Input,
    pub(super) catalogue: Catalogue,
    pub(super) reading: Duration,
}

impl Problem {
    /// Reads the TPTP file at `path`.
    ///
    /// An include is sought beside the file that names it, under `$TPTP`, in each of
    /// `include_dirs`, in the working directory, and in the folders above `path`.
    pub fn open(path: impl AsRef<Path>, include_dirs: &[PathBuf]) -> Result<Self, Error> {
        let started = Instant::now();
        Self::parse_all(&[Text::open(path.as_ref())?], include_dirs, started)
    }

    /// Reads TPTP from `reader`, to its end. Includes are sought as by [`Self::open`].
    pub fn read(reader: impl Read, include_dirs: &[PathBuf]) -> Result<Self, Error> {
        let started = Instant::now();
        Self::parse_all(&[Text::read("<input>", reader)?], include_dirs, started)
    }

    /// Reads several TPTP files as one problem, such as an ontology and a query. Each seeks its
    /// includes as by [`Self::open`].
    pub fn open_all(paths: &[impl AsRef<Path>], include_dirs: &[PathBuf]) -> Result<Self, Error> {
        let started = Instant::now();
        let texts = paths.iter().map(|path| Text::open(path.as_ref()));
        Self::parse_all(&texts.collect::<Result<Vec<_>, _>>()?, include_dirs, started)
    }

    /// Reads the `text` of a problem that a program has built.
    pub(super) fn of_built(text: &str) -> Result<Self, Error> {
        let started = Instant::now();
        let (input, catalogue) = tptp::read_built(&Text::read("<built>", text.as_bytes())?)?;
        Ok(Self { input, catalogue, reading: started.elapsed() })
    }

    /// Parses a text whose reading began at `started`.
    #[doc(hidden)]
    pub fn parse_keeping(
        text: &Text,
        include_dirs: &[PathBuf],
        started: Instant,
        keep: Keep,
    ) -> Result<Self, Error> {
        Self::of_texts(std::slice::from_ref(text), include_dirs, started, keep)
    }

    /// Parses several texts as one problem, and keeps its statements.
    #[doc(hidden)]
    pub fn parse_all(
        texts: &[Text],
        include_dirs: &[PathBuf],
        started: Instant,
    ) -> Result<Self, Error> {
        Self::of_texts(texts, include_dirs, started, Keep::Statements)
    }

    /// Parses as [`Self::parse_all`] does, but faster, a problem that is only to be selected from.
    /// Its selections are read again from their text. It must not be reduced itself.
    #[doc(hidden)]
    pub fn skim_all(texts: &[Text], include_dirs: &[PathBuf]) -> Result<Self, Error> {
        Self::of_texts(texts, include_dirs, Instant::now(), Keep::Catalogue)
    }

    fn of_texts(
        texts: &[Text],
        include_dirs: &[PathBuf],
        started: Instant,
        keep: Keep,
    ) -> Result<Self, Error> {
        let (input, catalogue) = tptp::read_all(texts, include_dirs, keep)?;
        if input.sentences.is_empty() {
            let names = Vec::from_iter(texts.iter().map(Text::name)).join(" with ");
            log::warn!("{names} has no formulas, and so is satisfiable");
        }
        Ok(Self { input, catalogue, reading: started.elapsed() })
    }

    /// Clausifies the problem and runs the passes of `options`.
    ///
    /// It fails if the clause form passes a limit on size, or if the format of `options` cannot say
    /// what is left. A higher-order problem is not clausified: it needs [`Format::Formulas`], and only
    /// `ppe` and `ude` work on it.
    pub fn reduce(self, options: &Options) -> Result<Reduction, Error> {
        let reduction = self.reduce_quietly(options)?;
        warn_of_several_conjectures(&reduction.form, &reduction.options);
        Ok(reduction)
    }

    /// How long it took to read, which counts against a limit on time.
    #[cfg(feature = "provers")]
    pub(crate) fn time_to_read(&self) -> Duration {
        self.reading
    }

    /// [`Self::reduce`], for a caller who knows how several conjectures are read.
    pub(crate) fn reduce_quietly(self, options: &Options) -> Result<Reduction, Error> {
        self.check_format(options.format)?;
        let Self { mut input, catalogue, reading } = self;
        drop(catalogue);
        let started = Instant::now();
        let time_left = options.time_limit.map(|limit| limit.saturating_sub(reading));
        let deadline = time_left.and_then(|time_left| started.checked_add(time_left));
        warn_of_unknown_predicates(&input, options);
        if let Some(problem) = input.higher_order.take() {
            return Ok(Reduction::of_higher_order(input, &problem, options, reading, deadline));
        }

        let language = input.language;
        if options.format != Format::Formulas {
            input.transcript = None;
        }
        let original = Original::take(&mut input);
        let mut options = Options { pruning: Pruning::Until(deadline), ..options.clone() };
        let mut form = clausify(input, &options).map_err(refused)?;
        options.pruning = Pruning::AsBefore(form.pruned.rounds);
        let clausifying = started.elapsed();

        let outcome = eliminate(&mut form, &options, deadline);
        let guarantee = Guarantee::of_run(language, &form, &options, &outcome.steps);
        let stats = Stats {
            seconds_read: reading.as_secs_f64(),
            seconds_clausify: clausifying.as_secs_f64(),
            seconds_eliminate: (started.elapsed() - clausifying).as_secs_f64(),
            ..Stats::count(language, guarantee, &form, &outcome)
        };

        let printing = Printing::prepare(options.format, original, &form, &outcome)?;
        Ok(Reduction { form, outcome, options, guarantee, stats, printing })
    }
}

fn warn_of_unknown_predicates(input: &Input, options: &Options) {
    for name in &options.freeze {
        if input.store.predicates_named(std::slice::from_ref(name)).is_empty() {
            log::warn!("the problem has no predicate `{name}` to freeze");
        }
    }
}

fn warn_of_several_conjectures(form: &ClauseForm, options: &Options) {
    let count = form.conjectures.len();
    if count > 1 && options.reading_of_conjectures() == Conjectures::All {
        log::warn!(
            "the {count} conjectures are negated as one conjunction, as the TPTP standard says; \
             E, Vampire and cvc5 would negate each alone, as `--conjectures any` does"
        );
    }
}

pub(super) fn refused(refusal: Refusal) -> Error {
    let kind = match refusal {
        Refusal::TooLarge(_) => ErrorKind::Limit,
        Refusal::HigherOrder => return Error::no_clause_form(),
        _ => ErrorKind::Invalid,
    };
    Error::new(refusal).of_kind(kind)
}
