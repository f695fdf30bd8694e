// The checker's layer for product lines.

export * from "../../checker/src/claims/products/answers.ts";
export { demandBreaks, excusing } from "../../checker/src/claims/products/by-cases.ts";
export { halvesOf, questionsAbout } from "../../checker/src/claims/products/by-sets.ts";
export * from "../../checker/src/claims/products/count.ts";
export * from "../../checker/src/claims/products/features.ts";
export { printSet } from "../../checker/src/claims/products/print.ts";
export { mayHaveNoPath, productsOf } from "../../checker/src/claims/products/products.ts";
export * from "../../checker/src/claims/products/sets.ts";
