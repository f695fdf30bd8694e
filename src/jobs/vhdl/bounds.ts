// Where the comparison is not settled: which streams are not known to fit their widths.
import { modelOfText } from "../../languages/load.ts";
import type { RunOptions } from "../../results/options.ts";
import { printVmt } from "../../system/print-vmt.ts";
import { and, apply, integer, type Model, type Property } from "../../trusted/terms.ts";
import { prove } from "../prove/prove.ts";
import type { Limit } from "./emit.ts";
import { sizeOfWidth } from "./sizes.ts";

/**
 * The streams that are not proved to fit within `options.timeout`. This is advice, so it is
 * searched for and not certified.
 */
export async function unboundedStreams(
  model: Model,
  limits: readonly Limit[],
  options: RunOptions,
): Promise<string[]> {
  const properties = limits.flatMap(({ term, width, net }): Property[] => {
    if (!net || net.role === "register") return [];
    const { low, high } = sizeOfWidth(width);
    const fits = and([apply("<=", [integer(low), term]), apply("<=", [term, integer(high)])]);
    return [{ name: net.source, term: fits, kind: "invariant" }];
  });
  if (properties.length === 0) return [];
  const question = modelOfText("bounds.vmt", printVmt({ ...model, properties }).text);
  const report = await prove(question, { ...options, certificate: false, minimize: false });
  const open = properties.filter((_, i) => report.properties[i]?.verdict !== "valid");
  return open.map(({ name }) => name);
}
