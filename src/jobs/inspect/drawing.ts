// The control graph as SVG.
import type { Constrained } from "../../certify/claims/constraints/constraints.ts";
import type { PropertyResult } from "../../results/report.ts";
import { printable } from "../../runtime/text.ts";

const LONGEST_LABEL = 60;

const STYLES = {
  valid: { note: "", style: "" },
  falsified: { note: " (dead)", style: ", style=dashed, color=red, fontcolor=red" },
  unknown: { note: " (unknown)", style: ", style=dotted, color=gray40, fontcolor=gray40" },
};

/** Graphviz reads escapes and entities in a string. */
function labelOf(...lines: string[]): string {
  const texts = lines.map((line) => {
    const clipped = line.length > LONGEST_LABEL ? `${line.slice(0, LONGEST_LABEL - 1)}…` : line;
    return printable(clipped).replace(/[\\"]/g, "\\$&").replaceAll("&", "&amp;");
  });
  return `"${texts.join("\\n")}"`;
}

export function controlDot(
  { graph, constraints }: Constrained,
  properties: readonly PropertyResult[],
): string {
  const nodeOf = (value: string): string => `v${graph.values.indexOf(value)}`;
  const nodes = graph.values.map((value) => {
    return `${nodeOf(value)} [label=${labelOf(value, constraints[value])}];`;
  });
  const starts = graph.initial.map((value) => `start -> ${nodeOf(value)};`);
  const arrows = graph.arrows.map(({ from, to, property }) => {
    const { name, verdict } = properties[property];
    const { note, style } = STYLES[verdict];
    const label = labelOf(name).replace(/"$/, `${note}"`);
    return `${nodeOf(from)} -> ${nodeOf(to)} [label=${label}${style}];`;
  });
  const head = [
    'node [shape=box, style=rounded, fontname="Helvetica"];',
    'edge [fontname="Helvetica", fontsize=11];',
    "start [shape=point];",
  ];
  return `digraph control {\n${[...head, ...nodes, ...starts, ...arrows].join("\n")}\n}\n`;
}

export async function controlSvg(...drawn: Parameters<typeof controlDot>): Promise<string> {
  const { instance } = await import("@viz-js/viz");
  return (await instance()).renderString(controlDot(...drawn), { format: "svg" });
}
