//! The jobs that the engine spreads over its workers. `www/engine/workers/kernel.ts` describes each.

use std::borrow::Cow;

use js_sys::Array;
use semisparse_effects::View;
use semisparse_pipeline::{
    self as pipeline, Composition, Needs, Rect, Reframing, Rendering, Source,
};
use semisparse_planes::Planes;
use serde_wasm_bindgen::to_value;
use wasm_bindgen::prelude::*;

use crate::arrays::{Depth, Element};
use crate::inputs::{
    ColourModel, EditView, GuideInput, MaskInput, Output, Patch, RenderInput, Scene, parse,
};
use crate::refusal::{Result, invalid, refusal};

#[wasm_bindgen(js_name = tileGrid)]
pub fn tile_grid(width: usize, height: usize) -> Result<JsValue> {
    Ok(to_value(&pipeline::tile_grid(width, height))?)
}

#[wasm_bindgen]
pub fn needs(scene: JsValue, scale: usize) -> Result<JsValue> {
    Ok(to_value(&Needs::of(&parse::<Scene>(scene)?.read()?, scale))?)
}

#[wasm_bindgen]
pub fn reduce(patch: JsValue, factor: usize) -> Result<JsValue> {
    let patch: Patch = parse(patch)?;
    let reduce = match patch.depth()? {
        Depth::Byte => reduce_array::<u8>,
        Depth::Word => reduce_array::<u16>,
        Depth::Float => reduce_array::<f32>,
    };
    Ok(reduce(&patch.data, patch.width, factor))
}

fn reduce_array<T: Element>(rgba: &JsValue, width: usize, factor: usize) -> JsValue {
    T::to_array(&pipeline::reduce(&T::to_vec(rgba), width, factor))
}

#[wasm_bindgen]
pub fn measure(overview: JsValue, colour: JsValue) -> Result<Vec<f32>> {
    Ok(source(overview, colour)?.measure().to_vec())
}

#[wasm_bindgen(js_name = measureNoise)]
pub fn measure_noise(samples: JsValue, scene: JsValue) -> Result<Vec<f32>> {
    let read = |input: &RenderInput| Ok(input.finish(&input.source()?)?.planes().clone());
    let samples = parse::<Vec<_>>(samples)?.iter().map(read).collect::<Result<_>>()?;
    Ok(parse::<Scene>(scene)?.read()?.measure_noise(samples).as_slice().to_vec())
}

#[wasm_bindgen(js_name = findsNoNoise)]
pub fn finds_no_noise(scene: JsValue) -> Result<bool> {
    let scene = parse::<Scene>(scene)?.read()?;
    Ok(scene.effect().finds_no_noise(&scene))
}

#[wasm_bindgen(js_name = markSkin)]
pub fn mark_skin(whole: JsValue) -> Result<Vec<u16>> {
    Ok(parse::<GuideInput>(whole)?.mark_skin()?.rgba())
}

#[wasm_bindgen]
pub fn pick(pixel: JsValue) -> Result<Vec<f32>> {
    Ok(parse::<GuideInput>(pixel)?.read()?.pick().to_vec())
}

#[wasm_bindgen]
pub fn develop(patch: JsValue, colour: JsValue, scene: JsValue, is_grey: bool) -> Result<JsValue> {
    Ok(to_value(&source(patch, colour)?.develop(&parse::<Scene>(scene)?.read()?, is_grey))?)
}

#[wasm_bindgen]
pub fn snapshot(input: JsValue, crop: JsValue) -> Result<Vec<f32>> {
    let input: RenderInput = parse(input)?;
    Ok(input.finish(&input.source()?)?.snapshot(parse(crop)?))
}

#[wasm_bindgen]
pub struct MaskDrawing(pipeline::MaskDrawing);

#[wasm_bindgen]
impl MaskDrawing {
    #[wasm_bindgen(constructor)]
    pub fn new(input: JsValue) -> Result<MaskDrawing> {
        parse::<MaskInput>(input)?.start().map(Self)
    }

    pub fn step(&mut self) -> f64 {
        self.0.step()
    }

    pub fn finish(self) -> Vec<f32> {
        self.0.finish()
    }
}

#[wasm_bindgen]
pub struct Split(pipeline::Split);

