//! Matrix memory, the viewport and texture coordinate generation.

use gxsim_files::error;
use gxsim_spec::enums::{TexgenKind, TexgenSource};
use gxsim_spec::{Register, SCREEN_ORIGIN, cp, xf};

use crate::checks::{Checked, index, within};
use crate::formats::XF_ARRAYS;
use crate::{Builder, Matrix, Projection};

/// How a texture coordinate is made.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[doc(alias = "GXTexGenType")]
pub enum TexGen {
    /// An input times two rows of matrix memory, from this row.
    Matrix2x4(TexgenSource, usize),
    /// An input times three rows, the third of which divides the others.
    Matrix3x4(TexgenSource, usize),
    /// An earlier coordinate, moved along the binormals toward a light (US 6,980,218).
    Emboss {
        /// The earlier coordinate.
        source: usize,
        /// The light.
        light: usize,
    },
    /// The red and green of lit colour 0 or 1.
    Colour(usize),
}

/// The greatest depth.
const FAR: f32 = 16_777_215.0;

fn first_row(row: usize, rows_in_memory: usize) -> Checked<u32> {
    index("the first row", row, rows_in_memory - 2)
}

impl Builder {
    /// The row of matrix memory where [`new`](Self::new) puts the identity. By custom, rows 0 to 29
    /// hold position matrices and 30 to 59 texture matrices, three rows each.
    #[doc(alias = "GX_IDENTITY")]
    pub const IDENTITY_ROW: usize = 60;
    /// The row of the dual transform's memory where [`new`](Self::new) puts the identity.
    #[doc(alias = "GX_PTIDENTITY")]
    pub const DUAL_IDENTITY_ROW: usize = 61;

    /// Loads a position or texture matrix into three of the 64 rows.
    #[doc(alias = "GXLoadPosMtxImm", alias = "GXLoadTexMtxImm")]
    pub fn load_matrix(&mut self, row: usize, matrix: Matrix) -> &mut Self {
        self.call("load_matrix", |gx| {
            gx.stream.xf_floats(xf::MATRICES.start + 4 * first_row(row, 64)?, matrix.0.as_flattened());
            Ok(())
        })
    }

    /// Loads the first three columns of a matrix into three of the 32 rows for normals.
    #[doc(alias = "GXLoadNrmMtxImm")]
    pub fn load_normal_matrix(&mut self, row: usize, matrix: Matrix) -> &mut Self {
        self.call("load_normal_matrix", |gx| {
            let rows = matrix.0.map(|[x, y, z, _]| [x, y, z]);
            gx.stream.xf_floats(xf::NORMAL_MATRICES.start + 3 * first_row(row, 32)?, rows.as_flattened());
            Ok(())
        })
    }

    /// Loads a position matrix, and the normal matrix that goes with it.
    pub fn load_model_view(&mut self, row: usize, matrix: Matrix) -> &mut Self {
        self.load_matrix(row, matrix).load_normal_matrix(row % 32, matrix.for_normals())
    }

    /// Loads three of the dual transform's 64 rows.
    pub fn load_dual_matrix(&mut self, row: usize, matrix: Matrix) -> &mut Self {
        self.call("load_dual_matrix", |gx| {
            gx.stream.xf_floats(xf::DUAL_MATRICES.start + 4 * first_row(row, 64)?, matrix.0.as_flattened());
            Ok(())
        })
    }

    /// Loads 1 to 16 words at an XF address from an element of [an array](Self::set_xf_array).
    #[doc(alias = "GXLoadPosMtxIndx", alias = "GXLoadNrmMtxIndx3x3", alias = "GXLoadTexMtxIndx")]
    #[doc(alias = "GXLoadLightObjIndx")]
    pub fn load_indexed(&mut self, array: usize, element: u16, address: u32, words: u32) -> &mut Self {
        self.call("load_indexed", |gx| {
            index("the array", array, 4)?;
            within("the address", address, 0, xf::REGISTERS.start - 1)?;
            gx.stream.load_indexed(
                XF_ARRAYS + array,
                element,
                address,
                within("the word count", words, 1, 16)?,
            );
            Ok(())
        })
    }

    /// Chooses the position and normal matrix of vertices that name none.
    #[doc(alias = "GXSetCurrentMtx")]
    pub fn set_current_matrix(&mut self, row: usize) -> &mut Self {
        self.call("set_current_matrix", |gx| {
            gx.write_index_a(gx.shadow.cp.matrix_index_a.with_position(index("the row", row, 64)?));
            Ok(())
        })
    }

    fn write_index_a(&mut self, rows: cp::MatrixIndexA) {
        self.write(rows);
        self.write(xf::MatrixIndexA(rows.0));
    }

    /// Sets the projection.
    #[doc(alias = "GXSetProjection")]
    pub fn set_projection(&mut self, projection: Projection) -> &mut Self {
        self.set("set_projection", |gx| {
            let mut words = projection.elements.map(f32::to_bits).to_vec();
            words.push(xf::ProjectionType(0).with_orthographic(projection.orthographic).0);
            gx.write_xf_words(xf::Projection::ADDRESS, &words);
        })
    }

