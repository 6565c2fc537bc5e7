//! Fills holes so that they do not show.
//!
//! The solver continues the picture smoothly through a hole: that is the base. For texture, a donor
//! nearby is laid over the hole, and shaded so that it meets the rim without a seam. An edge that
//! crosses both stays sharp.

mod donor;
mod holes;
mod seam;

use donor::{Piece, Search, disc};
use holes::Holes;
use semisparse_solver::{Error, Planes, fill};

/// The pixels this near a hole are its rim.
const RIM: i32 = 4;
/// The base trusts them a little less, or it would carry on the slopes of their grain.
const RIM_CONFIDENCE: f32 = 0.1;
/// A piece's radius is about twice the hole's depth, so that a round spot has one donor and a wire many.
const LEAST_RADIUS: i32 = 12;
/// A deeper hole is too wide for one donor. It is pieced together from those of this radius…
const DEEPEST: i32 = 250;
const PATCHWORK_RADIUS: i32 = 128;
/// …which lend only their fine detail: each of their pixels counts so much as part of the seam.
const PATCHWORK_SEAM: f32 = 0.06;
/// The pieces in a step.
const BATCH: usize = 8;

/// A picture without its holes. Outside them, `base` is the picture and `texture` is zero.
pub struct Healed {
    /// The picture, continued smoothly through the holes.
    pub base: Planes,
    /// What to add to it there.
    pub texture: Planes,
}

/// The healing of a picture's holes, a step at a time.
pub struct Healer {
    holes: Holes,
    is_patchwork: bool,
    base: Planes,
    search: Search,
    /// The pixels to find a donor for, with the next one last, and how many there were.
    waiting: Vec<usize>,
    all: usize,
    /// The donors less the base, and the share of each pixel that they have covered.
    difference: Planes,
    covered: Vec<f32>,
}

impl Healer {
    /// Prepares to heal the pixels of `picture` that are holes. Donors are looked for up to 3.5
    /// times a hole's radius away, and 12 pixels more.
    ///
    /// Gives nothing if there is no hole, or nothing else.
    ///
    /// # Errors
    ///
    /// If `is_hole` is not as large as the picture.
    #[inline(never)]
    pub fn new(picture: &Planes, is_hole: &[bool]) -> Result<Option<Self>, Error> {
        let Some(holes) = Holes::new(is_hole, picture.width()) else { return Ok(None) };
        let base = base(picture, &holes)?;
        let waiting = holes.by_depth();
        Ok(Some(Self {
            is_patchwork: holes.depths().iter().any(|&depth| depth > DEEPEST),
            search: Search::new(&base),
            all: waiting.len(),
            waiting,
            difference: Planes::new(picture.width(), picture.height(), 3),
            covered: vec![0.0; is_hole.len()],
            holes,
            base,
        }))
    }

    /// Finds some donors, and tells which part of the work is done.
    pub fn step(&mut self) -> f64 {
        let mut pieces = 0;
        while pieces < BATCH
            && let Some(at) = self.waiting.pop()
        {
            if self.covered[at] < 1.0 {
                let depth = self.holes.depths()[at];
                let most = if self.is_patchwork { PATCHWORK_RADIUS } else { i32::MAX };
                let radius = (2 * (depth + RIM)).max(LEAST_RADIUS).min(most);
                self.lend(Piece { centre: self.holes.point(at), radius, depth });
                pieces += 1;
            }
        }
        1.0 - self.waiting.len() as f64 / self.all as f64
    }

    /// Does what is left, and gives the result.
    #[inline(never)]
    pub fn finish(mut self) -> Healed {
        while self.step() < 1.0 {}
        let Self { holes, base, search, difference: mut texture, covered, .. } = self;
        drop(search);
        let inner = if self.is_patchwork { PATCHWORK_SEAM } else { 0.0 };
        let depths = || holes.depths().iter().cycle();

        let mut rim = Planes::new(base.width(), base.height(), 4);
        let samples = rim.samples_mut().iter_mut().zip(texture.samples().iter().chain(&covered));
        for ((rim, &sample), depth) in samples.zip(depths()) {
            *rim = match *depth {
                1.. => sample * inner,
                depth if depth >= -RIM => sample,
                _ => 0.0,
            };
        }
        let seam = seam::spread(rim);
        for ((sample, seam), &depth) in
            texture.samples_mut().iter_mut().zip(seam.samples()).zip(depths())
        {
            *sample = if depth > 0 { *sample - seam } else { 0.0 };
        }
        Healed { base, texture }
    }

    /// Copies a donor under the pieces that are there. It fades out beyond its radius.
    fn lend(&mut self, piece: Piece) {
        let Self { holes, base, difference, covered, .. } = self;
        let donor = self.search.donor(holes, piece);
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

/// The solver's fill in the holes, and the picture itself elsewhere.
fn base(picture: &Planes, holes: &Holes) -> Result<Planes, Error> {
    let trust = |&depth: &i32| match depth {
        1.. => 0.0,
        _ if depth >= -RIM => RIM_CONFIDENCE,
        _ => 1.0,
    };
    let mut filled = fill(picture, &holes.depths().iter().map(trust).collect::<Vec<_>>())?;
    let samples = filled.samples_mut().iter_mut().zip(picture.samples());
    for ((filled, &own), &depth) in samples.zip(holes.depths().iter().cycle()) {
        *filled = if depth > 0 { *filled } else { own };
    }
    Ok(filled)
}
