//! Strokes. A pixel takes the most that any segment of the path gives it.

use bytemuck::{Pod, Zeroable};
use semisparse_planes::{greater, lesser};
use serde::{Deserialize, Deserializer};

use super::surface::SnapSurface;
use super::{Guide, Point, Region, smoothstep};
use crate::Rect;

/// The side of the squares for which segments are chosen. Most can add nothing to a given one.
const BLOCK: usize = 16;
/// So many segments are painted in one step. At worst each covers the region.
const BATCH: usize = 128;
/// Snapping takes several times as long for a pixel.
const SNAPPING_BATCH: usize = 16;
/// A snapping brush looks at the surface under its middle this often in a radius.
const PROBES_PER_RADIUS: f32 = 3.0;
/// It looks less often on a scribble so long that this many probes would not do.
const MOST_PROBES: f32 = 100_000.0;

/// A stroke.
#[derive(Clone, Debug, Deserialize, PartialEq)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Brush {
    /// Where it goes: x, y and the radius of each dab, as 32-bit floats. There may be 100,000.
    #[serde(deserialize_with = "dabs")]
    #[cfg_attr(test, ts(type = "ArrayBuffer"))]
    pub path: Vec<Dab>,
    /// The share of the radius that fades.
    pub feather: f32,
    /// The most that it covers.
    pub flow: f32,
    /// Whether it covers only the surface under its middle.
    pub snaps: bool,
}

/// A brush at one point of its path.
#[derive(Clone, Copy, Debug, PartialEq, Pod, Zeroable)]
#[repr(C)]
pub struct Dab {
    /// Its middle.
    pub centre: Point,
    /// In the pixels of the full-size picture.
    pub radius: f32,
}

fn dabs<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Vec<Dab>, D::Error> {
    Ok(bytemuck::pod_collect_to_vec(&serde_bytes::ByteBuf::deserialize(deserializer)?))
}

impl Brush {
    /// The pixels that it may touch in the picture reduced by `scale`. They may lie past its end.
    pub(super) fn bounds(&self, scale: f32) -> Rect {
        let span = |axis: usize| {
            let (mut low, mut high) = (f32::INFINITY, 0.0f32);
            for Dab { centre, radius } in &self.path {
                (low, high) = (low.min(centre[axis] - radius), high.max(centre[axis] + radius));
            }
            (low / scale - 1.0) as usize..(high / scale + 2.0) as usize
        };
        Rect::new(span(0), span(1))
    }

    pub(super) fn start(&self, region: Region, has_guide: bool) -> Painting {
        let snaps = self.snaps && has_guide;
        Painting {
            region,
            flow: self.flow,
            waiting: self.segments(region, snaps),
            batch: if snaps { SNAPPING_BATCH } else { BATCH },
            shares: vec![0.0; region.rect.pixels()],
        }
    }

    /// The segments that reach the region.
    fn segments(&self, region: Region, snaps: bool) -> Vec<Segment> {
        let segment = |from, to| Segment { from, to, feather: self.feather, probe: None };
        let reaches = |segment: &Segment| segment.most_in(region) > 0.0;
        let starts = self.path.first().into_iter().chain(&self.path);
        let whole = starts.zip(&self.path).map(|(&from, &to)| segment(from, to)).filter(reaches);
        if !snaps {
            return whole.collect();
        }

        let lengths = self.path.windows(2).map(|pair| distance(pair[0].centre, pair[1].centre));
        let least_spacing = (lengths.sum::<f32>() / MOST_PROBES).max(2.0);
        let mut pieces = Vec::new();
        for Segment { from, to, .. } in whole {
            let length = distance(from.centre, to.centre);
            let spacing = (from.radius.max(to.radius) / PROBES_PER_RADIUS).max(least_spacing);
            let count = (length / spacing) as usize + 1;
            let at = |index: f32| from.towards(to, index / count as f32);
            for index in (0..count).map(|index| index as f32) {
                let mut piece = segment(at(index), at(index + 1.0));
                if reaches(&piece) {
                    let Dab { centre, radius } = at(index + 0.5);
                    piece.probe =
                        Some(Dab { centre, radius: radius + 0.5 * length / count as f32 });
                    pieces.push(piece);
                }
            }
        }
        pieces
    }
}

/// A stroke that is being painted in a region, a batch of segments at a time.
pub(super) struct Painting {
    region: Region,
    flow: f32,
    waiting: Vec<Segment>,
    batch: usize,
    shares: Vec<f32>,
}

impl Painting {
    pub fn step(&mut self, guide: Option<&Guide>) {
        let (region, rect) = (self.region, self.region.rect);
        let snap = |segment: &Segment| {
            let (Dab { centre, radius }, guide) = segment.probe.zip(guide)?;
            Some((guide, Box::new(SnapSurface::new(guide, centre, radius))))
        };
        let segments = self.waiting.split_off(self.waiting.len().saturating_sub(self.batch));
        let snaps: Vec<_> = segments.iter().map(snap).collect();
        let mut candidates: Vec<(f32, usize)> = Vec::new();

        for top in rect.rows().step_by(BLOCK) {
            for left in rect.columns().step_by(BLOCK) {
                let columns = left..rect.right().min(left + BLOCK);
                let part = Rect::new(columns, top..rect.bottom().min(top + BLOCK));
                let block = Region { rect: part, ..region };
                let bounds = segments.iter().map(|segment| segment.most_in(block)).zip(0..);
                candidates.clear();
                candidates.extend(bounds.filter(|(most, _)| *most > 0.0));
                // The nearest segment goes first, and leaves little for the others.
                let nearest = candidates.iter().max_by(|a, b| a.0.total_cmp(&b.0));
                let mut least = 0.0;
                for &(most, index) in nearest.into_iter().chain(&candidates) {
                    if most > least {
                        let snap =
                            snaps[index].as_ref().map(|(guide, surface)| (*guide, &**surface));
                        least = segments[index].paint(block, snap, &mut self.shares, rect);
                    }
                }
            }
        }
    }

