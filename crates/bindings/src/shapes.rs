//! Reads the shapes of `www/engine/mask.ts`. Serde's code for each would add to the download.

use js_sys::{Array, Float32Array};
use semisparse_pipeline::{Brush, Dab, Mask, Mode, Shape};
use wasm_bindgen::prelude::*;

use crate::refusal::{Result, invalid};

#[wasm_bindgen]
extern "C" {
    type JsShape;
    #[wasm_bindgen(method, getter)]
    fn kind(this: &JsShape) -> String;
    #[wasm_bindgen(method, getter)]
    fn mode(this: &JsShape) -> String;
    #[wasm_bindgen(method, getter)]
    fn numbers(this: &JsShape) -> Float32Array;
}

pub fn mask(shapes: Option<Array>) -> Result<Option<Mask>> {
    let Some(shapes) = shapes else { return Ok(None) };
    let mut mask = Mask::default();
    for shape in shapes.iter() {
        mask.0.push(shape.unchecked_ref::<JsShape>().read()?);
    }
    Ok(Some(mask))
}

impl JsShape {
    fn read(&self) -> Result<(Mode, Shape)> {
        let mode = match self.mode().as_str() {
            "add" => Mode::Add,
            "subtract" => Mode::Subtract,
            "intersect" => Mode::Intersect,
            _ => return Err(invalid("A shape has an unknown mode")),
        };
        let shape = match (self.kind().as_str(), self.numbers().to_vec().as_slice()) {
            ("all", []) => Shape::All,
            ("brush", &[feather, flow, snaps, ref path @ ..]) => {
                let dabs = path.as_chunks().0.iter();
                let path = dabs.map(|&[x, y, radius]| Dab { centre: [x, y], radius }).collect();
                Shape::Brush(Brush { path, feather, flow, snaps: snaps > 0.0 })
            }
            ("linear", &[x, y, to_x, to_y]) => Shape::Linear { from: [x, y], to: [to_x, to_y] },
            ("radial", &[x, y, across, down, feather]) => {
                Shape::Radial { centre: [x, y], radii: [across, down], feather }
            }
            ("colour", &[r, g, b, range]) => Shape::Colour { colour: [r, g, b], range },
            ("light", &[from, to]) => Shape::Light { from, to },
            _ => return Err(invalid("A shape is of an unknown kind")),
        };
        Ok((mode, shape))
    }
}
