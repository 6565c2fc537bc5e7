use super::{Fields, Value, shape, tag};

const HEADER: &[u8] = b"MM\0\x2a\0\0\0\x08";
const ENTRY_LEN: usize = 12;
/// The number of entries before them, and the offset of the next directory after them.
const FRAMING_LEN: usize = 6;

/// The directories of one picture.
#[derive(Debug, Default)]
pub(crate) struct Tree {
    pub main: Fields,
    pub exif: Fields,
    pub gps: Fields,
}

impl Tree {
    /// A big-endian TIFF structure: an EXIF block, or with strips a whole TIFF file.
    pub(crate) fn write(self, strips: &[&[u8]]) -> Vec<u8> {
        let Self { mut main, exif, gps } = self;
        let mut children = vec![(tag::EXIF_DIRECTORY, exif), (tag::GPS_DIRECTORY, gps)];
        children.retain(|(_, fields)| !fields.is_empty());

        // The offsets depend on the main directory's length, so they are entered before they are known.
        let lens: Vec<usize> = strips.iter().map(|strip| strip.len()).collect();
        main.extend(children.iter().map(|&(tag, _)| (tag, Value::longs(&[0]))));
        if !strips.is_empty() {
            main.insert(tag::STRIP_OFFSETS, Value::longs(&lens));
            main.insert(tag::STRIP_LENGTHS, Value::longs(&lens));
        }
        let mut end = HEADER.len() + directory_len(&main);
        let mut place = |len: usize| {
            end += len;
            end - len
        };
        for (tag, fields) in &children {
            main.insert(*tag, Value::longs(&[place(directory_len(fields))]));
        }
        let offsets: Vec<usize> = lens.into_iter().map(place).collect();
        main.entry(tag::STRIP_OFFSETS).and_modify(|value| *value = Value::longs(&offsets));

        let mut file = Vec::with_capacity(end);
        file.extend(HEADER);
        append(&mut file, &main);
        children.iter().for_each(|(_, fields)| append(&mut file, fields));
        strips.iter().for_each(|strip| file.extend_from_slice(strip));
        file
    }
}

/// The bytes that a field takes, with its entry.
pub(crate) fn stored_len(value: &Value) -> usize {
    ENTRY_LEN + if value.bytes.len() > 4 { value.bytes.len().next_multiple_of(2) } else { 0 }
}

fn directory_len(fields: &Fields) -> usize {
    FRAMING_LEN + fields.values().map(stored_len).sum::<usize>()
}

fn append(file: &mut Vec<u8>, fields: &Fields) {
    let values_start = file.len() + FRAMING_LEN + fields.len() * ENTRY_LEN;
    let mut values = Vec::new();
    file.extend((fields.len() as u16).to_be_bytes());
    for (tag, Value { kind, bytes }) in fields {
        let count = bytes.len() / shape(*kind).map_or(1, |(size, parts)| size * parts);
        file.extend([tag.to_be_bytes(), kind.to_be_bytes()].as_flattened());
        file.extend((count as u32).to_be_bytes());
        if bytes.len() > 4 {
            file.extend(((values_start + values.len()) as u32).to_be_bytes());
            values.extend(bytes);
            values.resize(values.len().next_multiple_of(2), 0);
        } else {
            file.extend(bytes.iter().chain(&[0; 4]).take(4));
        }
    }
    file.extend([0; 4]);
    file.extend(values);
}
