//! A text cut into its statements by tokens and brackets alone.
//!
//! No formula is parsed and nothing fails, so this serves any TPTP language, also those that we
//! refuse. Its blanks, comments and includes are the reader's.

use std::path::{Path, PathBuf};

use super::annotation::{General, general_term};
use super::fault::locate;
use super::include::{Includes, include};
use super::token::{between_statements, tokens};
use crate::logic::{deeper, name};
use crate::tptp::text::BYTE_ORDER_MARK;
use crate::tptp::{Error, ErrorKind, Text};

/// An annotated formula or an include.
pub struct Outline<'a> {
    /// The blanks and comments since the one before.
    pub before: &'a [u8],
    /// Its bytes, from the keyword to the full stop.
    pub text: &'a [u8],
}

impl<'a> Outline<'a> {
    /// That of the one statement `text`.
    pub fn of(text: &'a [u8]) -> Self {
        Self { before: b"", text }
    }

    /// The word that opens it.
    pub fn keyword(&self) -> &'a [u8] {
        self.token(0)
    }

    /// Its role, without a sub-role.
    pub fn role(&self) -> &'a [u8] {
        self.token(4)
    }

    /// Its name, in quotes only if it needs them.
    pub fn name(&self) -> &'a [u8] {
        name::canonical(self.token(2))
    }

    /// Its formula or its declaration.
    pub fn formula(&self) -> &'a [u8] {
        self.field(2)
    }

    /// Its source, if it has one that is well formed.
    pub fn source(&self) -> Option<General<'a>> {
        let (rest, source) = general_term(self.field(3), 0).ok()?;
        rest.is_empty().then_some(source)
    }

    /// What is at `position` between its outer brackets, from the first token to the last.
    fn field(&self, position: usize) -> &'a [u8] {
        let mut depth = 0_usize;
        let mut commas = 0;
        let mut field = None;
        for (token, after) in tokens(self.text).skip(2) {
            let end = self.text.len() - after.len();
            match (token, depth) {
                (b"," | b")", 0) if commas == position || token == b")" => break,
                (b",", 0) => commas += 1,
                _ if commas == position => field.get_or_insert(end - token.len()..end).end = end,
                _ => {}
            }
            depth += usize::from(matches!(token, b"(" | b"["));
            depth = depth.saturating_sub(usize::from(matches!(token, b")" | b"]")));
        }
        &self.text[field.unwrap_or_default()]
    }

    /// The token at `position` in `keyword(name,role`.
    fn token(&self, position: usize) -> &'a [u8] {
        tokens(self.text).nth(position).map_or(b"", |(token, _)| token)
    }
}

/// The annotated formula `text`, with `role` in place of its own.
pub(super) fn with_role(text: &[u8], role: &str) -> Vec<u8> {
    let Some((own, after)) = tokens(text).nth(4) else { return text.into() };
    [&text[..text.len() - after.len() - own.len()], role.as_bytes(), after].concat()
}

/// The formula of the annotated formula `text`, in brackets. That of a clause gets its quantifier.
pub fn closed_formula(text: &[u8]) -> Vec<u8> {
    let outline = Outline::of(text);
    let words = tokens(outline.formula()).map(|(token, _)| token);
    let is_free = |word: &&[u8]| outline.keyword() == b"cnf" && word[0].is_ascii_uppercase();
    let mut variables = Vec::from_iter(words.filter(is_free));
    variables.sort_unstable();
    variables.dedup();

    match variables.is_empty() {
        true => [b"(", outline.formula(), b")"].concat(),
        false => [b"(![", &variables.join(&b',')[..], b"]: (", outline.formula(), b"))"].concat(),
    }
}

/// The statements of `text`, which lose none of its bytes: one that is never closed runs to the
/// end, and the comments after the last come before one that has no text.
pub fn outlines(mut text: &[u8]) -> impl Iterator<Item = Outline<'_>> {
    std::iter::from_fn(move || {
        let start = between_statements(text);
        let mut depth = 0_usize;
        let full_stop = tokens(start).find(|&(token, _)| {
            depth = (depth + usize::from(token == b"(")).saturating_sub(usize::from(token == b")"));
            token == b"." && depth == 0
        });
        let rest = full_stop.map_or(&[][..], |(_, rest)| rest);

        let before = &text[..text.len() - start.len()];
        let outline = Outline { before, text: &start[..start.len() - rest.len()] };
        (!std::mem::replace(&mut text, rest).is_empty()).then_some(outline)
    })
}

