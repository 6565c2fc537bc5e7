//! Lets serde read the engine's own plain objects.
//!
//! `serde_wasm_bindgen` reads anything, and explains every mismatch, for which it brings the code
//! that prints floats. That is a twentieth of the module, and the engine has checked its objects.

use std::fmt::{self, Display};

use js_sys::Reflect;
use serde::de::{self, DeserializeOwned, DeserializeSeed, IntoDeserializer, MapAccess, Visitor};
use serde::{Deserializer, forward_to_deserialize_any};
use wasm_bindgen::JsValue;

use crate::refusal::invalid;

pub fn parse<T: DeserializeOwned>(value: &JsValue) -> Result<T, JsValue> {
    Ok(T::deserialize(Plain(value))?)
}

/// A number, a boolean, a string, or an object of these.
pub struct Plain<'a>(pub &'a JsValue);

/// With the name of the field, if it is known.
#[derive(Debug, Default)]
pub struct Mismatch(Option<&'static str>);

impl de::Error for Mismatch {
    #[inline(always)]
    fn custom<T: Display>(_: T) -> Self {
        Self(None)
    }

    fn missing_field(field: &'static str) -> Self {
        Self(Some(field))
    }
}

impl std::error::Error for Mismatch {}

impl Display for Mismatch {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        write!(formatter, "The kernel cannot read {}", self.0.unwrap_or("a value"))
    }
}

impl From<Mismatch> for JsValue {
    fn from(mismatch: Mismatch) -> Self {
        invalid(mismatch)
    }
}

impl<'de> Deserializer<'de> for Plain<'_> {
    type Error = Mismatch;

    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Mismatch> {
        match (self.0.as_f64(), self.0.as_bool()) {
            (Some(number), _) if number as u64 as f64 == number => visitor.visit_u64(number as u64),
            (Some(number), _) => visitor.visit_f64(number),
            (_, Some(flag)) => visitor.visit_bool(flag),
            _ => visitor.visit_string(self.0.as_string().ok_or(Mismatch(None))?),
        }
    }

    fn deserialize_option<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Mismatch> {
        visitor.visit_some(self)
    }

    fn deserialize_enum<V: Visitor<'de>>(
        self,
        _: &'static str,
        _: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value, Mismatch> {
        visitor.visit_enum(self.0.as_string().ok_or(Mismatch(None))?.as_str().into_deserializer())
    }

    fn deserialize_struct<V: Visitor<'de>>(
        self,
        _: &'static str,
        names: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value, Mismatch> {
        visitor.visit_map(Fields { object: self.0, names, current: ("", JsValue::UNDEFINED) })
    }

    forward_to_deserialize_any! {
        bool i8 i16 i32 i64 u8 u16 u32 u64 f32 f64 char str string bytes byte_buf unit unit_struct
        newtype_struct seq tuple tuple_struct map identifier ignored_any
    }
}

/// Those of a struct's fields that an object has.
struct Fields<'a> {
    object: &'a JsValue,
    names: &'static [&'static str],
    current: (&'static str, JsValue),
}

impl Fields<'_> {
    #[inline(never)]
    fn advance(&mut self) -> Option<&'static str> {
        loop {
            let name = *self.names.split_off_first()?;
            let value = Reflect::get(self.object, &name.into()).ok()?;
            if !value.is_undefined() {
                self.current = (name, value);
                return Some(name);
            }
        }
    }
}

impl<'de> MapAccess<'de> for Fields<'_> {
    type Error = Mismatch;

    fn next_key_seed<K: DeserializeSeed<'de>>(
        &mut self,
        seed: K,
    ) -> Result<Option<K::Value>, Mismatch> {
        self.advance().map(|name| seed.deserialize(name.into_deserializer())).transpose()
    }

    fn next_value_seed<V: DeserializeSeed<'de>>(&mut self, seed: V) -> Result<V::Value, Mismatch> {
        let (name, value) = &self.current;
        seed.deserialize(Plain(value)).map_err(|Mismatch(inner)| Mismatch(inner.or(Some(name))))
    }
}
