//! Smoothing along parallel lines, with weights that differ from pixel to pixel.
//!
//! At order 2, each line of samples f becomes the levels u that, with some slopes s, minimise
//!
//! ```text
//! Σ (u − f)²  +  (u − u_before − s_before)² / jump  +  (s − s_before)² / bend²
//! ```
//!
//! Order 1 has no slopes, and order 3 has curvatures too. A Kalman filter down the lines and a
//! smoother back up them find the minimum exactly, and stay accurate in `f32` however stiff the
//! lines are. Neighbouring lines go in the lanes of a vector.

use std::array::from_fn;

use bytemuck::{cast_slice_mut, zeroed_vec};
use wide::f32x4;

use super::image::Image;
use crate::Order;
use crate::field::LANES;

/// A jump so free that it parts a line in two.
const BREAK: f32 = 1e12;
/// How many times as free as at an outline the slope is there, so that a ramp starts unbent.
const FRESH_SLOPE: f32 = 300.0;
/// The entries on and above the diagonal of a covariance, at order 3.
const ENTRIES: usize = 6;

/// For each pixel of a row, how freely it may differ from the one before it on its line.
pub struct Links {
    /// The variance of a jump in the level.
    pub jumps: Vec<f32x4>,
    /// The inverse square of the smoothing's reach, in pixels.
    pub bends: Vec<f32x4>,
}

/// What holds for all lines of a sweep.
#[derive(Clone, Copy)]
pub struct Lines {
    pub order: Order,
    /// How far to the right a line moves with each row: −1, 0 or 1.
    pub dx: isize,
    /// The variance of the change in slope at a jump of variance 1 or more.
    pub kink: f32,
}

impl Lines {
    /// Smooths `image`. `link` sets the links of each row, from the top down. `residuals` is room
    /// to work in, which grows as needed.
    pub fn smooth(
        self,
        image: &mut Image,
        link: &mut dyn FnMut(usize, &mut Links),
        residuals: &mut Vec<f32x4>,
    ) {
        let (n, height, channels, order) =
            (image.vectors(), image.height, image.channels, self.order as usize);
        // For each row: its gains, and each channel's residuals.
        let per_row = (order + channels) * n;
        if residuals.len() < height * per_row {
            *residuals = zeroed_vec(height * per_row);
        }

        // A line keeps its place in these, so a row's window on them moves.
        let places = n * LANES + height;
        let mut covariances = vec![0.0; ENTRIES * places];
        let mut states = vec![0.0; channels * order * places];
        let window = |y: usize| Window {
            start: if self.dx > 0 { height - y } else { y * self.dx.unsigned_abs() },
            places,
        };

        let mut links = Links { jumps: zeroed_vec(n), bends: zeroed_vec(n) };
        for (y, saved) in residuals.chunks_exact_mut(per_row).take(height).enumerate() {
            link(y, &mut links);
            self.break_at_borders(&mut links, y, image.width);
            let (gains, residuals) = saved.split_at_mut(order * n);
            with_order!(order, weigh(&links, self.kink, window(y), &mut covariances, gains));
            for (channel, states) in states.chunks_exact_mut(order * places).enumerate() {
                let residuals = &mut residuals[channel * n..][..n];
                with_order!(
                    order,
                    filter(image.row(y, channel), gains, window(y), states, residuals)
                );
            }
        }

        states.fill(0.0);
        for y in (0..height).rev() {
            let (gains, residuals) = residuals[y * per_row..].split_at(order * n);
            for (channel, states) in states.chunks_exact_mut(order * places).enumerate() {
                let (row, residuals) = (image.row_mut(y, channel), &residuals[channel * n..][..n]);
                with_order!(order, smooth(row, gains, window(y), states, residuals));
                image.repeat_ends(y, channel);
            }
        }
    }

    /// Frees the pixels from those outside the picture, with which rows end.
    fn break_at_borders(self, links: &mut Links, y: usize, width: usize) {
        let jumps: &mut [f32] = cast_slice_mut(&mut links.jumps);
        let linked = if y == 0 { 0 } else { width - usize::from(self.dx < 0) };
        jumps[linked..].fill(BREAK);
        if self.dx > 0 {
            jumps[0] = BREAK;
        }
    }
}

