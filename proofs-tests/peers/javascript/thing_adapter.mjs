// @thi.ng/range-coder as a file compressor.
import { readFileSync } from "node:fs";
import { decodeBytes, encodeBytes } from "@thi.ng/range-coder";

const filter = process.argv.at(-1) === "encode" ? encodeBytes : decodeBytes;
process.stdout.write(filter(new Uint8Array(readFileSync(0))));
