// The product of a system with a tableau. It only labels: each fair path that satisfies the formula
// extends to a fair path of the product, and each fair path of the product is such an extension.
import { and, FALSE, implies, not, or, symbol, type Term, TRUE } from "../formulas.ts";
import type { Register, System } from "../system.ts";
import { temporalOperatorOf, temporalParts } from "../temporal.ts";
import { wellFormed } from "../well-formed.ts";
import { fairnessFormulas, normalForm } from "./normal-form.ts";

/** The parts in the scope of a V. Any other has to hold at only finitely many steps. */
function recurring(parts: ReadonlySet<Term>): Set<Term> {
  const found = new Set<Term>();
  for (const part of [...parts].reverse()) {
    if (temporalOperatorOf(part) === "V") found.add(part);
    if (found.has(part)) for (const arg of part.args) found.add(arg);
  }
  return found;
}

/** The label of `a U b` or `a S b`, where `more` is that of the same formula one step away. */
function until(a: Term, b: Term, more: Term): Term {
  return or([b, a === TRUE ? more : and([a, more])]);
}

/** Likewise, of `a V b` or `a T b`. */
function release(a: Term, b: Term, more: Term): Term {
  return and([b, a === FALSE ? more : or([a, more])]);
}

/** The product has no compassion, which has become a part of the formula. */
export function withTableau(system: System, formula: Term): System {
  const compassion = fairnessFormulas({ compassion: system.fairness?.compassion });
  const root = normalForm(and([formula, ...compassion]));
  const parts = temporalParts([root]);
  const isRecurring = recurring(parts);
  const labels = new Map<Term, Term>();
  const labelOf = (term: Term): Term => labels.get(term) ?? term;

  const promises: Term[] = [];
  const registers: Register[] = [];
  const constraints: Term[] = [];
  const justice: Term[] = [];
  const passing: Term[] = [];

  /** A new input promises the operand of an X, or else the part itself, for the next step. */
  function future(part: Term, operator: string, a: Term, b: Term): Term {
    const promise = symbol(`%promise${promises.length}`, "Bool");
    const owed = symbol(`%owed${promises.length}`, "Bool");
    const label = operator === "X" ? promise : (operator === "U" ? until : release)(a, b, promise);
    promises.push(promise);
    registers.push({ variable: owed, first: FALSE, next: promise });
    constraints.push(implies(owed, operator === "X" ? a : label));
    if (!isRecurring.has(part)) passing.push(not(promise));
    else if (operator === "U") justice.push(or([not(promise), b]));
    return label;
  }

  /** A new register has the label that the operand of a Y or a Z, or else the part itself, had. */
  function past(operator: string, a: Term, b: Term): Term {
    const held = symbol(`%held${registers.length - promises.length}`, "Bool");
    const first = operator === "Z" || operator === "T" ? TRUE : FALSE;
    const isUnary = operator === "Y" || operator === "Z";
    const label = isUnary ? held : (operator === "S" ? until : release)(a, b, held);
    registers.push({ variable: held, first, next: isUnary ? a : label });
    return label;
  }

  for (const part of parts) {
    const args = part.args.map(labelOf);
    const operator = temporalOperatorOf(part);
    if (!operator) labels.set(part, part.op === "and" ? and(args) : or(args));
    else if ("XUV".includes(operator)) labels.set(part, future(part, operator, args[0], args[1]));
    else labels.set(part, past(operator, args[0], args[1]));
  }
  if (passing.length > 0) justice.push(and(passing));

  const start = symbol("%tableau.start", "Bool");
  return wellFormed({
    ...system,
    inputs: [...system.inputs, ...promises],
    registers: [...system.registers, ...registers, { variable: start, first: TRUE, next: FALSE }],
    bare: true,
    trans: and([system.trans, implies(start, labelOf(root)), ...constraints]),
    fairness: { justice: [...(system.fairness?.justice ?? []), ...justice], compassion: [] },
  });
}
