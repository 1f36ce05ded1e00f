//! The AV1 encoder of rav1e, with its adaptation in Rust and not in assembly.
mod protocol;

#[rustfmt::skip]
#[path = "source/src/ec.rs"]
mod ec;

use ec::{Writer, WriterBase, WriterEncoder};
use protocol::{Coder, Entry, Result};

/// The file names these, for a frame's store of contexts. Ours are kept by the adapter.
mod context {
    pub const CDF_LEN_MAX: usize = 16;
    pub struct CDFContext;
    pub struct CDFOffset<const N: usize>;
    pub struct CDFContextLog;
    impl CDFContextLog {
        pub fn push<const N: usize>(&self, _: &CDFContext, _: CDFOffset<N>) -> &mut [u16; N] {
            unreachable!()
        }
    }
}

/// rav1e's form: 32,768 less each sum but the last, and then the count of uses.
fn inverse_sums(entry: &Entry) -> Vec<u16> {
    let (sums, count) = match entry {
        Entry::Frequencies(sums) => (sums[1..].to_vec(), 0),
        Entry::Adaptive { alphabet, state } if state.is_empty() => {
            let even = |end| (32768 * end / alphabet) as u32;
            ((1..=*alphabet).map(even).collect(), 0)
        }
        Entry::Adaptive { alphabet, state } => (state[..*alphabet].to_vec(), state[*alphabet]),
        Entry::Bits(_) => return vec![],
    };
    let inverse = sums[..sums.len() - 1].iter().map(|sum| 32768 - sum);
    inverse.chain([count]).map(|number| number as u16).collect()
}

fn put<const N: usize>(
    writer: &mut WriterBase<WriterEncoder>,
    sums: &mut [u16],
    symbol: u32,
    adapt: bool,
) {
    let sums: &mut [u16; N] = sums.try_into().unwrap();
    writer.symbol(symbol, sums);
    if adapt {
        ec::update_cdf(sums, symbol);
    }
}

#[derive(Default)]
struct Av1;

impl Coder for Av1 {
    fn encode(&mut self, entries: &[Entry], indexes: &[usize], symbols: &[u32]) -> Result<Vec<u8>> {
        #[rustfmt::skip]
        let puts = [
            put::<2>, put::<3>, put::<4>, put::<5>, put::<6>, put::<7>, put::<8>, put::<9>,
            put::<10>, put::<11>, put::<12>, put::<13>, put::<14>, put::<15>, put::<16>,
        ];
        let mut tables = Vec::from_iter(entries.iter().map(inverse_sums));
        let mut writer = WriterEncoder::new();
        for (&index, &symbol) in indexes.iter().zip(symbols) {
            let sums = &mut tables[index];
            let adapt = matches!(entries[index], Entry::Adaptive { .. });
            match entries[index] {
                Entry::Bits(bits) => writer.literal(bits as u8, symbol),
                _ => puts[sums.len() - 2](&mut writer, sums, symbol, adapt),
            }
        }
        Ok(writer.done())
    }
}

fn main() {
    protocol::serve::<Av1>(serde_json::json!({
        "name": "rav1e", "engine": "av1", "directions": ["encode"], "states": true,
        "steps": ["frequencies", "adaptive", "bits"], "min_alphabet": 2, "max_alphabet": 16,
        "min_total": 32768, "max_total": 32768, "certain_symbols": false, "max_bits": 32,
    }));
}
