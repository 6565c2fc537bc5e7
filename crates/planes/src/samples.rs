//! Runs of samples.

/// Adds a multiple of each value to a sum, as far as both go.
#[inline(never)]
pub fn add(sums: &mut [f32], values: &[f32], factor: f32) {
    sums.iter_mut().zip(values).for_each(|(sum, value)| *sum += value * factor);
}

/// Adds the product of each pair to a sum, as far as all go.
#[inline(never)]
pub fn add_products(sums: &mut [f32], values: &[f32], factors: &[f32]) {
    sums.iter_mut().zip(values).zip(factors).for_each(|((sum, value), by)| *sum += value * by);
}

/// The index that `index` falls on when `0..len` is mirrored at both ends, again and again.
#[inline(always)]
pub fn mirror(index: isize, len: usize) -> usize {
    #[cold]
    fn outside(index: isize, len: usize) -> usize {
        let folded = index.rem_euclid(2 * len as isize) as usize;
        folded.min(2 * len - 1 - folded)
    }
    if (0..len as isize).contains(&index) { index as usize } else { outside(index, len) }
}

/// Unlike [`f32::min`], it need not look for NaN, and so is vectorised.
#[inline(always)]
pub fn lesser(a: f32, b: f32) -> f32 {
    if b < a { b } else { a }
}

/// The same for [`f32::max`].
#[inline(always)]
pub fn greater(a: f32, b: f32) -> f32 {
    if a < b { b } else { a }
}

/// The value at a fractional index. Beyond the ends it is that at the ends.
#[inline(always)]
pub fn interpolate(values: &[f32], place: f32) -> f32 {
    let below = (place as usize).min(values.len() - 2);
    values[below] + (values[below + 1] - values[below]) * (place - below as f32).clamp(0.0, 1.0)
}
