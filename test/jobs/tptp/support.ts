import { checkProof } from "../../../checker/src/proof.ts";
import { compile } from "../../../src/jobs/tptp/compile.ts";
import { readTptp } from "../../../src/jobs/tptp/reader.ts";
import { readSolution } from "../../../src/jobs/tptp/solution.ts";
import { demand } from "../../../src/trusted/terms.ts";

export function read(text: string, files: Record<string, string> = {}) {
  const include = (path: string) => {
    demand(Object.hasOwn(files, path), `no file ${path}`);
    return files[path];
  };
  return readTptp({ name: "problem.p", text, include, properties: [] });
}

export function hypotheses(text: string, files?: Record<string, string>) {
  return read(text, files).formulas.map(({ term }) => term);
}

/** "accepted" once the kernel has checked the compiled proof, else why there is none. */
export function outcome(problem: string, solution: string): string {
  const compiled = compile(read(problem), readSolution("solution", solution));
  if (compiled.kind !== "proof") return compiled.kind === "stuck" ? compiled.reason : compiled.kind;
  checkProof(hypotheses(problem), compiled.proof, "proof");
  return "accepted";
}
