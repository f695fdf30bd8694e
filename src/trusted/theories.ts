// The axioms of the checker's theories, for the solver to state its lemmas with.
export * as arrays from "../../checker/src/theories/arrays.ts";
export * as products from "../../checker/src/theories/products.ts";
