//! The codec crate for JavaScript. An instance serves one file, and is then thrown away.

use js_sys::{
    Array, Float32Array, Function, Object, Reflect, Uint8Array, Uint8ClampedArray, Uint16Array,
};
use semisparse_codec::{
    self as codec, FrameChange, Gamut, Keep, Options, Picture, Raster, Samples, SourceMetadata,
    Target, Ycbcr,
};
use wasm_bindgen::prelude::*;

/// Rows to turn upright and copy out at a time.
const BAND: usize = 64;

#[wasm_bindgen(start)]
fn start() {
    console_error_panic_hook::set_once();
}

/// Returns a `Picture`, or a `Container` if the file needs an outside decoder. `announce` hears how
/// many pixels are about to be unpacked.
#[wasm_bindgen]
pub fn decode(
    file: Vec<u8>,
    #[wasm_bindgen(unchecked_param_type = "(pixels: number) => void")] announce: &Function,
) -> Result<JsValue, Failure> {
    let announce = |pixels: usize| drop(announce.call1(&JsValue::NULL, &pixels.into()));
    Ok(match codec::Container::read(&file)? {
        Some(container) => {
            announce(container.pixels());
            Container(container).into()
        }
        None => picture_to_js(codec::decode_announcing(file, &announce)?),
    })
}

/// The `ColourModel` of an ICC profile, unless that is unusable or is sRGB in all but name.
#[wasm_bindgen(js_name = colourModel)]
pub fn colour_model(profile: &[u8]) -> JsValue {
    codec::ColourModel::unless_srgb(profile).map(colour_to_js).into()
}

/// The ICC profile of Display P3.
#[wasm_bindgen(js_name = displayP3Profile)]
pub fn display_p3_profile() -> Vec<u8> {
    codec::display_p3_profile()
}

/// An AVIF, HEIC or JPEG XL file, but for its pixels.
#[wasm_bindgen]
pub struct Container(codec::Container);

#[wasm_bindgen]
impl Container {
    /// "AVIF", "HEIC" or "JPEG XL".
    #[wasm_bindgen(getter)]
    pub fn format(&self) -> String {
        self.0.format().to_string()
    }

    /// Whether the file has more than 8 bits per sample.
    #[wasm_bindgen(getter)]
    pub fn deep(&self) -> bool {
        self.0.is_deep()
    }

    /// Whether `fill` expects colours that are multiplied by alpha, as libheif gives them.
    #[wasm_bindgen(getter)]
    pub fn premultiplied(&self) -> bool {
        self.0.is_premultiplied()
    }

    /// The colour space that the file names.
    #[wasm_bindgen(getter, unchecked_return_type = "'srgb' | 'display-p3' | 'other'")]
    pub fn gamut(&self) -> String {
        match self.0.gamut() {
            Gamut::Srgb => "srgb",
            Gamut::DisplayP3 => "display-p3",
            Gamut::Other => "other",
        }
        .into()
    }

    /// Notes that the decoder has converted the pixels, so that the file's own space no longer holds.
    #[wasm_bindgen(js_name = convertedTo)]
    pub fn converted_to(
        &mut self,
        #[wasm_bindgen(unchecked_param_type = "'srgb' | 'display-p3'")] space: &str,
    ) {
        self.0.convert_to(if space == "display-p3" { Gamut::DisplayP3 } else { Gamut::Srgb });
    }

    /// Notes that the decoder has left the pixels as they are stored, for `fill` to turn.
    #[wasm_bindgen(js_name = leftUnturned)]
    pub fn left_unturned(&mut self) {
        self.0.leave_unturned();
    }

    /// The `Picture` with these RGBA samples, which are upright unless noted otherwise.
    pub fn fill(self, width: usize, height: usize, rgba: &JsValue) -> Result<JsValue, Failure> {
        Ok(picture_to_js(self.0.fill(width, height, samples_from_js(rgba))?))
    }

