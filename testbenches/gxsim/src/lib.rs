//! A clocked, port-level model of the GameCube's GX graphics pipeline.

mod picture;

pub use picture::Picture;
