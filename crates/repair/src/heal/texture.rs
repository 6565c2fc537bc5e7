//! Covers holes with donors, piece by piece, and shades those so that they meet the rim.

use semisparse_planes::{Planes, Weighted};

use super::donor::{DonorSearch, Piece, disc};
use super::holes::{Holes, RIM};

/// A piece's radius is about twice the hole's depth, so that a round spot has one donor and a wire many.
const LEAST_RADIUS: i32 = 12;
/// A deeper hole is too wide for one donor. It is pieced together from those of this radius…
const DEEPEST: i32 = 250;
const PATCHWORK_RADIUS: i32 = 128;
/// …which lend only their fine detail: each of their pixels counts so much as part of the seam.
const PATCHWORK_SEAM: f32 = 0.06;
/// In spreading the seam, a pixel of a reduced copy is wholly known if one part in so many of it was.
const SEAM_GAIN: f32 = 1.6;
/// A step ends with the piece that takes the sum of their radii past this.
const BATCH: i32 = 128;

/// The texture of the holes, in the making.
pub struct Texture {
    is_patchwork: bool,
    search: DonorSearch,
    /// The pixels to find a donor for, with the next one last, and how many there were.
    waiting: Vec<usize>,
    all: usize,
    /// The donors less the base, times the share of each pixel that they have covered.
    difference: Planes,
    covered: Vec<f32>,
}

impl Texture {
    /// Donors are taken from the pixels that are sound.
    pub fn new(holes: &Holes, base: &Planes, is_sound: Vec<bool>) -> Self {
        let waiting = holes.by_depth();
        Self {
            is_patchwork: holes.depths().iter().any(|&depth| depth > DEEPEST),
            search: DonorSearch::new(base, holes, is_sound),
            all: waiting.len(),
            waiting,
            difference: Planes::new(base.width(), base.height(), 3),
            covered: vec![0.0; holes.depths().len()],
        }
    }

    /// Finds some donors, and tells which part of the holes is covered.
    pub fn step(&mut self, holes: &Holes, base: &Planes) -> f64 {
        let mut radii = 0;
        while radii < BATCH
            && let Some(at) = self.waiting.pop()
        {
            if self.covered[at] < 1.0 {
                let depth = holes.depths()[at];
                let most = if self.is_patchwork { PATCHWORK_RADIUS } else { i32::MAX };
                let radius = (2 * (depth + RIM)).max(LEAST_RADIUS).min(most);
                self.copy_donor(holes, base, Piece { centre: holes.point(at), radius, depth });
                radii += radius;
            }
        }
        1.0 - self.waiting.len() as f64 / self.all as f64
    }

    /// The donors, less a mean of how they differ from the picture at the rim. The solver's fill
    /// would carry on the slopes of that difference, which is mostly grain, and leave a blotch.
    pub fn finish(self, holes: &Holes) -> Planes {
        let Self { is_patchwork, search, difference: mut texture, mut covered, .. } = self;
        drop(search);
        for channel in 0..3 {
            for (sample, &share) in texture.plane_mut(channel).iter_mut().zip(&covered) {
                *sample /= if share > 0.0 { share } else { 1.0 };
            }
        }
        for (weight, &depth) in covered.iter_mut().zip(holes.depths()) {
            *weight *= match depth {
                1.. if is_patchwork => PATCHWORK_SEAM,
                _ => f32::from((-RIM..0).contains(&depth)),
            };
        }
        let seam = Weighted::new(texture.clone(), covered).fill(SEAM_GAIN);
        for channel in 0..3 {
            let samples = texture.plane_mut(channel).iter_mut().zip(seam.plane(channel));
            for ((sample, seam), &depth) in samples.zip(holes.depths()) {
                *sample = if depth > 0 { *sample - seam } else { 0.0 };
            }
        }
        texture
    }

    /// Copies a donor under the pieces that are there. It fades out beyond its radius.
    fn copy_donor(&mut self, holes: &Holes, base: &Planes, piece: Piece) {
        let Self { search, difference, covered, .. } = self;
        let donor = search.donor(holes, piece);
        let fade = 2 + piece.radius / 8;
        for ([x, y], distance) in disc(piece.centre, piece.radius + fade) {
            let Some(at) = holes.index([x, y]) else { continue };
            let opacity = (((piece.radius + fade) as f32 - distance) / fade as f32).min(1.0);
            let share = opacity * (1.0 - covered[at]);
            covered[at] = if opacity == 1.0 { 1.0 } else { covered[at] + share };

            let Some(from) = holes.index([x + donor.offset[0], y + donor.offset[1]]) else {
                continue;
            };
            for (channel, tint) in donor.tint.into_iter().enumerate().take(3) {
                let base = base.plane(channel);
                difference.plane_mut(channel)[at] += (base[from] + tint - base[at]) * share;
            }
        }
    }
}
