//! Writes programs with the calls of the GX library, as the patents describe them.
//!
//! Each call has a Rust name, and searching these pages for its GX name finds it.
//!
//! Internal to gxsim: use the `gxsim` crate, as anything here may change in any release.

/// Gives a struct a method that replaces each of these fields.
macro_rules! setters {
    ($type:ty { $($(#[$meta:meta])* $name:ident($field:ident: $value:ty),)+ }) => {
        impl $type {$(
            $(#[$meta])*
            #[must_use]
            pub fn $name(self, $field: $value) -> Self {
                Self { $field, ..self }
            }
        )+}
    };
}

mod builder;
mod checks;
mod copy;
mod copy_control;
mod draw;
mod formats;
mod indirect;
mod init;
mod lighting;
mod list;
mod matrix;
mod memory;
mod pixel;
mod raster;
mod rect;
mod region;
mod scene;
mod tev;
mod texture;
mod tmem;
mod transform;
mod upload;
mod writes;

pub use builder::{BuildError, Builder};
pub use copy_control::CopyControl;
pub use formats::VertexFormat;
pub use indirect::{Indirect, Tiling};
pub use lighting::{Light, Lighting};
pub use list::DisplayList;
pub use matrix::{Matrix, Projection};
pub use pixel::{Blend, Fog};
pub use rect::Rect;
pub use region::TextureRegion;
pub use scene::Scene;
pub use tev::{Combine, TevMode};
pub use texture::{Palette, Texture};
pub use transform::TexGen;
pub use writes::Raw;

pub use gxsim_images::{Image, ImageError, Rgba};
pub use gxsim_programs::vertex::Attribute;
