//! Conjugate gradients on the fill at one size, scaled by the diagonal.
//!
//! Channels are independent, so four go in the lanes of a vector.

use std::array::from_fn;

use wide::f32x4;

use crate::Planes;
use crate::field::LANES;

/// Iterations stop when the residual's square has fallen by this much.
const TOLERANCE: f32 = 1e-6;

/// The weights of the squared second differences, and of the first.
#[derive(Clone, Copy)]
pub struct Energy {
    pub stiffness: f32,
    pub tension: f32,
}

/// The solve of up to four channels.
pub struct ConjugateGradient {
    first_channel: usize,
    energy: Energy,
    width: usize,
    free: Vec<Free>,
    /// For every pixel. It is zero at those that are not free.
    direction: Vec<f32x4>,
    /// The residual's square now, before the last iteration, and when it is small enough.
    square: f32x4,
    before: f32x4,
    enough: f32x4,
}

/// A pixel whose confidence is under 1.
struct Free {
    at: usize,
    /// Whether no difference that involves it would cross a border.
    is_inner: bool,
    weight: f32,
    scale: f32,
    residual: f32x4,
    force: f32x4,
    change: f32x4,
}

impl ConjugateGradient {
    /// Starts from the guess `u` at the picture `f`.
    pub fn new(
        f: &Planes,
        u: &Planes,
        confidence: &[f32],
        first_channel: usize,
        energy: Energy,
    ) -> Self {
        let (width, height) = (f.width(), f.height());
        let pixel = |planes: &Planes, at: usize| {
            let index = |lane| (first_channel + lane) * confidence.len() + at;
            f32x4::from_array(from_fn(|lane| planes.samples().get(index(lane)).map_or(0.0, |&v| v)))
        };
        let mut direction: Vec<_> = (0..confidence.len()).map(|at| pixel(u, at)).collect();
        let mut free = Vec::with_capacity(confidence.iter().filter(|&&trust| trust < 1.0).count());
        let [mut square, force, change, before] = [f32x4::ZERO; 4];
        for (at, &trust) in confidence.iter().enumerate().filter(|&(_, &trust)| trust < 1.0) {
            let is_inside = |at: usize, len: usize| at >= 2 && at + 2 < len;
            let is_inner = is_inside(at % width, width) && is_inside(at / width, height);
            let weight = trust / (1.0 - trust);
            let scale = (weight + 24.0 * energy.stiffness + 4.0 * energy.tension).recip();
            let residual = (pixel(f, at) - direction[at]) * weight
                - energy.gradient(&direction, width, at, is_inner);
            square += residual * residual * scale;
            free.push(Free { at, is_inner, weight, scale, residual, force, change });
        }
        direction.fill(f32x4::ZERO);
        Self {
            first_channel,
            energy,
            width,
            free,
            direction,
            square,
            before,
            enough: square * TOLERANCE,
        }
    }

    /// Runs an iteration, and tells how many pixels it moved: none, once it has converged.
    pub fn iterate(&mut self) -> usize {
        let &mut Self { energy, width, ref mut free, ref mut direction, square, .. } = self;
        self.enough = self.enough.max(square * TOLERANCE);
        if square.simd_le(self.enough).all() {
            return 0;
        }
        let momentum = ratio(square, self.before);
        for pixel in free.iter() {
            direction[pixel.at] = pixel.residual * pixel.scale + direction[pixel.at] * momentum;
        }

        let mut curvature = f32x4::ZERO;
        for &mut Free { at, is_inner, weight, ref mut force, .. } in free.iter_mut() {
            *force = direction[at] * weight + energy.gradient(direction, width, at, is_inner);
            curvature += direction[at] * *force;
        }

        let (step, mut next) = (ratio(square, curvature), f32x4::ZERO);
        for pixel in free.iter_mut() {
            pixel.change += direction[pixel.at] * step;
            pixel.residual -= pixel.force * step;
            next += pixel.residual * pixel.residual * pixel.scale;
        }
        (self.before, self.square) = (square, next);
        free.len()
    }

    /// Corrects the guess that it started from.
    pub fn finish(self, u: &mut Planes) {
        for (lane, channel) in (self.first_channel..u.channels()).take(LANES).enumerate() {
            let plane = u.plane_mut(channel);
            self.free.iter().for_each(|pixel| plane[pixel.at] += pixel.change.as_array()[lane]);
        }
    }
}

impl Energy {
    /// Half of the energy's derivative by one pixel.
    #[inline(always)]
    fn gradient(self, u: &[f32x4], width: usize, at: usize, is_inner: bool) -> f32x4 {
        if !is_inner {
            return self.at_border(u, width, at);
        }
        let row = |y: usize| &u[at + y * width - 2 * width - 2..][..5];
        let (a, b, c, d, e) = (row(0), row(1), row(2), row(3), row(4));
        let sum = |p: f32x4, q: f32x4, r: f32x4, s: f32x4| (p + q) + (r + s) - c[2] * 4.0;
        let sides = sum(b[2], c[1], c[3], d[2]);
        let near = sides + sum(b[1], b[3], d[1], d[3]);
        let far = sum(a[2], c[0], c[4], e[2]) + sum(a[0], a[4], e[0], e[4]);
        (far - near * 4.0) * self.stiffness - sides * self.tension
    }

    /// The same for any pixel. Differences that would cross a border are left out, so that a ramp is
    /// at rest there too.
    #[inline(never)]
    fn at_border(self, u: &[f32x4], width: usize, at: usize) -> f32x4 {
        let (x, mut sum) = (at % width, f32x4::ZERO);
        for (dx, dy) in [(1, 0), (0, 1), (1, 1), (-1, 1)] {
            let line: [_; 5] = from_fn(|index| {
                let steps = index as isize - 2;
                let at = at.wrapping_add_signed(steps * (dy * width as isize + dx));
                u.get(at).filter(|_| x.wrapping_add_signed(steps * dx) < width).copied()
            });
            for (three, factor) in line.windows(3).zip([1.0, -2.0, 1.0]) {
                if let &[Some(before), Some(middle), Some(after)] = three {
                    sum += (before + after - middle * 2.0) * (factor * self.stiffness);
                }
            }
            for neighbour in [line[1], line[3]].into_iter().flatten().filter(|_| dx * dy == 0) {
                sum += (u[at] - neighbour) * self.tension;
            }
        }
        sum
    }
}

/// A quotient, or zero in a lane that has nothing left to do.
fn ratio(numerator: f32x4, denominator: f32x4) -> f32x4 {
    (numerator / denominator) & denominator.simd_gt(f32x4::splat(f32::MIN_POSITIVE))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_inner_stencil_matches_the_general_one() {
        let u: Vec<_> = (0..35).map(|at| f32x4::splat((at * at % 11) as f32)).collect();
        let energy = Energy { stiffness: 0.5, tension: 0.25 };
        for at in 16..19 {
            assert_eq!(energy.gradient(&u, 7, at, true), energy.at_border(&u, 7, at));
        }
    }
}