    /// The `Picture` with the planes of a video frame. `sampling` is 420, 422 or 444.
    #[wasm_bindgen(js_name = fillPlanes)]
    #[expect(clippy::too_many_arguments, reason = "a struct would need a class of its own")]
    pub fn fill_planes(
        self,
        width: usize,
        height: usize,
        planes: &[u16],
        sampling: u32,
        bits: u32,
        matrix: &str,
        full_range: bool,
    ) -> Result<JsValue, Failure> {
        let subsampling =
            (if sampling == 444 { 1 } else { 2 }, if sampling == 420 { 2 } else { 1 });
        let planes = Ycbcr { planes, size: (width, height), subsampling, bits, matrix, full_range };
        Ok(picture_to_js(self.0.fill_planes(&planes)?))
    }
}

#[wasm_bindgen]
extern "C" {
    /// A picture's metadata, and how much of it to write.
    pub type Metadata;
    #[wasm_bindgen(method, getter)]
    fn exif(this: &Metadata) -> Option<Vec<u8>>;
    #[wasm_bindgen(method, getter)]
    fn xmp(this: &Metadata) -> Option<String>;
    #[wasm_bindgen(method, getter, js_name = frameChange)]
    fn frame_change(this: &Metadata) -> Option<JsFrameChange>;
    #[wasm_bindgen(method, getter)]
    fn keep(this: &Metadata) -> String;
    #[wasm_bindgen(method, getter, js_name = keepLocation)]
    fn keep_location(this: &Metadata) -> bool;

    type JsFrameChange;
    #[wasm_bindgen(method, getter)]
    fn width(this: &JsFrameChange) -> usize;
    #[wasm_bindgen(method, getter)]
    fn height(this: &JsFrameChange) -> usize;
    #[wasm_bindgen(method, getter)]
    fn matrix(this: &JsFrameChange) -> Vec<f64>;
}

/// A file in the making.
#[wasm_bindgen]
pub struct Export(codec::Export);

#[wasm_bindgen]
impl Export {
    /// `format` is "png", "jpeg", "webp" or "tiff".
    #[wasm_bindgen(constructor)]
    pub fn new(
        width: usize,
        height: usize,
        format: &str,
        bit_depth: u8,
        quality: u8,
        profile: Option<Vec<u8>>,
        metadata: &Metadata,
    ) -> Result<Export, Failure> {
        let target = match (format, bit_depth) {
            ("png", 8) => Target::Png,
            ("png", 16) => Target::Png16,
            ("tiff", 8) => Target::Tiff,
            ("tiff", 16) => Target::Tiff16,
            ("jpeg", 8) => Target::Jpeg(quality),
            ("webp", 8) => Target::WebP,
            _ => Err(codec::Error::Invalid(format!("there is no {bit_depth}-bit {format}")))?,
        };
        let keep = match (&metadata.keep()[..], metadata.keep_location()) {
            ("all", true) => Keep::Everything,
            ("all", false) => Keep::AllButLocation,
            ("copyright", _) => Keep::Copyright,
            _ => Keep::Nothing,
        };
        let metadata = SourceMetadata {
            exif: metadata.exif(),
            xmp: metadata.xmp(),
            frame_change: metadata.frame_change().map(|frame_change| FrameChange {
                from: (frame_change.width(), frame_change.height()),
                // The codec refuses a matrix of zeros.
                matrix: frame_change.matrix().try_into().unwrap_or_default(),
            }),
        };
        let options = Options { target, profile, metadata, keep };
        Ok(Self(codec::Export::new(width, height, options)?))
    }

    /// Names the fields whose text has lost what could be a position, if any has.
    #[wasm_bindgen(getter)]
    pub fn notice(&self) -> Option<String> {
        self.0.notice()
    }

    /// Adds the next RGBA pixels.
    pub fn push(&mut self, rgba: &JsValue) -> Result<(), Failure> {
        Ok(self.0.push(&samples_from_js(rgba))?)
    }

    /// The bytes of the file.
    pub fn finish(self) -> Result<Vec<u8>, Failure> {
        Ok(self.0.finish()?)
    }

