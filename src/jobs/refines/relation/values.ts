// What the expressions of `--relation` mean. Nothing rests on it, since a relation is only a hint.
import { suggestion } from "../../../runtime/suggest.ts";
import { findByName } from "../../../search/observer/names.ts";
import { isArray } from "../../../system/values.ts";
import type { Sides } from "../../../trusted/refinement.ts";
import {
  and,
  apply,
  demand,
  equal,
  implies,
  integer,
  ite,
  type Named,
  not,
  or,
  Refusal,
  type Term,
} from "../../../trusted/terms.ts";

/** A term, perhaps a position among labels; or a name that is not yet whole, under each condition. */
export type Value =
  | { readonly term: Term; readonly labels?: readonly string[] }
  | { readonly paths: readonly (readonly [condition: Term | undefined, name: string])[] };

type Scalar = Extract<Value, { term: Term }>;

export class Scope {
  private readonly sides: ReadonlyMap<string, readonly (Named & Scalar)[]>;
  private readonly labels: ReadonlySet<string>;

  constructor({ impl, spec }: Sides) {
    const entries = Object.entries({ impl, spec }).map(([side, { streams, registers }]) => {
      const all = [
        ...streams,
        ...registers.map(({ variable }) => ({ name: variable.name, term: variable })),
      ];
      return [
        side,
        all.map((each) => ({ ...each, name: each.name.slice(side.length + 1) })),
      ] as const;
    });
    this.sides = new Map(entries);
    this.labels = new Set([...impl.streams, ...spec.streams].flatMap(({ labels = [] }) => labels));
  }

  private find(name: string): Scalar | undefined {
    const [side, ...rest] = name.split(".");
    return findByName(this.sides.get(side) ?? [], rest.join("."));
  }

  private get names(): string[] {
    return [...this.sides].flatMap(([side, all]) => all.map(({ name }) => `${side}.${name}`));
  }

  scalar(value: Value): Scalar {
    if ("term" in value) return value;
    const scalars = value.paths.map(([, name]): Scalar => {
      const found =
        this.find(name) ?? (this.labels.has(name) && { term: integer(0), labels: [name] });
      if (found) return found;
      const advice = /^(impl|spec)\./.test(name)
        ? suggestion(name, this.names)
        : ": a name starts with impl. or spec.";
      throw new Refusal(`there is no ${name}${advice}`);
    });
    return scalars.reduceRight((rest, scalar, i) =>
      either(value.paths[i][0] as Term, scalar, rest),
    );
  }

  /** A field, or the `~pre` of a stream. */
  extended(value: Value, suffix: string): Value {
    demand("paths" in value, "a name is expected before this");
    return { paths: value.paths.map(([condition, name]) => [condition, name + suffix]) };
  }

  element(value: Value, { term: index }: Scalar): Value {
    demand(index.sort === "Int", "an index must be an integer");
    if ("term" in value || this.find(value.paths[0][1])) {
      const { term } = this.scalar(value);
      demand(isArray(term), "this is no array");
      return { term: apply("select", [term, index]) };
    }
    if (index.value) return this.extended(value, `[${index.name}]`);
    const paths = value.paths.flatMap(([condition, name]) => {
      const inside = this.names.filter((each) => each.startsWith(`${name}[`));
      const indices = new Set(
        inside.map((each) => Number.parseInt(each.slice(name.length + 1), 10)),
      );
      demand(indices.size > 0, `there is no array ${name}`);
      return [...indices].map((i) => {
        const isHere = equal(index, integer(i));
        return [condition ? and([condition, isHere]) : isHere, `${name}[${i}]`] as const;
      });
    });
    return { paths };
  }
}

/** The two as terms of one sort, and with one list of labels. */
function alike(a: Scalar, b: Scalar): [Term, Term, Scalar["labels"]] {
  if (a.labels && b.labels) {
    const [wide, narrow] = a.labels.length >= b.labels.length ? [a, b] : [b, a];
    const labels = [...new Set([...(wide.labels ?? []), ...(narrow.labels ?? [])])];
    const recoded = ({ term, labels: own = [] }: Scalar): Term => {
      if (own.every((label, i) => label === labels[i])) return term;
      const codes = own.map((label) => integer(labels.indexOf(label)));
      return codes.reduceRight((rest, code, i) => ite(equal(term, integer(i)), code, rest));
    };
    return [recoded(a), recoded(b), labels];
  }
  const like = ({ term }: Scalar, other: Scalar): Term =>
    term.sort === "Int" && other.term.sort === "Real" ? apply("to_real", [term]) : term;
  return [like(a, b), like(b, a), undefined];
}

export function either(condition: Term, yes: Scalar, no: Scalar): Scalar {
  const [a, b, labels] = alike(yes, no);
  return { term: ite(condition, a, b), labels };
}

const OPERATORS: Record<string, (a: Term, b: Term) => Term> = {
  "->": implies,
  "<->": equal,
  "|": (a, b) => or([a, b]),
  xor: (a, b) => not(equal(a, b)),
  "&": (a, b) => and([a, b]),
  "=": equal,
  "!=": (a, b) => not(equal(a, b)),
  "<": (a, b) => apply("<", [a, b]),
  "<=": (a, b) => apply("<=", [a, b]),
  ">": (a, b) => apply("<", [b, a]),
  ">=": (a, b) => apply("<=", [b, a]),
  "+": (a, b) => apply("+", [a, b]),
  "-": (a, b) => apply("-", [a, b]),
  "*": (a, b) => apply("*", [a, b]),
  "/": (a, b) => apply(a.sort === "Int" ? "div" : "/", [a, b]),
  mod: (a, b) => apply("mod", [a, b]),
};

export function combined(operator: string, left: Scalar, right: Scalar): Scalar {
  const [a, b] = alike(left, right);
  return { term: OPERATORS[operator](a, b) };
}
