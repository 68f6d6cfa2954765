//! Choosing among the possible members an autarky that cannot be enlarged.
//!
//! The definition is a graph of implications between [`Fact`]s:
//!
//! ```text
//! Chosen(M) → Opposed(K)     for each K that can clash with M
//! Opposed(K) → Touched(C)    for each clause C that has K
//! Touched(C) → Chosen(M)     for some M of C
//! ```
//!
//! and no K is both chosen and opposed. Those two facts then lie on a cycle. So the strongly
//! connected components can be settled one at a time, each after those that it leads to. A fact on
//! no cycle needs no solver, and a component that is too hard costs only what depends on it.
//!
//! The solver only ever decides to choose a member, and the other facts follow from the choices.
//! So its first model is one to which no member can be added.

use log::trace;
use petgraph::algo::kosaraju_scc;
use petgraph::graph::{DiGraph, NodeIndex};
use rustc_hash::FxHashMap;

use super::clashes::Clashes;
use super::members::{Member, Members};
use crate::eliminate::clock::Clock;
use crate::eliminate::sat::{DefaultValue, Lit, SatAnswer, Solver};
use crate::logic::Budget;

/// What a component may cost for each of its facts: a sixteenth of a conflict.
const STEPS_A_FACT: usize = 64;

/// A variable of the SAT instance.
#[derive(Clone, Copy)]
enum Fact {
    /// A member is in the autarky.
    Chosen,
    /// This member can clash with one that is.
    Opposed(Member),
    /// A clause has such a member.
    Touched,
}

/// By member: whether it is in the autarky.
///
/// A component that costs more than its size allows draws on `spare`.
pub fn choose(
    members: &Members,
    possible: &[Member],
    clashes: &mut Clashes,
    spare: &mut Budget,
    clock: &Clock,
) -> Vec<bool> {
    let mut search = AutarkySearch::new(members, possible, clashes);
    // They come with the components that they lead to before them.
    for component in kosaraju_scc(&search.graph) {
        if clock.spend(component.len()) {
            break;
        }
        match component[..] {
            [node] => search.settle(node),
            _ => search.solve(&component, spare, clock),
        }
    }

    let is_allowed = |node: NodeIndex| search.is_allowed[node.index()];
    search.chosen.iter().map(|node| node.is_some_and(is_allowed)).collect()
}

struct AutarkySearch {
    graph: DiGraph<Fact, ()>,
    /// By member: the node that says that it is chosen, if it can be.
    chosen: Vec<Option<NodeIndex>>,
    /// By node: whether its component is settled, and the members chosen so far give all that the
    /// fact demands. A member is chosen wherever that is allowed.
    is_allowed: Vec<bool>,
}

/// Building the graph.
impl AutarkySearch {
    fn new(members: &Members, possible: &[Member], clashes: &mut Clashes) -> Self {
        let mut graph = DiGraph::new();
        let mut chosen = vec![None; members.count()];
        let mut opposed = vec![None; members.count()];
        let mut touched = vec![None; members.clauses().len()];

        let mut clashing = Vec::new();
        for &member in possible {
            // A member whose clashes are not known cannot be chosen.
            if clashes.find(member, |_| true, &mut clashing).is_ok() {
                let node = graph.add_node(Fact::Chosen);
                chosen[member.index()] = Some(node);
                for &other in &clashing {
                    imply(&mut graph, node, &mut opposed[other.index()], Fact::Opposed(other));
                }
            }
        }

        for member in members.all() {
            let Some(node) = opposed[member.index()] else { continue };
            for &clause in members.users(member) {
                imply(&mut graph, node, &mut touched[clause.index()], Fact::Touched);
            }
        }

        for clause in members.clauses() {
            let Some(node) = touched[clause.index()] else { continue };
            for choice in members.of(clause).filter_map(|member| chosen[member.index()]) {
                graph.add_edge(node, choice, ());
            }
        }

        Self { is_allowed: vec![false; graph.node_count()], graph, chosen }
    }
}

/// Adds an edge from `premise` to the node of `fact`, which is kept in `slot` once it is made.
fn imply(
    graph: &mut DiGraph<Fact, ()>,
    premise: NodeIndex,
    slot: &mut Option<NodeIndex>,
    fact: Fact,
) {
    let conclusion = *slot.get_or_insert_with(|| graph.add_node(fact));
    graph.add_edge(premise, conclusion, ());
}

/// Settling the components.
impl AutarkySearch {
    /// Settles a fact all of whose conclusions are settled.
    fn settle(&mut self, node: NodeIndex) {
        let mut conclusions = self.graph.neighbors(node).map(|it| self.is_allowed[it.index()]);
        self.is_allowed[node.index()] = match self.graph[node] {
            Fact::Chosen | Fact::Opposed(_) => conclusions.all(|is_allowed| is_allowed),
            Fact::Touched => conclusions.any(|is_allowed| is_allowed),
        };
    }

    /// Settles a component with a cycle. If the solver gives up, none of its members is chosen.
    fn solve(&mut self, component: &[NodeIndex], spare: &mut Budget, clock: &Clock) {
        let mut solver = Solver::new();
        let variables = self.encode(component, &mut solver);

        let mut budget = spare.and_steps(STEPS_A_FACT * component.len());
        let answer = solver.solve(&mut budget, clock);
        *spare = budget.min(*spare);
        debug_assert!(answer != Ok(SatAnswer::Unsatisfiable), "the empty set is an autarky");

        if answer.is_ok() {
            for node in component.iter().filter(|&&it| matches!(self.graph[it], Fact::Chosen)) {
                self.is_allowed[node.index()] = solver.is_true(variables[node]);
            }
        } else {
            trace!("the solver gives up on a component of {} facts", component.len());
        }

        // Later components ask what these choices allow, which is more than they imply.
        for &node in component {
            if let Fact::Touched = self.graph[node] {
                self.settle(node);
            }
        }
        for &node in component {
            if let Fact::Opposed(_) = self.graph[node] {
                self.settle(node);
            }
        }
    }

    /// Gives `solver` a variable for each fact of `component`, and the implications as clauses.
    fn encode(&self, component: &[NodeIndex], solver: &mut Solver) -> FxHashMap<NodeIndex, Lit> {
        let choice = |node: NodeIndex| match self.graph[node] {
            Fact::Chosen => DefaultValue::True,
            Fact::Opposed(_) | Fact::Touched => DefaultValue::Never,
        };
        let variables: FxHashMap<_, _> =
            component.iter().map(|&node| (node, solver.variable(choice(node)))).collect();

        for &node in component {
            let premise = !variables[&node];
            // A conclusion in an earlier component is a constant, and one that is false drops out.
            let is_given = |conclusion: &NodeIndex| self.is_allowed[conclusion.index()];
            let variable = |conclusion: NodeIndex| variables.get(&conclusion).copied();
            let conclusions = self.graph.neighbors(node);

            if let Fact::Touched = self.graph[node] {
                if !conclusions.clone().any(|it| is_given(&it)) {
                    solver.add_clause(conclusions.filter_map(variable).chain([premise]));
                }
            } else {
                for conclusion in conclusions.filter(|it| !is_given(it)) {
                    solver.add_clause(variable(conclusion).into_iter().chain([premise]));
                }
            }

            if let Fact::Opposed(member) = self.graph[node]
                && let Some(chosen) = self.chosen[member.index()].and_then(variable)
            {
                solver.add_clause([premise, !chosen]);
            }
        }
        variables
    }
}
