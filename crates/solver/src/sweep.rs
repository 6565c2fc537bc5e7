//! The order in which an iteration visits the rows.

use crate::cosine::BLOCK;

/// A way through the picture: down from the top, or up from the bottom.
#[derive(Clone, Copy)]
pub struct Sweep {
    pub height: usize,
    pub is_upward: bool,
}

impl Sweep {
    pub fn down(height: usize) -> Self {
        Self { height, is_upward: false }
    }

    pub fn reversed(self) -> Self {
        Self { is_upward: !self.is_upward, ..self }
    }

    pub fn blocks(self) -> usize {
        self.height.div_ceil(BLOCK)
    }

    /// The row that comes `nth`.
    pub fn row(self, nth: usize) -> usize {
        if self.is_upward { self.height - 1 - nth } else { nth }
    }

    /// The block that comes `nth`.
    pub fn block(self, nth: usize) -> usize {
        if self.is_upward { self.blocks() - 1 - nth } else { nth }
    }

    /// How many rows of the first block come before the picture. Blocks count from the top.
    pub fn padding(self) -> usize {
        if self.is_upward { self.blocks() * BLOCK - self.height } else { 0 }
    }

    /// The rows of a block, in the order in which they come.
    pub fn ordered<T>(self, mut rows: [T; BLOCK]) -> [T; BLOCK] {
        if self.is_upward {
            rows.reverse();
        }
        rows
    }
}
