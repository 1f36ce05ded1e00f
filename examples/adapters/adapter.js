#!/usr/bin/env node
// An acref adapter around a 32-bit range coder: acref check -- node adapter.js
//
// To check your own coder, replace encode() and decode(), and make HELLO tell the truth about it.
"use strict";

const HELLO = {
  name: "example-javascript",
  max_total: 65536,
  max_alphabet: 65536,
  power_of_two_totals: false,
  zero_frequencies: true,
  past_end: "any",
};

// Plain arithmetic throughout: JavaScript's shifts are signed, and stop at 32 bits.
const FULL = 2 ** 32;
const MIN_WIDTH = 2 ** 24;

// steps[i] is the cumulative table of symbol i: 0 first, the total last.
function encode(steps, symbols) {
  const out = [];
  let low = 0;
  let width = FULL - 1;
  let held = null; // The last byte that a carry could still raise.
  let pending = 0; // The ff bytes after it, which a carry would turn into 00.

  function release(carry) {
    if (held !== null) out.push(held + carry);
    for (; pending > 0; pending--) out.push(carry ? 0x00 : 0xff);
  }

  function shift() {
    const top = Math.floor(low / MIN_WIDTH); // Nine bits, with the carry.
    if (top === 0xff) {
      pending = pending + 1;
    } else {
      release(top >> 8);
      held = top & 0xff;
    }
    low = (low % MIN_WIDTH) * 256;
  }

  symbols.forEach((symbol, i) => {
    const starts = steps[i];
    const unit = Math.floor(width / starts.at(-1));
    low += unit * starts[symbol];
    width = unit * (starts[symbol + 1] - starts[symbol]);
    for (; width < MIN_WIDTH; width *= 256) shift();
  });
  // Two bytes name a cell that lies wholly inside the interval, so that anything may follow.
  low = Math.ceil(low / 65536) * 65536;
  shift();
  shift();
  release(0);
  return Buffer.from(out);
}

function decode(steps, bytes) {
  let position = 0;
  let code = 0;
  let width = FULL - 1;
  const read = () => (code = code * 256 + (bytes[position++] ?? 0));
  for (let i = 0; i < 4; i++) read();
  return steps.map((starts) => {
    const unit = Math.floor(width / starts.at(-1));
    const target = Math.floor(code / unit);
    if (target >= starts.at(-1)) throw new RangeError("the code lies in no slice");
    let symbol = 0;
    while (starts[symbol + 1] <= target) symbol++;
    code -= unit * starts[symbol];
    width = unit * (starts[symbol + 1] - starts[symbol]);
    for (; width < MIN_WIDTH; width *= 256) read();
    return symbol;
  });
}

function cumulative(table) {
  const starts = [0];
  for (const frequency of table) starts.push(starts.at(-1) + frequency);
  return starts;
}

function answer(request) {
  if (request.op === "hello") return HELLO;
  const tables = request.tables.map(cumulative);
  const count = request.op === "encode" ? request.symbols.length : request.count;
  const steps = (request.indexes ?? Array(count).fill(0)).map((index) => tables[index]);
  if (request.op === "encode") return { bytes: encode(steps, request.symbols).toString("hex") };
  return { symbols: decode(steps, Buffer.from(request.bytes, "hex")) };
}

// import() works whether the nearest package.json makes this file a module or a script.
import("node:readline").then(({ createInterface }) => {
  createInterface({ input: process.stdin }).on("line", (line) => {
    let reply;
    try {
      reply = answer(JSON.parse(line));
    } catch (error) {
      reply = { error: error.message };
    }
    console.log(JSON.stringify(reply));
  });
});
