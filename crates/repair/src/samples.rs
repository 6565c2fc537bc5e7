//! Arithmetic on runs of samples.

use wide::f32x4;

/// Adds a multiple of each value to a sum, as far as both go.
#[inline(never)]
pub fn add(sums: &mut [f32], values: &[f32], factor: f32) {
    let length = sums.len().min(values.len());
    let (sums, values) = (sums[..length].as_chunks_mut(), values[..length].as_chunks());
    for (sum, &value) in sums.0.iter_mut().zip(values.0) {
        *sum = (f32x4::from_array(*sum) + f32x4::from_array(value) * factor).to_array();
    }
    sums.1.iter_mut().zip(values.1).for_each(|(sum, value)| *sum += value * factor);
}
