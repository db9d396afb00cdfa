//! The pictures of a run.

use gxsim_analysis::maps::Maps;
use gxsim_audit::Copied;
use gxsim_driver::{Instrument, Start, Wake};
use gxsim_files::Error;
use gxsim_pictures::{Picture, decode};
use gxsim_pipeline::Gx;
use gxsim_spec::Memory;

/// What a picture shows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PictureKind {
    /// A display copy.
    Frame,
    /// A texture copy.
    Texture,
    /// The depth buffer, as a display copy starts. It needs the clocked model.
    Depth,
    /// The clocks spent on each pixel of a display copy. It needs the clocked model.
    Clocks,
}

/// Where pictures go.
pub trait Album {
    /// Takes a picture, with the number of its copy.
    fn add(&mut self, kind: PictureKind, number: u64, picture: Picture) -> Result<(), Error>;
}

impl Album for Vec<Picture> {
    fn add(&mut self, _: PictureKind, _: u64, picture: Picture) -> Result<(), Error> {
        self.push(picture);
        Ok(())
    }
}

/// Takes pictures, and puts them in an album.
pub struct Pictures<A> {
    /// Where they go.
    pub album: A,
    kinds: Vec<PictureKind>,
    /// With the number of the next display copy to start.
    maps: Option<(Maps, u64)>,
}

impl<A: Album> Pictures<A> {
    /// It takes those of these kinds.
    pub fn new(album: A, kinds: impl IntoIterator<Item = PictureKind>) -> Self {
        Self { album, kinds: kinds.into_iter().collect(), maps: None }
    }
}

impl<A: Album> Instrument for Pictures<A> {
    fn start(&mut self, start: Start, gx: Option<&Gx>) {
        let mapped = self.kinds.iter().any(|kind| matches!(kind, PictureKind::Depth | PictureKind::Clocks));
        self.maps = gx.filter(|_| mapped).map(|gx| (Maps::new(gx), start.display_copy));
    }

    fn copy_done(&mut self, number: u64, copy: &Copied, memory: &Memory) -> Result<(), Error> {
        let kind = if copy.is_display() { PictureKind::Frame } else { PictureKind::Texture };
        if self.kinds.contains(&kind)
            && let Some(picture) = decode(copy, memory)
        {
            self.album.add(kind, number, picture)?;
        }
        Ok(())
    }

    fn after_clock(&mut self, gx: &Gx) -> Result<Wake, Error> {
        let Some((maps, number)) = &mut self.maps else { return Ok(Wake::Never) };
        if maps.after_clock(gx) {
            let [width, height] = maps.size();
            for kind in
                [PictureKind::Depth, PictureKind::Clocks].into_iter().filter(|kind| self.kinds.contains(kind))
            {
                let rgba = if kind == PictureKind::Depth { maps.depth(gx) } else { maps.clocks() };
                if let Some(picture) = Picture::from_rgba(width, height, rgba) {
                    self.album.add(kind, *number, picture)?;
                }
            }
            *number += 1;
        }
        Ok(Wake::Next)
    }
}
