//! The pixel engine, copies, and the CPU's accesses to the frame buffer.

use gxsim_spec::enums::{Compare, Gamma, PixelType};
use gxsim_spec::mmio::{self, PixelAddress};
use gxsim_spec::registers::RegisterInfo;
use gxsim_spec::{Register, bp};

use super::{Generator, Window};
use crate::recipe::{Access, Step};

/// The pixel engine's registers that the CPU writes.
const CPU_REGISTERS: [RegisterInfo; 6] = [
    mmio::PokeZMode::INFO,
    mmio::PokeBlendMode::INFO,
    mmio::PokeConstantAlpha::INFO,
    mmio::PokeAlphaTest::INFO,
    mmio::PeekMode::INFO,
    mmio::PeInterrupts::INFO,
];

impl Generator {
    pub(super) fn pixel_control(&mut self) {
        let mut control: bp::PixelControl = self.random.register();
        if self.random.percent(65) {
            let drawn =
                [PixelType::Rgb8, PixelType::Rgba6, PixelType::Rgba6, PixelType::RgbAa, PixelType::RgbAa];
            control = control.with_pixel_type(self.random.pick(&drawn));
        }
        self.put(control);
    }

    pub(super) fn blend(&mut self) {
        let random = &mut self.random;
        let mode = (random.register::<bp::BlendMode>())
            .with_colour_write(random.percent(92))
            .with_alpha_write(random.percent(80))
            .with_subtract(random.percent(20));
        let alpha = random.register::<bp::ConstantAlpha>().with_enable(random.percent(25));
        self.put(mode);
        self.put(alpha);
    }

    /// Gives the window a depth and a colour that draws can be told from.
    pub(super) fn clear(&mut self) {
        self.copy_setup(self.window);
        let command = self.random.register::<bp::CopyCommand>().with_clear(true).with_scale(false);
        self.start_copy(command);
    }

    pub(super) fn copy(&mut self) {
        let mut rectangle = self.window;
        if self.random.percent(60) {
            let Window { x, y, width, height } = self.window;
            let mut near = |start: u32| (start + self.random.below(7)).saturating_sub(3).min(1023);
            let (x, y) = (near(x), near(y));
            let (width, height) = (self.random.between(1, width + 12), self.random.between(1, height + 2));
            rectangle = Window { x, y, width, height };
        }
        self.copy_setup(rectangle);
        // A copy may read the buffer as another type than it was drawn in.
        let retyped = self.random.percent(30);
        if retyped {
            let control: bp::PixelControl = self.random.register();
            let control = self.random.mostly(70, control, control.with_pixel_type(PixelType::Yuv420));
            self.put(control);
        }
        let mut command: bp::CopyCommand = self.random.register();
        command = command.with_clear(self.random.percent(30)).with_display(self.random.percent(35));
        command = command.with_gamma(self.random.mostly(40, Gamma::G1_0, command.gamma()));
        self.start_copy(command);
        if retyped {
            self.pixel_control();
        }
    }

    fn copy_setup(&mut self, Window { x, y, width, height }: Window) {
        let random = &mut self.random;
        let stride =
            if random.percent(85) { width.div_ceil(2) + random.below(3) } else { random.small(1023) };
        // A small step makes up to 1024 lines, which is slow.
        let step = if random.percent(97) { random.between(100, 511) } else { random.small(63) };
        let (mut low, mut high): (bp::CopyFilterLow, bp::CopyFilterHigh) =
            (random.register(), random.register());
        if random.percent(85) {
            low = (0..4).fold(low, |low, n| low.with_tap(n, low.tap(n) % 19));
            high = (0..3).fold(high, |high, n| high.with_tap(n, high.tap(n) % 19));
        }
        self.put(bp::CopySource::default().with_x(x).with_y(y));
        self.put(bp::CopySize::default().with_last_x(width - 1).with_last_y(height - 1));
        self.put(bp::CopyStride::default().with_lines(stride));
        self.put(bp::CopyScale::default().with_step(step));
        self.put(low);
        self.put(high);
        self.any::<bp::ClearRedAlpha>(1);
        self.any::<bp::ClearBlueGreen>(1);
        self.any::<bp::ClearDepth>(1);
    }

    fn start_copy(&mut self, command: bp::CopyCommand) {
        let destination = bp::CopyDestination::default().with_line(self.texel_line());
        self.recipe.steps.push(Step::Copy { destination, command });
    }

    pub(super) fn cpu(&mut self) {
        let (random, accesses) = (&mut self.random, &mut self.recipe.accesses);
        for _ in 0..3 {
            for register in CPU_REGISTERS {
                let mut value = random.fields(&register) & 0xFFFF;
                if register.name == mmio::PokeAlphaTest::INFO.name && random.percent(50) {
                    value = mmio::PokeAlphaTest(value).with_function(Compare::Always).bits();
                }
                accesses.push(Access { address: register.addresses[0], value: Some(value) });
                accesses.push(Access { address: register.addresses[0], value: None });
            }
            for _ in 0..4 {
                let Window { x, y, width, height } = self.window;
                let (x, y) = (x + random.below(width), y + random.below(height));
                let address = PixelAddress::new(x, y, random.percent(40)).0;
                accesses.extend([None, Some(random.word()), None].map(|value| Access { address, value }));
            }
        }
    }
}
