//! What a snapping brush takes to be the surface under its middle.

use std::f32::consts::FRAC_1_SQRT_2;

use wide::f32x4;

use super::{Guide, Point, smoothstep};

/// How many steps are taken from the middle outwards.
const RINGS: i32 = 9;
const SIDE: usize = 2 * RINGS as usize + 1;
/// A step that changes the colour by less than the first is shading, and by the second an edge.
const EDGE: [f32; 2] = [0.1, 0.2];
/// A pixel belongs to the surface if it is nearer than the first, and not at all beyond the second.
const MISFIT: [f32; 2] = [0.08, 0.26];

/// The colour that the surface has around a point. It follows the base's shading outwards, but
/// leaves out the steps that are edges. So what lies beyond an edge does not fit it.
pub struct SnapSurface {
    middle: Point,
    step: f32,
    colours: [[f32x4; SIDE]; SIDE],
}

impl SnapSurface {
    pub fn new(guide: &Guide, middle: Point, reach: f32) -> Self {
        let step = reach.max(1.0) / RINGS as f32;
        let base = |x: i32, y: i32| {
            guide.colour_at([middle[0] + x as f32 * step, middle[1] + y as f32 * step])
        };
        let mut colours = [[base(0, 0); SIDE]; SIDE];
        let index = |offset: i32| (offset + RINGS) as usize;
        for ring in 1..=RINGS {
            let inwards = |offset: i32| offset - (2 * offset.abs() / (ring + 1)) * offset.signum();
            let square = (-ring..=ring).flat_map(|y| (-ring..=ring).map(move |x| (x, y)));
            for (x, y) in square.filter(|(x, y)| x.abs().max(y.abs()) == ring) {
                let before = colours[index(inwards(y))][index(inwards(x))];
                let change = base(x, y) - base(inwards(x), inwards(y));
                let is_diagonal = inwards(x) != x && inwards(y) != y;
                let slope = change * if is_diagonal { FRAC_1_SQRT_2 } else { 1.0 };
                colours[index(y)][index(x)] = before + change * is_within(EDGE, slope);
            }
        }
        Self { middle, step, colours }
    }

    /// How well a pixel of the guide fits, from 0 to 1.
    #[inline(always)]
    pub fn fit(&self, point: Point, [r, g, b]: [f32; 3]) -> f32 {
        let locate = |axis: usize| {
            let position = (point[axis] - self.middle[axis]) / self.step + RINGS as f32;
            let position = position.clamp(0.0, SIDE as f32 - 1.001);
            (position as usize, position - position.floor())
        };
        let ((x, right), (y, down)) = (locate(0), locate(1));
        let along = |row: &[f32x4; SIDE]| row[x] + (row[x + 1] - row[x]) * right;
        let (top, bottom) = (along(&self.colours[y]), along(&self.colours[y + 1]));
        let colour = f32x4::from([r, g, b, 0.0]);
        let fit = is_within(MISFIT, colour - top - (bottom - top) * down);
        // Across a thin line the surface loses its way, though the colour beyond is its own.
        fit.max(is_within(MISFIT, colour - self.colours[RINGS as usize][RINGS as usize]))
    }
}

#[inline(always)]
fn is_within([near, far]: [f32; 2], difference: f32x4) -> f32 {
    smoothstep((far - (difference * difference).reduce_add().sqrt()) * (1.0 / (far - near)))
}
