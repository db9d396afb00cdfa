//! Puts right two things that Dolphin's recorder notes in the emulator's terms and not the chip's.
//!
//! - Dolphin gathers draws until a register or the vertex format changes, and notes their textures only then. So a
//!   texture's update comes after the draws that need it.
//! - Dolphin keeps palettes in the lower half of TMEM, and so does the log's image of it.

use gxsim_images::encode::palette_size;
use gxsim_shadow::Shadow;
use gxsim_spec::memory::LINE_BYTES;
use gxsim_spec::registers::Space;
use gxsim_spec::{TMEM_BYTES, bp, cp};

use crate::prologue::ACTIONS;
use crate::walk::{Command, Walker};
use crate::{Program, UpdateKind, vertex};

const PALETTE_UNIT: usize = 512;

/// The bytes of the longest palette that a map has named at each offset.
type Palettes = [usize; TMEM_BYTES / 2 / PALETTE_UNIT];

/// Shadows a BP write, and says whether it changes or does anything.
fn write(shadow: &mut Shadow, address: u8, value: u32) -> bool {
    let old = shadow.bp_word(address);
    shadow.write(Space::Bp, address.into(), value);
    shadow.bp_word(address) != old || ACTIONS.contains(&address.into())
}

fn note_palettes(bp: &bp::All, palettes: &mut Palettes) {
    for (size, palette) in bp.tex_size.iter().zip(bp.tex_palette) {
        let longest = &mut palettes[palette.offset() as usize];
        *longest = (2 * palette_size(size.format()).unwrap_or(0)).max(*longest);
    }
}

/// A draw's vertex format. Dolphin converts vertices to formats of its own, so a change here may flush its draws, and a
/// change of attributes must.
#[derive(PartialEq)]
struct Format {
    table: usize,
    layout: Vec<(vertex::Attribute, vertex::Encoding)>,
}

impl Format {
    fn of(cp: &cp::All, table: usize) -> Self {
        Self { table, layout: vertex::layout(cp, table).collect() }
    }

    fn has_attributes_of(&self, other: &Self) -> bool {
        self.layout.iter().map(|part| part.0).eq(other.layout.iter().map(|part| part.0))
    }
}

/// A generated log, which has no CP state, is left as it is.
pub(super) fn correct(program: &mut Program) {
    let mut walker = Walker::at_start_of(program);
    let Some(state) = program.initial.as_mut().filter(|state| state.cp != [0; _]) else { return };
    let (mut shadow, mut palettes) = (Shadow::with_bp(state.bp), [0; _]);
    shadow.cp = walker.cp;
    for frame in &mut program.frames {
        let mut updates =
            frame.updates.iter_mut().filter(|update| update.kind == UpdateKind::TEXTURE).peekable();
        // The first of the draws that Dolphin is still holding, and the format of the last.
        let (mut gathered, mut last_format) = (None, None);
        for step in walker.walk(&frame.stream).map_while(Result::ok) {
            let offset = step.offset as u32;
            let format = if let Command::Draw { table, .. } = step.command {
                Some(Format::of(&shadow.cp, table))
            } else {
                None
            };
            let is_same_draw = format.is_some() && format == last_format;
            let mut flushed = format
                .as_ref()
                .zip(last_format.as_ref())
                .is_some_and(|(new, old)| !new.has_attributes_of(old));
            while let Some(update) = updates.next_if(|update| update.position <= offset) {
                // Other recorders put an update right before the draw that needs it.
                if update.position == offset && !is_same_draw {
                    update.position = gathered.unwrap_or(offset);
                }
                flushed = true;
            }
            match step.command {
                Command::Bp { address, value } => flushed |= write(&mut shadow, address, value),
                Command::Cp { address, value } => shadow.write(Space::Cp, address.into(), value),
                _ => {}
            }
            if flushed {
                gathered = None;
            }
            if format.is_some() && gathered.is_none() {
                gathered = Some(offset);
                note_palettes(&shadow.bp, &mut palettes);
            }
            last_format = format.or(last_format);
        }
        frame.updates.sort_by_key(|update| update.position);
    }
    if !state.tmem.is_empty() {
        state.tmem = with_palettes_raised(&state.tmem, &palettes).into();
    }
}

