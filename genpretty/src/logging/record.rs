//! Takes the fields of an event or span from `tracing`, and hands them back with other values.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::error::Error;
use core::fmt::{self, Debug};

use tracing_core::field::{Field, FieldSet, ValueSet, Visit};
use tracing_core::span::Record;

use super::output::SAMPLE;
use super::rewrite::Rewriter;
use super::value::Value;

/// A `ValueSet` is made from an array, and this is the longest array. Later fields are left out.
const MAX_FIELDS: usize = 1024;

#[derive(Default)]
pub(super) struct Fields(Vec<(Field, Value)>);

impl Fields {
    /// The fields that `record` gives to a visitor, each rewritten or left out.
    pub(super) fn rewritten(record: &dyn Fn(&mut dyn Visit), rewriter: Rewriter<'_>) -> Self {
        let mut visitor = Visitor { fields: Vec::with_capacity(4), rewriter };
        record(&mut visitor);
        Self(visitor.fields)
    }

    pub(super) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Passes the fields to `format` as a `ValueSet`.
    pub(super) fn replay<R>(&self, set: &FieldSet, format: impl FnOnce(&ValueSet<'_>) -> R) -> R {
        match self.0.len() {
            0 => format(&set.value_set(&[])),
            1..=8 => self.replay_from_array::<8, R>(set, format),
            9..=64 => self.replay_from_array::<64, R>(set, format),
            _ => self.replay_from_array::<MAX_FIELDS, R>(set, format),
        }
    }

    /// Not inlined, so that a large array is on the stack only for an event with many fields.
    #[inline(never)]
    fn replay_from_array<const LEN: usize, R>(
        &self,
        set: &FieldSet,
        format: impl FnOnce(&ValueSet<'_>) -> R,
    ) -> R {
        let (any_field, _) = &self.0[0];
        let mut values = [(any_field, None); LEN];
        for (place, (field, value)) in values.iter_mut().zip(&self.0) {
            *place = (field, Some(value.for_tracing()));
        }
        format(&set.value_set(&values))
    }

    /// Passes the fields to `format` as those of a span.
    pub(super) fn as_record(&self, format: impl FnOnce(&Record<'_>) -> fmt::Result) -> fmt::Result {
        // Each `Field` carries its own name, so the set needs only the callsite.
        let callsite = self.0.first().map_or(SAMPLE.callsite(), |(field, _)| field.callsite());
        self.replay(&FieldSet::new(&[], callsite), |values| format(&Record::new(values)))
    }
}

struct Visitor<'r> {
    fields: Vec<(Field, Value)>,
    rewriter: Rewriter<'r>,
}

impl Visitor<'_> {
    fn keep(&mut self, field: &Field, value: Option<Value>) {
        if let Some(value) = value {
            self.fields.push((field.clone(), value));
        }
    }

    fn typed(&mut self, field: &Field, value: Value) {
        let value = self.rewriter.typed(field.name(), value);
        self.keep(field, value);
    }
}

impl Visit for Visitor<'_> {
    fn record_bool(&mut self, field: &Field, value: bool) {
        self.typed(field, Value::Bool(value));
    }

    fn record_i64(&mut self, field: &Field, value: i64) {
        self.typed(field, Value::I64(value));
    }

    fn record_u64(&mut self, field: &Field, value: u64) {
        self.typed(field, Value::U64(value));
    }

    fn record_i128(&mut self, field: &Field, value: i128) {
        self.typed(field, Value::I128(value));
    }

    fn record_u128(&mut self, field: &Field, value: u128) {
        self.typed(field, Value::U128(value));
    }

    fn record_f64(&mut self, field: &Field, value: f64) {
        self.typed(field, Value::F64(value));
    }

    fn record_str(&mut self, field: &Field, value: &str) {
        self.typed(field, Value::Str(value.into()));
    }

    fn record_bytes(&mut self, field: &Field, value: &[u8]) {
        self.typed(field, Value::Bytes(Box::from(value)));
    }

    fn record_error(&mut self, field: &Field, error: &(dyn Error + 'static)) {
        let value = self.rewriter.error(field.name(), error);
        self.keep(field, value);
    }

    fn record_debug(&mut self, field: &Field, value: &dyn Debug) {
        let value = self.rewriter.debug(field.name(), value);
        self.keep(field, value);
    }
}
