//! How the CPU reads the pixel engine's counters, each of which is kept by the unit that counts it.

use gxsim_spec::Register;
use gxsim_spec::mmio::PeCounters;

use crate::pi::access::Access;

/// The first of four: quads into and out of the early test, and of the late one.
pub const Z_QUADS: usize = 0;
pub const BLENDED_QUADS: usize = 4;
pub const COPY_CLOCKS: usize = 5;

/// Gives a load the half that it asks for, if that is of one of these counters, which start at `first`.
pub fn read_counters(access: &mut Access, first: usize, counters: &[u32]) {
    if let Some(half) = PeCounters::index_of(access.address)
        && let Some(counter) = (half / 2).checked_sub(first).and_then(|n| counters.get(n))
    {
        access.data = counter >> (16 * (half % 2)) & 0xFFFF;
    }
}
