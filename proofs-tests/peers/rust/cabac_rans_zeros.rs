//! A stream of zeros fails an assertion that only debug builds have.
use cabac::{rans32::RansReader32, CabacReader};

fn main() {
    println!("{:?}", RansReader32::new(&[0; 20][..]).unwrap().get_bypass());
}
