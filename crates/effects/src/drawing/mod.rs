//! What pen and pencil share: outlines of the base, and strokes.
//!
//! Lengths are in points, a thousandth of the picture's side, so that a drawing looks the same
//! from a thumbnail and from fifty megapixels: the larger one is only sharper.

mod outline;
pub mod strokes;

use semisparse_planes::{Grid, Planes};

use crate::filter;
use crate::lanes::{LANES, Lanes, Rgb, colours, load, splat, store, unit};
use crate::stack::recipe;
use crate::{Decomposition, Effect, Placement, Recipe, Scene, light};
use strokes::Position;

/// The narrower Gaussian at a line width of 1, in points.
const LINE_SIGMA: f32 = 1.25;
/// A Gaussian narrower than this many pixels no longer blurs.
const MIN_SIGMA: f32 = 0.55;
/// The contrast that is just outlined, at the least and the most darkness.
const THRESHOLDS: (f32, f32) = (0.12, 0.008);

/// What a drawing is made with. Every medium is an effect.
pub trait Medium {
    /// For the picture reduced by `scale`.
    fn layout(&self, scene: &Scene, scale: usize) -> Layout;

    /// The colour of some pixels of the drawing.
    fn draw(&self, layout: &Layout, pixels: &Pixels) -> Rgb;
}

impl<M: Medium> Effect for M {
    fn layers(&self, scene: &Scene) -> Vec<Recipe> {
        vec![recipe(scene, scene.settings.smoothing.params_for_shapes(scene.point()), false)]
    }

    fn reach(&self, scene: &Scene, scale: usize) -> usize {
        let Layout { sigma, cell, .. } = self.layout(scene, scale);
        // The cell itself, two for the interpolation, and a pixel for the slope.
        (outline::reach(sigma) + 3) * cell + 1
    }

    fn reads_statistics(&self) -> bool {
        true
    }

    fn result(&self, scene: &Scene, part: &Decomposition) -> Planes {
        self.layout(scene, part.placement.scale).draw(&self.base(scene, part), part.placement, self)
    }
}

/// The sizes and tones in which one picture is drawn.
pub struct Layout {
    /// The side of a pixel, in points.
    pixel: f32,
    /// The side of the cells on which outlines are found, in pixels.
    cell: usize,
    /// The narrower Gaussian, in cells.
    sigma: f32,
    /// Below 1 where outlines should be thinner than a pixel allows, and are fainter for it.
    pub opacity: f32,
    /// The strength that is just outlined.
    pub threshold: f32,
    /// Makes the picture's highlights white.
    gain: f32,
    /// Brightens a dark picture's midtones, as a factor on their odds.
    bend: f32,
}

/// What a medium needs to know of some pixels.
pub struct Pixels {
    pub position: Position,
    /// The base.
    pub colour: Rgb,
    /// See [`outline::strength`].
    pub strength: Lanes,
    /// How much the strength changes in a pixel.
    slope: Lanes,
}

impl Layout {
    pub fn new(scene: &Scene, scale: usize, line_width: f32, darkness: f32) -> Self {
        let Scene { statistics, hdr, .. } = *scene;
        let pixel = scale as f32 / scene.point();
        let wanted = LINE_SIGMA * line_width / pixel;
        let sigma = wanted.max(MIN_SIGMA);
        let cell = (sigma.round() as usize).max(1);

        let tone = |stops| light::tone(splat(stops), &statistics, hdr).to_array()[0];
        let gain = 1.0 / tone(statistics.highlight).clamp(0.4, 1.0);
        let median = (tone(statistics.median) * gain).clamp(0.01, 0.99);
        let (faint, bold) = THRESHOLDS;
        Self {
            pixel,
            cell,
            sigma: sigma / cell as f32,
            opacity: (wanted / sigma).sqrt(),
            threshold: faint * (bold / faint).powf(darkness),
            gain,
            bend: (1.4 * (1.0 - median) / median).clamp(1.0, 1.4),
        }
    }

    fn draw(&self, base: &Planes, placement: Placement, medium: &impl Medium) -> Planes {
        let (grid, colour) =
            (Grid::over(base, self.cell, [placement.x, placement.y]), colours(base));
        let mut cells = grid.reduce(base);
        cells.samples_mut().iter_mut().for_each(|sample| *sample *= self.gain);
        let mut strength = outline::strength(&cells, self.sigma);
        if self.cell > 1 {
            strength = grid.enlarge_cubic(&strength).planes();
        }
        let [across, down] = filter::slopes(&strength);

        let mut drawing = Planes::new(base.width(), base.height(), 3);
        let centres = Lanes::from_array([0.5, 1.5, 2.5, 3.5]);
        for y in 0..base.height() {
            let row = splat(((placement.y + y) as f32 + 0.5) * self.pixel);
            for x in (0..base.width()).step_by(LANES) {
                let at = y * base.width() + x;
                let (dx, dy) = (load(across.samples(), at), load(down.samples(), at));
                let pixels = Pixels {
                    position: [(centres + (placement.x + x) as f32) * self.pixel, row],
                    colour: colour(at),
                    strength: load(strength.samples(), at),
                    slope: (dx * dx + dy * dy).sqrt(),
                };
                for (channel, value) in medium.draw(self, &pixels).into_iter().enumerate() {
                    store(drawing.row_mut(y, channel), x, value);
                }
            }
        }
        drawing
    }

    /// The tone to draw for one of the base. Artists leave more paper bare than a camera does.
    #[inline(always)]
    pub fn paper_tone(&self, tone: Lanes) -> Lanes {
        let tone = unit(tone * self.gain);
        tone * self.bend / (tone * (self.bend - 1.0) + 1.0)
    }

    /// The share of a pixel under a stroke that is one of a row of strokes.
    #[inline(always)]
    pub fn cover(&self, distance: Lanes, half_width: Lanes, spacing: f32) -> Lanes {
        let half_pixel = 0.5 * self.pixel;
        let near = (distance - half_pixel).fast_max(-half_width);
        let far = (distance + half_pixel).fast_min(half_width);
        let (own, mean) = (unit((far - near) * (1.0 / self.pixel)), half_width * (2.0 / spacing));
        mean + (own - mean) * self.visibility(0.5 * spacing)
    }

    /// How much of a pattern with features of this size can be shown without moiré.
    #[inline(always)]
    pub fn visibility(&self, size: f32) -> f32 {
        (size / self.pixel - 0.5).clamp(0.0, 1.0)
    }
}

impl Pixels {
    /// The share of the pixels in which the strength passes a threshold.
    #[inline(always)]
    pub fn outline(&self, threshold: f32) -> Lanes {
        unit((self.strength - threshold) / (self.slope + 0.1 * threshold) + 0.5)
    }
}
