//! AVIF, HEIC and JPEG XL, whose pixels an outside decoder unpacks.

use image::metadata::Orientation;

use super::{Ycbcr, heif, jxl};
use crate::colour::cicp::Cicp;
use crate::colour::{ColourModel, Curve, light};
use crate::error::{Error, Result};
use crate::limits::{Depth, zeroed};
use crate::metadata::Metadata;
use crate::raster::Sample;
use crate::{Format, Notice, Picture, Raster, Samples, Tags};

/// All that such a file says besides its pixels. Fill it with them to get the picture.
#[derive(Debug)]
pub struct Envelope {
    format: Format,
    size: (usize, usize),
    pub(super) deep: bool,
    pub(super) orientation: Orientation,
    pub(super) icc: Option<Vec<u8>>,
    pub(super) cicp: Option<Cicp>,
    pub(super) metadata: Metadata,
    pub(super) notices: Vec<Notice>,
}

impl Envelope {
    /// Reads the header and holds it to the limits. `None` if the file is for [`crate::decode`].
    pub fn read(file: &[u8]) -> Result<Option<Self>> {
        let envelope = match Format::of(file)? {
            format @ (Format::Avif | Format::Heic) => heif::read(format, file)?,
            Format::JpegXl => jxl::read(file)?,
            _ => return Ok(None),
        };
        let depth = match (envelope.hdr(), envelope.deep) {
            (Some(_), _) => Depth::Float,
            (None, true) => Depth::Sixteen,
            (None, false) => Depth::Eight,
        };
        depth.admit(envelope.size.0, envelope.size.1)?;
        Ok(Some(envelope))
    }

    pub(super) fn new(format: Format, size: (usize, usize)) -> Self {
        Self {
            format,
            size,
            deep: false,
            orientation: Orientation::NoTransforms,
            icc: None,
            cicp: None,
            metadata: Metadata::default(),
            notices: Vec::new(),
        }
    }

    /// The file's format.
    pub fn format(&self) -> Format {
        self.format
    }

    /// Whether the file has more than 8 bits per sample.
    pub fn is_deep(&self) -> bool {
        self.deep
    }

    /// The CSS colour space that the decoder is to convert to. With `None` it must not convert.
    pub fn conversion(&self) -> Option<&'static str> {
        let model = self.icc.as_deref().and_then(ColourModel::of);
        let p3 = model.map_or(self.cicp == Some(Cicp::DISPLAY_P3), |model| model.is_display_p3());
        match self.format {
            // For an iPhone's photo this changes nothing, whether or not Safari would have obeyed
            // a request not to convert.
            Format::Heic | Format::JpegXl if p3 => Some("display-p3"),
            Format::JpegXl => Some("srgb"),
            _ => None,
        }
    }

    /// The picture with these upright RGBA samples.
    pub fn fill(mut self, width: usize, height: usize, samples: Samples) -> Result<Picture> {
        let len = match &samples {
            Samples::U8(samples) => samples.len(),
            Samples::U16(samples) => samples.len(),
            Samples::F32(samples) => samples.len(),
        };
        if len == 0 || width.saturating_mul(height).saturating_mul(4) != len {
            return Err(Error::damaged(self.format, "its decoder gave the wrong number of pixels"));
        }
        if self.deep && matches!(samples, Samples::U8(_)) {
            self.notices.push(Notice::ReducedDepth);
        }
        self.close(Raster::with(width, height, 4, samples))
    }

    /// The picture with these planes, which are as the file stores them: not yet upright.
    pub fn fill_planes(self, planes: &Ycbcr) -> Result<Picture> {
        let (width, height) = planes.size;
        Depth::Sixteen.admit(width, height)?;
        let mut rgb = zeroed(width * height * 3)?;
        planes
            .convert(&mut rgb)
            .ok_or_else(|| Error::unsupported(self.format, "its colour matrix"))?;
        let (samples, orientation) = (Samples::U16(rgb), self.orientation);
        self.close(Raster { width, height, channels: 3, samples, orientation })
    }

    fn hdr(&self) -> Option<(Cicp, Curve)> {
        self.cicp.and_then(|cicp| Some((cicp, cicp.hdr_curve()?)))
    }

    fn close(self, mut raster: Raster) -> Result<Picture> {
        let hdr = self.hdr();
        let mut tags = Tags { notices: self.notices, ..Tags::default() };
        tags.exif = self.metadata.into_block(raster.size());
        let Some((cicp, curve)) = hdr else {
            // The samples are RGB by now, even if a grey profile says that they are all equal.
            tags.set_profile(self.icc.or_else(|| self.cicp?.profile()), true);
            return Ok(Picture { raster, tags });
        };
        let mut light = match raster.samples {
            Samples::U8(coded) => linearise(&coded, raster.channels, curve)?,
            Samples::U16(coded) => linearise(&coded, raster.channels, curve)?,
            Samples::F32(light) => light,
        };
        light::settle(&mut light, raster.channels, cicp.primaries().to_srgb());
        raster.samples = Samples::F32(light);
        Ok(Picture { raster, tags })
    }
}

fn linearise<T>(coded: &[T], channels: usize, curve: Curve) -> Result<Vec<f32>>
where
    T: Sample + Into<usize>,
{
    let full = T::FULL.into();
    let table: Vec<f32> = (0..=full).map(|level| curve(level as f32 / full as f32)).collect();
    let mut light = zeroed(coded.len())?;
    for (i, (light, &sample)) in light.iter_mut().zip(coded).enumerate() {
        *light = if i % channels == 3 { sample.to_unit() } else { table[sample.into()] };
    }
    Ok(light)
}
