//! Faces and other regions, in the schemas of the Metadata Working Group, ACDSee, Microsoft and IPTC.

use super::{Fields, Value, Xmp, split};
use crate::metadata::frame_map::FrameMap;

/// Angles of a face, which no standard defines, and which a turn or a flip makes wrong.
const ANGLES: [&str; 3] = ["Rotation", "AngleInfoRoll", "AngleInfoYaw"];

impl Xmp {
    /// Moves the regions into the new frame, and cuts them to it. One whose middle is now outside
    /// goes, with its name. So does one whose place cannot be read, or that was marked on a
    /// picture of another size: a program has changed the frame since, and left no word of how.
    pub(in crate::metadata) fn reframe_regions(&mut self, map: FrameMap) {
        self.properties.retain(|name, value| match (&name[..], value) {
            ("mwg-rs:Regions" | "acdsee-rs:Regions", Value::Record(info)) => {
                stated_size(info).is_none_or(|size| size == map.from || size == map.to)
            }
            _ => true,
        });
        if map.keeps_frame() && map.from == map.to {
            return;
        }
        self.properties.retain(|name, value| match (&name[..], value) {
            ("mwg-rs:Regions" | "acdsee-rs:Regions", Value::Record(info)) => move_areas(info, map),
            ("MP:RegionInfo", Value::Record(info)) => field(info, "Regions")
                .is_some_and(|list| retain(list, |region| move_rectangle(region, map))),
            ("Iptc4xmpExt:ImageRegion", list) => {
                retain(list, |region| move_boundary(record(region, "RegionBoundary")?, map))
            }
            _ => map.keeps_frame() || !matches!(split(name).0, "mwg-rs" | "acdsee-rs"),
        });
    }
}

/// The width and height of the picture that the regions were marked on.
fn stated_size(info: &mut Fields) -> Option<[f64; 2]> {
    numbers(record(info, "AppliedToDimensions")?, ["w", "h"])
}

/// The Metadata Working Group's regions, and ACDSee's.
fn move_areas(info: &mut Fields, mut map: FrameMap) -> bool {
    // They should be of the picture as it is stored, but some programs turn it upright first.
    if stated_size(info).is_some_and(|size| size != map.from) {
        map = map.at_end();
    }
    if let Some(dimensions) = record(info, "AppliedToDimensions") {
        set_numbers(dimensions, ["w", "h"], map.to);
    }
    let move_region = |region: &mut Fields| {
        if map.mirrors() != Some([false; 2]) {
            remove_angles(region);
        }
        let is_area = |name: &str| matches!(split(name).1, "Area" | "DLYArea" | "ALGArea");
        region.retain(|name, value| match value {
            Value::Record(area) if is_area(name) => move_area(area, map).is_some(),
            _ => true,
        });
        region.keys().any(|name| is_area(name)).then_some(())
    };
    field(info, "RegionList").is_some_and(|list| retain(list, move_region))
}

/// A point, or a rectangle or a circle by its middle.
fn move_area(area: &mut Fields, map: FrameMap) -> Option<()> {
    let units = Units::named(text(area, "unit"), map);
    let middle = units.read(numbers(area, ["x", "y"])?);
    let sides = numbers(area, ["w", "h"]).map(|sides| units.read(sides));
    let (middle, sides) = place(middle, sides.unwrap_or_default(), map)?;
    set_numbers(area, ["x", "y"], units.write(middle));
    set_numbers(area, ["w", "h"], units.write(sides));
    if let Some([diameter]) = numbers(area, ["d"]) {
        // As a fraction, it is of the shorter side.
        let shorter = |size: [f64; 2]| size[0].min(size[1]);
        let pixels = diameter / shorter(units.before) * shorter(map.from) * map.scales()[0];
        set_numbers(area, ["d"], [pixels / shorter(map.to) * shorter(units.after)]);
    }
    Some(())
}

/// Microsoft's "left, top, width, height". A person may also be named with no place.
fn move_rectangle(region: &mut Fields, map: FrameMap) -> Option<()> {
    let Some(value) = field(region, "Rectangle") else { return Some(()) };
    let parts: Vec<f64> = value.text()?.split(',').map(number).collect::<Option<_>>()?;
    let [x, y, width, height] = parts.try_into().ok()?;
    let (corner, sides) = place_by_corner([x, y], [width, height], map)?;
    let parts: Vec<String> = corner.into_iter().chain(sides).map(decimal).collect();
    *value = Value::Text(parts.join(", "));
    Some(())
}

