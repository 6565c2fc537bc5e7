use crate::raster::Sample;

/// Below this, a pixel's colour is rounding noise, or light that covers nothing.
const FAINTEST: f32 = 1.0 / 1024.0;

/// Undoes the premultiplication of colours by the last channel.
pub(super) fn unpremultiply<T: Sample>(samples: &mut [T], channels: usize) {
    for pixel in samples.chunks_exact_mut(channels) {
        let alpha = pixel[channels - 1].to_unit();
        if (FAINTEST..1.0).contains(&alpha) {
            for sample in &mut pixel[..channels - 1] {
                *sample = T::from_unit(sample.to_unit() / alpha);
            }
        }
    }
}
