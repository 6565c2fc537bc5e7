//! The search for a place nearby that could stand in for a piece of a hole.

use semisparse_planes::Planes;
use wide::f32x4;

use super::holes::{Holes, Point, band_width};

/// About so many pixels around a piece are compared, and half as many in it.
const PROBES: usize = 128;
/// An eighth as many decide whether a donor is worth that: it may seem so many times worse than the best.
const ROUGH_SLACK: f32 = 1.1;
/// The search starts on a grid with at most so many places each way from the piece.
const GRID: i32 = 32;
/// Holes with a longer outline than this are a scribble of hundreds of pieces, and get a coarser one.
const LONG_OUTLINE: usize = 8192;
const COARSE_GRID: i32 = 10;
/// How much a pixel in the hole counts, for one outside. It is compared with the smooth fill, which
/// keeps another blemish from being copied in.
const INSIDE: f32 = 0.25;
/// The weight of a difference in roughness. Differences in colour alone would favour a smooth donor.
const ROUGHNESS: f32 = 8.0;
/// A donor whose surroundings are all holes, or outside the picture, counts as this much worse.
const UNSEEN: f32 = 2.0;
/// One at the end of the search does as this much.
const DISTANT: f32 = 0.2;

/// How far from a hole of this depth its donor may lie.
pub fn search_range(depth: i32) -> i32 {
    7 * depth / 2 + 12
}

/// A round piece of a hole, with some of what lies around it.
#[derive(Clone, Copy)]
pub struct Piece {
    pub centre: Point,
    pub radius: i32,
    /// The half width of the hole there.
    pub depth: i32,
}

/// Where to copy a piece from, and what to add to its red, green and blue.
pub struct Donor {
    pub offset: Point,
    pub tint: [f32; 4],
}

/// A picture with its holes filled smoothly.
pub struct DonorSearch {
    /// Red, green, blue and roughness.
    pixels: Vec<f32x4>,
    /// Whether each pixel may be lent.
    is_sound: Vec<bool>,
    grid: i32,
}

struct Probe {
    point: Point,
    value: f32x4,
    is_hole: bool,
}

impl DonorSearch {
    /// `holes` are those that need donors. `is_sound` is false in them, and in any others.
    pub fn new(filled: &Planes, holes: &Holes, is_sound: Vec<bool>) -> Self {
        let ([red, green, blue], width) = ([0, 1, 2].map(|c| filled.plane(c)), filled.width());
        let pixel = |at: usize| {
            let change = |step: usize| (green[at] - green[at.saturating_sub(step)]).abs();
            f32x4::from_array([red[at], green[at], blue[at], change(1) + change(width)])
        };
        let outline = holes.depths().iter().filter(|&&depth| depth == 1).count();
        let grid = if outline > LONG_OUTLINE { COARSE_GRID } else { GRID };
        Self { pixels: (0..red.len()).map(pixel).collect(), is_sound, grid }
    }

    pub fn donor(&self, holes: &Holes, piece: Piece) -> Donor {
        let pixels = Self::compared(holes, piece);
        let (few, all) = (self.probes(&pixels, PROBES / 8), self.probes(&pixels, PROBES));
        let range = search_range(piece.depth);
        let mut best = Donor { offset: [0, 0], tint: [0.0; 4] };
        let (mut least, mut rough_limit) = (f32::MAX, f32::MAX);

        // A grid over the whole range, and then ever finer ones around the best so far.
        let mut step = (range + self.grid - 1) / self.grid;
        let mut count = range / step;
        loop {
            let [x, y] = best.offset;
            for row in -count..count + 1 {
                for column in -count..count + 1 {
                    let offset = [x + column * step, y + row * step];
                    let (rough_cost, _) = self.compare(holes, &few, offset);
                    if rough_cost > rough_limit {
                        continue;
                    }
                    let distance = (offset[0].abs() + offset[1].abs()) as f32 / (2 * range) as f32;
                    let (cost, tint) = self.compare(holes, &all, offset);
                    let cost = cost * (1.0 + DISTANT * distance);
                    if cost < least {
                        (least, best) = (cost, Donor { offset, tint });
                        rough_limit = ROUGH_SLACK * rough_cost.max(cost);
                    }
                }
            }
            if step == 1 {
                return best;
            }
            (step, count) = ((step + 2) / 3, 3);
        }
    }

