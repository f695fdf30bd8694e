// The shapes of candidate invariants.
import { combine, isIntegral, keyOf, variableForm } from "../../solvers/smt/arithmetic/form.ts";
import * as N from "../../solvers/smt/arithmetic/numbers.ts";
import { isArray, isNumeric } from "../../system/values.ts";
import { equal, type System, type Term } from "../../trusted/terms.ts";
import type { Linear } from "../common/linear.ts";
import { constantsOf, phaseRegisters, sortedSet, stateAtoms } from "../common/vocabulary.ts";
import type { Monomial } from "./monomials.ts";

/** A form to bound, and the values at which a bound may come to rest, in rising order. */
export interface Template {
  readonly form: Linear;
  readonly thresholds: readonly N.Num[];
  /** Whether to look for a congruence too. */
  readonly modular: boolean;
}

export interface Shape {
  /** States are grouped by the values of these, and each group gets facts of its own. */
  readonly splits: readonly Term[];
  /** The other Boolean registers, and equalities of arrays. */
  readonly booleans: readonly Term[];
  /** Registers, and perhaps products of them. */
  readonly numbers: readonly Term[];
  readonly templates: readonly Template[];
  /** Whether to look for implications between Booleans, and for inequalities of any form. */
  readonly relations: boolean;
}

const MOST_PHASES = 4;
const MOST_SPLITS = 12;
const MOST_PAIRED_NUMBERS = 14;
const MOST_THRESHOLDS = 40;
const MOST_PAIRED_ARRAYS = 8;

function equalitiesAmong(arrays: readonly Term[]): Term[] {
  return arrays.flatMap((a, i) =>
    arrays.slice(i + 1).flatMap((b) => (a.sort === b.sort ? equal(a, b) : [])),
  );
}

/** Shapes to try in turn, the cheapest first. */
export function* shapesFor(system: System, monomials: readonly Monomial[]): Generator<Shape> {
  const registers = system.registers.map(({ variable }) => variable);
  const numbers = registers.filter(isNumeric);
  const booleans = registers.filter(({ sort }) => sort === "Bool");
  const sameArrays = equalitiesAmong(registers.filter(isArray).slice(0, MOST_PAIRED_ARRAYS));
  const atoms = stateAtoms(system);
  const own = constantsOf(system).flatMap((c) => [c, N.negate(c)]);
  const around = (values: readonly N.Num[]): N.Num[] =>
    values.flatMap((c) => [N.subtract(c, 1), c, N.add(c, 1)]);
  const common = own.length * 3 <= MOST_THRESHOLDS ? around([0, ...own]) : [-1, 0, 1, ...own];

  const templates = (pairs: readonly number[], modular: boolean): Template[] => {
    const forms = new Map<string, { form: Linear; thresholds: N.Num[] }>();
    const add = (form: Linear, thresholds: readonly N.Num[]): void => {
      const key = keyOf(form);
      forms.set(key, { form, thresholds: [...(forms.get(key)?.thresholds ?? []), ...thresholds] });
    };
    for (const number of numbers) add(variableForm(number), common);
    for (const { sum, bound } of atoms) add(sum, around([0, bound]));
    const ordered =
      numbers.length <= MOST_PAIRED_NUMBERS ? numbers.toSorted((a, b) => a.id - b.id) : [];
    ordered.forEach((a, i) => {
      for (const b of ordered.slice(i + 1)) {
        for (const sign of pairs)
          add(combine(variableForm(a), sign, variableForm(b)), modular ? common : around([0]));
      }
    });
    return [...forms.values()].map(({ form, thresholds }) => ({
      form,
      thresholds: sortedSet(isIntegral(form) ? thresholds.filter(N.isInteger) : thresholds),
      modular: modular && isIntegral(form),
    }));
  };
  const shape = (splits: readonly Term[], rest: Pick<Shape, "templates" | "relations">): Shape => ({
    splits,
    booleans: [...booleans.filter((register) => !splits.includes(register)), ...sameArrays],
    numbers,
    ...rest,
  });

  const phases = phaseRegisters(system).slice(0, MOST_PHASES);
  const finest = booleans.length <= MOST_SPLITS ? [...new Set([...phases, ...booleans])] : phases;
  // A relation over few Booleans is most often a program, and they are its location.
  const first = system.bare ? finest : phases;
  const plain = shape(first, { templates: templates([], false), relations: false });
  yield plain;
  if (monomials.length > 0)
    yield { ...plain, numbers: [...numbers, ...monomials.map(({ term }) => term)] };
  yield shape(first, { templates: templates([-1], false), relations: true });
  if (finest.length > first.length)
    yield shape(finest, { templates: templates([-1], false), relations: true });
  yield shape(first, { templates: templates([-1, 1], true), relations: false });
}
