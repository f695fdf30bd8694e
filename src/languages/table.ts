// The input languages. The reference reader of each is the checker's, under the same name.
import type { Language } from "./common/language.ts";
import { composeFeatures } from "./smv/features/compose.ts";

export const LANGUAGES = new Map<string, Language>([
  [
    "lustre",
    {
      pattern: /\.lus$/i,
      files: "Lustre (.lus)",
      everyNode: "*",
      frontEnd: async () => (await import("./lustre/translate.ts")).translateLustre,
      contracts: {
        pattern: /@contract|\bnoc\b/,
        hierarchy: async () => (await import("./lustre/hierarchy.ts")).hierarchyOf,
      },
      printer: async () => (await import("./lustre/print/print.ts")).printLustre,
    },
  ],
  ["vmt", { pattern: /\.vmt$|(?<!\.bmc)\.smt2$/i, files: "VMT-LIB (.vmt, .smt2)" }],
  [
    "llfsm",
    {
      pattern: /\.json$/i,
      files: "an LLFSM (a .machine folder or its model.json)",
      validator: async () => (await import("./llfsm/read.ts")).validateMachine,
      printer: async () => (await import("./llfsm/print.ts")).printLemma,
      hints: async () => (await import("./llfsm/bounds.ts")).boundHints,
      checks: async () => (await import("./llfsm/reachability.ts")).reachabilityChecks,
    },
  ],
  [
    "smv",
    {
      pattern: /\.f?smv$/i,
      files: "SMV (.smv, .fsmv)",
      compose: composeFeatures,
      printer: async () => (await import("./smv/lemmas.ts")).printLemma,
    },
  ],
  ["vhdl", { pattern: /\.vhdl?$/i, files: "VHDL (.vhd)" }],
  ["jkind", { pattern: /\.bmc\.smt2$/i, files: "JKind's translation (.bmc.smt2)" }],
]);
