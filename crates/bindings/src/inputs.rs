//! What the engine's jobs are given. `www/engine/workers/generated.ts` is made from these types.
//!
//! Typed arrays stay in JavaScript's memory until they are read.

use std::borrow::Cow;

use semisparse_effects::{self as effects, Noise, Settings, Statistics, View};
use semisparse_pipeline::{
    self as pipeline, Area, Composition, Guide, Half, MaskDrawing, MaskShape, Rect, Screen, Source,
};
use semisparse_planes::Planes;
use serde::Deserialize;
use serde::de::DeserializeOwned;
use serde_wasm_bindgen::{Deserializer, preserve};
use wasm_bindgen::JsValue;

use crate::arrays::{Depth, Element};
use crate::refusal::{Result, invalid};

pub fn parse<T: DeserializeOwned>(value: JsValue) -> Result<T> {
    serde_wasm_bindgen::from_value(value).map_err(unreadable)
}

fn unreadable(error: serde_wasm_bindgen::Error) -> JsValue {
    invalid(format!("The kernel cannot read its input: {error}"))
}

/// RGBA cut from the picture reduced by the whole number `scale`. The rect is in reduced pixels.
#[derive(Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Patch {
    x: usize,
    y: usize,
    pub width: usize,
    height: usize,
    scale: usize,
    #[serde(with = "preserve")]
    #[cfg_attr(test, ts(type = "Samples"))]
    pub data: JsValue,
}

impl Patch {
    pub fn depth(&self) -> Result<Depth> {
        Depth::of(&self.data).ok_or_else(|| invalid("A patch's data must be a typed array"))
    }

    fn read(&self) -> Result<pipeline::Patch> {
        let &Self { x, y, width, height, ref data, .. } = self;
        let rect = Rect { x, y, width, height };
        Ok(match self.depth()? {
            Depth::Byte => pipeline::Patch::from_rgba(rect, &u8::to_vec(data)),
            Depth::Word => pipeline::Patch::from_rgba(rect, &u16::to_vec(data)),
            Depth::Float => pipeline::Patch::from_rgba(rect, &f32::to_vec(data)),
        })
    }

    pub fn source(&self, colour: Option<&ColourModel>) -> Result<Source> {
        let colour = colour.and_then(|ColourModel { curves, to_srgb }| {
            pipeline::ColourModel::new(&f32::to_vec(curves), &f32::to_vec(to_srgb))
        });
        let hdr = self.depth()? == Depth::Float;
        Ok(Source { patch: self.read()?, scale: self.scale, hdr, colour_model: colour })
    }
}

/// As `www/core/picture.ts` declares it for the codec.
#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct ColourModel {
    #[serde(with = "preserve")]
    curves: JsValue,
    #[serde(with = "preserve")]
    to_srgb: JsValue,
}

/// One tile of a layer, or a part of one: planes of half floats, each of which covers the rect.
#[derive(Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct LayerTile {
    x: usize,
    y: usize,
    width: usize,
    height: usize,
    /// What was solved, from which the cross-fade follows. It may begin left of a panorama.
    #[cfg_attr(test, ts(type = "Rect"))]
    tile: Area,
    #[serde(with = "preserve")]
    #[cfg_attr(test, ts(type = "Uint16Array"))]
    data: JsValue,
}

impl LayerTile {
    fn read(&self) -> pipeline::LayerTile<Half> {
        let &Self { x, y, width, height, tile, ref data } = self;
        let span = |start: f64, length: f64| start as usize..(start + length) as usize;
        pipeline::LayerTile {
            tile: Rect::new(span(tile.x, tile.width), span(tile.y, tile.height)),
            overhang: -tile.x as usize,
            rect: Rect { x, y, width, height },
            samples: bytemuck::cast_vec(u16::to_vec(data)),
        }
    }
}

/// All that a patch needs to know of one step, and of the whole of its input.
#[derive(Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Scene {
    width: usize,
    height: usize,
    hdr: bool,
    #[serde(with = "preserve")]
    #[cfg_attr(test, ts(type = "Float32Array"))]
    statistics: JsValue,
    /// For an effect that reads it.
    #[serde(default, with = "preserve")]
    #[cfg_attr(test, ts(optional, type = "Float32Array"))]
    noise: JsValue,
    #[serde(with = "preserve")]
    #[cfg_attr(test, ts(type = "ResolvedSettings"))]
    settings: JsValue,
}

impl Scene {
    pub fn read(&self) -> Result<effects::Scene> {
        let &Self { width, height, hdr, ref statistics, ref noise, ref settings } = self;
        let noise = Some(noise).filter(|noise| !noise.is_undefined()).map(f32::to_vec);
        Ok(effects::Scene {
            settings: Settings::read(|| Deserializer::from(settings.clone()))
                .map_err(unreadable)?,
            statistics: Statistics::from_slice(&f32::to_vec(statistics))
                .ok_or_else(|| invalid("The picture could not be measured"))?,
            noise: noise.and_then(|numbers| Noise::from_slice(&numbers)).unwrap_or_default(),
            width,
            height,
            hdr,
        })
    }
}

/// Planes of floats, one after another.
#[derive(Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Floats {
    #[serde(with = "preserve")]
    #[cfg_attr(test, ts(type = "Float32Array"))]
    data: JsValue,
}

impl Floats {
    fn read(&self) -> Vec<f32> {
        f32::to_vec(&self.data)
    }
}

/// One step, with all that it needs for one patch.
#[derive(Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Pass {
    scene: Scene,
    amount: f32,
    /// From 0 to 1 for each pixel of the patch.
    #[cfg_attr(test, ts(type = "Floats | undefined"))]
    mask: Option<Floats>,
    /// For each layer, the tiles that touch the patch, in order.
    layers: Vec<Vec<LayerTile>>,
}

