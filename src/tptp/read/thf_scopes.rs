//! The names in scope: bound variables, and the symbols and parameters of `$let`.

use crate::logic::{HigherNode, Interner};

/// A number of open scopes, to go back to.
#[derive(Clone, Copy)]
pub(super) struct Depth(usize);

#[derive(Default)]
pub(super) struct Scopes {
    names: Interner,
    /// By name: the node that an occurrence of it is.
    meanings: Vec<Option<HigherNode>>,
    /// For each open scope, its name and the meaning that it hides.
    hidden: Vec<(usize, Option<HigherNode>)>,
}

impl Scopes {
    pub fn depth(&self) -> Depth {
        Depth(self.hidden.len())
    }

    /// Opens a scope in which `name` is `meaning`.
    pub fn open(&mut self, name: &[u8], meaning: HigherNode) {
        let name = self.names.intern(name);
        self.meanings.resize(self.names.strings().count(), None);
        self.hidden.push((name, self.meanings[name].replace(meaning)));
    }

    /// Closes the scopes that were opened since `depth`.
    pub fn close(&mut self, depth: Depth) {
        for (name, hidden) in self.hidden.drain(depth.0..).rev() {
            self.meanings[name] = hidden;
        }
    }

    #[inline]
    pub fn meaning(&self, name: &[u8]) -> Option<HigherNode> {
        self.meanings[self.names.find(name)?]
    }
}
