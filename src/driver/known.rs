//! The records of the provers. To add a prover, add its record to [`KNOWN`].
//!
//! The presets' strategies are those of the paper's last two appendices. cvc5, z3 and E's automatic
//! modes are not in the paper. Stored folders know a preset by its command, so none may change.

use std::ops::Range;
use std::time::Duration;

use super::dialect::{Arithmetic, Dialect};
use super::record::{Banner, Preset, Record, Strategies, Version};

/// The first record that fits a banner counts. So does the first that has a program's name, until
/// the program has been asked, and so that one reads the most.
pub static KNOWN: [&Record; 13] = [
    &E_HIGHER_ORDER,
    &E,
    &E_2,
    &VAMPIRE,
    &VAMPIRE_5_0,
    &VAMPIRE_4,
    &CVC5_WITH_TPTP,
    &CVC5,
    &CVC5_MODULE,
    &Z3,
    &CVC4,
    &SPASS,
    &IPROVER,
];

const ANY: Range<Version> = since([0; 3]);

const fn since(first: Version) -> Range<Version> {
    first..[u32::MAX; 3]
}

const fn before(end: Version) -> Range<Version> {
    [0; 3]..end
}

const fn banner(word: &'static str, versions: Range<Version>) -> Option<Banner> {
    Some(Banner { argument: Some("--version"), word, mark: "", versions })
}

/// A program that no record fits.
pub const UNKNOWN: Record = Record {
    name: "unknown",
    programs: &[],
    is_default: false,
    banner: None,
    tptp: Some(""),
    smtlib: None,
    first_order: Dialect::UNTYPED,
    higher_order: None,
    time_limit: "",
    proof: "",
    prints_derivations: false,
    avoids_answers: None,
    model: "",
    strategies: Strategies { single: "", portfolio: None, complete: None, finite_model: None },
    lacks: &[],
    slow_start: Duration::ZERO,
    statuses: &[],
    premises: None,
    presets: &[],
};

/// E has no arithmetic, and it rounds the numbers that it reads.
const E_DIALECT: Dialect = Dialect { questions: Some("--answers={count}"), ..Dialect::SORTED };

const E: Record = Record {
    name: "e",
    programs: &["eprover"],
    is_default: true,
    banner: banner("E", since([3, 0, 0])),
    tptp: Some("-s"),
    first_order: E_DIALECT,
    proof: "--proof-object",
    prints_derivations: true,
    strategies: Strategies {
        single: "--auto",
        // It shares out the time that it is told of, or else 300 s.
        portfolio: Some("--auto-schedule=1 --cpu-limit={seconds}"),
        complete: Some(
            "-tKBO6 -winvfreqrank -c1 -Ginvfreq -WSelectComplexG --simul-paramod --forward-context-sr \
            -H(4*ConjectureRelativeSymbolWeight(ConstPrio,0.1,100,100,100,100,1.5,1.5,1.5),\
            1*FIFOWeight(ConstPrio))",
        ),
        finite_model: None,
    },
    presets: &[
        Preset {
            name: "e",
            program: "eprover",
            strategy: "--simul-paramod --forward-context-sr --destructive-er-aggressive \
                --destructive-er -tKBO6 -winvfreqrank -c1 -Ginvfreq -F1 \
                -WSelectMaxLComplexAvoidPosPred \
                -H(1.ConjectureGeneralSymbolWeight(SimulateSOS,488,104,105,32,173,0,327,3.6,1.4,1),\
                1.FIFOWeight(PreferProcessed),8.Clauseweight(PreferUnitGroundGoals,1,1,0.5),\
                3.Refinedweight(PreferGoals,2,4,7,5,6.6),\
                2.ConjectureRelativeSymbolWeight(ConstPrio,0.06,67,160,111,25,3.1,2.8,1))",
        },
        Preset { name: "e-auto", program: "eprover", strategy: "--auto" },
        Preset {
            name: "e-schedule",
            program: "eprover",
            strategy: "--auto-schedule --cpu-limit={seconds}",
        },
    ],
    ..UNKNOWN
};

const E_HIGHER_ORDER: Record = Record {
    programs: &["eprover-ho"],
    banner: Some(Banner {
        argument: Some("--version"),
        word: "E",
        mark: "-ho",
        versions: since([3, 0, 0]),
    }),
    higher_order: Some(E_DIALECT),
    presets: &[],
    ..E
};

const E_2: Record = Record {
    banner: banner("E", before([3, 0, 0])),
    strategies: Strategies {
        // In a few seconds, its portfolio gives all strategies but the last no time at all.
        portfolio: Some("--auto"),
        ..E.strategies
    },
    lacks: &["--goal-defs", "--goal-subterm-defs"],
    presets: &[],
    ..E
};

