//! Keeps colour that lies under fully transparent pixels out of the filter.

use semisparse_solver::Planes;

/// Whether any pixel is fully transparent. Without an early exit, this vectorises.
pub fn any(opacity: &[f32]) -> bool {
    opacity.iter().fold(false, |any, &opacity| any | (opacity <= 0.0))
}

/// Replaces the samples under fully transparent pixels with a continuation of the visible ones.
///
/// Each takes its value from a half-size copy, which is filled in the same way. The result is
/// smooth, so the filter finds no edge at the rim of a cut-out.
pub fn fill(planes: &mut Planes, opacity: &[f32]) {
    let (width, height) = (planes.width(), planes.height());
    if !any(opacity) {
        return;
    }
    if width * height == 1 {
        return planes.samples_mut().fill(0.0);
    }

    let visible_under = |x: usize, y: usize| {
        let rows = 2 * y..height.min(2 * y + 2);
        rows.flat_map(move |y| (2 * x..width.min(2 * x + 2)).map(move |x| y * width + x))
            .filter(|&index| opacity[index] > 0.0)
    };
    let (across, down) = (width.div_ceil(2), height.div_ceil(2));
    let counts = Planes::from_fn(across, down, 1, |x, y, _| visible_under(x, y).count() as f32);
    let mut half = Planes::from_fn(across, down, planes.channels(), |x, y, channel| {
        let sum: f32 = visible_under(x, y).map(|index| planes.plane(channel)[index]).sum();
        sum / counts.row(y, 0)[x].max(1.0)
    });
    fill(&mut half, counts.samples());

    // The nearest column or row of the half-size copy, and the next nearest.
    let around = |at: usize, len: usize| {
        let next = if at.is_multiple_of(2) { (at / 2).saturating_sub(1) } else { at / 2 + 1 };
        (at / 2, next.min(len - 1))
    };
    let lean = |near: f32, far: f32| near + 0.25 * (far - near);
    for channel in 0..planes.channels() {
        for (y, opacity) in opacity.chunks_exact(width).enumerate() {
            let (near, far) = around(y, down);
            let (near, far) = (half.row(near, channel), half.row(far, channel));
            let row = planes.row_mut(y, channel);
            for x in (0..width).filter(|&x| opacity[x] <= 0.0) {
                let (a, b) = around(x, across);
                row[x] = lean(lean(near[a], near[b]), lean(far[a], far[b]));
            }
        }
    }
}
