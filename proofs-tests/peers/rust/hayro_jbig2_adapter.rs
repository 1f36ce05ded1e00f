//! The MQ decoder of hayro-jbig2.
mod protocol;

#[rustfmt::skip]
#[path = "source/src/arithmetic_decoder.rs"]
mod library;

use library::{ArithmeticDecoder, ArithmeticDecoderContext};
use protocol::{Coder, Entry, Result};

fn context(entry: &Entry) -> ArithmeticDecoderContext {
    let packed = entry.state(0).unwrap_or(0) + 128 * entry.state(1).unwrap_or(0);
    // SAFETY: the type is this one byte. JBIG2 starts every context at 0, so it has no constructor.
    unsafe { std::mem::transmute(packed as u8) }
}

#[derive(Default)]
struct Mq;

impl Coder for Mq {
    fn decode(&mut self, entries: &[Entry], indexes: &[usize], bytes: &[u8]) -> Result<Vec<u32>> {
        let mut contexts = Vec::from_iter(entries.iter().map(context));
        let mut decoder = ArithmeticDecoder::new(bytes);
        let step = |&index: &usize| decoder.read_bit(&mut contexts[index]);
        Ok(indexes.iter().map(step).collect())
    }
}

fn main() {
    protocol::serve::<Mq>(serde_json::json!({
        "name": "hayro-jbig2", "engine": "mq", "directions": ["decode"], "steps": ["adaptive"],
        "states": true,
        "max_alphabet": 2,
    }));
}
