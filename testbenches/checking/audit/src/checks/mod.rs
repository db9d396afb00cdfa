//! The checks of one command against the registers.

/// Reports an enumerated field if it is reserved: `live!(check, register[instance] => field(index))`.
macro_rules! live {
    ($check:expr, $($part:ident).+ $([$instance:expr])? => $field:ident($($index:expr)?)) => {{
        let register = $($part).+$([$instance])?;
        let (instance, index) = (0 $(+ $instance)?, 0 $(+ $index)?);
        $check.enumerated(register, instance, stringify!($field), index, register.$field($($index)?) as u32);
    }};
}

mod commands;
mod copy;
mod pixels;
mod vertices;

use std::fmt::Arguments;

use gxsim_shadow::Shadow;
use gxsim_spec::registers::{self, FieldInfo};
use gxsim_spec::{Memory, Register, TMEM_BYTES};

use crate::Kind;
use crate::textures::Extent;
use crate::warning::Log;

pub struct Check<'a> {
    registers: &'a Shadow,
    map: &'a Memory,
    log: &'a mut Log,
    offset: u64,
    /// What this command has raised. It raises each kind at most once.
    pub raised: Vec<Kind>,
}

/// `[n]` for one of a row, and nothing for one that stands alone.
fn subscript(count: usize, n: usize) -> String {
    if count > 1 { format!("[{n}]") } else { String::new() }
}

fn field_info<R: Register>(name: &str) -> Option<&'static FieldInfo> {
    R::INFO.fields.iter().find(|field| field.name == name)
}

impl<'a> Check<'a> {
    pub fn new(registers: &'a Shadow, map: &'a Memory, log: &'a mut Log, offset: u64) -> Self {
        Self { registers, map, log, offset, raised: Vec::new() }
    }

    fn warn(&mut self, kind: Kind, message: Arguments) {
        if !self.raised.contains(&kind) {
            self.raised.push(kind);
            self.log.warn(kind, self.offset, message);
        }
    }

    /// Reports one of a row of fields, with what is wrong with it.
    fn bad_field<R: Register>(
        &mut self,
        instance: usize,
        name: &'static str,
        index: usize,
        fault: Arguments,
    ) {
        let info = R::INFO;
        let register =
            format!("{} {}{}", info.space.name(), info.name, subscript(info.addresses.len(), instance));
        let index = subscript(field_info::<R>(name).map_or(1, |field| field.count as usize), index);
        self.warn(Kind::Reserved(info.name, name), format_args!("{register}.{name}{index} is {fault}"));
    }

    /// The table decodes a reserved value as another, `acts_as`.
    fn enumerated<R: Register>(
        &mut self,
        register: R,
        instance: usize,
        name: &'static str,
        index: usize,
        acts_as: u32,
    ) {
        let Some(field @ FieldInfo { kind: registers::Kind::Labels(_, labels), .. }) = field_info::<R>(name)
        else {
            return;
        };
        let value = field.get(register.bits(), index as u32);
        if value != acts_as {
            let label = labels.iter().find(|(code, _)| *code == acts_as).map_or("", |(_, label)| label);
            self.bad_field::<R>(
                instance,
                name,
                index,
                format_args!("{value}, which is reserved; it acts as {label}"),
            );
        }
    }

    fn at_most<R: Register>(&mut self, name: &'static str, value: u32, limit: u32) {
        if value > limit {
            self.bad_field::<R>(0, name, 0, format_args!("{value}, past its limit; it acts as {limit}"));
        }
    }

    /// Reports a read that is not all inside main memory.
    pub fn reads(&mut self, what: &'static str, address: u32, bytes: u32) {
        if bytes > 0 && !self.map.contains(address, bytes as usize) {
            let message = format_args!(
                "{what}, {bytes} bytes at {address:#010x}, leaves memory; what is outside reads as zero"
            );
            self.warn(Kind::OutsideMemory(what), message);
        }
    }

    fn fits_tmem(&mut self, what: &'static str, Extent { start, bytes }: Extent) {
        if (start + bytes) as usize > TMEM_BYTES {
            let message =
                format_args!("{what}, {bytes} bytes at {start:#x}, runs past the end of TMEM; it wraps to 0");
            self.warn(Kind::OutsideTmem(what), message);
        }
    }
}
