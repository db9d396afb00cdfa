//! The state that a draw's vertices meet: their format, and the transform unit's.

use gxsim_spec::enums::{Normals, Presence, TexgenKind};
use gxsim_spec::xf;

use super::Check;
use crate::Kind;

impl Check<'_> {
    pub fn vertices(&mut self, table: usize) {
        self.format(table);
        self.inputs(table);
        self.lighting();
        self.texgens();
    }

    fn format(&mut self, table: usize) {
        let cp = &self.registers.cp;
        if cp.vcd_low.position() != Presence::None {
            live!(self, cp.vat_a[table] => position_type());
        }
        if cp.vcd_low.normal() != Presence::None {
            live!(self, cp.vat_a[table] => normal_type());
        }
        for n in (0..2).filter(|&n| cp.vcd_low.colour(n) != Presence::None) {
            live!(self, cp.vat_a[table] => colour_format(n));
        }
        for n in (0..8).filter(|&n| cp.vcd_high.tex(n) != Presence::None) {
            match n {
                0 => live!(self, cp.vat_a[table] => tex0_type()),
                1..=4 => live!(self, cp.vat_b[table] => tex_type(n - 1)),
                _ => live!(self, cp.vat_c[table] => tex_type(n - 5)),
            }
        }
    }

    fn inputs(&mut self, table: usize) {
        let (cp, inputs) = (&self.registers.cp, self.registers.xf.inputs);
        live!(self, inputs => normals());
        let colours = (0..2).filter(|&n| cp.vcd_low.colour(n) != Presence::None).count() as u32;
        let coordinates = (0..8).filter(|&n| cp.vcd_high.tex(n) != Presence::None).count() as u32;
        let vectors = |normals| match normals {
            Normals::None => 0,
            Normals::Normal => 1,
            Normals::WithBinormals => 3,
        };
        let normals = match cp.vcd_low.normal() {
            Presence::None => 0,
            _ if cp.vat_a[table].normal_nbt() => 3,
            _ => 1,
        };
        let given = (colours, normals, coordinates);
        let expected = (inputs.colours(), vectors(inputs.normals()), inputs.coordinates());
        if given != expected {
            self.warn(
                Kind::InputsDisagree,
                format_args!(
                    "a vertex has {given:?} colours, normals and coordinates, and xf inputs expects {expected:?}; \
                     the vertex is taken as it is"
                ),
            );
        }
    }

    fn lighting(&mut self) {
        let xf = &self.registers.xf;
        let count = xf.channel_count.count();
        self.at_most::<xf::ChannelCount>("count", count, 2);
        for (n, control) in xf.channel_control.iter().enumerate() {
            if n % 2 < count as usize && control.lit() && control.lights() != 0 {
                live!(self, xf.channel_control[n] => diffuse());
            }
        }
    }

    fn texgens(&mut self) {
        let xf = &self.registers.xf;
        let count = xf.texgen_count.count();
        self.at_most::<xf::TexgenCount>("count", count, 8);
        for (n, texgen) in xf.texgen.iter().enumerate().take(count as usize) {
            live!(self, xf.texgen[n] => kind());
            let source = texgen.emboss_source() as usize;
            match texgen.kind() {
                TexgenKind::Regular => live!(self, xf.texgen[n] => source()),
                TexgenKind::Emboss if source >= n || xf.texgen[source].kind() != TexgenKind::Regular => self
                    .warn(
                        Kind::NotSetUp("emboss source"),
                        format_args!(
                            "texture coordinate {n} embosses {source}, which is not an earlier, regular one; \
                         it moves (0, 0, 1) instead"
                        ),
                    ),
                _ => {}
            }
        }
    }
}
