//! The colour of the skin in one photo.
//!
//! Nothing here knows a face. The fit takes the colour that skin could have, in white light or in the
//! photo's own, which is commonest in the smooth parts of the middle and rarest along the sides.

use super::smoothstep_between;

/// Added to samples before their logarithm is taken.
const PEDESTAL: f32 = 0.02;
/// The histogram of chromas: so many bins each way, of this width, from this value up.
const BINS: usize = 50;
const BIN: f32 = 0.04;
const LOWEST: f32 = -0.6;
/// The light's colour is that of this share of the pixels: the whitest that are not clipped.
const WHITEST: f32 = 0.03;
const CLIPPED: f32 = 0.98;
/// How much less likely a colour is that can be skin only in the photo's own light.
const TINTED: f32 = 0.6;
/// The scores over which the best colour passes from a stray to skin.
const CONVINCING: (f32, f32) = (0.01, 0.025);

/// The logarithms of red over green and of green over blue. Shade leaves them as they are, and
/// coloured light adds to them.
pub type Chroma = [f32; 2];

pub fn chroma(colour: [f32; 3]) -> Chroma {
    let [r, g, b] = colour.map(|sample| sample + PEDESTAL);
    [(r / g).ln(), (g / b).ln()]
}

/// A pixel, as the fit sees it.
pub struct Observation {
    pub colour: [f32; 3],
    pub luma: f32,
    pub roughness: f32,
    /// From -1 to 1, across and down the picture.
    pub place: [f32; 2],
}

/// What the photo's skin looks like.
#[derive(Default)]
pub struct Complexion {
    pub luma: f32,
    pub roughness: f32,
    chroma: Chroma,
    /// The same in white light.
    own: Chroma,
    confidence: f32,
}

impl Complexion {
    pub fn fit(samples: &[Observation]) -> Self {
        let light = light(samples);
        let chromas: Vec<_> = samples.iter().map(|sample| chroma(sample.colour)).collect();
        let [middle, sides] = [Observation::in_middle, Observation::at_sides]
            .map(|weight| histogram(&chromas, samples.iter().map(weight).collect()));

        let (mut best, mut peak) = (0.0, [0.0; 2]);
        for (sample, &chroma) in samples.iter().zip(&chromas) {
            let Some(bin) = bin(chroma).filter(|_| sample.in_middle() > 0.0) else { continue };
            let (middle, sides) = (middle[bin], sides[bin]);
            let (prior, _) = in_likelier_light(chroma, light);
            let score = prior * middle.sqrt() * middle / (middle + sides + 1e-9);
            if score > best {
                (best, peak) = (score, chroma);
            }
        }

        let (mut sums, mut total) = ([0.0; 4], 1e-9);
        for (sample, &chroma) in samples.iter().zip(&chromas) {
            let weight = sample.in_middle() * f32::from(length(minus(chroma, peak)) < 1.5 * BIN);
            let values = [chroma[0], chroma[1], sample.luma, sample.roughness];
            sums.iter_mut().zip(values).for_each(|(sum, value)| *sum += value * weight);
            total += weight;
        }
        let [red, yellow, luma, roughness] = sums.map(|sum| sum / total);
        let (prior, own) = in_likelier_light([red, yellow], light);
        // A stray tint in a grey picture has the score of the palest skin.
        let confidence =
            smoothstep_between(best, CONVINCING) * smoothstep_between(prior, (0.02, 0.1));
        Self { luma, roughness, chroma: [red, yellow], own, confidence }
    }

    /// How surely a colour is skin: this one, or another person's in white light.
    pub fn likeness(&self, chroma: Chroma, luma: f32) -> f32 {
        let (saturation, [cos, sin]) = polar(self.own);
        let [red, yellow] = minus(chroma, self.chroma);
        let (deeper, across) = (red * cos + yellow * sin, yellow * cos - red * sin);
        // Shade deepens skin's colour and shine thins it, but neither turns its hue much.
        let room = if deeper > 0.0 { 0.12 + 0.7 * saturation } else { 0.015 + 0.75 * saturation };
        let distance = length([deeper / room, across / (0.05 + 0.3 * saturation)]);
        let too_light = smoothstep_between(luma - 2.5 * self.luma, (0.1, 0.3));
        (self.confidence * smoothstep_between(distance, (1.0, 0.6)) * (1.0 - too_light))
            .max(usual(chroma, luma))
    }

    /// How well a colour could be this skin where it shines, or where a second lamp falls on it.
    pub fn tolerance(&self, chroma: Chroma) -> f32 {
        let white = minus(self.chroma, self.own);
        let nearest = length(minus(chroma, self.chroma)).min(length(minus(chroma, white)));
        smoothstep_between(nearest, (0.45, 0.3))
    }
}

