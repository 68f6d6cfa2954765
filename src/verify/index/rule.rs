//! Reasons to pass over many partners at once, and how to find one that suits a search.

use smallvec::{SmallVec, smallvec};

use super::outline::Outline;
use super::search::{IndexSearch, Sought};
use crate::logic::{ClauseForm, SymbolId, VariableId};
use crate::verify::pair::{Parent, Pivot};
use crate::verify::path::{Occupant, Path};

/// How many clashes, or links, are tried for one rule.
const CLASHES_TRIED: usize = 4;

/// How many literals of a partner are tried as the one that spares a search.
const LITERALS_TRIED: usize = 32;

/// The name of a sublist.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Label {
    Symbol(SymbolId),
    /// Every search that the rule applies to must read this one.
    Always,
}

/// A way to sort the literals of a list into sublists, so that some searches need only a few.
///
/// Without any one of them, a shape of `benches/growth.py` takes quadratic time: in this order,
/// `bit-vectors`, `irreflexive`, `several-excuses` and `repeated-on-both-sides`.
pub enum Rule {
    /// By the symbol in one place, at any depth. It applies where L has a symbol there.
    Symbol(Path),
    /// It leaves out the partners that this outline covers. It applies where the outline itself
    /// is not sought, as `~p(X,X)` is not for `p(a,b)`.
    PartnersLike(Outline),
    /// It leaves out the partners that are not sought for this outline. It applies to the
    /// candidates that the outline covers.
    CandidatesLike(Outline, Sought),
    /// By the symbol in a blank of the partners, which unification links with a blank of the
    /// candidate, as it links `a` with `b` in `p(X,X,a)` and `~p(b,Y,Y)`. It applies to the
    /// candidates that have a symbol in theirs.
    Linked { candidate: Blank, partner: Blank, sought: Sought },
}

/// A variable of an outline that stands for different terms in the clauses that it covers.
pub struct Blank(Outline, VariableId);

impl Blank {
    /// The symbol that the clause of `pivot` has here, if it is covered and has one.
    fn symbol(&self, form: &ClauseForm, pivot: Pivot) -> Option<SymbolId> {
        let term = self.0.filling(form, pivot, self.1)?;
        term.as_variable().is_none().then(|| form.store.terms.head(term))
    }
}

impl Rule {
    /// The sublists that hold all that `search` seeks, if the rule applies to it.
    pub fn labels(&self, search: &mut IndexSearch) -> Option<SmallVec<[Label; 2]>> {
        let IndexSearch { ref form, candidate, ref mut criterion } = *search;
        let applies = match self {
            Self::Symbol(path) => {
                let atom = Parent::stored(form, candidate).literal().atom();
                let Occupant::Symbol(symbol) = path.occupant(&form.store.terms, atom) else {
                    return None;
                };
                let labels = smallvec![Label::Symbol(symbol), Label::Always];
                return criterion.sought.needs_unifier().then_some(labels);
            }
            Self::PartnersLike(outline) => {
                !criterion.holds(form, Parent::stored(form, candidate), outline.parent())
            }
            Self::CandidatesLike(outline, sought) => {
                *sought == criterion.sought && outline.covers(form, candidate)
            }
            Self::Linked { candidate: blank, sought, .. } => {
                let symbol =
                    blank.symbol(form, candidate).filter(|_| *sought == criterion.sought)?;
                return Some(smallvec![Label::Symbol(symbol), Label::Always]);
            }
        };
        applies.then(|| smallvec![Label::Always])
    }

    /// The sublist of `partner`, if it needs one. The rule must apply to `search`.
    pub fn label(&self, search: &mut IndexSearch, partner: Pivot) -> Option<Label> {
        let form = &*search.form;
        let parent = Parent::stored(form, partner);
        match self {
            Self::Symbol(path) => match path.occupant(&form.store.terms, parent.literal().atom()) {
                Occupant::Symbol(symbol) => Some(Label::Symbol(symbol)),
                Occupant::Variable => Some(Label::Always),
                Occupant::Nothing => None,
            },
            Self::PartnersLike(outline) => {
                (!outline.covers(form, partner)).then_some(Label::Always)
            }
            Self::CandidatesLike(outline, sought) => {
                debug_assert_eq!(*sought, search.criterion.sought);
                search.criterion.holds(form, outline.parent(), parent).then_some(Label::Always)
            }
            Self::Linked { partner: blank, .. } => {
                Some(blank.symbol(form, partner).map_or(Label::Always, Label::Symbol))
            }
        }
    }