    /// The bytes of a lossy WebP file. `encoder` makes a bare one of RGBA samples.
    #[wasm_bindgen(js_name = finishLossyWebp)]
    pub fn finish_lossy_webp(
        self,
        #[wasm_bindgen(unchecked_param_type = "(rgba: Uint8Array) => Uint8Array | null")]
        encoder: &Function,
    ) -> Result<Vec<u8>, Failure> {
        Ok(self.0.finish_lossy_webp(|rgba| {
            // SAFETY: the encoder is another module, which only reads the view and never calls this
            // one, so the memory neither grows nor changes while the view is in use.
            let rgba = unsafe { Uint8Array::view(rgba) };
            let file = encoder.call1(&JsValue::NULL, &rgba).ok()?;
            Some(file.dyn_ref::<Uint8Array>()?.to_vec())
        })?)
    }
}

/// Thrown as `{ code, message, detail? }`.
pub struct Failure(codec::Error);

impl From<codec::Error> for Failure {
    fn from(error: codec::Error) -> Self {
        Self(error)
    }
}

impl From<Failure> for JsValue {
    fn from(Failure(error): Failure) -> Self {
        object([
            ("code", Some(error.code().into())),
            ("message", Some(error.to_string().into())),
            ("detail", error.detail().map(Into::into)),
        ])
    }
}

fn picture_to_js(Picture { raster, tags }: Picture) -> JsValue {
    let (width, height) = raster.size();
    let bytes = |bytes: Vec<u8>| Uint8Array::from(&bytes[..]).into();
    let notices: Array = tags.notices.iter().map(|text| JsValue::from(text.to_string())).collect();
    object([
        ("width", Some(width.into())),
        ("height", Some(height.into())),
        ("data", Some(raster_to_js(&raster))),
        ("profile", tags.profile.map(bytes)),
        ("colour", tags.colour.map(colour_to_js)),
        ("exif", tags.exif.map(bytes)),
        ("xmp", tags.xmp.map(Into::into)),
        ("wraps", tags.wraps.then_some(JsValue::TRUE)),
        ("notices", (notices.length() > 0).then(|| notices.into())),
    ])
}

fn colour_to_js(model: codec::ColourModel) -> JsValue {
    let floats = |floats: &[f32]| Some(Float32Array::from(floats).into());
    object([("curves", floats(&model.curves)), ("toSrgb", floats(model.to_srgb.as_flattened()))])
}

fn raster_to_js(raster: &Raster) -> JsValue {
    let (width, height) = raster.size();
    let at = |row: usize| (row * width * 4) as u32;
    macro_rules! copy {
        ($variant:ident, $array:ident) => {{
            let array = $array::new_with_length(at(height));
            for top in (0..height).step_by(BAND) {
                let bottom = height.min(top + BAND);
                if let Samples::$variant(band) = raster.rows(top..bottom) {
                    array.subarray(at(top), at(bottom)).copy_from(&band);
                }
            }
            array.into()
        }};
    }
    match raster.rows(0..0) {
        Samples::U8(_) => copy!(U8, Uint8ClampedArray),
        Samples::U16(_) => copy!(U16, Uint16Array),
        Samples::F32(_) => copy!(F32, Float32Array),
    }
}

fn samples_from_js(array: &JsValue) -> Samples {
    if let Some(array) = array.dyn_ref::<Uint16Array>() {
        Samples::U16(array.to_vec())
    } else if let Some(array) = array.dyn_ref::<Float32Array>() {
        Samples::F32(array.to_vec())
    } else {
        Samples::U8(array.unchecked_ref::<Uint8ClampedArray>().to_vec())
    }
}

/// An object with those of the properties that have a value.
fn object<const N: usize>(properties: [(&str, Option<JsValue>); N]) -> JsValue {
    let object = Object::new();
    for (key, value) in properties {
        if let Some(value) = value {
            Reflect::set(&object, &key.into(), &value).unwrap_throw();
        }
    }
    object.into()
}
