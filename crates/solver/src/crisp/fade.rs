//! The passage from splitting to the pyramid, as λ rises.

/// For three channels, the λ up to which splitting alone finds the base, and the λ from which the
/// pyramid alone does.
const LIGHT: f64 = 0.01;
pub const HEAVY: f64 = 0.02;

/// What a [crisp](crate::Solver::crisp) base is made of. Between λ = 0.01 and 0.02 it passes from
/// the base at the one to the base at the other, so that it does not jump.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Fade {
    /// The λ of the light base, which splitting finds.
    pub light: f64,
    /// The λ of the heavy base.
    pub heavy: f64,
    /// The heavy base's share, from 0 to 1.
    pub share: f32,
}

impl Fade {
    /// For a λ on three channels. On one channel, a third of that λ does the same.
    pub fn at(lambda: f64) -> Self {
        // Rounding to an `f32` first keeps a λ that was divided by three on its side of each end.
        let octaves = f64::from((lambda / LIGHT) as f32).log2();
        Self {
            light: lambda.min(LIGHT),
            heavy: lambda.max(HEAVY),
            share: octaves.clamp(0.0, 1.0) as f32,
        }
    }
}
