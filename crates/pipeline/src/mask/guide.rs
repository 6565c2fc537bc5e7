//! The base that ranges and snapping brushes are matched on.

use semisparse_light::LUMA;
use semisparse_planes::{Planes, add, between};
use wide::f32x4;

use super::{Point, skin};
use crate::colour::to_screen;
use crate::{ColourModel, Gamut, Patch, Rect};

/// The square of the distance between colours that noise may explain.
const NOISE: f32 = 0.005;

/// The base of the unedited picture in sRGB, solved on a reduced copy, and enlarged for some pixels.
///
/// The opacity of that copy says how surely each of its pixels is skin.
pub struct Guide {
    coarse: Pixels,
    scale: f32,
    rect: Rect,
    colours: Vec<[f32; 3]>,
    skin: Vec<f32>,
}

impl Guide {
    /// Enlarges `base`, a part of the base of the picture reduced by `base_scale`, for the pixels
    /// `rect` of the picture reduced by `scale`, which look as `shown`.
    ///
    /// A pixel takes most from those of its four neighbours in the base that it resembles. So edges
    /// are as sharp as the picture's own, while noise only chooses among colours that are alike.
    pub(crate) fn new(
        (base, base_scale): (&Patch, usize),
        (rect, scale): (Rect, usize),
        shown: &Planes,
        model: Option<&ColourModel>,
    ) -> Self {
        let own = Pixels { rect: base.rect, pixels: pixels(&base.colour).collect() };
        let convert = to_screen(model, Gamut::Srgb);
        let in_srgb = |&pixel| convert(pixel).fast_max(f32x4::ZERO).fast_min(f32x4::ONE);
        let coarse = Pixels { rect: base.rect, pixels: own.pixels.iter().map(in_srgb).collect() };

        let zoom = scale as f32 / base_scale as f32;
        let around = |index: usize, start: usize, length| {
            let (cells, share) = between((index as f32 + 0.5) * zoom - start as f32, length);
            (cells, [1.0 - share, share])
        };
        let columns: Vec<_> =
            rect.columns().map(|x| around(x, own.rect.x, own.rect.width)).collect();
        let mut colours = Vec::with_capacity(rect.pixels());
        let mut skin = Vec::with_capacity(rect.pixels());
        let mut shown = pixels(shown);
        for y in rect.rows() {
            let rows = around(y, own.rect.y, own.rect.height);
            colours.extend(columns.iter().zip(&mut shown).map(|(columns, pixel)| {
                let at = [0, 1, 2, 3].map(|i| rows.0[i / 2] * own.rect.width + columns.0[i % 2]);
                let [r, g, b, _] = f32x4::transpose(at.map(|at| own.pixels[at] - pixel));
                let distances = r * r + g * g + b * b + NOISE;
                let ([top, bottom], [left, right]) = (rows.1, columns.1);
                let nearness =
                    f32x4::from([top * left, top * right, bottom * left, bottom * right]);
                let weights = nearness / (distances * distances);
                let shares = f32x4::from(at.map(|at| base.opacity[at]));
                skin.push((shares * weights).reduce_add() / weights.reduce_add());
                let terms = at.iter().zip(weights.to_array());
                let sum =
                    terms.fold(f32x4::ZERO, |sum, (&at, weight)| sum + coarse.pixels[at] * weight);
                rgb(sum / weights.reduce_add())
            }));
        }
        Self { coarse, scale: base_scale as f32, rect, colours, skin }
    }

    /// Gives the whole `base` of a picture that looks as `shown` the opacity of its skin.
    pub(crate) fn mark_skin(base: &mut Patch, shown: &Planes, model: Option<&ColourModel>) {
        let convert = to_screen(model, Gamut::Srgb);
        let in_srgb = |pixel| rgb(convert(pixel).fast_max(f32x4::ZERO));
        let colours: Vec<_> = pixels(&base.colour).map(in_srgb).collect();
        let mut detail = shown.mixed(&[LUMA]);
        add(detail.samples_mut(), base.colour.mixed(&[LUMA]).samples(), -1.0);
        base.opacity = skin::find(&colours, &detail);
    }

    /// How surely each pixel of `part` is skin.
    pub(super) fn skin(&self, part: Rect) -> Vec<f32> {
        self.rect.copy_part(&part, &self.skin)
    }

    /// A value for the colour of each pixel of `part`.
    pub(super) fn map(&self, part: Rect, value: impl Fn([f32; 3]) -> f32) -> Vec<f32> {
        let mut values = Vec::with_capacity(part.pixels());
        for y in part.rows() {
            values.extend(self.row(&part, y).iter().map(|&colour| value(colour)));
        }
        values
    }

    /// Its first pixel's colour and luma.
    pub fn pick(&self) -> [f32; 4] {
        let colour @ [r, g, b] = self.colours[0];
        [r, g, b, super::luma(colour).min(1.0)]
    }

    /// The colours of row `y` of `part`.
    pub(super) fn row(&self, part: &Rect, y: usize) -> &[[f32; 3]] {
        &self.colours[self.rect.span(part, y)]
    }

    /// The colour of the base at a point, which may lie outside the enlarged pixels.
    pub(super) fn colour_at(&self, [x, y]: Point) -> f32x4 {
        let Pixels { rect, pixels } = &self.coarse;
        let index = |at: f32, start: usize, length: usize| {
            ((at / self.scale) as usize).saturating_sub(start).min(length - 1)
        };
        pixels[index(y, rect.y, rect.height) * rect.width + index(x, rect.x, rect.width)]
    }
}

struct Pixels {
    rect: Rect,
    pixels: Vec<f32x4>,
}

fn pixels(planes: &Planes) -> impl Iterator<Item = f32x4> {
    let channels = planes.plane(0).iter().zip(planes.plane(1)).zip(planes.plane(2));
    channels.map(|((&r, &g), &b)| [r, g, b, 0.0].into())
}

fn rgb(pixel: f32x4) -> [f32; 3] {
    let [r, g, b, _] = pixel.fast_min(f32x4::ONE).to_array();
    [r, g, b]
}
