//! Objects that reach a little way into a hole, as when a ring overlaps what is beside a blemish.
//!
//! A fill would smear such an object inwards. So it is painted over with the background while the hole
//! is healed, and put back afterwards with its own outline.

use semisparse_planes::{Planes, Weighted};

use super::holes::{Holes, NEIGHBOURS, band_width};
use crate::quantile::quantile;

/// The most of a hole's rim that objects may take. With more, there is no one background.
const MOST_RIM: f32 = 0.4;
/// The most for one that cannot be told from the blemish.
const MOST_TOUCHING: f32 = 0.25;
/// They lie this much to one side of it. What meets it on two sides runs on through, and donors do that best.
const ONE_SIDED: f32 = 0.65;
/// An object differs from the background by this, and by so many times the background's own unevenness.
const CONTRAST: (f32, f32) = (0.1, 5.0);
/// An object's blurred outline is so many pixels wide.
const OUTLINE: usize = 2;
/// Its share of a pixel there seems at least this. With less, the pixel is the blemish's.
const OVERSHOOT: f32 = -0.1;
/// A colour is a mix of an object and the background if it is off by less than this share of their contrast.
const IMPURITY: f32 = 0.4;

type Colour = [f32; 3];

/// What a pixel is to the hole that is nearest to it.
#[derive(Clone, Copy, PartialEq)]
enum Role {
    Unvisited,
    /// It belongs to a hole that has been dealt with.
    Done,
    /// It is in or around the hole at hand.
    Near,
    /// It is also part of something that stands out from the background.
    Object,
}

/// Paints over the objects that intrude into the holes with the pixels `own`, and gives the indices
/// of what it has painted.
#[inline(never)]
pub fn hide(picture: &mut Planes, holes: &Holes, own: &[usize]) -> Vec<usize> {
    let count = holes.depths().len();
    let mut search = IntruderSearch { picture, holes, roles: vec![Role::Unvisited; count] };
    let (mut hidden, mut background) = (Vec::new(), vec![0.0; count]);
    for &start in own {
        if search.roles[start] == Role::Unvisited {
            let (near, depth) = search.surroundings(start);
            let objects = search.objects(&near, depth);
            for at in near {
                let is_background = holes.depths()[at] < 0 && search.roles[at] == Role::Near;
                background[at] = f32::from(is_background && !objects.is_empty());
                search.roles[at] = Role::Done;
            }
            hidden.extend(objects);
        }
    }
    if !hidden.is_empty() {
        let background = Weighted::new(picture.clone(), background).fill(1.0);
        for &at in &hidden {
            (0..3).for_each(|c| picture.plane_mut(c)[at] = background.plane(c)[at]);
        }
    }
    hidden
}

struct IntruderSearch<'a> {
    picture: &'a Planes,
    holes: &'a Holes,
    roles: Vec<Role>,
}

