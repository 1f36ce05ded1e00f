//! The arithmetic-coding crate, with 64-bit registers and the precision that it picks itself.
mod protocol;

use arithmetic_coding::{Decoder, Encoder, Model};
use bitstream_io::{BigEndian, BitReader, BitWrite, BitWriter};
use protocol::{Coder, Entry, Result};

/// The most that leaves it the two spare bits of precision that it asks for.
const MAX_TOTAL: u64 = (1 << 31) - 1;

/// The entries, and the indexes of the steps still to come.
struct Tables<'a>(&'a [Entry], &'a [usize]);

impl Tables<'_> {
    fn sums(&self) -> &[u32] {
        self.0[self.1[0]].sums()
    }
}

impl Model for Tables<'_> {
    type Symbol = usize;
    type ValueError = std::convert::Infallible;
    type B = u64;

    fn probability(
        &self,
        symbol: Option<&usize>,
    ) -> std::result::Result<std::ops::Range<u64>, Self::ValueError> {
        let symbol = *symbol.unwrap();
        Ok(self.sums()[symbol].into()..self.sums()[symbol + 1].into())
    }
    fn denominator(&self) -> u64 {
        self.sums()[self.sums().len() - 1].into()
    }
    fn max_denominator(&self) -> u64 {
        MAX_TOTAL
    }
    fn symbol(&self, value: u64) -> Option<usize> {
        Some(protocol::search(self.sums(), value as u32))
    }
    fn update(&mut self, _symbol: Option<&usize>) {
        self.1 = &self.1[1..];
    }
}

#[derive(Default)]
struct Arithmetic;

impl Coder for Arithmetic {
    fn encode(&mut self, entries: &[Entry], indexes: &[usize], symbols: &[u32]) -> Result<Vec<u8>> {
        let mut writer = BitWriter::endian(vec![], BigEndian);
        let mut encoder = Encoder::new(Tables(entries, indexes), &mut writer);
        for &symbol in symbols {
            encoder.encode(Some(&(symbol as usize))).map_err(|error| format!("{error:?}"))?;
        }
        encoder.flush()?;
        writer.byte_align()?;
        Ok(writer.into_writer())
    }

    fn decode(&mut self, entries: &[Entry], indexes: &[usize], bytes: &[u8]) -> Result<Vec<u32>> {
        let reader = BitReader::endian(bytes, BigEndian);
        let mut decoder = Decoder::new(Tables(entries, indexes), reader);
        let step = |_| Ok(decoder.decode()?.unwrap() as u32);
        indexes.iter().map(step).collect()
    }
}

fn main() {
    protocol::serve::<Arithmetic>(serde_json::json!({
        "name": "arithmetic-coding", "max_total": MAX_TOTAL, "max_alphabet": 1 << 20,
        "zero_frequencies": true, "past_end": "any",
    }));
}
