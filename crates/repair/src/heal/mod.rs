//! Fills holes so that they do not show.
//!
//! The solver continues the picture smoothly through a hole: that is the base. For texture, a donor
//! nearby is laid over the hole, and shaded so that it meets the rim without a seam. An edge that
//! crosses both stays sharp.
//!
//! Each patch of holes is healed in a window of its own, so that distant holes cannot change it.

mod donor;
mod holes;
mod intruders;
mod patch;
mod texture;

use holes::{Holes, RIM};
use patch::{Patch, Window};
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
    patches: Vec<Patch>,
    healed: Healed,
    /// For each patch that has its base: the pixels of the objects that reach into it, each with
    /// the colour that hides it meanwhile.
    intruders: Vec<Vec<(usize, [f32; 3])>>,
    /// How many patches have their texture too. All get their base first, since a donor may overlap one.
    textured: usize,
    /// The base that is under way, with the pixels of its patch's intruders.
    filling: Option<(View, Filling, Vec<usize>)>,
    /// The texture that is under way.
    texturing: Option<(View, Texture)>,
}

/// A window on a patch, with a copy of what is in it. Its indices are the window's.
struct View {
    window: Window,
    holes: Holes,
    base: Planes,
    /// The patch's pixels.
    own: Vec<usize>,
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
        Hints { confidence: Some(&confidence(&holes)), ..Hints::default() }.check(picture)?;
        let texture = Planes::new(picture.width(), picture.height(), 3);
        Ok(Some(Self {
            patches: Patch::find(&holes),
            holes,
            healed: Healed { base: picture.clone(), texture },
            intruders: Vec::new(),
            textured: 0,
            filling: None,
            texturing: None,
        }))
    }

    /// Does a little of the work, and tells which part of it is done.
    pub fn step(&mut self) -> f64 {
        let (count, filled, textured) = (self.patches.len(), self.intruders.len(), self.textured);
        if filled < count {
            FILLING * (filled as f64 + self.fill(filled)) / count as f64
        } else if textured < count {
            let done = (textured as f64 + self.add_texture(textured)) / count as f64;
            1.0 - (1.0 - done) * (1.0 - FILLING)
        } else {
            1.0
        }
    }

    /// Does what is left, and gives the result.
    #[inline(never)]
    pub fn finish(mut self) -> Healed {
        while self.step() < 1.0 {}
        self.healed
    }

    /// Works on the base of the patch at `index`, and tells which part of that is done.
    fn fill(&mut self, index: usize) -> f64 {
        let (view, mut filling, hidden) = self.filling.take().unwrap_or_else(|| {
            let mut view = self.view(index, Patch::base_window);
            let hidden = intruders::hide(&mut view.base, &view.holes, &view.own);
            let filling = Filling::new(&view.base, &confidence(&view.holes), BUDGET);
            (view, filling.expect("each pixel has a confidence"), hidden)
        });
        let done = filling.step();
        if done < 1.0 {
            self.filling = Some((view, filling, hidden));
            return done;
        }
        let View { window, mut base, own, .. } = view;
        let filled = filling.finish();
        own.iter().for_each(|&at| set_colour(&mut base, at, colour(&filled, at)));

        // The intruders stay as they are in the result, so their colours and the base's change places.
        let mut intruders = Vec::new();
        for at in hidden {
            intruders.push((window.outer(at), colour(&base, at)));
            set_colour(&mut base, at, colour(&self.healed.base, window.outer(at)));
        }
        self.intruders.push(intruders);
        for at in own {
            set_colour(&mut self.healed.base, window.outer(at), colour(&base, at));
        }
        done
    }

    /// Works on the texture of the patch at `index`, and tells which part of that is done.
    fn add_texture(&mut self, index: usize) -> f64 {
        let (view, mut texture) = self.texturing.take().unwrap_or_else(|| {
            let mut view = self.view(index, Patch::donor_window);
            for &(at, colour) in &self.intruders[index] {
                set_colour(&mut view.base, view.window.inner(at), colour);
            }
            // The other holes cannot be donors. Beyond that they have no say.
            let is_sound: Vec<_> = view.holes.depths().iter().map(|&depth| depth < 0).collect();
            let mut is_own = vec![false; is_sound.len()];
            view.own.iter().for_each(|&at| is_own[at] = true);
            view.holes = Holes::new(&is_own, view.window.width()).expect("a patch has a rim");
            let texture = Texture::new(&view.holes, &view.base, is_sound);
            (view, texture)
        });
        let done = texture.step(&view.holes, &view.base);
        if done < 1.0 {
            self.texturing = Some((view, texture));
            return done;
        }
        let texture = texture.finish(&view.holes);
        for at in view.own {
            set_colour(&mut self.healed.texture, view.window.outer(at), colour(&texture, at));
        }
        for &(at, _) in &self.intruders[index] {
            set_colour(&mut self.healed.texture, at, [0.0; 3]);
        }
        self.textured += 1;
        done
    }

    fn view(&self, index: usize, window_of: fn(&Patch, &Holes) -> Window) -> View {
        let patch = &self.patches[index];
        let window = window_of(patch, &self.holes);
        View {
            holes: Holes::with_depths(window.cut(self.holes.depths()), window.width()),
            base: window.cut_planes(&self.healed.base),
            own: patch.pixels.iter().map(|&at| window.inner(at)).collect(),
            window,
        }
    }
}

fn confidence(holes: &Holes) -> Vec<f32> {
    let trust = |&depth: &i32| match depth {
        1.. => 0.0,
        _ if depth >= -RIM => RIM_CONFIDENCE,
        _ => 1.0,
    };
    holes.depths().iter().map(trust).collect()
}

fn colour(picture: &Planes, at: usize) -> [f32; 3] {
    [0, 1, 2].map(|channel| picture.plane(channel)[at])
}

fn set_colour(picture: &mut Planes, at: usize, colour: [f32; 3]) {
    (0..3).for_each(|channel| picture.plane_mut(channel)[at] = colour[channel]);
}
