//! The loop of spec/adapter.md, for the Rust adapters. A panic is a crash, and is not caught.
#![allow(dead_code)] // No adapter uses all of it.

use serde_json::{json, Value};
use std::io::{stdin, stdout, Write};

pub type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

/// An entry of `tables`.
pub enum Entry {
    /// The sums of the first 0, 1, ... n frequencies.
    Frequencies(Vec<u32>),
    /// `state` is empty if the request gave none.
    Adaptive {
        alphabet: usize,
        state: Vec<u32>,
    },
    Bits(u32),
}

impl Entry {
    pub fn sums(&self) -> &[u32] {
        match self {
            Entry::Frequencies(sums) => sums,
            _ => panic!("this step has no table of frequencies"),
        }
    }

    /// One number of a context's starting state.
    pub fn state(&self, position: usize) -> Option<u32> {
        match self {
            Entry::Adaptive { state, .. } => state.get(position).copied(),
            _ => None,
        }
    }

    /// What an LZMA coder adapts in this step. That of a table starts afresh each time.
    pub fn lzma_probability<'a>(&self, context: &'a mut Option<u16>) -> &'a mut u16 {
        match self {
            Entry::Frequencies(sums) => context.insert(sums[1] as u16),
            _ => context.get_or_insert(self.state(0).unwrap_or(1024) as u16),
        }
    }
}

/// One coder serves all the messages of a request.
pub trait Coder: Default {
    fn encode(&mut self, _entries: &[Entry], _indexes: &[usize], _: &[u32]) -> Result<Vec<u8>> {
        Err("this adapter only decodes".into())
    }
    fn decode(&mut self, _entries: &[Entry], _indexes: &[usize], _: &[u8]) -> Result<Vec<u32>> {
        Err("this adapter only encodes".into())
    }
}

/// The symbol whose slice holds `target`.
pub fn search(sums: &[u32], target: u32) -> usize {
    sums[1..sums.len() - 1].partition_point(|&sum| sum <= target)
}

/// The adapter's first argument.
pub fn variant() -> String {
    std::env::args().nth(1).expect("name a coder: see peers.toml")
}

fn numbers(list: &Value) -> impl Iterator<Item = u32> + '_ {
    let items = list.as_array().into_iter().flatten();
    items.map(|item| item.as_u64().unwrap() as u32)
}

fn entry(value: &Value) -> Entry {
    if let Some(bits) = value["bits"].as_u64() {
        return Entry::Bits(bits as u32);
    }
    if let Some(alphabet) = value["adaptive"].as_u64() {
        let (alphabet, state) = (alphabet as usize, numbers(&value["state"]).collect());
        return Entry::Adaptive { alphabet, state };
    }
    let mut sums = vec![0];
    numbers(value).for_each(|frequency| sums.push(sums[sums.len() - 1] + frequency));
    Entry::Frequencies(sums)
}

fn to_hex(bytes: &[u8]) -> String {
    let digits = bytes.iter().flat_map(|byte| [byte >> 4, byte & 15]);
    let letter = |digit: u8| char::from_digit(digit.into(), 16).unwrap();
    digits.map(letter).collect()
}

fn from_hex(text: &Value) -> Vec<u8> {
    let text = text.as_str().unwrap();
    let byte = |i| u8::from_str_radix(&text[i..i + 2], 16).unwrap();
    (0..text.len()).step_by(2).map(byte).collect()
}

fn answer(mut coder: impl Coder, request: &Value) -> Result<String> {
    let entries = Vec::from_iter(request["tables"].as_array().unwrap().iter().map(entry));
    let mut symbols = Vec::from_iter(numbers(&request["symbols"]));
    let count = request["count"].as_u64().unwrap_or(symbols.len() as u64) as usize;
    let mut indexes = Vec::from_iter(numbers(&request["indexes"]).map(|index| index as usize));
    indexes.resize(count, 0);
    let several = request["lengths"].is_array();
    let lengths = match several {
        true => numbers(&request["lengths"]).collect(),
        false => vec![count as u32],
    };
    let encoding = request["op"] == "encode";
    let (mut streams, mut start) = (vec![], 0);
    for (message, length) in lengths.into_iter().enumerate() {
        let part = start..start + length as usize;
        start = part.end;
        if encoding {
            let bytes = coder.encode(&entries, &indexes[part.clone()], &symbols[part])?;
            streams.push(to_hex(&bytes));
        } else {
            let stream = request["streams"].get(message).unwrap_or(&request["bytes"]);
            symbols.extend(coder.decode(&entries, &indexes[part], &from_hex(stream))?);
        }
    }
    Ok(match (encoding, several) {
        (true, true) => json!({ "streams": streams }).to_string(),
        (true, false) => json!({ "bytes": streams[0] }).to_string(),
        (false, _) => format!("{{\"symbols\":{symbols:?}}}"),
    })
}

pub fn serve<C: Coder>(mut hello: Value) {
    // A backtrace takes long, and pushes the panic's own line out of the report.
    std::env::set_var("RUST_BACKTRACE", "0");
    if std::env::args().any(|word| word == "--no-claim") && hello["directions"].is_null() {
        hello["engine"] = Value::Null;
    }
    for line in stdin().lines() {
        let request: Value = serde_json::from_str(&line.unwrap()).unwrap();
        let reply = match request["op"] == "hello" {
            true => hello.to_string(),
            false => answer(C::default(), &request)
                .unwrap_or_else(|error| json!({ "error": error.to_string() }).to_string()),
        };
        stdout().write_all((reply + "\n").as_bytes()).unwrap();
    }
}
