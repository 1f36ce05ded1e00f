//! The loop of acref's adapter protocol, version 1. Copy this file unchanged.
//! Standard output carries the replies, so the coder must log with `eprintln!`.
#![allow(dead_code)] // Few coders take every form of step.

use serde_json::{json, Value};
use std::io::{stdin, stdout, Write};

/// An error is a refusal, and a panic is a crash.
pub type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;
pub type Encode = fn(&Message, &[u32]) -> Result<Vec<u8>>;
pub type Decode = fn(&Message, &[u8]) -> Result<Vec<u32>>;

pub enum Form {
    /// `starts` has the running sums, from 0 to the total.
    Frequencies {
        frequencies: Vec<u64>,
        starts: Vec<u64>,
    },
    /// `state` is where the context starts, if hello has `states`; or else empty.
    Adaptive {
        state: Vec<u32>,
    },
    Bits(u32),
    Terminate,
    Probabilities(Vec<f64>),
}

/// How to code one symbol.
pub struct Step {
    pub form: Form,
    /// Its place in `Message::entries`. Adaptive steps with the same one share a context.
    pub entry: usize,
    /// The symbol lies below this.
    pub alphabet: u64,
}

pub struct Message<'a> {
    /// One for each symbol.
    pub steps: &'a [&'a Step],
    /// The distinct steps. Every context is fresh in each message.
    pub entries: &'a [Step],
    /// Only if hello has `reuse`: go on with the coder of the last call.
    pub again: bool,
}

fn items(list: &Value) -> impl Iterator<Item = &Value> {
    list.as_array().into_iter().flatten()
}

pub fn numbers(list: &Value) -> Vec<u32> {
    items(list).filter_map(Value::as_u64).map(|number| number as u32).collect()
}

pub fn to_hex(bytes: &[u8]) -> String {
    let digits = bytes.iter().flat_map(|byte| [byte >> 4, byte & 15]);
    digits.filter_map(|digit| char::from_digit(digit.into(), 16)).collect()
}

pub fn from_hex(text: &Value) -> Result<Vec<u8>> {
    let pairs = text.as_str().unwrap_or("").as_bytes().chunks(2);
    pairs.map(|pair| Ok(u8::from_str_radix(std::str::from_utf8(pair)?, 16)?)).collect()
}

fn step((entry, table): (usize, &Value)) -> Step {
    let (form, alphabet) = if let Some(alphabet) = table["adaptive"].as_u64() {
        (Form::Adaptive { state: numbers(&table["state"]) }, alphabet)
    } else if let Some(bits) = table["bits"].as_u64() {
        (Form::Bits(bits as u32), 1 << bits)
    } else if table["terminate"] == true {
        (Form::Terminate, 2)
    } else if let Some(list) = table["probabilities"].as_array() {
        (Form::Probabilities(list.iter().filter_map(Value::as_f64).collect()), list.len() as u64)
    } else {
        let frequencies = Vec::from_iter(items(table).filter_map(Value::as_u64));
        let mut starts = vec![0];
        for (i, frequency) in frequencies.iter().enumerate() {
            starts.push(starts[i] + frequency);
        }
        let alphabet = frequencies.len() as u64;
        (Form::Frequencies { frequencies, starts }, alphabet)
    };
    Step { form, entry, alphabet }
}

fn answer(request: &Value, encode: Option<Encode>, decode: Option<Decode>) -> Result<String> {
    let entries = Vec::from_iter(items(&request["tables"]).enumerate().map(step));
    let mut symbols = numbers(&request["symbols"]);
    let count = request["count"].as_u64().map_or(symbols.len(), |count| count as usize);
    let mut indexes = numbers(&request["indexes"]);
    indexes.resize(count, 0);
    let steps = Vec::from_iter(indexes.iter().map(|&index| &entries[index as usize]));
    let several = request["lengths"].is_array();
    let lengths = if several { numbers(&request["lengths"]) } else { vec![count as u32] };
    let encoding = request["op"] == "encode";
    let (mut streams, mut start) = (vec![], 0);
    for (i, length) in lengths.into_iter().enumerate() {
        let end = start + length as usize;
        let message = Message { steps: &steps[start..end], entries: &entries, again: i > 0 };
        if encoding {
            streams.push(to_hex(&encode.ok_or("no encoder")?(&message, &symbols[start..end])?));
        } else {
            let bytes = from_hex(request["streams"].get(i).unwrap_or(&request["bytes"]))?;
            symbols.extend(decode.ok_or("no decoder")?(&message, &bytes)?);
        }
        start = end;
    }
    Ok(match (encoding, several) {
        (true, true) => json!({ "streams": streams }).to_string(),
        (true, false) => json!({ "bytes": streams[0] }).to_string(),
        (false, _) => format!("{{\"symbols\":{symbols:?}}}"),
    })
}

/// Answers requests until the input ends. `hello` is a JSON object.
pub fn serve(hello: &str, encode: Option<Encode>, decode: Option<Decode>) -> Result<()> {
    for line in stdin().lines() {
        let request: Value = serde_json::from_str(&line?)?;
        let reply = if request["op"] == "hello" {
            serde_json::from_str::<Value>(hello)?.to_string()
        } else {
            answer(&request, encode, decode)
                .unwrap_or_else(|error| json!({ "error": error.to_string() }).to_string())
        };
        stdout().write_all((reply + "\n").as_bytes())?;
        stdout().flush()?;
    }
    Ok(())
}
