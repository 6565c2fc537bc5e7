//! How a large picture is cut up.

use semisparse_solver::{Order, Params, quick_width};

use crate::Rect;

/// The least that neighbouring tiles share. They cross-fade over all that they share.
const OVERLAP: usize = 96;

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

/// How many pixels each tile grows by on every side, for a solve of so many `channels`.
///
/// The heavier λ is, the further a solve reaches, and the more two tiles differ where they meet. A
/// longer cross-fade leaves no line there. Order 1 flattens whole ramps, and so reaches furthest.
/// The numbers were chosen by eye, on the skies of large photos.
pub fn spread(params: &Params, is_crisp: bool, channels: usize) -> usize {
    // The λ from which tiles grow, the pixels for each doubling of it, and the most.
    let (from, per_octave, most) = match params.order {
        Order::First => (0.0005, 40.0, 224.0),
        _ if is_crisp => (0.01, 16.0, 112.0),
        _ => (0.02, 32.0, 160.0),
    };
    let octaves = (params.lambda * 3.0 / channels as f64 / from).log2();
    (per_octave * octaves).min(most) as usize
}

/// How many pixels to read around a tile that has grown by `spread`, for a solve that removes what is narrower than `size`.
///
/// A tile's false border shows for about three sizes, and the cross-fade hides half an overlap.
pub fn margin(size: f64, spread: usize) -> usize {
    /// More would take too much memory.
    const MOST: usize = 384;

    ((3.0 * size) as usize).saturating_sub(OVERLAP / 2).min(MOST).saturating_sub(spread)
}

/// A tile's weight at `offset` along one of its sides. Weights are relative, and never zero.
///
/// The cube all but ignores the outermost pixels, where the tile's false border shows.
pub fn weight(offset: usize, length: usize) -> f32 {
    let depth = offset.min(length - 1 - offset);
    ((depth as f32 + 0.5) / OVERLAP as f32).powi(3)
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
