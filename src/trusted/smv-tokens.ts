// SMV's tokens, as the checker's reader finds them.

export { Cursor, refuse, SECTIONS, type Token } from "../../checker/src/readers/smv/tokens.ts";
