//! Ranks of measurements.

/// The value that `share` of some values, none of them negative, lie under.
///
/// It is found a bit at a time, which takes less code than a sort and about as long.
#[inline(never)]
pub fn quantile(values: Vec<f32>, share: f32) -> f32 {
    let rank = ((values.len() as f32 * share) as usize).min(values.len() - 1);
    let mut bits = 0;
    for bit in (0..31).rev() {
        let trial = f32::from_bits(bits | 1 << bit);
        if values.iter().filter(|&&value| value < trial).count() <= rank {
            bits = trial.to_bits();
        }
    }
    f32::from_bits(bits)
}
