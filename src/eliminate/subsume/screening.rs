//! A fast path past the search for what a clause subsumes.
//!
//! Most clauses subsume and shorten nothing. To find that out changes nothing, so two cores can do it
//! for all clauses at the start. It stays true until resolvents come, since what subsumes or shortens
//! a shortened clause does so to the whole clause too.

use super::effort::Effort;
use super::index::Index;
use super::matching::Matcher;
use super::sought;
use crate::eliminate::set::ClauseSet;
use crate::logic::ClauseId;

/// By clause: if it is known to have no effect on any other, the effort that it took to show that.
pub(super) fn screen(set: &ClauseSet, index: &Index) -> Vec<Option<u32>> {
    let shares = set.map_shares(0, |share| {
        let mut matcher = Matcher::default();
        Vec::from_iter(share.map(|general| effort_to_clear(set, index, general, &mut matcher)))
    });
    shares.concat()
}

/// A clause may spend only its own income here, so the order of the work does not matter.
fn effort_to_clear(
    set: &ClauseSet,
    index: &Index,
    general: ClauseId,
    matcher: &mut Matcher,
) -> Option<u32> {
    let sorted = set.sorted(general);
    let specials = index.holders.clauses(index.rarest(general));
    let income = Effort::income(sorted.len());
    let mut effort = specials.len();
    if effort >= income || set.clock().spend(effort) {
        return None;
    }

    let fingerprint = index.fingerprints[general.index()];
    for &special in specials {
        if fingerprint.may_subsume_or_shorten(&index.fingerprints[special.index()])
            && special != general
        {
            let effect =
                matcher.compare(set.store(), sorted, set.sorted(special), sought(set, special));
            effort += Effort::of_failure(matcher.work());
            if effect.is_some() || matcher.gave_up() || effort >= income {
                return None;
            }
        }
    }
    Some(effort as u32)
}
