// Fits the JavaScript adapters to the loop of examples/adapters.
import * as loop from "./example_loop.mjs";

// A Coder is made from the `tables` of a request, and kept for all of that request's messages.
export async function serve(hello, Coder) {
  let coder;
  const call = (half) => (message, input) => {
    if (!message.again) coder = new Coder(message.entries.map((step) => step.frequencies ?? step));
    const indexes = message.steps.map((step) => step.entry);
    return coder[half](indexes, input);
  };
  await loop.serve(hello, call("encode"), call("decode"));
}
