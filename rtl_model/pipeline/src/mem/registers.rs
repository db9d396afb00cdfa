//! The memory controller's registers: its dials, and its counts of requests.

use gxsim_spec::mmio::{MemoryDial, MemoryProtection, MemoryRequests, MemoryShare};
use gxsim_spec::{Register, bank};

use crate::lanes::concat;
use crate::pi::access::Access;

pub const CP_DIAL: usize = 0;
pub const TEXTURE_DIAL: usize = 1;
pub const COPY_DIAL: usize = 2;
pub const CPU_DIAL: usize = 3;
/// Each dial's place among the chip's, which have one for the CPU's reads too.
const SHARES: [usize; 4] = [0, 1, 2, 4];

bank! {
    pub(crate) struct Latched {
        dials: [MemoryDial; 4],
        protection: [MemoryProtection; 5],
        shares: [MemoryShare; 5],
    }
}

#[derive(Clone, Default)]
pub struct MemoryRegisters {
    pub(crate) latched: Latched,
    /// Each dial was last set at its other address.
    is_aliased: [bool; 4],
    /// What the CPU's stores have added to each count of requests.
    offsets: [u32; 10],
}

impl MemoryRegisters {
    #[inline(always)]
    pub fn share(&self, dial: usize) -> u32 {
        let Latched { dials, shares, .. } = &self.latched;
        if self.is_aliased[dial] { dials[dial].share() } else { shares[SHARES[dial]].share() }
    }

    #[cold]
    pub fn serve(&mut self, access: Access, requests: [u64; 10]) -> u32 {
        if let Some(half) = MemoryRequests::index_of(access.address) {
            return self.serve_count(access, half, requests[half / 2] as u32);
        }
        for dial in (0..4).filter(|_| access.write) {
            self.is_aliased[dial] |= access.address == MemoryDial::INFO.addresses[dial];
            self.is_aliased[dial] &= access.address != MemoryShare::INFO.addresses[SHARES[dial]];
        }
        access.serve(&mut self.latched)
    }

    fn serve_count(&mut self, access: Access, half: usize, requests: u32) -> u32 {
        let offset = &mut self.offsets[half / 2];
        let count = requests.wrapping_add(*offset);
        let mut halves = [count >> 16, count & 0xFFFF];
        if access.write {
            halves[half % 2] = MemoryRequests(access.data).half();
            *offset = concat(halves.map(|half| (half, 16))).wrapping_sub(requests);
        }
        halves[half % 2]
    }
}
