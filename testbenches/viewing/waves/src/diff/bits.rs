//! Some bits of a variable, as a name map gives them.

use std::ops::Range;
use std::sync::Arc;

use gxsim_files::{Error, error};

use super::header::{Header, Kind, Var, split_indices, with_indices};

/// Some bits of a variable, counted from its left, or a constant bit.
#[derive(Clone)]
pub enum Bits<'a> {
    Of(&'a Var, Range<usize>),
    Constant(u8),
}

impl Bits<'_> {
    pub fn width(&self) -> usize {
        if let Self::Of(_, part) = self { part.len() } else { 1 }
    }

    /// A part of anything is only bits.
    pub fn kind(&self) -> Kind {
        match self {
            Self::Of(var, part) if part.len() == var.width => var.kind.clone(),
            _ => Kind::Bits,
        }
    }

    pub fn name(&self) -> Arc<str> {
        match self {
            Self::Constant(digit) => char::from(*digit).to_string().into(),
            Self::Of(var, part) if part.len() == var.width => var.name.clone(),
            Self::Of(Var { name, range: (left, right), .. }, part) => {
                let index = |place: usize| left + (right - left).signum() * place as i64;
                with_indices(name, (index(part.start), index(part.end - 1))).into()
            }
        }
    }
}

/// Finds `name`, `name[3]` or `name[7:4]`, by the indices that the variable was declared with. Gives the variable's
/// number, and the bits from its left.
pub fn slice(header: &Header, text: &str) -> Result<(usize, Range<usize>), Error> {
    let all_of = |index: usize| (index, 0..header.vars[index].width);
    let named = header.index_of(text);
    if let Some(index) = named.filter(|&index| header.vars[index].whole.is_none()) {
        return Ok(all_of(index));
    }
    let indexed = split_indices(text).and_then(|(name, indices)| Some((header.index_of(name)?, indices)));
    let Some((index, (first, last))) = indexed else {
        return named.map(all_of).ok_or_else(|| header.lacks(text));
    };
    let Var { name, range: (left, right), width, kind, .. } = &header.vars[index];
    let place = |index: i64| if left >= right { left - index } else { index - left };
    if 0 <= place(first) && place(first) <= place(last) && place(last) < *width as i64 && *kind != Kind::Text
    {
        Ok((index, place(first) as usize..place(last) as usize + 1))
    } else {
        Err(error!("`{text}` is not a part of {name}[{left}:{right}]"))
    }
}
