//! Tells noise from detail, without being told of either.
//!
//! Noise is everywhere and detail is not, so the quietest blocks hold little else. What they hold
//! is an upper bound, which [`shape`](super::shape) cuts down to what noise can be.

use std::array::from_fn;

use semisparse_planes::{Grid, Planes};

use super::noise::{COARSE, FREQUENCIES, Noise, Spectra, TONES, deviation_at};
use super::survey::{BANDS, Energies, Reading, survey};
use super::{border, opponent, shape};
use crate::quantile::quantile;

/// The share of the blocks that counts as quiet, at full size and in a reduced copy.
const QUIET: f32 = 0.2;
const QUIET_REDUCED: f32 = 0.1;
/// Under noise, the quieter blocks of a picture differ in amplitude by less than this.
const EVEN: f32 = 2.1;
/// Energies that are compared count as at least this, the rounding of an 8-bit sample.
const ROUNDING: f32 = 1.0 / (12.0 * 255.0 * 255.0);
/// Noise is looked for at full size, and in copies that are halved up to so many times.
const WIDTHS: usize = 3;
/// Fewer blocks say nothing.
const FEWEST: usize = 8;

/// A tone's noise is compared with the picture's at this quantile.
const TONE_QUANTILE: f32 = 0.11;
/// In that comparison colour counts so many times as much as luma, since it holds less detail.
const TONE_COLOUR: f32 = 3.0;
/// A tone that seems noisier than this, for the picture, is taken to be all texture.
const MOST_GAIN: f32 = 1.5;
/// What black may have on top of that: lifted shadows are far noisier than the rest.
const SHADOW_GAIN: f32 = 1.3;
const LEAST_GAIN: f32 = 0.3;

impl Noise {
    /// Measures a picture, or samples from all over it, at full size. Under a megapixel will do.
    pub fn measure(samples: &[Planes]) -> Self {
        let mut samples: Vec<_> = samples.iter().map(opponent::from_rgb).collect();
        let readings = survey(&samples);
        let mut within = samples.clone();
        // What seems a photograph in a border may be gravel under a blank sky.
        if border::erase(&mut within, &readings)
            && let Some((noise, texture)) = Self::of(survey(&within), &mut within)
            && texture < 0.5
        {
            return noise;
        }
        Self::of(readings, &mut samples).map_or_else(Self::default, |(noise, _)| noise)
    }

    /// The noise of some samples, which it reduces, and how much they seem to be all texture.
    fn of(mut readings: Vec<Reading>, samples: &mut [Planes]) -> Option<(Self, f32)> {
        if readings.len() < FEWEST {
            return None;
        }

        let typical = quiet(&readings, &quartiles(&readings), QUIET);
        let mut noise = Self { gains: gains(&readings, &typical), ..Self::default() };
        noise.normalise_by_tone(&mut readings);
        let mut copies = vec![QuietBlocks::of(&readings, &typical)];
        while copies.len() < WIDTHS + 1 {
            for sample in &mut *samples {
                *sample = Grid::over(sample, 2, [0, 0]).reduce(sample);
            }
            let mut readings = survey(samples);
            if readings.len() < FEWEST {
                break;
            }
            noise.normalise_by_tone(&mut readings);
            copies.push(QuietBlocks::of(&readings, &quartiles(&readings)));
        }

        // Noise that is wider than a pixel has its usual shape in a copy that is reduced as much.
        let (most, mut belief) = (spectra(&copies), 1.0);
        for halvings in 0..WIDTHS.min(copies.len()) {
            let (measured, scale) = (spectra(&copies[halvings..]), (1 << halvings) as f32);
            let (mut possible, evenness) = (measured, copies[halvings].evenness);
            shape::bound(&mut possible, evenness);
            let trust = evenness * evenness;
            let likely = shape::without_texture(possible, &measured);
            for (channel, most) in most.iter().enumerate() {
                for (index, frequency) in FREQUENCIES.into_iter().enumerate() {
                    let at_full_size = |spectra: &Spectra| {
                        let deviation = deviation_at(&spectra[channel], frequency * scale) * scale;
                        deviation.min(most[index])
                    };
                    let own = &mut noise.spectra[channel][index];
                    *own += belief * (at_full_size(&likely) - *own).max(0.0);
                    let doubtful = *own + trust * (at_full_size(&possible) - *own).max(0.0);
                    let own = &mut noise.doubtful[channel][index];
                    *own = own.max(doubtful);
                }
            }
            if halvings == 0 {
                noise.fine = noise.spectra;
            }
            if let Some(halved) = copies.get(halvings + 1) {
                let [luma, ..] = spectra(&copies[halvings + 1..]);
                belief *= shape::wideness(&measured[0], &luma) * halved.evenness * halved.evenness;
            }
        }
        Some((noise, shape::texture(&most[0])))
    }

    /// Takes out of the readings how noise varies with brightness.
    fn normalise_by_tone(&self, readings: &mut [Reading]) {
        for Reading { energies, brightness, .. } in readings {
            let factor = self.factor(*brightness);
            energies.as_flattened_mut().iter_mut().for_each(|energy| *energy /= factor);
        }
    }
}

/// What the quiet blocks of one copy of the picture hold.
struct QuietBlocks {
    energies: Energies,
    /// The same of fewer blocks, for the frequencies that a larger copy cannot see.
    coarse: Energies,
    evenness: f32,
}

