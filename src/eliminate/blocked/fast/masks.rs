//! A row of masks in which a run that shares a bit is passed in one jump.

/// Each level sums up groups of this many of the level below.
const GROUP: usize = 16;

/// A set of relative literals: the positive ones in the low half, and the negative in the high.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Mask(pub u128);

/// The first level is the row itself. Each further one has the bits that a whole group of the level
/// below shares.
pub(super) struct Levels(Vec<Vec<Mask>>);

impl Levels {
    pub fn new(row: Vec<Mask>) -> Self {
        let shared = |group: &[Mask]| Mask(group.iter().fold(u128::MAX, |all, mask| all & mask.0));
        let level_above = |level: &Vec<Mask>| {
            (level.len() > GROUP).then(|| level.chunks(GROUP).map(shared).collect())
        };
        Self(std::iter::successors(Some(row), level_above).collect())
    }

    pub fn row(&self) -> &[Mask] {
        &self.0[0]
    }

    /// The end of the largest group around `place` whose masks share one of `bits`; none if the mask
    /// there has none of them.
    #[inline]
    pub fn jump(&self, bits: Mask, place: usize) -> Option<usize> {
        let mut end = None;
        let mut group = place;
        let mut group_size = 1;
        for level in &self.0 {
            if level[group].0 & bits.0 == 0 {
                break;
            }
            end = Some(self.row().len().min((group + 1) * group_size));
            group /= GROUP;
            group_size *= GROUP;
        }
        end
    }
}
