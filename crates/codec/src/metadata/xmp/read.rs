use roxmltree::{Document, NS_XML_URI, Node, ParsingOptions};

use super::namespaces::{Namespaces, RDF};
use super::{Fields, Form, Item, Value, Xmp};
use crate::bytes::{MAX_BLOCK_LEN, Order};
use crate::metadata::charset;

const MAX_NODES: u32 = 500_000;
/// The parser compares each attribute of an element with all the others, and each namespace too.
const MAX_ATTRIBUTES: usize = 30_000;
const MAX_NAMESPACES: usize = 1000;
/// The deepest values in the standards are at a depth of six.
const MAX_DEPTH: usize = 16;

impl Xmp {
    /// Adds those of a packet's properties that are not yet known. `None` if it is unreadable, is
    /// over a limit, or uses an entity of its own: a document type is never read.
    pub(crate) fn read(&mut self, packet: &[u8]) -> Option<()> {
        let text = (packet.len() <= MAX_BLOCK_LEN).then(|| text(packet))?;
        if text.trim().is_empty() {
            return Some(());
        }
        let document = parse_xml(document(&text)?)?;
        let rdf = document.descendants().find(|node| node.has_tag_name((RDF, "RDF")));
        for description in rdf.iter().flat_map(elements) {
            for (name, value) in fields(description, &mut self.namespaces, MAX_DEPTH) {
                self.properties.entry(name).or_insert(value);
            }
        }
        Some(())
    }
}

/// `None` if the text is not XML, is over a limit, or has a document type.
pub(in crate::metadata) fn parse_xml(xml: &str) -> Option<Document<'_>> {
    if xml.matches('=').count() > MAX_ATTRIBUTES || xml.matches("xmlns").count() > MAX_NAMESPACES {
        return None;
    }
    let options = ParsingOptions { nodes_limit: MAX_NODES, ..ParsingOptions::default() };
    Document::parse_with_options(xml, options).ok()
}

/// Writers put all manner of things before and after the root element.
fn document(text: &str) -> Option<&str> {
    let root = ["x:xmpmeta", "x:xapmeta", "rdf:RDF"].iter().find_map(|name| {
        let closing = format!("</{name}>");
        Some(text.find(&format!("<{name}"))?..text.rfind(&closing)? + closing.len())
    });
    text.get(root.or_else(|| Some(text.find('<')?..text.rfind('>')? + 1))?)
}

/// Without the padding and control codes that XML does not allow, and that writers leave in.
fn text(packet: &[u8]) -> String {
    let mut text = match packet {
        [0, b'<', ..] | [b'<', 0, ..] | [0xfe, 0xff, ..] | [0xff, 0xfe, ..] => {
            charset::wide(packet, Order::Big)
        }
        _ => charset::narrow(packet),
    };
    text.retain(super::write::is_allowed);
    text
}

fn elements<'a, 'input>(
    node: &Node<'a, 'input>,
) -> impl Iterator<Item = Node<'a, 'input>> + use<'a, 'input> {
    node.children().filter(Node::is_element)
}

/// RDF lets a field be an attribute or an element.
fn fields(node: Node, namespaces: &mut Namespaces, depth: usize) -> Fields {
    let mut fields = Fields::new();
    for attribute in node.attributes() {
        if let Some(name) = name(node, attribute.namespace(), attribute.name(), namespaces) {
            fields.insert(name, Value::Text(attribute.value().into()));
        }
    }
    for child in elements(&node) {
        let tag = child.tag_name();
        if let Some(name) = name(child, tag.namespace(), tag.name(), namespaces) {
            fields.extend(value(child, namespaces, depth).map(|value| (name, value)));
        }
    }
    fields
}

/// `None` for what is only syntax.
fn name(node: Node, address: Option<&str>, rest: &str, all: &mut Namespaces) -> Option<String> {
    let address = address?;
    if address == NS_XML_URI || (address == RDF && rest != "value") {
        return None;
    }
    Some(format!("{}:{rest}", all.prefix(address, || node.lookup_prefix(address))?))
}

fn value(node: Node, namespaces: &mut Namespaces, depth: usize) -> Option<Value> {
    let depth = depth.checked_sub(1)?;
    if let Some(link) = node.attribute((RDF, "resource")) {
        return Some(Value::Link(link.into()));
    }
    let child = |name| elements(&node).next().filter(|child| child.has_tag_name((RDF, name)));
    if let Some((form, list)) = Form::LISTS.iter().find_map(|&(f, name)| Some((f, child(name)?))) {
        let item = |item: Node| {
            let language = item.attribute((NS_XML_URI, "lang")).map(Into::into);
            Some(Item { language, value: value(item, namespaces, depth)? })
        };
        return Some(Value::List(form, elements(&list).filter_map(item).collect()));
    }
    let fields = fields(child("Description").unwrap_or(node), namespaces, depth);
    let text: String = node.children().filter(Node::is_text).filter_map(|n| n.text()).collect();
    let is_record = !fields.is_empty() || node.has_attribute((RDF, "parseType"));
    Some(if is_record && text.trim().is_empty() {
        Value::Record(fields)
    } else {
        Value::Text(text)
    })
}
