// Hands each message to acref's own coder of the claimed engine. While the adapter calls this,
// a pass says nothing of your coder. Delete this file once yours is in.
import { spawn } from "node:child_process";
import { createInterface } from "node:readline";

const COMMAND = ["acref", "serve", "range"];
const acref = spawn(COMMAND[0], COMMAND.slice(1), { stdio: ["pipe", "pipe", "inherit"] });
const replies = createInterface({ input: acref.stdout })[Symbol.asyncIterator]();

function tableOf(step) {
  if (step.form === "frequencies") return step.frequencies;
  if (step.form === "adaptive") return { adaptive: step.alphabet, state: step.state };
  return step.form === "bits" ? { bits: step.bits } : { terminate: true };
}

async function ask(message, request) {
  const tables = message.entries.map(tableOf);
  const indexes = message.steps.map((step) => step.entry);
  acref.stdin.write(JSON.stringify({ ...request, tables, indexes }) + "\n");
  const reply = JSON.parse((await replies.next()).value);
  if (reply.error) throw new Error(reply.error);
  return reply;
}

export async function encode(message, symbols) {
  return Buffer.from((await ask(message, { op: "encode", symbols })).bytes, "hex");
}

export async function decode(message, bytes) {
  const hex = Buffer.from(bytes).toString("hex");
  return (await ask(message, { op: "decode", count: message.steps.length, bytes: hex })).symbols;
}
