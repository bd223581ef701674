//! From Scheme to serde's data model.

use std::slice;

use scm2rs_kernel::data::lists::Pairs;
use scm2rs_kernel::{Kind, number};
use serde::de::{self, DeserializeSeed, Deserializer as _, Visitor};

use super::{Failure, Outcome, nested};
use crate::convert::maps::entries;
use crate::convert::sequences::{elements, exactly};
use crate::value::Raw;
use crate::{Context, Error, ErrorKind, FromScheme, Pair, Value};

pub(super) struct Deserializer<'a> {
    pub vm: &'a mut Context,
    pub value: &'a Value,
}

/// What a value is taken for when the Rust type does not say.
enum Shape {
    Boolean,
    Integer,
    Real,
    Character,
    Text,
    Bytes,
    Unit,
    Map,
    Sequence,
}

impl Shape {
    fn of(raw: Raw) -> Option<Shape> {
        let is_field = |item: Raw| item.as_pair().is_some_and(|it| it.car().as_symbol().is_some());
        Some(match raw.kind() {
            Some(Kind::Bytevector) => Shape::Bytes,
            Some(Kind::Hashtable) => Shape::Map,
            Some(Kind::String | Kind::Symbol) => Shape::Text,
            _ if raw.as_boolean().is_some() => Shape::Boolean,
            _ if raw.is_char() => Shape::Character,
            _ if raw == Raw::UNSPECIFIED => Shape::Unit,
            _ if number::to_bigint(raw).is_some() => Shape::Integer,
            _ if number::to_f64(raw).is_some() => Shape::Real,
            _ if raw.is_null() || raw.as_vector().is_some() => Shape::Sequence,
            _ if raw.as_pair().is_none() => return None,
            _ if Pairs::of(raw).all(|pair| is_field(pair.car())) => Shape::Map,
            _ => Shape::Sequence,
        })
    }
}

impl Deserializer<'_> {
    fn get<T: FromScheme>(&mut self) -> Outcome<T> {
        Ok(self.value.get(self.vm)?)
    }

    /// A symbol serves as a string, so that a struct's fields can be read as a map.
    fn text(&mut self) -> Outcome<String> {
        match self.value.raw(self.vm)?.as_symbol() {
            Some(symbol) => Ok(symbol.name().to_owned()),
            None => self.get(),
        }
    }

    fn visit_items<'de, V: Visitor<'de>>(self, items: &[Value], visitor: V) -> Outcome<V::Value> {
        let mut access = Items { vm: self.vm, items: items.iter() };
        let result = visitor.visit_seq(&mut access)?;
        match access.items.len() {
            0 => Ok(result),
            _ => Err(Error::expected(self.vm, "fewer elements", self.value).into()),
        }
    }
}

fn part<'de, S: DeserializeSeed<'de>>(
    seed: S,
    vm: &mut Context,
    value: &Value,
) -> Outcome<S::Value> {
    nested(|| seed.deserialize(Deserializer { vm, value }))
}

macro_rules! plain_methods {
    ($($method:ident $visit:ident),* $(,)?) => {$(
        fn $method<V: Visitor<'de>>(mut self, visitor: V) -> Outcome<V::Value> {
            visitor.$visit(self.get()?)
        }
    )*};
}

macro_rules! forwarded_methods {
    ($($method:ident($($ignored:ty),*) => $target:ident;)*) => {$(
        fn $method<V: Visitor<'de>>(self, $(_: $ignored,)* visitor: V) -> Outcome<V::Value> {
            self.$target(visitor)
        }
    )*};
}

type Name = &'static str;
type Names = &'static [&'static str];