impl QuietBlocks {
    fn of(readings: &[Reading], typical: &Energies) -> Self {
        let evenness = evenness(readings, typical);
        let energies = quiet(readings, typical, QUIET * evenness * evenness);
        Self { energies, coarse: quiet(readings, typical, QUIET_REDUCED), evenness }
    }
}

/// The spectra of the first of some copies, each of which is half the size of the one before.
fn spectra(copies: &[QuietBlocks]) -> Spectra {
    from_fn(|channel| {
        from_fn(|index| match COARSE.saturating_sub(index).min(copies.len() - 1) {
            0 => copies[0].energies[channel][index.saturating_sub(COARSE)].sqrt(),
            halvings => copies[halvings].coarse[channel][0].sqrt() * (1 << halvings) as f32,
        })
    })
}

/// The lower quartile of each energy.
fn quartiles(readings: &[Reading]) -> Energies {
    let mut quartiles = Energies::default();
    for (index, quartile) in quartiles.as_flattened_mut().iter_mut().enumerate() {
        let energies = readings.iter().map(|reading| reading.energies.as_flattened()[index]);
        *quartile = quantile(energies.collect(), 0.25);
    }
    quartiles
}

/// The mean energies of the quietest `share` of the blocks.
///
/// For each band they are chosen by the other bands, or the choice would favour weak noise.
fn quiet(readings: &[Reading], typical: &Energies, share: f32) -> Energies {
    let weights = relative([[1.0; BANDS], [0.5; BANDS], [0.5; BANDS]], typical);
    let totals = activities(readings, &weights);
    let share = share.max((FEWEST - 1) as f32 / readings.len() as f32);

    let mut means = Energies::default();
    for (index, mean) in means.as_flattened_mut().iter_mut().enumerate() {
        let own = readings.iter().map(|reading| reading.energies.as_flattened()[index]);
        let weight = weights.as_flattened()[index];
        let others: Vec<_> =
            own.clone().zip(&totals).map(|(own, all)| all - own * weight).collect();
        let limit = quantile(others.clone(), share);
        let chosen = own.zip(others).filter(|&(_, others)| others <= limit);
        let (sum, count) =
            chosen.fold((0.0, 0.0), |(sum, count), (own, _)| (sum + own, count + 1.0));
        *mean = sum / count;
    }
    means
}

/// The noise of each tone, for that of the picture. It is judged by the finer bands.
fn gains(readings: &[Reading], typical: &Energies) -> [f32; TONES] {
    /// A tone with so many blocks is believed by half.
    const DOUBT: f32 = 30.0;
    /// How much it heeds the tones beside it.
    const NEIGHBOUR: f32 = 0.1;
    const LUMA: [f32; BANDS] = [0.0, 0.0, 2.6, 3.6, 3.6, 4.1, 2.4];
    let colour = LUMA.map(|weight| weight * TONE_COLOUR);
    let activities = activities(readings, &relative([LUMA, colour, colour], typical));
    let overall = quantile(activities.clone(), TONE_QUANTILE).max(f32::MIN_POSITIVE);

    let mut tones = [const { Vec::new() }; TONES];
    for (reading, activity) in readings.iter().zip(activities) {
        tones[((reading.brightness * TONES as f32) as usize).min(TONES - 1)].push(activity);
    }
    let (mut sums, mut weights) = ([0.05; TONES], [0.05; TONES]);
    for (tone, activities) in tones.into_iter().enumerate().filter(|(_, all)| !all.is_empty()) {
        let belief = activities.len() as f32 / (activities.len() as f32 + DOUBT);
        let most = MOST_GAIN + SHADOW_GAIN * (1.0 - 2.0 * tone as f32 / TONES as f32).max(0.0);
        let gain = (quantile(activities, TONE_QUANTILE) / overall).sqrt().max(LEAST_GAIN).min(most);
        for near in tone.saturating_sub(1)..TONES.min(tone + 2) {
            let weight = if near == tone { belief } else { belief * NEIGHBOUR };
            sums[near] += weight * gain;
            weights[near] += weight;
        }
    }
    from_fn(|tone| sums[tone] / weights[tone])
}

/// 1 if the quieter blocks are as alike as noise makes them, and less in a picture that is all
/// texture, where there is always a quieter block to find.
fn evenness(readings: &[Reading], typical: &Energies) -> f32 {
    let weights = [[1.0, 1.0, 1.0, 1.0, 1.0, 0.0, 0.0], [0.0; BANDS], [0.0; BANDS]];
    let activities = activities(readings, &relative(weights, typical));
    let (low, high) = (quantile(activities.clone(), 0.02), quantile(activities, 0.3));
    (EVEN * (low / high).sqrt()).min(1.0)
}

/// Turns weights on multiples of the typical energies into weights on energies.
fn relative(mut weights: Energies, typical: &Energies) -> Energies {
    let pairs = weights.as_flattened_mut().iter_mut().zip(typical.as_flattened());
    pairs.for_each(|(weight, typical)| *weight /= typical + ROUNDING);
    weights
}

/// Each block's weighted sum of energies.
#[inline(never)]
fn activities(readings: &[Reading], weights: &Energies) -> Vec<f32> {
    let activity = |reading: &Reading| {
        reading.energies.as_flattened().iter().zip(weights.as_flattened()).map(|(a, b)| a * b).sum()
    };
    readings.iter().map(activity).collect()
}
