//! The provers that `--prover` knows by name, and the languages that they read.

/// What a prover is given.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Language {
    Tptp,
    Smtlib,
}

impl Language {
    /// The ending of a file's name by which provers know the language.
    pub fn extension(self) -> &'static str {
        match self {
            Self::Tptp => "p",
            Self::Smtlib => "smt2",
        }
    }
}

#[derive(Debug)]
pub struct Preset {
    pub name: &'static str,
    /// The program, with the options that make it read TPTP, if it can.
    tptp: Option<&'static str>,
    /// The same for SMT-LIB.
    smtlib: Option<&'static str>,
    strategy: &'static str,
}

impl Preset {
    pub fn named(name: &str) -> Option<&'static Self> {
        PRESETS.iter().find(|preset| preset.name.eq_ignore_ascii_case(name))
    }

    /// The command for `language` and a limit of `seconds`, unless the prover cannot read that.
    pub fn command(&self, language: Language, seconds: f64) -> Option<String> {
        let program = match language {
            Language::Tptp => self.tptp?,
            Language::Smtlib => self.smtlib?,
        };
        Some(format!(
            "{program} {}",
            self.strategy.replace("{seconds}", &seconds.ceil().to_string())
        ))
    }
}

const E: Preset =
    Preset { name: "e-auto", tptp: Some("eprover -s"), smtlib: None, strategy: "--auto" };
const CVC4: Preset = Preset {
    name: "cvc4",
    tptp: Some("cvc4 --lang=tptp"),
    smtlib: Some("cvc4 --lang=smt2"),
    strategy: "--full-saturate-quant",
};
const CVC5: Preset = Preset {
    name: "cvc5",
    tptp: Some("cvc5 --lang=tptp"),
    smtlib: Some("cvc5 --lang=smt2"),
    ..CVC4
};
const CVC5_MODULE: Preset =
    Preset { name: "cvc5-py", tptp: None, smtlib: Some("python3 {cvc5.py}"), ..CVC5 };
/// CVC4's strategy for models, less `--fmf-inst-engine`, which cvc5 lacks.
const CVC5_MODELS: &str = "--finite-model-find --sort-inference --uf-ss-fair";

/// Its own time limit is off, since we keep the time.
const VAMPIRE: Preset = Preset {
    name: "vampire",
    tptp: Some("vampire -t 0 -p off"),
    smtlib: None,
    strategy: "-sa discount -awr 10",
};

/// The strategies are those of the paper's last two appendices. cvc5, z3 and E's automatic modes are
/// not in the paper.
pub const PRESETS: [Preset; 13] = [
    Preset {
        name: "e",
        strategy: "--simul-paramod --forward-context-sr --destructive-er-aggressive \
            --destructive-er -tKBO6 -winvfreqrank -c1 -Ginvfreq -F1 -WSelectMaxLComplexAvoidPosPred \
            -H(1.ConjectureGeneralSymbolWeight(SimulateSOS,488,104,105,32,173,0,327,3.6,1.4,1),\
            1.FIFOWeight(PreferProcessed),8.Clauseweight(PreferUnitGroundGoals,1,1,0.5),\
            3.Refinedweight(PreferGoals,2,4,7,5,6.6),\
            2.ConjectureRelativeSymbolWeight(ConstPrio,0.06,67,160,111,25,3.1,2.8,1))",
        ..E
    },
    E,
    // The schedule shares out the time that it is told of, or else 300 s.
    Preset { name: "e-schedule", strategy: "--auto-schedule --cpu-limit={seconds}", ..E },
    Preset { name: "z3", tptp: None, smtlib: Some("z3"), strategy: "-smt2" },
    CVC5,
    Preset { name: "cvc5-fmf", strategy: CVC5_MODELS, ..CVC5 },
    CVC5_MODULE,
    Preset { name: "cvc5-py-fmf", strategy: CVC5_MODELS, ..CVC5_MODULE },
    CVC4,
    Preset {
        name: "cvc4-fmf",
        strategy: "--finite-model-find --fmf-inst-engine --sort-inference --uf-ss-fair",
        ..CVC4
    },
    VAMPIRE,
    Preset { name: "vampire-fmf", strategy: "-sa fmb", ..VAMPIRE },
    Preset {
        name: "iprover-fmf",
        tptp: Some("iproveropt"),
        smtlib: None,
        strategy: "--sat_mode true --schedule none --sat_finite_models true",
    },
];
