//! The golden model against values worked out from the patents and from published console tests.

mod bench;
mod commands;
mod copies;
mod pixels;
mod raster;
mod robustness;
mod shading;
mod vertices;
