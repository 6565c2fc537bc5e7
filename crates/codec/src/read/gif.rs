//! GIF. Its decoder passes over the later frames and the extensions, so those are walked here.

use std::io::Cursor;

use image::codecs::gif::GifDecoder;

use super::{annotate, plain};
use crate::bytes::Order::Little;
use crate::error::Result;
use crate::limits::{Depth, SizeCheck};
use crate::metadata::Metadata;
use crate::{Format, Notice, Picture, Tags};

const FRAME: u8 = b',';
const EXTENSION: u8 = b'!';
const COMMENT: u8 = 0xfe;

#[derive(Default)]
struct Contents {
    frames: usize,
    first_frame_size: (usize, usize),
    profile: Option<Vec<u8>>,
    metadata: Metadata,
}

pub(super) fn read(file: &[u8], size_check: SizeCheck) -> Result<Picture> {
    let decoder = GifDecoder::new(Cursor::new(file)).map_err(plain::failure(Format::Gif))?;
    let (mut contents, mut tags) = (Contents::default(), Tags::default());
    tags.notices.extend(contents.walk(file).is_none().then_some(Notice::Truncated));
    tags.notices.extend((contents.frames > 1).then_some(Notice::FirstFrame));
    // A frame may be larger than the picture that it is drawn on.
    Depth::Eight.admit(contents.first_frame_size.0, contents.first_frame_size.1)?;

    let (raster, _) = plain::read(Format::Gif, Box::new(decoder), size_check)?;
    tags.set_profile(contents.profile, false);
    Ok(annotate(raster, tags, contents.metadata))
}

impl Contents {
    /// `None` if the file has no proper end.
    fn walk(&mut self, mut rest: &[u8]) -> Option<()> {
        let screen = rest.split_off(..13)?;
        rest.split_off(..palette_len(screen[10]))?;
        loop {
            match *rest.split_off_first()? {
                FRAME => {
                    let frame = rest.split_off(..9)?;
                    if self.frames == 0 {
                        let side = |at| Little.number(frame, at, 2);
                        self.first_frame_size = (side(4)?, side(6)?);
                    }
                    self.frames += 1;
                    rest.split_off(..palette_len(frame[8]) + 1)?;
                    take_blocks(&mut rest)?;
                }
                EXTENSION => {
                    let label = *rest.split_off_first()?;
                    self.read_extension(label, take_blocks(&mut rest)?);
                }
                other => return (other == b';').then_some(()),
            }
        }
    }

    fn read_extension(&mut self, label: u8, blocks: &[u8]) {
        if label == COMMENT {
            self.metadata.add_text("Comment", &join(blocks));
        } else if let Some(profile) = blocks.strip_prefix(b"\x0bICCRGBG1012") {
            self.profile = Some(join(profile));
        } else if let Some(packet) = blocks.strip_prefix(b"\x0bXMP DataXMP") {
            // It is not cut into blocks. A ramp of 257 bytes after it leads readers to its end.
            self.metadata.add_xmp(&packet[..packet.len().saturating_sub(257)]);
        }
    }
}

fn palette_len(flags: u8) -> usize {
    if flags & 0x80 == 0 { 0 } else { 6 << (flags & 7) }
}

/// Takes a series of blocks, each after its length, and the zero that ends them.
fn take_blocks<'a>(rest: &mut &'a [u8]) -> Option<&'a [u8]> {
    let mut end = 0;
    while let len @ 1.. = *rest.get(end)? {
        end += 1 + usize::from(len);
    }
    Some(&rest.split_off(..=end)?[..end])
}

fn join(mut blocks: &[u8]) -> Vec<u8> {
    let mut joined = Vec::new();
    while let Some(block) = Little.take(&mut blocks, 1).and_then(|len| blocks.split_off(..len)) {
        joined.extend(block);
    }
    joined
}
