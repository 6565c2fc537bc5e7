use std::collections::BTreeMap;

pub(super) const RDF: &str = "http://www.w3.org/1999/02/22-rdf-syntax-ns#";

const KNOWN: [(&str, &str); 19] = [
    ("rdf", RDF),
    ("x", "adobe:ns:meta/"),
    ("dc", "http://purl.org/dc/elements/1.1/"),
    ("dcterms", "http://purl.org/dc/terms/"),
    ("xmp", "http://ns.adobe.com/xap/1.0/"),
    ("xmpMM", "http://ns.adobe.com/xap/1.0/mm/"),
    ("xmpRights", "http://ns.adobe.com/xap/1.0/rights/"),
    ("xmpNote", "http://ns.adobe.com/xmp/note/"),
    ("photoshop", "http://ns.adobe.com/photoshop/1.0/"),
    ("tiff", "http://ns.adobe.com/tiff/1.0/"),
    ("exif", "http://ns.adobe.com/exif/1.0/"),
    ("Iptc4xmpCore", "http://iptc.org/std/Iptc4xmpCore/1.0/xmlns/"),
    ("Iptc4xmpExt", "http://iptc.org/std/Iptc4xmpExt/2008-02-29/"),
    ("plus", "http://ns.useplus.org/ldf/xmp/1.0/"),
    ("cc", "http://creativecommons.org/ns#"),
    ("GPano", "http://ns.google.com/photos/1.0/panorama/"),
    ("mwg-rs", "http://www.metadataworkinggroup.com/schemas/regions/"),
    ("MP", "http://ns.microsoft.com/photo/1.2/"),
    ("acdsee-rs", "http://ns.acdsee.com/regions/"),
];

const MAX_OTHERS: usize = 256;
const MAX_PREFIX_LEN: usize = 32;

/// One prefix for each namespace, whatever the packets called it.
#[derive(Clone, Debug, Default)]
pub(super) struct Namespaces {
    /// Addresses by prefix.
    others: BTreeMap<String, String>,
}

impl Namespaces {
    pub(super) fn address(&self, prefix: &str) -> Option<&str> {
        self.all().find(|&(known, _)| known == prefix).map(|(_, address)| address)
    }

    /// The prefix of a namespace. A new one gets the packet's own, if that is free.
    pub(super) fn prefix<'a>(
        &mut self,
        address: &str,
        own: impl FnOnce() -> Option<&'a str>,
    ) -> Option<String> {
        if let Some((prefix, _)) = self.all().find(|&(_, known)| known == address) {
            return Some(prefix.into());
        }
        if self.others.len() == MAX_OTHERS {
            return None;
        }
        let own = own().filter(|own| own.len() <= MAX_PREFIX_LEN).map(String::from);
        let mut candidates = own.into_iter().chain((1..).map(|n| format!("ns{n}")));
        let prefix = candidates.find(|prefix| self.address(prefix).is_none())?;
        self.others.insert(prefix.clone(), address.into());
        Some(prefix)
    }

    fn all(&self) -> impl Iterator<Item = (&str, &str)> {
        let others = self.others.iter().map(|(prefix, address)| (&prefix[..], &address[..]));
        KNOWN.iter().map(|&(prefix, address)| (prefix, address)).chain(others)
    }
}