    /// The piece's pixels, with their indices: those in a band around the hole, and those in it.
    fn compared(holes: &Holes, Piece { centre, radius, depth }: Piece) -> [Vec<(Point, usize)>; 2] {
        let band = band_width(depth);
        let mut pixels: [Vec<_>; 2] = Default::default();
        for (point, _) in disc(centre, radius + 2) {
            if let Some(at) = holes.index(point).filter(|&at| holes.depths()[at] >= -band) {
                pixels[usize::from(holes.depths()[at] > 0)].push((point, at));
            }
        }
        pixels
    }

    /// So many of those around the hole and half as many in it, evenly spread.
    fn probes(&self, pixels: &[Vec<(Point, usize)>; 2], most: usize) -> Vec<Probe> {
        let mut probes = Vec::new();
        for (pixels, (count, is_hole)) in pixels.iter().zip([(most, false), (most / 2, true)]) {
            let count = count.min(pixels.len());
            for index in 0..count {
                // Within its share of the pixels, each takes another place, so that no pattern forms.
                let share = pixels.len() / count;
                let (point, at) = pixels[index * pixels.len() / count + index * 7919 % share];
                probes.push(Probe { point, value: self.pixels[at], is_hole });
            }
        }
        probes
    }

    /// How badly the pixels at an offset would fit, and the tint with which they fit best.
    #[inline(never)]
    fn compare(&self, holes: &Holes, probes: &[Probe], [dx, dy]: Point) -> (f32, [f32; 4]) {
        let (mut sum, mut squares, mut total) = (f32x4::ZERO, f32x4::ZERO, 1e-6);
        let (mut own, mut known, mut lent) = (0.0, 0.0, 0.0);
        let mut missing = [0.0; 2];
        for &Probe { point: [x, y], value, is_hole } in probes {
            let Some(at) = holes.index([x + dx, y + dy]).filter(|&at| self.is_sound[at]) else {
                missing[usize::from(is_hole)] += 1.0;
                continue;
            };
            let weight = if is_hole { INSIDE } else { 1.0 };
            let difference = value - self.pixels[at];
            sum += difference * weight;
            squares += difference * difference * weight;
            total += weight;
            lent += self.pixels[at].to_array()[3];
            if !is_hole {
                (own, known) = (own + value.to_array()[3], known + 1.0);
            }
        }
        let (count, tint) = (probes.len() as f32, sum / total);
        let found = count - missing[0] - missing[1];
        if found == 0.0 {
            return (f32::MAX, [0.0; 4]);
        }
        // A tint hides most of a difference in colour, but texture tends to change with it.
        let [red, green, blue, _] = (squares / total - tint * tint * 0.95).to_array();
        let roughness = if known < 1.0 { 0.0 } else { own / known - lent / found };
        let misfit = red + green + blue + ROUGHNESS * roughness * roughness + 1e-6;
        let [unseen, lacking] = missing.map(|missing| missing / count);
        // Little outweighs having nothing to lend, as the piece itself has not.
        (misfit * (1.0 + UNSEEN * unseen) + lacking, tint.to_array())
    }
}

/// The points within a radius of a centre, each with its distance.
pub fn disc([x, y]: Point, radius: i32) -> impl Iterator<Item = (Point, f32)> {
    let side = 2 * radius + 1;
    (0..side * side).filter_map(move |index| {
        let (dx, dy) = (index % side - radius, index / side - radius);
        let square = dx * dx + dy * dy;
        (square <= radius * radius).then(|| ([x + dx, y + dy], (square as f32).sqrt()))
    })
}
