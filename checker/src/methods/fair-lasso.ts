// A fair path that satisfies an LTL formula, as a lasso on which the formula is evaluated.
import type { Certificate } from "../certificate/files.ts";
import type { Filled } from "../certificate/shapes.ts";
import type { Term } from "../formulas.ts";
import { reserve, spend } from "../limits.ts";
import { demand, inFile } from "../refusal.ts";
import type { System } from "../system.ts";
import { atomsOf, temporalOperatorOf, temporalParts } from "../temporal.ts";
import { type LASSO, replayLasso } from "./lasso.ts";
import { normalForm } from "./normal-form.ts";
import { parseTrace, type Trace } from "./replay.ts";

/** A formula's value at each step of a path: after the last of these, the last `period` repeat. */
type Values = readonly boolean[];

/** The same, written out to a greater length. */
function extended(values: Values, length: number, period: number): Values {
  reserve(8 * length);
  spend(length);
  const all = [...values];
  while (all.length < length) all.push(all[all.length - period]);
  return all;
}

/** The value of a part in normal form at step i, from its own one step away. */
function stepOf(head: string, [a, b]: readonly Values[], i: number, more: boolean): boolean {
  return head === "U" || head === "S" ? b[i] || (a[i] && more) : b[i] && (a[i] || more);
}

function valuesOf(part: Term, operands: readonly Values[], period: number): Values {
  const head = temporalOperatorOf(part) ?? part.op;
  // What looks back repeats one period later than its operands do, at the latest.
  const longest = operands.reduce((most, { length }) => Math.max(most, length), 0);
  const length = longest + (["Y", "Z", "S", "T"].includes(head) ? period : 0);
  const args = operands.map((values) => extended(values, length, period));
  const [a] = args;
  if (head === "and") return a.map((_, i) => args.every((values) => values[i]));
  if (head === "or") return a.map((_, i) => args.some((values) => values[i]));
  if (head === "X") return [...a.slice(1), a[length - period]];
  if (head === "Y" || head === "Z") return [head === "Z", ...a.slice(0, -1)];

  const values = [...a];
  let more = head === "V" || head === "T";
  const visit = (i: number): void => {
    more = stepOf(head, args, i, more);
    values[i] = more;
  };
  if (head === "S" || head === "T") for (let i = 0; i < length; i++) visit(i);
  else {
    // One pass round the loop settles the value at its entry, from which all the others follow.
    for (let i = length - 1; i >= length - period; i--) visit(i);
    for (let i = length - 1; i >= 0; i--) visit(i);
  }
  return values;
}

/** The values of the atoms of a formula in normal form, and from them those of its parts. */
export function valuesOnLasso(
  root: Term,
  atoms: ReadonlyMap<Term, Values>,
  period: number,
): Map<Term, Values> {
  const known = new Map(atoms);
  const lookup = (term: Term): Values => known.get(term) as Values;
  for (const part of temporalParts([root])) {
    known.set(part, valuesOf(part, part.args.map(lookup), period));
  }
  return known;
}

export function holdsOnLasso(
  root: Term,
  atoms: ReadonlyMap<Term, Values>,
  period: number,
): boolean {
  return valuesOnLasso(root, atoms, period).get(root)?.[0] === true;
}

/** Returns only if the lasso is a fair path of `system` that satisfies `formula`. */
export function replayFairLasso(system: System, trace: Trace, loop: number, formula: Term): void {
  const { justice = [], compassion = [] } = system.fairness ?? {};
  const root = normalForm(formula);
  const observed = [...atomsOf([root]), ...justice, ...compassion.flat()];
  const atoms = new Map(observed.map((atom): [Term, boolean[]] => [atom, []]));
  replayLasso(system, trace, loop, observed, (_step, _terms, valueAt) => {
    reserve(8 * atoms.size);
    for (const [atom, values] of atoms) values.push(valueAt(atom) === true);
  });
  const recurs = (atom: Term): boolean => (atoms.get(atom) as Values).includes(true, loop);
  for (const [i, p] of justice.entries()) {
    demand(recurs(p), `the loop is not fair: justice condition ${i + 1} never holds in it`);
  }
  for (const [i, [p, q]] of compassion.entries()) {
    demand(
      !recurs(p) || recurs(q),
      `the loop is not fair: it breaks compassion condition ${i + 1}`,
    );
  }
  demand(holdsOnLasso(root, atoms, trace.steps - loop), "the property holds on this lasso");
}

export function checkFairLasso(
  read: Certificate["read"],
  { file, loop }: Filled<typeof LASSO>,
  system: System,
  formula: Term,
): Trace {
  const trace = parseTrace(read(file), file);
  inFile(file, () => replayFairLasso(system, trace, loop, formula));
  return trace;
}
