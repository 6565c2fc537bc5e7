//! Gains on layers of detail, which most effects are made of.

use std::array::from_fn;
use std::borrow::Cow;

use semisparse_light::LUMA;
use semisparse_planes::Planes;
use semisparse_solver::{Fade, Params};

use crate::gamut::roll_off;
use crate::lanes::{LANES, Lanes, load, store, unit};
use crate::{Decomposition, Domain, Method, Recipe, Scene, Signal, Solve, intensity};

/// How to make a layer of a [`Stack`]: of the colours, or for a third of the work, of their luma.
///
/// A heavy base is always of the colours. Its luma alone would leave their texture behind as stains.
pub fn recipe(scene: &Scene, params: Params, luminance_only: bool) -> Recipe {
    let luminance_only =
        luminance_only && fade(scene, &params).is_none_or(|fade| fade.share == 0.0);
    let signal = match (scene.settings.smoothing.domain, luminance_only) {
        (Domain::Linear, false) => Signal::Colour,
        (Domain::Log, false) => Signal::LogColour,
        (Domain::Linear, true) => Signal::Luma,
        (Domain::Log, true) => Signal::LogLuma,
    };
    // λ is weighed against an error that is summed over the channels.
    let lambda = if luminance_only { params.lambda / 3.0 } else { params.lambda };
    Recipe::Solve(Solve::new(scene, signal, Params { lambda, ..params }))
}

/// What the base is made of, if the scene's method is the crisp one.
pub fn fade(scene: &Scene, params: &Params) -> Option<Fade> {
    (scene.settings.smoothing.method == Method::Crisp).then(|| Fade::at(params.lambda))
}

/// A picture, and what each of `N` ever stronger smoothings removes from it.
pub struct Stack<'a, const N: usize> {
    picture: Cow<'a, Planes>,
    details: [&'a Planes; N],
    domain: Domain,
    is_luma_boosted: bool,
}

impl<'a, const N: usize> Stack<'a, N> {
    pub fn new(scene: &Scene, part: &Decomposition<'a>) -> Self {
        Self {
            picture: scene.display(part.source),
            details: from_fn(|index| &part.details[index]),
            domain: scene.settings.smoothing.domain,
            is_luma_boosted: false,
        }
    }

    pub fn picture(&self) -> &Planes {
        &self.picture
    }

    pub fn with_details(self, details: [&'a Planes; N]) -> Self {
        Self { details, ..self }
    }

    /// With `luminance_only`, boosts leave the colour of the detail as it is.
    pub fn boosting(self, luminance_only: bool) -> Self {
        Self { is_luma_boosted: luminance_only, ..self }
    }

    /// The picture less all of its detail.
    pub fn base(&self) -> Planes {
        self.merge([0.0; N])
    }

    /// The layers alone, each with a gain, around mid grey.
    pub fn show(&self, gains: [f32; N]) -> Planes {
        let mut planes = Planes::new(self.picture.width(), self.picture.height(), 3);
        adjust(&mut planes, &self.boosted(), weights(gains), |_, layer| unit(layer + 0.5));
        planes
    }

    /// The picture with a gain on each layer. Gains of 1 give it back exactly.
    pub fn merge(&self, gains: [f32; N]) -> Planes {
        // Taking detail away leads towards the base, which is in range. Only boosts roll off.
        let cuts = weights(gains.map(|gain| (gain - 1.0).min(0.0)));
        let boosts = weights(gains.map(|gain| (gain - 1.0).max(0.0)));
        let change = |sample, step| match self.domain {
            Domain::Linear => step,
            Domain::Log => intensity::change(sample, step),
        };

        let mut planes = self.picture.clone().into_owned();
        if cuts != [0.0; N] {
            let details = self.details.map(Cow::Borrowed);
            adjust(&mut planes, &details, cuts, |sample, cut| unit(sample + change(sample, cut)));
        }
        if boosts != [0.0; N] {
            adjust(&mut planes, &self.boosted(), boosts, |sample, boost| {
                roll_off(sample, change(sample, boost))
            });
        }
        planes
    }

    /// The details as a boost adds them.
    fn boosted(&self) -> [Cow<'a, Planes>; N] {
        self.details.map(|detail| match detail.channels() {
            3 if self.is_luma_boosted => Cow::Owned(detail.mixed(&[LUMA])),
            _ => Cow::Borrowed(detail),
        })
    }
}

/// Makes each sample anew, from itself and a weighted sum of the details under it. A change of
/// gain spends most of its time here, so the lanes are whole arrays that need no checks.
#[inline(always)]
fn adjust<const N: usize>(
    planes: &mut Planes,
    details: &[Cow<Planes>; N],
    weights: [f32; N],
    new: impl Fn(Lanes, Lanes) -> Lanes,
) {
    for channel in 0..3 {
        let samples = planes.plane_mut(channel);
        let details = details.each_ref().map(|detail| detail.plane(channel % detail.channels()));
        let end = samples.len() / LANES * LANES;
        let mut last = [load(samples, end).to_array()];
        let last_details = details.map(|detail| [load(detail, end).to_array()]);
        let body = (samples.as_chunks_mut().0, details.map(|detail| detail.as_chunks().0));

        for (samples, details) in [body, (&mut last, last_details.each_ref().map(|d| &d[..]))] {
            let details = details.map(|detail| &detail[..samples.len()]);
            for (at, sample) in samples.iter_mut().enumerate() {
                let terms = details.iter().zip(weights);
                let sum =
                    terms.fold(Lanes::ZERO, |sum, (d, weight)| sum + Lanes::from(d[at]) * weight);
                *sample = new((*sample).into(), sum).to_array();
            }
        }
        store(samples, end, last[0].into());
    }
}

/// Turns factors on layers into factors on details. A layer is its detail less the one before.
fn weights<const N: usize>(factors: [f32; N]) -> [f32; N] {
    from_fn(|index| factors[index] - factors.get(index + 1).unwrap_or(&0.0))
}
