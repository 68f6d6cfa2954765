//! Ways for a prover to search that differ from its default, and from each other.
//!
//! They are for short attempts on selections, where a change of strategy gains about as much as a
//! change of axioms.

/// E's variants are the best of some fifty random ones at proving what the others did not. Each has
/// the queues that pick the given clause, a term ordering, a literal selection, and further options.
pub(super) const OF_E: [[&str; 4]; 7] = [
    [
        GOALS_APART,
        KBO_BY_FREQUENCY,
        "-WSelectNewComplexAHP",
        "--definitional-cnf=4 --forward-context-sr --no-eq-unfolding --goal-defs --goal-subterm-defs",
    ],
    [
        GROUND_FIRST,
        KBO_BY_FREQUENCY,
        "-WSelectMaxLComplexAvoidPosPred",
        "--definitional-cnf=4 --forward-context-sr --presat-simplify --strong-rw-inst",
    ],
    [
        NEAR_THE_GOAL,
        KBO_BY_FREQUENCY,
        "-WSelectComplexG",
        "--forward-context-sr --presat-simplify --goal-defs --goal-subterm-defs \
         --satcheck=ConjMinMinFreq --satcheck-proc-interval=500",
    ],
    [
        NEAR_THE_GOAL,
        "-tLPO4 -Garity",
        "-WPSelectComplexExceptUniqMaxHorn",
        "--split-clauses=4 --split-reuse-defs --split-aggressive --prefer-initial-clauses \
         --no-eq-unfolding",
    ],
    [
        GROUND_FIRST,
        LPO_BY_FREQUENCY,
        "-WSelectMaxLComplexAvoidPosPred",
        "--definitional-cnf=4 --no-eq-unfolding --strong-rw-inst",
    ],
    [
        NEAR_THE_GOAL,
        LPO_BY_FREQUENCY,
        "-WSelectComplexG",
        "--split-clauses=4 --split-reuse-defs --split-aggressive",
    ],
    [
        SHORT_FIRST,
        "-tKBO6 -winvfreqrank -c1 -Ginvfreqconjmax",
        "-WSelectComplexExceptUniqMaxHorn",
        "--split-clauses=4 --split-reuse-defs --split-aggressive --forward-context-sr \
         --presat-simplify --no-eq-unfolding",
    ],
];

/// For THF they are built into E 3.5. These proved most of what its `--auto` did not.
pub(super) const OF_E_ON_THF: [&str; 7] = [
    "new_ho_10",
    "new_ho_11",
    "new_ho_10",
    "ehoh_best5",
    "ehoh_best4",
    "post_as_ho6",
    "full_lambda_9",
];

/// The options of E's variant of this `number`, in its `major` version.
pub(super) fn of_e(number: usize, major: u32) -> String {
    let common = "--simul-paramod --destructive-er --destructive-er-aggressive -F1";
    let options = format!("{} {common}", OF_E[number].join(" "));
    if major >= 3 { options } else { options.replace(GOAL_DEFINITIONS, "") }
}

/// Names for the goal's ground subterms, as in Twee. They came with E 3.
const GOAL_DEFINITIONS: &str = "--goal-defs --goal-subterm-defs";

const KBO_BY_FREQUENCY: &str = "-tKBO6 -winvfreqrank -c1 -Ginvfreq";
const LPO_BY_FREQUENCY: &str = "-tLPO4 -Ginvfreqconstmin";

const GOALS_APART: &str = "-H(4*Refinedweight(PreferGoals,1,2,2,2,2),\
    4*Refinedweight(PreferNonGoals,2,1,2,2,0.5),\
    1*FIFOWeight(ConstPrio))";

const GROUND_FIRST: &str = "-H(\
    4*ConjectureRelativeSymbolWeight(PreferGround,0.2,100,100,100,200,1.5,1.5,1),\
    3*ConjectureRelativeSymbolWeight(ConstPrio,0.1,100,100,100,300,1.5,1.5,1.5),\
    1*FIFOWeight(PreferProcessed))";

/// This mix of queues is that of several of E's own strategies.
const NEAR_THE_GOAL: &str = "-H(\
    1*ConjectureRelativeSymbolWeight(SimulateSOS,0.5,100,100,100,100,1.5,1.5,1),\
    4*ConjectureRelativeSymbolWeight(ConstPrio,0.1,100,100,100,100,1.5,1.5,1.5),\
    1*FIFOWeight(PreferProcessed),\
    1*ConjectureRelativeSymbolWeight(PreferNonGoals,0.5,100,100,100,100,1.5,1.5,1),\
    4*Refinedweight(SimulateSOS,3,2,2,1.5,2))";

const SHORT_FIRST: &str = "-H(\
    4*ConjectureRelativeSymbolWeight(ByLiteralNumber,0.2,100,100,100,100,1,1,1),\
    3*ConjectureRelativeSymbolWeight(ConstPrio,0.1,100,100,100,100,1,1,1),\
    1*FIFOWeight(ConstPrio))";
