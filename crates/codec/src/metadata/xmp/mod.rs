//! XMP as a tree of values, so that it can be sifted field by field and written out afresh.

mod namespaces;
mod read;
mod regions;
mod sift;
mod write;

use std::collections::BTreeMap;

use self::namespaces::Namespaces;
pub(super) use self::read::parse_xml;

/// The language of the text to show when no other is asked for.
const DEFAULT: &str = "x-default";

/// Values by name, such as "dc:rights". A known namespace always has its usual prefix.
type Fields = BTreeMap<String, Value>;

#[derive(Clone, Debug, PartialEq)]
enum Value {
    Text(String),
    Link(String),
    Record(Fields),
    List(Form, Vec<Item>),
}

#[derive(Clone, Debug, PartialEq)]
struct Item {
    language: Option<String>,
    value: Value,
}

/// How a property holds its text.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Form {
    Plain,
    /// In several languages.
    Alternatives,
    Unordered,
    Ordered,
}

impl Form {
    const LISTS: [(Self, &str); 3] =
        [(Self::Alternatives, "Alt"), (Self::Unordered, "Bag"), (Self::Ordered, "Seq")];
}

/// The properties of a picture.
#[derive(Clone, Debug, Default)]
pub(crate) struct Xmp {
    properties: Fields,
    namespaces: Namespaces,
}

impl Xmp {
    pub(super) fn text(&self, name: &str) -> Option<&str> {
        self.properties.get(name)?.text()
    }

    pub(super) fn has(&self, name: &str) -> bool {
        self.properties.contains_key(name)
    }

    /// All that a property says and that is not blank, in its default language.
    pub(super) fn texts(&self, name: &str) -> Vec<&str> {
        let values = match self.properties.get(name) {
            Some(Value::List(Form::Alternatives, items)) => {
                let default = items.iter().find(|item| item.language.as_deref() == Some(DEFAULT));
                Vec::from_iter(default.or(items.first()).map(|item| &item.value))
            }
            Some(Value::List(_, items)) => items.iter().map(|item| &item.value).collect(),
            other => Vec::from_iter(other),
        };
        values.into_iter().filter_map(Value::text).filter(|text| !text.is_empty()).collect()
    }

    pub(super) fn set(&mut self, name: &str, text: impl ToString) {
        self.properties.insert(name.into(), Value::Text(text.to_string()));
    }

    /// Adds text to a list, or sets a property that has none yet.
    pub(super) fn add(&mut self, name: &str, form: Form, text: &str) {
        let language = (form == Form::Alternatives).then(|| DEFAULT.into());
        let item = Item { language, value: Value::Text(text.into()) };
        match (self.properties.get_mut(name), form) {
            (Some(Value::List(_, items)), Form::Unordered | Form::Ordered) => items.push(item),
            (Some(_), _) => {}
            (None, Form::Plain) => self.set(name, text),
            (None, _) => drop(self.properties.insert(name.into(), Value::List(form, vec![item]))),
        }
    }

    /// Takes over what older kinds of metadata say, where this says nothing.
    pub(super) fn fill_in(&mut self, older: Self) {
        for (name, value) in older.properties {
            if self.properties.get(&name).is_none_or(Value::is_blank) {
                self.properties.insert(name, value);
            }
        }
    }

    /// Drops the properties whose names `unwanted` picks.
    pub(super) fn remove(&mut self, unwanted: impl Fn(&str) -> bool) {
        self.properties.retain(|name, _| !unwanted(name));
    }
}

impl Value {
    fn text(&self) -> Option<&str> {
        match self {
            Self::Text(text) => Some(text.trim()),
            _ => None,
        }
    }

    fn is_blank(&self) -> bool {
        match self {
            Self::Text(text) | Self::Link(text) => text.trim().is_empty(),
            Self::Record(fields) => fields.is_empty(),
            Self::List(_, items) => items.iter().all(|item| item.value.is_blank()),
        }
    }
}

/// The prefix and the rest of a name.
fn split(name: &str) -> (&str, &str) {
    name.split_once(':').unwrap_or(("", name))
}
