// Pending ones are written from a constant of 23 bits, so those beyond 23 come out as zeros.
// These files start alike and lie just below one half, so both streams should start with 7f.
import { encodeBytes } from "@thi.ng/range-coder";

const first = (...file) => encodeBytes(Uint8Array.from(file))[0].toString(16).padStart(2, "0");
console.log(`the streams start with ${first(128, 128, 193, 0)} and ${first(128, 128, 193, 133, 0)}`);
