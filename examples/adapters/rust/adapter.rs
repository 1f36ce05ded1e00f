//! An acref adapter: cargo build && acref check -- target/debug/adapter
mod placeholder;
mod protocol;

use protocol::{serve, Message, Result};

/// What your coder takes. acref goes right up to these limits, and never past them.
const HELLO: &str = r#"{
    "name": "example range coder",
    "steps": ["frequencies", "adaptive", "bits", "terminate", "probabilities"],
    "max_alphabet": 256,
    "max_total": 65536,
    "zero_frequencies": true,
    "reuse": true,
    "past_end": "any"
}"#;

fn encode(message: &Message, symbols: &[u32]) -> Result<Vec<u8>> {
    // Call your encoder here. message.steps[i] says how to code symbols[i]; see protocol::Step.
    placeholder::encode(message, symbols)
}

fn decode(message: &Message, bytes: &[u8]) -> Result<Vec<u32>> {
    // Call your decoder here, for one symbol a step. The bytes may be any; an error refuses them.
    placeholder::decode(message, bytes)
}

fn main() -> Result<()> {
    serve(HELLO, Some(encode), Some(decode))
}
