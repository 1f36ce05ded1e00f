//! The range coder of opus-rs, ended by `done` in a packet cut to size, or by `finish`.
mod protocol;

#[rustfmt::skip]
#[path = "source/src/range_coder.rs"]
mod library;

use library::RangeCoder;
use protocol::{Coder, Entry, Result};

/// The crate's buffer ends at 2,048 bytes, a limit that no hello can state. This one has no end.
mod fixedvec {
    use std::ops::{Deref, DerefMut};

    #[derive(Clone)]
    pub struct FixedVec<T, const N: usize>(pub Vec<T>);

    impl<T: Clone, const N: usize> FixedVec<T, N> {
        pub fn from_value(value: T, length: usize) -> Self {
            Self(vec![value; length])
        }
        pub fn from_slice(items: &[T]) -> Self {
            Self(items.to_vec())
        }
    }
    impl<T, const N: usize> Deref for FixedVec<T, N> {
        type Target = Vec<T>;
        fn deref(&self) -> &Vec<T> {
            &self.0
        }
    }
    impl<T, const N: usize> DerefMut for FixedVec<T, N> {
        fn deref_mut(&mut self) -> &mut Vec<T> {
            &mut self.0
        }
    }
}

fn with_buffer(mut coder: RangeCoder, bytes: Vec<u8>) -> RangeCoder {
    (coder.storage, coder.buf.0) = (bytes.len() as u32, bytes);
    coder
}

#[derive(Default)]
struct Opus;

impl Coder for Opus {
    fn encode(&mut self, entries: &[Entry], indexes: &[usize], symbols: &[u32]) -> Result<Vec<u8>> {
        let room = vec![0; 4 * symbols.len() + 8];
        let mut encoder = with_buffer(RangeCoder::new_encoder(1), room);
        for (&index, &symbol) in indexes.iter().zip(symbols) {
            match &entries[index] {
                Entry::Bits(bits) => encoder.enc_bits(symbol, *bits),
                entry => {
                    let (sums, symbol) = (entry.sums(), symbol as usize);
                    encoder.encode(sums[symbol], sums[symbol + 1], sums[sums.len() - 1])
                }
            }
        }
        let bytes = if protocol::variant() == "finish" {
            encoder.finish()
        } else {
            encoder.shrink((encoder.tell() as u32).div_ceil(8));
            encoder.done();
            encoder.buf[..encoder.storage as usize].to_vec()
        };
        match encoder.error {
            0 => Ok(bytes),
            _ => Err("the encoder ran out of room".into()),
        }
    }

    fn decode(&mut self, entries: &[Entry], indexes: &[usize], bytes: &[u8]) -> Result<Vec<u32>> {
        let mut decoder = with_buffer(RangeCoder::new_decoder(bytes), bytes.to_vec());
        let step = |&index: &usize| match &entries[index] {
            Entry::Bits(bits) => decoder.dec_bits(*bits),
            entry => {
                let (sums, total) = (entry.sums(), *entry.sums().last().unwrap());
                let symbol = protocol::search(sums, decoder.decode(total));
                decoder.update(sums[symbol], sums[symbol + 1], total);
                symbol as u32
            }
        };
        Ok(indexes.iter().map(step).collect())
    }
}

fn main() {
    protocol::serve::<Opus>(serde_json::json!({
        "name": "opus-rs", "engine": "opus", "steps": ["frequencies", "bits"], "max_total": 65536,
        "max_alphabet": 65536, "zero_frequencies": true, "max_bits": 24,
    }));
}
