//! The four binary coders of the cabac crate. Its VP8 coder claims nothing, since it has
//! Lepton's contexts and starts with a marker bit.
mod protocol;

use cabac::fpaq0::{Fpaq0Decoder, Fpaq0Encoder};
use cabac::h265::{H265Context, H265Reader, H265Writer};
use cabac::rans32::{RansReader32, RansWriter32};
use cabac::vp8::{VP8Context, VP8Reader, VP8Writer};
use cabac::{CabacReader, CabacWriter};
use protocol::{Coder, Entry, Result};

trait Context {
    fn start(entry: &Entry) -> Self;
}

impl Context for VP8Context {
    fn start(_: &Entry) -> Self {
        Self::default()
    }
}

impl Context for H265Context {
    fn start(entry: &Entry) -> Self {
        let packed = 2 * entry.state(0).unwrap_or(0) + entry.state(1).unwrap_or(0);
        // SAFETY: the type is this one byte. It has no constructor that takes a state.
        unsafe { std::mem::transmute(packed as u8) }
    }
}

fn write<C: Context>(
    mut writer: impl CabacWriter<C>,
    (entries, indexes, symbols): (&[Entry], &[usize], &[u32]),
) -> Result<()> {
    let mut contexts = Vec::from_iter(entries.iter().map(C::start));
    for (&index, &symbol) in indexes.iter().zip(symbols) {
        match entries[index] {
            Entry::Bits(bits) => {
                (0..bits).rev().try_for_each(|bit| writer.put_bypass(symbol >> bit & 1 == 1))?
            }
            _ => writer.put(symbol == 1, &mut contexts[index])?,
        }
    }
    Ok(writer.finish()?)
}

fn read<C: Context>(
    mut reader: impl CabacReader<C>,
    entries: &[Entry],
    indexes: &[usize],
) -> Result<Vec<u32>> {
    let mut contexts = Vec::from_iter(entries.iter().map(C::start));
    let step = |&index: &usize| match entries[index] {
        Entry::Bits(bits) => {
            (0..bits).try_fold(0, |sum, _| Ok(2 * sum + reader.get_bypass()? as u32))
        }
        _ => Ok(reader.get(&mut contexts[index])?.into()),
    };
    indexes.iter().map(step).collect()
}

#[derive(Default)]
struct Cabac;

impl Coder for Cabac {
    fn encode(&mut self, entries: &[Entry], indexes: &[usize], symbols: &[u32]) -> Result<Vec<u8>> {
        let (mut bytes, message) = (vec![], (entries, indexes, symbols));
        match protocol::variant().as_str() {
            "h265" => write(H265Writer::new(&mut bytes), message)?,
            "vp8" => write(VP8Writer::new(&mut bytes)?, message)?,
            "rans" => write(RansWriter32::new(&mut bytes), message)?,
            _ => write(Fpaq0Encoder::new(&mut bytes), message)?,
        }
        Ok(bytes)
    }

    fn decode(&mut self, entries: &[Entry], indexes: &[usize], bytes: &[u8]) -> Result<Vec<u32>> {
        match protocol::variant().as_str() {
            "h265" => read(H265Reader::new(bytes)?, entries, indexes),
            "vp8" => read(VP8Reader::new(bytes)?, entries, indexes),
            "rans" => read(RansReader32::new(bytes)?, entries, indexes),
            _ => read(Fpaq0Decoder::new(bytes)?, entries, indexes),
        }
    }
}

fn main() {
    let variant = protocol::variant();
    protocol::serve::<Cabac>(serde_json::json!({
        "name": format!("cabac {variant}"), "steps": ["adaptive", "bits"], "max_alphabet": 2,
        "max_bits": 32, "engine": (variant == "h265").then_some("cabac"), "states": true,
    }));
}
