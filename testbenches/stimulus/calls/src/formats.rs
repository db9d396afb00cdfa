//! The vertex descriptor, attribute tables and arrays (US 6,489,963).

use gxsim_files::error;
use gxsim_spec::enums::{ColourFormat, Component, Normals, Presence};
use gxsim_spec::memory::ADDRESS_MASK;
use gxsim_spec::{cp, xf};

use crate::checks::{Checked, index, require, within};
use crate::{Attribute, Builder};

/// How an attribute is stored. `shift` is an integer component's fraction bits, 0 to 31; a normal
/// always has 6 as bytes and 14 as halfwords.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[doc(alias = "GXCompCnt", alias = "GXCompType")]
pub enum VertexFormat {
    /// A position's x and y: their type and shift.
    PositionXy(Component, u32),
    /// A position's x, y and z: their type and shift.
    PositionXyz(Component, u32),
    /// A normal.
    Normal(Component),
    /// A normal and two binormals, with one index if they are indexed.
    NormalAndBinormals(Component),
    /// The same, with an index for each of the three.
    NormalAndBinormalsIndex3(Component),
    /// Colour 0 or 1.
    Colour(usize, ColourFormat),
    /// The s of one of coordinates 0 to 7: its type and shift.
    TexCoordS(usize, Component, u32),
    /// The s and t of one of coordinates 0 to 7: their type and shift.
    TexCoordSt(usize, Component, u32),
}

/// The first of the four arrays that XF loads from.
pub(crate) const XF_ARRAYS: usize = 12;

fn shift(bits: u32) -> Checked<u32> {
    within("the shift", bits, 0, 31)
}

fn coordinate(n: impl Into<usize>) -> Checked<usize> {
    Ok(index("the texture coordinate", n.into(), 8)? as usize)
}

fn colour(n: impl Into<usize>) -> Checked<usize> {
    Ok(index("the colour", n.into(), 2)? as usize)
}

impl Builder {
    /// Takes every attribute out of the vertex descriptor.
    #[doc(alias = "GXClearVtxDesc")]
    pub fn clear_vertex_descriptor(&mut self) -> &mut Self {
        self.set_vertex_attributes(&[])
    }

    /// Says whether vertices have an attribute, and whether as a value or an index.
    #[doc(alias = "GXSetVtxDesc")]
    pub fn set_vertex_descriptor(&mut self, attribute: Attribute, presence: Presence) -> &mut Self {
        self.call("set_vertex_descriptor", |gx| {
            let (low, high) = described((gx.shadow.cp.vcd_low, gx.shadow.cp.vcd_high), attribute, presence)?;
            if let Attribute::TexCoord(_) = attribute {
                gx.write(high)
            } else {
                gx.write(low)
            }
            Ok(())
        })
    }

    /// Makes vertices have these attributes as values, and no others.
    #[doc(alias = "GXSetVtxDescv")]
    pub fn set_vertex_attributes(&mut self, attributes: &[Attribute]) -> &mut Self {
        self.call("set_vertex_attributes", |gx| {
            let add = |descriptor, &attribute| described(descriptor, attribute, Presence::Direct);
            let (low, high) = attributes.iter().try_fold(Default::default(), add)?;
            gx.write(low);
            gx.write(high);
            Ok(())
        })
    }

    /// Sets how one of the eight attribute tables stores an attribute.
    #[doc(alias = "GXSetVtxAttrFmt")]
    pub fn set_vertex_format(&mut self, table: usize, format: VertexFormat) -> &mut Self {
        use VertexFormat::*;
        self.call("set_vertex_format", |gx| {
            index("the table", table, 8)?;
            let a = gx.shadow.cp.vat_a[table];
            let a = match format {
                PositionXy(component, bits) | PositionXyz(component, bits) => a
                    .with_position_xyz(matches!(format, PositionXyz(..)))
                    .with_position_type(component)
                    .with_position_shift(shift(bits)?),
                Normal(component) | NormalAndBinormals(component) | NormalAndBinormalsIndex3(component) => a
                    .with_normal_type(component)
                    .with_normal_nbt(!matches!(format, Normal(_)))
                    .with_normal_index3(matches!(format, NormalAndBinormalsIndex3(_))),
                Colour(n, format) => {
                    let alpha =
                        matches!(format, ColourFormat::Rgba4 | ColourFormat::Rgba6 | ColourFormat::Rgba8);
                    a.with_colour_format(colour(n)?, format).with_colour_rgba(n, alpha)
                }
                TexCoordS(n, component, bits) | TexCoordSt(n, component, bits) => {
                    let has_t = matches!(format, TexCoordSt(..));
                    gx.write_tex_format(table, coordinate(n)?, has_t, component, shift(bits)?);
                    return Ok(());
                }
            };
            gx.write_at(table, a);
            Ok(())
        })
    }

