//! JSON: registers with their fields inside them, as `gxsim regs` writes it, or a flat list of fields.

use gxsim_files::{Error, error};
use serde_json::Value;

use super::row::{Cell, Column, Row, Rows};
use crate::number::plain;

pub(super) fn read(text: &str, rows: &mut Rows) -> Result<(), Error> {
    let root: Value = serde_json::from_str(text).map_err(|error| error!("not JSON: {error}"))?;
    descend(&root, "", &Row::default(), rows)
}

/// An object's keys apply to all the registers or fields inside it.
fn descend(value: &Value, path: &str, outer: &Row, rows: &mut Rows) -> Result<(), Error> {
    let object = match value {
        Value::Array(items) => {
            let mut items = items.iter().enumerate();
            return items.try_for_each(|(n, item)| descend(item, &format!("{path}[{n}]"), outer, rows));
        }
        Value::Object(object) => object,
        _ => return Err(error!("{path}: this must be an object or a list of them")),
    };
    let inside = |key: &str| if path.is_empty() { key.to_owned() } else { format!("{path}.{key}") };
    let list = object.iter().find(|(key, _)| ["registers", "fields"].contains(&&*plain(key)));
    let has_field = object.keys().any(|key| matches!(Column::of(key), Some((Column::Field, _))));
    let mut row =
        Row { place: if path.is_empty() { "the top object" } else { path }.into(), ..outer.clone() };
    let has_address = outer.cells.contains_key(&Column::Address)
        || object
            .keys()
            .any(|key| plain(key) != "offset" && matches!(Column::of(key), Some((Column::Address, _))));
    let mut own = Vec::new();
    for (key, value) in object {
        let Some((column, stated)) = Column::of(key) else {
            if list.is_none_or(|list| list.0 != key) {
                rows.skip("the key", key);
            }
            continue;
        };
        let column = match (column, list) {
            (Column::Name, Some((key, _))) if plain(key) == "registers" => continue,
            (Column::Name, None) if !has_field => Column::Field,
            (Column::Name, _) => Column::Register,
            // The width of a register is not that of its fields.
            (Column::Width | Column::Bits, Some(_)) => continue,
            (Column::Reset, Some(_)) => Column::RegisterReset,
            (Column::Address, None) if has_address && plain(key) == "offset" => Column::Low,
            (Column::Address, Some(_)) if has_address && plain(key) == "offset" => {
                return Err(error!(
                    "{}: this could be added to another address or replace it: give one address",
                    inside(key)
                ));
            }
            _ => column,
        };
        if let Some((_, earlier)) = own.iter().find(|(earlier, _)| *earlier == column) {
            return Err(error!("{}: this says the same thing as `{earlier}`: leave one out", inside(key)));
        }
        own.push((column, key));
        let place = inside(key);
        let text = spell(column, value).ok_or_else(|| error!("{place}: this is not a number or a string"))?;
        if text.len() > 1 << 16 {
            return Err(error!("{place}: this is too long"));
        }
        if !text.trim().is_empty() {
            row.cells.insert(column, Cell { text: text.trim().to_owned(), place, radix: stated });
        }
    }
    match list {
        Some((key, list)) => {
            descend(list, &inside(key), &Row { has_own_reset: plain(key) == "fields", ..row }, rows)
        }
        None => rows.push(row),
    }
}

/// A value in the notation of a spreadsheet's cell.
fn spell(column: Column, value: &Value) -> Option<String> {
    let join = |parts: Option<Vec<String>>, between| parts.map(|parts| parts.join(between));
    match (column, value) {
        (_, Value::Null) => Some(String::new()),
        (_, Value::String(text)) => Some(text.clone()),
        (
            Column::Evidence | Column::Version,
            other @ (Value::Array(_) | Value::Object(_) | Value::Bool(_)),
        ) => Some(other.to_string()),
        (Column::Reset, Value::Bool(level)) => Some(u8::from(*level).to_string()),
        (Column::Address, Value::Number(number)) => {
            Some(number.as_u64().map_or(number.to_string(), |address| format!("{address:#x}")))
        }
        (_, Value::Number(number)) => Some(number.to_string()),
        (Column::Bits, Value::Array(ends)) => join(ends.iter().map(|end| spell(column, end)).collect(), ".."),
        (Column::Address | Column::Values, Value::Array(items)) => {
            join(items.iter().map(|item| spell(column, item)).collect(), ",")
        }
        (Column::Values, Value::Object(labels)) => match (labels.get("value"), labels.get("name")) {
            (Some(value), Some(name)) => Some(format!("{}={}", spell(column, value)?, name.as_str()?)),
            _ => {
                let label = |(key, value): (&String, &Value)| match value {
                    Value::Number(number) => Some(format!("{number}={key}")),
                    name => Some(format!("{key}={}", name.as_str()?)),
                };
                join(labels.iter().map(label).collect(), ",")
            }
        },
        _ => None,
    }
}
