//! The numbers of the fields that are used by name.

// How a TIFF file stores its pixels.
pub(crate) const SUBFILE_TYPE: u16 = 254;
pub(crate) const WIDTH: u16 = 256;
pub(crate) const HEIGHT: u16 = 257;
pub(crate) const BITS_PER_SAMPLE: u16 = 258;
pub(crate) const COMPRESSION: u16 = 259;
pub(crate) const INTERPRETATION: u16 = 262;
pub(crate) const FILL_ORDER: u16 = 266;
pub(crate) const STRIP_OFFSETS: u16 = 273;
pub(crate) const SAMPLES_PER_PIXEL: u16 = 277;
pub(crate) const ROWS_PER_STRIP: u16 = 278;
pub(crate) const STRIP_LENGTHS: u16 = 279;
pub(crate) const PLANAR_CONFIGURATION: u16 = 284;
pub(crate) const GROUP_3_OPTIONS: u16 = 292;
pub(crate) const GROUP_4_OPTIONS: u16 = 293;
pub(crate) const PREDICTOR: u16 = 317;
pub(crate) const PALETTE: u16 = 320;
pub(crate) const TILE_WIDTH: u16 = 322;
pub(crate) const TILE_HEIGHT: u16 = 323;
pub(crate) const TILE_OFFSETS: u16 = 324;
pub(crate) const TILE_LENGTHS: u16 = 325;
pub(crate) const EXTRA_SAMPLES: u16 = 338;
pub(crate) const SAMPLE_FORMAT: u16 = 339;
pub(crate) const JPEG_TABLES: u16 = 347;
pub(crate) const LUMA_WEIGHTS: u16 = 529;
pub(crate) const CHROMA_SUBSAMPLING: u16 = 530;
pub(crate) const CHROMA_POSITIONING: u16 = 531;
pub(crate) const REFERENCE_BLACK_WHITE: u16 = 532;
pub(crate) const CFA_PATTERN: u16 = 33422;
pub(crate) const DNG_VERSION: u16 = 50706;

// Further directories, and blocks in other formats.
pub(crate) const SUB_DIRECTORIES: u16 = 330;
pub(crate) const XMP: u16 = 700;
pub(crate) const IPTC: u16 = 33723;
pub(crate) const PHOTOSHOP: u16 = 34377;
pub(crate) const EXIF_DIRECTORY: u16 = 34665;
pub(crate) const ICC_PROFILE: u16 = 34675;
pub(crate) const GPS_DIRECTORY: u16 = 34853;
pub(crate) const INTEROP_DIRECTORY: u16 = 40965;

// What is said of the picture.
pub(crate) const DESCRIPTION: u16 = 270;
pub(crate) const MAKE: u16 = 271;
pub(crate) const ORIENTATION: u16 = 274;
pub(crate) const X_RESOLUTION: u16 = 282;
pub(crate) const Y_RESOLUTION: u16 = 283;
pub(crate) const RESOLUTION_UNIT: u16 = 296;
pub(crate) const ARTIST: u16 = 315;
pub(crate) const PRIMARIES: u16 = 319;
pub(crate) const COPYRIGHT: u16 = 0x8298;
pub(crate) const EXIF_VERSION: u16 = 0x9000;
pub(crate) const COMPONENTS: u16 = 0x9101;
pub(crate) const USER_COMMENT: u16 = 0x9286;
pub(crate) const WINDOWS_TITLE: u16 = 0x9c9b;
pub(crate) const WINDOWS_COMMENT: u16 = 0x9c9c;
pub(crate) const WINDOWS_AUTHOR: u16 = 0x9c9d;
pub(crate) const WINDOWS_KEYWORDS: u16 = 0x9c9e;
pub(crate) const WINDOWS_SUBJECT: u16 = 0x9c9f;
pub(crate) const FLASHPIX_VERSION: u16 = 0xa000;
pub(crate) const COLOUR_SPACE: u16 = 0xa001;
pub(crate) const PIXEL_WIDTH: u16 = 0xa002;
pub(crate) const PIXEL_HEIGHT: u16 = 0xa003;
pub(crate) const FOCAL_PLANE_X_RESOLUTION: u16 = 0xa20e;
pub(crate) const FOCAL_PLANE_Y_RESOLUTION: u16 = 0xa20f;
pub(crate) const FOCAL_LENGTH_35_MM: u16 = 0xa405;
pub(crate) const TITLE: u16 = 0xa436;
pub(crate) const PHOTOGRAPHER: u16 = 0xa437;

// The GPS and interoperability directories number their fields afresh.
pub(crate) const GPS_VERSION: u16 = 0;
pub(crate) const GPS_METHOD: u16 = 27;
pub(crate) const GPS_AREA: u16 = 28;
pub(crate) const INTEROP_INDEX: u16 = 1;
