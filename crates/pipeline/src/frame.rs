//! The last things done to a picture: it is straightened, reduced, turned and flipped.

use serde::Deserialize;

use crate::colour::{from_light, to_light};
use crate::resample::{Filter, Resampler};
use crate::{Area, Patch, Rect, Source, Warp};

/// Where new pixels lie among the old ones.
#[derive(Clone, Copy, Debug, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "lowercase")]
pub enum Sampling {
    /// In an upright rectangle.
    Area(Area),
    /// On a grid that is turned.
    Warp(Warp),
}

impl Sampling {
    /// Whether so many new pixels differ in size from the old ones.
    pub(crate) fn changes_scale(&self, (width, height): (usize, usize)) -> bool {
        match self {
            Self::Area(area) => (area.width, area.height) != (width as f64, height as f64),
            Self::Warp(warp) => warp.reduction() > 1.0 + 1e-9,
        }
    }
}

/// What becomes of one part of a picture.
#[derive(Clone, Copy, Debug, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Reframing {
    /// The part. If it is resampled, the source must reach three new pixels beyond it.
    pub from: Sampling,
    /// Its new width, before it is turned.
    pub width: usize,
    /// Its new height, likewise.
    pub height: usize,
    /// Where a step to the right leads once it is turned and flipped: one pixel along one axis.
    pub right: [isize; 2],
    /// Where a step down does.
    pub down: [isize; 2],
}

impl Reframing {
    /// The new pixels. A source that already has their size is only turned and flipped.
    pub fn apply(&self, source: Source) -> Patch {
        let &Self { from, width, height, .. } = self;
        let Source { mut patch, hdr, colour_model, .. } = source;
        let is_reduced = from.changes_scale((width, height));
        if is_reduced && !hdr {
            to_light(colour_model.as_ref(), &mut patch.colour);
        }
        patch = match from {
            Sampling::Warp(warp) => warp.apply(&patch, (width, height)),
            Sampling::Area(area) if is_reduced => {
                let resampler = Resampler::new(patch.rect, area, (width, height), Filter::Lanczos);
                resampler.resample(&patch.colour, &patch.opacity)
            }
            Sampling::Area(_) => patch,
        };
        if is_reduced && !hdr {
            from_light(colour_model.as_ref(), &mut patch.colour);
        }
        self.orient(&patch)
    }

    fn orient(&self, patch: &Patch) -> Patch {
        let (width, height) = (patch.rect.width as isize, patch.rect.height as isize);
        let Self { right, down, .. } = self;
        let [columns, rows] = if right[0] == 0 { [height, width] } else { [width, height] };
        // How far on a new pixel's neighbours to the right and below were, and where the first was.
        let [right, down] = [0, 1].map(|axis| right[axis] + down[axis] * width);
        let first = (columns - 1) * (-right).max(0) + (rows - 1) * (-down).max(0);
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