    fn write_tex_format(&mut self, table: usize, n: usize, has_t: bool, component: Component, shift: u32) {
        let cp = &self.shadow.cp;
        let (a, b, c) = (cp.vat_a[table], cp.vat_b[table], cp.vat_c[table]);
        let in_b = || b.with_tex_st(n - 1, has_t).with_tex_type(n - 1, component);
        let in_c = || c.with_tex_st(n - 5, has_t).with_tex_type(n - 5, component);
        match n {
            0 => self.write_at(table, a.with_tex0_st(has_t).with_tex0_type(component).with_tex0_shift(shift)),
            1..=3 => self.write_at(table, in_b().with_tex_shift(n - 1, shift)),
            4 => {
                self.write_at(table, in_b());
                self.write_at(table, c.with_tex4_shift(shift));
            }
            _ => self.write_at(table, in_c().with_tex_shift(n - 5, shift)),
        }
    }

    /// Says where an indexed attribute's values are, and how many bytes apart.
    #[doc(alias = "GXSetArray")]
    pub fn set_array(&mut self, attribute: Attribute, address: u32, stride: u8) -> &mut Self {
        self.call("set_array", |gx| {
            let array = match attribute {
                Attribute::Position => 0,
                Attribute::Normal => 1,
                Attribute::Colour(n) => 2 + colour(n)?,
                Attribute::TexCoord(n) => 4 + coordinate(n)?,
                _ => return Err("a matrix index has no array".into()),
            };
            gx.write_array(array, address, stride);
            Ok(())
        })
    }

    /// Sets one of the four arrays that XF loads from. By custom they hold position matrices, normal
    /// matrices, texture matrices and lights.
    pub fn set_xf_array(&mut self, array: usize, address: u32, stride: u8) -> &mut Self {
        self.call("set_xf_array", |gx| {
            index("the array", array, 4)?;
            gx.write_array(XF_ARRAYS + array, address, stride);
            Ok(())
        })
    }

    fn write_array(&mut self, array: usize, address: u32, stride: u8) {
        self.write_at(array, cp::ArrayBase(0).with_address(address & ADDRESS_MASK));
        self.write_at(array, cp::ArrayStride(0).with_stride(stride.into()));
    }

    /// Makes the chip forget the array elements that it has read.
    #[doc(alias = "GXInvalidateVtxCache")]
    pub fn invalidate_vertex_cache(&mut self) -> &mut Self {
        self.set("invalidate_vertex_cache", |gx| _ = gx.stream.invalidate_vertices())
    }

    /// What XF must expect of vertices drawn with a table.
    pub(crate) fn xf_inputs(&self, table: usize) -> xf::Inputs {
        let cp = &self.shadow.cp;
        let normals = match cp.vcd_low.normal() {
            Presence::None => Normals::None,
            _ if cp.vat_a[table].normal_nbt() => Normals::WithBinormals,
            _ => Normals::Normal,
        };
        xf::Inputs(0)
            .with_colours((0..2).filter(|&n| cp.vcd_low.colour(n) != Presence::None).count() as u32)
            .with_normals(normals)
            .with_coordinates((0..8).filter(|&n| cp.vcd_high.tex(n) != Presence::None).count() as u32)
    }
}

type Descriptor = (cp::VcdLow, cp::VcdHigh);

fn described((low, high): Descriptor, attribute: Attribute, presence: Presence) -> Checked<Descriptor> {
    let given = || {
        require(matches!(presence, Presence::None | Presence::Direct), "a matrix index cannot be indexed")
            .map(|()| presence == Presence::Direct)
    };
    Ok(match attribute {
        Attribute::PositionMatrix => (low.with_position_matrix(given()?), high),
        Attribute::TexMatrix(n) => (low.with_tex_matrix(coordinate(n)?, given()?), high),
        Attribute::Position => (low.with_position(presence), high),
        Attribute::Normal => (low.with_normal(presence), high),
        Attribute::Colour(n) => (low.with_colour(colour(n)?, presence), high),
        Attribute::TexCoord(n) => (low, high.with_tex(coordinate(n)?, presence)),
        _ => return Err(error!("the descriptor has no field for {attribute:?}")),
    })
}
