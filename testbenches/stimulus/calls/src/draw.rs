//! Draws and their vertices.

use gxsim_files::error;
use gxsim_programs::Stream;
use gxsim_programs::vertex::{self, Encoding, put_colour, put_number};
use gxsim_spec::enums::Primitive;

use crate::builder::Draw;
use crate::checks::{Checked, index, require, within};
use crate::{Attribute, Builder, Rect, Rgba};

fn describe(attribute: Attribute, encoding: Encoding) -> String {
    match encoding {
        Encoding::Matrix => format!("{attribute:?} as a matrix index"),
        Encoding::Indices { .. } => format!("{attribute:?} as an index"),
        Encoding::Numbers { count, .. } => format!("{attribute:?} as {count} numbers"),
        Encoding::Colour(_) => format!("{attribute:?} as a colour"),
    }
}

impl Builder {
    /// Starts a draw of up to 65,535 vertices, stored as one of the eight attribute tables says.
    ///
    /// Give each vertex's attributes in the order of [`Attribute`]. Numbers are rounded to the
    /// table's format, and colours are cut to it.
    #[doc(alias = "GXBegin")]
    pub fn begin(&mut self, primitive: Primitive, table: usize, vertices: usize) -> &mut Self {
        self.call("begin", |gx| {
            index("the table", table, 8)?;
            within("the vertex count", vertices, 0, u16::MAX.into())?;
            let repeats = |encoding| if let Encoding::Indices { count, .. } = encoding { count } else { 1 };
            let layout: Vec<_> = vertex::layout(&gx.shadow.cp, table)
                .flat_map(|part| std::iter::repeat_n(part, repeats(part.1)))
                .collect();
            let positioned = layout.iter().any(|part| part.0 == Attribute::Position);
            require(positioned, "the vertex descriptor has no position")?;
            gx.write_derived_state_for(table);
            gx.stream.draw(primitive, table, vertices as u16);
            gx.draw = Some(Draw { layout, vertices, given: 0 });
            Ok(())
        })
    }

    /// Ends a draw, which must have had all its vertices.
    #[doc(alias = "GXEnd")]
    pub fn end(&mut self) -> &mut Self {
        self.attempt("end", |gx| {
            let Draw { layout, vertices, given } = gx.draw.take().ok_or("no draw was begun")?;
            match (given / layout.len(), given % layout.len()) {
                (whole, 0) if whole == vertices => Ok(()),
                (whole, 0) => {
                    Err(error!("the draw began with a count of {vertices} and has {whole} vertices"))
                }
                (whole, part) => {
                    Err(error!("vertex {whole} lacks {}", describe(layout[part].0, layout[part].1)))
                }
            }
        });
        self
    }

    /// Gives the next attribute. `put` returns `None` if that is not its kind.
    fn attribute(
        &mut self,
        call: &'static str,
        put: impl FnOnce(&mut Stream, Attribute, Encoding) -> Option<Checked>,
    ) -> &mut Self {
        self.attempt(call, |gx| {
            let draw = gx.draw.as_mut().ok_or("no draw was begun")?;
            let vertex = draw.given / draw.layout.len();
            let (attribute, encoding) = draw.layout[draw.given % draw.layout.len()];
            if vertex == draw.vertices {
                return Err(error!("the draw already has the {vertex} vertices that it began with"));
            }
            draw.given += 1;
            put(&mut gx.stream, attribute, encoding)
                .unwrap_or_else(|| Err(error!("the descriptor wants {} here", describe(attribute, encoding))))
                .map_err(|cause| error!("vertex {vertex}: {cause}"))
        });
        self
    }

    fn numbers(&mut self, call: &'static str, wanted: fn(Attribute) -> bool, values: &[f32]) -> &mut Self {
        self.attribute(call, |out, attribute, encoding| match encoding {
            Encoding::Numbers { component, count, shift } if wanted(attribute) && count == values.len() => {
                Some(values.iter().try_for_each(|&value| put_number(out, component, shift, value.into())))
            }
            _ => None,
        })
    }

    fn indexed(&mut self, call: &'static str, wanted: fn(Attribute) -> bool, index: u16) -> &mut Self {
        self.attribute(call, |out, attribute, encoding| match encoding {
            Encoding::Indices { component, .. } if wanted(attribute) => {
                Some(put_number(out, component, 0, index.into()))
            }
            _ => None,
        })
    }

    /// The first row of the vertex's position matrix, or of its next texture matrix.
    #[doc(alias = "GXMatrixIndex1u8")]
    pub fn matrix_index(&mut self, row: usize) -> &mut Self {
        self.attribute("matrix_index", |out, _, encoding| {
            (encoding == Encoding::Matrix).then(|| index("the row", row, 64).map(|row| _ = out.u8(row as u8)))
        })
    }

    /// The vertex's x and y, or x, y and z.
    #[doc(alias = "GXPosition", alias = "GXPosition3f32", alias = "GXPosition2f32", alias = "GXPosition3s16")]
    pub fn position<const N: usize>(&mut self, position: [f32; N]) -> &mut Self {
        self.numbers("position", |attribute| attribute == Attribute::Position, &position)
    }

