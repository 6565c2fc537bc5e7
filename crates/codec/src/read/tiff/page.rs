//! Which of a TIFF file's directories is the picture.

use std::collections::VecDeque;

use crate::error::{Error, Result};
use crate::format::CAMERA_RAW;
use crate::ifd::{Directory, tag};
use crate::{Format, Notice};

const MAX_DIRECTORIES: usize = 64;

pub(super) const TRUNCATED: Error = Error::Truncated(Format::Tiff);

/// The directory of the picture to open.
#[derive(Clone, Copy)]
pub(super) struct Page<'a>(pub Directory<'a>);

impl<'a> Page<'a> {
    /// The first picture that is not a reduced copy, and what there is to say of the others.
    pub(super) fn find(first: Directory<'a>) -> Result<(Self, Option<Notice>)> {
        let all = directories(first);
        let mut pages = all.iter().filter(|&&directory| is_page(directory));
        let page = pages.next();
        // Most RAW formats are TIFF files, often with a small preview as their first picture. A
        // converter may leave a camera's tags on its result, so those alone prove nothing.
        let from_camera = [tag::MAKE, tag::DNG_VERSION].iter().any(|&t| first.entry(t).is_some());
        if all.iter().any(|&directory| is_sensor_data(directory))
            || all[1..].iter().any(|directory| directory.entry(tag::CFA_PATTERN).is_some())
            || (from_camera && page.is_none())
        {
            return Err(CAMERA_RAW);
        }
        let page = *page.unwrap_or(&first);
        if !page.has_all_entries() {
            return Err(TRUNCATED);
        }
        let notice = match page.next_offset() {
            _ if pages.next().is_some() => Some(Notice::FirstPage),
            Some(0) => None,
            next => next.is_none_or(|at| at >= page.file.len()).then_some(Notice::Truncated),
        };
        Ok((Self(page), notice))
    }

    /// The numbers of a field, and none if it is absent.
    pub(super) fn numbers(self, tag: u16) -> Result<Vec<usize>> {
        match self.0.entry(tag) {
            Some(entry) if entry.bytes.is_none() => Err(TRUNCATED),
            entry => Ok(entry.into_iter().flat_map(|entry| entry.numbers()).collect()),
        }
    }

    pub(super) fn number(self, tag: u16, default: usize) -> Result<usize> {
        Ok(self.numbers(tag)?.first().copied().unwrap_or(default))
    }
}

/// The first directory, and those below and after it. They may run in a circle.
fn directories(first: Directory) -> Vec<Directory> {
    let (mut found, mut seen, mut waiting) =
        (Vec::new(), vec![first.offset()], VecDeque::from([first]));
    while let Some(directory) = waiting.pop_front() {
        found.push(directory);
        let below = directory.entry(tag::SUB_DIRECTORIES).into_iter().flat_map(|e| e.numbers());
        for offset in below.take(MAX_DIRECTORIES).chain(directory.next_offset()) {
            if seen.len() < MAX_DIRECTORIES && !seen.contains(&offset) {
                seen.push(offset);
                waiting.extend(first.at(offset));
            }
        }
    }
    found
}

fn is_page(directory: Directory) -> bool {
    const REDUCED_OR_MASK: usize = 0b101;
    directory.entry(tag::WIDTH).is_some()
        && directory.number(tag::SUBFILE_TYPE).unwrap_or(0) & REDUCED_OR_MASK == 0
}

fn is_sensor_data(directory: Directory) -> bool {
    const FILTER_ARRAY: usize = 32803;
    const LINEAR_RAW: usize = 34892;
    matches!(directory.number(tag::INTERPRETATION), Some(FILTER_ARRAY | LINEAR_RAW))
        // Sony's, Epson's, Samsung's, Nikon's, Kodak's and Pentax's own compressions.
        || matches!(
            directory.number(tag::COMPRESSION),
            Some(32767 | 32769 | 32770 | 34713 | 65000 | 65535)
        )
}
