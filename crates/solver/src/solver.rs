//! The iteration.

use crate::bands::{Bands, Carry};
use crate::channel::{Borders, Channel};
use crate::cosine::{BLOCK, Cosine, Turned, quick_width};
use crate::field::LANES;
use crate::residual::Residual;
use crate::schedule::{Schedule, Stage};
use crate::{Error, Method, Order, Params, Planes};

/// A solve in progress. It owns every plan and buffer, so iterating allocates nothing.
///
/// ```
/// use semisparse_solver::{Params, Planes, Solver};
///
/// let picture = Planes::from_fn(48, 32, 3, |x, y, c| ((x * y + c) % 7) as f32 / 7.0);
/// let mut solver = Solver::new(&picture, &Params::default())?;
/// while solver.progress() < 1.0 {
///     solver.step(); // To cancel, stop here and drop the solver.
/// }
/// assert_eq!(solver.finish().width(), 48);
/// # Ok::<(), semisparse_solver::Error>(())
/// ```
pub struct Solver {
    width: usize,
    height: usize,
    channels: usize,
    order: Order,
    schedule: Schedule,
    done: usize,
    /// The input and the result so far. An empty picture has no channels here.
    f: Vec<Channel>,
    u: Vec<Channel>,
    residual: Residual,
    cosine: Cosine,
    bands: Bands,
    /// By block, then channel, then group of frequencies.
    spectrum: Vec<Turned>,
    /// By channel, then group of frequencies.
    carries: Vec<Carry>,
}

impl Solver {
    /// Prepares to smooth `picture`.
    ///
    /// # Errors
    ///
    /// If a parameter is out of range, or a sample is not finite.
    pub fn new(picture: &Planes, params: &Params) -> Result<Self, Error> {
        let schedule = Schedule::new(params)?;
        // Without an early exit, this vectorises.
        if !picture.samples().iter().fold(true, |all, sample| all & sample.is_finite()) {
            return Err(Error::NotFinite);
        }

        let (width, height, channels) = (picture.width(), picture.height(), picture.channels());
        let length = match params.method {
            Method::Admm => quick_width(width),
            Method::Hqs => width.max(1),
        };
        // Order 1 has no ramps to keep.
        let is_tilted = params.method == Method::Admm && params.order != Order::First;
        let borders = if is_tilted { Borders::Tilted } else { Borders::Mirrored };
        let planes = picture.samples().chunks_exact((width * height).max(1));
        let f: Vec<_> = planes.map(|plane| Channel::new(plane, height, length, borders)).collect();
        let cosine = Cosine::new(length);
        let cells = channels * length.div_ceil(LANES);
        Ok(Self {
            width,
            height,
            channels,
            order: params.order,
            schedule,
            done: 0,
            u: f.clone(),
            f,
            residual: Residual::new(length, height, channels),
            bands: Bands::new(length, height, params.order as usize, &cosine),
            cosine,
            spectrum: bytemuck::zeroed_vec(height.div_ceil(BLOCK) * cells),
            carries: bytemuck::zeroed_vec(cells),
        })
    }

    /// The part of the iterations that is done, from 0 to 1.
    pub fn progress(&self) -> f64 {
        if self.done == self.schedule.len() {
            1.0
        } else {
            self.done as f64 / self.schedule.len() as f64
        }
    }

    /// Runs the next iteration, if one is left.
    pub fn step(&mut self) {
        let Some(stage) = self.schedule.get(self.done) else { return };
        self.done += 1;
        match self.order {
            _ if self.u.is_empty() => {}
            Order::First => self.iterate::<1>(&stage),
            Order::Second => self.iterate::<2>(&stage),
            Order::Third => self.iterate::<3>(&stage),
        }
    }

    /// Runs the iterations that are left, and gives the smoothed picture.
    pub fn finish(mut self) -> Planes {
        while self.progress() < 1.0 {
            self.step();
        }
        drop((self.residual, self.spectrum));
        let mut result = Planes::new(self.width, self.height, self.channels);
        for (channel, u) in self.u.iter().enumerate() {
            for y in 0..self.height {
                result.row_mut(y, channel).copy_from_slice(&u.samples(y)[..self.width]);
            }
        }
        result
    }

    /// The body of Algorithm 1: one sweep down the picture and one back up, a block at a time, so
    /// that every stage finds its rows in the cache.
    fn iterate<const ORDER: usize>(&mut self, stage: &Stage) {
        let Self { f, u, residual, cosine, bands, spectrum, carries, .. } = self;
        let (cells, groups) = (carries.len(), carries.len() / u.len());
        bands.factor::<ORDER>(stage);

        // Threshold (Eq. 12), and start on the linear system (Eq. 10).
        carries.fill(Carry::default());
        for (block, cells) in spectrum.chunks_exact_mut(cells).enumerate() {
            residual.advance::<ORDER>(block, f, u, stage);
            let channels = cells.chunks_exact_mut(groups).zip(carries.chunks_exact_mut(groups));
            for (channel, (cells, carries)) in channels.enumerate() {
                cosine.forward(residual.rows(block, channel), cells);
                bands.eliminate::<ORDER>(block, cells, carries);
            }
        }

        // Finish the linear system, and add its solution to u.
        carries.fill(Carry::default());
        for (block, cells) in spectrum.chunks_exact_mut(cells).enumerate().rev() {
            let channels = cells.chunks_exact_mut(groups).zip(carries.chunks_exact_mut(groups));
            for (u, (cells, carries)) in u.iter_mut().zip(channels) {
                bands.substitute::<ORDER>(block, cells, carries);
                cosine.add_inverse(cells, u.block_mut(block));
                u.continue_sides(block);
            }
        }
        u.iter_mut().for_each(Channel::continue_ends);
    }
}
