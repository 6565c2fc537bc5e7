//! The last things done to a picture: it is reduced, turned and flipped.

use serde::Deserialize;

use crate::colour::{from_light, to_light};
use crate::resample::{Filter, Resampler};
use crate::{Area, Patch, Rect, Source};

/// What becomes of one part of a picture.
#[derive(Clone, Copy, Debug, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Reframing {
    /// The part. If it is reduced, the source must reach three new pixels beyond it.
    pub area: Area,
    /// Its new width, before it is turned.
    pub width: usize,
    /// Its new height, likewise.
    pub height: usize,
    /// Quarter turns clockwise.
    pub turns: usize,
    /// Whether left and right are then swapped.
    pub flip: bool,
}

impl Reframing {
    /// The new pixels. A source that already has their size is only turned and flipped.
    pub fn apply(&self, source: Source) -> Patch {
        let &Self { area, width, height, .. } = self;
        let Source { mut patch, hdr, colour, .. } = source;
        if (area.width, area.height) != (width as f64, height as f64) {
            if !hdr {
                to_light(colour.as_ref(), &mut patch.colour);
            }
            let resampler = Resampler::new(patch.rect, area, (width, height), Filter::Lanczos);
            patch = resampler.resample(&patch.colour, &patch.opacity);
            if !hdr {
                from_light(colour.as_ref(), &mut patch.colour);
            }
        }
        self.orient(&patch)
    }

    fn orient(&self, patch: &Patch) -> Patch {
        let (width, height) = (patch.rect.width as isize, patch.rect.height as isize);
        // Where the new first pixel was, and how far on its neighbours to the right and below were.
        let (mut first, mut right, down, columns, rows) = match self.turns % 4 {
            0 => (0, 1, width, width, height),
            1 => ((height - 1) * width, -width, 1, height, width),
            2 => (height * width - 1, -1, -width, width, height),
            _ => (width - 1, width, -1, height, width),
        };
        if self.flip {
            (first, right) = (first + (columns - 1) * right, -right);
        }
        Patch::from_planes(Rect::new(0..columns as usize, 0..rows as usize), &mut |index, plane| {
            let old = patch.plane(index);
            for (y, row) in (0..).zip(plane.chunks_exact_mut(columns as usize)) {
                for (x, sample) in (0..).zip(row) {
                    *sample = old[(first + x * right + y * down) as usize];
                }
            }
        })
    }
}
