// The checker's rules for contracts, which the search and the proofs must follow to the letter.
export * from "../../checker/src/claims/contracts/abstraction.ts";
export type { ContractsEntry } from "../../checker/src/claims/contracts/contracts.ts";
export * from "../../checker/src/claims/contracts/link.ts";
