//! Hands each message to acref's own coder of the claimed engine. While the adapter calls this,
//! a pass says nothing of your coder. Delete this file once yours is in.
#![allow(dead_code)] // An adapter may have one direction alone.

use crate::protocol::{from_hex, numbers, to_hex, Form, Message, Result, Step};
use serde_json::{json, Value};
use std::io::{BufRead, BufReader, Write};
use std::process::{Child, Command, Stdio};
use std::sync::Mutex;

const COMMAND: [&str; 3] = ["acref", "serve", "range"];
static ACREF: Mutex<Option<Child>> = Mutex::new(None);

fn table_of(step: &Step) -> Value {
    match &step.form {
        Form::Frequencies { frequencies, .. } => json!(frequencies),
        Form::Adaptive { state } => json!({ "adaptive": step.alphabet, "state": state }),
        Form::Bits(bits) => json!({ "bits": bits }),
        Form::Terminate => json!({ "terminate": true }),
        Form::Probabilities(list) => json!({ "probabilities": list }),
    }
}

fn ask(message: &Message, mut request: Value) -> Result<Value> {
    request["tables"] = message.entries.iter().map(table_of).collect();
    request["indexes"] = message.steps.iter().map(|step| step.entry).collect();
    let mut started = ACREF.lock()?;
    if started.is_none() {
        let mut command = Command::new(COMMAND[0]);
        command.args(&COMMAND[1..]).stdin(Stdio::piped()).stdout(Stdio::piped());
        *started = Some(command.spawn()?);
    }
    let Some(Child { stdin: Some(to), stdout: Some(from), .. }) = started.as_mut() else {
        return Err("acref has no pipes".into());
    };
    to.write_all(format!("{request}\n").as_bytes())?;
    let mut line = String::new();
    BufReader::new(from).read_line(&mut line)?;
    let reply: Value = serde_json::from_str(&line)?;
    match reply["error"].as_str() {
        Some(why) => Err(why.into()),
        None => Ok(reply),
    }
}

pub fn encode(message: &Message, symbols: &[u32]) -> Result<Vec<u8>> {
    from_hex(&ask(message, json!({ "op": "encode", "symbols": symbols }))?["bytes"])
}

pub fn decode(message: &Message, bytes: &[u8]) -> Result<Vec<u32>> {
    let request = json!({ "op": "decode", "count": message.steps.len(), "bytes": to_hex(bytes) });
    Ok(numbers(&ask(message, request)?["symbols"]))
}