impl Pass {
    pub fn read(&self) -> Result<pipeline::Pass> {
        let layers = self.layers.iter().map(|tiles| tiles.iter().map(LayerTile::read).collect());
        let (scene, mask) = (self.scene.read()?, self.mask.as_ref().map(Floats::read));
        Ok(pipeline::Pass { scene, amount: self.amount, mask, layers: layers.collect() })
    }
}

/// What earlier steps have made of a patch.
#[derive(Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Snapshot {
    /// Red, green and blue.
    planes: Floats,
    /// Whether they have all kept a high dynamic range.
    hdr: bool,
}

/// A patch of the unedited picture, and the passes that it is to go through.
#[derive(Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct RenderInput {
    patch: Patch,
    #[cfg_attr(test, ts(type = "ColourModel | undefined"))]
    colour: Option<ColourModel>,
    /// Of the unedited picture.
    scene: Scene,
    /// What the first pass is given, if not the patch itself.
    #[cfg_attr(test, ts(optional))]
    snapshot: Option<Snapshot>,
    pub passes: Vec<Pass>,
}

impl RenderInput {
    pub fn source(&self) -> Result<Source> {
        self.patch.source(self.colour.as_ref())
    }

    /// Before the first pass.
    pub fn start<'a>(&self, source: &'a Source) -> Result<Composition<'a>> {
        let scene = self.scene.read()?;
        let Some(snapshot) = &self.snapshot else { return Ok(Composition::new(source, scene)) };
        let mut planes = Planes::new(self.patch.width, self.patch.height, 3);
        f32::read(&snapshot.planes.data, 0, planes.samples_mut());
        Ok(Composition::resume(source, scene, Cow::Owned(planes), snapshot.hdr))
    }

    /// After the last.
    pub fn finish<'a>(&self, source: &'a Source) -> Result<Composition<'a>> {
        let mut composition = self.start(source)?;
        for pass in &self.passes {
            let pass = pass.read()?;
            composition.apply(&pass, &composition.details(&pass));
        }
        Ok(composition)
    }

    /// The result, as the input of a solve.
    pub fn result(&self) -> Result<Source> {
        let source = self.source()?;
        let is_unedited = self.snapshot.is_none() && self.passes.is_empty();
        Ok(if is_unedited { source } else { self.finish(&source)?.into_source() })
    }
}

/// What masks match on, in a patch.
#[derive(Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct GuideInput {
    /// The patch, with no passes.
    unedited: RenderInput,
    /// The base of the unedited picture, around it.
    base: Patch,
}

impl GuideInput {
    pub fn read(&self) -> Result<Guide> {
        let Self { unedited, base } = self;
        Ok(unedited.source()?.guide(&unedited.scene.read()?, (&base.read()?, base.scale)))
    }

    pub fn mark_skin(&self) -> Result<pipeline::Patch> {
        let mut base = self.base.read()?;
        self.unedited.source()?.mark_skin(&self.unedited.scene.read()?, &mut base);
        Ok(base)
    }
}

/// Shapes to draw in `rect` of the picture reduced by `scale`.
#[derive(Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct MaskInput {
    #[cfg_attr(test, ts(type = "Rect"))]
    rect: Rect,
    scale: usize,
    /// What earlier shapes have covered there.
    #[cfg_attr(test, ts(type = "Floats | undefined"))]
    before: Option<Floats>,
    #[cfg_attr(test, ts(type = "MaskShape[]"))]
    shapes: Vec<MaskShape>,
    #[cfg_attr(test, ts(type = "GuideInput | undefined"))]
    guide: Option<GuideInput>,
}

impl MaskInput {
    pub fn start(self) -> Result<MaskDrawing> {
        let before = self.before.as_ref().map(Floats::read);
        let guide = self.guide.as_ref().map(GuideInput::read).transpose()?;
        Ok(MaskDrawing::new((self.rect, self.scale), before, self.shapes, guide))
    }
}

/// What can be shown of an edit. `"input"` is what a step is given, and `"mask"` is white, with the
/// step's mask as its opacity.
#[derive(Clone, Copy, Deserialize, PartialEq)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "lowercase")]
pub enum EditView {
    Input,
    Mask,
    #[serde(untagged)]
    Effect(#[cfg_attr(test, ts(type = "View"))] View),
}

/// What a view is turned into.
#[derive(Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub enum Output {
    /// RGBA8 for a canvas.
    Screen(#[cfg_attr(test, ts(type = "Screen"))] Screen),
    /// Samples in the picture's own colour space, or in sRGB if it is HDR; as floats, its light.
    BitDepth(#[cfg_attr(test, ts(type = "BitDepth"))] u8),
    /// The same in 8 bits, with dither or without.
    Dither(bool),
}

#[test]
fn the_typescript_is_up_to_date() {
    use semisparse_typescript::{Declaration, assert_generated};

    let imports = "\
        import type { BitDepth, ColourModel, Samples } from '../../core/picture.ts';\n\
        import type { Rect } from '../../core/rect.ts';\n\
        import type { ResolvedSettings, View } from '../../settings/index.ts';\n\
        import type { MaskShape, Screen } from '../generated.ts';\n";
    let sections = [
        imports.to_owned(),
        Declaration::of::<Patch>().text,
        Declaration::of::<LayerTile>().text,
        Declaration::of::<Scene>().text,
        Declaration::of::<Floats>().text,
        Declaration::of::<Pass>().text,
        Declaration::of::<Snapshot>().text,
        Declaration::of::<RenderInput>().text,
        Declaration::of::<GuideInput>().text,
        Declaration::of::<MaskInput>().text,
        Declaration::of::<EditView>().text,
        Declaration::of::<Output>().text,
    ];
    assert_generated("engine/workers", "bindings", &sections);
}
