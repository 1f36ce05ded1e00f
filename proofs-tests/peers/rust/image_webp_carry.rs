//! A carry drops the ff bytes that it crosses, where it should turn them into 00. Every flag
//! shifts once, so messages of equally many flags must have equally long streams.
#![allow(dead_code)]

#[rustfmt::skip]
#[path = "source/src/lossy/arithmetic_encoder.rs"]
mod writer;

fn length(flags: [u8; 5]) -> usize {
    let mut encoder = writer::ArithmeticEncoder::new();
    encoder.write_flag(true);
    flags.iter().for_each(|&byte| encoder.write_literal(8, byte));
    encoder.flush_and_get_buffer().len()
}

fn main() {
    // The first flag leaves a width of 254, and these flags spell 2^40 / 254, rounded up.
    let carrying = length([0x01, 0x02, 0x04, 0x08, 0x11]);
    println!("40 flags took {carrying} bytes, and 40 others {}", length([0; 5]));
}
