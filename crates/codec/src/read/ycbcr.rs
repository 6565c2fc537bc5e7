//! Luma and chroma to RGB.

use semisparse_light::LUMA;

use crate::raster::Sample;

/// The shares of red and blue in luma.
type Weights = [f32; 2];

pub(super) const BT601: Weights = [0.299, 0.114];
const BT709: Weights = [LUMA[0], LUMA[2]];
const BT2020: Weights = [0.2627, 0.0593];

/// Chroma is centred on zero, on the scale of luma.
pub(super) fn to_rgb(y: f32, [cb, cr]: [f32; 2], [red, blue]: Weights) -> [f32; 3] {
    let (r, b) = (y + 2.0 * (1.0 - red) * cr, y + 2.0 * (1.0 - blue) * cb);
    [r, (y - red * r - blue * b) / (1.0 - red - blue), b]
}

/// The planes of a video frame, which is the only form in which browsers give over 8 bits.
#[derive(Debug)]
pub struct Ycbcr<'a> {
    /// Y, Cb and Cr, one after another, without padding.
    pub planes: &'a [u16],
    /// Of the luma plane.
    pub size: (usize, usize),
    /// Luma samples to a chroma sample, across and down: 1 or 2.
    pub subsampling: (usize, usize),
    /// 10 or 12.
    pub bits: u32,
    /// As WebCodecs names it.
    pub matrix: &'a str,
    /// Whether black is 0, as against 16 on a scale of 256.
    pub full_range: bool,
}

impl Ycbcr<'_> {
    /// Fills `rgb`, or returns `None` if the matrix is unknown or a size is wrong.
    pub(super) fn convert(&self, rgb: &mut [u16]) -> Option<()> {
        let weights = match self.matrix {
            "bt709" => BT709,
            "bt470bg" | "smpte170m" => BT601,
            "bt2020-ncl" => BT2020,
            _ => return None,
        };
        let ((width, height), (across, down)) = (self.size, self.subsampling);
        let (columns, rows) = (width.div_ceil(across), height.div_ceil(down));
        let (luma, chroma) = self.planes.split_at_checked(width * height)?;
        let (cb, cr) = chroma.get(..2 * columns * rows)?.split_at(columns * rows);

        let step = (1_u32 << self.bits) as f32 / 256.0;
        let (black, luma_span, chroma_span) = match self.full_range {
            true => (0.0, 256.0 * step - 1.0, 256.0 * step - 1.0),
            false => (16.0 * step, 219.0 * step, 224.0 * step),
        };
        let rgb = rgb.as_chunks_mut::<3>().0.chunks_exact_mut(width);
        for (y, (row, luma)) in rgb.zip(luma.chunks_exact(width)).enumerate() {
            let lines = neighbours(y, down, rows).map(|line| line * columns);
            for (x, (pixel, &luma)) in row.iter_mut().zip(luma).enumerate() {
                let places = neighbours(x, across, columns);
                let chroma = [cb, cr].map(|plane| {
                    let blend = |[near, far]: [f32; 2]| 0.75 * near + 0.25 * far;
                    let value = blend(lines.map(|at| blend(places.map(|x| plane[at + x].into()))));
                    (value - 128.0 * step) / chroma_span
                });
                let luma = (f32::from(luma) - black) / luma_span;
                *pixel = to_rgb(luma, chroma, weights).map(u16::from_unit);
            }
        }
        Some(())
    }
}

/// The nearest chroma sample along one axis, and the next nearest.
fn neighbours(at: usize, subsampling: usize, len: usize) -> [usize; 2] {
    let near = at / subsampling;
    match (subsampling, at % 2) {
        (1, _) => [near, near],
        (_, 0) => [near, near.saturating_sub(1)],
        _ => [near, (near + 1).min(len - 1)],
    }
}