#[wasm_bindgen]
impl Split {
    /// The results of `parts` are laid side by side.
    #[wasm_bindgen(constructor)]
    pub fn new(
        parts: JsValue,
        scene: JsValue,
        index: usize,
        mask: Option<Vec<f32>>,
        quality: JsValue,
    ) -> Result<Split> {
        let parts: Result<Vec<_>> =
            parse::<Vec<_>>(parts)?.iter().map(RenderInput::result).collect();
        let source = parts?.into_iter().reduce(Source::join);
        let source = source.ok_or_else(|| invalid("A tile needs pixels"))?;
        let scene = parse::<Scene>(scene)?.read()?;
        let split = pipeline::Split::new(source, &scene, index, mask.as_deref(), parse(quality)?);
        split.map(Self).map_err(|error| refusal("invalid-settings", error))
    }

    pub fn step(&mut self) -> f64 {
        self.0.step()
    }

    pub fn finish(self, kept: JsValue) -> Result<Vec<u16>> {
        let (tile, kept) = (self.0.finish(), parse(kept)?);
        let tile = if tile.rect == kept { Some(tile) } else { tile.cut(kept) };
        Ok(bytemuck::cast_vec(tile.ok_or_else(|| invalid("A tile must keep a pixel"))?.samples))
    }
}

/// The samples of each view. Those of one step are of pass `selected`.
#[wasm_bindgen]
pub fn compose(
    input: JsValue,
    crop: JsValue,
    selected: usize,
    views: JsValue,
    output: JsValue,
) -> Result<Array> {
    let (input, crop): (RenderInput, Rect) = (parse(input)?, parse(crop)?);
    let (views, output): (Vec<EditView>, Output) = (parse(views)?, parse(output)?);
    let (source, images) = (input.source()?, Array::new());
    let put = |index: usize, colour: &Planes, opacity: Option<&[f32]>| {
        let dithered =
            matches!(output, Output::Dither(true)).then(|| source.patch.dithered(colour));
        let colour = dithered.as_ref().unwrap_or(colour);
        let rendering = Rendering { source: &source, colour, opacity };
        let image = match &output {
            Output::BitDepth(32) => f32::to_array(&rendering.picture(crop)),
            Output::BitDepth(16) => u16::to_array(&rendering.picture(crop)),
            Output::BitDepth(_) | Output::Dither(_) => u8::to_array(&rendering.picture(crop)),
            Output::Screen(screen) => u8::to_array(&rendering.screen(crop, screen)),
        };
        images.set(index as u32, image);
    };
    let show = |index, composition: &Composition, planes: Cow<Planes>| {
        put(index, &composition.to_source_encoding(planes), None);
    };
    let position = |view| views.iter().position(|&wanted| wanted == EditView::Effect(view));

    let mut composition = input.start(&source)?;
    if let Some(index) = position(View::Original) {
        show(index, &composition, composition.shown());
    }
    for (at, pass) in input.passes.iter().enumerate() {
        let pass = pass.read()?;
        let details = composition.details(&pass);
        for (index, &view) in views.iter().enumerate().filter(|_| at == selected) {
            match view {
                EditView::Effect(View::Original | View::Result) => {}
                EditView::Effect(view) => {
                    show(index, &composition, composition.view(&pass, &details, view));
                }
                EditView::Input => show(index, &composition, composition.shown()),
                EditView::Mask => {
                    let coverage = composition.coverage(&pass);
                    put(
                        index,
                        &composition.to_source_encoding(Cow::Owned(composition.flat(1.0))),
                        Some(&coverage),
                    );
                }
            }
        }
        composition.apply(&pass, &details);
    }
    match (position(View::Result), &output) {
        (Some(index), Output::BitDepth(32)) => put(index, &composition.hdr_result(), None),
        (Some(index), _) => show(index, &composition, composition.shown()),
        (None, _) => {}
    }
    Ok(images)
}

#[wasm_bindgen]
pub fn reframe(
    patch: JsValue,
    colour: JsValue,
    reframing: JsValue,
    bit_depth: u8,
    dither: bool,
) -> Result<JsValue> {
    let patch = parse::<Reframing>(reframing)?.apply(source(patch, colour)?);
    Ok(match bit_depth {
        32 => f32::to_array(&patch.rgba()),
        16 => u16::to_array(&patch.rgba()),
        _ if dither => u8::to_array(&patch.dithered_rgba()),
        _ => u8::to_array(&patch.rgba()),
    })
}

fn source(patch: JsValue, colour: JsValue) -> Result<Source> {
    parse::<Patch>(patch)?.source(parse::<Option<ColourModel>>(colour)?.as_ref())
}
