//! The answers to a question, by a prover's output.

use std::ops::Range;

use memchr::memmem;

use crate::tptp::tokens;

/// The tokens of a term.
pub type Term<'a> = Vec<&'a [u8]>;

/// The definite answers in `output`. Each is a tuple of terms.
///
/// The line is like `SZS answers Tuple [[a,f(b)],([c,d]|[e,f])|_]`. What is in round brackets there
/// says only that one of several tuples is an answer, and is left out.
pub fn answers(output: &[u8]) -> Vec<Vec<Term<'_>>> {
    const START: &[u8] = b"SZS answers Tuple";
    let mut answers = Vec::new();
    for start in memmem::find_iter(output, START) {
        let line = output[start + START.len()..].split(|&byte| byte == b'\n').next();
        let line = Vec::from_iter(tokens(line.unwrap_or_default()).map(|(token, _)| token));

        for tuple in elements(&line) {
            let tuple = without_quantifiers(&line[tuple]);
            let terms = elements(tuple).into_iter().map(|term| without_variable(&tuple[term]));
            answers.extend(Some(Vec::from_iter(terms)).filter(|terms| !terms.is_empty()));
        }
    }
    answers
}

/// Where the elements are of the whole list that `tokens` start with. There are none if they do not.
fn elements(tokens: &[&[u8]]) -> Vec<Range<usize>> {
    if tokens.first().is_none_or(|first| *first != b"[") {
        return Vec::new();
    }

    let mut elements = Vec::new();
    let mut start = 1;
    let mut depth = 0;
    let mut is_in_quantifier = false;
    for (at, &token) in tokens.iter().enumerate().skip(1) {
        match (token, depth) {
            (b",", 0) if is_in_quantifier => {}
            (b"," | b"|" | b"]", 0) => {
                elements.extend((start < at).then_some(start..at));
                start = at + 1;
                if token == b"]" {
                    return elements;
                }
            }
            (b"(" | b"[", _) => depth += 1,
            (b")" | b"]", _) => depth -= 1,
            _ => {}
        }
        is_in_quantifier = !token.is_ascii() || is_in_quantifier && token != b".";
    }
    Vec::new()
}

/// Vampire puts `∀X0.` before a tuple that holds for every `X0`.
fn without_quantifiers<'a, 'b>(tuple: &'b [&'a [u8]]) -> &'b [&'a [u8]] {
    let is_quantified = tuple.first().is_some_and(|first| !first.is_ascii());
    let dot = tuple.iter().position(|&token| token == b".").filter(|_| is_quantified);
    dot.map_or(tuple, |dot| &tuple[dot + 1..])
}

/// Vampire puts `X:=` or `X->` before a term.
fn without_variable<'a>(term: &[&'a [u8]]) -> Term<'a> {
    match term {
        [_, b":=", value @ ..] | [_, b"-", b">", value @ ..] => value.to_vec(),
        _ => term.to_vec(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn tuples(list: &str) -> Vec<Vec<String>> {
        let line = format!("% SZS answers Tuple {list} for x\n");
        let text = |term: Term| String::from_utf8(term.concat()).unwrap();
        answers(line.as_bytes()).into_iter().map(|it| it.into_iter().map(text).collect()).collect()
    }

    #[test]
    fn only_definite_answers_are_read() {
        assert_eq!(tuples("[[f(a, 'x,]'), X1],[b,c]|_]"), [["f(a,'x,]')", "X1"], ["b", "c"]]);
        assert_eq!(tuples("[[X:=ada,Y->-1]|_]"), [["ada", "-1"]]);
        assert!(tuples("[([a]|[b])|_]").is_empty() && tuples("[[a").is_empty());
    }

    #[test]
    fn an_answer_may_have_variables() {
        assert_eq!(tuples("[∀X0,X1.[X2->f(X0),X3->X1]|_]"), [["f(X0)", "X1"]]);
    }
}
