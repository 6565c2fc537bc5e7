use std::fmt::Display;
use std::io;

use crate::Format;

pub(crate) type Result<T, E = Error> = std::result::Result<T, E>;

/// Why a file could not be read or written. The messages are meant for the person who brought it.
#[derive(Debug, thiserror::Error)]
pub enum Error {
    /// The file has no bytes.
    #[error("The file is empty.")]
    Empty,
    /// No known signature.
    #[error("This is not a picture in a known format, or its start is damaged.")]
    Unrecognised,
    /// A format that we know and do not read.
    #[error("This is {kind}, which cannot be opened here. {advice}")]
    Foreign {
        /// With its article: "a PDF document".
        kind: &'static str,
        /// What to do instead.
        advice: &'static str,
    },
    /// A valid file that uses a part of its format which we do not read.
    #[error("This kind of {0} file is not supported ({1}). Save it again with plainer settings.")]
    Unsupported(Format, String),
    /// The file ends before the picture does.
    #[error("This {0} file is cut short. Copy or download it again.")]
    Truncated(Format),
    /// The file breaks the rules of its format.
    #[error("This {0} file is damaged ({1}).")]
    Damaged(Format, String),
    /// A library that decodes the format has failed, in words that are no help to most people.
    #[error("This {0} file is damaged.")]
    Undecodable(Format, String),
    /// The picture is over a limit.
    #[error("The picture is too large: it has {width} × {height} pixels, and {limit}.")]
    TooLarge {
        /// In pixels.
        width: usize,
        /// In pixels.
        height: usize,
        /// The rule that it breaks, as a clause.
        limit: String,
    },
    /// The picture is within the limits, but the device cannot hold it.
    #[error("There is not enough memory for this picture.")]
    OutOfMemory,
    /// The caller's samples or options make no sense.
    #[error("The picture cannot be saved: {0}.")]
    Invalid(String),
}

impl Error {
    /// The `code` of the JavaScript error.
    pub fn code(&self) -> &'static str {
        match self {
            Self::Unrecognised | Self::Foreign { .. } | Self::Unsupported(..) => {
                "unsupported-format"
            }
            Self::Empty | Self::Truncated(_) | Self::Damaged(..) | Self::Undecodable(..) => {
                "corrupt-file"
            }
            Self::TooLarge { .. } | Self::OutOfMemory => "too-large",
            Self::Invalid(_) => "invalid-argument",
        }
    }

    /// The `cause` of the JavaScript error: a library's own words.
    pub fn detail(&self) -> Option<&str> {
        match self {
            Self::Undecodable(_, detail) => Some(detail),
            _ => None,
        }
    }

    pub(crate) fn undecodable(format: Format, detail: impl Display) -> Self {
        Self::Undecodable(format, clause(&detail))
    }

    pub(crate) fn unsupported(format: Format, feature: impl Display) -> Self {
        Self::Unsupported(format, clause(&feature))
    }

    pub(crate) fn damaged(format: Format, cause: impl Display) -> Self {
        Self::Damaged(format, clause(&cause))
    }

    pub(crate) fn invalid(cause: impl Display) -> Self {
        Self::Invalid(clause(&cause))
    }

    /// Files are read from memory, so the only true I/O error is running out of bytes.
    pub(crate) fn from_io(format: Format, error: io::Error) -> Self {
        match error.kind() {
            io::ErrorKind::UnexpectedEof => Self::Truncated(format),
            _ => Self::undecodable(format, error),
        }
    }
}

/// A library's message, trimmed to fit inside one of our sentences.
fn clause(message: &dyn Display) -> String {
    message.to_string().trim_matches(['.', '"', ' ', '\n']).into()
}
