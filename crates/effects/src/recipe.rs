//! How a layer is made from a tile of the source.

use semisparse_planes::Planes;
use semisparse_solver::{Error, Hints, Params, Solver};

use crate::{Method, Placement, Scene};

/// How to make one layer.
pub enum Recipe {
    /// A signal less what the solver makes of it.
    Solve(Solve),
    /// The same, but where the signal has a [screen](crate::descreen), that goes in place of `size`.
    Descreen(Solve),
    /// Whatever the effect's own code computes.
    Own(Box<dyn Procedure>),
}

impl Recipe {
    /// On one picture, equal keys mean equal layers.
    pub fn key(&self) -> String {
        match self {
            Self::Solve(solve) => solve.key(),
            Self::Descreen(solve) => solve.key() + " descreen",
            Self::Own(procedure) => procedure.key(),
        }
    }
}

/// One run of the solver.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Solve {
    /// What to smooth.
    pub signal: Signal,
    /// How to smooth it at full size.
    pub params: Params,
    /// Whether outlines are kept under a heavy λ.
    pub is_crisp: bool,
    /// Anything narrower than so many pixels of the full size is detail. 0 is off.
    pub size: f64,
}

impl Solve {
    /// The solve of a signal by the scene's method, with its `size`.
    pub(crate) fn new(scene: &Scene, signal: Signal, params: Params) -> Self {
        let is_crisp = scene.settings.smoothing.method == Method::Crisp;
        Self { signal, params, is_crisp, size: scene.size() }
    }

    /// Prepares to smooth a part of the signal, so that it looks much as it would at full size.
    ///
    /// # Errors
    ///
    /// If the solver refuses the settings.
    pub fn start(&self, signal: &Planes, placement: Placement) -> Result<Solver, Error> {
        let Placement { x, y, scale } = placement;
        let hints = Hints { size: self.size / scale as f64, confidence: None, origin: [x, y] };
        if self.is_crisp {
            Solver::crisp_reduced(signal, &self.params, &hints, scale)
        } else {
            Solver::with_hints(signal, &self.params.reduced(scale), &hints)
        }
    }

    fn key(&self) -> String {
        let Self { signal, params, is_crisp, size } = *self;
        // As bits, since printing floats would add to the download.
        let [alpha, lambda, kappa, size] =
            [params.alpha, params.lambda, params.kappa, size].map(f64::to_bits);
        let (signal, order, method) = (signal as u8, params.order as u8, params.method as u8);
        format!("{signal} {order} {method} {is_crisp} {alpha} {lambda} {kappa} {size}")
    }
}

/// What is handed to the solver.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Signal {
    /// Red, green and blue, as displayed.
    Colour,
    /// Their log intensity.
    LogColour,
    /// One channel: the luma of `Colour`.
    Luma,
    /// One channel: the luma of `LogColour`.
    LogLuma,
    /// One channel: the logarithm of luminance.
    LogLuminance,
}

impl Signal {
    /// How many channels it has.
    pub fn channels(self) -> usize {
        if matches!(self, Self::Colour | Self::LogColour) { 3 } else { 1 }
    }
}

/// An effect's own way to make a layer.
pub trait Procedure {
    /// The effect's name, and every setting that the layer depends on.
    fn key(&self) -> String;

    /// How many pixels around a tile it reads, at full size.
    fn margin(&self, _scene: &Scene) -> usize {
        0
    }

    /// Whether the layer depends on the step's mask, and is zero away from it.
    fn follows_mask(&self) -> bool {
        false
    }

    /// Prepares the layer of one tile.
    ///
    /// # Errors
    ///
    /// If the solver refuses the settings.
    fn start(&self, scene: &Scene, tile: TileInput) -> Result<Box<dyn LayerTask>, Error>;
}

/// The part of a picture of which a layer is made in one go.
#[derive(Clone, Copy)]
pub struct TileInput<'a> {
    /// Its pixels, with the visible colours continued under transparent ones.
    pub source: &'a Planes,
    /// Where it lies.
    pub placement: Placement,
    /// The step's mask, from 0 to 1 for each pixel, if the layer follows it.
    pub mask: Option<&'a [f32]>,
}

/// A layer in the making. It can be dropped between any two steps.
pub trait LayerTask {
    /// Does a little of the work, and tells which part of it is done.
    fn step(&mut self) -> f64;

    /// Does what is left, and gives planes as large as the tile. They are stored as half floats,
    /// and averaged where tiles overlap.
    fn finish(self: Box<Self>) -> Planes;
}
