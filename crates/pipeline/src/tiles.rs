//! How a large picture is cut up.

use semisparse_solver::quick_width;

use crate::Rect;

/// The least that neighbouring tiles share, and the length of the cross-fade between them.
pub const OVERLAP: usize = 96;

/// Larger tiles would lose less to overlap, but be longer in coming and take more memory.
const MAX_WIDTH: usize = 1024;
/// High enough for HD video frames to need one row of tiles.
const MAX_HEIGHT: usize = 1152;

/// The overlapping tiles of a picture, row by row. They depend on its size and nothing else.
pub fn tile_grid(width: usize, height: usize) -> Vec<Rect> {
    let columns = cut(width, MAX_WIDTH, quick_width);
    let rows = cut(height, MAX_HEIGHT, |height| height);
    let row = |&(y, height)| columns.iter().map(move |&(x, width)| Rect { x, y, width, height });
    rows.iter().flat_map(row).collect()
}

/// The starts and lengths of as few equal pieces as will cover `total`, spread evenly.
fn cut(total: usize, longest: usize, round_up: fn(usize) -> usize) -> Vec<(usize, usize)> {
    if total <= longest {
        return vec![(0, total)];
    }
    let count = (total - OVERLAP).div_ceil(longest - OVERLAP);
    let length = round_up((total - OVERLAP).div_ceil(count) + OVERLAP);
    let start =
        |index: usize| (index as u64 * (total - length) as u64 / (count - 1) as u64) as usize;
    (0..count).map(|index| (start(index), length)).collect()
}

/// How many pixels to read around a tile, for a solve that removes what is narrower than `size`.
///
/// A tile's false border shows for about three sizes, and the cross-fade hides half an overlap.
pub fn margin(size: f64) -> usize {
    /// More would take too much memory.
    const MOST: usize = 384;

    ((3.0 * size) as usize).saturating_sub(OVERLAP / 2).min(MOST)
}

/// A tile's weight at `offset` along one of its sides. Weights are relative, and never zero.
///
/// The cube all but ignores the outermost pixels, where the tile's false border shows.
pub fn weight(offset: usize, length: usize) -> f32 {
    let depth = offset.min(length - 1 - offset);
    ((depth as f32 + 0.5) / OVERLAP as f32).min(1.0).powi(3)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn pieces_cover_every_length_and_overlap() {
        for total in (1..5000).chain([65_535, 1_000_003]) {
            let pieces = cut(total, MAX_WIDTH, quick_width);
            let (first, last) = (pieces[0], pieces[pieces.len() - 1]);
            assert_eq!((first.0, last.0 + last.1), (0, total));
            assert!(first.1 <= MAX_WIDTH);
            assert!(pieces.windows(2).all(|pair| pair[0].0 + pair[0].1 >= pair[1].0 + OVERLAP));
        }
    }
}
