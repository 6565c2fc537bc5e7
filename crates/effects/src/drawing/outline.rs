//! Where lines belong: a difference of Gaussians, averaged along the edges so that it runs on in
//! strokes and does not break into specks.

use semisparse_planes::Planes;
use wide::i32x4;

use crate::filter::{blur, pad, radius, slopes};
use crate::lanes::{
    LANES, Lanes, Rgb, colours, each, load, luma, mix, paint, round, splat, store, unit,
};

/// The wider Gaussian, in units of the narrower one.
const SURROUND: f32 = 1.6;
/// The scale at which the direction of edges is judged, in the same units.
const FLOW: f32 = 2.0;
/// The distance and weight of each pair of samples along an edge.
const STROKE: [(f32, f32); 3] = [(1.5, 0.2), (3.0, 0.13), (4.5, 0.06)];
/// What the difference reaches beside a step of height 1.
const STEP_RESPONSE: f32 = 0.11;
/// Contrast is judged against the local tone plus this, so that shadows get outlines but their
/// noise does not.
const PEDESTAL: f32 = 0.5;
/// Below this strength nothing is drawn at any setting, so following the edge would be wasted.
const NEGLIGIBLE: f32 = 0.002;
/// How much strength is lost among slopes that point every way, as in pores and gravel, and the
/// most that can be: eyes are such a place too, but of far higher contrast.
const INHIBITION: f32 = 10.0;
const MAX_INHIBITION: f32 = 0.11;
/// How much strength is lost beside a steep edge, whose line would otherwise spread like a blot.
const THINNING: f32 = 0.7;

/// How far [`strength`] looks.
pub fn reach(sigma: f32) -> usize {
    let along = radius(SURROUND * sigma) + stroke_reach(sigma);
    along.max(radius(sigma) + 1 + radius(FLOW * sigma))
}

fn stroke_reach(sigma: f32) -> usize {
    (STROKE[STROKE.len() - 1].0 * sigma) as usize + 2
}

/// Positive on the dark side of an edge, where it peaks at about the edge's contrast. Zero on any
/// even slope, which is why the base's ramps get no contours.
pub fn strength(base: &Planes, sigma: f32) -> Planes {
    let centre = blur(base, sigma);
    let mut strength = difference(&centre, &blur(base, SURROUND * sigma));
    let tensor = structure_tensor(&centre, FLOW * sigma);
    let border = stroke_reach(sigma);
    let padded = pad(&strength, border);
    let own_weight = 1.0 - 2.0 * STROKE.iter().map(|(_, weight)| weight).sum::<f32>();

    for y in 0..base.height() {
        let (row, tensor) = (strength.row_mut(y, 0), [0, 1, 2].map(|plane| tensor.row(y, plane)));
        for x in (0..row.len()).step_by(LANES) {
            let own = load(row, x);
            let matters = own.simd_gt(splat(NEGLIGIBLE));
            if matters.none() {
                continue;
            }
            let flow = Flow::new(tensor.map(|row| load(row, x)));
            let at = (y + border) * padded.width() + x + border;
            let mut sum = own * own_weight;
            for (distance, weight) in STROKE {
                let [dx, dy] = flow.tangent.map(|step| step * (distance * sigma));
                sum += (sample(&padded, at, dx, dy) + sample(&padded, at, -dx, -dy)) * weight;
            }
            sum -= (flow.clutter * (INHIBITION * sigma)).fast_min(splat(MAX_INHIBITION));
            sum -= flow.steepness * (THINNING * sigma);
            store(row, x, matters.select(sum.fast_max(Lanes::ZERO), own));
        }
    }
    strength
}

/// How much darker the centre is than the surround. Its size counts all three channels, so that
/// red on green of the same lightness is outlined too.
fn difference(centre: &Planes, surround: &Planes) -> Planes {
    let (near, far) = (colours(centre), colours(surround));
    paint(centre, |at| {
        let (near, far) = (near(at), far(at));
        let step = each(|c| far[c] - near[c]);
        let (size, darker) = (mean(each(|c| step[c] * step[c])).sqrt(), luma(step));
        // A sign that turns smoothly, so that noise cannot throw a line from side to side.
        let side = darker * 1.2 / (darker.abs() + size * 0.2 + 1e-9);
        [size * side / ((luma(far) + PEDESTAL) * STEP_RESPONSE)]
    })
}

/// The local mean of the slope at twice its angle, where opposite slopes agree, and of its energy.
fn structure_tensor(picture: &Planes, sigma: f32) -> Planes {
    let [across, down] = slopes(picture);
    let (across, down) = (colours(&across), colours(&down));
    let products = paint(picture, |at| {
        let (x, y) = (across(at), down(at));
        let product = |a: Rgb, b: Rgb| mean(each(|c| a[c] * b[c]));
        let (xx, yy) = (product(x, x), product(y, y));
        [xx - yy, 2.0 * product(x, y), xx + yy]
    });
    blur(&products, sigma)
}

#[inline(always)]
fn mean([r, g, b]: Rgb) -> Lanes {
    (r + g + b) * (1.0 / 3.0)
}

/// How the edges near a cell run.
struct Flow {
    /// Their direction. It is shorter where they disagree, so that corners are not smeared.
    tangent: [Lanes; 2],
    /// The slope across them.
    steepness: Lanes,
    /// The slope along them, which a clean edge does not have.
    clutter: Lanes,
}

impl Flow {
    #[inline(always)]
    fn new([cos, sin, energy]: [Lanes; 3]) -> Self {
        let (agreed, scale) = ((cos * cos + sin * sin).sqrt(), 0.5 / (energy + 1e-12));
        let half_angle = |sum: Lanes| unit(sum * scale).sqrt();
        Self {
            tangent: [half_angle(agreed - cos).copysign(-sin), half_angle(agreed + cos)],
            steepness: agreed.sqrt(),
            clutter: unit(0.5 * (energy - agreed)).sqrt(),
        }
    }
}

/// The values at offsets from four cells in a row, interpolated.
#[inline(always)]
fn sample(plane: &Planes, first: usize, dx: Lanes, dy: Lanes) -> Lanes {
    let ((left, across), (top, down)) = (round(dx - 0.5), round(dy - 0.5));
    let (width, samples) = (plane.width(), plane.samples());
    let offsets = (top * i32x4::splat(width as i32) + left).to_array();
    // Lanes past the end of a row may point anywhere; they are not stored.
    let corner = |lane: usize| first.wrapping_add_signed(offsets[lane] as isize) + lane;
    let square = |lane| match samples.get(corner(lane)..corner(lane) + width + 2) {
        Some(&[a, b, .., c, d]) => Lanes::from_array([a, b, c, d]),
        _ => Lanes::ZERO,
    };
    let [a, b, c, d] = Lanes::transpose([square(0), square(1), square(2), square(3)]);
    mix(mix(a, b, across + 0.5), mix(c, d, across + 0.5), down + 0.5)
}