impl IntruderSearch<'_> {
    /// The pixels of one hole and of the band around it, and the hole's depth.
    fn surroundings(&mut self, start: usize) -> (Vec<usize>, i32) {
        let (depths, mut near) = (self.holes.depths(), vec![start]);
        let roles = [Role::Unvisited, Role::Near];
        self.roles[start] = Role::Near;
        self.spread(&mut near, roles, usize::MAX, &|_, to| depths[to] > 0);
        let depth = near.iter().map(|&at| depths[at]).max().unwrap_or(0);
        let is_further =
            |from: usize, to: usize| (-band_width(depth)..depths[from]).contains(&depths[to]);
        self.spread(&mut near, roles, usize::MAX, &is_further);
        (near, depth)
    }

    /// The pixels, of those near a hole, of the objects that intrude into it.
    fn objects(&mut self, near: &[usize], depth: i32) -> Vec<usize> {
        let (picture, depths) = (self.picture, self.holes.depths());
        let rim: Vec<_> = near.iter().copied().filter(|&at| depths[at] == -1).collect();
        if rim.is_empty() {
            return Vec::new();
        }
        let background = median(picture, &rim);
        let offset = |at: usize| [0, 1, 2].map(|c| picture.plane(c)[at] - background[c]);
        let distance = |&at: &usize| dot(offset(at), offset(at)).sqrt();
        let least = CONTRAST.0.max(CONTRAST.1 * quantile(rim.iter().map(distance).collect(), 0.5));
        let stands_out = |at: &usize| distance(at) > least;
        let seeds: Vec<_> = rim.iter().copied().filter(stands_out).collect();
        if seeds.is_empty() || seeds.len() as f32 > MOST_RIM * rim.len() as f32 {
            return Vec::new();
        }

        if self.one_sidedness(&seeds, &rim) < ONE_SIDED {
            return Vec::new();
        }

        let own = median(picture, &seeds);
        let contrast = [0, 1, 2].map(|c| own[c] - background[c]);
        let power = dot(contrast, contrast).max(least * least);
        let share = |at: usize| dot(offset(at), contrast) / power;
        let is_mix = |at: usize| {
            let impurity = dot(offset(at), offset(at)) - share(at) * share(at) * power;
            depths[at] < 0 || impurity < IMPURITY * IMPURITY * power
        };
        let is_solid = |at: usize| {
            if depths[at] < 0 { stands_out(&at) } else { share(at) > 0.5 && is_mix(at) }
        };

        let (roles, mut objects) = ([Role::Near, Role::Object], Vec::new());
        for &seed in &seeds {
            if self.roles[seed] == Role::Object {
                continue;
            }
            let mut object = vec![seed];
            self.roles[seed] = Role::Object;
            let is_outside = |_, to: usize| depths[to] < 0 && is_solid(to);
            self.spread(&mut object, roles, usize::MAX, &is_outside);
            let count =
                |pixels: &[usize], depth| pixels.iter().filter(|&&at| depths[at] == depth).count();
            let (arc, outside) = (count(&object, -1), object.len());

            // In to where a straight edge between the ends of its arc would lie, and then to the limit.
            let is_inside = |_, to: usize| depths[to] > 0 && is_solid(to);
            let chord = 1 + arc * arc / (8 * depth as usize);
            let [to_chord, to_limit, whole] =
                [chord, (2 * depth as usize / 3).saturating_sub(chord), 1].map(|steps| {
                    self.spread(&mut object, roles, steps, &is_inside);
                    object.len()
                });
            if whole > to_limit || whole > 2 * outside {
                // It is part of the blemish, or touches it.
                if arc < seeds.len() || arc as f32 > MOST_TOUCHING * rim.len() as f32 {
                    return Vec::new();
                }
                object.truncate(to_chord);
            }
            let is_outline = |_, to| is_mix(to) && !is_solid(to) && share(to) > OVERSHOOT;
            self.spread(&mut object, roles, OUTLINE, &is_outline);
            // Where the blemish hides it, its outline is not known.
            if 2 * count(&object, 1) >= arc {
                objects.append(&mut object);
            }
        }
        objects
    }

    /// Adds to `pixels` those that so many steps lead to, and gives them another role.
    #[inline(never)]
    fn spread(
        &mut self,
        pixels: &mut Vec<usize>,
        [old, new]: [Role; 2],
        steps: usize,
        leads: &dyn Fn(usize, usize) -> bool,
    ) {
        let mut done = 0;
        for _ in 0..steps {
            let front = std::mem::replace(&mut done, pixels.len())..pixels.len();
            if front.is_empty() {
                return;
            }
            for index in front {
                let (from, [x, y]) = (pixels[index], self.holes.point(pixels[index]));
                for [dx, dy] in NEIGHBOURS {
                    if let Some(to) = self.holes.index([x + dx, y + dy])
                        && self.roles[to] == old
                        && leads(from, to)
                    {
                        self.roles[to] = new;
                        pixels.push(to);
                    }
                }
            }
        }
    }

    /// From 0 for pixels that lie all round a rim's middle, to 1 for those in one direction from it.
    fn one_sidedness(&self, pixels: &[usize], rim: &[usize]) -> f32 {
        let mean = |pixels: &[usize], value: &dyn Fn([f32; 2]) -> f32| {
            let values = pixels.iter().map(|&at| value(self.holes.point(at).map(|at| at as f32)));
            values.sum::<f32>() / pixels.len() as f32
        };
        let middle = |pixels| [mean(pixels, &|[x, _]| x), mean(pixels, &|[_, y]| y)];
        let [left, top] = middle(rim);
        let distance = |[x, y]: [f32; 2]| ((x - left).powi(2) + (y - top).powi(2)).sqrt();
        distance(middle(pixels)) / mean(pixels, &distance)
    }
}

fn median(picture: &Planes, pixels: &[usize]) -> Colour {
    [0, 1, 2].map(|c| quantile(pixels.iter().map(|&at| picture.plane(c)[at]).collect(), 0.5))
}

fn dot(a: Colour, b: Colour) -> f32 {
    a[0] * b[0] + a[1] * b[1] + a[2] * b[2]
}
