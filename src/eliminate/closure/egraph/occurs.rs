//! The occurs check of an [`EGraph`], which only plain blocking has: no class may lie below itself.
//!
//! The large clause is checked once, and each of its classes gets a height. A cycle that comes later
//! runs through a class that has grown since, and between two of those it only descends. So most of
//! the large clause need never be searched again.

use smallvec::SmallVec;

use super::{EGraph, NodeId, UNMEASURED};
use crate::eliminate::closure::Multimap;
use crate::logic::{Notion, deeper};

/// Up to so many grown classes are first searched by their heights alone.
const FEW_CLASSES: usize = 16;

impl EGraph {
    /// Makes the present state the one that all later ones build on. It runs the occurs check on
    /// all classes, and notes how high each stands.
    pub fn measure_heights(&mut self) {
        self.united.clear();
        self.changes = Vec::new();
        if self.notion == Notion::Equality {
            return;
        }

        for node in (0..self.nodes.len() as u32).map(NodeId) {
            let root = self.root(node);
            match self.height_above(root, 0) {
                Some(height) => self.nodes[root.0 as usize].class.height = height,
                None => self.is_settled = true,
            }
        }
        self.visited = Multimap::default();
    }

    /// Whether the merges since the heights were measured have put a class below itself.
    pub fn fails_occurs_check(&mut self) -> bool {
        if self.notion == Notion::Equality {
            return false;
        }

        if self.united.len() <= FEW_CLASSES {
            let grown: SmallVec<[_; FEW_CLASSES]> =
                self.united.iter().map(|&it| self.root(it)).collect();
            self.visited.clear();
            if !grown.iter().any(|&root| self.may_reach_cycle(root, &grown)) {
                return false;
            }
        }

        let classes = self.united.iter().map(|&node| self.class(self.root(node)));
        let heights = classes.filter(|class| !class.has_ground_member).map(|class| class.height);
        let Some(floor) = heights.min() else { return false };

        self.visited.clear();
        (0..self.united.len()).any(|next| self.height_above(self.united[next], floor).is_none())
    }

    /// False only if the class of `node` reaches no cycle. A measured class that is not among the
    /// `grown` is not searched: it is taken to reach all of those that stand lower.
    fn may_reach_cycle(&mut self, node: NodeId, grown: &[NodeId]) -> bool {
        let root = self.root(node);
        let class = self.class(root);
        let Some(shape) = class.shape.filter(|_| !class.has_ground_member) else { return false };
        if let Some(height) = self.visited.get(root.0) {
            return height == UNMEASURED;
        }

        let below: SmallVec<[_; FEW_CLASSES]> = if class.height == UNMEASURED
            || grown.contains(&root)
        {
            self.arguments(shape).into()
        } else {
            grown.iter().copied().filter(|&other| self.class(other).height < class.height).collect()
        };

        self.visited.set(root.0, UNMEASURED);
        let found = below.into_iter().any(|next| deeper(|| self.may_reach_cycle(next, grown)));
        self.visited.set(root.0, 0);
        found
    }

    /// The height of the class of `node`, where a ground class or one below `floor` counts as a leaf;
    /// none if it reaches a cycle.
    fn height_above(&mut self, node: NodeId, floor: u32) -> Option<u32> {
        let root = self.root(node);
        let class = self.class(root);
        let Some(shape) = class.shape.filter(|_| !class.has_ground_member && class.height >= floor)
        else {
            return Some(0);
        };
        if let Some(height) = self.visited.get(root.0) {
            return (height != UNMEASURED).then_some(height);
        }

        self.visited.set(root.0, UNMEASURED);
        let mut height = 0;
        for position in 0..self.arguments(shape).len() {
            let argument = self.arguments(shape)[position];
            height = height.max(1 + deeper(|| self.height_above(argument, floor))?);
        }
        self.visited.set(root.0, height);
        Some(height)
    }
}