    pub fn is_done(&self) -> bool {
        self.waiting.is_empty()
    }

    /// The region, and the stroke's share of each of its pixels.
    pub fn finish(mut self) -> (Rect, Vec<f32>) {
        self.shares.iter_mut().for_each(|share| *share *= self.flow);
        (self.region.rect, self.shares)
    }
}

impl Dab {
    #[inline(always)]
    fn towards(self, other: Self, share: f32) -> Self {
        let mix = |from: f32, to: f32| from + (to - from) * share;
        let [[x, y], [to_x, to_y]] = [self.centre, other.centre];
        Self { centre: [mix(x, to_x), mix(y, to_y)], radius: mix(self.radius, other.radius) }
    }
}

struct Segment {
    from: Dab,
    to: Dab,
    feather: f32,
    /// Where a snapping brush looks at the surface under it, and how far around.
    probe: Option<Dab>,
}

impl Segment {
    #[inline(always)]
    fn nearest(&self, [x, y]: Point) -> Dab {
        let [[from_x, from_y], [to_x, to_y]] = [self.from.centre, self.to.centre];
        let [dx, dy] = [to_x - from_x, to_y - from_y];
        let along =
            ((x - from_x) * dx + (y - from_y) * dy) * (1.0 / (dx * dx + dy * dy).max(1e-12));
        self.from.towards(self.to, along.clamp(0.0, 1.0))
    }

    /// Even a hard rim fades over one pixel.
    #[inline(always)]
    fn share(&self, distance: f32, radius: f32, pixel: f32) -> f32 {
        smoothstep((radius + 0.5 * pixel - distance) / (self.feather * radius + pixel))
    }

    /// No pixel of the region gets more than this.
    fn most_in(&self, Region { rect, scale }: Region) -> f32 {
        let [width, height] = [rect.width, rect.height].map(|side| 0.5 * side as f32 * scale);
        let middle = [rect.x as f32 * scale + width, rect.y as f32 * scale + height];
        let gap =
            distance(middle, self.nearest(middle).centre) - distance([0.0; 2], [width, height]);
        self.share(gap, self.from.radius, scale).max(self.share(gap, self.to.radius, scale))
    }

    /// Raises a block of `shares`, which cover `rect`, and gives the least of that block.
    fn paint(
        &self,
        block: Region,
        snap: Option<(&Guide, &SnapSurface)>,
        shares: &mut [f32],
        rect: Rect,
    ) -> f32 {
        let mut least = 1.0;
        for y in block.rect.rows() {
            let mut row = [0.0; BLOCK];
            for (column, share) in row.iter_mut().enumerate() {
                let point = [block.centre(block.rect.x + column), block.centre(y)];
                let Dab { centre, radius } = self.nearest(point);
                *share = self.share(distance(point, centre), radius, block.scale);
            }
            if let Some((guide, surface)) = snap {
                let pixels = block.rect.columns().zip(guide.row(&block.rect, y));
                for (share, (x, &colour)) in row.iter_mut().zip(pixels) {
                    *share *= surface.fit([block.centre(x), block.centre(y)], colour);
                }
            }
            for (share, new) in shares[rect.span(&block.rect, y)].iter_mut().zip(row) {
                *share = greater(*share, new);
                least = lesser(least, *share);
            }
        }
        least
    }
}

#[inline(always)]
fn distance([x, y]: Point, [to_x, to_y]: Point) -> f32 {
    ((to_x - x) * (to_x - x) + (to_y - y) * (to_y - y)).sqrt()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn passing_over_segments_changes_no_pixel() {
        let spiral = (0..200).map(|index| index as f32).map(|t| Dab {
            centre: [60.0 + 0.4 * t * (0.1 * t).cos(), 50.0 + 0.3 * t * (0.1 * t).sin()],
            radius: 12.0 + 11.0 * (0.07 * t).sin(),
        });
        for (feather, scale) in [(0.0, 1.0), (0.5, 3.0), (1.0, 1.0)] {
            let brush = Brush { path: spiral.clone().collect(), feather, flow: 1.0, snaps: false };
            let region = Region { rect: Rect::new(3..120, 5..90), scale };
            let plain = region.map(|point| {
                let ends = brush.path[..1].iter().chain(&brush.path).zip(&brush.path);
                let shares = ends.map(|(&from, &to)| {
                    let segment = Segment { from, to, feather, probe: None };
                    let Dab { centre, radius } = segment.nearest(point);
                    segment.share(distance(point, centre), radius, scale)
                });
                shares.fold(0.0, f32::max)
            });
            let mut painting = brush.start(region, false);
            while !painting.is_done() {
                painting.step(None);
            }
            assert_eq!(painting.finish().1, plain);
        }
    }
}
