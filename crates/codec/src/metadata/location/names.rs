//! The names of fields and keys that hold a place, and the words that announce a coordinate.

/// The words that make a name that of a place, besides the labels.
const PLACES: &str = "address altitude city country coverage geodata geolocation locality \
    location locations place places province state sublocation";

/// The words that announce a coordinate. Each of the ideographs is a part of several such words.
const LABELS: &str = "breite coordinates coords geo geotag gps lat lng lon länge 緯 纬 経 经 經";

/// The same, as parts of words. One maker of drones spells it "longtitude".
const LABEL_STEMS: [&str; 9] = [
    "latitud",
    "longitud",
    "longtitud",
    "breitengrad",
    "längengrad",
    "широт",
    "долгот",
    "위도",
    "경도",
];

/// Whether a name such as "GPSLatitude", "LocationShown" or "photo_city" is that of a place.
pub(in crate::metadata) fn is_place_name(name: &str) -> bool {
    let (mut spaced, mut follows_small) = (String::new(), false);
    let mut letters = name.chars().peekable();
    while let Some(letter) = letters.next() {
        let leads_small = letters.peek().is_some_and(|next| next.is_lowercase());
        if letter.is_uppercase() && (follows_small || leads_small) {
            spaced.push(' ');
        }
        spaced.extend(if letter.is_alphabetic() { letter } else { ' ' }.to_lowercase());
        follows_small = letter.is_lowercase();
    }
    spaced.trim() == "long"
        || spaced.split_whitespace().any(|word| is_among(word, PLACES) || is_label(word))
}

/// Whether a word in lower case announces a coordinate.
pub(super) fn is_label(word: &str) -> bool {
    is_among(word, LABELS) || LABEL_STEMS.iter().any(|stem| word.contains(stem))
}

pub(super) fn is_among(word: &str, words: &str) -> bool {
    words.split(' ').any(|known| known == word)
}
