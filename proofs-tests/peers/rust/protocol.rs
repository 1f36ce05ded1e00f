//! Fits the Rust adapters to the loop of examples/adapters. A panic is a crash, and is not caught.
#![allow(dead_code)] // No adapter uses all of it.

#[path = "example_loop.rs"]
mod example_loop;

pub use example_loop::Result;
use example_loop::{Form, Message, Step};
use serde_json::Value;
use std::{any::Any, cell::RefCell};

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
pub trait Coder: Default + 'static {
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

fn entry(step: &Step) -> Entry {
    match &step.form {
        Form::Frequencies { starts, .. } => {
            Entry::Frequencies(starts.iter().map(|&start| start as u32).collect())
        }
        Form::Adaptive { state } => {
            Entry::Adaptive { alphabet: step.alphabet as usize, state: state.clone() }
        }
        Form::Bits(bits) => Entry::Bits(*bits),
        _ => panic!("no Rust peer takes this form"),
    }
}

thread_local!(static KEPT: RefCell<Box<dyn Any>> = RefCell::new(Box::new(())));

fn with<C: Coder, T>(message: &Message, work: impl FnOnce(&mut C, &[Entry], &[usize]) -> T) -> T {
    let entries = Vec::from_iter(message.entries.iter().map(entry));
    let indexes = Vec::from_iter(message.steps.iter().map(|step| step.entry));
    if !message.again {
        KEPT.set(Box::new(C::default()));
    }
    KEPT.with_borrow_mut(|kept| work(kept.downcast_mut().unwrap(), &entries, &indexes))
}

pub fn serve<C: Coder>(mut hello: Value) {
    // A backtrace takes long, and pushes the panic's own line out of the report.
    std::env::set_var("RUST_BACKTRACE", "0");
    if std::env::args().any(|word| word == "--no-claim") && hello["directions"].is_null() {
        hello["engine"] = Value::Null;
    }
    example_loop::serve(
        &hello.to_string(),
        Some(|one, symbols| with(one, |coder: &mut C, all, used| coder.encode(all, used, symbols))),
        Some(|one, bytes| with(one, |coder: &mut C, all, used| coder.decode(all, used, bytes))),
    )
    .unwrap();
}
