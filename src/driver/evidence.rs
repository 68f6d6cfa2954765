//! What a refutation rests on, by a prover's output.

use memchr::memmem;

use super::record::Record;
use crate::tptp::tokens;

const START: &[u8] = b"SZS output start ";
const END: &[u8] = b"SZS output end";

/// The names that the proof or the core in `output` cites, without any quotes. There are none
/// unless it is whole, and each of its leaves has a name.
pub fn cited_names<'a>(record: &Record, output: &'a [u8]) -> Option<Vec<&'a [u8]>> {
    let names = match (record.premises, szs_output(output)) {
        (Some(heading), _) => words(rest_of_line(output, heading)?),
        (None, Some((b"UnsatCore", core))) => words(core),
        (None, Some((_, proof))) => leaves(proof)?,
        (None, None) => {
            let list = smt_core(output)?;
            words(&list[..memchr::memchr(b')', list)?])
        }
    };
    (!names.is_empty()).then(|| names.into_iter().map(bare).collect())
}

/// The steps of the proof in `output`, if it has a whole one between SZS's lines.
pub fn proof(output: &[u8]) -> Option<&[u8]> {
    szs_output(output).filter(|(form, _)| *form != b"UnsatCore").map(|(_, steps)| steps)
}

/// Whether `output` begins a proof, a core or a model that it does not end.
pub fn is_cut_off(output: &[u8]) -> bool {
    let last = memmem::rfind(output, START);
    last.is_some_and(|start| memmem::find(&output[start..], END).is_none())
        || smt_core(output).is_some_and(|list| !list.contains(&b')'))
}

/// The form of the last SZS output, such as `Proof`, and its text.
fn szs_output(output: &[u8]) -> Option<(&[u8], &[u8])> {
    let start = memmem::rfind(output, START)? + START.len();
    let (heading, rest) = output[start..].split_at(memchr::memchr(b'\n', &output[start..])?);
    let end = memmem::find(rest, END)?;
    let last_line = memchr::memrchr(b'\n', &rest[..end])?;
    Some((tokens(heading).next()?.0, &rest[..last_line]))
}

/// The name in each `file('path',name)`, and in each `[input(role) name "path"]` of Vampire's own
/// form of proofs. No symbol that a prover is given is called `file` or `input`.
fn leaves(proof: &[u8]) -> Option<Vec<&[u8]>> {
    let tokens = Vec::from_iter(tokens(proof).map(|(token, _)| token));
    let mut names = Vec::new();
    for start in 0..tokens.len() {
        names.push(match tokens[start..] {
            [b"file", b"(", _, b",", name, b")", ..]
            | [b"[", b"input", b"(", _, b")", name, [b'"', ..] | b"]", ..]
            | [b"[", b"input", b"(", _, _, b")", name, [b'"', ..] | b"]", ..]
            | [b"[", b"input", name, b"]", ..] => name,
            [b"file", b"(", ..] | [b"[", b"input", ..] => return None,
            _ => continue,
        });
    }
    Some(names)
}

/// What follows the bracket that opens a list after `unsat`.
fn smt_core(output: &[u8]) -> Option<&[u8]> {
    let rest = &output[memmem::find(output, b"unsat\n")? + b"unsat".len()..];
    rest.trim_ascii_start().strip_prefix(b"(")
}

/// What follows `heading` on its line, if that line is whole.
fn rest_of_line<'a>(output: &'a [u8], heading: &str) -> Option<&'a [u8]> {
    let rest = &output[memmem::find(output, heading.as_bytes())? + heading.len()..];
    Some(&rest[..memchr::memchr(b'\n', rest)?])
}

fn words(text: &[u8]) -> Vec<&[u8]> {
    text.split(u8::is_ascii_whitespace).filter(|word| !word.is_empty()).collect()
}

fn bare(name: &[u8]) -> &[u8] {
    match name {
        [b'\'', inner @ .., b'\''] | [b'|', inner @ .., b'|'] => inner,
        _ => name,
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::driver::known::UNKNOWN;

    fn cited(output: &str) -> Option<String> {
        Some(String::from_utf8(cited_names(&UNKNOWN, output.as_bytes())?.join(&b' ')).unwrap())
    }

    fn proof(steps: &str) -> String {
        format!("# SZS output start CNFRefutation\n{steps}\n# SZS output end CNFRefutation\n")
    }

    #[test]
    fn a_proof_cites_its_leaves() {
        let steps = "fof(f1,axiom,p1,file('problem0.p', 's1')).\n\
            2. p2 [input(axiom) s2 \"problem0.p\"]\n\
            3. ~p2 [input(negated conjecture) s3 \"problem0.p\"]\n\
            4. p3 [input s4]";
        assert_eq!(cited(&proof(steps)).unwrap(), "s1 s2 s3 s4");
    }

    #[test]
    fn one_leaf_with_no_name_spoils_the_list() {
        for leaf in ["2. p2 [input]", "2. p2 [input(axiom)]", "fof(f2,axiom,p2,file('x.p'))."] {
            assert_eq!(cited(&proof(&format!("1. p1 [input s1]\n{leaf}"))), None, "{leaf}");
        }
    }

    #[test]
    fn a_proof_or_a_core_counts_only_if_it_is_whole() {
        let core = "% SZS output start UnsatCore \ns1\ns2\n% SZS output end UnsatCore \n";
        for whole in [core, "unsat\n(\ns1\ns2\n)\n"] {
            assert_eq!(cited(whole).unwrap(), "s1 s2");
            assert!(!is_cut_off(whole.as_bytes()));
        }
        for part in [&core[..33], "unsat\n(s1 s"] {
            assert!(cited(part).is_none() && is_cut_off(part.as_bytes()));
        }
        assert!(cited("unsat\n").is_none() && !is_cut_off(b"unsat\n"));
    }
}
