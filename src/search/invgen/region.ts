// The candidate facts about a group of states. A state that breaks some weakens them, and that can
// happen only so often.
import { combine, constantForm, formTerm, scale } from "../../solvers/smt/arithmetic/form.ts";
import * as N from "../../solvers/smt/arithmetic/numbers.ts";
import { apply, equal, integer, not, or, type Term } from "../../trusted/terms.ts";
import { constraint, itself, type Linear, negation } from "../common/linear.ts";
import { determinedBy, extendHull, type Hull, hullOf, type Point, valueAt } from "./affine.ts";
import type { Shape, Template } from "./templates.ts";

export interface State {
  readonly truths: ReadonlyMap<Term, boolean>;
  readonly point: Point;
}

interface Range {
  /** Absent once there is no threshold left. */
  lower: N.Num | undefined;
  upper: N.Num | undefined;
  readonly sample: N.Num;
  /** Divides the distance from `sample` of every value seen. */
  modulus: N.Num;
  moves: number;
}

/** After so many moves, a bound skips to the last threshold. */
const MOST_MOVES = 6;
const MOST_IMPLYING_BOOLEANS = 40;
const LARGEST_MODULUS = 16;
const LARGEST_IN_EQUALITY = 100;
const LARGEST_IN_FACE = 4;

export class Region {
  /** Counts the changes. */
  version = 0;
  private hull: Hull;
  private readonly ranges: Range[];
  /** Literals that have always had one value; those of the first class have been true. */
  private classes: Term[][];
  /** Pairs of literals of which one has always been true. */
  private clauses: (readonly [Term, Term])[] = [];
  private cached: Term[] | undefined;

  constructor(
    private readonly shape: Shape,
    first: State,
  ) {
    this.hull = hullOf(first.point);
    this.ranges = shape.templates.map(({ form }) => {
      const sample = valueAt(form, first.point);
      return { lower: sample, upper: sample, sample, modulus: 0, moves: 0 };
    });
    const literals = shape.booleans.map((b) => (first.truths.get(b) ? b : not(b)));
    this.classes = [literals];
    if (!shape.relations || literals.length > MOST_IMPLYING_BOOLEANS) return;
    literals.forEach((a, i) => {
      for (const b of literals.slice(i + 1))
        this.clauses.push([a, b], [a, negation(b)], [negation(a), b]);
    });
  }

  absorb({ truths, point }: State): void {
    const holds = (literal: Term): boolean =>
      literal.op === "not" ? !truths.get(literal.args[0]) : truths.get(literal) === true;
    const { hull, clauses, classes } = this;
    this.hull = extendHull(hull, point);
    this.clauses = clauses.filter(([a, b]) => holds(a) || holds(b));
    this.classes = classes
      .flatMap((members) => [members.filter(holds), members.filter((member) => !holds(member))])
      .filter((members, i) => i === 0 || members.length > 1);
    let changed =
      this.hull !== hull ||
      this.clauses.length !== clauses.length ||
      classes.some((members, i) => members.length !== this.classes[i]?.length);
    this.shape.templates.forEach((template, i) => {
      if (widen(this.ranges[i], template, valueAt(template.form, point))) changed = true;
    });
    if (!changed) return;
    this.version++;
    this.cached = undefined;
  }

  facts(): readonly Term[] {
    this.cached ??= [...this.booleanFacts(), ...this.numericFacts()];
    return this.cached;
  }

  private booleanFacts(): Term[] {
    const [constants, ...classes] = this.classes;
    const followers = new Set(
      [...constants, ...classes.flatMap((members) => members.slice(1))].map(({ literal }) =>
        Math.abs(literal),
      ),
    );
    const leading = this.clauses.filter(
      (clause) => !clause.some(({ literal }) => followers.has(Math.abs(literal))),
    );
    return [
      ...constants,
      ...classes.flatMap(([leader, ...others]) => others.map((other) => equal(leader, other))),
      ...leading.map((clause) => or([...clause])),
    ];
  }

  private numericFacts(): Term[] {
    // Large coefficients are an accident of the points, and slow to refute.
    const equalities = this.hull.equalities.filter((form) => isModest(form, LARGEST_IN_EQUALITY));
    const faces = this.hull.faces.filter(
      (form) => form.variables.length > 1 && isModest(form, LARGEST_IN_FACE),
    );
    const facts = equalities.map((form) => constraint(form, "="));
    if (this.shape.relations) for (const form of faces) facts.push(constraint(form, "<="));
    const isDetermined = determinedBy(equalities);
    const singles = new Map<Term, Range>();
    this.shape.templates.forEach(({ form, modular }, i) => {
      const range = this.ranges[i];
      if (form.variables.length === 1) singles.set(form.variables[0], range);
      if (isDetermined(form)) return;
      for (const sign of [1, -1]) {
        const bound = sign > 0 ? range.upper : range.lower;
        if (bound === undefined) continue;
        const excess = scale(sign, combine(form, -1, constantForm(bound)));
        if (form.variables.length === 1 || !followsFrom(singles, excess))
          facts.push(constraint(excess, "<="));
      }
      const { modulus, sample } = range;
      if (!modular || typeof modulus !== "number" || modulus < 2 || modulus > LARGEST_MODULUS)
        return;
      const rest = apply("mod", [formTerm(form, "Int", itself), integer(modulus)]);
      facts.push(equal(rest, integer(N.modulo(sample, modulus) as number)));
    });
    return facts;
  }
}

function isModest({ coefficients }: Linear, largest: number): boolean {
  return coefficients.every((c) => N.compare(N.absolute(c), largest) <= 0);
}

/** Whether `excess ≤ 0` follows from the bounds of its variables. */
function followsFrom(singles: ReadonlyMap<Term, Range>, excess: Linear): boolean {
  let greatest = excess.constant;
  for (const [i, variable] of excess.variables.entries()) {
    const coefficient = excess.coefficients[i];
    const bound = singles.get(variable)?.[N.isPositive(coefficient) ? "upper" : "lower"];
    if (bound === undefined) return false;
    greatest = N.add(greatest, N.multiply(coefficient, bound));
  }
  return !N.isPositive(greatest);
}

/** Makes room in the range for `value`, and says whether that changed it. */
function widen(range: Range, { thresholds, modular }: Template, value: N.Num): boolean {
  const { lower, upper, modulus } = range;
  const options =
    range.moves < MOST_MOVES ? thresholds : [thresholds[0], 0, thresholds[thresholds.length - 1]];
  if (lower !== undefined && N.compare(value, lower) < 0) {
    range.lower = options.findLast((threshold) => N.compare(threshold, value) <= 0);
  }
  if (upper !== undefined && N.compare(value, upper) > 0) {
    range.upper = options.find((threshold) => N.compare(threshold, value) >= 0);
  }
  if (modular) range.modulus = N.gcd(modulus, N.subtract(value, range.sample));
  const moved = range.lower !== lower || range.upper !== upper;
  if (moved) range.moves++;
  return moved || N.compare(range.modulus, modulus) !== 0;
}
