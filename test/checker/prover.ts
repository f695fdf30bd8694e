// A prover for the tests' small Boolean obligations: the defining clauses, then plain case splits.
import { meaning } from "../../checker/src/kernel/axioms.ts";
import type { Term } from "../../checker/src/kernel/term.ts";
import { subterms } from "../../checker/src/kernel/traverse.ts";

function clauseCount({ op, sort, args }: Term): number {
  if (sort !== "Bool") return 0;
  if (["true", "false", "and", "or", "=>"].includes(op)) return args.length + 1;
  return op === "ite" || (op === "=" && args[0].sort === "Bool") ? 4 : 0;
}

/** Where the hypotheses have a model, the proof stops at the branch that it cannot close. */
export function prove(hypotheses: readonly Term[]): string {
  const terms = subterms(hypotheses);
  const lines: string[] = [];
  const entries = hypotheses.map(({ literal }) => [literal]);
  for (const [i, term] of terms.entries()) {
    for (let index = 0; index < clauseCount(term); index++) {
      lines.push(`T def ${i + 1} ${index}`);
      entries.push(meaning(term, index).map(({ literal }) => literal));
    }
  }
  const close = (context: number[][]): boolean => {
    const known = new Set<number>();
    const hints: number[] = [];
    for (let before = -1; before < known.size; ) {
      before = known.size;
      for (const [i, clause] of context.entries()) {
        const open = [...new Set(clause.filter((literal) => !known.has(-literal)))];
        if (open.length > 1 || known.has(open[0])) continue;
        hints.push(i);
        if (open.length === 0) return lines.push(`R 0 ${hints.join(" ")}`) > 0;
        known.add(open[0]);
      }
    }
    const undecided = terms.findIndex(
      ({ sort, op, id }) => sort === "Bool" && op !== "not" && !known.has(id) && !known.has(-id),
    );
    if (undecided < 0) return false;
    lines.push(`S ${undecided + 1}`);
    const { id } = terms[undecided];
    return close([...context, [-id]]) && close([...context, [id]]);
  };
  close(entries);
  return lines.map((line) => `${line}\n`).join("");
}
