//! Reading a log.

use super::{END, FORMAT, TITLE, reason};
use crate::logic::{Literal, Options, Pruning, Reason, Role, Rule, Store};
use crate::tptp::error::brief;
use crate::tptp::text::BYTE_ORDER_MARK;
use crate::tptp::{Error, General, Record, Text, read_records};

/// One step of a log. Other clauses are given by name.
#[derive(Clone, Debug)]
pub struct LogEntry<'a> {
    /// The name of the clause that came or went.
    pub name: &'a [u8],
    /// Its role as printed.
    pub role: Role,
    /// Its literals.
    pub literals: Vec<Literal>,
    /// The rule and the parents, if its source is an inference from two clauses.
    pub derivation: Option<(Rule, [&'a [u8]; 2])>,
    /// Why it came or went.
    pub reason: Reason<&'a [u8]>,
}

/// What a log says outside its entries.
#[derive(Clone, Debug)]
pub struct Log {
    /// The options of the run.
    pub options: Options,
    /// Whether its problem was higher-order.
    pub is_higher_order: bool,
    /// What `ppe` and `ude` did, a line each.
    pub formula_edits: Vec<String>,
    /// How many steps its last line says that it has; `None` if that line is missing, as it is from
    /// a log that was cut off.
    pub steps: Option<usize>,
}

impl Log {
    /// Reads the header and the last line of a log.
    pub fn open(text: &Text) -> Result<Self, Error> {
        let bytes = text.bytes();
        let bytes = bytes.strip_prefix(BYTE_ORDER_MARK).unwrap_or(bytes);
        let lines = || {
            bytes
                .split(|byte| matches!(byte, b'\n' | b'\r'))
                .map(<[u8]>::trim_ascii)
                .filter(|l| !l.is_empty())
        };
        let fault = |line: &[u8], message: &dyn std::fmt::Display| {
            Error::at(text, line.as_ptr().addr() - text.bytes().as_ptr().addr(), message)
        };
        let first = lines().next().unwrap_or(bytes);
        match first.strip_prefix(TITLE.as_bytes()) {
            Some(format) if (1..=FORMAT).any(|known| format == known.to_string().as_bytes()) => {}
            Some(format) => {
                let message =
                    format!("this release reads logs up to format {FORMAT}, not {}", brief(format));
                return Err(fault(first, &message));
            }
            None => {
                return Err(fault(
                    first,
                    &"expected a log of removals, as `--eliminated` writes it",
                ));
            }
        }
        let last = lines().next_back().and_then(|line| line.strip_prefix(END.as_bytes()));
        let steps = last.and_then(|count| String::from_utf8_lossy(count).parse().ok());
        let options = Options { pruning: Pruning::AsBefore(None), ..Options::default() };
        let mut log = Self { options, is_higher_order: false, formula_edits: Vec::new(), steps };
        for line in lines().take_while(|line| line.starts_with(b"%")) {
            if let Some((key, value)) = String::from_utf8_lossy(&line[1..]).split_once(": ") {
                log.set(key.trim(), value).map_err(|cause| fault(line, &cause))?;
            }
        }
        Ok(log)
    }

    fn set(&mut self, key: &str, value: &str) -> Result<(), Box<dyn std::error::Error>> {
        let options = &mut self.options;
        match key {
            "passes" if value == "none" => options.passes.clear(),
            "passes" => {
                options.passes = value.split(',').map(str::parse).collect::<Result<_, _>>()?
            }
            "check" => options.check = value.parse()?,
            "blocking" => options.blocking = value.parse()?,
            "format" => options.format = value.parse()?,
            "language" => self.is_higher_order = value == "thf",
            "conjectures" => options.conjectures = value.parse()?,
            "formula-rounds" => options.pruning = Pruning::AsBefore(Some(value.parse()?)),
            "growth" => options.growth = value.parse()?,
            "keep-role" => options.keep_roles.push(value.parse()?),
            "freeze" => options.freeze.push(value.into()),
            "formula" => self.formula_edits.push(value.into()),
            _ => {}
        }
        Ok(())
    }
}

/// Reads the entries of a log over the symbols and terms of `store`.
pub fn read_log<'a>(store: &mut Store, text: &'a Text) -> Result<Vec<LogEntry<'a>>, Error> {
    let mut entries = Vec::new();
    read_records(store, text, |store, record| {
        let reason = reason::read(store, &record.literals, record.information.as_ref());
        let reason = reason.map_err(|message| {
            Error::at(text, record.offset, format_args!("`{}`: {message}", brief(record.name)))
                .into_wrong_step()
        })?;
        let Record { name, role, literals, source, .. } = record;
        entries.push(LogEntry {
            name: source.as_ref().and_then(copied_clause).unwrap_or(name),
            role,
            literals,
            derivation: source.as_ref().and_then(derivation),
            reason,
        });
        Ok(())
    })?;
    Ok(entries)
}

/// The name of the clause that a line stands for, if its `source` is just that name.
fn copied_clause<'a>(source: &General<'a>) -> Option<&'a [u8]> {
    let is_name = source.arguments.is_empty() && !matches!(source.head, b"" | b"unknown");
    is_name.then_some(source.head)
}

fn derivation<'a>(source: &General<'a>) -> Option<(Rule, [&'a [u8]; 2])> {
    let (b"inference", [rule, _, parents]) = (source.head, &source.arguments[..]) else {
        return None;
    };
    let [first, second] = &parents.arguments[..] else { return None };
    let rules = [Rule::Resolution, Rule::FlatResolution, Rule::SubsumptionResolution];
    let rule = rules.into_iter().find(|known| known.word().as_bytes() == rule.head)?;
    Some((rule, [first.head, second.head]))
}
