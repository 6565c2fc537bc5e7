//! AVIF, HEIC and JPEG XL, whose pixels an outside decoder unpacks.

use image::metadata::Orientation;

use super::{Ycbcr, alpha, heif, jxl};
use crate::colour::ColourModel;
use crate::colour::cicp::Cicp;
use crate::error::{Error, Result};
use crate::limits::{Depth, zeroed};
use crate::metadata::Metadata;
use crate::{Format, Notice, Picture, Raster, Samples, Tags};

/// The colour spaces that a browser's canvas can have, and the rest.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs)]
pub enum Gamut {
    Srgb,
    DisplayP3,
    Other,
}

/// All that such a file says besides its pixels. Fill it with them to get the picture.
#[derive(Debug)]
pub struct Container {
    format: Format,
    size: (usize, usize),
    pub(super) deep: bool,
    pub(super) premultiplied: bool,
    pub(super) orientation: Orientation,
    unturned: bool,
    pub(super) icc: Option<Vec<u8>>,
    pub(super) cicp: Option<Cicp>,
    /// Whether the file has a colour space that only its decoder can read.
    pub(super) opaque_profile: bool,
    pub(super) metadata: Metadata,
    pub(super) notices: Vec<Notice>,
}

impl Container {
    /// Reads the header and holds it to the limits. `None` if the file is for [`crate::decode`].
    pub fn read(file: &[u8]) -> Result<Option<Self>> {
        let container = match Format::of(file)? {
            format @ (Format::Avif | Format::Heic) => heif::read(format, file)?,
            Format::JpegXl => jxl::read(file)?,
            _ => return Ok(None),
        };
        let depth = match (container.hdr(), container.deep) {
            (Some(_), _) => Depth::Float,
            (None, true) => Depth::Sixteen,
            (None, false) => Depth::Eight,
        };
        depth.admit(container.size.0, container.size.1)?;
        Ok(Some(container))
    }

    pub(super) fn new(format: Format, size: (usize, usize)) -> Self {
        Self {
            format,
            size,
            deep: false,
            premultiplied: false,
            orientation: Orientation::NoTransforms,
            unturned: false,
            icc: None,
            cicp: None,
            opaque_profile: false,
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

    /// How many pixels the picture has.
    pub fn pixels(&self) -> usize {
        self.size.0 * self.size.1
    }

    /// Whether the file's colours are multiplied by alpha, and must be filled in that way. Browsers
    /// undo it in an AVIF. libheif does not.
    pub fn is_premultiplied(&self) -> bool {
        self.premultiplied && self.format == Format::Heic
    }

    /// The colour space that the file names.
    pub fn gamut(&self) -> Gamut {
        if self.hdr().is_some() || self.is_unknown() {
            return Gamut::Other;
        }
        match self.profile().map(|profile| ColourModel::of(&profile)) {
            None => Gamut::Srgb,
            Some(Some(model)) if model.is_srgb() => Gamut::Srgb,
            Some(Some(model)) if model.is_display_p3() => Gamut::DisplayP3,
            Some(_) => Gamut::Other,
        }
    }

    /// Notes that the decoder has converted the pixels to sRGB or to Display P3.
    pub fn convert_to(&mut self, gamut: Gamut) {
        if gamut != self.gamut() {
            (self.icc, self.opaque_profile) = (None, false);
            self.cicp = (gamut == Gamut::DisplayP3).then_some(Cicp::DISPLAY_P3);
        }
    }

    /// Notes that the decoder has left the pixels as they are stored, for [`Self::fill`] to turn.
    pub fn leave_unturned(&mut self) {
        self.unturned = true;
    }

    /// The picture with these RGBA samples, which are upright unless noted otherwise.
    pub fn fill(mut self, width: usize, height: usize, mut samples: Samples) -> Result<Picture> {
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
        match &mut samples {
            Samples::U8(samples) if self.is_premultiplied() => alpha::unpremultiply(samples, 4),
            Samples::U16(samples) if self.is_premultiplied() => alpha::unpremultiply(samples, 4),
            _ => {}
        }
        let orientation = if self.unturned { self.orientation } else { Orientation::NoTransforms };
        self.finish(Raster { width, height, channels: 4, samples, orientation })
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
        self.finish(Raster { width, height, channels: 3, samples, orientation })
    }

    fn hdr(&self) -> Option<Cicp> {
        self.cicp.filter(|cicp| cicp.is_hdr())
    }

    fn profile(&self) -> Option<Vec<u8>> {
        self.icc.clone().or_else(|| self.cicp?.profile())
    }

    fn finish(mut self, mut raster: Raster) -> Result<Picture> {
        let mut tags = Tags { notices: std::mem::take(&mut self.notices), ..Tags::default() };
        match self.hdr() {
            Some(cicp) => cicp.to_linear(&mut raster)?,
            None if self.is_unknown() => tags.notices.push(Notice::UnusableProfile),
            // The samples are RGB by now, even if a grey profile says that they are all equal.
            None => tags.set_profile(self.profile(), true),
        }
        self.metadata.finish(raster.size(), self.orientation, &mut tags);
        Ok(Picture { raster, tags })
    }

    fn is_unknown(&self) -> bool {
        self.opaque_profile || (self.icc.is_none() && self.cicp.is_some_and(|c| !c.is_known()))
    }
}
