//! What the blocks' datapaths are written with: the kernel's [lanes](gxsim_hdl::lanes), and those that
//! have the shape of a quad. Pixel 0 is the top left one, 1 is to its right, and 2 and 3 are below them.

mod colour;
mod compare;
mod coverage;
mod footprint;
mod per_pixel;
#[cfg(test)]
mod tests;

pub use colour::*;
pub use compare::*;
pub use coverage::*;
pub(crate) use footprint::{each_texel, lane_of, texel_mask};
pub use gxsim_hdl::lanes::*;
pub use gxsim_hdl::{four, two};
pub use per_pixel::PerPixel;
