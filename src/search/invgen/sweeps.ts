// Candidates for a loop that sweeps over an array. What a property asks of the element at a frozen
// index when the loop is done, it may ask as soon as the loop has passed that index.
import { negation } from "../../solvers/smt/facts/facts.ts";
import { frozenRegisters, indicesOf, variablesOf } from "../../system/arrays.ts";
import { apply, or, rootsOf, type System, type Term } from "../../trusted/terms.ts";

const MOST_CANDIDATES = 200;
const DEEPEST = 20;

/** Clauses whose conjunction is the formula. Only a disjunction's last part is multiplied out. */
function clausesOf(formula: Term, depth = 0): Term[][] {
  const isDenied = formula.op === "not";
  const { op, args } = isDenied ? formula.args[0] : formula;
  if (depth > DEEPEST) return [[formula]];
  if (isDenied && op === "not") return clausesOf(args[0], depth + 1);
  if (op !== "and" && op !== "or" && op !== "=>") return [[formula]];
  const signed = args.map((arg, i) =>
    isDenied !== (op === "=>" && i === 0) ? negation(arg) : arg,
  );
  const parts = signed.map((part) => clausesOf(part, depth + 1));
  if ((op === "and") !== isDenied) return parts.flat().slice(0, MOST_CANDIDATES);
  const others = parts.slice(0, -1).flatMap((part, i) => (part.length === 1 ? part[0] : signed[i]));
  return parts[parts.length - 1].map((clause) => [...new Set([...others, ...clause])]);
}

export function sweepCandidates(system: System, properties: readonly Term[]): Term[] {
  const reading = properties.filter((property) => indicesOf("select", [property]).length > 0);
  if (reading.length === 0) return [];
  const frozen = frozenRegisters(system);
  const registers = new Set(system.registers.map(({ variable }) => variable));
  const isOver = (term: Term, variables: ReadonlySet<Term>): boolean =>
    variablesOf(term).every((variable) => variables.has(variable));
  const cursors = indicesOf("store", rootsOf(system)).filter(
    (index) => isOver(index, registers) && !isOver(index, frozen),
  );
  const candidates = new Set<Term>();
  for (const clause of reading.flatMap((property) => clausesOf(property))) {
    const places = indicesOf("select", clause).filter((index) => isOver(index, frozen));
    for (const cursor of cursors) {
      const moving = new Set(variablesOf(cursor).filter((variable) => !frozen.has(variable)));
      const rest = clause.filter(
        (literal) => isOver(literal, registers) && !variablesOf(literal).some((v) => moving.has(v)),
      );
      for (const place of places) {
        candidates.add(or([...rest, apply("<=", [cursor, place])]));
        candidates.add(or([...rest, apply("<=", [place, cursor])]));
      }
      if (candidates.size >= MOST_CANDIDATES) return [...candidates];
    }
  }
  return [...candidates];
}