const VAMPIRE_DIALECT: Dialect = Dialect {
    has_sorts: true,
    has_polymorphism: true,
    arithmetic: Some(Arithmetic {
        on_all: "$less $lesseq $greater $greatereq $sum $difference $product $uminus \
            $quotient_e $quotient_t $quotient_f $remainder_e $remainder_t $remainder_f \
            $floor $ceiling $truncate $round $is_int $is_rat $to_int $to_rat $to_real",
        on_integers: "$abs",
        on_rationals: "$quotient",
        on_reals: "$quotient",
    }),
    questions: Some("-qa plain"),
};

const VAMPIRE: Record = Record {
    name: "vampire",
    programs: &["vampire"],
    is_default: true,
    banner: banner("Vampire", since([5, 1, 0])),
    first_order: VAMPIRE_DIALECT,
    // A question in THF crashes it.
    higher_order: Some(Dialect { has_polymorphism: true, ..Dialect::SORTED }),
    time_limit: "-t {deciseconds}d",
    proof: "--proof tptp",
    prints_derivations: true,
    avoids_answers: Some(["--question_answering_avoid_these", "ans0"]),
    strategies: Strategies {
        single: "",
        // With these kinds of unification it refutes `![X: $int]: ?[Y: $int]: $greater(f(Y),X)`.
        portfolio: Some(
            "--mode casc --cores 1 \
            --forbidden_options uwa=alasca_can_abstract:uwa=alasca_main:uwa=alasca_main_floor",
        ),
        complete: None,
        finite_model: Some("-sa fmb"),
    },
    statuses: &[("Termination reason: Time limit", "Timeout")],
    // Its own time limit is off, since `compare` keeps the time.
    presets: &[
        Preset {
            name: "vampire",
            program: "vampire",
            strategy: "-t 0 -p off -sa discount -awr 10",
        },
        Preset { name: "vampire-fmf", program: "vampire", strategy: "-t 0 -p off -sa fmb" },
    ],
    ..UNKNOWN
};

const VAMPIRE_5_0: Record = Record {
    banner: banner("Vampire", [5, 0, 0]..[5, 1, 0]),
    proof: "--proof tptp --output_axiom_names on",
    presets: &[],
    ..VAMPIRE
};

const VAMPIRE_4: Record = Record {
    banner: banner("Vampire", before([5, 0, 0])),
    first_order: Dialect { questions: Some("-qa answer_literal -av off"), ..VAMPIRE_DIALECT },
    higher_order: None,
    avoids_answers: None,
    strategies: Strategies { portfolio: Some("--mode casc --cores 1"), ..VAMPIRE.strategies },
    ..VAMPIRE_5_0
};

/// In TPTP, CVC4 and cvc5 take the rationals for the reals, which linear formulas cannot tell apart.
/// They give division by zero a value, and have some roundings wrong.
const CVC_DIALECT: Dialect = Dialect {
    arithmetic: Some(Arithmetic {
        on_all: "$less $lesseq $greater $greatereq $sum $difference $uminus",
        on_integers: "$product $to_real",
        on_rationals: "",
        on_reals: "$product",
    }),
    ..Dialect::SORTED
};

/// CVC4's strategy for models, less `--fmf-inst-engine`, which cvc5 lacks.
const CVC5_MODELS: &str = "--finite-model-find --sort-inference --uf-ss-fair";

const CVC5: Record = Record {
    name: "cvc5",
    programs: &["cvc5"],
    is_default: true,
    banner: banner("cvc5", ANY),
    tptp: None,
    smtlib: Some("--lang=smt2"),
    model: "--produce-models --dump-models",
    strategies: Strategies {
        single: "--full-saturate-quant",
        portfolio: None,
        complete: None,
        finite_model: Some("--finite-model-find"),
    },
    ..UNKNOWN
};

const CVC5_WITH_TPTP: Record = Record {
    banner: banner("cvc5", before([1, 0, 6])),
    tptp: Some("--lang=tptp"),
    first_order: CVC_DIALECT,
    higher_order: Some(CVC_DIALECT),
    proof: "--dump-unsat-cores",
    presets: &[
        Preset { name: "cvc5", program: "cvc5", strategy: "--full-saturate-quant" },
        Preset { name: "cvc5-fmf", program: "cvc5", strategy: CVC5_MODELS },
    ],
    ..CVC5
};

