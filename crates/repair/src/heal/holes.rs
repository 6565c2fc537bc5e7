//! Where the holes of a picture are, and how wide.

/// The pixels this near a hole are its rim.
pub const RIM: i32 = 4;

/// How many pixels around a hole of this depth say what belongs in it.
pub fn band_width(depth: i32) -> i32 {
    RIM + depth / 3
}

/// A column and a row, or the way from one pixel to another.
pub type Point = [i32; 2];

pub const NEIGHBOURS: [Point; 4] = [[-1, 0], [1, 0], [0, -1], [0, 1]];

/// For each pixel, how far it is from the rim of a hole, in steps along rows and columns.
pub struct Holes {
    width: usize,
    height: usize,
    /// From 1 up in a hole, and from -1 down outside.
    depths: Vec<i32>,
}

impl Holes {
    /// Gives nothing if no pixel is a hole, or if all are.
    pub fn new(is_hole: &[bool], width: usize) -> Option<Self> {
        if !is_hole.contains(&true) || !is_hole.contains(&false) {
            return None;
        }
        let mut depths = vec![i32::MAX / 2; is_hole.len()];
        let mut is_hole = is_hole.to_vec();
        // Distances spread down and to the right. The second time, the picture is upside down.
        for _ in 0..2 {
            for at in 0..depths.len() {
                let before = [(at % width > 0, 1), (at >= width, width)];
                for (_, step) in before.into_iter().filter(|&(exists, _)| exists) {
                    let beyond =
                        if is_hole[at - step] == is_hole[at] { depths[at - step] } else { 0 };
                    depths[at] = depths[at].min(beyond + 1);
                }
            }
            depths.reverse();
            is_hole.reverse();
        }
        depths
            .iter_mut()
            .zip(is_hole)
            .for_each(|(depth, is_hole)| *depth *= if is_hole { 1 } else { -1 });
        Some(Self::with_depths(depths, width))
    }

    pub fn with_depths(depths: Vec<i32>, width: usize) -> Self {
        Self { width, height: depths.len() / width, depths }
    }

    pub fn size(&self) -> [usize; 2] {
        [self.width, self.height]
    }

    pub fn depths(&self) -> &[i32] {
        &self.depths
    }

    pub fn point(&self, at: usize) -> Point {
        [(at % self.width) as i32, (at / self.width) as i32]
    }

    /// The index of a point, if it is in the picture.
    #[inline(always)]
    pub fn index(&self, [x, y]: Point) -> Option<usize> {
        let (x, y) = (x as usize, y as usize);
        (x < self.width && y < self.height).then(|| y * self.width + x)
    }

    /// The indices of the pixels in holes, with the deepest last.
    pub fn by_depth(&self) -> Vec<usize> {
        let mut ranks: Vec<Vec<usize>> = Vec::new();
        for (at, &depth) in self.depths.iter().enumerate().filter(|&(_, &depth)| depth > 0) {
            let rank = depth as usize;
            ranks.resize_with(ranks.len().max(rank + 1), Vec::new);
            ranks[rank].push(at);
        }
        ranks.concat()
    }
}
