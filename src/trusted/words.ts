// The checker's machine words, which the front ends build with too.
export * from "../../checker/src/words/index.ts";
export { withOrWithoutWords } from "../../checker/src/words/lustre.ts";
