//! A list of excerpts in little room, since a problem can have millions beside its own text.
//!
//! Most excerpts differ from the one before only by small numbers: the next statement, a little
//! further on in the same file. Such a one takes eight bytes.

use std::ops::Range;

use super::{FileId, Keyword, Spelling, Subject};
use crate::logic::SentenceId;

/// An annotated formula as places in a file.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Excerpt {
    pub file: FileId,
    pub whole: Range<u32>,
    pub body: Range<u32>,
    pub keyword: Keyword,
    pub subject: Subject,
    pub spelling: Spelling,
}

/// How a statement follows the one before it: the lengths of its parts, in bytes.
#[derive(Clone, Copy, Debug)]
struct Sequel {
    gap: u8,
    heading: u8,
    body: u16,
    ending: u8,
    keyword: Keyword,
    spelling: Spelling,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Excerpts {
    /// By excerpt: how it follows the one before, or nothing if it is the next of `spelt_out`.
    sequels: Vec<Option<Sequel>>,
    spelt_out: Vec<Excerpt>,
    last: Option<Excerpt>,
}

impl Excerpts {
    #[inline]
    pub fn push(&mut self, excerpt: Excerpt) {
        let sequel = self.last.as_ref().and_then(|last| Sequel::between(last, &excerpt));
        if sequel.is_none() {
            self.spelt_out.push(excerpt.clone());
        }
        self.sequels.push(sequel);
        self.last = Some(excerpt);
    }

    pub fn iter(&self) -> impl Iterator<Item = Excerpt> + Clone {
        let mut spelt_out = self.spelt_out.iter();
        let mut last = None;

        self.sequels.iter().map_while(move |sequel| {
            last = match sequel {
                Some(sequel) => sequel.after(last.as_ref()?),
                None => spelt_out.next().cloned(),
            };
            last.clone()
        })
    }
}

impl Sequel {
    /// The sequel that leads from `last` to `next`, if there is one.
    #[inline]
    fn between(last: &Excerpt, next: &Excerpt) -> Option<Self> {
        let sequel = Self {
            gap: next.whole.start.checked_sub(last.whole.end)?.try_into().ok()?,
            heading: (next.body.start - next.whole.start).try_into().ok()?,
            body: next.body.len().try_into().ok()?,
            ending: (next.whole.end - next.body.end).try_into().ok()?,
            keyword: next.keyword,
            spelling: next.spelling,
        };
        (sequel.after(last)? == *next).then_some(sequel)
    }

    #[inline]
    fn after(self, last: &Excerpt) -> Option<Excerpt> {
        let Subject::Sentence(SentenceId(sentence)) = last.subject else { return None };
        let start = last.whole.end + u32::from(self.gap);
        let body_start = start + u32::from(self.heading);
        let body_end = body_start + u32::from(self.body);

        Some(Excerpt {
            file: last.file,
            whole: start..body_end + u32::from(self.ending),
            body: body_start..body_end,
            keyword: self.keyword,
            subject: Subject::Sentence(SentenceId(sentence + 1)),
            spelling: self.spelling,
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn excerpts_come_back_as_they_went_in_however_they_follow_one_another() {
        let mut random = fastrand::Rng::with_seed(1);
        let mut end = 0;
        let mut next_place = |random: &mut fastrand::Rng| {
            end += random.choice([0, 1, 2, 30, 255, 256, 70_000]).unwrap();
            end
        };
        let all: Vec<_> = (0..500)
            .map(|number| {
                let [start, body_start, body_end, end] = [(); 4].map(|()| next_place(&mut random));
                Excerpt {
                    file: FileId(number / 100),
                    whole: start..end,
                    body: body_start..body_end,
                    keyword: random.choice([Keyword::Cnf, Keyword::Tff]).unwrap(),
                    subject: Subject::Sentence(SentenceId(number + number / 30)),
                    spelling: random.choice([Spelling::Standard, Spelling::Lenient]).unwrap(),
                }
            })
            .collect();

        let mut excerpts = Excerpts::default();
        all.iter().for_each(|excerpt| excerpts.push(excerpt.clone()));
        assert_eq!(excerpts.iter().collect::<Vec<_>>(), all);
        assert!(excerpts.spelt_out.len() < 400 && size_of::<Option<Sequel>>() == 8);
    }
}
