//! Reads the plain objects of `www/engine/kernel.ts`.

use js_sys::{Array, Float32Array};
use semisparse_effects::{Scene, Settings, Statistics};
use semisparse_pipeline::{ColourModel, Half, Layer, Patch, Rect, Source};
use serde::de::DeserializeOwned;
use wasm_bindgen::prelude::*;

use crate::arrays::{Depth, Element};
use crate::refusal::{Result, invalid};

#[wasm_bindgen]
extern "C" {
    pub type JsPatch;
    #[wasm_bindgen(method, getter)]
    pub fn data(this: &JsPatch) -> JsValue;
    #[wasm_bindgen(method, getter)]
    pub fn scale(this: &JsPatch) -> usize;

    pub type JsLayer;
    #[wasm_bindgen(method, getter)]
    fn data(this: &JsLayer) -> JsValue;
    #[wasm_bindgen(method, getter)]
    fn tile(this: &JsLayer) -> JsValue;

    pub type JsColour;
    #[wasm_bindgen(method, getter)]
    fn curves(this: &JsColour) -> Float32Array;
    #[wasm_bindgen(method, getter, js_name = toSrgb)]
    fn to_srgb(this: &JsColour) -> Float32Array;

    pub type JsScene;
    #[wasm_bindgen(method, getter)]
    fn width(this: &JsScene) -> usize;
    #[wasm_bindgen(method, getter)]
    fn height(this: &JsScene) -> usize;
    #[wasm_bindgen(method, getter)]
    fn hdr(this: &JsScene) -> bool;
    #[wasm_bindgen(method, getter)]
    pub fn colour(this: &JsScene) -> Option<JsColour>;
    #[wasm_bindgen(method, getter)]
    fn statistics(this: &JsScene) -> Float32Array;
    #[wasm_bindgen(method, getter)]
    fn settings(this: &JsScene) -> JsValue;
}

pub fn parse<T: DeserializeOwned>(value: &JsValue) -> Result<T> {
    serde_wasm_bindgen::from_value(value.clone()).map_err(JsValue::from)
}

impl JsPatch {
    pub fn depth(&self) -> Result<Depth> {
        Depth::of(&self.data()).ok_or_else(|| invalid("A patch's data must be a typed array"))
    }

    pub fn source(&self, colour: Option<JsColour>) -> Result<Source> {
        let (rect, data, depth): (Rect, _, _) = (parse(self)?, self.data(), self.depth()?);
        let patch = match depth {
            Depth::Byte => Patch::from_rgba(rect, &u8::to_vec(&data)),
            Depth::Word => Patch::from_rgba(rect, &u16::to_vec(&data)),
            Depth::Float => Patch::from_rgba(rect, &f32::to_vec(&data)),
        };
        let colour =
            colour.and_then(|js| ColourModel::new(&js.curves().to_vec(), &js.to_srgb().to_vec()));
        Ok(Source { patch, scale: self.scale(), hdr: depth == Depth::Float, colour })
    }
}

impl JsScene {
    pub fn scene(&self) -> Result<Scene> {
        let statistics = Statistics::from_slice(&self.statistics().to_vec());
        Ok(Scene {
            settings: Settings::read(|| serde_wasm_bindgen::Deserializer::from(self.settings()))?,
            statistics: statistics.ok_or_else(|| invalid("The picture could not be measured"))?,
            width: self.width(),
            height: self.height(),
            hdr: self.hdr(),
        })
    }
}

/// The tiles of one layer.
pub fn tiles(array: JsValue) -> Result<Vec<Layer<Half>>> {
    let tile = |layer: JsValue| {
        let layer: JsLayer = layer.unchecked_into();
        let samples = bytemuck::cast_vec(u16::to_vec(&layer.data()));
        Ok(Layer { tile: parse(&layer.tile())?, rect: parse(&layer)?, samples })
    };
    array.unchecked_into::<Array>().iter().map(tile).collect()
}
