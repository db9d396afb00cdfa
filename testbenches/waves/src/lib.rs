//! Internal to gxsim.
