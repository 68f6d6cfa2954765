//! The cells of a table, from a spreadsheet's spelling back to ours.

use std::sync::LazyLock;

use serde_json::Value;
use tptp_bce::Stats;

/// Why a cell cannot be read, in words that follow the cell.
type Fault = &'static str;

const TRUE: [&str; 9] =
    ["true", "1", "yes", "wahr", "vrai", "vero", "verdadero", "verdadeiro", "waar"];
const FALSE: [&str; 7] = ["false", "0", "no", "falsch", "faux", "falso", "onwaar"];

/// What groups thousands and is never a decimal mark.
const SPACERS: [char; 5] = [' ', '\u{a0}', '\u{202f}', '\'', '’'];

/// What a column holds.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    /// The name by which a problem is known, so that no character of it may be lost.
    Name,
    /// One of a few words in lower case, which every row has.
    Status,
    /// The same, or nothing.
    Word,
    Text,
    Count,
    Seconds,
    Truth,
    /// A column of the user's own, or of a later release.
    Note,
}

impl Kind {
    pub fn of(column: &str) -> Self {
        static STATS: LazyLock<Value> =
            LazyLock::new(|| serde_json::to_value(Stats::default()).unwrap_or_default());
        match (column, &STATS[column]) {
            ("problem", _) => Self::Name,
            ("status" | "side", _) => Self::Status,
            (_, Value::String(_)) => Self::Word,
            ("message" | "prover" | "szs" | "expected" | "strategy" | "hash", _) => Self::Text,
            ("seconds" | "seconds_preprocess" | "seconds_cpu" | "limit" | "cost", _) => {
                Self::Seconds
            }
            ("pair" | "clauses", _) => Self::Count,
            (_, Value::Number(number)) if number.is_f64() => Self::Seconds,
            (_, Value::Number(_)) => Self::Count,
            (_, Value::Bool(_)) => Self::Truth,
            _ => Self::Note,
        }
    }

    /// `cell` as we would have written it.
    pub fn respell(self, cell: &str, numbers: Numbers) -> Result<String, Fault> {
        let trimmed = cell.trim();
        match self {
            Self::Name | Self::Status if trimmed.is_empty() => {
                Err("is empty; delete each line that is not a run, such as one of totals")
            }
            Self::Name if cell.contains(char::REPLACEMENT_CHARACTER) => {
                Err("is not in UTF-8; save the table as CSV in UTF-8")
            }
            // Only a name that starts like this can end in a space.
            Self::Name if cell.starts_with("./") => Ok(cell.to_owned()),
            Self::Name => Ok(trimmed.to_owned()),
            Self::Note => Ok(cell.replace('\n', " ")),
            Self::Text => Ok(trimmed.replace('\n', " ")),
            _ if trimmed.is_empty() => Ok(String::new()),
            Self::Status | Self::Word => Ok(trimmed.to_lowercase().replace(char::is_control, " ")),
            Self::Seconds => numbers.read(trimmed).map(seconds),
            Self::Count => numbers.count(trimmed).map(|count| count.to_string()),
            Self::Truth => match trimmed.to_lowercase().as_str() {
                word if TRUE.contains(&word) => Ok("true".to_owned()),
                word if FALSE.contains(&word) => Ok("false".to_owned()),
                _ => Err("is neither true nor false"),
            },
        }
    }
}

pub fn seconds(value: f64) -> String {
    format!("{value:.6}")
}

/// How a table writes its numbers.
#[derive(Clone, Copy)]
pub struct Numbers {
    /// The decimal mark, if the table shows which it is.
    mark: Option<char>,
}

