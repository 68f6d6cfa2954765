//! Small random problems, for the tests that ask a real prover.

use fastrand::Rng;
use tptp_bce::Role;

struct Generator {
    random: Rng,
    has_equality: bool,
}

/// The problem numbered `seed`. In turn it has none, one or two conjectures, and equality or not.
pub fn problem(seed: u64) -> String {
    let mut generator = Generator { random: Rng::with_seed(seed), has_equality: seed % 2 == 1 };
    let axioms = generator.random.usize(2..8);
    let roles =
        ["axiom"].repeat(axioms).into_iter().chain(["conjecture"].repeat(seed as usize % 3));

    let statements = roles.enumerate().map(|(number, role)| {
        let depth = generator.random.u32(1..5);
        format!("fof(f{number},{role},{}).\n", generator.formula(depth, 0))
    });
    statements.collect()
}

/// [`problem`], with roles drawn from all but the `refused` ones.
pub fn problem_of_all_roles(seed: u64, refused: &[&str]) -> String {
    let allowed = Role::WORDS.iter().filter(|role| !refused.contains(role));
    let (goals, others): (Vec<&str>, _) =
        allowed.partition(|&&role| role == "conjecture" || role == "question");

    let mut random = Rng::with_seed(!seed);
    let recast = |line: &str| {
        let (old, roles) =
            if line.contains(",conjecture,") { ("conjecture", &goals) } else { ("axiom", &others) };
        // Most roles make a formula no premise, and then the passes would have little to do.
        let role = if random.bool() { old } else { roles[random.usize(..roles.len())] };
        line.replace(old, role) + "\n"
    };
    problem(seed).lines().map(recast).collect()
}

impl Generator {
    /// A formula of at most `depth` levels, in which the first `bound` variables may be free.
    fn formula(&mut self, depth: u32, bound: u32) -> String {
        if depth == 0 {
            let sign = if self.random.bool() { "~" } else { "" };
            return format!("{sign}{}", self.atom(bound));
        }

        match self.random.u32(..10) {
            0..3 => format!("![X{bound}]: {}", self.formula(depth - 1, bound + 1)),
            3 => format!("?[X{bound}]: {}", self.formula(depth - 1, bound + 1)),
            choice => {
                let connective = ["&", "&", "|", "|", "=>", "<=>"][choice as usize - 4];
                let left = self.formula(depth - 1, bound);
                let right_depth = self.random.u32(..depth);
                format!("({left} {connective} {})", self.formula(right_depth, bound))
            }
        }
    }

    fn atom(&mut self, bound: u32) -> String {
        let one = self.term(bound);
        let other = self.term(bound);
        match self.random.u32(..7) {
            0 if self.has_equality => format!("({one} = {other})"),
            0 | 1 => format!("r({one},{other})"),
            2 => "s".into(),
            choice => format!("p{choice}({one})"),
        }
    }

    fn term(&mut self, bound: u32) -> String {
        match self.random.u32(..8) {
            0 => format!("f({})", self.term(bound)),
            1..6 if bound > 0 => format!("X{}", self.random.u32(..bound)),
            choice => ["a", "b"][choice as usize % 2].into(),
        }
    }
}
