//! The weights of each level of the pyramid, from fitted ones.

use bytemuck::{Pod, Zeroable, cast};

use super::fade::HEAVY;
use crate::Params;

/// Fitted weights, which [`Level`] explains. Powers, `ramp`, `blur`, `sharpen` and `inherit` are given
/// as they are, and the others as logarithms to base 10.
#[derive(Clone, Copy, Debug, Pod, Zeroable)]
#[repr(C)]
#[allow(missing_docs)]
pub struct Weights {
    /// For cells of 1, 2 and 32 pixels. Between those they are interpolated.
    pub cells: [CellWeights; 3],
    pub colour: f64,
    pub noise_in_brightness: f64,
    pub noise_in_colour: f64,
    pub ramp: f64,
    pub steep: f64,
    pub kink: f64,
    /// The bend that all levels allow, in pixels of the full size.
    pub bend: f64,
    /// The power of λ by which `bend` falls.
    pub bend_by_lambda: f64,
    /// The power of α by which `bend` rises.
    pub bend_by_alpha: f64,
    /// The factor by which a level's own bend rises from one direction to the next. A shorter reach
    /// takes out the streaks that the sweep before has left.
    pub bend_by_sweep: f64,
    /// The power of α by which jumps grow freer.
    pub jump_by_alpha: f64,
    /// λ counts for 1 + `heaviness` · (λ − 0.02) times as much, so that it abstracts a large photo at its end.
    pub heaviness: f64,
    /// The power of λ by which texture counts for more. A lighter λ keeps it, as splitting does.
    pub texture_by_lambda: f64,
}

/// The weights that depend on the size of a level's cells.
#[derive(Clone, Copy, Debug, Pod, Zeroable)]
#[repr(C)]
pub struct CellWeights {
    /// The power of λ by which the threshold rises.
    pub by_lambda: f64,
    pub texture: f64,
    pub saturation: f64,
    pub along: f64,
    pub jump: f64,
    pub line: f64,
    /// The power of λ by which `line` falls.
    pub line_by_lambda: f64,
    /// The bend that this level allows besides, in its own cells.
    pub bend: f64,
    /// The power of λ by which `bend` falls.
    pub bend_by_lambda: f64,
    pub blur: f64,
    pub sharpen: f64,
    pub inherit: f64,
}

const FIELDS: usize = size_of::<CellWeights>() / size_of::<f64>();

/// How one level is smoothed.
#[derive(Clone, Copy)]
pub struct Level {
    /// The square of the contrast that an outline must have where there is no texture.
    pub threshold: f32,
    /// How much more colour counts than brightness.
    pub colour: f32,
    /// How far the energy of texture raises the threshold of brightness.
    pub texture: f32,
    /// How far that of colour noise raises each threshold.
    pub noise_in_brightness: f32,
    pub noise_in_colour: f32,
    /// The share of the surrounding gradients that is taken for a ramp.
    pub ramp: f32,
    /// How soon an outline stops gaining in strength.
    pub saturation: f32,
    /// The share of an outline's strength that it has for a line along it.
    pub along: f32,
    /// The jump that an outline allows for each unit of the guide's step, and of its square.
    pub jump: f32,
    pub steep: f32,
    /// The jump that a step's fourth power allows by itself, as at a thin line.
    pub line: f32,
    /// See [`Lines`](super::lines::Lines).
    pub kink: f32,
    /// For each direction, the inverse square of the reach.
    pub bends: [f32; 4],
    /// The weight of each neighbour in the blur before outlines are measured.
    pub blur: f32,
    /// The share of this level's own detail that the guide adds to the last level's base.
    pub sharpen: f32,
    /// The share of the last level's detail that is taken from the data beforehand.
    pub inherit: f32,
}

impl Weights {
    /// The level whose cells have a side of `cell` pixels of the full size.
    pub(super) fn level(&self, params: &Params, cell: f64) -> Level {
        /// Beyond these, λ and α change nothing more.
        const MOST: f64 = 1e3;
        /// The α that the weights are stated for, and the α under which it has little effect.
        const ALPHAS: [f64; 2] = [0.1, 0.03];

        let power = |logarithm: f64| 10f64.powf(logarithm);
        let lambda = params.lambda.min(MOST);
        let lambda = lambda / HEAVY * (1.0 + power(self.heaviness) * (lambda - HEAVY));
        let alpha = (params.alpha.min(MOST) + ALPHAS[1]) / (ALPHAS[0] + ALPHAS[1]);
        // By eye: a low α counts for ever less as λ rises, or the two together would take every outline.
        let alpha = alpha.max(alpha.powf(lambda.powf(-0.3)));
        let own = self.at(cell);

        let shared_bend = power(self.bend) * alpha.powf(self.bend_by_alpha) * (cell * cell).powi(2)
            / lambda.powf(self.bend_by_lambda);
        let own_bend = power(own.bend) / lambda.powf(own.bend_by_lambda);
        let jump = power(own.jump) * alpha.powf(self.jump_by_alpha) * cell;
        // The fit sees no α over 0.1. The square was chosen by eye: α = 10 then keeps a fine grain,
        // as it does under a light λ.
        let line = power(own.line) * alpha * alpha.max(1.0);
        let mut bends = [0.0; 4];
        for (sweep, bend) in bends.iter_mut().enumerate() {
            let square = shared_bend + own_bend * power(self.bend_by_sweep * sweep as f64);
            // The diagonals come last, and their steps are √2 long.
            *bend = (square.sqrt() * if sweep < 2 { 1.0 } else { 2.0 }) as f32;
        }

        let rounded = |logarithm: f64| power(logarithm) as f32;
        Level {
            threshold: (HEAVY * lambda.powf(own.by_lambda)) as f32,
            colour: rounded(self.colour),
            texture: (power(own.texture) * lambda.powf(self.texture_by_lambda)) as f32,
            noise_in_brightness: rounded(self.noise_in_brightness),
            noise_in_colour: rounded(self.noise_in_colour),
            ramp: self.ramp as f32,
            saturation: rounded(own.saturation),
            along: rounded(own.along),
            jump: jump as f32,
            steep: (jump * power(self.steep)) as f32,
            line: (line * cell / lambda.powf(own.line_by_lambda)) as f32,
            kink: rounded(self.kink) * (cell * cell) as f32,
            bends,
            blur: own.blur as f32,
            sharpen: own.sharpen as f32,
            inherit: own.inherit as f32,
        }
    }

    fn at(&self, cell: f64) -> CellWeights {
        let octave = cell.log2();
        let (first, share) = if octave < 1.0 { (0, octave) } else { (1, (octave - 1.0) / 4.0) };
        let [from, to]: [[f64; FIELDS]; 2] = cast([self.cells[first], self.cells[first + 1]]);
        cast::<[f64; FIELDS], _>(std::array::from_fn(|i| {
            from[i] + (to[i] - from[i]) * share.min(1.0)
        }))
    }
}
