//! Fills holes so that they do not show.
//!
//! The solver continues the picture smoothly through a hole: that is the base. For texture, a donor
//! nearby is laid over the hole, and shaded so that it meets the rim without a seam. An edge that
//! crosses both stays sharp.

mod donor;
mod holes;
mod intruders;
mod texture;

use holes::{Holes, RIM};
use semisparse_planes::Planes;
use semisparse_solver::{Error, Filling, Hints};
use texture::Texture;

/// The base trusts the rim a little less, or it would carry on the slopes of its grain.
const RIM_CONFIDENCE: f32 = 0.1;
/// The fill's. It is enough for a round spot 300 pixels across.
const BUDGET: usize = 3_000_000;
/// The base's share of the time.
const FILLING: f64 = 0.6;

/// A picture without its holes. Outside them, `base` is the picture and `texture` is zero.
pub struct Healed {
    /// The picture, continued smoothly through the holes.
    pub base: Planes,
    /// What to add to it there.
    pub texture: Planes,
}

/// The healing of a picture's holes. No step takes longer than a few passes over the picture.
pub struct Healer {
    holes: Holes,
    /// The picture, until its holes are filled.
    base: Planes,
    /// The pixels of objects that reach into holes, which are hidden in it meanwhile.
    intruders: Vec<(usize, [f32; 3])>,
    /// The one that is under way.
    filling: Option<Filling>,
    texture: Option<Texture>,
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
        let trust = |&depth: &i32| match depth {
            1.. => 0.0,
            _ if depth >= -RIM => RIM_CONFIDENCE,
            _ => 1.0,
        };
        let confidence: Vec<_> = holes.depths().iter().map(trust).collect();
        Hints { confidence: Some(&confidence), ..Hints::default() }.check(picture)?;
        let mut base = picture.clone();
        let intruders = intruders::hide(&mut base, &holes);
        let filling = Some(Filling::new(&base, &confidence, BUDGET)?);
        Ok(Some(Self { holes, base, intruders, filling, texture: None }))
    }

    /// Does a little of the work, and tells which part of it is done.
    pub fn step(&mut self) -> f64 {
        let Self { holes, base, filling, texture, .. } = self;
        let Some(done) = filling.as_mut().map(Filling::step) else {
            let done = texture.get_or_insert_with(|| Texture::new(holes, base)).step(holes, base);
            return 1.0 - (1.0 - done) * (1.0 - FILLING);
        };
        if let Some(filled) = filling.take_if(|_| done == 1.0).map(Filling::finish) {
            for channel in 0..base.channels() {
                let samples = base.plane_mut(channel).iter_mut().zip(filled.plane(channel));
                for ((sample, &filled), &depth) in samples.zip(holes.depths()) {
                    *sample = if depth > 0 { filled } else { *sample };
                }
            }
        }
        done * FILLING
    }

    /// Does what is left, and gives the result.
    #[inline(never)]
    pub fn finish(mut self) -> Healed {
        while self.step() < 1.0 {}
        let mut texture = self.texture.expect("the last step made it").finish(&self.holes);
        for (at, colour) in self.intruders {
            for (channel, sample) in colour.into_iter().enumerate() {
                (self.base.plane_mut(channel)[at], texture.plane_mut(channel)[at]) = (sample, 0.0);
            }
        }
        Healed { base: self.base, texture }
    }
}
