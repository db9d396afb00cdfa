//! One pixel of the frame buffer as a testbench finds it in the RAMs.

use gxsim_spec::enums::{PixelType, Plane};
use gxsim_spec::transactions::{Rgba, Word};

use super::layout::{Layout, Place, from_rgb565, samples};
use crate::efb::{FrameBuffer, Pins, word_at};
use crate::lanes::to_words;

/// Where a pixel is kept, and how. One that is not anti-aliased has three samples that are the same.
#[derive(Clone, Copy)]
pub struct Pixel {
    layout: Layout,
    place: Place,
    x: u32,
    lane: usize,
}

impl Pixel {
    /// The pixel at (x, y), if a buffer of this type has one. Only the YUV types have planes.
    pub fn at(pixel_type: PixelType, plane: Plane, x: u32, y: u32) -> Option<Self> {
        let layout = Layout { pixel_type, plane };
        Some(Self { layout, place: layout.place(x, y)?, x, lane: (x % 2 + 2 * (y % 2)) as usize })
    }

    /// Its words of depth and of colour, as the RAMs hold them.
    pub fn words(&self, efb: &FrameBuffer) -> [Word; 2] {
        let (channel, word) = (usize::from(self.place.channel_b()), word_at(self.place.address()));
        [0, 1].map(|pair| Word(efb.rams[pair][channel].read(word)))
    }

    /// Whether these pins read its word.
    pub fn is_read_by(&self, pins: &Pins) -> bool {
        let channel = if self.place.channel_b() { pins.b } else { pins.a };
        !channel.reb && channel.addr == self.place.address()
    }

    /// Its samples' colours, in its word of colour.
    pub fn colours(&self, word: Word) -> [Rgba; 3] {
        if self.layout.is_antialiased() {
            let [first, second, third, _] = from_rgb565(samples(word, self.lane % 2));
            return [first, second, third];
        }
        [self.layout.colours(word, self.x)[self.lane]; 3]
    }

    /// Their depths, in its word of depth: 16 bits as stored if it is anti-aliased. A YUV buffer has none.
    pub fn depths(&self, word: Word) -> Option<[u32; 3]> {
        if self.layout.is_antialiased() {
            let [first, second, third, _] = to_words(samples(word, self.lane % 2));
            return Some([first, second, third]);
        }
        (!self.layout.is_yuv()).then_some([word.0[self.lane]; 3])
    }
}
