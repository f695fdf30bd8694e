// The checker's machine words, which the front ends build with too.

export { namesWords, withOrWithoutWords } from "../../checker/src/readers/lustre/word-texts.ts";
export * from "../../checker/src/words/index.ts";
