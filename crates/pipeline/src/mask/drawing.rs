//! A mask in the making. There may be thousands of shapes, and one stroke may take minutes.

use super::brush::Painting;
use super::{Geometry, Guide, MaskShape, Mode, Region};
use crate::Rect;

/// Draws shapes over a part of a mask, a little at a time.
///
/// A pixel's value depends neither on the part, nor on how many shapes were drawn in one go.
pub struct MaskDrawing {
    region: Region,
    guide: Option<Guide>,
    coverage: Vec<f32>,
    shapes: Vec<MaskShape>,
    done: usize,
    /// Of the next shape, if that is a stroke which has been begun.
    painting: Option<Painting>,
}

impl MaskDrawing {
    /// For `rect` of the picture reduced by `scale`, where earlier shapes have left `coverage`.
    ///
    /// Without a guide, which must cover those pixels, ranges are empty and nothing snaps.
    pub fn new(
        (rect, scale): (Rect, usize),
        coverage: Option<Vec<f32>>,
        shapes: Vec<MaskShape>,
        guide: Option<Guide>,
    ) -> Self {
        let coverage = coverage.unwrap_or_else(|| vec![0.0; rect.pixels()]);
        let region = Region { rect, scale: scale as f32 };
        Self { region, guide, coverage, shapes, done: 0, painting: None }
    }

    /// Draws a shape, or some of a long stroke, and tells which part of the shapes is done.
    pub fn step(&mut self) -> f64 {
        let Some(MaskShape { mode, geometry }) = self.shapes.get(self.done) else { return 1.0 };
        let (region, guide) = (self.region, self.guide.as_ref());
        let drawn = if let Geometry::Brush(brush) = geometry {
            let painting = self.painting.get_or_insert_with(|| {
                let touched = brush.bounds(region.scale).intersection(&region.rect);
                let rect = if *mode == Mode::Intersect { Some(region.rect) } else { touched };
                brush.start(Region { rect: rect.unwrap_or_default(), ..region }, guide.is_some())
            });
            painting.step(guide);
            self.painting.take_if(|painting| painting.is_done()).map(Painting::finish)
        } else {
            Some((region.rect, geometry.shares(region, guide)))
        };

        if let Some((part, shares)) = drawn {
            for (y, shares) in part.rows().zip(shares.chunks_exact(part.width.max(1))) {
                let pairs = self.coverage[region.rect.span(&part, y)].iter_mut().zip(shares);
                match mode {
                    Mode::Add => pairs.for_each(|(whole, share)| *whole += (1.0 - *whole) * share),
                    Mode::Subtract => pairs.for_each(|(whole, share)| *whole *= 1.0 - share),
                    Mode::Intersect => pairs.for_each(|(whole, share)| *whole *= share),
                }
            }
            self.done += 1;
        }
        self.done as f64 / self.shapes.len() as f64
    }

    /// Draws what is left, and gives a number from 0 to 1 for each pixel.
    pub fn finish(mut self) -> Vec<f32> {
        while self.step() < 1.0 {}
        self.coverage
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Brush, Dab};

    fn stroke(mode: Mode, top: f32, dabs: usize) -> MaskShape {
        let dab = |index: usize| Dab { centre: [(index * 7 % 40) as f32, top], radius: 6.0 };
        let brush =
            Brush { path: (0..dabs).map(dab).collect(), feather: 0.5, flow: 0.6, snaps: false };
        MaskShape { mode, geometry: Geometry::Brush(brush) }
    }

    fn start(before: Option<Vec<f32>>, shapes: &[MaskShape]) -> MaskDrawing {
        MaskDrawing::new((Rect::new(2..50, 1..30), 1), before, shapes.to_vec(), None)
    }

    #[test]
    fn going_on_from_earlier_shapes_changes_no_pixel() {
        let shapes = [
            stroke(Mode::Add, 10.0, 5),
            stroke(Mode::Add, 500.0, 1),
            stroke(Mode::Subtract, 14.0, 2),
            stroke(Mode::Intersect, 8.0, 9),
        ];
        let whole = start(None, &shapes).finish();
        assert!(whole.iter().any(|&share| share > 0.0));
        for (earlier, later) in (1..shapes.len()).map(|count| shapes.split_at(count)) {
            assert_eq!(start(Some(start(None, earlier).finish()), later).finish(), whole);
        }
    }

    #[test]
    fn a_long_stroke_takes_many_steps() {
        let mut drawing = start(None, &[stroke(Mode::Add, 10.0, 5000)]);
        assert!((0..).take_while(|_| drawing.step() < 1.0).count() > 30);
    }
}
