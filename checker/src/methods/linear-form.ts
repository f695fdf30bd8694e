// The formulas of CTL that say no more than that every fair path satisfies a formula of LTL.
import { and, not, or, type Term } from "../formulas.ts";
import { subterms } from "../kernel/traverse.ts";
import type { Property, System } from "../system.ts";
import { atomsOf, temporal, temporalOperatorOf, temporalParts } from "../temporal.ts";
import { isVariable } from "../well-formed.ts";

/** The LTL forms of a formula and of its negation, where they have one. */
type Forms = readonly [holds: Term | undefined, fails: Term | undefined];

/** A formula, or its negation, with whether it is about one state alone. */
interface Operand {
  readonly form: Term | undefined;
  readonly isAtom: boolean;
}

function conjunction(operands: readonly Operand[]): Term | undefined {
  const forms = operands.flatMap(({ form }) => form ?? []);
  return forms.length === operands.length ? and(forms) : undefined;
}

/** Paths from one state agree on an atom, and on nothing else. */
function disjunction(operands: readonly Operand[]): Term | undefined {
  const forms = operands.flatMap(({ form }) => form ?? []);
  const others = operands.filter(({ isAtom }) => !isAtom);
  return forms.length === operands.length && others.length <= 1 ? or(forms) : undefined;
}

/** Where the path may stop looking must depend on atoms alone. */
function onAllPaths(operator: string | undefined, [a, b]: readonly Operand[]): Term | undefined {
  if (operator === "X" || operator === "G") return a.form && temporal(operator, a.form);
  if (operator === "F" && a.isAtom) return a.form && temporal("F", a.form);
  const fits = (operator === "U" && b.isAtom) || operator === "V";
  return fits && a.isAtom && a.form && b.form ? temporal(operator, a.form, b.form) : undefined;
}

const OPPOSITES = new Map(Object.entries({ X: "X", F: "G", G: "F", U: "V", V: "U" }));

function linearForm(formula: Term): Term | undefined {
  const known = new Map<Term, Forms>();
  const plain = (term: Term): Operand =>
    known.has(term) ? { form: known.get(term)?.[0], isAtom: false } : { form: term, isAtom: true };
  const negated = (term: Term): Operand =>
    known.has(term)
      ? { form: known.get(term)?.[1], isAtom: false }
      : { form: not(term), isAtom: true };

  function formsOf({ op, args }: Term, head: string): Forms {
    const [a, b] = args;
    const operator = temporalOperatorOf(a) ?? "";
    if (head === "A" && OPPOSITES.has(operator)) {
      return [onAllPaths(operator, a.args.map(plain)), undefined];
    }
    if (head === "E" && OPPOSITES.has(operator)) {
      return [undefined, onAllPaths(OPPOSITES.get(operator), a.args.map(negated))];
    }
    if (op === "not") return [negated(a).form, plain(a).form];
    if (op === "and") return [conjunction(args.map(plain)), disjunction(args.map(negated))];
    if (op === "or") return [disjunction(args.map(plain)), conjunction(args.map(negated))];
    if (op !== "=>") return [undefined, undefined];
    return [disjunction([negated(a), plain(b)]), conjunction([plain(a), negated(b)])];
  }

  for (const part of temporalParts([formula])) {
    known.set(part, formsOf(part, temporalOperatorOf(part) ?? part.op));
  }
  return plain(formula).form;
}

function mentionsOneOf(terms: readonly Term[], variables: readonly Term[]): boolean {
  const wanted = new Set(variables);
  return subterms(terms).some((term) => isVariable(term) && wanted.has(term));
}

function outsideStates({ bare, inputsOnSteps, inputs, successors }: System): Term[] {
  return [...(bare || inputsOnSteps ? inputs : []), ...successors];
}

/** Whether init leaves the first step as free as any other from the same state. */
export function hasStateInit(system: System): boolean {
  return !mentionsOneOf([system.init], outsideStates(system));
}

/** The formula of LTL that holds of the system just if the property does, if one is known. */
export function pathFormulaOf(system: System, { kind, formula }: Property): Term | undefined {
  if (kind === "ltl" || !formula) return formula;
  // CTL passes over compassion, and speaks of states alone.
  const ofSteps = outsideStates(system);
  const isPlain = !system.fairness?.compassion.length && hasStateInit(system);
  return isPlain && !mentionsOneOf(atomsOf([formula]), ofSteps) ? linearForm(formula) : undefined;
}
