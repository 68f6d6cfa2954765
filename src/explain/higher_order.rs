//! Why a formula of a higher-order problem stays. Those that went have their edits.

use crate::logic::{ClauseForm, Options, Pass, SentenceId, Standing, SymbolId};
use crate::tptp::printable;

/// Why `sentence` stays, if it is of a higher-order problem and does.
pub fn why_it_stays(form: &ClauseForm, options: &Options, sentence: SentenceId) -> Option<String> {
    let name = |symbol: SymbolId| printable(form.store.signature.name(symbol));
    let words = match form.higher_order.as_ref()?[sentence.0 as usize] {
        Standing::Dropped => return None,
        Standing::Goal => "it is a goal",
        Standing::Kept => "--keep-role keeps its role",
        Standing::Introduction => "it stands in for the declaration of a symbol that THF uses",
        Standing::NeededMention => {
            "without it, nothing would tell a prover of a sort or a distinct object"
        }
        Standing::Defines(symbol) => {
            return Some(format!(
                "it has the form of a definition, but {} occurs again",
                name(symbol)
            ));
        }
        Standing::Open if form.pruned.is_cut_short => "--time-limit ended the run",
        Standing::Open => match [Pass::Ppe, Pass::Ude].map(|pass| options.runs(pass)) {
            [true, true] => "it is no unused definition, and no pure predicate makes it true",
            [true, false] => "no pure predicate makes it true, and ude did not run",
            [false, true] => "it is no unused definition, and ppe did not run",
            [false, false] => "only ppe and ude work on a higher-order problem, and neither ran",
        },
    };
    Some(words.into())
}
