//! Ranks of measurements.

/// The value that `share` of some values lie under. Those that are negative count as 0.
#[inline(never)]
pub fn quantile(values: Vec<f32>, share: f32) -> f32 {
    let rank = ((values.len() as f32 * share) as usize).min(values.len() - 1);
    // The bits of such floats are in the same order, and quicker to compare.
    let mut bits: Vec<i32> = bytemuck::cast_vec(values);
    f32::from_bits((*bits.select_nth_unstable(rank).1).max(0).cast_unsigned())
}
