//! The steps that read one vertex, decoded from the descriptor and an attribute table.

use gxsim_hdl::Enumeration;
use gxsim_spec::cp;
use gxsim_spec::enums::Presence;

use super::attribute::Slot;

const POSITION_ARRAY: u8 = 0;
const NORMAL_ARRAY: u8 = 1;
const COLOUR_ARRAYS: u8 = 2;
const TEX_ARRAYS: u8 = 4;

/// One clock's reading.
#[derive(Clone, Copy, Default)]
pub struct Step {
    pub slot: Slot,
    /// What it takes from the stream. An indexed step that takes nothing uses the last index again.
    pub stream_bytes: u32,
    /// The size of the attribute.
    pub bytes: u32,
    /// The array, if it is indexed.
    pub array: Option<u8>,
    /// Where the attribute is in the array's element.
    pub offset: u32,
}

#[derive(Clone, Copy, Default)]
pub struct VertexLayout {
    pub steps: [Step; 16],
    pub len: usize,
    pub vertex_bytes: u32,
}

impl VertexLayout {
    pub fn new(regs: &cp::All, table: usize) -> Self {
        let low = regs.vcd_low;
        let a = regs.vat_a[table];
        let mut layout = Self::default();
        let matrices =
            (0..8).filter(|&n| low.tex_matrix(n)).count() as u32 + u32::from(low.position_matrix());
        if matrices > 0 {
            layout.attribute(Slot::Matrices, Presence::Direct, 0, matrices);
        }
        let components = 2 + u32::from(a.position_xyz());
        layout.attribute(
            Slot::Position,
            low.position(),
            POSITION_ARRAY,
            components * a.position_type().bytes(),
        );
        layout.normals(low.normal(), a);
        for (n, slot) in [Slot::Colour0, Slot::Colour1].into_iter().enumerate() {
            layout.attribute(slot, low.colour(n), COLOUR_ARRAYS + n as u8, a.colour_format(n).bytes());
        }
        for n in 0..8 {
            let (has_t, component, _) = cp::tex_format(a, regs.vat_b[table], regs.vat_c[table], n);
            let slot = Slot::from_bits(Slot::Tex0 as u32 + n as u32);
            layout.attribute(
                slot,
                regs.vcd_high.tex(n),
                TEX_ARRAYS + n as u8,
                (1 + u32::from(has_t)) * component.bytes(),
            );
        }
        if layout.len == 0 {
            // A vertex with no attributes is still a vertex.
            layout.push(Step::default());
        }
        layout
    }

    fn normals(&mut self, presence: Presence, table: cp::VatA) {
        let bytes = 3 * table.normal_type().bytes();
        let Some(normal) = self.attribute(Slot::Normal, presence, NORMAL_ARRAY, bytes) else { return };
        if table.normal_nbt() {
            let shares_index = normal.array.is_some() && !table.normal_index3();
            let stream_bytes = if shares_index { 0 } else { normal.stream_bytes };
            self.push(Step { slot: Slot::BinormalS, stream_bytes, offset: bytes, ..normal });
            self.push(Step { slot: Slot::BinormalT, stream_bytes, offset: 2 * bytes, ..normal });
        }
    }

    fn attribute(&mut self, slot: Slot, presence: Presence, array: u8, bytes: u32) -> Option<Step> {
        let (stream_bytes, array) = match presence {
            Presence::None => return None,
            Presence::Direct => (bytes, None),
            Presence::Index8 => (1, Some(array)),
            Presence::Index16 => (2, Some(array)),
        };
        Some(self.push(Step { slot, stream_bytes, bytes, array, offset: 0 }))
    }

    fn push(&mut self, step: Step) -> Step {
        self.steps[self.len] = step;
        self.len += 1;
        self.vertex_bytes += step.stream_bytes;
        step
    }
}
