//! Writes scenes with the calls of the GX library, as the patents describe them.
//!
//! Each call has a Rust name, and searching these pages for its GX name finds it.
//!
//! ```
//! use gxsim::builder::{Builder, Matrix, Primitive};
//!
//! let mut gx = Builder::new();
//! gx.clear([20, 24, 48, 255]).use_vertex_colour();
//! gx.load_model_view(0, Matrix::translation([0.0, 0.0, -4.0]));
//! gx.begin(Primitive::Triangles, 0, 3);
//! gx.position([0.0, 1.0, 0.0]).colour([255, 0, 0, 255]);
//! gx.position([1.0, -1.0, 0.0]).colour([0, 255, 0, 255]);
//! gx.position([-1.0, -1.0, 0.0]).colour([0, 0, 255, 255]);
//! gx.end().copy_display(true);
//!
//! let report = gxsim::run(gx.finish()?, &gxsim::Options::new())?;
//! let [red, green, blue, _] = report.pictures[0].pixel(320, 120).unwrap();
//! assert!(red > 200 && green < 40 && blue < 40);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

#[doc(inline)]
pub use gxsim_calls::{
    Attribute, Blend, BuildError, Builder, Combine, CopyControl, DisplayList, Fog, Image, ImageError,
    Indirect, Light, Lighting, Matrix, Palette, Projection, Raw, Rect, Rgba, Scene, TevMode, TexGen, Texture,
    TextureRegion, Tiling, VertexFormat,
};
#[doc(inline)]
pub use gxsim_spec::enums::{
    AlphaInput, AlphaLogic, Anisotropy, Attenuation, BlendFactor, BumpAlpha, Channel, ColourFormat,
    ColourInput, Compare, Component, Constant, Conversion, CopyFormat, Cull, Diffuse, FogFunction, Gamma,
    IndirectWrap, Interlace, LogicOp, MatrixKind, MipFilter, Normals, OffsetFormat, PaletteFormat, PixelType,
    Plane, Presence, Primitive, RasterSource, SpriteOffset, TevBias, TevRegister, TevScale, TexelFormat,
    TexgenKind, TexgenSource, Wrap, ZCompression, ZOp, ZTexel,
};
