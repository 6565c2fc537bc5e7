//! Smoothing a whole picture in one call.

use std::borrow::Cow;

use semisparse_effects::{Domain, from_log_intensity, to_log_intensity};
use semisparse_planes::{Planes, add};
use semisparse_solver::{Error, Hints, Params, Solver};

use crate::holes::CoarseFill;
use crate::layer::blend;
use crate::tiles::{margin, spread};
use crate::{LayerTile, Patch, Rect, Sample, tile_grid};

/// Rows of the result that are made at a time, so that they stay in the cache.
const STRIP_ROWS: usize = 16;

/// A picture that is kept elsewhere and visited a part at a time, so that memory here does not grow
/// with its size.
pub trait Job {
    /// The type of the picture's samples.
    type Sample: Sample;
    /// Why the job's owner might stop it.
    type Stop;

    /// Gives the input's RGBA.
    fn read(&mut self, rect: Rect) -> Vec<Self::Sample>;

    /// Whether the job has a confidence map.
    fn has_confidence(&self) -> bool {
        false
    }

    /// Gives the confidence of each pixel. It is asked only of a job that has a map.
    fn confidence(&mut self, rect: Rect) -> Vec<f32> {
        vec![1.0; rect.pixels()]
    }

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
    /// Whether outlines are kept under a heavy λ.
    pub is_crisp: bool,
    /// Anything narrower than so many pixels is detail. 0 is off.
    pub size: f64,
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

impl<Stop> From<Error> for Failure<Stop> {
    fn from(error: Error) -> Self {
        Self::Refused(error)
    }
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
    let spread = spread(&options.params, options.is_crisp, 3);
    let mut tiles = if options.tiled { tile_grid(width, height) } else { vec![whole] };
    tiles.iter_mut().for_each(|tile| *tile = tile.grown(spread, &whole));
    let coarse_fill = if job.has_confidence() && tiles.len() > 1 {
        Some(CoarseFill::new(whole, &mut |rect| {
            let mut strip = Patch::from_rgba(rect, &job.read(rect));
            read_confidence(job, &mut strip).map(|confidence| (strip, confidence))
        })?)
    } else {
        None
    };
    // The parts of solved tiles that later ones overlap.
    let mut details: Vec<LayerTile<f32>> = Vec::new();

    for (index, &tile) in tiles.iter().enumerate() {
        let read = tile.grown(margin(options.size, spread), &whole);
        let mut patch = Patch::from_rgba(read, &job.read(read));
        let mut confidence =
            job.has_confidence().then(|| read_confidence(job, &mut patch)).transpose()?;
        if let (Some(coarse_fill), Some(confidence)) = (&coarse_fill, &mut confidence) {
            coarse_fill.anchor(&mut patch, confidence);
        }
        let solved = Solved::new(&patch, confidence.as_deref(), options, &mut |fraction| {
            job.progress((index as f64 + fraction) / tiles.len() as f64)
        })?;

        // No later tile reaches this part, so it is final.
        let later = &tiles[index + 1..];
        let right = later.first().map(|next| next.x).filter(|&x| x > tile.x).unwrap_or(width);
        let bottom = later.iter().map(|next| next.y).find(|&y| y > tile.y).unwrap_or(height);
        for top in (tile.y..bottom).step_by(STRIP_ROWS) {
            let strip = Rect::new(tile.x..right, top..bottom.min(top + STRIP_ROWS));
            details.push(solved.detail(tile, strip));
            job.write(strip, &less_detail(&patch, &details, strip).rgba());
            details.pop();
        }

        let to_come = [Rect::new(right..width, 0..bottom), Rect::new(0..width, bottom..height)];
        let earlier =
            details.iter().flat_map(|detail| to_come.map(|rect| detail.cut(rect))).flatten();
        let own = to_come.iter().filter_map(|rect| rect.intersection(&tile));
        details = earlier.chain(own.map(|rect| solved.detail(tile, rect))).collect();
    }
    Ok(())
}

/// A patch, and its base.
struct Solved<'a> {
    patch: &'a Patch,
    /// What the solver was given.
    signal: Cow<'a, Planes>,
    solver: Solver,
    is_log: bool,
    has_hidden: bool,
}

impl<'a> Solved<'a> {
    fn new<Stop>(
        patch: &'a Patch,
        confidence: Option<&[f32]>,
        options: &Options,
        progress: &mut dyn FnMut(f64) -> Result<(), Stop>,
    ) -> Result<Self, Failure<Stop>> {
        let (is_log, has_hidden) = (options.domain == Domain::Log, patch.has_hidden());
        let mut signal = Cow::Borrowed(&patch.colour);
        if has_hidden {
            patch.fill_hidden(signal.to_mut());
        }
        if is_log {
            to_log_intensity(signal.to_mut().samples_mut());
        }

        let hints = Hints { size: options.size, confidence, origin: [patch.rect.x, patch.rect.y] };
        let start = if options.is_crisp { Solver::crisp } else { Solver::with_hints };
        let mut solver = start(&signal, &options.params, &hints)?;
        loop {
            solver.step();
            progress(solver.progress()).map_err(Failure::Stopped)?;
            if solver.progress() >= 1.0 {
                return Ok(Self { patch, signal, solver, is_log, has_hidden });
            }
        }
    }

    /// The colours less their base, in a part of the tile. Invisible pixels have none.
    fn detail(&self, tile: Rect, rect: Rect) -> LayerTile<f32> {
        let whole = self.patch.rect;
        let mut samples = Vec::with_capacity(3 * rect.pixels());
        for channel in 0..3 {
            for y in rect.rows() {
                let base = &self.solver.row(y - whole.y, channel)[rect.x - whole.x..][..rect.width];
                let signal = &self.signal.plane(channel)[whole.span(&rect, y)];
                let [mut signal, mut base] = [signal, base].map(Cow::from);
                if self.is_log {
                    from_log_intensity(signal.to_mut());
                    from_log_intensity(base.to_mut());
                }
                samples.extend(signal.iter().zip(&*base).map(|(signal, base)| signal - base));
            }
        }
        let mut detail = Planes::from_samples(rect.width, rect.height, samples);
        if self.has_hidden {
            self.patch.cut(rect).replace_hidden(&mut detail, |_| 0.0);
        }
        LayerTile { tile, overhang: 0, rect, samples: detail.into_samples() }
    }
}

/// The patch's confidence, with none for its invisible pixels. Visible colours that have none go.
fn read_confidence(job: &mut impl Job, patch: &mut Patch) -> Result<Vec<f32>, Error> {
    let mut confidence = job.confidence(patch.rect);
    Hints { confidence: Some(&confidence), ..Hints::default() }.check(&patch.colour)?;
    for (at, trust) in confidence.iter_mut().enumerate() {
        if patch.opacity[at] <= 0.0 {
            *trust = 0.0;
        } else if *trust == 0.0 {
            (0..3).for_each(|channel| patch.colour.plane_mut(channel)[at] = 0.0);
        }
    }
    Ok(confidence)
}

/// A part of the patch, less the blended detail. The last detail is of just that part.
fn less_detail(patch: &Patch, details: &[LayerTile<f32>], rect: Rect) -> Patch {
    let detail = match details {
        [only] => Cow::from(&only.samples),
        _ => blend(details, rect).into_samples().into(),
    };
    let mut part = patch.cut(rect);
    add(part.colour.samples_mut(), &detail, -1.0);
    part
}