/// Calls a function that is compiled for each order.
macro_rules! with_order {
    ($order:expr, $function:ident $arguments:tt) => {
        match $order {
            1 => $function::<1> $arguments,
            2 => $function::<2> $arguments,
            _ => $function::<3> $arguments,
        }
    };
}
use with_order;

/// Where the lines that cross one row lie, in arrays with `places` for all lines.
#[derive(Clone, Copy)]
struct Window {
    start: usize,
    places: usize,
}

impl Window {
    /// The first `n` vectors of the window, in each of `N` arrays.
    #[inline(always)]
    fn on<const N: usize>(self, mut arrays: &mut [f32], n: usize) -> [&mut [[f32; LANES]]; N] {
        from_fn(|_| {
            let array;
            (array, arrays) = std::mem::take(&mut arrays).split_at_mut(self.places);
            &mut array[self.start..].as_chunks_mut().0[..n]
        })
    }
}

/// Where an entry of a symmetric matrix is kept.
const fn entry(row: usize, column: usize) -> usize {
    if row > column { row * (row + 1) / 2 + column } else { column * (column + 1) / 2 + row }
}

/// Moves a state on by a pixel: the level by the slope, and the slope by the curvature.
#[inline(always)]
fn advance<const N: usize>(state: [f32x4; N]) -> [f32x4; N] {
    from_fn(|i| if i + 1 < N { state[i] + state[i + 1] } else { state[i] })
}

/// Over a flat area a residual decays for ever. Rounding it to zero keeps it, and its square, out of
/// the subnormal range, where some processors are a hundred times slower.
#[inline(always)]
fn flushed(value: f32x4) -> f32x4 {
    const SMALL: f32x4 = f32x4::splat(1e-8);
    value + SMALL - SMALL
}

/// Moves the covariances on by a row, and gives its gains, which all channels share. The first gain
/// is the share of an error that stays in the residual; the others go to the derivatives.
#[inline(never)]
fn weigh<const N: usize>(
    links: &Links,
    kink: f32,
    window: Window,
    covariances: &mut [f32],
    gains: &mut [f32x4],
) {
    let n = links.jumps.len();
    let (bends, stored) = (&links.bends[..n], window.on::<ENTRIES>(covariances, n));
    let mut rows = gains.chunks_exact_mut(n);
    let gains: [_; N] = from_fn(|_| &mut rows.next().unwrap_or_default()[..n]);
    for (i, &jump) in links.jumps.iter().enumerate() {
        let rows: [_; N] = from_fn(|j| advance::<N>(from_fn(|k| stored[entry(j, k)][i].into())));
        let mut p: [_; N] = from_fn(|j| advance::<N>(from_fn(|k| rows[k][j])));

        p[0][0] += jump;
        let mut change = jump.fast_min(f32x4::ONE) + jump * (FRESH_SLOPE / BREAK);
        for (j, row) in p.iter_mut().enumerate().skip(1) {
            change *= f32x4::splat(kink);
            row[j] += change;
        }
        p[N - 1][N - 1] += (1..N).fold(bends[i], |power, _| power * bends[i]);

        let left = f32x4::ONE / (p[0][0] + f32x4::ONE);
        for j in 0..N {
            let gain = p[0][j] * left;
            gains[j][i] = if j == 0 { left } else { gain };
            stored[entry(0, j)][i] = gain.into();
            for k in 1..=j {
                stored[entry(j, k)][i] = (p[j][k] - gain * p[0][k]).into();
            }
        }
    }
}

/// Corrects the prediction of each line by a row's samples, and gives their residuals.
#[inline(never)]
fn filter<const N: usize>(
    row: &[f32x4],
    gains: &[f32x4],
    window: Window,
    states: &mut [f32],
    residuals: &mut [f32x4],
) {
    let n = row.len();
    let (states, residuals) = (window.on::<N>(states, n), &mut residuals[..n]);
    let gains: [_; N] = from_fn(|j| &gains[j * n..][..n]);
    for i in 0..n {
        let predicted = advance::<N>(from_fn(|j| states[j][i].into()));
        let error = flushed(row[i] - predicted[0]);
        residuals[i] = error * gains[0][i];
        states[0][i] = (row[i] - residuals[i]).into();
        for j in 1..N {
            states[j][i] = (predicted[j] + error * gains[j][i]).into();
        }
    }
}

