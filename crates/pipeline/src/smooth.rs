//! Smoothing a whole picture in one call.

use semisparse_effects::{Domain, from_log_intensity, to_log_intensity};
use semisparse_solver::{Error, Params, Planes, Solver};

use crate::layer::blend;
use crate::{Layer, Patch, Rect, Sample, hidden, tile_grid};

/// A picture that is kept elsewhere and visited a part at a time, so that memory here does not grow
/// with its size.
pub trait Job {
    /// The type of the picture's samples.
    type Sample: Sample;
    /// Why the job's owner might stop it.
    type Stop;

    /// Gives the input's RGBA.
    fn read(&mut self, rect: Rect) -> Vec<Self::Sample>;

    /// Takes the result's RGBA. Each pixel comes once.
    fn write(&mut self, rect: Rect, rgba: &[Self::Sample]);

    /// Hears, after each iteration, which part of the work is done.
    ///
    /// # Errors
    ///
    /// To stop the job.
    fn progress(&mut self, fraction: f64) -> Result<(), Self::Stop>;
}

/// How to smooth.
#[derive(Clone, Copy, Debug)]
pub struct Options {
    /// The model and its schedule.
    pub params: Params,
    /// The scale of intensity to smooth on.
    pub domain: Domain,
    /// Whether a large picture is solved as tiles.
    pub tiled: bool,
}

/// Why a job did not finish.
#[derive(Debug, PartialEq, Eq)]
pub enum Failure<Stop> {
    /// The solver refused it.
    Refused(Error),
    /// Its owner stopped it.
    Stopped(Stop),
}

/// Smooths the colours of a picture, and leaves its alpha and its invisible pixels as they are.
///
/// # Errors
///
/// If the solver refuses the parameters or a sample, or the job stops itself.
pub fn smooth<J: Job>(
    job: &mut J,
    width: usize,
    height: usize,
    options: &Options,
) -> Result<(), Failure<J::Stop>> {
    let whole = Rect { x: 0, y: 0, width, height };
    let tiles = if options.tiled { tile_grid(width, height) } else { vec![whole] };
    // The parts of solved tiles that later ones overlap.
    let mut layers: Vec<Layer<f32>> = Vec::new();

    for (index, &tile) in tiles.iter().enumerate() {
        let mut patch = Patch::from_rgba(tile, &job.read(tile));
        let mut detail = solve(&patch, options, |fraction| {
            job.progress((index as f64 + fraction) / tiles.len() as f64)
        })?;

        // No later tile reaches this part, so it is final.
        let later = &tiles[index + 1..];
        let right = later.first().map(|next| next.x).filter(|&x| x > tile.x).unwrap_or(width);
        let bottom = later.iter().map(|next| next.y).find(|&y| y > tile.y).unwrap_or(height);
        let done = Rect::new(tile.x..right, tile.y..bottom);

        if tiles.len() > 1 {
            layers.push(Layer { tile, overhang: 0, rect: tile, samples: detail.into_samples() });
            detail = blend(&layers, tile);
            let to_come = [Rect::new(right..width, 0..bottom), Rect::new(0..width, bottom..height)];
            layers = layers
                .iter()
                .flat_map(|layer| to_come.map(|rect| layer.cut(rect)))
                .flatten()
                .collect();
        }
        subtract(&mut patch.colour, &detail);
        job.write(done, &patch.to_rgba(&patch.colour, done));
    }
    Ok(())
}

/// The patch's colours less their base. Working with this difference keeps a flat picture exact.
fn solve<Stop>(
    patch: &Patch,
    options: &Options,
    mut progress: impl FnMut(f64) -> Result<(), Stop>,
) -> Result<Planes, Failure<Stop>> {
    let mut signal = patch.colour.clone();
    hidden::fill(&mut signal, &patch.opacity);
    if options.domain == Domain::Log {
        to_log_intensity(signal.samples_mut());
    }

    let mut solver = Solver::new(&signal, &options.params).map_err(Failure::Refused)?;
    loop {
        solver.step();
        progress(solver.progress()).map_err(Failure::Stopped)?;
        if solver.progress() >= 1.0 {
            break;
        }
    }
    let mut base = solver.finish();

    if options.domain == Domain::Log {
        from_log_intensity(signal.samples_mut());
        from_log_intensity(base.samples_mut());
    }
    subtract(&mut signal, &base);
    patch.replace_hidden(&mut signal, |_| 0.0);
    Ok(signal)
}

pub(crate) fn subtract(planes: &mut Planes, other: &Planes) {
    planes
        .samples_mut()
        .iter_mut()
        .zip(other.samples())
        .for_each(|(sample, other)| *sample -= other);
}