/// A line of the upper half that is not zero belongs to a preloaded texture, and stays.
fn with_palettes_raised(tmem: &[u8], palettes: &[usize]) -> Vec<u8> {
    let mut tmem = tmem.to_vec();
    let (lower, upper) = tmem.split_at_mut(TMEM_BYTES / 2);
    for (start, bytes) in (0..).step_by(PALETTE_UNIT).zip(palettes) {
        let lines = upper[start..].chunks_mut(LINE_BYTES).zip(lower[start..].chunks(LINE_BYTES));
        for (to, from) in lines.take(bytes / LINE_BYTES).filter(|(to, _)| **to == [0; LINE_BYTES]) {
            to.copy_from_slice(from);
        }
    }
    tmem
}

#[cfg(test)]
mod tests {
    use gxsim_spec::enums::Primitive;

    use gxsim_spec::enums::TexelFormat;

    use super::*;
    use crate::{InitialState, Stream};

    fn recorded(stream: Stream, tmem: Vec<u8>) -> Program {
        let state = InitialState { cp: [1; _], tmem: tmem.into(), ..InitialState::default() };
        let mut program = Program { initial: Some(Box::new(state)), ..stream.into_program() };
        correct(&mut program);
        program
    }

    #[test]
    fn a_texture_moves_ahead_of_the_draws_since_the_last_change() {
        let mut stream = Stream::new();
        stream.draw(Primitive::Quads, 0, 0).bp(bp::TexAddress(1));
        let first = stream.position();
        stream.draw(Primitive::Quads, 0, 0).draw(Primitive::Quads, 0, 0).bp(bp::TexAddress(1));
        stream.update(UpdateKind::TEXTURE, 32, vec![1]).bp(bp::TexAddress(2)).draw(Primitive::Quads, 0, 0);
        let before_a_draw = stream.position();
        stream.update(UpdateKind::TEXTURE, 64, vec![2]).draw(Primitive::Quads, 0, 0);
        let program = recorded(stream, Vec::new());
        let positions: Vec<_> = program.frames[0].updates.iter().map(|update| update.position).collect();
        assert_eq!(positions, [first, before_a_draw]);
    }

    #[test]
    fn a_texture_at_a_draw_of_another_format_moves_ahead_of_the_draws_before_it() {
        for change in [
            |stream: &mut Stream| _ = stream.draw(Primitive::Quads, 1, 0),
            |stream: &mut Stream| _ = stream.draw(Primitive::Quads, 0, 0),
        ] {
            let mut stream = Stream::new();
            stream.bp(bp::TexAddress(1));
            let first = stream.position();
            stream.draw(Primitive::Quads, 0, 0).cp(cp::VcdLow(0).with_position_matrix(false));
            change(stream.update(UpdateKind::TEXTURE, 32, vec![1]));
            assert_eq!(recorded(stream, Vec::new()).frames[0].updates[0].position, first);
        }
    }

    #[test]
    fn a_palette_that_a_draw_names_is_raised_to_the_upper_half() {
        let mut stream = Stream::new();
        stream.bp(bp::TexSize(0).with_format(TexelFormat::C4)).bp(bp::TexPalette(0).with_offset(2));
        stream.draw(Primitive::Quads, 0, 0);
        let mut tmem = vec![0; TMEM_BYTES];
        tmem[1024..1088].fill(7);
        let tmem = recorded(stream, tmem).initial.unwrap().tmem;
        assert_eq!(tmem[0x8_0400..0x8_0440], [[7; 32], [0; 32]].concat());
    }
}
