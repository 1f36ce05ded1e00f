//! The range coder of lzma-rs: both halves, or the decoder alone, which also has plain bits.
macro_rules! lzma_debug {
    ($($word:tt)*) => {};
}
macro_rules! lzma_trace {
    ($($word:tt)*) => {};
}

mod protocol;

#[rustfmt::skip]
#[path = "source/src/decode/rangecoder.rs"]
mod reader;
#[rustfmt::skip]
#[path = "source/src/encode/rangecoder.rs"]
mod writer;

use protocol::{Coder, Entry, Result};

// The decoder's file names these two.
mod error {
    pub type Result<T> = std::io::Result<T>;
}
mod decode {
    pub mod util {
        pub fn is_eof<R>(_: &mut R) -> std::io::Result<bool> {
            unreachable!()
        }
    }
}

#[derive(Default)]
struct Lzma;

impl Coder for Lzma {
    fn encode(&mut self, entries: &[Entry], indexes: &[usize], symbols: &[u32]) -> Result<Vec<u8>> {
        let (mut contexts, mut bytes) = (vec![None; entries.len()], vec![]);
        let mut encoder = writer::RangeEncoder::new(&mut bytes);
        for (&index, &symbol) in indexes.iter().zip(symbols) {
            encoder
                .encode_bit(entries[index].lzma_probability(&mut contexts[index]), symbol == 1)?;
        }
        encoder.finish()?;
        Ok(bytes)
    }

    fn decode(&mut self, entries: &[Entry], indexes: &[usize], bytes: &[u8]) -> Result<Vec<u32>> {
        let (mut contexts, mut bytes) = (vec![None; entries.len()], bytes);
        let mut decoder = reader::RangeDecoder::new(&mut bytes)?;
        let step = |&index: &usize| match &entries[index] {
            Entry::Bits(bits) => Ok(decoder.get(*bits as usize)?),
            entry => {
                Ok(decoder.decode_bit(entry.lzma_probability(&mut contexts[index]), true)? as u32)
            }
        };
        indexes.iter().map(step).collect()
    }
}

fn main() {
    let decoder = protocol::variant() == "decoder";
    let steps = &["frequencies", "adaptive", "bits"][..if decoder { 3 } else { 2 }];
    protocol::serve::<Lzma>(serde_json::json!({
        "name": "lzma-rs", "engine": "lzma", "directions": decoder.then_some(["decode"]),
        "steps": steps, "max_alphabet": 2, "min_total": 2048, "max_total": 2048,
        "min_frequency": 31, "certain_symbols": false, "max_bits": 26, "past_end": "any",
        "states": true,
    }));
}
