//! Everything that the BP registers control: from a primitive on the screen to the frame buffer.

use gxsim_spec::transactions::{CoveredQuad, ScreenVertex};
use gxsim_spec::{Bank, Memory, Observer, Register, bp};

use crate::copy;
use crate::pixel::{PixelEngine, Place};
use crate::raster::{Grid, Setup, Triangle};
use crate::tev::{self, Combiner, TevRegisters};
use crate::texture::{Lookups, Storage, Tmem};

#[derive(Default)]
pub struct Backend {
    pub bp: bp::All,
    pub engine: PixelEngine,
    setup: Setup,
    tmem: Tmem,
    tev_registers: TevRegisters,
    /// Made at the first primitive after a write.
    decoded: Option<Decoded>,
}

/// The registers in the form that the work for each pixel wants.
struct Decoded {
    grid: Grid,
    lookups: Lookups,
    combiner: Combiner,
}

impl Backend {
    pub fn write(&mut self, address: u32, value: u32, memory: &mut Memory, observer: &mut impl Observer) {
        self.decoded = None;
        self.bp.latch(address, value);
        self.tev_registers.write(address, value);
        self.engine.write(address, value);
        match address {
            bp::Preload::ADDRESS => self.tmem.preload(&self.bp, bp::Preload(value), memory),
            bp::PaletteLoad::ADDRESS => self.tmem.load_palette(&self.bp, bp::PaletteLoad(value), memory),
            bp::CopyCommand::ADDRESS => {
                copy::run(&self.bp, bp::CopyCommand(value), &mut self.engine, memory, observer);
            }
            _ => {}
        }
    }

    /// Draws a point, a line or a triangle.
    pub fn draw(&mut self, corners: &[ScreenVertex], memory: &Memory, observer: &mut impl Observer) {
        let Self { bp, engine, setup, tmem, tev_registers, decoded } = self;
        let Decoded { grid, lookups, combiner } = decoded.get_or_insert_with(|| Decoded {
            grid: Grid::new(bp),
            lookups: Lookups::new(bp),
            combiner: Combiner::new(bp, tev_registers),
        });
        let storage = Storage { memory, tmem };
        let early_z = bp.pixel_control.early_z();

        let mut draw_quad = |triangle: &Triangle, mut quad: CoveredQuad| {
            observer.covered(&quad);
            if early_z && !engine.test_depth(bp, grid, Place::Early, &mut quad, observer) {
                return;
            }
            let (x, y) = (quad.x.value().into(), quad.y.value().into());
            let texels = lookups.run(|n| triangle.coordinates(n, x, y), storage, observer);
            let (colours, last_texels) = combiner.run(&triangle.colours(x, y), texels);
            let Some(mut shaded) = tev::finish(bp, grid, quad, colours, last_texels) else { return };
            observer.shaded(&shaded);
            if early_z || engine.test_depth(bp, grid, Place::Late, &mut shaded.quad, observer) {
                engine.draw(bp, &shaded, observer);
            }
        };
        setup.triangles(bp, corners, |triangle| {
            grid.cover(triangle.corners, |x, y, mask| draw_quad(triangle, triangle.quad(x, y, mask)));
        });
    }
}
