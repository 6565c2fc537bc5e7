//! What every effect can do.

use semisparse_planes::Planes;

use crate::stack::Stack;
use crate::{Recipe, Scene};

/// An effect. The type that implements this holds its settings.
///
/// The defaults suit an effect that makes each pixel from itself and one layer of detail.
///
/// Every picture here is red, green and blue, as large as the part's source, and encoded for
/// display in `0..=1`, but for the result of an effect that [keeps the range](Self::keeps_range).
pub trait Effect {
    /// How to make each layer that the pictures below need. There may be none.
    fn layers(&self, scene: &Scene) -> Vec<Recipe>;

    /// How far from a pixel they look, in the picture reduced by `scale`.
    fn reach(&self, _scene: &Scene, _scale: usize) -> usize {
        0
    }

    /// Whether the result of a high dynamic range is still linear light.
    fn keeps_range(&self) -> bool {
        false
    }

    /// Whether it reads the statistics of a picture that is not HDR. If not, they need not be
    /// measured again after the steps before it.
    fn reads_statistics(&self) -> bool {
        false
    }

    /// Whether it reads the scene's noise, which is measured only for those that do.
    fn reads_noise(&self) -> bool {
        false
    }

    /// Whether it is there to remove noise, and the scene has none.
    fn finds_no_noise(&self, _scene: &Scene) -> bool {
        false
    }

    /// Whether rounding its result to 8 bits would undo it, unless that is dithered.
    fn needs_dither(&self) -> bool {
        false
    }

    /// Whether it turns samples into light, and so needs them on sRGB's curve and not merely near it.
    fn needs_srgb_curve(&self) -> bool {
        false
    }

    /// The picture under the effect.
    fn result(&self, scene: &Scene, part: &Decomposition) -> Planes;

    /// The picture less its detail.
    fn base(&self, scene: &Scene, part: &Decomposition) -> Planes {
        Stack::<1>::new(scene, part).base()
    }

    /// All of the detail, around mid grey.
    fn detail(&self, scene: &Scene, part: &Decomposition) -> Planes {
        Stack::new(scene, part).show([1.0])
    }

    /// One of three bands of the detail, from the finest. Most effects do not divide theirs.
    fn band(&self, scene: &Scene, part: &Decomposition, _index: usize) -> Planes {
        self.detail(scene, part)
    }
}

/// A part of a picture, with its layers.
#[derive(Clone, Copy)]
pub struct Decomposition<'a> {
    /// Its pixels.
    pub source: &'a Planes,
    /// What each of the effect's recipes made of those pixels.
    pub details: &'a [Planes],
    /// Where it lies.
    pub placement: Placement,
}

/// Where planes lie in the picture reduced by `scale`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Placement {
    /// The first column.
    pub x: usize,
    /// The first row.
    pub y: usize,
    /// 1 at full size.
    pub scale: usize,
}

impl Placement {
    /// The whole picture at full size.
    pub const WHOLE: Self = Self { x: 0, y: 0, scale: 1 };
}
