//! How a run can fail.

use gxsim_hdl::Cycle;

use crate::{Mismatch, Violation};

/// Why a run ended early.
#[derive(Debug, thiserror::Error)]
pub enum Failure {
    /// The command stream is damaged.
    #[error(transparent)]
    Input(#[from] gxsim_files::Error),
    /// Nothing moves.
    #[error(transparent)]
    Stall(#[from] Box<gxsim_hdl::Stall>),
    /// The frame buffer's pins or TMEM's broke their protocol.
    #[error(transparent)]
    Protocol(#[from] Violation),
    /// The two models differ.
    #[error(transparent)]
    Mismatch(#[from] Box<Mismatch>),
    /// An instrument could not write its file.
    #[error(transparent)]
    Instrument(gxsim_files::Error),
    /// A hook asked for it.
    #[error("the run was stopped")]
    Halted,
}

impl Failure {
    /// The clock at which the clocked model went wrong, if it did.
    pub fn clock(&self) -> Option<Cycle> {
        match self {
            Self::Stall(stall) => Some(stall.clock),
            Self::Protocol(violation) => Some(violation.clock),
            Self::Mismatch(mismatch) => Some(mismatch.clock),
            Self::Input(_) | Self::Instrument(_) | Self::Halted => None,
        }
    }
}

impl From<Failure> for gxsim_files::Error {
    fn from(failure: Failure) -> Self {
        match failure {
            Failure::Input(error) | Failure::Instrument(error) => error,
            other => Self::new(other),
        }
    }
}
