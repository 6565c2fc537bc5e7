//! The groups of holes that are healed together, and the part of the picture that each one reads.

use std::ops::Range;

use semisparse_planes::Planes;

use super::donor::search_range;
use super::holes::{Holes, NEIGHBOURS, Point, RIM};

/// If the patches would read more pixels than this in all, they are healed as one.
const MOST_READ: usize = 16_000_000;

/// Holes whose rims touch.
pub struct Patch {
    /// The indices of their pixels, in order.
    pub pixels: Vec<usize>,
    /// The least and the greatest column and row of those pixels.
    corners: [Point; 2],
    depth: i32,
}

/// A rectangle of a picture.
pub struct Window {
    columns: Range<usize>,
    rows: Range<usize>,
    picture_width: usize,
}

impl Patch {
    /// All the patches of a picture.
    pub fn find(holes: &Holes) -> Vec<Self> {
        let depths = holes.depths();
        let mut is_free: Vec<bool> = depths.iter().map(|&depth| depth >= -RIM).collect();
        let mut patches = Vec::new();
        for start in (0..depths.len()).filter(|&at| depths[at] > 0) {
            let (mut front, mut pixels) = (vec![start], Vec::new());
            while let Some(at) = front.pop() {
                if std::mem::take(&mut is_free[at]) {
                    let [x, y] = holes.point(at);
                    front.extend(
                        NEIGHBOURS.iter().filter_map(|[dx, dy]| holes.index([x + dx, y + dy])),
                    );
                    pixels.extend((depths[at] > 0).then_some(at));
                }
            }
            patches.extend((!pixels.is_empty()).then(|| Self::of(pixels, holes)));
        }
        let read = patches.iter().map(|patch| patch.donor_window(holes).len());
        match read.fold(0, usize::saturating_add) {
            ..=MOST_READ => patches,
            _ => {
                vec![Self::of(patches.into_iter().flat_map(|patch| patch.pixels).collect(), holes)]
            }
        }
    }

    fn of(mut pixels: Vec<usize>, holes: &Holes) -> Self {
        pixels.sort_unstable();
        let (mut corners, mut depth) = ([[i32::MAX; 2], [0; 2]], 0);
        for &at in &pixels {
            let ([x, y], [[left, top], [right, bottom]]) = (holes.point(at), corners);
            corners = [[left.min(x), top.min(y)], [right.max(x), bottom.max(y)]];
            depth = holes.depths()[at].max(depth);
        }
        Self { pixels, corners, depth }
    }

    /// What the base is continued from.
    pub fn base_window(&self, holes: &Holes) -> Window {
        self.window(self.depth + 2 * RIM, holes)
    }

    /// What donors are taken from.
    pub fn donor_window(&self, holes: &Holes) -> Window {
        self.window(search_range(self.depth) + 2 * RIM, holes)
    }

    fn window(&self, margin: i32, holes: &Holes) -> Window {
        let ([first, last], size) = (self.corners, holes.size());
        let [columns, rows] = [0, 1].map(|i| {
            (first[i] - margin).max(0) as usize..size[i].min((last[i] + margin + 1) as usize)
        });
        Window { columns, rows, picture_width: size[0] }
    }
}

impl Window {
    pub fn width(&self) -> usize {
        self.columns.len()
    }

    fn len(&self) -> usize {
        self.columns.len() * self.rows.len()
    }

    /// The index in the window of the picture's pixel `at`.
    pub fn inner(&self, at: usize) -> usize {
        let (x, y) = (at % self.picture_width, at / self.picture_width);
        (y - self.rows.start) * self.width() + x - self.columns.start
    }

    /// The index in the picture of the window's pixel `at`.
    pub fn outer(&self, at: usize) -> usize {
        let (x, y) = (at % self.width(), at / self.width());
        (y + self.rows.start) * self.picture_width + x + self.columns.start
    }

    /// The window's part of a value for each of the picture's pixels.
    pub fn cut<T: Copy>(&self, values: &[T]) -> Vec<T> {
        let rows =
            self.rows.clone().map(|y| &values[y * self.picture_width..][self.columns.clone()]);
        rows.collect::<Vec<_>>().concat()
    }

    pub fn cut_planes(&self, picture: &Planes) -> Planes {
        let planes: Vec<_> = (0..picture.channels()).map(|c| self.cut(picture.plane(c))).collect();
        Planes::from_samples(self.width(), self.rows.len(), planes.concat())
    }
}
