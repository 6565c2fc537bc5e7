//! Takes out of a photograph what does not belong in it.
//!
//! Pictures here are red, green and blue, encoded about as a display's are, with white near 1.
//!
//! ```
//! use semisparse_planes::Planes;
//! use semisparse_repair::{Denoiser, Noise};
//!
//! let mut seed = 1_u32;
//! let noisy = Planes::from_fn(64, 64, 3, |_, _, _| {
//!     seed = seed.wrapping_mul(747_796_405).wrapping_add(1);
//!     0.45 + 0.1 * (seed as f32 / u32::MAX as f32)
//! });
//!
//! let noise = Noise::measure(std::slice::from_ref(&noisy));
//! let clean = Denoiser::new(&noisy, &noise, 1).finish();
//! let error = |planes: &Planes| planes.samples().iter().map(|s| (s - 0.5).abs()).sum::<f32>();
//! assert!(error(&clean) < error(&noisy) / 8.0);
//! ```

#![forbid(unsafe_code)]

mod deband;
mod denoise;
mod heal;
mod quantile;

pub use deband::Debander;
pub use denoise::{Denoiser, Noise};
pub use heal::{Healed, Healer};
