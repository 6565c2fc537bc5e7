//! The steps that the engine spreads over its workers. `www/engine/kernel.ts` describes each.

use std::borrow::Cow;

use js_sys::Array;
use semisparse_pipeline::{
    self as pipeline, Composition, Guide, Needs, Quality, Rect, Reframing, Rendering, Source,
};
use semisparse_solver::Planes;
use wasm_bindgen::prelude::*;

use crate::arrays::{Depth, Element};
use crate::objects::{JsColour, JsFeed, JsPatch, JsScene, each};
use crate::plain::parse;
use crate::refusal::{Result, invalid, refusal};
use crate::shapes::mask;

#[wasm_bindgen(js_name = tileGrid)]
pub fn tile_grid(width: usize, height: usize) -> Result<JsValue> {
    Ok(serde_wasm_bindgen::to_value(&pipeline::tile_grid(width, height))?)
}

#[wasm_bindgen]
pub fn needs(scene: &JsScene, scale: usize) -> Result<JsValue> {
    Ok(serde_wasm_bindgen::to_value(&Needs::of(&scene.read()?, scale))?)
}

#[wasm_bindgen]
pub fn reduce(patch: &JsPatch, factor: usize) -> Result<JsValue> {
    let reduce = match patch.depth()? {
        Depth::Byte => reduce_array::<u8>,
        Depth::Word => reduce_array::<u16>,
        Depth::Float => reduce_array::<f32>,
    };
    Ok(reduce(&patch.data(), parse::<Rect>(patch)?.width, factor))
}

fn reduce_array<T: Element>(rgba: &JsValue, width: usize, factor: usize) -> JsValue {
    T::to_array(&pipeline::reduce(&T::to_vec(rgba), width, factor))
}

#[wasm_bindgen]
pub fn measure(overview: &JsPatch, colour: Option<JsColour>) -> Result<Vec<f32>> {
    Ok(overview.source(colour)?.measure().to_vec())
}

#[wasm_bindgen]
pub fn remeasure(overview: &JsFeed) -> Result<Vec<f32>> {
    Ok(overview.read()?.finish().into_source().measure().to_vec())
}

#[wasm_bindgen(js_name = measureNoise)]
pub fn measure_noise(samples: &Array, scene: &JsScene) -> Result<Vec<f32>> {
    let samples = each(samples, |feed: &JsFeed| Ok(feed.read()?.finish().planes().clone()))?;
    Ok(scene.read()?.measure_noise(samples).as_slice().to_vec())
}

#[wasm_bindgen]
pub fn pick(pixel: &JsFeed) -> Result<Vec<f32>> {
    let picked = pixel.read()?.start().guide().map(Guide::pick);
    Ok(picked.ok_or_else(|| invalid("Picking needs a guide"))?.to_vec())
}

#[wasm_bindgen]
pub struct Split(pipeline::Split);

#[wasm_bindgen]
impl Split {
    /// Each of `feeds` is cut to its rect in `parts`, and they are laid side by side.
    #[wasm_bindgen(constructor)]
    pub fn new(
        feeds: &Array,
        parts: &Array,
        scene: &JsScene,
        index: usize,
        shapes: Option<Array>,
        is_draft: bool,
    ) -> Result<Split> {
        let (mask, mut coverage, mut joined) = (mask(shapes)?, None, None::<Source>);
        for (feed, part) in feeds.iter().zip(parts.iter()) {
            let (feed, part) = (feed.unchecked_ref::<JsFeed>().read()?, parse(&part)?);
            let source = if feed.passes.is_empty() && mask.is_none() {
                feed.source
            } else {
                let (composition, scale) = (feed.finish(), feed.source.scale);
                coverage =
                    mask.as_ref().map(|mask| mask.coverage(part, scale, composition.guide()));
                composition.into_source()
            };
            let source = source.cut(part);
            joined = Some(match joined {
                Some(left) => left.join(source),
                None => source,
            });
        }
        let source = joined.ok_or_else(|| invalid("A tile needs pixels"))?;
        let quality = if is_draft { Quality::Draft } else { Quality::Final };
        let split =
            pipeline::Split::new(source, &scene.read()?, index, coverage.as_deref(), quality);
        split.map(Self).map_err(|error| refusal("invalid-settings", error))
    }

    pub fn step(&mut self) -> f64 {
        self.0.step()
    }

    pub fn finish(self, kept: &JsValue) -> Result<Vec<u16>> {
        let (layer, kept) = (self.0.finish(), parse(kept)?);
        let layer = if layer.rect == kept { Some(layer) } else { layer.cut(kept) };
        Ok(bytemuck::cast_vec(layer.ok_or_else(|| invalid("A tile must keep a pixel"))?.samples))
    }
}

/// The samples of each view. Those of one step are of pass `selected`.
/// `output` is a bit depth, or a `Screen`.
#[wasm_bindgen]
pub fn compose(
    feed: &JsFeed,
    crop: &JsValue,
    selected: usize,
    views: &Array,
    output: &JsValue,
) -> Result<Array> {
    let (feed, crop) = (feed.read()?, parse(crop)?);
    let names = each(views, |view: &JsValue| Ok(view.as_string().unwrap_or_default()))?;
    let images = Array::new();
    let show =
        |index: usize, composition: &Composition, planes: Cow<Planes>, opacity: Option<&[f32]>| {
            let rendering =
                Rendering { source: &feed.source, colour: &composition.restore(planes), opacity };
            let image = match output.as_f64() {
                Some(32.0) => f32::to_array(&rendering.picture(crop)),
                Some(16.0) => u16::to_array(&rendering.picture(crop)),
                Some(_) => u8::to_array(&rendering.picture(crop)),
                None => u8::to_array(&rendering.screen(crop, &parse(output)?)),
            };
            images.set(index as u32, image);
            Result::Ok(())
        };
    let named = |wanted: &str| names.iter().position(|name| name == wanted);

    let mut composition = feed.start();
    if let Some(index) = named("original") {
        show(index, &composition, composition.shown(), None)?;
    }
    for (at, pass) in feed.passes.iter().enumerate() {
        let details = composition.details(pass);
        for (index, name) in names.iter().enumerate().filter(|_| at == selected) {
            match name.as_str() {
                "original" | "result" => {}
                "input" => show(index, &composition, composition.shown(), None)?,
                "mask" => {
                    let coverage = composition.coverage(pass.mask.as_ref());
                    show(index, &composition, Cow::Owned(composition.flat(1.0)), Some(&coverage))?;
                }
                _ => {
                    let view = parse(&views.get(index as u32))?;
                    show(index, &composition, composition.view(pass, &details, view), None)?;
                }
            }
        }
        composition.take(pass, &details);
    }
    if let Some(index) = named("result") {
        let is_linear = output.as_f64() == Some(32.0);
        let planes =
            if is_linear { Cow::Borrowed(composition.planes()) } else { composition.shown() };
        show(index, &composition, planes, None)?;
    }
    Ok(images)
}

#[wasm_bindgen]
pub fn reframe(
    patch: &JsPatch,
    colour: Option<JsColour>,
    reframing: &JsValue,
    bit_depth: u8,
) -> Result<JsValue> {
    let patch = parse::<Reframing>(reframing)?.apply(patch.source(colour)?);
    Ok(match bit_depth {
        32 => f32::to_array(&patch.rgba()),
        16 => u16::to_array(&patch.rgba()),
        _ => u8::to_array(&patch.rgba()),
    })
}
