// Where the comparison is not settled: which streams are not known to fit their widths.
import { modelOfText } from "../../languages/load.ts";
import type { RunOptions } from "../../results/options.ts";
import { printVmt } from "../../system/print-vmt.ts";
import { prove } from "../prove/prove.ts";
import { fitOf } from "./fitting.ts";
import type { Netlist } from "./netlist.ts";

/**
 * The streams that are not proved to fit within `options.timeout`. This is advice, so it is
 * searched for and not certified.
 */
export async function unboundedStreams(netlist: Netlist, options: RunOptions): Promise<string[]> {
  const properties = netlist.risks.map((risk) => fitOf(risk, netlist));
  if (properties.length === 0) return [];
  const question = modelOfText("bounds.vmt", printVmt({ ...netlist.model, properties }).text);
  const report = await prove(question, { ...options, certificate: false, minimize: false });
  const open = properties.filter((_, i) => report.properties[i]?.verdict !== "valid");
  return open.map(({ name }) => name);
}
