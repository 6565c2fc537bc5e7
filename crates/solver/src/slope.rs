//! Ramps that run into a border.
//!
//! A mirror folds such a ramp into a ridge, which the filter rounds off: a sky gets a band along
//! its top. Tilting the mirror image by the ramp's slope lets the ramp run on instead. The tilt is
//! a constant, so the linear system stays as it is.

/// A slope is read from this many strips along the border, and counts only as far as all agree.
const STRIPS: usize = 4;
/// Together the strips are about as deep as the filter can see.
const STRIP_DEPTH: usize = 16;
/// How far along the border, each way, strips are averaged.
const RADIUS: usize = 24;

/// The outward slopes of a plane that is `width` wide: at its left, right, top and bottom.
pub fn outward_slopes(plane: &[f32], width: usize) -> [Vec<f32>; 4] {
    let rows = plane.chunks_exact(width);
    let thickness = |depth: usize| STRIP_DEPTH.min(depth / STRIPS);
    let (across, down) = (thickness(width), thickness(rows.len()));

    let mut sums = [rows.len(), rows.len(), width, width].map(|len| vec![[0.0; STRIPS]; len]);
    let [left, right, top, bottom] = &mut sums;
    for (y, row) in rows.clone().enumerate() {
        for depth in 0..across {
            for strip in 0..STRIPS {
                left[y][strip] += row[strip * across + depth];
                right[y][strip] += row[width - 1 - strip * across - depth];
            }
        }
    }
    for (depth, (upper, lower)) in rows.clone().zip(rows.rev()).enumerate().take(STRIPS * down) {
        let strip = depth / down;
        top.iter_mut().zip(upper).for_each(|(sums, sample)| sums[strip] += sample);
        bottom.iter_mut().zip(lower).for_each(|(sums, sample)| sums[strip] += sample);
    }
    [along(left, across), along(right, across), along(top, down), along(bottom, down)]
}

/// The rise per pixel outwards at each place along a border, from the sums over the strips there.
/// It is zero where there is an edge or texture instead of a ramp.
fn along(sums: &[[f32; STRIPS]], thickness: usize) -> Vec<f32> {
    let length = sums.len();
    if thickness < 2 {
        return vec![0.0; length];
    }

    // Running totals along the border, of the slope between each strip and the next.
    let mut totals = vec![[0.0; STRIPS - 1]; length + 1];
    for (place, sums) in sums.iter().enumerate() {
        let slopes: [f64; STRIPS - 1] = std::array::from_fn(|strip| {
            f64::from(sums[strip] - sums[strip + 1]) / (thickness * thickness) as f64
        });
        // A slanted step would average into a ramp, but at no one place does it lie in every strip.
        let is_ramp = slopes.iter().all(|slope| slope * slopes[0] > 0.0);
        let counted = if is_ramp { slopes } else { [0.0; STRIPS - 1] };
        totals[place + 1] = std::array::from_fn(|strip| totals[place][strip] + counted[strip]);
    }

    let slope = |place: usize| {
        let (from, to) = (place.saturating_sub(RADIUS), length.min(place + RADIUS + 1));
        let slopes = (0..STRIPS - 1).map(|strip| totals[to][strip] - totals[from][strip]);
        let least = slopes.clone().fold(f64::INFINITY, f64::min);
        let most = slopes.fold(f64::NEG_INFINITY, f64::max);
        // The gentlest of them, less their spread as a measure of doubt.
        let doubt = most - least;
        (((least - doubt).max(0.0) + (most + doubt).min(0.0)) / (to - from) as f64) as f32
    };
    (0..length).map(slope).collect()
}
