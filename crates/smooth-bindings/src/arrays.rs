//! The typed arrays that hold samples.

use js_sys::{Float32Array, Reflect, Symbol, Uint8ClampedArray, Uint16Array};
use semisparse_pipeline::Sample;
use wasm_bindgen::prelude::*;

/// The type of an array's samples.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Depth {
    /// 8 bits.
    Byte,
    /// 16 bits.
    Word,
    /// 32-bit floats.
    Float,
}

impl Depth {
    /// By name, since an array from another realm is no instance of this one's class.
    pub fn of(array: &JsValue) -> Option<Self> {
        match Reflect::get(array, &Symbol::to_string_tag()).ok()?.as_string()?.as_str() {
            "Uint8Array" | "Uint8ClampedArray" => Some(Self::Byte),
            "Uint16Array" => Some(Self::Word),
            "Float32Array" => Some(Self::Float),
            _ => None,
        }
    }
}

/// A sample type, and copies between the module's memory and typed arrays of it.
pub trait Element: Sample {
    /// An array of zeros.
    fn new_array(len: usize) -> JsValue;
    /// Copies samples into a new array.
    fn to_array(samples: &[Self]) -> JsValue;
    /// Copies a whole array.
    fn to_vec(array: &JsValue) -> Vec<Self>;
    /// Copies a run of an array.
    fn read(array: &JsValue, start: usize, samples: &mut [Self]);
    /// Copies samples over a run of an array.
    fn write(array: &JsValue, start: usize, samples: &[Self]);
}

macro_rules! element {
    ($($element:ty: $array:ty),*) => {$(
        impl Element for $element {
            fn new_array(len: usize) -> JsValue {
                <$array>::new_with_length(len as u32).into()
            }

            fn to_array(samples: &[Self]) -> JsValue {
                <$array>::from(samples).into()
            }

            fn to_vec(array: &JsValue) -> Vec<Self> {
                array.unchecked_ref::<$array>().to_vec()
            }

            fn read(array: &JsValue, start: usize, samples: &mut [Self]) {
                let (array, end) = (array.unchecked_ref::<$array>(), start + samples.len());
                array.subarray(start as u32, end as u32).copy_to(samples);
            }

            fn write(array: &JsValue, start: usize, samples: &[Self]) {
                let (array, end) = (array.unchecked_ref::<$array>(), start + samples.len());
                array.subarray(start as u32, end as u32).copy_from(samples);
            }
        }
    )*};
}

element!(u8: Uint8ClampedArray, u16: Uint16Array, f32: Float32Array);