/// Takes from a row what its own samples and all later ones make of its residuals. A line's state
/// is here the sum of the later residuals, and the sums of those sums.
#[inline(never)]
fn smooth<const N: usize>(
    row: &mut [f32x4],
    gains: &[f32x4],
    window: Window,
    states: &mut [f32],
    residuals: &[f32x4],
) {
    let n = row.len();
    let (states, residuals) = (window.on::<N>(states, n), &residuals[..n]);
    let gains: [_; N] = from_fn(|j| &gains[j * n..][..n]);
    for i in 0..n {
        let later: [f32x4; N] = from_fn(|j| states[j][i].into());
        let mut residual = residuals[i] - (f32x4::ONE - gains[0][i]) * later[0];
        for j in 1..N {
            let sum = later[j] + later[j - 1];
            residual -= gains[j][i] * sum;
            states[j][i] = sum.into();
        }
        let residual = flushed(residual);
        states[0][i] = (later[0] + residual).into();
        row[i] -= residual;
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Planes;
    use crate::plain::matrix::{Matrix, matrix, solve};

    const KINK: f32 = 0.01;

    fn jump(x: usize, y: usize) -> f32 {
        [0.001, 0.3, 0.02, 40.0, 0.005][(x * 3 + y * y) % 5]
    }

    fn bend(x: usize, y: usize) -> f32 {
        0.05 + ((x + 2 * y) % 3) as f32 / 20.0
    }

    /// The levels that minimise the sum, over the states of all pixels of a line at once.
    fn minimum(order: usize, line: &[(usize, usize)], picture: &Planes) -> Vec<f64> {
        let count = order * line.len();
        let (mut system, mut right): (Matrix, _) = (matrix(count, |_, _| 0.0), vec![0.0; count]);
        for (index, &(x, y)) in line.iter().enumerate() {
            let (first, jump) = (index * order, if index == 0 { BREAK } else { jump(x, y) });
            system[first][first] += 1.0;
            right[first] = f64::from(picture.row(y, 0)[x]);
            for j in 0..order {
                let freedom = jump.min(1.0) + jump * (FRESH_SLOPE / BREAK);
                let kink = if j == 0 { jump } else { freedom * KINK.powi(j as i32) };
                let variance = kink + f32::from(j + 1 == order) * bend(x, y).powi(order as i32);
                let mut terms = vec![(first + j, 1.0)];
                if index > 0 {
                    terms.extend((j..order.min(j + 2)).map(|k| (first - order + k, -1.0)));
                }
                for (&(row, a), &(column, b)) in
                    terms.iter().flat_map(|a| terms.iter().map(move |b| (a, b)))
                {
                    system[row][column] += a * b / f64::from(variance);
                }
            }
        }
        solve(system, right).into_iter().step_by(order).collect()
    }

    #[test]
    fn every_line_is_the_minimum_of_its_sum() {
        let (width, height) = (16, 14);
        let picture =
            Planes::from_fn(width, height, 1, |x, y, _| ((x * x + 5 * y) % 7) as f32 / 7.0);
        for order in [Order::First, Order::Second, Order::Third] {
            for dx in [-1, 0, 1] {
                let mut image = Image::padded(&picture, [0, 0]);
                let mut link = |y, links: &mut Links| {
                    for x in 0..links.jumps.len() * LANES {
                        cast_slice_mut(&mut links.jumps)[x] = jump(x, y);
                        cast_slice_mut(&mut links.bends)[x] = bend(x, y);
                    }
                };
                Lines { order, dx, kink: KINK }.smooth(&mut image, &mut link, &mut Vec::new());

                for start in -(height as isize)..(width + height) as isize {
                    let place = |y: usize| (usize::try_from(start + dx * y as isize).ok(), y);
                    let inside = |(x, y): (Option<usize>, _)| Some((x.filter(|&x| x < width)?, y));
                    let line: Vec<_> = (0..height).map(place).filter_map(inside).collect();
                    for (&(x, y), level) in
                        line.iter().zip(minimum(order as usize, &line, &picture))
                    {
                        let error = (f64::from(image.samples(y, 0)[x]) - level).abs();
                        assert!(error < 1e-5, "{order:?}, dx {dx}: off by {error} at {x}, {y}");
                    }
                }
            }
        }
    }
}
