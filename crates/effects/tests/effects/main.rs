//! Each claim that the effects make, on generated pictures.

mod detail;
mod develop;
mod drawing;
mod every_effect;
mod pictures;
mod split;
mod tonemap;
