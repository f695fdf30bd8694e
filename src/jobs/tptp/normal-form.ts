// Negation normal form and miniscoping, with proof. Which Skolem functions a formula gets depends
// on both, so they take the same shape as in E: binary connectives, nested to the left.
import { apply, FALSE, not, type Term, TRUE } from "../../trusted/terms.ts";
import { work } from "./budget.ts";
import { meanings, specialization, witness } from "./facts.ts";
import { entail, propositionally } from "./ground.ts";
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
import { anything, type Fact, newConstant } from "./writer.ts";

/** What a formula became. The proof is of the clause ¬formula, result: none if that is trivial. */
export interface Conversion {
  readonly result: Term;
  readonly proof: readonly Fact[];
}

type Junction = "and" | "or";
type Quantifier = "forall" | "exists";

/** The proof is searched for only when it is needed, as most forms are tried and dropped. */
function conversion(
  formula: Term,
  result: Term,
  prove: (goal: readonly Term[]) => Fact | undefined,
): Conversion {
  if (formula.literal === result.literal) return { result, proof: [] };
  const literals = [not(formula), result];
  let found: Fact | undefined;
  const proof = (): Fact => {
    found ??= prove(literals);
    if (!found) throw new Error("a normal form does not follow from its formula");
    return found;
  };
  const fact: Fact = {
    literals,
    get needs() {
      return proof().needs;
    },
    write: (writer, entries) => proof().write(writer, entries),
  };
  return { result, proof: [fact] };
}

function join(op: Junction, a: Term, b: Term): Term {
  const [neutral, absorbing] = op === "and" ? [TRUE, FALSE] : [FALSE, TRUE];
  if (a === absorbing || b === absorbing) return absorbing;
  if (a === neutral || a === b) return b;
  return b === neutral ? a : apply(op, [a, b]);
}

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

function size(formula: Term): number {
  return isAtom(atomOf(formula)) ? 1 : formula.args.reduce((sum, arg) => sum + size(arg), 1);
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

class Converter {
  private readonly known = new Map<number, Conversion>();

  /** `narrowing` says whether quantifiers move inwards. */
  constructor(
    private readonly narrowing: boolean,
    private readonly limit = -1,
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
    const narrows =
      literal.op === "forall" &&
      this.limit > 0 &&
      size(literal) <= this.limit &&
      hasExistential(literal);
    return narrows ? new Converter(true).convert(literal) : this.quantifier(literal);
  }

  private junction(literal: Term): Conversion {
    const [op, parts] = partsOf(literal);
    const converted = parts.map((part) => this.convert(part));
    const made = [atomOf(literal), TRUE, FALSE, ...(atomOf(literal).op === "=" ? parts : [])];
    let result = op === "and" ? TRUE : FALSE;
    for (const part of converted) {
      result = join(op, result, part.result);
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
    const [universal, existential] = op === "forall" ? [literal, not(wide)] : [not(wide), literal];
    const facts = [
      ...witness(existential, parameter),
      specialization(universal, parameter),
      ...body.proof,
    ];
    const first = conversion(literal, wide, (goal) => propositionally(goal, facts));
    if (!this.narrowing && occurs(parameter, body.result)) return first;

    const pieces = new Set<Term>();
    const narrow = push(op, parameter, body.result, pieces);
    const second = conversion(wide, narrow, (goal) => entail(goal, narrowing(wide, [...pieces])));
    return conversion(literal, narrow, (goal) =>
      propositionally(goal, [...first.proof, ...second.proof]),
    );
  }
}

/** The instances by which a quantified formula implies its form with these narrower quantifiers. */
function narrowing(wide: Term, pieces: readonly Term[]): Fact[] {
  if (wide.op === "exists") {
    const value = newConstant();
    return [...witness(wide, value), ...pieces.map((piece) => specialization(not(piece), value))];
  }
  if (pieces.length === 0) return [specialization(wide, anything())];
  return pieces.flatMap((piece) => {
    const value = newConstant();
    return [...witness(not(piece), value), specialization(wide, value)];
  });
}

/** Miniscopes each ∀ that has an ∃ inside, if its size is within `limit`. */
export function normalForm(formula: Term, limit: number): Conversion {
  const first = new Converter(false).convert(formula);
  if (limit === 0) return first;
  const second = new Converter(false, limit).convert(first.result);
  return conversion(formula, second.result, (goal) =>
    propositionally(goal, [...first.proof, ...second.proof]),
  );
}
