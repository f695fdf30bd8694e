// Negation normal form and miniscoping, with proof. Which Skolem functions a formula gets depends
// on both, so they take the same shape as in E: binary connectives, nested to the left.
import { apply, FALSE, not, type Term, TRUE } from "../../trusted/terms.ts";
import { work } from "./budget.ts";
import {
  type Conversion,
  chain,
  conversion,
  type Junction,
  join,
  narrowed,
  type Quantifier,
  underQuantifier,
} from "./conversion.ts";
import { meanings } from "./facts.ts";
import { propositionally } from "./ground.ts";
import { simplify } from "./simplify.ts";
import {
  atomOf,
  close,
  isAtom,
  isPositive,
  isQuantified,
  isUniversal,
  negate,
  occurs,
  open,
  signed,
} from "./terms.ts";
import { newConstant } from "./writer.ts";

/** The choices by which provers' normal forms differ. */
export interface Style {
  /**
   * When equal parts are merged and idle quantifiers dropped: in a pass of E's `before` the normal
   * form, or `during` it, which finds more. E keeps equal parts whose variables are named apart.
   */
  readonly simplifying: "before" | "during";
  /** The size up to which a ∀ that has an ∃ inside is miniscoped. */
  readonly limit: number;
  /** Whether such a ∀ is looked for under other quantifiers too. E does not look there. */
  readonly nested: boolean;
}

/** The weight up to which E looks for idle quantifiers. */
const HEAVIEST = 1000;

/** The literal as a conjunction or a disjunction of parts. */
function partsOf(literal: Term): [Junction, readonly Term[]] {
  const { op, args } = atomOf(literal);
  const [a, b] = args;
  const positive = isPositive(literal);
  if (op === "=>") return positive ? ["or", [not(a), b]] : ["and", [a, not(b)]];
  if (op === "=") {
    const clauses = positive
      ? [
          [not(a), b],
          [not(b), a],
        ]
      : [
          [not(a), not(b)],
          [a, b],
        ];
    return ["and", clauses.map((clause) => apply("or", clause))];
  }
  const isConjunction = (op === "and" || op === "true") === positive;
  return [isConjunction ? "and" : "or", args.map((arg) => signed(arg, positive))];
}

function hasVariable(term: Term): boolean {
  const { op, name, sort, args } = term;
  work();
  const isParameter = sort === "U" && args.length === 0 && name.startsWith("#");
  return op === "bound" || isParameter || isQuantified(term) || args.some(hasVariable);
}

/**
 * E's measure of a normal form. It counts each left operand twice, gives a ground part the greatest
 * 64-bit integer, and lets the sum wrap around.
 */
function size(formula: Term): bigint {
  if (!hasVariable(formula)) return 2n ** 63n - 1n;
  if (isAtom(atomOf(formula))) return 1n;
  const [first, second] = formula.args.map(size);
  return BigInt.asIntN(64, isQuantified(formula) ? 1n + first : 4n + 2n * first + second);
}

function hasExistential(formula: Term): boolean {
  return formula.op === "exists" || (!isAtom(formula) && formula.args.some(hasExistential));
}

/** Moves a quantifier over `parameter` into `body`. Each quantifier that results joins `pieces`. */
function push(op: Quantifier, parameter: Term, body: Term, pieces: Set<Term>): Term {
  if (!occurs(parameter, body)) return body;
  if (body.op === "and" || body.op === "or") {
    const distributes = (body.op === "and") === (op === "forall");
    if (distributes || !body.args.every((arg) => occurs(parameter, arg))) {
      return apply(
        body.op,
        body.args.map((arg) => push(op, parameter, arg, pieces)),
      );
    }
  }
  const piece = close(op, parameter, body);
  pieces.add(piece);
  return piece;
}

/** E moves a quantifier that binds nothing to the last operand. */
function pushIdle(op: Quantifier, body: Term, pieces: Set<Term>): Term {
  if (body.op === "and" || body.op === "or") {
    return apply(body.op, [body.args[0], pushIdle(op, body.args[1], pieces)]);
  }
  const piece = apply(op, [body]);
  pieces.add(piece);
  return piece;
}

class Converter {
  private readonly known = new Map<number, Conversion>();

  /** `narrowing` says whether all quantifiers move inwards, or those that `search` finds. */
  constructor(
    private readonly merging: boolean,
    private readonly narrowing: boolean,
    private readonly search?: Style,
  ) {}

  convert(formula: Term): Conversion {
    work();
    const known = this.known.get(formula.literal) ?? this.convertNew(negate(negate(formula)));
    this.known.set(formula.literal, known);
    return known;
  }

  private convertNew(literal: Term): Conversion {
    const atom = atomOf(literal);
    if (isAtom(atom)) return { result: literal, proof: [] };
    if (!isQuantified(atom)) return this.junction(literal);
    if (!this.search) return this.quantifier(literal);
    const { limit, nested } = this.search;
    if (literal.op === "forall" && size(literal) <= limit && hasExistential(literal)) {
      return new Converter(this.merging, true).convert(literal);
    }
    return nested ? this.quantifier(literal) : { result: literal, proof: [] };
  }

  private junction(literal: Term): Conversion {
    const [op, parts] = partsOf(literal);
    const converted = parts.map((part) => this.convert(part));
    const made = [atomOf(literal), TRUE, FALSE, ...(atomOf(literal).op === "=" ? parts : [])];
    let result = op === "and" ? TRUE : FALSE;
    for (const part of converted) {
      result = join(op, result, part.result, this.merging);
      if (result !== part.result) made.push(result);
    }
    return conversion(literal, result, (goal) =>
      propositionally(goal, [
        ...converted.flatMap(({ proof }) => proof),
        ...made.flatMap(meanings),
      ]),
    );
  }

  private quantifier(literal: Term): Conversion {
    const op = isUniversal(literal) ? "forall" : "exists";
    const parameter = newConstant();
    const body = this.convert(open(literal, parameter));
    const wide = close(op, parameter, body.result);
    const first = underQuantifier(literal, wide, parameter, body.proof);
    const isIdle = !occurs(parameter, body.result);
    const isDropped = isIdle && this.merging;
    if (!this.narrowing && !isDropped) return first;

    const pieces = new Set<Term>();
    const narrow =
      isIdle && !isDropped
        ? pushIdle(op, body.result, pieces)
        : push(op, parameter, body.result, pieces);
    return chain(literal, first, narrowed(wide, narrow, [...pieces]));
  }
}

export function normalForm(formula: Term, style: Style): Conversion {
  const merging = style.simplifying === "during";
  const simple = merging ? { result: formula, proof: [] } : simplify(formula, HEAVIEST);
  const normal = chain(formula, simple, new Converter(merging, false).convert(simple.result));
  if (style.limit === 0) return normal;
  return chain(formula, normal, new Converter(merging, false, style).convert(normal.result));
}
