import {
  and,
  isVariable,
  not,
  Refusal,
  type System,
  stepVariables,
  subterms,
  symbol,
  type Term,
} from "../trusted/terms.ts";
import { comment, isExported, remarkOn } from "./exported.ts";
import { Names, quote } from "./names.ts";
import { initialCondition, transitionOf } from "./relation.ts";
import { conjunction, isCall, layOut, lines, underLets } from "./smtlib.ts";

/** Horn clauses in the format of CHC-COMP, which are satisfiable if every invariant holds. */
export function printChc(system: System): string {
  const invariants = system.properties.filter((property) => isExported(property, "chc"));
  const remarks = system.properties.flatMap((property, i) => remarkOn(property, i, "chc") ?? []);
  if (invariants.length === 0 && remarks.length > 0) {
    throw new Refusal(
      `Horn clauses state only invariants, and there is none: ${remarks[0]}. ` +
        "Add one with --property. To ask whether a goal is reached, add its negation: " +
        "unsat then means that it is",
    );
  }
  const names = new Names(["state"]);
  const variables = [...stepVariables(system), ...system.successors];
  const given = names.all(variables.map(({ name }) => name));
  const chosen = new Map(variables.map((variable, i) => [variable, given[i]]));
  const symbolText = (term: Term): string => quote(chosen.get(term) ?? term.name);
  const successorOf = ({ name, sort }: Term): Term => symbol(names.like(`${name}.next`), sort);

  // An input that the initial condition restricts has to be remembered into the first step.
  const initial = new Set(subterms([system.init]));
  const remembered = system.inputs.filter((input) => initial.has(input));
  const now = [...system.registers.map(({ variable }) => variable), ...remembered];
  const { nexts, conditions } = transitionOf(system, names);
  const later = [...nexts, ...remembered.map(successorOf)];

  const state = (args: readonly Term[]): string =>
    args.length > 0 ? `(state ${args.map(symbolText).join(" ")})` : "state";
  const clause = (from: Term[] | undefined, condition: Term, to: Term[] | undefined): string => {
    const terms = subterms([...(from ?? []), condition, ...(to ?? [])]);
    const call = terms.find(isCall);
    if (call) throw new Refusal(`Horn clauses cannot express the function ${call.name}`);
    const bound = terms.filter(isVariable).map((term) => `(${symbolText(term)} ${term.sort})`);
    const { definitions, text } = layOut([condition], { names, symbolText });
    const body = conjunction([
      from ? state(from) : "true",
      underLets(definitions, text(condition)),
    ]);
    const rule = `(=> ${body}\n  ${to ? state(to) : "false"})`;
    return `(assert ${bound.length > 0 ? `(forall (${bound.join(" ")})\n  ${rule})` : rule})`;
  };

  const assumed = system.assumptions.map(({ term }) => term);
  const failure = not(and(invariants.map(({ term }) => term)));
  return lines([
    "(set-logic HORN)",
    ...remarks.map(comment),
    `(declare-fun state (${now.map(({ sort }) => sort).join(" ")}) Bool)`,
    clause(undefined, initialCondition(system), now),
    clause(now, and([...assumed, ...conditions]), later),
    clause(now, and([...assumed, failure]), undefined),
    "(check-sat)",
    "(exit)",
  ]);
}