    /// A rule that spares `search` a fair part of `sample`, which has at least two literals.
    /// `earlier` is another candidate that read their list in vain.
    ///
    /// The kinds of rule that serve the most other searches are tried first.
    pub fn learn(search: &mut IndexSearch, sample: &[Pivot], earlier: Pivot) -> Option<Self> {
        let atom = search.literal().atom();
        for &partner in sample.iter().take(CLASHES_TRIED) {
            let other = Parent::stored(search.form, partner).literal().atom();
            let rule = Path::to_clash(&search.form.store.terms, atom, other).map(Self::Symbol);
            if let Some(rule) = rule.filter(|rule| rule.pays(search, sample)) {
                return Some(rule);
            }
        }

        let sought = search.criterion.sought;
        let partners = Outline::new(search.form, sample[0], sample[1]);
        let candidates = Outline::new(search.form, search.candidate, earlier);
        let mut rules = Vec::from_iter(partners.clone().map(Self::PartnersLike));
        rules.extend(Self::by_one_literal(search, sample));
        if let Some((candidates, partners)) = candidates.clone().zip(partners) {
            rules.extend(Self::linking(search, [candidates, partners]));
        }
        // This one comes last, since it may suit no candidate but the present one.
        rules.extend(candidates.map(|outline| Self::CandidatesLike(outline, sought)));
        rules.into_iter().find(|rule| rule.pays(search, sample))
    }

    /// A rule for partners that have little in common but one literal. Earlier literals are tried
    /// first, so that the rules of one list tend to part it in the same place.
    fn by_one_literal(search: &mut IndexSearch, sample: &[Pivot]) -> Option<Self> {
        let siblings = sample.windows(2).take(CLASHES_TRIED);
        let outlines: Vec<_> =
            siblings.filter_map(|it| Outline::new(search.form, it[0], it[1])).collect();

        let parts = (0..LITERALS_TRIED)
            .flat_map(|at| outlines.iter().filter_map(move |it| it.with_only(at)));
        let applicable = parts.map(Self::PartnersLike).filter(|rule| rule.labels(search).is_some());
        let rules: Vec<_> = applicable.take(CLASHES_TRIED).collect();
        rules.into_iter().find(|rule| rule.pays(search, sample))
    }

    /// The rules for the first links between an outline of candidates and one of partners.
    fn linking(search: &IndexSearch, outlines: [Outline; 2]) -> Vec<Self> {
        let sought = search.criterion.sought;
        let [candidates, partners] = match sought {
            Sought::Unifiable => outlines.map(Outline::alone),
            _ if sought.needs_unifier() => outlines,
            _ => return Vec::new(),
        };

        let links = candidates.links(&search.form.store, &partners).into_iter().take(CLASHES_TRIED);
        let rule = |[ours, theirs]: [VariableId; 2]| Self::Linked {
            candidate: Blank(candidates.clone(), ours),
            partner: Blank(partners.clone(), theirs),
            sought,
        };
        links.map(rule).collect()
    }

    /// Whether the rule spares `search` an eighth of `sample`, and more than the two literals that
    /// it may have been made from.
    fn pays(&self, search: &mut IndexSearch, sample: &[Pivot]) -> bool {
        let Some(labels) = self.labels(search) else { return false };
        let is_spared = |&&partner: &&Pivot| {
            self.label(search, partner).is_none_or(|label| !labels.contains(&label))
        };
        let spared = sample.iter().filter(is_spared).count();
        spared > 2 && 8 * spared >= sample.len()
    }
}
