//! Everything that the BP registers control: from a primitive on the screen to the frame buffer.

use gxsim_spec::transactions::ScreenVertex;
use gxsim_spec::{Bank, Memory, Observer, Register, bp};

use crate::copy;
use crate::pixel::{PixelEngine, Place};
use crate::raster::{Outline, ScreenQuad, Setup, Triangle};
use crate::tev::{self, TevRegisters};
use crate::texture::{self, Storage, Tmem};

#[derive(Default)]
pub struct Backend {
    pub bp: bp::All,
    pub engine: PixelEngine,
    setup: Setup,
    tmem: Tmem,
    tev_registers: TevRegisters,
}

impl Backend {
    /// Latches a BP write, and carries it out if it is a command.
    pub fn write(&mut self, address: u32, value: u32, memory: &mut Memory, observer: &mut impl Observer) {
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
        for triangle in self.setup.triangles(&self.bp, corners) {
            let outline = Outline::new(&self.bp, triangle.corners);
            outline.cover(|quad| self.draw_quad(&triangle, quad, memory, observer));
        }
    }

    fn draw_quad(
        &mut self,
        triangle: &Triangle,
        place: &ScreenQuad,
        memory: &Memory,
        observer: &mut impl Observer,
    ) {
        let bp = &self.bp;
        let mut quad = triangle.covered(place);
        observer.covered(&quad);
        let early_z = bp.pixel_control.early_z();
        if early_z && !self.engine.test_depth(bp, Place::Early, &mut quad, observer) {
            return;
        }

        let storage = Storage { memory, tmem: &self.tmem };
        let texels = texture::look_up(bp, |n| triangle.coordinates(place, n), storage, observer);
        let colours = triangle.colours(place);
        let Some(mut shaded) = tev::shade(bp, &self.tev_registers, quad, colours, &texels) else { return };
        observer.shaded(&shaded);

        if !early_z && !self.engine.test_depth(bp, Place::Late, &mut shaded.quad, observer) {
            return;
        }
        self.engine.draw(bp, &shaded, observer);
    }
}
