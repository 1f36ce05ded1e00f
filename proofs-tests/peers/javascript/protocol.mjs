// The loop of spec/adapter.md, for the JavaScript adapters.
import { createInterface } from "node:readline";

function answer(request, coder) {
  const count = request.count ?? request.symbols.length;
  const indexes = request.indexes ?? new Array(count).fill(0);
  let end = 0;
  const parts = (request.lengths ?? [count]).map((length) => [end, (end += length)]);
  if (request.op === "encode") {
    const streams = parts.map((part) => {
      const bytes = coder.encode(indexes.slice(...part), request.symbols.slice(...part));
      return Buffer.from(bytes).toString("hex");
    });
    return request.lengths ? { streams } : { bytes: streams[0] };
  }
  const streams = (request.streams ?? [request.bytes]).map((hex) => Buffer.from(hex, "hex"));
  return { symbols: parts.flatMap((part, i) => coder.decode(indexes.slice(...part), streams[i])) };
}

// A Coder is made from the `tables` of a request, and kept for all of that request's messages.
export async function serve(hello, Coder) {
  for await (const line of createInterface({ input: process.stdin })) {
    const request = JSON.parse(line);
    let reply;
    try {
      reply = request.op === "hello" ? hello : answer(request, new Coder(request.tables));
    } catch (error) {
      reply = { error: String(error) };
    }
    console.log(JSON.stringify(reply));
  }
}
