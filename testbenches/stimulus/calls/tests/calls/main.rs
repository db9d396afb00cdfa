//! What programs draw on the golden model: those of the GX calls, a prologue and a text stream.

mod builder;
mod prologue;
mod run;
mod text;
mod textures;
