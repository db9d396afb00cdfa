//! The registers that each block has latched, for a testbench to read and for a waveform to show.

use gxsim_hdl::{BankField, BankInfo, Field, Netlist, Radix};
use gxsim_spec::registers::{FieldInfo, Kind, RegisterInfo, Space};
use gxsim_spec::{Bank, cp};

use crate::top::{BlockId, Gx};

/// Each row is a space, a block and one of its banks. A second copy of the same registers has a name, which goes
/// before theirs.
macro_rules! banks {
    ($($space:ident: $block:ident $(.$path:ident)* $(as $copy:literal)?;)+) => {
        pub(crate) const BANKS: &[BankInfo<Gx>] = &[$(BankInfo {
            block: BlockId::$block as usize,
            fields: |gx| fields(&gx.blocks.$block$(.$path)*, concat!($($copy, "_")?)),
            words: |gx, words| gx.blocks.$block$(.$path)*.each(&mut |_, _, word| words.push(word)),
        }),+];

        fn banks(gx: &Gx) -> [(Space, BlockId, &dyn Bank); BANKS.len()] {
            [$((Space::$space, BlockId::$block, &gx.blocks.$block$(.$path)*)),+]
        }
    };
}

banks! {
    Cp: parser.regs;
    Cp: format.regs;

    Xf: transform.input.regs;
    Xf: transform.unit.regs;
    Xf: light.state.regs;
    Xf: clip.regs;

    Bp: parser.write_mask;
    Bp: setup.regs;
    Bp: edge.regs;
    Bp: coordinate.regs;
    Bp: colour.regs;
    Bp: indirect.regs;
    Bp: address.regs;
    Bp: combiner.regs;
    Bp: zblend.regs;
    Bp: alpha.regs;
    Bp: fog.regs;
    Bp: z.early_regs as "early";
    Bp: z.regs;
    Bp: z.tester.control;
    Bp: blend.regs;
    Bp: copy_read.regs;

    Mmio: pi.regs;
    Mmio: arbiter.registers.latched;
    Mmio: fifo;
    Mmio: fifo.counter_regs;
    Mmio: z.poke_mode;
    Mmio: blend.cpu_regs;
    Mmio: control.interrupts;
    Mmio: control.token;
    Mmio: vi.regs;
}

impl Gx {
    /// Each block that keeps a copy of the register or XF word at an address, and what that copy holds.
    pub fn latched(&self, space: Space, at: u32) -> Vec<(&'static str, u32)> {
        let at = if space == Space::Cp { cp::canonical(at) } else { at };
        let registers = banks(self).map(|(space, block, bank)| (space, block, bank.read(at)));
        let memories = [
            (Space::Xf, BlockId::transform, self.blocks.transform.unit.word(at)),
            (Space::Xf, BlockId::light, self.blocks.light.state.word(at)),
        ];
        (registers.into_iter().chain(memories))
            .filter(|&(its_space, ..)| its_space == space)
            .filter_map(|(_, block, word)| Some((Self::BLOCKS[block as usize].path, word?)))
            .collect()
    }
}

/// A bank's signals, `REGISTER_FIELD`. A register or a field that is one of a row has its index.
fn fields(bank: &impl Bank, copy: &str) -> Vec<BankField> {
    let indexed = |name: &str, index: usize, count: usize| match count {
        1 => name.to_owned(),
        _ => format!("{name}_{index}"),
    };
    let (mut fields, mut word) = (Vec::new(), 0);
    bank.each(&mut |register: &RegisterInfo, instance, _| {
        let register_name = indexed(register.name, instance, register.addresses.len());
        for info in register.fields {
            for index in 0..info.count {
                let field_name = indexed(info.name, index as usize, info.count as usize);
                let name = format!("{copy}{register_name}_{field_name}");
                let field = Field { name, width: info.width, radix: radix(info), doc: info.doc };
                fields.push(BankField {
                    field,
                    word,
                    low: info.mask(index).trailing_zeros(),
                    doc: register.doc,
                });
            }
        }
        word += 1;
    });
    fields
}

fn radix(field: &FieldInfo) -> Radix {
    match field.kind {
        Kind::Labels(name, labels) => Radix::Labels(name, labels),
        Kind::Signed => Radix::Signed,
        Kind::Float if field.width == 32 => Radix::Float,
        Kind::Flag | Kind::Unsigned if field.width < 16 => Radix::Unsigned,
        _ => Radix::Hex,
    }
}
