//! The VP8 coder of image-webp: both halves, or the decoder alone.
mod protocol;

#[rustfmt::skip]
#[path = "source/src/lossy/arithmetic_decoder.rs"]
mod reader;
#[rustfmt::skip]
#[path = "source/src/lossy/arithmetic_encoder.rs"]
mod writer;

use protocol::{Coder, Entry, Result};

// The decoder's file names these two. Trees are syntax, and are never read here.
mod decoder {
    #[derive(Debug)]
    pub enum DecodingError {
        NotEnoughInitData,
        BitStreamError,
    }
}
#[derive(Clone, Copy)]
struct TreeNode {
    left: u8,
    right: u8,
    prob: u8,
    index: u8,
}
impl TreeNode {
    fn value_from_branch(_: u8) -> i8 {
        unreachable!()
    }
}

#[derive(Default)]
struct Vp8;

impl Coder for Vp8 {
    fn encode(&mut self, entries: &[Entry], indexes: &[usize], symbols: &[u32]) -> Result<Vec<u8>> {
        let mut encoder = writer::ArithmeticEncoder::new();
        for (&index, &symbol) in indexes.iter().zip(symbols) {
            match &entries[index] {
                Entry::Bits(bits) => encoder.write_literal(*bits as u8, symbol as u8),
                entry => encoder.write_bool(symbol == 1, entry.sums()[1] as u8),
            }
        }
        Ok(encoder.flush_and_get_buffer())
    }

    fn decode(&mut self, entries: &[Entry], indexes: &[usize], bytes: &[u8]) -> Result<Vec<u32>> {
        let refusal = |error| format!("{error:?}");
        let mut words = vec![[0; 4]; bytes.len().div_ceil(4)];
        words.as_flattened_mut()[..bytes.len()].copy_from_slice(bytes);
        let mut decoder = reader::ArithmeticDecoder::new();
        decoder.init(words, bytes.len()).map_err(refusal)?;
        let mut all = decoder.start_accumulated_result();
        let step = |&index: &usize| match &entries[index] {
            Entry::Bits(bits) => decoder.read_literal(*bits as u8).or_accumulate(&mut all) as u32,
            entry => decoder.read_bool(entry.sums()[1] as u8).or_accumulate(&mut all) as u32,
        };
        let symbols = indexes.iter().map(step).collect();
        Ok(decoder.check(all, symbols).map_err(refusal)?)
    }
}

fn main() {
    protocol::serve::<Vp8>(serde_json::json!({
        "name": "image-webp", "engine": "vp8", "steps": ["frequencies", "bits"], "max_alphabet": 2,
        "min_total": 256, "max_total": 256, "certain_symbols": false, "max_bits": 8,
        "directions": (protocol::variant() == "decoder").then_some(["decode"]),
    }));
}