    /// The vertex's normal.
    #[doc(alias = "GXNormal3f32")]
    pub fn normal(&mut self, normal: [f32; 3]) -> &mut Self {
        self.numbers("normal", |attribute| attribute == Attribute::Normal, &normal)
    }

    /// The vertex's normal, and the binormals along which embossing moves s and t.
    pub fn normal_and_binormals(&mut self, normal: [f32; 3], s: [f32; 3], t: [f32; 3]) -> &mut Self {
        let vectors = [normal, s, t];
        self.numbers(
            "normal_and_binormals",
            |attribute| attribute == Attribute::Normal,
            vectors.as_flattened(),
        )
    }

    /// The vertex's next colour.
    #[doc(alias = "GXColor", alias = "GXColor4u8")]
    pub fn colour(&mut self, colour: Rgba) -> &mut Self {
        self.attribute("colour", |out, _, encoding| {
            let Encoding::Colour(format) = encoding else { return None };
            put_colour(out, format, colour);
            Some(Ok(()))
        })
    }

    /// The vertex's next texture coordinate: s, or s and t.
    #[doc(alias = "GXTexCoord", alias = "GXTexCoord2f32")]
    pub fn tex_coord<const N: usize>(&mut self, coordinate: [f32; N]) -> &mut Self {
        self.numbers("tex_coord", |attribute| matches!(attribute, Attribute::TexCoord(_)), &coordinate)
    }

    /// The index of the vertex's position. All ones skips the vertex.
    #[doc(alias = "GXPosition1x8", alias = "GXPosition1x16")]
    pub fn position_index(&mut self, index: u16) -> &mut Self {
        self.indexed("position_index", |attribute| attribute == Attribute::Position, index)
    }

    /// The index of the vertex's normal, or of its next binormal if they have their own.
    #[doc(alias = "GXNormal1x8", alias = "GXNormal1x16")]
    pub fn normal_index(&mut self, index: u16) -> &mut Self {
        self.indexed("normal_index", |attribute| attribute == Attribute::Normal, index)
    }

    /// The index of the vertex's next colour.
    #[doc(alias = "GXColor1x8", alias = "GXColor1x16")]
    pub fn colour_index(&mut self, index: u16) -> &mut Self {
        self.indexed("colour_index", |attribute| matches!(attribute, Attribute::Colour(_)), index)
    }

    /// The index of the vertex's next texture coordinate.
    #[doc(alias = "GXTexCoord1x8", alias = "GXTexCoord1x16")]
    pub fn tex_coord_index(&mut self, index: u16) -> &mut Self {
        self.indexed("tex_coord_index", |attribute| matches!(attribute, Attribute::TexCoord(_)), index)
    }

    /// Draws a clockwise quad at z = 0, with table 0. Whatever colours the descriptor has are
    /// `colour`, and its texture coordinates run from 0 to 1.
    pub fn rectangle(&mut self, area: Rect, colour: Rgba) -> &mut Self {
        self.rectangle_at_depth(area, 0.0, colour)
    }

    /// [`rectangle`](Self::rectangle) at another z.
    pub fn rectangle_at_depth(&mut self, area: Rect, z: f32, colour: Rgba) -> &mut Self {
        let layout: Vec<_> = vertex::layout(&self.shadow.cp, 0).collect();
        self.begin(Primitive::Quads, 0, 4);
        for [s, t] in [[0.0, 0.0], [1.0, 0.0], [1.0, 1.0], [0.0, 1.0]] {
            let (x, y) = (area.x as f32 + s * area.width as f32, area.y as f32 + t * area.height as f32);
            for &part in &layout {
                match part {
                    (Attribute::Position, Encoding::Numbers { count: 2, .. }) => self.position([x, y]),
                    (Attribute::TexCoord(_), Encoding::Numbers { count: 1, .. }) => self.tex_coord([s]),
                    (Attribute::TexCoord(_), _) => self.tex_coord([s, t]),
                    (Attribute::Normal, _) => self.normal([0.0, 0.0, 1.0]),
                    (Attribute::Colour(_), _) => self.colour(colour),
                    _ => self.position([x, y, z]),
                };
            }
        }
        self.end()
    }

    /// Writes the registers that follow from others, for a display list's sake.
    pub(crate) fn write_derived_state(&mut self) {
        self.write_derived_state_for(0);
    }

    /// A list that changes state cannot know what it will be called after, so it writes them all.
    fn write_derived_state_for(&mut self, table: usize) {
        let all = self.recording.as_ref().is_some_and(|recording| recording.changed_state);
        let inputs = self.xf_inputs(table);
        if all || inputs != self.shadow.xf.inputs {
            self.write(inputs);
        }
        self.write_coordinate_scales(all);
        if let Some(recording) = &mut self.recording {
            recording.changed_state = false;
        }
    }
}
