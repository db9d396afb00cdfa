//! The statements that go on over several lines, while they are being read.

use gxsim_spec::enums::Primitive;
use gxsim_spec::registers::Space;

use super::line::{Line, Word};
use super::registers::{Target, parse_fields, parse_target, parse_xf_word};
use super::vertices::Layout;
use super::{Parsed, data};
use crate::Stream;

/// An `xf` statement.
pub struct XfLoad<'a> {
    pub at: Word<'a>,
    pub address: u32,
    pub words: Vec<u32>,
}

impl<'a> XfLoad<'a> {
    pub fn start(line: &mut Line<'a>) -> Parsed<Self> {
        let at = line.word("a register or an address")?;
        match parse_target(Space::Xf, at)? {
            Target::Register(info, address) => {
                let mut load = Self { at, address, words: vec![parse_fields(info, line)?] };
                if info.addresses.len() > 1 {
                    load.add_words(line)?;
                }
                Ok(load)
            }
            Target::Address(address) => {
                let mut load = Self { at, address, words: Vec::new() };
                load.add_words(line).map(|()| load)
            }
        }
    }

    fn next_address(&self) -> u32 {
        (self.address + self.words.len() as u32) & 0xFFFF
    }

    fn add_words(&mut self, line: &mut Line) -> Parsed {
        while let Some(word) = line.next_word() {
            self.words.push(parse_xf_word(self.next_address(), word)?);
        }
        Ok(())
    }

    /// Reads a `+` line: more words, or the next register.
    pub fn extend(&mut self, line: &mut Line) -> Parsed {
        let Some(name) = line.peek().filter(|word| !word.is_number() && word.decimal::<f32>().is_err())
        else {
            return self.add_words(line);
        };
        let more = XfLoad::start(line)?;
        if more.address != self.next_address() {
            let next = self.next_address();
            return Err(name
                .error(format!("{name} is not at the load's next address, {next:#x}; start another `xf`")));
        }
        self.words.extend(more.words);
        Ok(())
    }
}

/// A `draw` statement.
pub struct Draw<'a> {
    primitive: Primitive,
    table: usize,
    /// The count that it states, if any.
    stated: Option<Word<'a>>,
    layout: Layout,
    count: u16,
    vertices: Stream,
}

impl<'a> Draw<'a> {
    pub fn start(line: &mut Line<'a>, cp: &gxsim_spec::cp::All) -> Parsed<Self> {
        let primitive = data::enumeration("primitive", line.word("the primitive")?)?;
        let [table, stated] = line.options(["table", "count"])?;
        let table = table.map_or(Ok(0), |table| table.unsigned(7))? as usize;
        Ok(Self {
            primitive,
            table,
            stated,
            layout: Layout::new(cp, table),
            count: 0,
            vertices: Stream::new(),
        })
    }

    pub fn add_vertex(&mut self, line: &mut Line) -> Parsed {
        self.count = self
            .count
            .checked_add(1)
            .ok_or_else(|| line.keyword.error("a draw has at most 65,535 vertices"))?;
        self.layout.put(&mut self.vertices, line)
    }

    /// A stated count with no `v` lines is left to the `bytes` that follow.
    pub fn finish(self, out: &mut Stream) -> Parsed {
        let mut count = self.count;
        if let Some(stated) = self.stated {
            count = stated.unsigned(0xFFFF)? as u16;
            if self.count != 0 && self.count != count {
                return Err(stated.error(format!("the count is {count}, but {} vertices follow", self.count)));
            }
        }
        out.draw(self.primitive, self.table, count).bytes(self.vertices.as_bytes());
        Ok(())
    }
}
