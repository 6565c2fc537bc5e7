//! The public `smooth`.

use std::marker::PhantomData;

use js_sys::{Array, Function, Reflect, Uint8Array};
use semisparse_pipeline::{Failure, Job, Options, Rect};
use semisparse_solver::Error;
use wasm_bindgen::prelude::*;
use web_sys::ImageData;

use crate::arguments::{Extras, side};
use crate::arrays::{Depth, Element};
use crate::refusal::{Result, invalid, mismatch, refusal};

/// A solve takes about 130 bytes a pixel, and WebAssembly has 4 GB at best.
const MAX_UNTILED_PIXELS: u64 = 25_000_000;
/// The solver's margins, which count when a picture is very thin.
const PADDING: u64 = 32;

/// Smooths RGBA samples, and returns new ones of the same depth.
#[wasm_bindgen]
pub fn smooth(
    rgba: &JsValue,
    width: &JsValue,
    height: &JsValue,
    alpha: &JsValue,
    lambda: &JsValue,
    kappa: &JsValue,
    options: &JsValue,
) -> Result<JsValue> {
    let arrays = "a Uint8ClampedArray, Uint8Array, Uint16Array or Float32Array";
    let depth = Depth::of(rgba).ok_or_else(|| mismatch("rgba", arrays, rgba))?;
    let (width, height) = (side("width", width)?, side("height", height)?);
    let (found, pixels) = (length(rgba), width as u64 * height as u64);
    if found != pixels.saturating_mul(4) {
        let needed = pixels.saturating_mul(4);
        return Err(invalid(format!(
            "rgba has length {found}, but width {width} and height {height} need {needed}"
        )));
    }

    let extras = Extras::new(options)?;
    let options = extras.options([alpha, lambda, kappa])?;
    if !options.tiled && (width as u64 + PADDING) * (height as u64 + PADDING) > MAX_UNTILED_PIXELS {
        let message =
            "With tiled: false, a picture of over about 24 megapixels does not fit in memory";
        return Err(refusal("too-large", message));
    }

    let (confidence, on_progress) = (extras.confidence(pixels)?, extras.on_progress()?);
    let call = Call { input: rgba, confidence, width, height, on_progress };
    match depth {
        Depth::Byte => call.run::<u8>(&options),
        Depth::Word => call.run::<u16>(&options),
        Depth::Float => call.run::<f32>(&options),
    }
}

/// Smooths an `ImageData`, and returns a new one in the same colour space.
#[wasm_bindgen(js_name = smoothImageData)]
pub fn smooth_image_data(
    image: &ImageData,
    alpha: &JsValue,
    lambda: &JsValue,
    kappa: &JsValue,
    options: &JsValue,
) -> Result<ImageData> {
    // `ImageData::data` would copy the whole picture into the module's memory.
    let rgba = Reflect::get(image, &"data".into())?;
    let (width, height) = (image.width().into(), image.height().into());
    let result = smooth(&rgba, &width, &height, alpha, lambda, kappa, options)?;
    // An ImageData has the fields of its constructor's settings.
    let arguments = Array::of4(&result, &width, &height, image);
    Ok(Reflect::construct(&image.constructor(), &arguments)?.unchecked_into())
}

fn length(array: &JsValue) -> u64 {
    array.unchecked_ref::<Uint8Array>().length().into()
}

struct Call<'a> {
    input: &'a JsValue,
    confidence: Option<JsValue>,
    width: usize,
    height: usize,
    on_progress: Option<Function>,
}

/// The picture stays in JavaScript's memory, which unlike the module's is given back.
struct Arrays<'a, T> {
    call: &'a Call<'a>,
    output: JsValue,
    element: PhantomData<T>,
}

impl Call<'_> {
    fn run<T: Element>(&self, options: &Options) -> Result<JsValue> {
        let output = T::new_array(self.width * self.height * 4);
        let mut job = Arrays::<T> { call: self, output, element: PhantomData };
        match semisparse_pipeline::smooth(&mut job, self.width, self.height, options) {
            Ok(()) => Ok(job.output),
            Err(Failure::Refused(error @ Error::NotFinite)) => {
                Err(invalid(format!("rgba: {error}")))
            }
            Err(Failure::Refused(error)) => Err(invalid(error)),
            Err(Failure::Stopped(thrown)) => Err(thrown),
        }
    }

    /// The length of the runs of samples in `rect`, and where each starts.
    fn runs(&self, rect: Rect, channels: usize) -> (usize, impl Iterator<Item = usize>) {
        let rows_at_once = if rect.width == self.width { rect.height } else { 1 };
        let start = move |y| (y * self.width + rect.x) * channels;
        (rows_at_once * rect.width * channels, rect.rows().step_by(rows_at_once).map(start))
    }

    fn read<T: Element>(&self, array: &JsValue, rect: Rect, channels: usize) -> Vec<T> {
        let mut samples = bytemuck::zeroed_vec(rect.pixels() * channels);
        let (len, starts) = self.runs(rect, channels);
        starts.zip(samples.chunks_exact_mut(len)).for_each(|(at, run)| T::read(array, at, run));
        samples
    }
}

impl<T: Element> Job for Arrays<'_, T> {
    type Sample = T;
    type Stop = JsValue;

    fn read(&mut self, rect: Rect) -> Vec<T> {
        self.call.read(self.call.input, rect, 4)
    }

    fn has_confidence(&self) -> bool {
        self.call.confidence.is_some()
    }

    fn confidence(&mut self, rect: Rect) -> Vec<f32> {
        self.call.confidence.as_ref().map_or_else(Vec::new, |map| self.call.read(map, rect, 1))
    }

    fn write(&mut self, rect: Rect, rgba: &[T]) {
        let (len, starts) = self.call.runs(rect, 4);
        starts
            .zip(rgba.chunks_exact(len))
            .for_each(|(start, run)| T::write(&self.output, start, run));
    }

    fn progress(&mut self, fraction: f64) -> Result<()> {
        let Some(on_progress) = &self.call.on_progress else { return Ok(()) };
        on_progress.call1(&JsValue::UNDEFINED, &fraction.into())?;
        let Call { input, confidence, .. } = self.call;
        let whole = length(&self.output);
        let name = match confidence {
            _ if length(input) != whole => "rgba",
            Some(map) if length(map) * 4 != whole => "confidence",
            _ => return Ok(()),
        };
        Err(invalid(format!("{name} was detached or resized while the picture was being smoothed")))
    }
}
