use std::collections::BTreeSet;

use super::namespaces::RDF;
use super::{Fields, Form, Value, Xmp, split};

const OPENING: &str = "<?xpacket begin=\"\u{feff}\" id=\"W5M0MpCehiHzreSzNTczkc9d\"?>\n";
const CLOSING: &str = "\n<?xpacket end=\"w\"?>";

impl Xmp {
    /// The packet, if there is anything to say.
    pub(crate) fn packet(&self) -> Option<String> {
        (!self.properties.is_empty()).then(|| format!("{OPENING}{}{CLOSING}", self.document()))
    }

    /// Moves the longest properties out until the packet fits in `room` bytes, as a JPEG needs.
    /// Returns the document of those, and the digest by which the packet now refers to it.
    pub(crate) fn split_off_extension(&mut self, room: usize) -> Option<(String, String)> {
        const POINTER: &str = "xmpNote:HasExtendedXMP";
        const POINTER_LEN: usize = 200;
        self.packet().filter(|packet| packet.len() > room)?;

        let mut lens = Vec::new();
        for (name, value) in &self.properties {
            let mut writer = Writer::default();
            writer.element(name, None, value);
            lens.push((writer.xml.len() + self.declarations(&writer).len(), name.clone()));
        }
        lens.sort();
        let mut extension = Self { properties: Fields::new(), namespaces: self.namespaces.clone() };
        let mut total = OPENING.len() + extension.document().len() + CLOSING.len() + POINTER_LEN;
        for (len, name) in lens {
            total += len;
            if total > room {
                extension.properties.extend(self.properties.remove_entry(&name));
            }
        }
        let document = extension.document();
        let digest = format!("{:X}", md5::compute(&document));
        self.set(POINTER, &digest);
        Some((document, digest))
    }

    fn document(&self) -> String {
        let mut writer = Writer::default();
        writer.fields(&self.properties);
        format!(
            "<x:xmpmeta xmlns:x=\"adobe:ns:meta/\">\n<rdf:RDF xmlns:rdf=\"{RDF}\">\n\
             <rdf:Description rdf:about=\"\"{}>\n{}</rdf:Description>\n</rdf:RDF>\n</x:xmpmeta>",
            self.declarations(&writer),
            writer.xml,
        )
    }

    fn declarations(&self, writer: &Writer) -> String {
        let declare = |&prefix: &&str| {
            Some(format!("\n xmlns:{prefix}=\"{}\"", escape(self.namespaces.address(prefix)?)))
        };
        writer.prefixes.iter().filter(|&&prefix| prefix != "rdf").filter_map(declare).collect()
    }
}

#[derive(Default)]
struct Writer<'a> {
    xml: String,
    prefixes: BTreeSet<&'a str>,
}

impl<'a> Writer<'a> {
    fn fields(&mut self, fields: &'a Fields) {
        fields.iter().for_each(|(name, value)| self.element(name, None, value));
    }

    fn element(&mut self, name: &'a str, language: Option<&str>, value: &'a Value) {
        self.prefixes.insert(split(name).0);
        self.xml += &format!("<{name}");
        self.xml.extend(language.map(|language| format!(" xml:lang=\"{}\"", escape(language))));
        match value {
            Value::Text(text) => self.xml += &format!(">{}", escape(text)),
            Value::Link(link) => self.xml += &format!(" rdf:resource=\"{}\">", escape(link)),
            Value::Record(fields) => {
                self.xml += " rdf:parseType=\"Resource\">\n";
                self.fields(fields);
            }
            Value::List(form, items) => {
                let list = Form::LISTS.iter().find(|list| list.0 == *form).map_or("Bag", |l| l.1);
                self.xml += &format!("><rdf:{list}>\n");
                for item in items {
                    self.element("rdf:li", item.language.as_deref(), &item.value);
                }
                self.xml += &format!("</rdf:{list}>");
            }
        }
        self.xml += &format!("</{name}>\n");
    }
}

/// Whether XML can hold a character.
pub(super) fn is_allowed(c: char) -> bool {
    !matches!(c, '\0'..='\x08' | '\x0b' | '\x0c' | '\x0e'..='\x1f' | '\u{fffe}' | '\u{ffff}')
}

fn escape(text: &str) -> String {
    let mut escaped = String::with_capacity(text.len());
    for c in text.chars().filter(|&c| is_allowed(c)) {
        match c {
            '&' => escaped += "&amp;",
            '<' => escaped += "&lt;",
            '>' => escaped += "&gt;",
            '"' => escaped += "&quot;",
            '\r' => escaped += "&#xD;",
            _ => escaped.push(c),
        }
    }
    escaped
}
