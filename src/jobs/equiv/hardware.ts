// A comparison of VHDL with a model, in words that say which is which.
import type { NamedValue, Phase, PropertyResult, Report } from "../../results/report.ts";

/** What the first and the second model are called. */
export type Sides = readonly [string, string];

export function sidesWithVhdl(isFirst: boolean): Sides {
  return isFirst ? ["the VHDL", "the model"] : ["the model", "the VHDL"];
}

function withoutFlags(text: string): string {
  return text.replaceAll("%init", "first_step");
}

/** `a.total` is `total in the VHDL`. */
export function nameOnSide(name: string, sides: Sides): string {
  const [, before, side, rest] = /^(pre )?([ab])\.(.*)$/s.exec(name) ?? [];
  return withoutFlags(side ? `${before ?? ""}${rest} in ${sides[side === "a" ? 0 : 1]}` : name);
}

/** A sentence of the checker's, or of a comparison's. */
export function sentenceOn(text: string, sides: Sides): string {
  return text
    .replace(/(?:the )?(first|second) model/g, (_, which) => sides[which === "first" ? 0 : 1])
    .replace(/(?<=^|[ (])[ab]\.[^\s,)]+/g, (name) => nameOnSide(name, sides));
}

/** In a formula, a side is a prefix: `vhdl.total`. */
export function lemmaOn(lemma: string, sides: Sides): string {
  const [a, b] = sides.map((side) => side.replace("the ", "").toLowerCase());
  return withoutFlags(
    lemma.replace(/(?<![\w.~\]])([ab])\./g, (_, side) => `${side === "a" ? a : b}.`),
  );
}

function renamed<Item extends Pick<NamedValue, "name">>(
  items: readonly Item[],
  sides: Sides,
): Item[] {
  return items.map((item) => ({ ...item, name: nameOnSide(item.name, sides) }));
}

function phaseOn({ inputs, body, before, after, ...rest }: Phase, sides: Sides): Phase {
  return {
    ...rest,
    inputs: inputs && renamed(inputs, sides),
    body: body?.map((phase) => phaseOn(phase, sides)),
    before: before && renamed(before, sides),
    after: renamed(after, sides),
  };
}

function propertyOn<Result extends PropertyResult>(result: Result, sides: Sides): Result {
  const { name, trace, phases } = result;
  const isFit = name === "assumptions of the first model" && sides[0] === "the VHDL";
  return {
    ...result,
    name: isFit
      ? "the model's inputs fit the ports of the VHDL"
      : sentenceOn(nameOnSide(name, sides), sides),
    trace: trace && {
      ...trace,
      streams: renamed(trace.streams, sides),
      first: renamed(trace.first, sides),
    },
    phases: phases?.map((phase) => phaseOn(phase, sides)),
  };
}

/** For people. JSON keeps `a.` and `b.`, which are the names in the certificate. */
export function reportOn<Whole extends Report>(report: Whole, sides: Sides): Whole {
  const { properties, invariant, unchecked, caveats } = report;
  return {
    ...report,
    properties: properties.map((property) => propertyOn(property, sides)),
    invariant: invariant?.map((lemma) => lemmaOn(lemma, sides)),
    unchecked: unchecked?.map((text) => sentenceOn(text, sides)),
    caveats: caveats?.map((text) => sentenceOn(text, sides)),
  };
}
