// CTL as `and` and `or` over atoms and six quantified forms. Only EG and AF speak of fairness: the
// other four are about any steps, and their operands say that the path can go on fairly.
import { and, FALSE, not, or, type Term, TRUE } from "../../formulas.ts";
import { demand, Refusal } from "../../refusal.ts";
import {
  type TemporalOperator,
  temporal,
  temporalOperatorOf,
  temporalParts,
} from "../../temporal.ts";

export type Form = "EX" | "EU" | "EG" | "AX" | "AV" | "AF";

/** The normal forms of a formula and of its negation. */
type Forms = readonly [holds: Term, fails: Term];

const TRUTH: Forms = [TRUE, FALSE];

function negated([holds, fails]: Forms): Forms {
  return [fails, holds];
}

function all(...args: Forms[]): Forms {
  return [and(args.map(([holds]) => holds)), or(args.map(([, fails]) => fails))];
}

function some(...args: Forms[]): Forms {
  return negated(all(...args.map(negated)));
}

function exists(operator: TemporalOperator, opposite: TemporalOperator, ...args: Forms[]): Forms {
  return [
    temporal("E", temporal(operator, ...args.map(([holds]) => holds))),
    temporal("A", temporal(opposite, ...args.map(([, fails]) => fails))),
  ];
}

/** That some fair path starts here. */
function fair(): Forms {
  return exists("G", "F", TRUTH);
}

function onSomePath(operator: TemporalOperator | undefined, [a, b]: readonly Forms[]): Forms {
  if (operator === "X") return exists("X", "X", all(a, fair()));
  if (operator === "G") return exists("G", "F", a);
  if (operator === "U") return exists("U", "V", a, all(b, fair()));
  if (operator === "F") return onSomePath("U", [TRUTH, a]);
  if (operator === "V") return some(onSomePath("U", [b, all(a, b)]), onSomePath("G", [b]));
  throw new Refusal("in CTL, A and E must stand before one of X, F, G, U and V");
}

const OPPOSITES: Partial<Record<TemporalOperator, TemporalOperator>> = {
  X: "X",
  F: "G",
  G: "F",
  U: "V",
  V: "U",
};

function formsOf(term: Term, lookup: (term: Term) => Forms): Forms | undefined {
  const head = temporalOperatorOf(term);
  if (head === "E" || head === "A") {
    const operator = temporalOperatorOf(term.args[0]);
    const operands = operator ? term.args[0].args.map(lookup) : [];
    if (head === "E") return onSomePath(operator, operands);
    return negated(onSomePath(operator && OPPOSITES[operator], operands.map(negated)));
  }
  if (head) return undefined;
  const args = term.args.map(lookup);
  const [a, b, c] = args;
  if (term.op === "not") return negated(a);
  if (term.op === "and") return all(...args);
  if (term.op === "or") return some(...args);
  if (term.op === "=>") return some(negated(a), b);
  if (term.op === "=") return some(all(a, b), all(negated(a), negated(b)));
  if (term.op === "ite") return some(all(a, b), all(negated(a), c));
  throw new Refusal(`${term.name || term.op} cannot apply to a formula of CTL`);
}

/** The normal forms of a formula, and of its negation. */
export function normalFormsOf(formula: Term): Forms {
  const known = new Map<Term, Forms | undefined>();
  const lookup = (term: Term): Forms => {
    demand(term.sort === "Bool", "a number cannot depend on a temporal operator");
    const forms = known.has(term) ? known.get(term) : ([term, not(term)] as const);
    demand(forms, "in CTL, each temporal operator must follow A or E");
    return forms;
  };
  for (const part of temporalParts([formula])) known.set(part, formsOf(part, lookup));
  return lookup(formula);
}

/**
 * Where `holds`: what every initial state satisfies if the formula holds. Else what some initial
 * state satisfies if it does not.
 */
export function goalOf(formula: Term, holds: boolean): Term {
  return some(normalFormsOf(formula), negated(fair()))[holds ? 0 : 1];
}

/** Of a subterm of a normal form, if it is a quantified one. */
export function formOf(term: Term): Form | undefined {
  const quantifier = temporalOperatorOf(term);
  if (quantifier !== "A" && quantifier !== "E") return undefined;
  return `${quantifier}${temporalOperatorOf(term.args[0])}` as Form;
}

/** The quantified subterms of a normal form, each after those that it holds. */
export function quantifiedIn(goal: Term): Term[] {
  return [...temporalParts([goal])].filter(formOf);
}
