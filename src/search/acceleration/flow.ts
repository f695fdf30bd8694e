// The part of a system that one property rests on, with as few choices left as possible.
import { conjunctsOf } from "../../system/relation.ts";
import { slice } from "../../system/slice.ts";
import {
  and,
  FALSE,
  type Register,
  type System,
  substitution,
  subterms,
  type Term,
  TRUE,
} from "../../trusted/terms.ts";
import { assumed } from "../common/unrolling.ts";

/** Its inputs are all that is chosen: the system's inputs, and the successors that trans leaves open. */
export interface Flow extends System {
  readonly assumed: Term;
  /** What the last step of the run must make false. */
  readonly property: Term;
  /** The successors that trans defines, and the first values that init gives. Sliced ones too. */
  readonly definitions: ReadonlyMap<Term, Term>;
  readonly firsts: ReadonlyMap<Term, Term>;
}

/** The ways to read a conjunct as `variable = term`. */
function equationsOf(conjunct: Term): (readonly Term[])[] {
  const { op, args } = conjunct;
  if (op === "=") return [args, args.toReversed()];
  return [op === "not" ? [args[0], FALSE] : [conjunct, TRUE]];
}

/** Takes from the formula the conjuncts that define one of `variables`, and gives the rest. */
function solve(
  formula: Term,
  variables: readonly Term[],
  isAllowed: (term: Term) => boolean,
): { readonly solved: Map<Term, Term>; readonly rest: Term } {
  const solved = new Map<Term, Term>();
  const open = new Set(variables);
  let rest = conjunctsOf([formula]);
  for (let before = -1; before < solved.size; ) {
    before = solved.size;
    rest = rest.map(substitution(new Map(solved))).filter((conjunct) => {
      const found = equationsOf(conjunct).find(([x, term]) => open.has(x) && isAllowed(term));
      if (!found) return true;
      solved.set(found[0], found[1]);
      open.delete(found[0]);
      return false;
    });
  }
  return { solved, rest: and(rest) };
}

function isConstant(term: Term): boolean {
  return term.value !== undefined || term === TRUE || term === FALSE;
}

export function flowOf(system: System, property: Term): Flow {
  const successors = new Set(system.successors);
  const isOfThisStep = (term: Term): boolean => !subterms([term]).some((t) => successors.has(t));
  const moves = solve(system.trans, system.successors, isOfThisStep);
  const free = system.registers.filter(({ first }) => !first).map(({ variable }) => variable);
  const starts = solve(system.init, free, isConstant);
  const defined = substitution(new Map(moves.solved));
  const registers = system.registers.map(({ variable, first, next }): Register => {
    return { variable, first: first ?? starts.solved.get(variable), next: defined(next) };
  });
  const part = slice<System>({
    inputs: [...system.inputs, ...system.successors.filter((x) => !moves.solved.has(x))],
    registers,
    assumptions: system.assumptions,
    properties: [{ name: "", term: property, kind: "invariant" }],
    streams: system.streams,
    bare: false,
    init: starts.rest,
    trans: moves.rest,
    successors: [],
  });
  const found = { definitions: moves.solved, firsts: starts.solved };
  return { ...part, ...found, assumed: assumed(part), property };
}
