//! The comparison that the alpha test and the depth test have in common.

use gxsim_spec::enums::Compare;

/// Whether a new value passes a test against an old one.
pub fn holds(test: Compare, new: u32, old: u32) -> bool {
    match test {
        Compare::Never => false,
        Compare::Less => new < old,
        Compare::Equal => new == old,
        Compare::LessEqual => new <= old,
        Compare::Greater => new > old,
        Compare::NotEqual => new != old,
        Compare::GreaterEqual => new >= old,
        Compare::Always => true,
    }
}
