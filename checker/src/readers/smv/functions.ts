// A call of a function that FUN declares. It is uninterpreted, and the same at every step.
import { integer, symbol } from "../../formulas.ts";
import type { Entity } from "./design.ts";
import { fault, merged, type Result, strict, valueIn } from "./results.ts";
import type { Site } from "./site.ts";
import { ite } from "./terms.ts";
import { chosen, isOfType, outsideOf, scalarOf } from "./types.ts";

export function called(
  name: string,
  { parameters, result }: Entity & { kind: "function" },
  args: readonly Result[],
  site: Site,
): Result {
  if (args.length !== parameters.length) {
    site.refuse(`${name} takes ${parameters.length} argument(s), not ${args.length}`);
  }
  const values = args.map((arg) => valueIn(arg, site));
  const noChoice = (): never => site.refuse("a set cannot be the argument of a function");
  const terms = values.map((value, i) => chosen(value, parameters[i], noChoice, site));
  const faults = values.map((value, i) =>
    fault(outsideOf(value, parameters[i], site), `an argument of ${name} out of range`, site),
  );
  // Any function into the type is had by mapping the results outside it to its least value.
  const call = symbol(name, result.sort, terms);
  const least = result.interval && integer(result.interval.low);
  const term = least ? ite(isOfType(call, result), call, least) : call;
  return strict(scalarOf(term, result), args, merged(faults));
}
