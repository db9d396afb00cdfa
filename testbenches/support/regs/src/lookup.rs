//! Finds registers by name or address.

use gxsim_files::did_you_mean;
use gxsim_files::{Error, error};
use gxsim_spec::registers::{RegisterInfo, Space};
use gxsim_spec::xf;

use crate::field::{all_registers, fields, instance_name, spell_address};
use crate::number::{bare, marked, plain, split_space};

/// What a query leads to.
#[derive(Clone, Debug)]
pub enum Found {
    /// A row of like registers, or one of them.
    Register(&'static RegisterInfo, Option<usize>),
    /// A word of XF's memories: its address, and what it holds.
    XfWord(u32, String),
}

/// Finds what a name, a field's name or an address means, with or without `bp.` or the like before it.
/// An address is hexadecimal, with or without `0x`. Without a space it can lead to several registers.
pub fn look_up(query: &str) -> Result<Vec<Found>, Error> {
    let (space, rest) = split_space(query.trim());
    let registers =
        || all_registers().into_iter().filter(move |r| space.is_none_or(|space| space == r.space));
    let named = by_name(space, rest);
    if !named.is_empty() {
        return Ok(named.into_iter().map(|(register, index)| Found::Register(register, index)).collect());
    }
    let address = marked(rest).or_else(|| bare(rest, 16).filter(|_| rest.contains(|c: char| c.is_numeric())));
    if let Some(address) = address {
        return by_address(space, address);
    }
    let wanted = plain(rest);
    let has_field = |register: &&RegisterInfo| {
        fields(register).iter().any(|field| {
            let names = [plain(field.info.name), plain(&field.name())];
            names.iter().any(|name| wanted == *name || wanted == plain(register.name) + name)
        })
    };
    let owners: Vec<_> =
        registers().filter(has_field).map(|register| Found::Register(register, None)).collect();
    if !owners.is_empty() {
        return Ok(owners);
    }
    let stem = wanted.trim_end_matches(|c: char| c.is_ascii_digit());
    if let Some(row) = registers().find(|register| plain(register.name) == stem) {
        let last = instance_name(row, row.addresses.len() - 1);
        return Err(error!("there is no `{rest}`: the last is `{last}`"));
    }
    let hint = did_you_mean(rest, registers().map(|register| register.name));
    Err(error!("no register or field is named `{query}`{hint}"))
}

/// The registers of a name, in any case and with any punctuation, and the instance if it gives one.
pub(crate) fn by_name(space: Option<Space>, name: &str) -> Vec<(&'static RegisterInfo, Option<usize>)> {
    let wanted = plain(name);
    let spaces = Space::ALL.into_iter().filter(|&other| space.is_none_or(|space| space == other));
    let matching = |register: &'static RegisterInfo| {
        let own = plain(register.name);
        let unprefixed = || wanted.strip_prefix(register.space.name())?.strip_prefix(&own);
        match wanted.strip_prefix(&own).or_else(unprefixed)? {
            "" => Some((register, None)),
            index => {
                index.parse().ok().filter(|&n| n < register.addresses.len()).map(|n| (register, Some(n)))
            }
        }
    };
    spaces.flat_map(Space::registers).filter_map(matching).collect()
}

fn by_address(space: Option<Space>, address: u32) -> Result<Vec<Found>, Error> {
    let spaces = || Space::ALL.into_iter().filter(|&other| space.is_none_or(|space| space == other));
    // The CPU's cached and uncached views differ from the physical address in the top two bits.
    let physical = |space| if space == Space::Mmio { address & 0x3FFF_FFFF } else { address };
    let registers = spaces().filter_map(|space| space.find(physical(space)));
    let mut found: Vec<_> =
        registers.map(|(register, index)| Found::Register(register, Some(index))).collect();
    if space == Some(Space::Xf) || space.is_none() && found.is_empty() {
        found.extend(xf_word(address).map(|what| Found::XfWord(address, what)));
    }
    if !found.is_empty() {
        return Ok(found);
    }
    let instances =
        |register: &'static RegisterInfo| (0..register.addresses.len()).map(move |n| (register, n));
    let distance = |&(register, n): &(&RegisterInfo, usize)| register.addresses[n].abs_diff(address);
    let nearest = spaces().flat_map(Space::registers).flat_map(instances).min_by_key(distance);
    let hint = nearest.map_or(String::new(), |(register, n)| {
        let at = spell_address(register.space, register.addresses[n]);
        format!("; the nearest is `{}.{}` at {at}", register.space.name(), instance_name(register, n))
    });
    Err(error!("no register is at {address:#04x}{hint}"))
}

/// What a light's 16 words hold.
pub(crate) const LIGHT_WORDS: [(usize, &str); 6] = [
    (0, "reserved"),
    (xf::light::COLOUR, "colour"),
    (xf::light::ANGLE, "angle attenuation"),
    (xf::light::DISTANCE, "distance attenuation"),
    (xf::light::POSITION, "position"),
    (xf::light::DIRECTION, "direction"),
];

fn xf_word(address: u32) -> Option<String> {
    let matrices = [
        (xf::MATRICES, 4, "position and texture"),
        (xf::NORMAL_MATRICES, 3, "normal"),
        (xf::DUAL_MATRICES, 4, "dual-transform"),
    ];
    if let Some((range, columns, name)) = matrices.into_iter().find(|memory| memory.0.contains(&address)) {
        let word = address - range.start;
        return Some(format!("{name} matrices, row {}, column {}", word / columns, word % columns));
    }
    let word = xf::LIGHTS.contains(&address).then(|| (address - xf::LIGHTS.start) as usize)?;
    let (start, name) = LIGHT_WORDS.into_iter().rfind(|part| part.0 <= word % 16)?;
    Some(format!("light {}, {name}, word {}", word / 16, word % 16 - start))
}
