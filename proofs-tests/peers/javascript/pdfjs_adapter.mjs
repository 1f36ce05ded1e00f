// The MQ decoder of PDF.js. The bundle does not export it, so its table and class are cut out.
import { readFileSync } from "node:fs";
import { serve } from "./protocol.mjs";

const HELLO = {
  name: "pdf.js",
  engine: "mq",
  directions: ["decode"],
  states: true,
  steps: ["adaptive"],
  max_alphabet: 2,
};

const bundle = new URL("node_modules/pdfjs-dist/build/pdf.worker.mjs", import.meta.url);
const [source] = readFileSync(bundle, "utf8").match(/^const QeTable .*?^class .*?^}/ms);
const ArithmeticDecoder = new Function(`${source}; return ArithmeticDecoder;`)();

class Coder {
  constructor(tables) {
    this.starts = tables.map(({ state }) => (state ? 2 * state[0] + state[1] : 0));
  }

  decode(indexes, bytes) {
    const contexts = Int8Array.from(this.starts);
    const decoder = new ArithmeticDecoder(bytes, 0, bytes.length);
    return indexes.map((index) => decoder.readBit(contexts, index));
  }
}

await serve(HELLO, Coder);
