//! Denoising and healing, on generated pictures.

mod denoise;
mod heal;
mod pictures;
