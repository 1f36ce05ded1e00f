//! arcode, at the 48 bits of precision that its examples use.
mod protocol;

use arcode::bitbit::{BitReader, BitWriter, MSB};
use arcode::{ArithmeticDecoder, ArithmeticEncoder, Model};
use protocol::{Coder, Entry, Result};

const PRECISION: u64 = 48;

fn model(entry: &Entry) -> Model {
    let counts = match entry {
        Entry::Adaptive { alphabet, .. } => vec![1; *alphabet],
        _ => entry.sums().windows(2).map(|w| w[1] - w[0]).collect(),
    };
    Model::builder().counts(counts).build()
}

#[derive(Default)]
struct Arcode;

impl Coder for Arcode {
    fn encode(&mut self, entries: &[Entry], indexes: &[usize], symbols: &[u32]) -> Result<Vec<u8>> {
        let mut models = Vec::from_iter(entries.iter().map(model));
        let mut bytes = vec![];
        let mut writer = BitWriter::new(&mut bytes);
        let mut encoder = ArithmeticEncoder::new(PRECISION);
        for (&index, &symbol) in indexes.iter().zip(symbols) {
            encoder.encode(symbol, &models[index], &mut writer)?;
            if let Entry::Adaptive { .. } = entries[index] {
                models[index].update_symbol(symbol);
            }
        }
        encoder.finish_encode(&mut writer)?;
        writer.pad_to_byte()?;
        Ok(bytes)
    }

    fn decode(&mut self, entries: &[Entry], indexes: &[usize], bytes: &[u8]) -> Result<Vec<u32>> {
        let mut models = Vec::from_iter(entries.iter().map(model));
        let mut reader = BitReader::<_, MSB>::new(bytes);
        let mut decoder = ArithmeticDecoder::new(PRECISION);
        let step = |&index: &usize| {
            let symbol = decoder.decode(&models[index], &mut reader)?;
            if let Entry::Adaptive { .. } = entries[index] {
                models[index].update_symbol(symbol);
            }
            Ok(symbol)
        };
        indexes.iter().map(step).collect()
    }
}

fn main() {
    protocol::serve::<Arcode>(serde_json::json!({
        "name": "arcode", "steps": ["frequencies", "adaptive"], "max_total": u32::MAX,
        "max_alphabet": 65536, "zero_frequencies": true, "past_end": "any",
    }));
}
