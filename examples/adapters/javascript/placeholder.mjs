// A 32-bit range coder for every form of step. It stands in until the adapter calls yours.
// It uses plain arithmetic throughout: JavaScript's shifts are signed, and stop at 32 bits.
const MAX_TOTAL = 2 ** 16;
const MIN_WIDTH = 2 ** 24;
const FULL = 2 ** 32;

// Every form becomes a table, as running sums.
function startsOf(step) {
  if (step.form === "frequencies") return step.starts;
  if (step.form === "terminate") return [0, 254, 256];
  const starts = [0]; // Plain bits and a fresh context have counts of 1.
  for (let i = 0; i < step.alphabet; i++)
    starts.push(starts[i] + 1 + Math.floor((step.probabilities?.[i] ?? 0) * 32768));
  return starts;
}

function learn(starts, step, symbol) {
  if (step.form !== "adaptive" || starts.at(-1) >= MAX_TOTAL) return;
  for (let i = symbol + 1; i < starts.length; i++) starts[i]++;
}

function carry(out) {
  let i = out.length - 1;
  while (out[i] === 0xff) out[i--] = 0;
  out[i]++;
}

export function encode(message, symbols) {
  const tables = message.entries.map(startsOf);
  const out = [];
  let low = 0;
  let width = FULL - 1;
  const shift = () => {
    out.push(Math.floor(low / MIN_WIDTH));
    low = (low % MIN_WIDTH) * 256;
  };
  message.steps.forEach((step, i) => {
    const starts = tables[step.entry];
    const unit = Math.floor(width / starts.at(-1));
    low += unit * starts[symbols[i]];
    width = unit * (starts[symbols[i] + 1] - starts[symbols[i]]);
    if (low >= FULL) carry(out);
    for (low %= FULL; width < MIN_WIDTH; width *= 256) shift();
    learn(starts, step, symbols[i]);
  });
  for (let i = 0; i < 4; i++) shift();
  return Uint8Array.from(out);
}

export function decode(message, bytes) {
  const tables = message.entries.map(startsOf);
  let position = 0;
  let code = 0;
  let width = FULL - 1;
  const shift = () => (code = code * 256 + (bytes[position++] ?? 0));
  for (let i = 0; i < 4; i++) shift();
  return message.steps.map((step) => {
    const starts = tables[step.entry];
    const unit = Math.floor(width / starts.at(-1));
    const symbol = starts.findIndex((start) => unit * start > code) - 1;
    if (symbol < 0) throw new RangeError("the code lies in no slice");
    code -= unit * starts[symbol];
    for (width = unit * (starts[symbol + 1] - starts[symbol]); width < MIN_WIDTH; width *= 256)
      shift();
    learn(starts, step, symbol);
    return symbol;
  });
}
