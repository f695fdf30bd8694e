// From a type as it is written to the type that it means.
import { enter } from "../design/declarations.ts";
import { type Context, refuse } from "../design/design.ts";
import { refuseUnknown } from "../design/names.ts";
import {
  arrayOf,
  BOOL,
  groupOf,
  INT,
  REAL,
  recordOf,
  type Type,
  wordOfType,
} from "../design/types.ts";
import { LUSTRE_LIMITS } from "../syntax/limits.ts";
import type { Expression, Name, TypeExpression, Variable } from "../syntax/syntax.ts";
import { expect } from "./expressions.ts";
import { readWordType } from "./words.ts";

/** `declared` names an enum, a record or an abstract type. */
export function readType(context: Context, written: TypeExpression, declared = ""): Type {
  const { meter } = context.design;
  meter.descend(written.at);
  const type = meter.allow(written.at, typeOf(context, written, declared));
  meter.ascend();
  return type;
}

function typeOf(context: Context, written: TypeExpression, name: string): Type {
  switch (written.kind) {
    case "bool":
      return BOOL;
    case "int":
      return INT;
    case "real":
      return REAL;
    case "word":
      return wordOfType(readWordType(context, written.word));
    case "abstract":
      return { kind: "abstract", name, width: 1, depth: 0 };
    case "refined": {
      const base = readType(context, written.base);
      const own = { name: written.name, expression: written.predicate, scope: context.scope };
      const place = context.design.predicates.push(own) - 1;
      return { ...base, predicates: [...(base.predicates ?? []), place] };
    }
    case "unread":
      throw written.reason;
    case "named": {
      context.design.meter.descend(written.at);
      const named = namedType(context, written.name);
      context.design.meter.ascend();
      return named;
    }
    case "subrange":
      return subrange(context, written);
    case "array":
      return arrayOf(readType(context, written.element), arraySize(context, written.size));
    case "tuple": {
      const items = written.items.map((item) => readType(context, item));
      return groupOf("tuple", items);
    }
    case "record": {
      const seen = new Map<string, Variable>();
      const fields = written.fields.map((field) => {
        enter(context.design.files, seen, field);
        return { name: field.name.text, type: readType(context, field.type) };
      });
      return recordOf(name, fields);
    }
    case "enum": {
      const labels = written.labels.map(({ text }) => text);
      const range = { low: 0n, high: BigInt(labels.length - 1) };
      return { kind: "enum", name, labels, range, width: 1, depth: 0 };
    }
  }
}

export function namedType(context: Context, name: Name): Type {
  const { types } = context.design;
  const type = types.get(name.text);
  if (type) return type();
  return refuseUnknown(context, "type", name, [...types.keys(), "bool", "int", "real"]);
}

function subrange(context: Context, written: TypeExpression & { kind: "subrange" }): Type {
  const [low, high] = [written.low, written.high].map((bound) =>
    bound ? staticInteger(context, bound, "the bound of a subrange") : undefined,
  );
  if (low === undefined && high === undefined) return INT;
  if (low !== undefined && high !== undefined && low > high) {
    refuse(context, written.at, `the subrange [${low}, ${high}] is empty`);
  }
  return { kind: "int", range: { low, high }, width: 1, depth: 0 };
}

export function arraySize(context: Context, expression: Expression): number {
  const size = staticInteger(context, expression, "the size of an array");
  if (size < 1n) refuse(context, expression.at, `an array needs a size of 1 or more, not ${size}`);
  if (size > LUSTRE_LIMITS.elements) {
    refuse(context, expression.at, `this is over the limit of ${LUSTRE_LIMITS.elements} elements`);
  }
  return Number(size);
}

export function staticInteger(context: Context, expression: Expression, what: string): bigint {
  const { design, scope } = context;
  const { term } = design.files.locate(expression.at, () =>
    expect({ design, scope }, expression, INT, what),
  ).gates[0];
  if (term?.value) return term.value.n;
  const message = `${what} must be arithmetic on known numbers: a symbolic one is not supported`;
  throw design.files.unsupported(expression.at, message);
}
