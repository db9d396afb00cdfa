//! The register bus, on which the CPU reaches a block.

use gxsim_hdl::payload;
use gxsim_spec::Bank;

payload! {
    /// A load or store on its way to a block. Each gets a reply.
    pub struct Access {
        /// A store.
        write: bool,
        /// The physical address.
        address: u32,
        /// What is stored, or what a block on the way has read.
        data: u32,
    }
}

impl Access {
    /// Serves the access from plain registers, and gives the reply.
    pub(crate) fn serve(self, bank: &mut impl Bank) -> u32 {
        if self.write {
            bank.latch(self.address, self.data);
        }
        bank.read(self.address).unwrap_or(0)
    }
}