/// IPTC's rectangle by its corner, circle by its middle, or polygon.
fn move_boundary(boundary: &mut Fields, map: FrameMap) -> Option<()> {
    const POINT: [&str; 2] = ["rbX", "rbY"];
    const SIDES: [&str; 2] = ["rbW", "rbH"];
    let units = Units::named(text(boundary, "rbUnit"), map);
    if let Some(vertices) = field(boundary, "rbVertices") {
        let (mut sum, mut count) = ([0.0; 2], 0.0);
        retain(vertices, |vertex| {
            let point = map.point(units.read(numbers(vertex, POINT)?));
            (sum, count) = ([sum[0] + point[0], sum[1] + point[1]], count + 1.0);
            set_numbers(vertex, POINT, units.write(point.map(|at| at.clamp(0.0, 1.0))));
            Some(())
        });
        return is_inside(sum.map(|sum| sum / count)).then_some(());
    }
    let point = units.read(numbers(boundary, POINT)?);
    if let Some([radius]) = numbers(boundary, ["rbRx"]) {
        // As a fraction, it is of the width.
        let pixels = radius / units.before[0] * map.from[0] * map.scales()[0];
        set_numbers(boundary, ["rbRx"], [pixels / map.to[0] * units.after[0]]);
        set_numbers(boundary, POINT, units.write(place(point, [0.0; 2], map)?.0));
    } else {
        let (corner, sides) = place_by_corner(point, units.read(numbers(boundary, SIDES)?), map)?;
        set_numbers(boundary, POINT, units.write(corner));
        set_numbers(boundary, SIDES, units.write(sides));
    }
    Some(())
}

/// The middle and the sides of what the new frame has of a rectangle.
fn place(middle: [f64; 2], sides: [f64; 2], map: FrameMap) -> Option<([f64; 2], [f64; 2])> {
    let (middle, sides) = (map.point(middle), map.sides(sides));
    let [start, end] =
        [-0.5, 0.5].map(|half: f64| [0, 1].map(|i| (middle[i] + half * sides[i]).clamp(0.0, 1.0)));
    is_inside(middle)
        .then(|| ([0, 1].map(|i| (start[i] + end[i]) / 2.0), [0, 1].map(|i| end[i] - start[i])))
}

fn place_by_corner(
    corner: [f64; 2],
    sides: [f64; 2],
    map: FrameMap,
) -> Option<([f64; 2], [f64; 2])> {
    let (middle, sides) = place([0, 1].map(|i| corner[i] + sides[i] / 2.0), sides, map)?;
    Some(([0, 1].map(|i| (middle[i] - sides[i] / 2.0).max(0.0)), sides))
}

fn is_inside(point: [f64; 2]) -> bool {
    point.iter().all(|at| (0.0..=1.0).contains(at))
}

/// How large a region's numbers make the frame, before and after: its pixels, or 1.
struct Units {
    before: [f64; 2],
    after: [f64; 2],
    are_pixels: bool,
}

impl Units {
    fn named(unit: Option<&str>, map: FrameMap) -> Self {
        let are_pixels = unit.is_some_and(|unit| unit.eq_ignore_ascii_case("pixel"));
        let [before, after] = if are_pixels { [map.from, map.to] } else { [[1.0; 2]; 2] };
        Self { before, after, are_pixels }
    }

    fn read(&self, pair: [f64; 2]) -> [f64; 2] {
        [0, 1].map(|i| pair[i] / self.before[i])
    }

    fn write(&self, fractions: [f64; 2]) -> [f64; 2] {
        if self.are_pixels {
            [0, 1].map(|i| (fractions[i] * self.after[i]).round())
        } else {
            fractions
        }
    }
}

fn remove_angles(fields: &mut Fields) {
    fields.retain(|name, _| !ANGLES.contains(&split(name).1));
    if let Some(extensions) = record(fields, "Extensions") {
        remove_angles(extensions);
    }
}

/// Keeps the records of a list that `update` succeeds on, and says whether there are any.
fn retain(list: &mut Value, mut update: impl FnMut(&mut Fields) -> Option<()>) -> bool {
    let Value::List(_, items) = list else { return false };
    items.retain_mut(|item| match &mut item.value {
        Value::Record(fields) => update(fields).is_some(),
        _ => false,
    });
    !items.is_empty()
}

/// By its name without the prefix, since programs differ on the namespaces of these records.
fn field<'a>(fields: &'a mut Fields, name: &str) -> Option<&'a mut Value> {
    fields.iter_mut().find(|(own, _)| split(own).1 == name).map(|(_, value)| value)
}

fn record<'a>(fields: &'a mut Fields, name: &str) -> Option<&'a mut Fields> {
    match field(fields, name)? {
        Value::Record(fields) => Some(fields),
        _ => None,
    }
}

fn text<'a>(fields: &'a mut Fields, name: &str) -> Option<&'a str> {
    field(fields, name)?.text()
}

fn numbers<const N: usize>(fields: &mut Fields, names: [&str; N]) -> Option<[f64; N]> {
    let mut numbers = [0.0; N];
    for (found, name) in numbers.iter_mut().zip(names) {
        *found = number(text(fields, name)?)?;
    }
    Some(numbers)
}

/// Only those fields that are there.
fn set_numbers<const N: usize>(fields: &mut Fields, names: [&str; N], numbers: [f64; N]) {
    for (name, number) in names.into_iter().zip(numbers) {
        if let Some(value) = field(fields, name) {
            *value = Value::Text(decimal(number));
        }
    }
}

fn number(text: &str) -> Option<f64> {
    text.trim().parse().ok().filter(|number: &f64| number.is_finite())
}

fn decimal(number: f64) -> String {
    ((number * 1e6).round() / 1e6).to_string()
}
