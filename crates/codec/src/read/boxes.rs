//! The boxes of the ISO base media file format, which wraps AVIF, HEIC and some JPEG XL.

use crate::bytes::Order::Big;

/// A box's type and content.
pub(super) type IsoBox<'a> = (&'a [u8], &'a [u8]);

/// The boxes in `bytes`, or `None` if one of them runs past the end.
pub(super) fn split(mut bytes: &[u8]) -> Option<Vec<IsoBox<'_>>> {
    let mut boxes = Vec::new();
    // Fewer bytes than a header are padding.
    while bytes.len() >= 8 {
        let size = Big.take(&mut bytes, 4)?;
        let kind = bytes.split_off(..4)?;
        let len = match size {
            0 => bytes.len(),
            1 => Big.take(&mut bytes, 8)?.checked_sub(16)?,
            _ => size.checked_sub(8)?,
        };
        match bytes.split_off(..len) {
            Some(content) => boxes.push((kind, content)),
            // Some phones append data of their own after the pixels.
            None if find(&boxes, b"mdat").is_some() && !kind.iter().all(u8::is_ascii_lowercase) => {
                break;
            }
            None => return None,
        }
    }
    Some(boxes)
}

pub(super) fn find<'a>(boxes: &[IsoBox<'a>], kind: &[u8; 4]) -> Option<&'a [u8]> {
    boxes.iter().find(|(found, _)| found == kind).map(|&(_, content)| content)
}

/// The EXIF block in a box or an item, which starts with its offset. Some writers leave that out.
pub(super) fn exif_block(content: &[u8]) -> &[u8] {
    Big.number(content, 0, 4).and_then(|offset| content[4..].get(offset..)).unwrap_or(content)
}
