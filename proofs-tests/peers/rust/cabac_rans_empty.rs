//! Finishing an empty message fails an assertion, in release builds too.
use cabac::{rans32::RansWriter32, CabacWriter};

fn main() {
    RansWriter32::new(vec![]).finish().unwrap();
}
