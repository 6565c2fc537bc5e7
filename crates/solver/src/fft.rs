//! An FFT on [`Lanes`] that leaves its result out of order.
//!
//! RustFFT's own plans make extra passes to put the result in order. The cosine transform reorders
//! it anyway, so this chains RustFFT's butterflies in place and says, through [`Fourier::slot`],
//! where each frequency lands.

use std::f64::consts::TAU;
use std::sync::Arc;

use rustfft::algorithm::butterflies::{
    Butterfly1, Butterfly2, Butterfly3, Butterfly4, Butterfly5, Butterfly8,
};
use rustfft::algorithm::{BluesteinsAlgorithm, Radix4};
use rustfft::num_traits::Zero;
use rustfft::{Fft, FftDirection::Forward};

use crate::lanes::Lanes;

pub type Complex = num_complex::Complex<Lanes>;

/// Largest first. Passes run in the other order, and the last has no twiddles to make room for.
const RADICES: [usize; 5] = [8, 5, 4, 3, 2];

/// The radices whose product is `len`, if there are such.
pub fn factorise(mut len: usize) -> Option<Vec<usize>> {
    let mut radices = Vec::new();
    while len > 1 {
        // With twiddles, 8 is short of registers and slower than 4. It serves to avoid a pass of 2.
        let is_odd_power = len.trailing_zeros() % 2 == 1;
        let fits = |&radix: &usize| len.is_multiple_of(radix) && (radix != 8 || is_odd_power);
        radices.push(RADICES.into_iter().find(fits)?);
        len /= radices[radices.len() - 1];
    }
    Some(radices)
}

/// The plan for one length.
pub enum Fourier {
    Passes(Vec<Pass>),
    /// For lengths with other factors. It is several times slower.
    Bluestein {
        fft: BluesteinsAlgorithm<Lanes>,
        scratch: Vec<Complex>,
    },
}

/// Splits each transform into `radix` of length `span`.
pub struct Pass {
    radix: usize,
    span: usize,
    /// `radix` of them for each of the `span` butterflies.
    twiddles: Vec<Complex>,
}

impl Fourier {
    pub fn new(len: usize) -> Self {
        let Some(radices) = factorise(len) else { return Self::bluestein(len) };
        let mut span = len;
        let pass = |radix| {
            span /= radix;
            Pass::new(radix, span)
        };
        Self::Passes(radices.into_iter().rev().map(pass).collect())
    }

    fn bluestein(len: usize) -> Self {
        let bits = (2 * len - 1).next_power_of_two().ilog2();
        let base: Arc<dyn Fft<Lanes>> = match bits % 2 {
            0 => Arc::new(Butterfly1::new(Forward)),
            _ => Arc::new(Butterfly2::new(Forward)),
        };
        let fft = BluesteinsAlgorithm::new(len, Arc::new(Radix4::new_with_base(bits / 2, base)));
        Self::Bluestein { scratch: bytemuck::zeroed_vec(fft.get_inplace_scratch_len()), fft }
    }

    /// Where [`Self::transform`] leaves frequency `index`.
    pub fn slot(&self, mut index: usize) -> usize {
        let Self::Passes(passes) = self else { return index };
        let digit = |pass: &Pass| {
            let place = index % pass.radix * pass.span;
            index /= pass.radix;
            place
        };
        passes.iter().map(digit).sum()
    }

    /// Transforms a signal in order to frequencies in their slots.
    pub fn transform(&mut self, buffer: &mut [Complex]) {
        match self {
            // The first pass leaves parts that fit the fastest cache, and each is finished there.
            Self::Passes(passes) => {
                let Some((first, rest)) = passes.split_first() else { return };
                first.run(buffer);
                for part in buffer.chunks_exact_mut(first.span) {
                    rest.iter().for_each(|pass| pass.run(part));
                }
            }
            Self::Bluestein { fft, scratch } => fft.process_with_scratch(buffer, scratch),
        }
    }
}

impl Pass {
    fn new(radix: usize, span: usize) -> Self {
        let twiddle = |index: usize| {
            let turns = (index / radix * (index % radix)) as f64 / (radix * span) as f64;
            let (sin, cos) = (-TAU * turns).sin_cos();
            Complex::new(Lanes::splat(cos as f32), Lanes::splat(sin as f32))
        };
        Self { radix, span, twiddles: (0..radix * span).map(twiddle).collect() }
    }

    fn run(&self, buffer: &mut [Complex]) {
        match self.radix {
            2 => self.butterflies::<2, _>(buffer, || Butterfly2::new(Forward)),
            3 => self.butterflies::<3, _>(buffer, || Butterfly3::new(Forward)),
            4 => self.butterflies::<4, _>(buffer, || Butterfly4::new(Forward)),
            5 => self.butterflies::<5, _>(buffer, || Butterfly5::new(Forward)),
            _ => self.butterflies::<8, _>(buffer, || Butterfly8::new(Forward)),
        }
    }

    /// Twiddles come after the butterfly, each just before its store: V8 keeps all that is loaded
    /// ahead of the first store alive at once, and would run out of registers. The butterfly is
    /// made here so that its constants are the compiler's.
    #[inline(never)]
    fn butterflies<const RADIX: usize, F: Fft<Lanes>>(
        &self,
        buffer: &mut [Complex],
        butterfly: impl Fn() -> F,
    ) {
        let butterfly = butterfly();
        if self.span == 1 {
            let chunks = buffer.as_chunks_mut::<RADIX>().0.iter_mut();
            return chunks.for_each(|legs| butterfly.process_with_scratch(legs, &mut []));
        }

        let twiddles = self.twiddles.as_chunks::<RADIX>().0;
        let span = twiddles.len();
        for chunk in buffer.chunks_exact_mut(RADIX * span) {
            for (index, twiddles) in twiddles.iter().enumerate() {
                let mut legs = [Complex::zero(); RADIX];
                for (leg, value) in legs.iter_mut().enumerate() {
                    // SAFETY: index < span and leg < RADIX, and the chunk is RADIX · span long.
                    *value = unsafe { *chunk.get_unchecked(index + leg * span) };
                }
                butterfly.process_with_scratch(&mut legs, &mut []);
                for (leg, mut value) in legs.into_iter().enumerate() {
                    if leg > 0 {
                        value = value * twiddles[leg];
                    }
                    // SAFETY: as above.
                    unsafe { *chunk.get_unchecked_mut(index + leg * span) = value };
                }
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use rustfft::algorithm::Dft;

    use super::*;

    #[test]
    fn every_length_matches_the_naive_transform() {
        for len in (1..130).chain([768, 900, 1021]) {
            let sample = |i: usize| Lanes::splat((i * i * 7919 % 263) as f32 / 263.0 - 0.5);
            let signal: Vec<_> =
                (0..len).map(|i| Complex::new(sample(i), sample(i + len))).collect();
            let mut expected = signal.clone();
            Dft::new(len, Forward).process(&mut expected);

            let mut fourier = Fourier::new(len);
            let mut actual = signal;
            fourier.transform(&mut actual);
            for (k, expected) in expected.iter().enumerate() {
                let error = (actual[fourier.slot(k)] - expected).norm_sqr().0.as_array()[0].sqrt();
                assert!(error < 1e-4, "length {len}, frequency {k}: off by {error}");
            }
        }
    }
}