impl Observation {
    fn in_middle(&self) -> f32 {
        let [x, y] = self.place.map(|at| 1.0 - at * at);
        // Dark hair and clothes have the hue of dark skin, so they must not outvote a face.
        let lit = smoothstep_between(self.luma, (0.04, 0.12)) * (0.3 + self.luma.min(0.5));
        x * x * y * lit * smoothstep_between(self.roughness, (0.08, 0.02))
    }

    /// Not the bottom, where a portrait has its neck and arms.
    fn at_sides(&self) -> f32 {
        f32::from(self.place[0].abs() > 0.85 || self.place[1] < -0.85)
    }
}

/// The chromas that most skin has in white light. The palest is too near white to be among them.
fn usual(chroma: Chroma, luma: f32) -> f32 {
    let (saturation, [cos, sin]) = polar(chroma);
    let hue = smoothstep_between(sin, (-0.14, 0.21)) * smoothstep_between(cos, (0.37, 0.56));
    hue * smoothstep_between(saturation, (0.09, 0.16))
        * smoothstep_between(saturation + 0.5 * luma, (1.15, 0.9))
}

/// The wider range that any skin can have there.
fn possible(chroma: Chroma) -> f32 {
    let (saturation, [cos, sin]) = polar(chroma);
    let hue = smoothstep_between(sin, (-0.42, 0.17)) * smoothstep_between(cos, (0.03, 0.47));
    let pale = smoothstep_between(saturation, (0.015, 0.06))
        * (0.25 + 0.75 * smoothstep_between(saturation, (0.06, 0.2)));
    hue * pale * smoothstep_between(saturation, (1.1, 0.5))
}

/// How likely a chroma is to be skin, and what it would then be in white light.
fn in_likelier_light(chroma: Chroma, light: Chroma) -> (f32, Chroma) {
    let own = minus(chroma, light);
    let (plain, tinted) =
        (possible(chroma), TINTED * possible(own) * smoothstep_between(length(own), (0.08, 0.16)));
    if tinted > plain { (tinted, own) } else { (plain, chroma) }
}

fn light(samples: &[Observation]) -> Chroma {
    let mut levels = [([0.0; 2], 0.0); 256];
    for &Observation { colour: colour @ [r, g, b], .. } in samples {
        if r.max(g).max(b) < CLIPPED {
            let ([red, yellow], count) = &mut levels[(r.min(g).min(b) * 255.0) as usize];
            let chroma = chroma(colour);
            (*red, *yellow, *count) = (*red + chroma[0], *yellow + chroma[1], *count + 1.0);
        }
    }
    let (mut sum, mut total) = ([0.0; 2], 1e-9);
    for ([red, yellow], count) in levels.into_iter().rev() {
        if total < WHITEST * samples.len() as f32 {
            (sum, total) = ([sum[0] + red, sum[1] + yellow], total + count);
        }
    }
    sum.map(|sum| sum / total)
}

/// The share of the weights in each bin, blurred over its neighbours.
fn histogram(chromas: &[Chroma], weights: Vec<f32>) -> Vec<f32> {
    const BLUR: [f32; 5] = [0.06, 0.24, 0.4, 0.24, 0.06];
    let (mut bins, total) = (vec![0.0; BINS * BINS], weights.iter().sum::<f32>() + 1e-9);
    for (&chroma, weight) in chromas.iter().zip(weights) {
        let Some(bin) = bin(chroma) else { continue };
        for tap in 0..25 {
            let (down, across) = (tap / 5, tap % 5);
            bins[bin + down * BINS + across - 2 * (BINS + 1)] +=
                BLUR[down] * BLUR[across] * weight / total;
        }
    }
    bins
}

/// The index of a chroma's bin, unless the blur would reach from there past the histogram's sides.
fn bin(chroma: Chroma) -> Option<usize> {
    let [x, y] = chroma.map(|value| ((value - LOWEST) / BIN) as usize);
    [x, y].iter().all(|at| (2..BINS - 2).contains(at)).then(|| y * BINS + x)
}

/// A chroma's saturation, and the cosine and sine of its hue.
fn polar(chroma: Chroma) -> (f32, [f32; 2]) {
    let saturation = length(chroma) + 1e-6;
    (saturation, chroma.map(|value| value / saturation))
}

fn minus(a: Chroma, b: Chroma) -> Chroma {
    [a[0] - b[0], a[1] - b[1]]
}

fn length([x, y]: [f32; 2]) -> f32 {
    (x * x + y * y).sqrt()
}
