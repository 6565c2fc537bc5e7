//! The filter at one scale, a few rows at a time.

use semisparse_planes::{Grid, Planes, add};

use super::input::{BORDER, Input};
use super::matcher::Matcher;
use super::noise::Noise;
use super::overlay::Overlay;
use super::{block, first_pass, second_pass};

/// The coarsest copy that is filtered. Its blocks are 128 pixels wide, enough for any blotch.
const COARSEST: f32 = 16.0;
/// The rows of blocks in a step.
const BATCH: usize = 16;
/// The first pass's share of the time.
const FIRST_PASS: f64 = 0.2;

/// A picture in opponent colours, being filtered.
pub struct Level {
    input: Input,
    overlay: Overlay,
    /// Once the first pass is done, its result, and what the second groups blocks with.
    second: Option<(Planes, Matcher)>,
    /// The rows of blocks that this pass has done.
    done: usize,
}

impl Level {
    /// `picture` is reduced by `scale`. Its own reduced copies are filtered here and now.
    pub fn new(picture: &Planes, noise: &Noise, scale: f32) -> Self {
        let halves = Grid::over(picture, 2, [0, 0]);
        let half = halves.reduce(picture);
        let quarters = Grid::over(&half, 2, [0, 0]);
        let mut quarter = quarters.reduce(&half);
        if scale * 4.0 <= COARSEST {
            quarter = Self::new(&quarter, noise, scale * 4.0).finish();
        }
        let coarse = halves.enlarge(&quarters.enlarge(&quarter).planes()).planes();
        let input = Input::new(picture, coarse, noise, scale);
        let overlay = Overlay::new(&input.noisy, first_pass::TAPER, 1.0);
        Self { input, overlay, second: None, done: 0 }
    }

    /// Does some rows, and tells which part of the work is done.
    pub fn step(&mut self) -> f64 {
        let Self { input, overlay, second, done, .. } = self;
        let (width, height) = (input.noisy.width(), input.noisy.height());
        let step = if second.is_some() { second_pass::STEP } else { first_pass::STEP };
        // Clearing this for each block would take a tenth of the time.
        let scratch = &mut [[block::ZERO; block::SIDE]; 2];
        for y in block::starts(height, step).skip(*done).take(BATCH) {
            for x in block::starts(width, step) {
                match second {
                    None => first_pass::add_block(input, y * width + x, scratch, overlay),
                    Some((estimate, matcher)) => {
                        let group = matcher.group(x, y);
                        second_pass::add_group(input, estimate, &group, scratch, overlay);
                    }
                }
            }
            *done += 1;
        }

        let left = 1.0 - *done as f64 / block::starts(height, step).count() as f64;
        if second.is_some() {
            return 1.0 - left * (1.0 - FIRST_PASS);
        }
        if left == 0.0 {
            let estimate = std::mem::replace(
                overlay,
                Overlay::new(&input.noisy, second_pass::TAPER, second_pass::GAIN),
            )
            .mean();
            (*second, *done) = (Some((estimate, Matcher::new(input))), 0);
        }
        (1.0 - left) * FIRST_PASS
    }

    /// Does what is left, and gives the clean picture.
    pub fn finish(mut self) -> Planes {
        while self.step() < 1.0 {}
        let (mut clean, fine) = (self.input.coarse, self.overlay.mean());
        for channel in 0..3 {
            for y in 0..clean.height() {
                add(clean.row_mut(y, channel), &fine.row(y + BORDER, channel)[BORDER..], 1.0);
            }
        }
        clean
    }
}
