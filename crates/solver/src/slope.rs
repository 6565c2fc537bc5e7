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

/// The rise per pixel outwards, at each of the `length` places along a border, or zero where there
/// is an edge or texture instead of a ramp. `sample` takes a place and a depth below `depth`.
pub fn outward_slopes(
    length: usize,
    depth: usize,
    sample: impl Fn(usize, usize) -> f32,
) -> Vec<f32> {
    let thickness = STRIP_DEPTH.min(depth / STRIPS);
    if thickness < 2 {
        return vec![0.0; length];
    }

    // Running totals along the border, of the slope between each strip and the next.
    let mut totals = vec![[0.0; STRIPS - 1]; length + 1];
    for place in 0..length {
        let slopes: [f64; STRIPS - 1] = std::array::from_fn(|strip| {
            let depths = strip * thickness..(strip + 1) * thickness;
            let rise: f32 =
                depths.map(|at| sample(place, at) - sample(place, at + thickness)).sum();
            f64::from(rise) / (thickness * thickness) as f64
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