/// PyPI's module, which has no program of its own.
pub const CVC5_MODULE: Record = Record {
    programs: &["cvc5-py"],
    banner: None,
    smtlib: Some(""),
    slow_start: Duration::from_millis(50),
    presets: &[
        Preset { name: "cvc5-py", program: "python3 {cvc5.py}", strategy: "--full-saturate-quant" },
        Preset { name: "cvc5-py-fmf", program: "python3 {cvc5.py}", strategy: CVC5_MODELS },
    ],
    ..CVC5
};

pub const Z3: Record = Record {
    name: "z3",
    programs: &["z3"],
    is_default: true,
    banner: banner("Z3", ANY),
    tptp: None,
    smtlib: Some("-smt2"),
    model: "-model",
    presets: &[Preset { name: "z3", program: "z3", strategy: "" }],
    ..UNKNOWN
};

const CVC4: Record = Record {
    name: "cvc4",
    programs: &["cvc4"],
    is_default: false,
    banner: banner("CVC4", ANY),
    higher_order: None,
    presets: &[
        Preset { name: "cvc4", program: "cvc4", strategy: "--full-saturate-quant" },
        Preset {
            name: "cvc4-fmf",
            program: "cvc4",
            strategy: "--finite-model-find --fmf-inst-engine --sort-inference --uf-ss-fair",
        },
    ],
    ..CVC5_WITH_TPTP
};

const SPASS: Record = Record {
    name: "spass",
    programs: &["SPASS"],
    banner: Some(Banner { argument: None, word: "SPASS", mark: "", versions: ANY }),
    tptp: Some("-TPTP -PGiven=0 -PProblem=0 -PStatistic=0"),
    proof: "-DocProof",
    statuses: &[
        ("SPASS beiseite: Proof found.", "Unsatisfiable"),
        ("SPASS beiseite: Completion found.", "Satisfiable"),
        ("SPASS beiseite: Ran out of time.", "Timeout"),
    ],
    premises: Some("Formulae used in the proof :"),
    ..UNKNOWN
};

const IPROVER: Record = Record {
    name: "iprover",
    presets: &[Preset {
        name: "iprover-fmf",
        program: "iproveropt",
        strategy: "--sat_mode true --schedule none --sat_finite_models true",
    }],
    ..UNKNOWN
};

/// The record of the program that `printed` this when it was asked.
pub fn by_banner(printed: &str) -> Option<&'static Record> {
    let fits = |record: &&Record| record.banner.as_ref().is_some_and(|it| it.is_in(printed));
    KNOWN.into_iter().find(fits)
}

/// The record that a program of this `name` most likely has. That is enough to plan by.
pub fn by_program(name: &str) -> Option<&'static Record> {
    KNOWN.into_iter().find(|record| record.programs.contains(&name))
}

/// Whether the prover that schedules call `name` has a strategy of its own that is complete.
pub fn has_complete_strategy(name: &str) -> bool {
    KNOWN.iter().any(|record| record.name == name && record.strategies.complete.is_some())
}

/// Every preset, with the record of its prover.
pub fn presets() -> impl Iterator<Item = (&'static Record, &'static Preset)> {
    KNOWN.into_iter().flat_map(|record| record.presets.iter().map(move |preset| (record, preset)))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_prover_is_known_by_its_banner() {
        for (banner, record) in [
            ("E 2.6 Floral Guranse (8e8bfa2a)", &E_2),
            ("E 3.2.5 Puttabong Moondrop (97aa)", &E),
            ("E 3.5.1-ho Countess Grey (facc36ea)", &E_HIGHER_ORDER),
            ("Vampire 5.1.0 (Release build, commit )\nCaDiCaL: cadical-2.1.3", &VAMPIRE),
            ("Vampire 5.0.1 (Release build, commit )", &VAMPIRE_5_0),
            ("Vampire 4.9 (commit 5ad494e78 on 2024-06-14)", &VAMPIRE_4),
            ("This is cvc5 version 1.0.3\ncompiled with GCC version 12.2.0", &CVC5_WITH_TPTP),
            ("This is cvc5 version 1.2.0 [git tag 1.2.0 branch HEAD]", &CVC5),
            ("cvc5 1.3.1", &CVC5),
            ("This is CVC4 version 1.8", &CVC4),
            ("Z3 version 5.5.0 - 64 bit", &Z3),
            ("\n\t  /usr/bin/SPASS V 3.9", &SPASS),
        ] {
            assert_eq!(format!("{:?}", by_banner(banner)), format!("{:?}", Some(record)));
        }
        assert!(by_banner("").is_none() && by_banner("GNU bash, version 5.2").is_none());
    }
}
