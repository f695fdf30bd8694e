// Obligations with their proofs, as kcert-verified reads them. checker/verified/README.md has the format.
import { metered, watcher } from "../../../trusted/checker.ts";
import { elementOf, type Sort, subterms, type Term } from "../../../trusted/terms.ts";

export interface ProofTask {
  /** The proof's file in the certificate. */
  readonly file: string;
  readonly text: string;
}

function printSort(sort: Sort): string {
  const element = elementOf(sort);
  return element ? `${element}[]` : sort;
}

export function printTask(format: number, hypotheses: readonly Term[], proof: string): string {
  const terms = subterms(hypotheses);
  const numbers = new Map(terms.map((term, i) => [term, i + 1]));
  const names = new Map<string, number>();
  const printTerm = ({ op, name, sort, args }: Term): string => {
    if (op === "numeral") return `${sort} ${name}`;
    if (op === "bound") return `bound ${name}`;
    if (op !== "symbol") return [op, ...args.map((arg) => numbers.get(arg))].join(" ");
    if (!names.has(name)) names.set(name, names.size);
    const sorted = args.map((arg) => `${numbers.get(arg)}:${printSort(arg.sort)}`);
    return [op, names.get(name), printSort(sort), ...sorted].join(" ");
  };
  return [
    `format ${format}`,
    ...terms.map(printTerm),
    ["hypotheses", ...hypotheses.map((term) => numbers.get(term))].join(" "),
    `proof ${Buffer.byteLength(proof)}`,
    proof,
  ].join("\n");
}

/** Runs a check, and gives it the list that gains a task for each proof that the checker begins. */
export async function withTasks<T>(
  format: number,
  check: (tasks: readonly ProofTask[]) => Promise<T>,
): Promise<T> {
  const tasks: ProofTask[] = [];
  const { begin } = watcher;
  watcher.begin = (hypotheses, proof, file) => {
    // With limits of its own, so that printing costs the check nothing.
    tasks.push({ file, text: metered(() => printTask(format, hypotheses, proof)) });
  };
  try {
    return await check(tasks);
  } finally {
    watcher.begin = begin;
  }
}
