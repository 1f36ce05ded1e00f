//! With more than 8 plain bits, `finish` leaves out the byte that holds the last few.
#![allow(dead_code)]

#[rustfmt::skip]
#[path = "source/src/fixedvec.rs"]
mod fixedvec;
#[rustfmt::skip]
#[path = "source/src/range_coder.rs"]
mod library;

use library::RangeCoder;

fn main() {
    let mut encoder = RangeCoder::new_encoder(16);
    encoder.enc_bits(0x1ff, 9);
    let read = RangeCoder::new_decoder(&encoder.finish()).dec_bits(9);
    println!("wrote 0x1ff and read {read:#05x}");
}
