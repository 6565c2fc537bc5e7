//! Picture files to samples and back, with orientation, colour profiles and metadata.
//!
//! ```
//! use semisparse_codec::{Export, Options, Samples, Target, decode};
//!
//! let orange = Samples::U8(vec![255, 128, 0, 255]);
//! let mut export = Export::new(1, 1, Options::new(Target::Png))?;
//! export.push(&orange)?;
//!
//! let picture = decode(export.finish()?)?;
//! assert_eq!(picture.raster.rows(0..1), orange);
//! # Ok::<(), semisparse_codec::Error>(())
//! ```

mod bytes;
mod colour;
mod error;
mod format;
mod ifd;
mod jpeg;
mod limits;
mod metadata;
mod picture;
mod raster;
mod read;
mod write;

pub use colour::{ColourModel, display_p3_profile};
pub use error::Error;
pub use format::Format;
pub use metadata::{FrameChange, Keep, SourceMetadata};
pub use picture::{Notice, Picture, Tags};
pub use raster::{Raster, Samples};
pub use read::{Container, Gamut, Ycbcr, decode, decode_announcing};
pub use write::{Export, Options, Target};
