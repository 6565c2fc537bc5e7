//! How large a picture may be. Every reader checks its header here before it allocates.

use bytemuck::Zeroable;

use crate::error::{Error, Result};

const MAX_SIDE: usize = 65_535;

/// The type of a picture's samples.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Depth {
    Eight,
    Sixteen,
    Float,
}

impl Depth {
    /// Refuses a size whose RGBA samples would pass 1.3 GB. That leaves room for a decoder's own
    /// buffers in WebAssembly's 4 GB, and admits 200 MP phones and 150 MP medium format backs.
    pub(crate) fn admit(self, width: usize, height: usize) -> Result<()> {
        let (megapixels, kind) = match self {
            Self::Eight => (256, "8-bit"),
            Self::Sixteen => (160, "16-bit"),
            Self::Float => (80, "HDR"),
        };
        admit_sides(width, height, MAX_SIDE, "a side")?;
        if width * height > megapixels * 1_000_000 {
            let limit = format!("{kind} pictures may have {megapixels} megapixels");
            return Err(Error::TooLarge { width, height, limit });
        }
        Ok(())
    }
}

/// Holds a file's picture to the limits, and tells the caller how many pixels are to be unpacked.
#[derive(Clone, Copy)]
pub(crate) struct SizeCheck<'a>(pub &'a dyn Fn(usize));

impl SizeCheck<'_> {
    pub(crate) fn admit(self, depth: Depth, width: usize, height: usize) -> Result<()> {
        depth.admit(width, height)?;
        self.0(width * height);
        Ok(())
    }
}

pub(crate) fn admit_sides(width: usize, height: usize, max: usize, subject: &str) -> Result<()> {
    if width.max(height) > max {
        return Err(Error::TooLarge { width, height, limit: format!("{subject} may have {max}") });
    }
    Ok(())
}

/// Allocates a picture's worth of samples, where a failure should not abort.
pub(crate) fn zeroed<T: Zeroable>(len: usize) -> Result<Vec<T>> {
    bytemuck::try_zeroed_vec(len).map_err(|()| Error::OutOfMemory)
}
