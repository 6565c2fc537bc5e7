//! The markers of a JPEG and the labels of its application segments, for reading and for writing.

pub(crate) const FRAME: u8 = 0xc0;
pub(crate) const TABLES: u8 = 0xc4;
pub(crate) const END: u8 = 0xd9;
pub(crate) const SCAN: u8 = 0xda;

pub(crate) const XMP: &[u8] = b"http://ns.adobe.com/xap/1.0/\0";
pub(crate) const XMP_EXTENSION: &[u8] = b"http://ns.adobe.com/xmp/extension/\0";
pub(crate) const PHOTOSHOP: &[u8] = b"Photoshop 3.0\0";
