//! The steps that the engine spreads over its workers. `www/engine/kernel.ts` describes each.

use js_sys::Array;
use semisparse_effects::{Recipe, View};
use semisparse_pipeline::{self as pipeline, Composition, Quality, Rect, Screen};
use wasm_bindgen::prelude::*;

use crate::arrays::{Depth, Element};
use crate::objects::{JsColour, JsPatch, JsScene, parse, tiles};
use crate::refusal::{Result, refusal};

#[wasm_bindgen(js_name = tileGrid)]
pub fn tile_grid(width: usize, height: usize) -> Result<JsValue> {
    Ok(serde_wasm_bindgen::to_value(&pipeline::tile_grid(width, height))?)
}

#[wasm_bindgen(js_name = layerKeys)]
pub fn layer_keys(scene: &JsScene) -> Result<Vec<String>> {
    Ok(scene.scene()?.layers().iter().map(Recipe::key).collect())
}

#[wasm_bindgen]
pub fn reach(scene: &JsScene, scale: usize) -> Result<usize> {
    Ok(scene.scene()?.reach(scale))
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
pub struct Split(pipeline::Split);

#[wasm_bindgen]
impl Split {
    #[wasm_bindgen(constructor)]
    pub fn new(patch: &JsPatch, scene: &JsScene, index: usize, is_draft: bool) -> Result<Split> {
        let quality = if is_draft { Quality::Draft } else { Quality::Final };
        let split =
            pipeline::Split::new(patch.source(scene.colour())?, &scene.scene()?, index, quality);
        split.map(Self).map_err(|error| refusal("invalid-settings", error))
    }

    pub fn step(&mut self) -> f64 {
        self.0.step()
    }

    pub fn finish(self) -> Vec<u16> {
        bytemuck::cast_vec(self.0.finish().samples)
    }
}

/// The samples of each view. `output` is a bit depth, or a `Screen`.
#[wasm_bindgen]
pub fn compose(
    source: &JsPatch,
    layers: &Array,
    scene: &JsScene,
    crop: &JsValue,
    views: &Array,
    output: &JsValue,
) -> Result<Array> {
    let (source, scene, crop) = (source.source(scene.colour())?, scene.scene()?, parse(crop)?);
    let layers = layers.iter().map(tiles).collect::<Result<Vec<_>>>()?;
    let composition = Composition::new(&source, &layers, &scene);
    let render = |view: JsValue| {
        let view: View = parse(&view)?;
        Ok(match output.as_f64() {
            Some(16.0) => u16::to_array(&composition.picture(view, crop)),
            Some(_) => u8::to_array(&composition.picture(view, crop)),
            None => u8::to_array(&composition.screen(view, crop, &parse::<Screen>(output)?)),
        })
    };
    views.iter().map(render).collect()
}
