//! What a prover's output says beyond its status: what its refutation rests on, and its answers.

use std::ops::Range;

use memchr::memmem;

use crate::tptp::tokens;

/// The names that the proof or the core in `output` cites, if there is a whole one that cites any.
pub fn cited_names(output: &[u8]) -> Option<Vec<&[u8]>> {
    let names = match szs_output(output) {
        Some((b"UnsatCore", core)) => tokens(core).map(|(name, _)| name).collect(),
        Some((_, proof)) => leaves(proof),
        None => smt_core(output)?,
    };
    (!names.is_empty()).then_some(names)
}

/// The form of the last SZS output, such as `Proof`, and its text.
fn szs_output(output: &[u8]) -> Option<(&[u8], &[u8])> {
    const START: &[u8] = b"SZS output start ";
    let start = memmem::rfind(output, START)? + START.len();
    let (heading, rest) = output[start..].split_at(memchr::memchr(b'\n', &output[start..])?);
    let end = memmem::find(rest, b"SZS output end")?;
    let last_line = memchr::memrchr(b'\n', &rest[..end])?;
    Some((tokens(heading).next()?.0, &rest[..last_line]))
}

/// The names in each `file('path',name)`, and in each `[input(role) name "path"]` of Vampire's own
/// form of proofs.
fn leaves(proof: &[u8]) -> Vec<&[u8]> {
    let tokens = Vec::from_iter(tokens(proof).map(|(token, _)| token));
    let leaves = tokens.windows(7).filter_map(|window| match *window {
        // A formula may have a symbol `file` too, but no path of ours as its argument.
        [b",", b"file", b"(", path, b",", name, b")"] if is_path(path) => Some(name),
        [b"[", b"input", b"(", _, b")", name, [b'"', ..]] => Some(name),
        _ => None,
    });
    leaves.collect()
}

fn is_path(token: &[u8]) -> bool {
    token.ends_with(b".p'") || matches!(token, b"'<stdin>'" | b"'/dev/stdin'" | b"unknown")
}

/// The list that follows `unsat`.
fn smt_core(output: &[u8]) -> Option<Vec<&[u8]>> {
    let rest = &output[memmem::find(output, b"unsat\n")?..];
    let list = rest[b"unsat".len()..].trim_ascii_start().strip_prefix(b"(")?;
    let list = &list[..memchr::memchr(b')', list)?];
    Some(list.split(u8::is_ascii_whitespace).filter(|name| !name.is_empty()).collect())
}

/// The definite answers in `output`. Each is a tuple of terms, and each of those a row of tokens.
///
/// The line is like `SZS answers Tuple [[a,f(b)],([c,d]|[e,f])|_]`. What is in round brackets there
/// says only that one of several tuples is an answer, and is left out.
pub fn answers(output: &[u8]) -> Vec<Vec<Vec<&[u8]>>> {
    const START: &[u8] = b"SZS answers Tuple";
    let mut answers = Vec::new();
    for start in memmem::find_iter(output, START) {
        let line = output[start + START.len()..].split(|&byte| byte == b'\n').next();
        let line = Vec::from_iter(tokens(line.unwrap_or_default()).map(|(token, _)| token));

        for tuple in elements(&line) {
            let tuple = &line[tuple];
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
    for (at, &token) in tokens.iter().enumerate().skip(1) {
        match (token, depth) {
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
    }
    Vec::new()
}

/// Vampire puts `X:=` or `X->` before a term.
fn without_variable<'a>(term: &[&'a [u8]]) -> Vec<&'a [u8]> {
    match term {
        [_, b":=", value @ ..] | [_, b"-", b">", value @ ..] => value.to_vec(),
        _ => term.to_vec(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn cited(output: &str) -> Option<String> {
        Some(String::from_utf8(cited_names(output.as_bytes())?.join(&b' ')).unwrap())
    }

    fn tuples(list: &str) -> Vec<Vec<String>> {
        let line = format!("% SZS answers Tuple {list} for x\n");
        let text = |term: Vec<&[u8]>| String::from_utf8(term.concat()).unwrap();
        answers(line.as_bytes()).into_iter().map(|it| it.into_iter().map(text).collect()).collect()
    }

    #[test]
    fn a_proof_cites_its_leaves_and_not_a_predicate_called_file() {
        let proof = "# SZS output start CNFRefutation\n\
            fof(s1,axiom,file(a,b),file('/x/problem0.p', s1)).\n\
            2. p [input(axiom) s2 \"/x/problem0.p\"]\n";
        assert_eq!(cited(&format!("{proof}# SZS output end CNFRefutation\n")).unwrap(), "s1 s2");
        assert_eq!(cited(proof), None);
    }

    #[test]
    fn a_core_counts_only_if_it_is_whole() {
        let core = "% SZS output start UnsatCore \ns1\ns2\n% SZS output end UnsatCore \n";
        assert_eq!(cited(core).unwrap(), "s1 s2");
        assert_eq!(cited("unsat\n(\ns1_1\ns2\n)\n").unwrap(), "s1_1 s2");
        assert_eq!(cited("unsat\n(s1_1 s"), None);
        assert_eq!(cited("unsat\n"), None);
    }

    #[test]
    fn only_definite_answers_are_read() {
        assert_eq!(tuples("[[f(a, 'x,]'), X1],[b,c]|_]"), [["f(a,'x,]')", "X1"], ["b", "c"]]);
        assert_eq!(tuples("[[X:=ada,Y->-1]|_]"), [["ada", "-1"]]);
        assert!(tuples("[([a]|[b])|_]").is_empty() && tuples("[[a").is_empty());
    }
}
