//! Reads the plain objects of `www/engine/kernel.ts`.

use js_sys::{Array, Float32Array};
use semisparse_effects::{Noise, Scene, Settings, Statistics};
use semisparse_pipeline::{Area, ColourModel, Composition, Half, Layer, Pass, Patch, Rect, Source};
use wasm_bindgen::prelude::*;

use crate::arrays::{Depth, Element};
use crate::plain::{Plain, parse};
use crate::refusal::{Result, invalid};
use crate::shapes::mask;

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
    fn statistics(this: &JsScene) -> Float32Array;
    #[wasm_bindgen(method, getter)]
    fn noise(this: &JsScene) -> Option<Float32Array>;
    #[wasm_bindgen(method, getter)]
    fn settings(this: &JsScene) -> JsValue;

    pub type JsPass;
    #[wasm_bindgen(method, getter)]
    fn scene(this: &JsPass) -> JsScene;
    #[wasm_bindgen(method, getter)]
    fn amount(this: &JsPass) -> f32;
    #[wasm_bindgen(method, getter)]
    fn mask(this: &JsPass) -> Option<Array>;
    #[wasm_bindgen(method, getter)]
    fn layers(this: &JsPass) -> Array;

    pub type JsFeed;
    #[wasm_bindgen(method, getter)]
    pub fn patch(this: &JsFeed) -> JsPatch;
    #[wasm_bindgen(method, getter)]
    pub fn colour(this: &JsFeed) -> Option<JsColour>;
    #[wasm_bindgen(method, getter)]
    fn scene(this: &JsFeed) -> JsScene;
    #[wasm_bindgen(method, getter)]
    fn passes(this: &JsFeed) -> Array;
    #[wasm_bindgen(method, getter)]
    fn guide(this: &JsFeed) -> Option<JsPatch>;
}

impl JsPatch {
    pub fn depth(&self) -> Result<Depth> {
        Depth::of(&self.data()).ok_or_else(|| invalid("A patch's data must be a typed array"))
    }

    pub fn read(&self) -> Result<Patch> {
        let (rect, data): (Rect, _) = (parse(self)?, self.data());
        Ok(match self.depth()? {
            Depth::Byte => Patch::from_rgba(rect, &u8::to_vec(&data)),
            Depth::Word => Patch::from_rgba(rect, &u16::to_vec(&data)),
            Depth::Float => Patch::from_rgba(rect, &f32::to_vec(&data)),
        })
    }

    pub fn source(&self, colour: Option<JsColour>) -> Result<Source> {
        let (patch, depth) = (self.read()?, self.depth()?);
        let colour =
            colour.and_then(|js| ColourModel::new(&js.curves().to_vec(), &js.to_srgb().to_vec()));
        Ok(Source { patch, scale: self.scale(), hdr: depth == Depth::Float, colour })
    }
}

impl JsScene {
    pub fn read(&self) -> Result<Scene> {
        let settings = self.settings();
        let statistics = Statistics::from_slice(&self.statistics().to_vec());
        let noise = self.noise().and_then(|numbers| Noise::from_slice(&numbers.to_vec()));
        Ok(Scene {
            settings: Settings::read(|| Plain(&settings))?,
            statistics: statistics.ok_or_else(|| invalid("The picture could not be measured"))?,
            noise: noise.unwrap_or_default(),
            width: self.width(),
            height: self.height(),
            hdr: self.hdr(),
        })
    }
}

impl JsLayer {
    fn read(&self) -> Result<Layer<Half>> {
        let Area { x, y, width, height } = parse(&self.tile())?;
        let tile = Rect::new(x as usize..(x + width) as usize, y as usize..(y + height) as usize);
        let samples = bytemuck::cast_vec(u16::to_vec(&self.data()));
        Ok(Layer { tile, overhang: -x as usize, rect: parse(self)?, samples })
    }
}

impl JsPass {
    fn read(&self) -> Result<Pass> {
        let layers = each(&self.layers(), |tiles| each(tiles, JsLayer::read))?;
        Ok(Pass {
            scene: self.scene().read()?,
            amount: self.amount(),
            mask: mask(self.mask())?,
            layers,
        })
    }
}

/// A part of the unedited picture, and the passes that it is to go through.
pub struct Feed {
    pub source: Source,
    pub passes: Vec<Pass>,
    scene: Scene,
    guide: Option<(Patch, usize)>,
}

impl JsFeed {
    pub fn read(&self) -> Result<Feed> {
        Ok(Feed {
            source: self.patch().source(self.colour())?,
            passes: each(&self.passes(), JsPass::read)?,
            scene: self.scene().read()?,
            guide: match self.guide() {
                Some(guide) => Some((guide.read()?, guide.scale())),
                None => None,
            },
        })
    }
}

impl Feed {
    /// Before the first pass.
    pub fn start(&self) -> Composition<'_> {
        Composition::new(
            &self.source,
            &self.scene,
            self.guide.as_ref().map(|(base, scale)| (base, *scale)),
        )
    }

    /// After the last.
    pub fn finish(&self) -> Composition<'_> {
        let mut composition = self.start();
        for pass in &self.passes {
            composition.take(pass, &composition.details(pass));
        }
        composition
    }
}

pub fn each<Js: JsCast, T>(array: &Array, read: impl Fn(&Js) -> Result<T>) -> Result<Vec<T>> {
    let mut items = Vec::new();
    for item in array.iter() {
        items.push(read(item.unchecked_ref())?);
    }
    Ok(items)
}
