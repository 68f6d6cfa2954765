//! Steps that add a clause: it must be exactly what its rule gives.

use std::sync::Arc;

use super::{Checked, Fault, Replay};
use crate::logic::{ClauseId, Exhausted, Literal, Matching, Notion, Role, Rule, Source};
use crate::tptp::LogEntry;
use crate::verify::pair::{Pivot, SignedPredicate, is_equation};
use crate::verify::resolvent::renumber;

impl Replay {
    pub(super) fn add(&mut self, entry: &LogEntry) -> Checked {
        let (rule, [first, second]) = entry.derivation.ok_or("it names no rule and parents")?;
        let parents = [self.premise(first)?, self.premise(second)?];
        if self.names.find(entry.name).is_some() {
            return Err("another clause has that name".into());
        }

        let result = &entry.literals;
        let is_derived = match rule {
            Rule::Resolution => self.is_resolvent(parents, Notion::Plain, result)?,
            Rule::FlatResolution => self.is_resolvent(parents, Notion::Equality, result)?,
            Rule::SubsumptionResolution => {
                self.is_shortening(parents, entry.reason.matching(), result)?
            }
        };
        if !is_derived {
            let rule = rule.word();
            let [first, second] = parents.map(|parent| self.quote(parent));
            let cause = format!("it is no {rule} of its parents");
            return Err(format!("{cause}\n  parent: {first}\n  parent: {second}").into());
        }

        let form = &mut self.set.form;
        let is_goal = |role: Role| role.printed() == Role::NegatedConjecture;
        if is_goal(entry.role) != parents.iter().any(|parent| is_goal(form.roles[parent.index()])) {
            return Err("its role must be negated_conjecture exactly if a parent's is".into());
        }

        let source = Source::Derived(form.derivations.len() as u32);
        form.derivations.push((rule, parents));
        self.admit(entry.name, entry.role, result, source);
        Ok(())
    }

    /// Adds a clause with a new `name`, unchecked.
    pub fn admit(&mut self, name: &[u8], role: Role, literals: &[Literal], source: Source) {
        let form = &mut self.set.form;
        let clause = form.clauses.push(literals);
        form.roles.push(role);
        form.sources.push(source);
        Arc::make_mut(&mut form.names).push(name);
        self.names.intern(name);
        self.set.add(clause);
    }

    /// Whether `result` is a resolvent of `parents`. The log does not say on which literals.
    fn is_resolvent(
        &mut self,
        [first, second]: [ClauseId; 2],
        notion: Notion,
        result: &[Literal],
    ) -> Checked<bool> {
        let store = &self.set.form.store;
        let kinds = self.set.literals(second).iter().map(|&it| SignedPredicate::of(store, it));
        let mut kinds: Vec<_> = kinds.zip(0..).collect();
        kinds.sort_unstable();

        let length = self.set.literals(first).len();
        for position in 0..length {
            let own = Pivot { clause: first, position };
            let literal = self.set.literal(own);
            if is_equation(&self.set.form.store, literal) {
                continue;
            }

            let opposed = SignedPredicate::of(&self.set.form.store, !literal);
            let from = kinds.partition_point(|&(kind, _)| kind < opposed);
            for &(_, position) in kinds[from..].iter().take_while(|&&(kind, _)| kind == opposed) {
                let other = Pivot { clause: second, position };
                if self.set.resolve([own, other], notion).is_some_and(|it| it == result) {
                    return Ok(true);
                }
                self.budget.spend(length + kinds.len()).map_err(|Exhausted| {
                    Fault::TooHard("finding the literals that its parents are resolved on")
                })?;
            }
        }
        Ok(false)
    }

    /// Whether `result` is `first` without a literal L, and `second` subsumes `first` with L
    /// negated.
    fn is_shortening(
        &mut self,
        [first, second]: [ClauseId; 2],
        matching: Option<&Matching>,
        result: &[Literal],
    ) -> Checked<bool> {
        let longer = self.set.literals(first).to_vec();
        if longer.len() != result.len() + 1 {
            return Ok(false);
        }

        // The literals before L keep the numbers of their variables, so L is not past the first
        // difference. It is there unless the next literal, renumbered, looks the same.
        let same = longer.iter().zip(result).take_while(|(old, new)| old == new).count();
        for position in (0..=same).rev() {
            let mut literals = longer.clone();
            literals.remove(position);
            if renumber(&mut self.set.form.store.terms, &literals) == result {
                literals.insert(position, !longer[position]);
                if self.subsumes(second, &literals, matching)? {
                    return Ok(true);
                }
            }
            self.budget
                .spend(longer.len())
                .map_err(|Exhausted| Fault::TooHard("finding the literal that it lacks"))?;
        }
        Ok(false)
    }
}
