// Machine words, for every reader. An operator means what it does in SMT-LIB.
//
// A variable that holds a word is one integer variable. A reader assumes `inRange` of it at every
// step, in an assumption that is marked `typing`, and computes with `wordOf(variable, type)`. It
// puts `word.term` wherever a term is wanted, and gives a stream its type as `word`.
export { add, modulo, multiply, negate, quotient, remainder, subtract } from "./arithmetic.ts";
export {
  bitsOf,
  bitwise,
  complement,
  concat,
  extract,
  fromBits,
  rotateLeft,
  shiftLeft,
  shiftRight,
} from "./bitwise.ts";
export {
  cast,
  choose,
  compare,
  constant,
  fromInteger,
  inRange,
  rangeOf,
  type Word,
  withSign,
  wordOf,
  wordType,
} from "./word.ts";
