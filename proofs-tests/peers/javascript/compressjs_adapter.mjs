// The range coder of compressjs, after Schindler's.
import RangeCoder from "compressjs/lib/RangeCoder.js";
import { serve } from "./protocol.mjs";

const HELLO = {
  name: "compressjs",
  steps: ["frequencies", "bits"],
  max_total: 2 ** 23 - 1,
  max_alphabet: 65536,
  zero_frequencies: true,
  max_bits: 16,
  past_end: "any",
  reuse: true,
};

function cumulative(table) {
  let sum = 0;
  return [0, ...table.map((frequency) => (sum += frequency))];
}

function search(sums, target) {
  let [low, high] = [0, sums.length - 1];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (sums[middle] <= target) low = middle;
    else high = middle;
  }
  return low;
}

class Coder {
  constructor(tables) {
    this.entries = tables.map((entry) => (entry.bits ? entry : { sums: cumulative(entry) }));
    this.encoder = new RangeCoder({ writeByte: (byte) => this.bytes.push(byte) });
    // As with its own streams, the end reads as -1.
    this.decoder = new RangeCoder({ readByte: () => this.bytes[this.position++] ?? -1 });
  }

  encode(indexes, symbols) {
    this.bytes = [];
    this.encoder.encodeStart(0, 0);
    symbols.forEach((symbol, step) => {
      const { bits, sums } = this.entries[indexes[step]];
      if (bits) this.encoder.encodeShift(1, symbol, bits);
      else this.encoder.encodeFreq(sums[symbol + 1] - sums[symbol], sums[symbol], sums.at(-1));
    });
    this.encoder.encodeFinish();
    return this.bytes;
  }

  decode(indexes, bytes) {
    [this.bytes, this.position] = [bytes, 0];
    if (this.decoder.decodeStart() < 0) throw new Error("the stream is empty");
    return indexes.map((index) => {
      const { bits, sums } = this.entries[index];
      if (bits) {
        const value = this.decoder.decodeCulShift(bits);
        this.decoder.decodeUpdate(1, value, 1 << bits);
        return value;
      }
      const symbol = search(sums, this.decoder.decodeCulFreq(sums.at(-1)));
      this.decoder.decodeUpdate(sums[symbol + 1] - sums[symbol], sums[symbol], sums.at(-1));
      return symbol;
    });
  }
}

await serve(HELLO, Coder);