/// Whether `text` starts like an SMT-LIB script, as no TPTP does: with a comment or a command.
pub fn is_smtlib(text: &[u8]) -> bool {
    const COMMANDS: [&str; 8] =
        ["set", "declare", "define", "assert", "check", "push", "reset", "echo"];
    match text.strip_prefix(BYTE_ORDER_MARK).unwrap_or(text).trim_ascii_start() {
        [b';', ..] => true,
        [b'(', command @ ..] => {
            COMMANDS.iter().any(|it| command.trim_ascii_start().starts_with(it.as_bytes()))
        }
        _ => false,
    }
}

/// The text of the file `problem`, unpacked, with each include replaced by what it selects.
///
/// Provers seek includes in different places, and none knows our `-I`. A text without includes
/// means the same to all of them, wherever it is put.
pub fn with_includes(problem: &Path, include_dirs: &[PathBuf]) -> Result<Vec<u8>, Error> {
    let text = open_regular(problem)?;
    let mut includes = Includes::new(include_dirs);
    includes.start(&text)?;

    let mut out = Vec::new();
    inline(&text, &mut includes, &mut out)?;
    Ok(out)
}

fn inline(text: &Text, includes: &mut Includes, out: &mut Vec<u8>) -> Result<(), Error> {
    let here = |fault| locate(text, fault);
    let mut offset = 0;
    for outline in outlines(text.bytes()) {
        let input = &text.bytes()[offset + outline.before.len()..];
        offset += outline.before.len() + outline.text.len();
        out.extend(outline.before);

        if outline.keyword() == b"include" {
            let (_, directive) = include(input).map_err(here)?;
            let included = includes.enter(text, &directive, open_regular).map_err(here)?;
            deeper(|| inline(&included, includes, out))?;
            // Whether a selection may name what is not there is for the prover to say.
            _ = includes.leave(&directive);
            // The included file may end in a comment.
            out.push(b'\n');
        } else if includes.select(outline.name()) || outline.role() == b"type" {
            out.extend(outline.text);
        }
    }
    Ok(())
}

/// No deadline watches the callers, and a pipe might never end.
pub(super) fn open_regular(path: &Path) -> Result<Text, Error> {
    if !path.is_file() {
        let message = format!("cannot read {}: it is no regular file", path.display());
        return Err(Error::new(message).of_kind(ErrorKind::Unreadable));
    }
    Text::open(path)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_full_stop_in_a_comment_a_quote_or_a_number_ends_nothing() {
        let first = "fof('a).\\'', axiom, % ).\n p(\"). \", 1.5) /* ). */\n) .";
        let second = "tff(t,\ntype,s:$tType).";
        let text = format!("% head).\n{first} /* x */{second}\n% end");
        let all: Vec<_> = outlines(text.as_bytes()).collect();

        let parts = Vec::from_iter(all.iter().map(|it| (it.text, it.role())));
        let expected = [(first, "axiom"), (second, "type"), ("", "")];
        assert_eq!(parts, expected.map(|(text, role)| (text.as_bytes(), role.as_bytes())));
    }

    #[test]
    fn a_statement_is_cut_into_its_formula_and_its_source() {
        let text = b"cnf(a,plain, /* , */ p(X,',') | q(Y,X) % )\n , inference(r,[],[b,c]),[more]).";
        let outline = Outline::of(text);
        assert_eq!(outline.formula(), b"p(X,',') | q(Y,X)");
        assert_eq!(outline.source().unwrap().to_string(), "inference(r,[],[b,c])");
        assert_eq!(closed_formula(text), b"(![X,Y]: (p(X,',') | q(Y,X)))");
        assert_eq!(Outline::of(b"fof(a,axiom,![X,Y]: p).").source(), None);
    }

    #[test]
    fn a_text_that_is_cut_short_loses_no_byte() {
        for text in ["cnf(a,axiom,'p\\", "cnf(a,axiom,p % x", "/* open"] {
            let whole: Vec<_> = outlines(text.as_bytes()).map(|it| it.text).collect();
            assert_eq!(whole, [text.as_bytes()]);
        }
    }

    #[test]
    fn includes_are_found_after_any_comment_and_in_any_language() {
        let folder = tempfile::tempdir().unwrap();
        let problem = folder.path().join("in.p");
        let axioms = "tff(t,type,p: $o). tff('a',axiom,{$box} @ (p)). tff(b,axiom,[p,p]).";
        std::fs::write(folder.path().join("x.ax"), axioms).unwrap();
        std::fs::write(&problem, "# it's E's\ninclude('x.ax',[a,absent],space).").unwrap();

        let expected = "# it's E's\ntff(t,type,p: $o). tff('a',axiom,{$box} @ (p)). \n";
        assert_eq!(str::from_utf8(&with_includes(&problem, &[]).unwrap()), Ok(expected));
    }
}
