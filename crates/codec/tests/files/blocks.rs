//! Blocks of metadata as other programs write them, and files to carry them.

use std::io::{Cursor, Write};

use exif::experimental::Writer;
use exif::{Field, In, Tag, Value};
use image::ImageFormat;

use crate::*;

/// A little-endian EXIF block.
pub fn exif(fields: &[(Tag, Value)]) -> Vec<u8> {
    let field = |(tag, value): &(Tag, Value)| Field {
        tag: *tag,
        ifd_num: In::PRIMARY,
        value: value.clone(),
    };
    let fields: Vec<Field> = fields.iter().map(field).collect();
    let mut writer = Writer::new();
    fields.iter().for_each(|field| writer.push_field(field));
    writer.set_jpeg(b"\xff\xd8THUMBNAIL\xff\xd9", In::THUMBNAIL);
    let mut block = Cursor::new(Vec::new());
    writer.write(&mut block, true).unwrap();
    block.into_inner()
}

pub fn text(text: &str) -> Value {
    Value::Ascii(vec![text.into()])
}

pub fn utf16(text: &str) -> Vec<u8> {
    text.encode_utf16().flat_map(u16::to_le_bytes).collect()
}

/// A packet with these attributes and elements. Dublin Core has an unusual prefix.
pub fn xmp(attributes: &str, elements: &str) -> String {
    format!(
        r#"<?xpacket begin="" id="W5M0MpCehiHzreSzNTczkc9d"?><x:xmpmeta xmlns:x="adobe:ns:meta/">
        <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#"><rdf:Description rdf:about=""
        xmlns:d="http://purl.org/dc/elements/1.1/" xmlns:dc="http://example.com/own/"
        xmlns:xap="http://ns.adobe.com/xap/1.0/" xmlns:tiff="http://ns.adobe.com/tiff/1.0/"
        xmlns:exif="http://ns.adobe.com/exif/1.0/" xmlns:ps="http://ns.adobe.com/photoshop/1.0/"
        xmlns:crs="http://ns.adobe.com/camera-raw-settings/1.0/"
        xmlns:core="http://iptc.org/std/Iptc4xmpCore/1.0/xmlns/"
        xmlns:ext="http://iptc.org/std/Iptc4xmpExt/2008-02-29/"
        xmlns:rights="http://ns.adobe.com/xap/1.0/rights/"
        xmlns:rs="http://www.metadataworkinggroup.com/schemas/regions/"
        xmlns:GPano="http://ns.google.com/photos/1.0/panorama/" {attributes}>{elements}
        </rdf:Description></rdf:RDF></x:xmpmeta>    <?xpacket end="w"?>"#
    )
}

pub fn list(name: &str, form: &str, items: &[&str]) -> String {
    let language = if form == "Alt" { r#" xml:lang="x-default""# } else { "" };
    let items: String =
        items.iter().map(|item| format!("<rdf:li{language}>{item}</rdf:li>")).collect();
    format!("<{name}><rdf:{form}>{items}</rdf:{form}></{name}>")
}

pub fn iptc(datasets: &[(u8, &[u8])]) -> Vec<u8> {
    let dataset = |&(id, text): &(u8, &[u8])| {
        [&[0x1c, 2, id][..], &(text.len() as u16).to_be_bytes(), text].concat()
    };
    datasets.iter().flat_map(dataset).collect()
}

/// One of Photoshop's image resources.
pub fn resource(id: u16, content: &[u8]) -> Vec<u8> {
    let len = (content.len() as u32).to_be_bytes();
    [b"8BIM", &id.to_be_bytes()[..], &[0, 0], &len, content, &[0][..content.len() % 2]].concat()
}

/// A JPEG with these segments in front, each a marker, a label and the rest.
pub fn in_jpeg(segments: &[(u8, &[u8], &[u8])]) -> Vec<u8> {
    let mut file = jpeg::rgb(|_| {});
    file.splice(
        2..2,
        segments.iter().flat_map(|&(m, label, rest)| jpeg::segment(m, &[label, rest].concat())),
    );
    file
}

pub fn xmp_in_jpeg(packet: &str) -> Vec<u8> {
    in_jpeg(&[(0xe1, b"http://ns.adobe.com/xap/1.0/\0", packet.as_bytes())])
}

/// A PNG of one pixel of 8-bit RGB, with these chunks before it and after it.
pub fn in_png(rgb: [u8; 3], before: &[(&[u8; 4], &[u8])], after: &[(&[u8; 4], &[u8])]) -> Vec<u8> {
    let mut file = Vec::new();
    let mut encoder = png::Encoder::new(&mut file, 1, 1);
    encoder.set_color(png::ColorType::Rgb);
    let mut writer = encoder.write_header().unwrap();
    let pixels = deflate(&[&[0], &rgb[..]].concat());
    for (kind, content) in [before, &[(b"IDAT", &pixels[..])], after].concat() {
        writer.write_chunk(png::chunk::ChunkType(*kind), content).unwrap();
    }
    drop(writer);
    file
}

/// The content of a `zTXt` chunk in which ImageMagick keeps a block.
pub fn raw_profile(name: &str, block: &[u8]) -> Vec<u8> {
    let hex: String = block.iter().map(|byte| format!("{byte:02x}")).collect();
    let text = format!("\n{name}\n{:8}\n{hex}\n", block.len());
    [format!("Raw profile type {name}\0\0").into_bytes(), deflate(text.as_bytes())].concat()
}

pub fn deflate(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = flate2::write::ZlibEncoder::new(Vec::new(), flate2::Compression::fast());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

/// Brotli's form for bytes that are not compressed.
pub fn brotli(bytes: &[u8]) -> Vec<u8> {
    let header = (bytes.len() as u32 - 1) << 4 | 1 << 20;
    [&header.to_le_bytes()[..3], bytes, &[3]].concat()
}

/// The packet in a file of each format that can have one, in each of its ways.
pub fn carriers(packet: &str) -> Vec<Vec<u8>> {
    let bytes = packet.as_bytes();
    let itxt = [b"XML:com.adobe.xmp\0\x01\0\0\0", &deflate(bytes)[..]].concat();

    let mut webp = plain::write(ImageFormat::WebP, &scene()[..]);
    webp.extend([b"XMP ", &(bytes.len() as u32).to_le_bytes()[..], bytes].concat());
    let len = webp.len() as u32 - 8;
    webp[4..8].copy_from_slice(&len.to_le_bytes());

    let mut gif = plain::gif(1);
    let ramp: Vec<u8> = [1].into_iter().chain((0..=255).rev()).chain([0]).collect();
    gif.splice(gif.len() - 1..gif.len() - 1, [b"!\xff\x0bXMP DataXMP", bytes, &ramp].concat());

    let padded = [bytes, b" "].concat();
    let pairs: Vec<u16> =
        padded.as_chunks().0.iter().map(|&pair| u16::from_be_bytes(pair)).collect();
    vec![
        xmp_in_jpeg(packet),
        in_png([0; 3], &[], &[(b"iTXt", &itxt)]),
        in_png([0; 3], &[(b"zTXt", &raw_profile("xmp", bytes))], &[]),
        webp,
        gif,
        tiff::write((1, 1), &[(tiff::INTERPRETATION, &[1]), (700, &pairs)], &[vec![0]]),
        containers::heif_with(&[], &[(b"mime", 1, bytes)]),
        containers::jxl_with(b"xml ", bytes),
        containers::jxl_with(b"brob", &[b"xml ", &brotli(bytes)[..]].concat()),
    ]
}
