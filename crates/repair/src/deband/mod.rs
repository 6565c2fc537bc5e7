//! Measures a picture's bands or JPEG blocks, and removes them.
//!
//! The order-2 model is solved with a β that grows sixteenfold at each iteration, so each base is
//! straight over twice the length of the one before, and keeps the strong edges. Of the layer
//! between two bases, as much is removed as looks like banding.

mod gate;
mod measure;

use gate::{Gate, add_banding};
use measure::Banding;
use semisparse_planes::{Grid, Planes, add};
use semisparse_solver::{Error, Solver};

/// JPEG's luma and colour axes, and their inverse.
const TO_YCBCR: [[f32; 3]; 3] =
    [[0.299, 0.587, 0.114], [-0.168_736, -0.331_264, 0.5], [0.5, -0.418_688, -0.081_312]];
const TO_RGB: [[f32; 3]; 3] = [[1.0, 0.0, 1.402], [1.0, -0.344_136, -0.714_136], [1.0, 1.772, 0.0]];

/// So many layers are made at full size, and the rest in a copy that is reduced by `REDUCTION`.
const FINE_LAYERS: usize = 4;
const REDUCTION: usize = 4;
/// The sides of the cells over which what goes past the limit is given back, in turn…
const LIMIT_CELLS: [usize; 4] = [32, 32, 16, 16];
/// …and a factor on it, since a cell's mean is less than its peak.
const OVERSHOOT: f32 = 1.5;

/// Constants in units of the height of a jump. They are fitted: docs/effects.md says to what.
struct Tuning {
    lambda: f64,
    first_beta: f64,
    /// For luma and for colour.
    gates: [Gate; 2],
    /// The most that a sample should change.
    limit: f32,
}

const BANDS: Tuning = Tuning {
    lambda: 5.0,
    first_beta: 0.2,
    gates: [
        Gate { weights: [-1.58, -0.11, -1.01], biases: [-6.83, -9.17, -8.62, -8.98, -9.09, -8.77] },
        Gate { weights: [-0.8, -0.3, -1.0], biases: [5.07, -6.46, -5.48, -4.32, -6.04, -5.48] },
    ],
    limit: 0.45,
};

const BLOCKS: Tuning = Tuning {
    lambda: 15.0,
    first_beta: 0.25,
    gates: [
        Gate { weights: [-2.02, 0.21, -0.68], biases: [0.24, -3.7, -3.88, -4.98, -6.34, -7.72] },
        Gate { weights: [-0.61, -0.98, -0.77], biases: [1.31, -0.05, 0.35, 0.4, -3.15, -3.65] },
    ],
    limit: 2.0,
};

/// The removal of banding from a picture, or from a tile of one, a layer at a time.
pub struct Debander {
    tuning: &'static Tuning,
    jump: f32,
    origin: [usize; 2],
    layers: usize,
    done: usize,
    solver: Solver,
    /// The last base, and the banding in the layers above it, at the solver's size. They are luma
    /// and colour, in units of `jump`.
    base: Planes,
    removed: Planes,
    /// The banding in the fine layers, once the solver has moved on to the reduced copy.
    fine: Option<Planes>,
}

impl Debander {
    /// The layers that suit a whole picture with so many pixels along its side.
    pub fn layers(side: f32) -> usize {
        6 + usize::from(side > 1200.0) + usize::from(side > 2800.0)
    }

    /// How many pixels around a tile so many layers depend on.
    pub fn margin(layers: usize) -> usize {
        1 << layers
    }

    /// Prepares to clean `picture`, which starts at `origin` in the whole one. Its jumps are taken
    /// to be `factor` times as high as they measure. Gives nothing if it is clean.
    ///
    /// # Errors
    ///
    /// If a sample is not finite.
    #[inline(never)]
    pub fn new(
        picture: &Planes,
        origin: [usize; 2],
        layers: usize,
        factor: f32,
    ) -> Result<Option<Self>, Error> {
        let (tuning, jump) = match Banding::measure(picture, &picture.mixed(&TO_YCBCR[..1])) {
            Some(Banding::Bands(jump)) => (&BANDS, jump * factor),
            Some(Banding::Blocks(jump)) => (&BLOCKS, jump * factor),
            None => return Ok(None),
        };
        let base = picture.mixed(&TO_YCBCR.map(|row| row.map(|weight| weight / jump)));
        let solver = Solver::widening(&base, tuning.lambda, tuning.first_beta, FINE_LAYERS)?;
        let removed = Planes::new(base.width(), base.height(), 3);
        Ok(Some(Self { tuning, jump, origin, layers, done: 0, solver, base, removed, fine: None }))
    }

    /// Does a layer, and tells which part of them is done.
    #[inline(never)]
    pub fn step(&mut self) -> f64 {
        if self.done < self.layers {
            if self.done == FINE_LAYERS {
                self.reduce();
            }
            self.solver.step();
            let finer = std::mem::replace(&mut self.base, self.solver.base());
            let scale = if self.fine.is_some() { REDUCTION } else { 1 };
            let grid =
                Grid::over(&finer, (2 << self.done) / scale, self.origin.map(|at| at / scale));
            add_banding(
                &mut self.removed,
                [&finer, &self.base],
                &grid,
                &self.tuning.gates,
                self.done,
            );
            self.done += 1;
        }
        self.done as f64 / self.layers as f64
    }

    /// Does what is left, and gives the banding: what to take from the picture.
    #[inline(never)]
    pub fn finish(mut self) -> Planes {
        while self.step() < 1.0 {}
        let Self { tuning, jump, origin, solver, mut removed, fine, .. } = self;
        drop(solver);
        if let Some(fine) = fine {
            removed = Grid::over(&fine, REDUCTION, origin).enlarge(&removed).planes();
            add(removed.samples_mut(), fine.samples(), 1.0);
        }
        let mut removed = removed.mixed(&TO_RGB.map(|row| row.map(|weight| weight * jump)));

        // Clipping at the limit would leave some of each band's edge in place.
        let limit = tuning.limit * jump;
        for side in LIMIT_CELLS {
            let (grid, mut excess) = (Grid::over(&removed, side, origin), removed.clone());
            excess.clamp(limit);
            add(excess.samples_mut(), removed.samples(), -1.0);
            let excess = grid.enlarge(&grid.reduce(&excess)).planes();
            add(removed.samples_mut(), excess.samples(), OVERSHOOT);
        }
        removed.clamp(limit * OVERSHOOT);
        removed
    }

    fn reduce(&mut self) {
        let &Tuning { lambda, first_beta, .. } = self.tuning;
        self.base = Grid::over(&self.base, REDUCTION, self.origin).reduce(&self.base);
        // The same reach takes a β that is smaller by the fourth power of the reduction.
        let beta = first_beta * ((1 << FINE_LAYERS) as f64 / REDUCTION as f64).powi(4);
        self.solver = Solver::widening(&self.base, lambda, beta, self.layers - FINE_LAYERS)
            .expect("a base is finite");
        let blank = Planes::new(self.base.width(), self.base.height(), 3);
        self.fine = Some(std::mem::replace(&mut self.removed, blank));
    }
}
