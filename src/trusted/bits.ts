// The system in bits that the checker derives from one with words.
export { inBits, type Split, splitsOf } from "../../checker/src/claims/bits/system.ts";
export { metered } from "../../checker/src/limits.ts";
