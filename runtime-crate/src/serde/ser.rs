//! From serde's data model to Scheme.

use serde::ser::{self, Serialize};

use super::{Failure, Outcome, nested};
use crate::convert::maps::hashtable;
use crate::{Context, Pair, Symbol, ToScheme, Value};

pub(super) fn convert<T: Serialize + ?Sized>(value: &T, vm: &mut Context) -> Outcome<Value> {
    nested(|| value.serialize(Serializer(vm)))
}

struct Serializer<'vm>(&'vm mut Context);

/// The items of a list, or the keys and values of a map in turn.
struct Parts<'vm> {
    vm: &'vm mut Context,
    items: Vec<Value>,
}

impl<'vm> Serializer<'vm> {
    fn plain(self, value: impl ToScheme) -> Outcome<Value> {
        Ok(value.to_scheme(self.0)?)
    }

    fn parts(self) -> Outcome<Parts<'vm>> {
        Ok(Parts { vm: self.0, items: Vec::new() })
    }

    fn variant(self, name: &str) -> Outcome<Parts<'vm>> {
        let items = vec![self.0.value(Symbol::from(name))?];
        Ok(Parts { vm: self.0, items })
    }
}

impl Parts<'_> {
    fn push<T: Serialize + ?Sized>(&mut self, item: &T) -> Outcome<()> {
        self.items.push(convert(item, self.vm)?);
        Ok(())
    }

    fn push_field<T: Serialize + ?Sized>(&mut self, name: &str, value: &T) -> Outcome<()> {
        let field = Pair(Symbol::from(name), convert(value, self.vm)?);
        self.items.push(self.vm.value(field)?);
        Ok(())
    }

    fn into_list(self) -> Outcome<Value> {
        Ok(self.vm.value(self.items)?)
    }
}

macro_rules! plain_methods {
    ($($method:ident: $type:ty),* $(,)?) => {$(
        fn $method(self, value: $type) -> Outcome<Value> {
            self.plain(value)
        }
    )*};
}

type Name = &'static str;

impl<'vm> ser::Serializer for Serializer<'vm> {
    type Ok = Value;
    type Error = Failure;
    type SerializeSeq = Parts<'vm>;
    type SerializeTuple = Parts<'vm>;
    type SerializeTupleStruct = Parts<'vm>;
    type SerializeTupleVariant = Parts<'vm>;
    type SerializeMap = Parts<'vm>;
    type SerializeStruct = Parts<'vm>;
    type SerializeStructVariant = Parts<'vm>;

    plain_methods! {
        serialize_i8: i8, serialize_i16: i16, serialize_i32: i32, serialize_i64: i64,
        serialize_u8: u8, serialize_u16: u16, serialize_u32: u32, serialize_u64: u64,
        serialize_i128: i128, serialize_u128: u128, serialize_f32: f32, serialize_f64: f64,
        serialize_bool: bool, serialize_char: char, serialize_str: &str, serialize_bytes: &[u8],
    }

    fn serialize_none(self) -> Outcome<Value> {
        self.plain(false)
    }

    fn serialize_some<T: Serialize + ?Sized>(self, value: &T) -> Outcome<Value> {
        value.serialize(self)
    }

    fn serialize_unit(self) -> Outcome<Value> {
        self.plain(())
    }

    fn serialize_unit_struct(self, _: Name) -> Outcome<Value> {
        self.plain(())
    }

    fn serialize_unit_variant(self, _: Name, _: u32, variant: Name) -> Outcome<Value> {
        self.plain(Symbol::from(variant))
    }

    fn serialize_newtype_struct<T: Serialize + ?Sized>(self, _: Name, value: &T) -> Outcome<Value> {
        convert(value, self.0)
    }

    fn serialize_newtype_variant<T: Serialize + ?Sized>(
        self,
        _: Name,
        _: u32,
        variant: Name,
        value: &T,
    ) -> Outcome<Value> {
        let mut parts = self.variant(variant)?;
        parts.push(value)?;
        parts.into_list()
    }

    fn serialize_seq(self, _: Option<usize>) -> Outcome<Parts<'vm>> {
        self.parts()
    }

    fn serialize_tuple(self, _: usize) -> Outcome<Parts<'vm>> {
        self.parts()
    }

    fn serialize_tuple_struct(self, _: Name, _: usize) -> Outcome<Parts<'vm>> {
        self.parts()
    }

    fn serialize_tuple_variant(self, _: Name, _: u32, name: Name, _: usize) -> Outcome<Parts<'vm>> {
        self.variant(name)
    }

    fn serialize_map(self, _: Option<usize>) -> Outcome<Parts<'vm>> {
        self.parts()
    }

    fn serialize_struct(self, _: Name, _: usize) -> Outcome<Parts<'vm>> {
        self.parts()
    }

    fn serialize_struct_variant(
        self,
        _: Name,
        _: u32,
        name: Name,
        _: usize,
    ) -> Outcome<Parts<'vm>> {
        self.variant(name)
    }
}

macro_rules! lists {
    ($($trait:ident::$method:ident($($name:ident)?) => $push:ident;)*) => {$(
        impl ser::$trait for Parts<'_> {
            type Ok = Value;
            type Error = Failure;

            fn $method<T: Serialize + ?Sized>(&mut self, $($name: Name,)? item: &T) -> Outcome<()> {
                self.$push($($name,)? item)
            }

            fn end(self) -> Outcome<Value> {
                self.into_list()
            }
        }
    )*};
}

lists! {
    SerializeSeq::serialize_element() => push;
    SerializeTuple::serialize_element() => push;
    SerializeTupleStruct::serialize_field() => push;
    SerializeTupleVariant::serialize_field() => push;
    SerializeStruct::serialize_field(name) => push_field;
    SerializeStructVariant::serialize_field(name) => push_field;
}

impl ser::SerializeMap for Parts<'_> {
    type Ok = Value;
    type Error = Failure;

    fn serialize_key<T: Serialize + ?Sized>(&mut self, key: &T) -> Outcome<()> {
        self.push(key)
    }

    fn serialize_value<T: Serialize + ?Sized>(&mut self, value: &T) -> Outcome<()> {
        self.push(value)
    }

    fn end(self) -> Outcome<Value> {
        let mut items = self.items.into_iter();
        let entries: Vec<_> = std::iter::from_fn(|| items.next().zip(items.next())).collect();
        Ok(hashtable(self.vm, &entries)?)
    }
}