impl Numbers {
    /// Goes by the times that can be read in only one way, such as `0,25`.
    pub fn judging_by<'a>(times: impl Iterator<Item = &'a str>, separator: u8) -> Self {
        let plain = times.map(str::trim).filter(|time| !is_ambiguous(time));
        let mut marks = plain.filter_map(last_mark);
        let mark = match marks.next() {
            Some(first) => marks.all(|mark| mark == first).then_some(first),
            // Where a comma is the decimal mark, spreadsheets separate by something else.
            None => (separator == b',').then_some('.'),
        };
        Self { mark }
    }

    fn read(self, text: &str) -> Result<f64, Fault> {
        const AMBIGUOUS: Fault = "may have a decimal mark or a mark for thousands, and the other \
            times do not show which; save the table without marks for thousands";
        const MISREAD: Fault = "is no time: a spreadsheet has taken the decimal point for a mark \
            for thousands; delete this line, and resume the run";

        let mark = match last_mark(text) {
            Some(_) if is_ambiguous(text) => self.mark.ok_or(AMBIGUOUS)?,
            // We write six decimals, so 1.234567 comes back as 1.234.567.
            Some(mark) if text.matches(mark).count() > 1 => return Err(MISREAD),
            mark => mark.unwrap_or('.'),
        };
        let (whole, fraction) = text.split_once(mark).unwrap_or((text, ""));
        let number = match without_groups(whole) {
            Some(digits) => format!("{digits}.{fraction}").parse::<f64>(),
            None => text.replace(mark, ".").parse(),
        };
        number.ok().filter(|number| number.is_finite() && *number >= 0.0).ok_or("is not a number")
    }

    fn count(self, text: &str) -> Result<u64, Fault> {
        // Only 1.000 can be both a whole number with decimals and one in thousands.
        let is_in_thousands = !(is_ambiguous(text) && text.ends_with("000"));
        if let Some(count) = without_groups(text).filter(|_| is_in_thousands) {
            return count.parse().map_err(|_| "is too large");
        }
        let number = self.read(text)?;
        if number.fract() == 0.0 { Ok(number as u64) } else { Err("is not a whole number") }
    }
}

fn last_mark(number: &str) -> Option<char> {
    number.chars().rfind(|c| matches!(c, '.' | ','))
}

/// Whether the one mark in `number` could stand before decimals or between thousands, as in `1,234`.
fn is_ambiguous(number: &str) -> bool {
    number.matches(['.', ',']).count() == 1
        && !number.contains(SPACERS)
        && without_groups(number).is_some()
}

/// The digits of a whole number, which may be in groups of three.
fn without_groups(number: &str) -> Option<String> {
    let groups: Vec<_> = number.split(|c| matches!(c, '.' | ',') || SPACERS.contains(&c)).collect();
    let digits = groups.concat();
    let is_grouped = match &groups[..] {
        [first, rest @ ..] if !rest.is_empty() => {
            (1..=3).contains(&first.len())
                && !first.starts_with('0')
                && rest.iter().all(|group| group.len() == 3)
        }
        _ => !digits.is_empty(),
    };
    (is_grouped && digits.bytes().all(|byte| byte.is_ascii_digit())).then_some(digits)
}

#[cfg(test)]
mod tests {
    use super::*;

    const COMMA: Numbers = Numbers { mark: Some(',') };
    const POINT: Numbers = Numbers { mark: Some('.') };
    const UNKNOWN: Numbers = Numbers { mark: None };

    #[test]
    fn a_time_is_read_in_every_spelling_that_has_one_meaning() {
        let cases = [
            ("0,125", 0.125),
            ("12", 12.0),
            ("6,2E-05", 0.000062),
            ("6E-05", 0.00006),
            ("1.234,5", 1234.5),
            ("1,234.5", 1234.5),
            ("1 234,567", 1234.567),
            (".5", 0.5),
        ];
        for (text, time) in cases {
            assert_eq!(UNKNOWN.read(text), Ok(time), "{text}");
        }
        for text in ["1,234", "1.234.567", "1,2,3", "NaN", "-1", "12,34.5", "soon"] {
            assert!(UNKNOWN.read(text).is_err(), "{text}");
        }
    }

    #[test]
    fn the_other_times_settle_what_a_mark_means() {
        assert_eq!((COMMA.read("1,234"), POINT.read("1,234")), (Ok(1.234), Ok(1234.0)));
        assert_eq!((COMMA.count("2.000"), POINT.count("2.000")), (Ok(2000), Ok(2)));
        assert_eq!(Numbers::judging_by(["1,234", "0,5"].into_iter(), b';').mark, Some(','));
        assert_eq!(Numbers::judging_by(["0.5", "0,5"].into_iter(), b';').mark, None);
    }

    #[test]
    fn a_count_may_be_grouped_but_has_no_fraction() {
        assert_eq!(UNKNOWN.count("1.234.567"), Ok(1_234_567));
        assert_eq!(UNKNOWN.count("1,234"), Ok(1234));
        assert_eq!(UNKNOWN.count("3,0"), Ok(3));
        assert!(UNKNOWN.count("3,5").is_err() && UNKNOWN.count("2.000").is_err());
    }
}
