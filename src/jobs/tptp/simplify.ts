// E's simplification of a formula, with proof: constants, equal operands and idle quantifiers go.
import { equal, FALSE, implies, not, type Term, TRUE } from "../../trusted/terms.ts";
import { work } from "./budget.ts";
import {
  type Conversion,
  chain,
  conversion,
  join,
  narrowed,
  type Quantifier,
  underQuantifier,
} from "./conversion.ts";
import { meanings } from "./facts.ts";
import { propositionally } from "./ground.ts";
import { close, isAtom, isEquation, isQuantified, occurs, open, signed } from "./terms.ts";
import { type Fact, newConstant } from "./writer.ts";

/** E drops a double negation only in front of an atom. */
function negation(formula: Term): Term {
  if (formula === TRUE) return FALSE;
  if (formula === FALSE) return TRUE;
  return formula.op === "not" && isAtom(formula.args[0]) ? formula.args[0] : not(formula);
}

function implication(a: Term, b: Term): Term {
  if (a === FALSE || b === TRUE || a === b) return TRUE;
  if (a === TRUE) return b;
  return b === FALSE ? negation(a) : implies(a, b);
}

function equivalence(a: Term, b: Term): Term {
  if (a === b) return TRUE;
  if (a === TRUE) return b;
  if (b === TRUE) return a;
  if (a === FALSE) return negation(b);
  return b === FALSE ? negation(a) : equal(a, b);
}

/** E's measure: 1 for a variable and 2 for a symbol, where p(x) is the equation p(x) = true. */
function weight(term: Term): number {
  work();
  if (term.op === "bound") return 1;
  if (term.op === "not" && isAtom(term.args[0])) return weight(term.args[0]);
  const parts = term.args.reduce((sum, arg) => sum + weight(arg), 0);
  if (isQuantified(term)) return parts + 3;
  if (isEquation(term) || term.op !== "symbol") return parts + 2;
  if (term.sort === "Bool") return parts + 6;
  return term.name.startsWith("#") && term.args.length === 0 ? 1 : parts + 2;
}

/** In both polarities a formula has the same `result`. The proof is for the one that was asked. */
class Simplifier {
  private readonly known = [new Map<Term, Conversion>(), new Map<Term, Conversion>()];

  constructor(private readonly heaviest: number) {}

  simplify(formula: Term, positive: boolean): Conversion {
    work();
    if (isAtom(formula) || formula.args.length === 0) return { result: formula, proof: [] };
    const known = this.known[Number(positive)];
    const found =
      known.get(formula) ??
      (isQuantified(formula)
        ? this.quantifier(formula, positive)
        : this.connective(formula, positive));
    known.set(formula, found);
    return found;
  }

  private connective(formula: Term, positive: boolean): Conversion {
    const { op, args } = formula;
    const facts: Fact[] = [];
    const made = [formula, TRUE, FALSE];
    const part = (arg: Term, sign: boolean): Term => {
      const { result, proof } = this.simplify(arg, sign);
      facts.push(...proof);
      return result;
    };
    const eitherWay = (arg: Term): Term => {
      part(arg, false);
      return part(arg, true);
    };
    let result: Term;
    if (op === "and" || op === "or") {
      result = op === "and" ? TRUE : FALSE;
      for (const arg of args) {
        result = join(op, result, part(arg, positive), true);
        made.push(result);
      }
    } else if (op === "not") result = negation(part(args[0], !positive));
    else if (op === "=>") result = implication(part(args[0], !positive), part(args[1], positive));
    else result = equivalence(eitherWay(args[0]), eitherWay(args[1]));
    const { proof } = conversion(signed(formula, positive), signed(result, positive), (goal) =>
      propositionally(goal, [...facts, ...[...made, result].flatMap(meanings)]),
    );
    return { result, proof };
  }

  private quantifier(formula: Term, positive: boolean): Conversion {
    const literal = signed(formula, positive);
    const parameter = newConstant();
    const body = this.simplify(open(formula, parameter), positive);
    const result = close(formula.op as Quantifier, parameter, body.result);
    if (occurs(parameter, body.result) || weight(result) > this.heaviest) {
      const { proof } = underQuantifier(literal, signed(result, positive), parameter, body.proof);
      return { result, proof };
    }
    const inner = signed(body.result, positive);
    const wide = close(
      (formula.op === "forall") === positive ? "forall" : "exists",
      parameter,
      inner,
    );
    const first = underQuantifier(literal, wide, parameter, body.proof);
    return { result: body.result, proof: chain(literal, first, narrowed(wide, inner, [])).proof };
  }
}

/** A quantifier that binds nothing stays if the weight of its formula is over `heaviest`. */
export function simplify(formula: Term, heaviest = Number.POSITIVE_INFINITY): Conversion {
  return new Simplifier(heaviest).simplify(formula, true);
}
