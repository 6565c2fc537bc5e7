//! Where the points of a picture go when it is cropped, turned, flipped or scaled.

use image::metadata::Orientation;

/// How a picture has been reframed since it was opened.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct FrameChange {
    /// The width and height that it had.
    pub from: (usize, usize),
    /// `[a, b, c, d, e, f]` takes a point (x, y) of that frame to (a x + c y + e, b x + d y + f) in
    /// this one. Both are in fractions of their frame's sides.
    pub matrix: [f64; 6],
}

/// Less than a pixel of the largest picture, as a fraction of its side.
const NEGLIGIBLE: f64 = 1e-6;

const IDENTITY: [f64; 6] = [1.0, 0.0, 0.0, 1.0, 0.0, 0.0];

/// A change of frame, with the size that it ends at. Pairs are across and down.
#[derive(Clone, Copy, Debug)]
pub(super) struct FrameMap {
    pub from: [f64; 2],
    pub to: [f64; 2],
    matrix: [f64; 6],
}

impl FrameMap {
    /// `None` unless it takes an area to an area.
    pub(super) fn new(
        FrameChange { from, matrix }: FrameChange,
        to: (usize, usize),
    ) -> Option<Self> {
        let [a, b, c, d, e, f] = matrix;
        let is_sound = (a * d - b * c).is_normal() && (e + f).is_finite() && from.0.min(from.1) > 0;
        is_sound.then_some(Self { from: pair(from), to: pair(to), matrix })
    }

    pub(super) fn identity(size: (usize, usize)) -> Self {
        Self { from: pair(size), to: pair(size), matrix: IDENTITY }
    }

    /// From a picture as it is stored to the upright one, which has this size.
    pub(super) fn to_upright(orientation: Orientation, size: (usize, usize)) -> Self {
        let matrix = match orientation {
            Orientation::NoTransforms => [1, 0, 0, 1, 0, 0],
            Orientation::FlipHorizontal => [-1, 0, 0, 1, 1, 0],
            Orientation::Rotate180 => [-1, 0, 0, -1, 1, 1],
            Orientation::FlipVertical => [1, 0, 0, -1, 0, 1],
            Orientation::Rotate90FlipH => [0, 1, 1, 0, 0, 0],
            Orientation::Rotate90 => [0, 1, -1, 0, 1, 0],
            Orientation::Rotate270FlipH => [0, -1, -1, 0, 1, 1],
            Orientation::Rotate270 => [0, -1, 1, 0, 0, 1],
        };
        let from = if matrix[0] == 0 { (size.1, size.0) } else { size };
        Self { from: pair(from), to: pair(size), matrix: matrix.map(f64::from) }
    }

    /// The map that leaves this one's result as it is.
    pub(super) fn at_end(self) -> Self {
        Self { from: self.to, to: self.to, matrix: IDENTITY }
    }

    /// Whether every point keeps its fractions. The size may still change.
    pub(super) fn keeps_frame(self) -> bool {
        self.matrix.iter().zip(IDENTITY).all(|(own, same)| (own - same).abs() < NEGLIGIBLE)
    }

    /// In fractions, both.
    pub(super) fn point(self, [x, y]: [f64; 2]) -> [f64; 2] {
        let [a, b, c, d, e, f] = self.matrix;
        [a * x + c * y + e, b * x + d * y + f]
    }

    /// Of an upright rectangle, in fractions. One that is tilted keeps its sides, and stands upright.
    pub(super) fn sides(self, [width, height]: [f64; 2]) -> [f64; 2] {
        let [across, down] = self.scales();
        let pixels = self.turned([width * self.from[0] * across, height * self.from[1] * down]);
        [pixels[0] / self.to[0], pixels[1] / self.to[1]]
    }

    /// How many pixels one pixel becomes, along the old frame's rows and along its columns.
    pub(super) fn scales(self) -> [f64; 2] {
        let [a, b, c, d, ..] = self.matrix;
        let [width, height] = self.to;
        [(a * width).hypot(b * height) / self.from[0], (c * width).hypot(d * height) / self.from[1]]
    }

    /// Swaps a pair if rows become columns.
    pub(super) fn turned(self, [across, down]: [f64; 2]) -> [f64; 2] {
        let [a, b, ..] = self.matrix;
        if (b * self.to[1]).abs() > (a * self.to[0]).abs() {
            [down, across]
        } else {
            [across, down]
        }
    }

    /// Whether each axis is reversed, if rows stay level.
    pub(super) fn mirrors(self) -> Option<[bool; 2]> {
        let [a, b, c, d, ..] = self.matrix;
        (b.abs() < NEGLIGIBLE && c.abs() < NEGLIGIBLE).then_some([a < 0.0, d < 0.0])
    }
}

/// Whether one size is the other, scaled and rounded to whole pixels.
pub(super) fn is_same_shape(one: [f64; 2], other: [f64; 2]) -> bool {
    let [small, large] = if one[0] < other[0] { [one, other] } else { [other, one] };
    let height = large[1] * small[0] / large[0];
    small[0] >= 1.0 && (height - small[1]).abs() <= 1.0 + 0.005 * small[1]
}

fn pair((width, height): (usize, usize)) -> [f64; 2] {
    [width as f64, height as f64]
}
