//! A solve, as a task.

use semisparse_effects::LayerTask;
use semisparse_planes::Planes;
use semisparse_solver::{Error, Hints, Params, Solver};

/// A signal, and the solve of its base. It ends in the detail, which keeps a flat picture exact.
pub struct Solving {
    signal: Planes,
    solver: Solver,
}

impl Solving {
    /// The base is that of `start`, if there is one: the signal, with some of the detail already gone.
    pub fn new(
        signal: Planes,
        start: Option<&Planes>,
        params: &Params,
        hints: &Hints,
    ) -> Result<Self, Error> {
        Ok(Self { solver: Solver::with_hints(start.unwrap_or(&signal), params, hints)?, signal })
    }
}

impl LayerTask for Solving {
    fn step(&mut self) -> f64 {
        self.solver.step();
        self.solver.progress()
    }

    fn finish(self: Box<Self>) -> Planes {
        let Self { signal: mut detail, solver } = *self;
        solver.subtract_from(&mut detail);
        detail
    }
}