    /// Maps clip space to pixels, from their top left corner, and to depths between 0 and 1.
    #[doc(alias = "GXSetViewport", alias = "GXSetViewportJitter")]
    pub fn set_viewport(&mut self, corner: [f32; 2], size: [f32; 2], [near, far]: [f32; 2]) -> &mut Self {
        let (scale, offset) = viewport(corner, size, [near * FAR, far * FAR]);
        self.set("set_viewport", |gx| gx.write_viewport(scale, offset))
    }

    fn write_viewport(&mut self, scale: [f32; 3], offset: [f32; 3]) {
        self.write_xf_words(
            xf::ViewportScale::ADDRESS,
            [scale, offset].map(|row| row.map(f32::to_bits)).as_flattened(),
        );
    }

    /// Makes a position's x and y pixels from the top left, and its z the 24-bit depth. Nothing is
    /// rounded on the way.
    pub fn set_pixel_space(&mut self) -> &mut Self {
        const SIZE: f32 = 1024.0;
        const DEPTH: f32 = FAR + 1.0;
        // The chip's 1/w is just below 1, and takes one from a number's last place. A scale that is one
        // place above a power of two gives that back exactly.
        let (scale, offset) = viewport([0.0; 2], [SIZE; 2], [0.0, DEPTH]);
        let scale = scale.map(|scale| scale * (1.0 + f32::EPSILON));
        self.set("set_pixel_space", |gx| gx.write_viewport(scale, offset))
            .set_projection(Projection::orthographic([0.0, SIZE], [SIZE, 0.0], 0.0, -DEPTH))
            .set_current_matrix(Self::IDENTITY_ROW)
    }

    /// Turns the clipper on or off.
    #[doc(alias = "GXSetClipMode")]
    pub fn set_clipping(&mut self, enable: bool) -> &mut Self {
        self.set("set_clipping", |gx| gx.write(xf::ClipDisable(0).with_clipping(!enable)))
    }

    /// Sets how many texture coordinates are made: 0 to 8.
    #[doc(alias = "GXSetNumTexGens")]
    pub fn set_tex_gen_count(&mut self, count: usize) -> &mut Self {
        self.call("set_tex_gen_count", |gx| {
            let count = index("the count", count, 9)?;
            gx.write(xf::TexgenCount(0).with_count(count));
            gx.write(gx.shadow.bp.gen_mode.with_texgens(count));
            Ok(())
        })
    }

    /// Sets how one of the eight texture coordinates is made.
    #[doc(alias = "GXSetTexCoordGen")]
    pub fn set_tex_coord_gen(&mut self, coordinate: usize, method: TexGen) -> &mut Self {
        self.call("set_tex_coord_gen", |gx| {
            index("the coordinate", coordinate, 8)?;
            let texgen = match method {
                TexGen::Matrix2x4(source, row) | TexGen::Matrix3x4(source, row) => {
                    gx.write_tex_row(coordinate, index("the row", row, 64)?);
                    let vector =
                        source != TexgenSource::Colours && (source as u32) < TexgenSource::Tex0 as u32;
                    let projective = matches!(method, TexGen::Matrix3x4(..));
                    xf::Texgen(0).with_source(source).with_three_inputs(vector).with_projective(projective)
                }
                TexGen::Emboss { source, .. } if source >= coordinate => {
                    return Err(error!("the source, {source}, does not come before coordinate {coordinate}"));
                }
                TexGen::Emboss { source, light } => xf::Texgen(0)
                    .with_kind(TexgenKind::Emboss)
                    .with_source(TexgenSource::Tex0)
                    .with_emboss_source(source as u32)
                    .with_emboss_light(index("the light", light, 8)?),
                TexGen::Colour(n) => {
                    index("the colour", n, 2)?;
                    let kind = [TexgenKind::Colour0, TexgenKind::Colour1][n];
                    xf::Texgen(0).with_kind(kind).with_source(TexgenSource::Colours)
                }
            };
            gx.write_at(coordinate, texgen);
            Ok(())
        })
    }

    fn write_tex_row(&mut self, coordinate: usize, row: u32) {
        if coordinate < 4 {
            return self.write_index_a(self.shadow.cp.matrix_index_a.with_tex(coordinate, row));
        }
        let rows = self.shadow.cp.matrix_index_b.with_tex(coordinate - 4, row);
        self.write(rows);
        self.write(xf::MatrixIndexB(rows.0));
    }

    /// Sets a coordinate's second matrix, and whether the coordinate is normalised before it.
    #[doc(alias = "GXSetTexCoordGen2")]
    pub fn set_dual_tex_gen(&mut self, coordinate: usize, row: usize, normalise: bool) -> &mut Self {
        self.call("set_dual_tex_gen", |gx| {
            index("the coordinate", coordinate, 8)?;
            let dual = xf::DualTexgen(0).with_row(index("the row", row, 64)?).with_normalise(normalise);
            gx.write_at(coordinate, dual);
            Ok(())
        })
    }
}

/// The scale and the offset that map clip space to these pixels and depths.
fn viewport([x, y]: [f32; 2], [width, height]: [f32; 2], [near, far]: [f32; 2]) -> ([f32; 3], [f32; 3]) {
    let centre = |edge: f32, size: f32| edge + size / 2.0 + SCREEN_ORIGIN as f32;
    ([width / 2.0, -height / 2.0, far - near], [centre(x, width), centre(y, height), far])
}
