//! A small clause-learning SAT solver, for the search for finite models.

/// Twice a variable, plus one if negated.
pub type Bit = usize;

pub const TRUE: Bit = 0;
pub const FALSE: Bit = 1;

pub struct Solver {
    /// The first two literals of a clause are watched.
    clauses: Vec<Vec<Bit>>,
    watches: Vec<Vec<usize>>,
    holds: Vec<bool>,
    /// By variable: its decision level, and the clause that forced it.
    causes: Vec<(usize, usize)>,
    /// The variables, with those of the latest conflicts first.
    order: Vec<usize>,
    trail: Vec<Bit>,
    propagated: usize,
    /// Where on the trail each decision is.
    decisions: Vec<usize>,
}

impl Solver {
    /// Whether `clauses` over `variables` variables have a model. The model is checked.
    pub fn is_satisfiable(variables: usize, clauses: &[Vec<Bit>]) -> bool {
        let mut solver = Self {
            clauses: Vec::new(),
            watches: vec![Vec::new(); 2 * variables],
            holds: vec![false; 2 * variables],
            causes: vec![(0, 0); variables],
            order: (0..variables).collect(),
            trail: Vec::new(),
            propagated: 0,
            decisions: Vec::new(),
        };
        solver.assign(TRUE, 0);
        for clause in clauses {
            let mut clause = clause.clone();
            clause.sort_unstable();
            clause.dedup();
            clause.resize(clause.len().max(2), FALSE);
            solver.add(clause);
        }
        let found = solver.search();
        assert!(!found || clauses.iter().all(|clause| clause.iter().any(|&bit| solver.holds[bit])));
        found
    }

    fn add(&mut self, clause: Vec<Bit>) -> usize {
        clause[..2].iter().for_each(|&bit| self.watches[bit].push(self.clauses.len()));
        self.clauses.push(clause);
        self.clauses.len() - 1
    }

    fn assign(&mut self, bit: Bit, reason: usize) {
        self.holds[bit] = true;
        self.causes[bit / 2] = (self.decisions.len(), reason);
        self.trail.push(bit);
    }

    fn search(&mut self) -> bool {
        let mut next = 0;
        loop {
            if let Some(conflict) = self.propagate() {
                if self.decisions.is_empty() {
                    return false;
                }
                self.learn(conflict);
                next = 0;
                continue;
            }
            let is_open = |&it: &usize| !self.holds[2 * it] && !self.holds[2 * it + 1];
            let Some(skipped) = self.order[next..].iter().position(is_open) else { return true };
            next += skipped;
            self.decisions.push(self.trail.len());
            self.assign(2 * self.order[next] + 1, 0);
        }
    }

    /// Draws all unit consequences, or gives a false clause.
    fn propagate(&mut self) -> Option<usize> {
        while let Some(falsified) = self.trail.get(self.propagated).map(|bit| bit ^ 1) {
            self.propagated += 1;
            for at in (0..self.watches[falsified].len()).rev() {
                let number = self.watches[falsified][at];
                let clause = &mut self.clauses[number];
                if clause[0] == falsified {
                    clause.swap(0, 1);
                }
                let other = clause[0];
                if self.holds[other] {
                    continue;
                } else if let Some(free) = (2..clause.len()).find(|&it| !self.holds[clause[it] ^ 1])
                {
                    clause.swap(1, free);
                    self.watches[falsified].swap_remove(at);
                    self.watches[clause[1]].push(number);
                } else if self.holds[other ^ 1] {
                    return Some(number);
                } else {
                    self.assign(other, number);
                }
            }
        }
        None
    }

    /// Resolves `conflict` back to one literal of the last level, and jumps to where that is forced.
    fn learn(&mut self, mut conflict: usize) {
        let mut seen = vec![false; self.causes.len()];
        let (mut learnt, mut pending, mut at) = (vec![FALSE], 0, self.trail.len());
        let forced = loop {
            for &bit in &self.clauses[conflict] {
                let level = self.causes[bit / 2].0;
                if level > 0 && !std::mem::replace(&mut seen[bit / 2], true) {
                    if level == self.decisions.len() { pending += 1 } else { learnt.push(bit) }
                }
            }
            at = self.trail[..at].iter().rposition(|bit| seen[bit / 2]).unwrap();
            pending -= 1;
            if pending == 0 {
                break self.trail[at] ^ 1;
            }
            conflict = self.causes[self.trail[at] / 2].1;
        };
        let (recent, others): (Vec<_>, Vec<_>) = self.order.iter().partition(|&&it| seen[it]);
        self.order = [recent, others].concat();
        learnt.sort_by_key(|bit| std::cmp::Reverse(self.causes[bit / 2].0));
        let level = self.causes[learnt[0] / 2].0;
        self.trail.drain(self.decisions[level]..).for_each(|bit| self.holds[bit] = false);
        self.decisions.truncate(level);
        self.propagated = self.trail.len();
        learnt.insert(0, forced);
        let reason = self.add(learnt);
        self.assign(forced, reason);
    }
}