impl<'de> de::Deserializer<'de> for Deserializer<'_> {
    type Error = Failure;

    plain_methods! {
        deserialize_i8 visit_i8, deserialize_i16 visit_i16, deserialize_i32 visit_i32,
        deserialize_i64 visit_i64, deserialize_i128 visit_i128, deserialize_u8 visit_u8,
        deserialize_u16 visit_u16, deserialize_u32 visit_u32, deserialize_u64 visit_u64,
        deserialize_u128 visit_u128, deserialize_f32 visit_f32, deserialize_f64 visit_f64,
        deserialize_bool visit_bool, deserialize_char visit_char,
        deserialize_byte_buf visit_byte_buf,
    }

    forwarded_methods! {
        deserialize_str() => deserialize_string;
        deserialize_identifier() => deserialize_string;
        deserialize_bytes() => deserialize_byte_buf;
        deserialize_ignored_any() => deserialize_unit;
        deserialize_unit_struct(Name) => deserialize_unit;
        deserialize_struct(Name, Names) => deserialize_map;
    }

    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Outcome<V::Value> {
        let shape = self.value.expect(self.vm, "plain data", Shape::of)?;
        let raw = self.value.raw(self.vm)?;
        match shape {
            Shape::Boolean => self.deserialize_bool(visitor),
            Shape::Integer if number::to_i64(raw).is_some() => self.deserialize_i64(visitor),
            Shape::Integer if number::to_u64(raw).is_some() => self.deserialize_u64(visitor),
            Shape::Integer if number::to_i128(raw).is_some() => self.deserialize_i128(visitor),
            Shape::Integer => self.deserialize_u128(visitor),
            Shape::Real => self.deserialize_f64(visitor),
            Shape::Character => self.deserialize_char(visitor),
            Shape::Text => self.deserialize_string(visitor),
            Shape::Bytes => self.deserialize_byte_buf(visitor),
            Shape::Unit => self.deserialize_unit(visitor),
            Shape::Map => self.deserialize_map(visitor),
            Shape::Sequence => self.deserialize_seq(visitor),
        }
    }

    fn deserialize_string<V: Visitor<'de>>(mut self, visitor: V) -> Outcome<V::Value> {
        visitor.visit_string(self.text()?)
    }

    fn deserialize_option<V: Visitor<'de>>(self, visitor: V) -> Outcome<V::Value> {
        if self.value.raw(self.vm)?.is_true() {
            visitor.visit_some(self)
        } else {
            visitor.visit_none()
        }
    }

    fn deserialize_unit<V: Visitor<'de>>(self, visitor: V) -> Outcome<V::Value> {
        visitor.visit_unit()
    }

    fn deserialize_newtype_struct<V: Visitor<'de>>(self, _: Name, visitor: V) -> Outcome<V::Value> {
        nested(|| visitor.visit_newtype_struct(self))
    }

    fn deserialize_seq<V: Visitor<'de>>(self, visitor: V) -> Outcome<V::Value> {
        let items = elements(self.value, self.vm)?;
        self.visit_items(&items, visitor)
    }

    fn deserialize_tuple<V: Visitor<'de>>(self, count: usize, visitor: V) -> Outcome<V::Value> {
        let items = exactly(count, self.value, self.vm)?;
        self.visit_items(&items, visitor)
    }

    fn deserialize_tuple_struct<V: Visitor<'de>>(
        self,
        _: Name,
        count: usize,
        visitor: V,
    ) -> Outcome<V::Value> {
        self.deserialize_tuple(count, visitor)
    }

    fn deserialize_map<V: Visitor<'de>>(self, visitor: V) -> Outcome<V::Value> {
        let entries = entries(self.value, self.vm)?;
        visitor.visit_map(Entries { vm: self.vm, entries: entries.iter(), current: None })
    }

    fn deserialize_enum<V: Visitor<'de>>(
        mut self,
        _: Name,
        _: Names,
        visitor: V,
    ) -> Outcome<V::Value> {
        let Pair(name, fields) = match self.value.raw(self.vm)?.as_pair() {
            Some(_) => self.get()?,
            None => Pair(self.value.clone(), Value::immediate(Raw::NULL)),
        };
        visitor.visit_enum(Variant { name, fields: Deserializer { vm: self.vm, value: &fields } })
    }
}

struct Items<'a> {
    vm: &'a mut Context,
    items: slice::Iter<'a, Value>,
}

impl<'de> de::SeqAccess<'de> for Items<'_> {
    type Error = Failure;

    fn next_element_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Outcome<Option<S::Value>> {
        self.items.next().map(|item| part(seed, self.vm, item)).transpose()
    }

    fn size_hint(&self) -> Option<usize> {
        Some(self.items.len())
    }
}

struct Entries<'a> {
    vm: &'a mut Context,
    entries: slice::Iter<'a, (Value, Value)>,
    current: Option<&'a (Value, Value)>,
}

impl<'de> de::MapAccess<'de> for Entries<'_> {
    type Error = Failure;

    fn next_key_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Outcome<Option<S::Value>> {
        self.current = self.entries.next();
        self.current.map(|(key, _)| part(seed, self.vm, key)).transpose()
    }

    /// An error says which keys lead to it, since the data may be large.
    fn next_value_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Outcome<S::Value> {
        let (key, value) = self.current.ok_or_else(|| -> Failure {
            de::Error::custom("a map's value was read before its key")
        })?;
        part(seed, self.vm, value).map_err(|Failure(error)| match key.raw(self.vm) {
            Ok(key) if error.kind() == ErrorKind::Conversion => Failure(error.within(key)),
            _ => Failure(error),
        })
    }

    fn size_hint(&self) -> Option<usize> {
        Some(self.entries.len())
    }
}

struct Variant<'a> {
    name: Value,
    /// The rest of the list.
    fields: Deserializer<'a>,
}

impl<'de, 'a> de::EnumAccess<'de> for Variant<'a> {
    type Error = Failure;
    type Variant = Deserializer<'a>;

    fn variant_seed<S: DeserializeSeed<'de>>(self, seed: S) -> Outcome<(S::Value, Self::Variant)> {
        Ok((part(seed, self.fields.vm, &self.name)?, self.fields))
    }
}

impl<'de> de::VariantAccess<'de> for Deserializer<'_> {
    type Error = Failure;

    fn unit_variant(self) -> Outcome<()> {
        Ok(self.value.expect(self.vm, "no fields", |raw| raw.is_null().then_some(()))?)
    }

    fn newtype_variant_seed<S: DeserializeSeed<'de>>(mut self, seed: S) -> Outcome<S::Value> {
        let (field,) = self.get()?;
        part(seed, self.vm, &field)
    }

    fn tuple_variant<V: Visitor<'de>>(self, count: usize, visitor: V) -> Outcome<V::Value> {
        self.deserialize_tuple(count, visitor)
    }

    fn struct_variant<V: Visitor<'de>>(self, _: Names, visitor: V) -> Outcome<V::Value> {
        self.deserialize_map(visitor)
    }
}
