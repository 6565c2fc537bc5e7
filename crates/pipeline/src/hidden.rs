//! Keeps colour that lies under fully transparent pixels out of the filter.

use semisparse_planes::{Planes, Weighted};

/// Whether any pixel is fully transparent. Without an early exit, this vectorises.
pub fn any(opacity: &[f32]) -> bool {
    opacity.iter().fold(false, |any, &opacity| any | (opacity <= 0.0))
}

/// Replaces the samples under fully transparent pixels with a continuation of the visible ones.
///
/// It is smooth, so the filter finds no edge at the rim of a cut-out.
pub fn fill(planes: &mut Planes, opacity: &[f32]) {
    if any(opacity) {
        let visible = opacity.iter().map(|&opacity| f32::from(opacity > 0.0)).collect();
        *planes = Weighted::new(std::mem::take(planes), visible).fill(4.0);
    }
}
