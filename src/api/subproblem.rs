//! Parts of a problem.

use super::Problem;
use crate::logic::Input;
use crate::time::Instant;
use crate::tptp::{self, Catalogue, Error, StatementId};

#[cfg_attr(not(feature = "provers"), allow(dead_code, reason = "most of it serves `prove`"))]
impl Problem {
    /// What its statements say.
    pub(crate) fn input(&self) -> &Input {
        &self.input
    }

    /// What its author wrote. It is empty unless that was kept.
    pub(crate) fn catalogue(&self) -> &Catalogue {
        &self.catalogue
    }

    /// The problem of the `chosen` statements and the declarations that they need. If a `lemma` is among
    /// them, it becomes a conjecture.
    pub(crate) fn subproblem(
        &self,
        chosen: impl IntoIterator<Item = StatementId>,
        lemma: Option<StatementId>,
    ) -> Result<Self, Error> {
        let started = Instant::now();
        let statements = self.catalogue.with_declarations(chosen);
        let (mut input, catalogue) = tptp::read_again(&self.catalogue, &statements, lemma)?;
        input.store.is_selection = self.input.store.is_selection;
        Ok(Self { input, catalogue, reading: started.elapsed() })
    }

    /// The problem in `text`, which says each of its statements in other words.
    pub(crate) fn respelt(&self, text: &str) -> Result<Self, Error> {
        let started = Instant::now();
        let statements = Vec::from_iter(self.catalogue.ids());
        let (mut input, catalogue) =
            tptp::read_in_place_of(&self.catalogue, &statements, text.as_bytes())?;
        input.store.is_selection = self.input.store.is_selection;
        Ok(Self { input, catalogue, reading: self.reading + started.elapsed() })
    }

    /// [`Self::part`], where they are a selection of the axioms, so that a model of them shows nothing.
    pub(crate) fn selection(
        &self,
        chosen: impl IntoIterator<Item = StatementId>,
        lemma: Option<StatementId>,
    ) -> Result<Self, Error> {
        let mut selection = self.subproblem(chosen, lemma)?;
        selection.input.store.is_selection = true;
        Ok(selection)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::logic::SentenceId;
    use crate::tptp::Text;

    const TYPED: &str = "tff(s,type,s: $tType). tff(t,type,t: $tType). tff(u,type,u: $tType).
        tff(p,type,p: s > $o). tff(c,type,\"c\": s). tff(q,type,q: $o > $o).
        tff(1,axiom,![X: t]: ($true | p(\"c\")),file('x.p',one)).
        tff('a b',axiom,q(r & r)).
        tff(1,conjecture,r). tff(g,conjecture,~r).";

    fn read(text: &str) -> Problem {
        Problem::read(text.as_bytes(), &[]).unwrap()
    }

    fn origins(problem: &Problem) -> Vec<u32> {
        problem.catalogue.ids().map(|statement| problem.catalogue.origin(statement).0).collect()
    }

    #[test]
    fn a_part_has_the_declarations_of_its_text_and_knows_its_origins() {
        let part = read(TYPED).subproblem([StatementId(9), StatementId(6)], None).unwrap();
        assert_eq!(origins(&part), [0, 1, 3, 4, 6, 9]);
        assert_eq!(origins(&part.subproblem([StatementId(5)], None).unwrap()), [9]);

        let first = part.statements().nth(4).unwrap();
        assert_eq!(Vec::from_iter(first.symbols()), ["\"c\"", "p"]);
        assert_eq!(Vec::from_iter(first.sorts()), ["t"]);
    }

    #[test]
    fn what_is_invented_belongs_to_the_statement_that_needed_it() {
        let problem = read(TYPED);
        let ids = (0..problem.input.sentences.len() as u32).map(SentenceId);
        let statements = ids.map(|sentence| problem.catalogue.statement_of(sentence).0);
        assert_eq!(Vec::from_iter(statements), [5, 6, 7, 8, 9]);
        assert_eq!(problem.catalogue.sentence(StatementId(5)), None);
    }

    #[test]
    fn several_files_seek_includes_from_their_own_folders_and_locate_errors() {
        let folders = [(); 2].map(|()| tempfile::tempdir().unwrap());
        let texts = |second: &str| {
            [0, 1].map(|at| {
                let folder = folders[at].path();
                std::fs::write(folder.join("x.ax"), format!("\n cnf(x{at},axiom,p).")).unwrap();
                std::fs::write(folder.join("in.p"), ["include('x.ax').", second][at]).unwrap();
                Text::open(&folder.join("in.p")).unwrap()
            })
        };

        let problem = Problem::parse_all(&texts("include('x.ax')."), &[], Instant::now()).unwrap();
        assert_eq!(Vec::from_iter(problem.statements().map(|it| it.name())), ["x0", "x1"]);
        let place = problem.statements().last().unwrap().place();
        assert_eq!(place.to_string(), format!("{}/x.ax:2:2", folders[1].path().display()));

        let wrong = texts("cnf(a,axiom,).");
        let error = Problem::parse_all(&wrong, &[], Instant::now()).unwrap_err();
        assert_eq!(error.place().unwrap().file, wrong[1].name());
    }

    #[test]
    fn two_threads_list_what_one_does() {
        let lines = Vec::from_iter((0..20).map(|at| format!("cnf(c{at},axiom,p{at}(f(a),a)).")));
        let [two, one] = ["\n", ""].map(|gap| {
            let problem = read(&lines.join(gap));
            let describe = |it: crate::Statement| (it.to_string(), Vec::from_iter(it.symbols()));
            let ids =
                Vec::from_iter(problem.catalogue.ids().map(|it| problem.catalogue.sentence(it)));
            (Vec::from_iter(problem.statements().map(describe)), ids)
        });
        assert_eq!(two, one);
        assert_eq!(one.0[19].1, ["a", "f", "p19"]);
    }
}
