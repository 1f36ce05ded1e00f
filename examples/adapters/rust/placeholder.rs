//! A 32-bit range coder for every form of step. It stands in until the adapter calls yours.
use crate::protocol::{Form, Message, Result, Step};

const MAX_TOTAL: u64 = 1 << 16;
const MIN_WIDTH: u32 = 1 << 24;

/// Every form becomes a table, as running sums.
fn starts_of(step: &Step) -> Vec<u64> {
    match &step.form {
        Form::Frequencies { starts, .. } => starts.clone(),
        Form::Adaptive { .. } | Form::Bits(_) => (0..=step.alphabet).collect(),
        Form::Terminate => vec![0, 254, 256],
        Form::Probabilities(probabilities) => {
            let mut starts = vec![0];
            for (i, probability) in probabilities.iter().enumerate() {
                starts.push(starts[i] + 1 + (probability * 32768.0) as u64);
            }
            starts
        }
    }
}

fn learn(starts: &mut [u64], step: &Step, symbol: usize) {
    if matches!(step.form, Form::Adaptive { .. }) && starts[starts.len() - 1] < MAX_TOTAL {
        starts[symbol + 1..].iter_mut().for_each(|start| *start += 1);
    }
}

fn carry(out: &mut [u8]) {
    for byte in out.iter_mut().rev() {
        *byte = byte.wrapping_add(1);
        if *byte != 0 {
            break;
        }
    }
}

pub fn encode(message: &Message, symbols: &[u32]) -> Result<Vec<u8>> {
    let mut tables = Vec::from_iter(message.entries.iter().map(starts_of));
    let (mut out, mut low, mut width) = (vec![], 0u32, u32::MAX);
    for (step, &symbol) in message.steps.iter().zip(symbols) {
        let (starts, symbol) = (&mut tables[step.entry], symbol as usize);
        let unit = width / starts[starts.len() - 1] as u32;
        let carried;
        (low, carried) = low.overflowing_add(unit * starts[symbol] as u32);
        width = unit * (starts[symbol + 1] - starts[symbol]) as u32;
        if carried {
            carry(&mut out);
        }
        while width < MIN_WIDTH {
            out.push((low >> 24) as u8);
            (low, width) = (low << 8, width << 8);
        }
        learn(starts, step, symbol);
    }
    out.extend(low.to_be_bytes());
    Ok(out)
}

pub fn decode(message: &Message, bytes: &[u8]) -> Result<Vec<u32>> {
    let mut tables = Vec::from_iter(message.entries.iter().map(starts_of));
    let mut rest = bytes.iter().copied();
    let mut shift = |code: u32| (code << 8) | u32::from(rest.next().unwrap_or(0));
    let (mut code, mut width) = ((0..4).fold(0, |code, _| shift(code)), u32::MAX);
    let mut symbols = vec![];
    for step in message.steps {
        let starts = &mut tables[step.entry];
        let unit = width / starts[starts.len() - 1] as u32;
        let symbol = starts.partition_point(|&start| start <= u64::from(code / unit)) - 1;
        let end = starts.get(symbol + 1).ok_or("the code lies in no slice")?;
        code -= unit * starts[symbol] as u32;
        width = unit * (end - starts[symbol]) as u32;
        while width < MIN_WIDTH {
            (code, width) = (shift(code), width << 8);
        }
        learn(starts, step, symbol);
        symbols.push(symbol as u32);
    }
    Ok(symbols)
}
