//! What a file says of its picture. All of it is gathered into an EXIF block and an XMP packet.

mod censored;
mod charset;
mod date;
mod exif;
mod field_of_view;
mod frame_map;
mod iptc;
mod location;
mod panorama;
mod resolution;
mod selection;
mod xmp;

use image::metadata::Orientation;

use self::exif::Exif;
pub(crate) use self::exif::ImageFields;
pub use self::frame_map::FrameChange;
use self::frame_map::FrameMap;
use self::iptc::{Iptc, Records};
pub(crate) use self::resolution::Resolution;
pub(crate) use self::selection::Selection;
pub use self::selection::{Keep, SourceMetadata};
use self::xmp::{Form, Xmp};
use crate::bytes::Order;
use crate::ifd::{Directory, tag};
use crate::{Notice, Tags};

/// Keywords of PNG's text chunks, in any case, and what they become.
const KEYWORDS: [(&str, &str, Form); 11] = [
    ("Title", "dc:title", Form::Alternatives),
    ("Author", "dc:creator", Form::Ordered),
    ("Artist", "dc:creator", Form::Ordered),
    ("Description", "dc:description", Form::Alternatives),
    ("Caption", "dc:description", Form::Alternatives),
    ("Copyright", "dc:rights", Form::Alternatives),
    ("Disclaimer", "xmpRights:UsageTerms", Form::Alternatives),
    ("Warning", "photoshop:Instructions", Form::Plain),
    ("Software", "xmp:CreatorTool", Form::Plain),
    ("Source", "tiff:Model", Form::Plain),
    ("Comment", "exif:UserComment", Form::Alternatives),
];

/// The starts of comments that encoders write about their own work.
const STAMPS: [&str; 6] =
    ["CREATOR: gd-jpeg", "Created with GIMP", "Lavc", "LEAD Technologies", "Intel(R)", "AppleMark"];

/// How many packets and blocks to take from one file.
const MAX_BLOCKS: usize = 16;

/// A file's metadata, as its reader comes upon it. What is damaged is left out: the picture matters
/// more. Where two blocks of a kind disagree, the first counts.
#[derive(Debug, Default)]
pub(crate) struct Metadata {
    exif: Exif,
    xmp: Xmp,
    iptc: Iptc,
    /// From bare text, which counts only where `xmp` is silent.
    older: Xmp,
    /// The format's own field comes first.
    resolutions: Vec<Resolution>,
    orientation: Option<Orientation>,
    adobe_rgb: bool,
    blocks: usize,
    incomplete: bool,
}

impl Metadata {
    pub(crate) fn add_exif(&mut self, block: &[u8]) {
        let block = block.strip_prefix(b"Exif\0\0").unwrap_or(block);
        if let Some(directory) = Directory::first(block) {
            self.add_directory(directory);
        }
    }

    /// Takes the first directory of an EXIF block, or the fields of a TIFF file's page.
    pub(crate) fn add_directory(&mut self, main: Directory) {
        if !self.has_room() {
            return;
        }
        self.exif.read(main);
        self.resolutions.extend(Resolution::of(main));
        self.adobe_rgb |= exif::marks_adobe_rgb(main);
        let code = main.number(tag::ORIENTATION).and_then(|code| code.try_into().ok());
        self.orientation = self.orientation.or(code.and_then(Orientation::from_exif));

        main.bytes(tag::XMP).inspect(|packet| self.add_xmp(packet));
        main.bytes(tag::IPTC).inspect(|block| self.add_iptc(block));
        main.bytes(tag::PHOTOSHOP).inspect(|block| self.add_photoshop(block));
    }

    pub(crate) fn add_xmp(&mut self, packet: &[u8]) {
        self.incomplete |= self.has_room() && self.xmp.read(packet).is_none();
    }

    /// Takes IPTC's records, bare or in Photoshop's wrapping.
    pub(crate) fn add_iptc(&mut self, block: &[u8]) {
        if block.starts_with(b"8BIM") || block.starts_with(b"Photoshop") {
            self.add_photoshop(block);
        } else if self.has_room() {
            self.iptc.read(block);
        }
    }

    /// Takes Photoshop's image resources.
    pub(crate) fn add_photoshop(&mut self, block: &[u8]) {
        let mut rest = block.strip_prefix(b"Photoshop 3.0\0").unwrap_or(block);
        while let Some((id, content)) = take_resource(&mut rest) {
            match (id, content) {
                (Records::RESOURCE, [0x1c, ..]) => self.add_iptc(content),
                (Records::DIGEST_RESOURCE, _) => self.iptc.state_digest(content),
                (0x422, _) => self.add_exif(content),
                (0x424, _) => self.add_xmp(content),
                // Always per inch, in 16.16 bits, whatever unit it is to be shown in.
                (0x3ed, _) => {
                    let ppi = |at| Order::Big.number(content, at, 4).unwrap_or(0) as f64 / 65536.0;
                    self.resolutions.extend(Resolution::per_inch([ppi(0), ppi(8)]));
                }
                _ => {}
            }
        }
    }

