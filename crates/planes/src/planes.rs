//! The picture type.

/// A picture as one row-major plane of `f32` for each channel.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Planes {
    width: usize,
    height: usize,
    channels: usize,
    samples: Vec<f32>,
}

impl Planes {
    /// A picture of zeros.
    pub fn new(width: usize, height: usize, channels: usize) -> Self {
        let samples = vec![0.0; width * height * channels];
        Self { width, height, channels, samples }
    }

    /// A picture whose samples are `sample(x, y, channel)`.
    pub fn from_fn(
        width: usize,
        height: usize,
        channels: usize,
        mut sample: impl FnMut(usize, usize, usize) -> f32,
    ) -> Self {
        let mut samples = Vec::with_capacity(width * height * channels);
        for channel in 0..channels {
            for y in 0..height {
                samples.extend((0..width).map(|x| sample(x, y, channel)));
            }
        }
        Self { width, height, channels, samples }
    }

    /// A picture of as many planes as `samples` holds.
    ///
    /// # Panics
    ///
    /// If they are not whole planes.
    pub fn from_samples(width: usize, height: usize, samples: Vec<f32>) -> Self {
        let channels = samples.len().checked_div(width * height).unwrap_or(1);
        assert!(samples.len() == width * height * channels, "the samples are not whole planes");
        Self { width, height, channels, samples }
    }

    /// Pixels in a row.
    pub fn width(&self) -> usize {
        self.width
    }

    /// Rows in a plane.
    pub fn height(&self) -> usize {
        self.height
    }

    /// The number of planes.
    pub fn channels(&self) -> usize {
        self.channels
    }

    /// Every sample, plane after plane.
    pub fn samples(&self) -> &[f32] {
        &self.samples
    }

    /// Every sample, plane after plane.
    pub fn samples_mut(&mut self) -> &mut [f32] {
        &mut self.samples
    }

    /// Every sample, plane after plane.
    pub fn into_samples(self) -> Vec<f32> {
        self.samples
    }

    /// One channel, row after row.
    pub fn plane(&self, channel: usize) -> &[f32] {
        let len = self.width * self.height;
        &self.samples[channel * len..][..len]
    }

    /// One channel, row after row.
    pub fn plane_mut(&mut self, channel: usize) -> &mut [f32] {
        let len = self.width * self.height;
        &mut self.samples[channel * len..][..len]
    }

    /// One row of one channel.
    pub fn row(&self, y: usize, channel: usize) -> &[f32] {
        &self.plane(channel)[y * self.width..][..self.width]
    }

    /// One row of one channel.
    pub fn row_mut(&mut self, y: usize, channel: usize) -> &mut [f32] {
        let width = self.width;
        &mut self.plane_mut(channel)[y * width..][..width]
    }

    /// A plane for each row of `matrix`: the sum of the first three channels with its weights.
    #[must_use]
    #[inline(never)]
    pub fn mixed(&self, matrix: &[[f32; 3]]) -> Self {
        let mut samples = Vec::with_capacity(self.width * self.height * matrix.len());
        for &[a, b, c] in matrix {
            let pixels = self.plane(0).iter().zip(self.plane(1)).zip(self.plane(2));
            samples.extend(pixels.map(|((x, y), z)| x * a + y * b + z * c));
        }
        Self { channels: matrix.len(), samples, ..*self }
    }

    /// Keeps every sample between `-limit` and `limit`.
    #[inline(never)]
    pub fn clamp(&mut self, limit: f32) {
        // The message of `f32::clamp` would add the printing of floats to the download.
        self.samples.iter_mut().for_each(|sample| *sample = sample.max(-limit).min(limit));
    }
}
