//! Debanding, denoising and healing, on generated pictures.

mod deband;
mod denoise;
mod heal;
mod pictures;
