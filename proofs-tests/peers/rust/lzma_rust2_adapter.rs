//! The range coder of lzma-rust2. It decodes from a buffer, so plain bits take its assembly path.
extern crate alloc;

mod protocol;

#[rustfmt::skip]
#[path = "source/src/range_dec.rs"]
mod reader;
#[rustfmt::skip]
#[path = "source/src/enc/range_enc.rs"]
mod writer;

use protocol::{Coder, Entry};

// What the two files take from the root of their crate: LZMA's constants, and its errors.
use std::io::{Error, Read, Result, Write};
use {refusal as error_eof, refusal as error_invalid_data};
use {refusal as error_invalid_input, refusal as error_other};
const SHIFT_BITS: u32 = 8;
const TOP_MASK: u32 = 0xff << 24;
const BIT_MODEL_TOTAL_BITS: u32 = 11;
const BIT_MODEL_TOTAL: u32 = 2048;
const MOVE_BITS: u32 = 5;
const RC_BIT_MODEL_OFFSET: u32 = (31 - 2048) as u32;
trait ByteReader {
    fn read_u8(&mut self) -> Result<u8>;
    fn read_u32_be(&mut self) -> Result<u32>;
}
fn refusal(why: &'static str) -> Error {
    Error::other(why)
}

struct Lzma(writer::RangeEncoder<Vec<u8>>);

impl Default for Lzma {
    fn default() -> Self {
        Self(writer::RangeEncoder::new(vec![]))
    }
}

impl Coder for Lzma {
    fn encode(
        &mut self,
        entries: &[Entry],
        indexes: &[usize],
        symbols: &[u32],
    ) -> protocol::Result<Vec<u8>> {
        let mut contexts = vec![None; entries.len()];
        for (&index, &symbol) in indexes.iter().zip(symbols) {
            match &entries[index] {
                Entry::Bits(bits) => self.0.encode_direct_bits(symbol, *bits)?,
                entry => {
                    let probability = entry.lzma_probability(&mut contexts[index]);
                    self.0.encode_bit(std::slice::from_mut(probability), 0, symbol)?
                }
            }
        }
        self.0.finish()?;
        self.0.reset();
        Ok(std::mem::take(self.0.inner_mut()))
    }

    fn decode(
        &mut self,
        entries: &[Entry],
        indexes: &[usize],
        bytes: &[u8],
    ) -> protocol::Result<Vec<u32>> {
        let mut contexts = vec![None; entries.len()];
        // Its own buffer has 64 KiB, and so is never empty.
        let mut decoder = reader::RangeDecoder::new_buffer(bytes.len().max(6));
        decoder.prepare_from_slice(bytes)?;
        let step = |&index: &usize| match &entries[index] {
            Entry::Bits(bits) => decoder.decode_direct_bits(*bits) as u32,
            entry => decoder.decode_bit(entry.lzma_probability(&mut contexts[index])) as u32,
        };
        Ok(indexes.iter().map(step).collect())
    }
}

fn main() {
    protocol::serve::<Lzma>(serde_json::json!({
        "name": "lzma-rust2", "engine": "lzma", "steps": ["frequencies", "adaptive", "bits"],
        "max_alphabet": 2, "min_total": 2048, "max_total": 2048, "min_frequency": 31,
        "certain_symbols": false, "max_bits": 26, "past_end": "any", "reuse": true,
        "states": true,
    }));
}
