//! Solved detail, and the cross-fade between tiles.

use semisparse_planes::Planes;

use crate::Rect;
use crate::tiles::weight;

/// The detail of one tile, or of a part of it.
#[derive(Clone, Debug, PartialEq)]
pub struct LayerTile<T> {
    /// The tile that was solved.
    pub tile: Rect,
    /// How many more columns it has before the first, where it comes round a panorama's side.
    pub overhang: usize,
    /// The part of it that is here.
    pub rect: Rect,
    /// One plane after another.
    pub samples: Vec<T>,
}

impl<T: Copy + Into<f32>> LayerTile<T> {
    fn planes(&self) -> impl ExactSizeIterator<Item = &[T]> {
        self.samples.chunks_exact(self.rect.pixels().max(1))
    }

    /// The part that lies in `rect`, if any does.
    pub fn cut(&self, rect: Rect) -> Option<Self> {
        let rect = self.rect.intersection(&rect)?;
        Some(Self { rect, samples: self.rect.copy_part(&rect, &self.samples), ..*self })
    }
}

/// The detail in `rect`: the weighted mean of the tiles that cover each pixel.
///
/// A pixel's value depends on those tiles and their order alone, never on `rect`.
pub fn blend<T: Copy + Into<f32>>(tiles: &[LayerTile<T>], rect: Rect) -> Planes {
    let channels = tiles.first().map_or(0, |solved| solved.planes().len());
    let mut blended = Planes::new(rect.width, rect.height, channels);
    let parts: Vec<_> = tiles.iter().filter_map(|solved| Overlap::new(solved, rect)).collect();
    let (mut totals, mut shares) = (vec![0.0; rect.width], vec![0.0; rect.width]);

    for y in rect.rows() {
        let parts = parts.iter().filter(|part| part.rect.rows().contains(&y));
        totals.fill(0.0);
        for part in parts.clone() {
            let totals = &mut totals[part.rect.x - rect.x..];
            totals.iter_mut().zip(part.weights(y)).for_each(|(total, weight)| *total += weight);
        }
        for part in parts {
            let left = part.rect.x - rect.x;
            for ((share, weight), total) in
                shares.iter_mut().zip(part.weights(y)).zip(&totals[left..])
            {
                *share = weight / total;
            }
            for (channel, plane) in part.solved.planes().enumerate() {
                let samples = plane[part.solved.rect.span(&part.rect, y)].iter().zip(&shares);
                let sums = &mut blended.row_mut(y - rect.y, channel)[left..];
                for (sum, (&sample, share)) in sums.iter_mut().zip(samples) {
                    *sum += sample.into() * share;
                }
            }
        }
    }
    blended
}

/// The part of a tile that is being blended.
struct Overlap<'a, T> {
    solved: &'a LayerTile<T>,
    rect: Rect,
    column_weights: Vec<f32>,
}

impl<'a, T> Overlap<'a, T> {
    fn new(solved: &'a LayerTile<T>, within: Rect) -> Option<Self> {
        let (rect, &LayerTile { tile, overhang, .. }) =
            (solved.rect.intersection(&within)?, solved);
        let column_weights =
            rect.columns().map(|x| weight(x - tile.x + overhang, tile.width + overhang)).collect();
        Some(Self { solved, rect, column_weights })
    }

    fn weights(&self, y: usize) -> impl Iterator<Item = f32> {
        let row_weight = weight(y - self.solved.tile.y, self.solved.tile.height);
        self.column_weights.iter().map(move |column_weight| column_weight * row_weight)
    }
}