    /// Takes a text under a keyword of PNG's, or under "exif:" and the name of a field.
    pub(crate) fn add_text(&mut self, keyword: &str, bytes: &[u8]) {
        let text = charset::narrow(bytes);
        let Some(text) = charset::legible(&text) else { return };
        let is = |known: &str| known.eq_ignore_ascii_case(keyword);
        if let Some(name) = keyword.strip_prefix("exif:") {
            self.exif.suggest(name, text);
        } else if is("Creation Time") {
            date::of_text(text).inspect(|date| self.older.add("xmp:CreateDate", Form::Plain, date));
        } else if is("Keywords") {
            let words = text.split([',', ';']).filter_map(charset::legible).take(1000);
            words.for_each(|word| self.older.add("dc:subject", Form::Unordered, word));
        } else if let Some(&(_, name, form)) = KEYWORDS.iter().find(|known| is(known.0))
            && !(is("Comment") && STAMPS.iter().any(|stamp| text.starts_with(stamp)))
        {
            self.older.add(name, form, text);
        }
    }

    /// Takes degrees north and east.
    pub(crate) fn add_position(&mut self, latitude: f32, longitude: f32) {
        let axes = [("Latitude", latitude, ["N", "S"]), ("Longitude", longitude, ["E", "W"])];
        for (name, angle, sides) in axes.into_iter().filter(|axis| axis.1.abs() <= 180.0) {
            let (degrees, side) = (angle.abs(), sides[usize::from(angle < 0.0)]);
            let text = format!("{},{:.5}{side}", degrees.trunc(), degrees.fract() * 60.0);
            self.older.set(&format!("exif:GPS{name}"), text);
        }
    }

    /// Takes what the format's own field for the resolution says.
    pub(crate) fn add_resolution(&mut self, resolution: Option<Resolution>) {
        self.resolutions.splice(..0, resolution);
    }

    /// Notes that a picture of this size is a map of the whole sphere, by latitude and longitude.
    pub(crate) fn add_sphere(&mut self, size: (usize, usize)) {
        panorama::declare(&mut self.older, size);
    }

    /// Notes that a block is there but cannot be had.
    pub(crate) fn add_loss(&mut self) {
        self.incomplete = true;
    }

    pub(crate) fn orientation(&self) -> Orientation {
        self.orientation.unwrap_or(Orientation::NoTransforms)
    }

    pub(crate) fn marks_adobe_rgb(&self) -> bool {
        self.adobe_rgb
    }

    /// Fills in the tags of a picture that has this size, once it has been turned upright.
    pub(crate) fn finish(mut self, size: (usize, usize), turned: Orientation, tags: &mut Tags) {
        let map = FrameMap::to_upright(turned, size);
        self.resolutions.extend(self.xmp_resolution());
        self.merge();
        self.reframe(map);
        let Self { mut exif, mut xmp, iptc, resolutions, .. } = self;

        let resolution = Resolution::choose(&resolutions);
        let image = ImageFields { size, resolution, srgb: tags.colour.is_none() };
        // In the EXIF block, they go when a caller deletes that.
        if let Some(records) = iptc.remainder() {
            exif.set_iptc(records);
        }
        let has_block = !exif.is_empty() || resolution.is_some();
        tags.exif = has_block.then(|| exif.into_block(image));

        // A viewer turns a panorama upright before it reads these.
        panorama::reframe(&mut xmp, map.at_end());
        tags.wraps = panorama::wraps(&xmp);
        // Written afresh, a packet may outgrow the limits that an export will hold it to.
        let packet = xmp.packet();
        let fits =
            packet.as_ref().is_none_or(|text| Xmp::default().read(text.as_bytes()).is_some());
        tags.xmp = packet.filter(|_| fits);
        tags.notices.extend((self.incomplete || !fits).then_some(Notice::UnreadableMetadata));
    }

    /// Settles what the kinds of metadata disagree on, and drops what is about the source file.
    fn merge(&mut self) {
        self.iptc.reconcile(&mut self.xmp, &mut self.exif);
        self.xmp.fill_in(std::mem::take(&mut self.older));
        self.xmp.remove_stale();
    }

    /// Carries what depends on the frame into a new one, but for a panorama's tags.
    fn reframe(&mut self, map: FrameMap) {
        self.xmp.reframe_regions(map);
        field_of_view::reframe(&mut self.exif, &mut self.xmp, map);
        self.resolutions.iter_mut().for_each(|resolution| *resolution = resolution.turned(map));
    }

    fn xmp_resolution(&self) -> Option<Resolution> {
        let number = |name| exif::parse_fraction(self.xmp.text(name)?);
        let density = [number("tiff:XResolution")?, number("tiff:YResolution")?];
        Resolution::in_unit(density, number("tiff:ResolutionUnit").map(|unit| unit as usize))
    }

    /// Blocks can hold blocks, so this bounds their depth as well as the work.
    fn has_room(&mut self) -> bool {
        self.blocks += 1;
        self.incomplete |= self.blocks > MAX_BLOCKS;
        self.blocks <= MAX_BLOCKS
    }
}

/// The number and content of one of Photoshop's image resources.
fn take_resource<'a>(block: &mut &'a [u8]) -> Option<(usize, &'a [u8])> {
    block.split_off(..4)?;
    let id = Order::Big.take(block, 2)?;
    let name_len = Order::Big.take(block, 1)?;
    block.split_off(..name_len | 1)?;
    let len = Order::Big.take(block, 4)?;
    let content = block.split_off(..len)?;
    *block = block.get(len % 2..).unwrap_or_default();
    Some((id, content))
}
