// An acref adapter: acref check -- node adapter.mjs
import * as placeholder from "./placeholder.mjs";
import { serve } from "./protocol.mjs";

// What your coder takes. acref goes right up to these limits, and never past them.
const HELLO = {
  "name": "example range coder",
  "steps": ["frequencies", "adaptive", "bits", "terminate", "probabilities"],
  "max_alphabet": 256,
  "max_total": 65536,
  "zero_frequencies": true,
  "reuse": true,
  "past_end": "any",
};

function encode(message, symbols) {
  // Call your encoder here. message.steps[i] says how to code symbols[i]; see Step in protocol.mjs.
  return placeholder.encode(message, symbols);
}

function decode(message, bytes) {
  // Call your decoder here, for one symbol a step. The bytes may be any; to refuse them, throw.
  return placeholder.decode(message, bytes);
}

await serve(HELLO, encode, decode);
