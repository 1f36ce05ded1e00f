// The decoder starts by reading 23 bits, and the stream of an empty file has 16.
import { decodeBytes, encodeBytes } from "@thi.ng/range-coder";

console.log(decodeBytes(encodeBytes(new Uint8Array())));
