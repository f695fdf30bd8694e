// A set of products as a formula: in Lustre for a Lustre model, and in SMV for any other.
import { spend } from "../../limits.ts";
import type { WordType } from "../../system.ts";
import type { Feature } from "./features.ts";
import type { ProductSet, Values } from "./sets.ts";

interface Syntax extends Record<"true" | "false" | "not" | "and" | "or", string> {
  readonly word: (value: bigint, type: WordType) => string;
}

const SMV: Syntax = {
  true: "TRUE",
  false: "FALSE",
  not: "!",
  and: " & ",
  or: " | ",
  word: (value, { signed, width }) =>
    value < 0n ? `-0sd${width}_${-value}` : `0${signed ? "s" : "u"}d${width}_${value}`,
};

const LUSTRE: Syntax = {
  true: "true",
  false: "false",
  not: "not ",
  and: " and ",
  or: " or ",
  word: (value, { signed, width }) => `(${signed ? "sint" : "uint"}<${width}> ${value})`,
};

/** A formula, with its outermost operator if that may need parentheses. */
interface Printed {
  readonly text: string;
  readonly op?: "and" | "or";
}

function connected(op: "and" | "or", parts: readonly Printed[], syntax: Syntax): Printed {
  if (parts.length === 1) return parts[0];
  const isOther = (part: Printed): boolean => part.op === (op === "and" ? "or" : "and");
  const texts = parts.map((part) => (isOther(part) ? `(${part.text})` : part.text));
  const text = texts.join(syntax[op]);
  spend(text.length);
  return { text, op };
}

function valueText({ labels, word }: Feature, value: bigint, syntax: Syntax): string {
  return word ? syntax.word(value, word) : (labels?.[Number(value)] ?? `${value}`);
}

function printValues({ feature, low, high }: Values, syntax: Syntax): Printed {
  const { name, sort } = feature.variable;
  if (low === feature.low && high === feature.high) return { text: syntax.true };
  if (sort === "Bool") return { text: low === 1n ? name : syntax.not + name };
  const compared = (sign: string, value: bigint): Printed => ({
    text: `${name} ${sign} ${valueText(feature, value, syntax)}`,
  });
  if (feature.labels || low === high) {
    const each: Printed[] = [];
    for (let value = low; value <= high; value++) each.push(compared("=", value));
    return connected("or", each, syntax);
  }
  const bounds: Printed[] = [];
  if (feature.low < low) bounds.push(compared(">=", low));
  if (high < feature.high) bounds.push(compared("<=", high));
  return connected("and", bounds, syntax);
}

function print(set: ProductSet, syntax: Syntax): Printed {
  if (typeof set === "boolean") return { text: syntax[`${set}`] };
  if (set.op === "values") return printValues(set, syntax);
  if (set.op === "not") return { text: `${syntax.not}(${print(set.part, syntax).text})` };
  const parts = set.parts.map((part) => print(part, syntax));
  return connected(set.op, parts, syntax);
}

export function printSet(set: ProductSet, language: string): string {
  return print(set, language === "lustre" ? LUSTRE : SMV).text;
}
