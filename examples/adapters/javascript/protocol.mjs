// The loop of acref's adapter protocol, version 1. Copy this file unchanged.
import { createInterface } from "node:readline";

/**
 * How to code one symbol. What does not belong to its form is undefined.
 * @typedef {object} Step
 * @property {"frequencies" | "adaptive" | "bits" | "terminate" | "probabilities"} form
 * @property {number} entry Its place in `entries`. Adaptive steps with the same one share a context.
 * @property {number} alphabet The symbol lies below this.
 * @property {number[]} [frequencies]
 * @property {number[]} [starts] Their running sums, from 0 to the total.
 * @property {number[]} [state] Where a context starts, if hello has `states`.
 * @property {number} [bits]
 * @property {number[]} [probabilities]
 *
 * @typedef {object} Message
 * @property {Step[]} steps One for each symbol.
 * @property {Step[]} entries The distinct steps. Every context is fresh in each message.
 * @property {boolean} again Only if hello has `reuse`: go on with the coder of the last call.
 */

function stepOf(table, entry) {
  if (Array.isArray(table)) {
    let sum = 0;
    const starts = [0].concat(table.map((frequency) => (sum += frequency)));
    return { form: "frequencies", entry, alphabet: table.length, frequencies: table, starts };
  }
  const { adaptive, state, bits, terminate, probabilities } = table;
  if (adaptive) return { form: "adaptive", entry, alphabet: adaptive, state: state ?? undefined };
  if (terminate) return { form: "terminate", entry, alphabet: 2 };
  if (!probabilities) return { form: "bits", entry, alphabet: 2 ** bits, bits };
  return { form: "probabilities", entry, alphabet: probabilities.length, probabilities };
}

async function answer(request, encode, decode) {
  const entries = request.tables.map(stepOf);
  const symbols = request.symbols ?? [];
  const count = request.count ?? symbols.length;
  const steps = (request.indexes ?? new Array(count).fill(0)).map((index) => entries[index]);
  const results = [];
  let end = 0;
  for (const [i, length] of (request.lengths ?? [count]).entries()) {
    const part = [end, (end += length)];
    const message = { steps: steps.slice(...part), entries, again: i > 0 };
    if (request.op === "encode") {
      results.push(Buffer.from(await encode(message, symbols.slice(...part))).toString("hex"));
    } else {
      // A copy, because a small Buffer shares its ArrayBuffer with others.
      const bytes = new Uint8Array(Buffer.from(request.streams?.[i] ?? request.bytes ?? "", "hex"));
      results.push(Array.from(await decode(message, bytes)));
    }
  }
  if (request.op !== "encode") return { symbols: results.flat() };
  return request.lengths ? { streams: results } : { bytes: results[0] };
}

/** Answers requests until the input ends. The functions may be async. An exception is a refusal. */
export async function serve(hello, encode, decode) {
  console.log = console.error; // So that the coder may print.
  for await (const line of createInterface({ input: process.stdin })) {
    const request = JSON.parse(line);
    let reply;
    try {
      reply = request.op === "hello" ? hello : await answer(request, encode, decode);
    } catch (error) {
      console.error(error);
      reply = { error: String(error) };
    }
    await new Promise((written) => process.stdout.write(JSON.stringify(reply) + "\n", written));
  }
  process.exit(); // Even if the coder has workers or children.
}
