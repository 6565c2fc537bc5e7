//! Pen and pencil drawings of the base.

mod grid;
mod outline;

use semisparse_solver::Planes;

use crate::lanes::{colours, each, load, luma, paint, unit};
use crate::{Frame, Scene};
use grid::Grid;

pub struct Sheet {
    frame: Frame,
    cell: usize,
    sigma: f32,
}

impl Sheet {
    pub fn new(scene: &Scene, frame: Frame) -> Self {
        let point = (scene.width as f32 * scene.height as f32).sqrt() / 1000.0 / frame.scale as f32;
        let sigma = (point * scene.settings.line_width).max(0.6);
        let cell = (sigma as usize).max(1);
        Self { frame, cell, sigma: sigma / cell as f32 }
    }

    pub fn reach(&self) -> usize {
        (outline::reach(self.sigma) + 3) * self.cell
    }

    pub fn pen(&self, base: &Planes) -> Planes {
        let grid = Grid::new(self.cell, self.frame, base);
        let tone = paint(base, |at| [luma(colours(base)(at))]);
        let strength = grid.enlarge(outline::strength(&grid.reduce(&tone), self.sigma));
        paint(base, |at| [unit(1.5 - load(strength.samples(), at) * 12.0); 3])
    }

    pub fn pencil(&self, base: &Planes) -> Planes {
        let lines = self.pen(base);
        paint(base, |at| each(|c| load(base.plane(c), at).sqrt() * load(lines.plane(c), at)))
    }
}
