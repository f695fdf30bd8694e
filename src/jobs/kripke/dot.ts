// The structure as a Graphviz graph: in full, or drawn with like Read states in one box.
import { Refusal } from "../../trusted/terms.ts";
import type { Kripke, KripkeState, KripkeValue } from "./structure.ts";

/** Beyond this many boxes a drawing cannot be read, and its layout takes minutes. */
const MOST_BOXES = 400;
const MOST_ROWS = 4;

interface Box {
  readonly id: number;
  readonly kind: KripkeState["kind"];
  readonly lines: readonly string[];
  readonly successors: readonly number[];
}

function literal(value: KripkeValue): string {
  if (typeof value !== "string") return `${value}`;
  return value.length === 1 ? `'${value}'` : `"${value}"`;
}

function assignments(values: Iterable<readonly [string, KripkeValue]>): string[] {
  return [...values].map(([name, value]) => `${name} = ${literal(value)}`);
}

function heading({ kind, state, nextState, executeOnEntry }: KripkeState): string[] {
  if (kind === "read") return [`Read ${state}${executeOnEntry ? ", OnEntry" : ""}`];
  return [`Write ${state}${executeOnEntry ? `, then ${nextState}` : ""}`];
}

function graph({ machine }: Kripke, initial: readonly number[], boxes: readonly Box[]): string {
  const label = (lines: readonly string[]): string =>
    lines.map((line) => `${line.replace(/["\\]/g, "\\$&")}\\l`).join("");
  const styles = {
    read: 'fillcolor="#e3eefb"',
    write: 'fillcolor="#fdf0d5", style="filled,rounded"',
  };
  return [
    `digraph "${machine.name}" {`,
    '  node [shape=box, style=filled, fontname="Helvetica", fontsize=11, margin="0.15,0.08"];',
    '  edge [color="#555555"];',
    "  start [shape=point, width=0.12];",
    ...boxes.map(({ id, kind, lines }) => `  s${id} [label="${label(lines)}", ${styles[kind]}];`),
    ...initial.map((id) => `  start -> s${id};`),
    ...boxes.flatMap(({ id, successors }) => successors.map((next) => `  s${id} -> s${next};`)),
    "}",
    "",
  ].join("\n");
}

export function kripkeDot(kripke: Kripke): string {
  const boxes = kripke.states.map((state, id) => ({
    ...state,
    id,
    lines: [...heading(state), ...assignments(state.values)],
  }));
  return graph(kripke, kripke.initial, boxes);
}

/** What the states share, and then their inputs: each row if they are few, else their number. */
function groupLines(group: readonly KripkeState[], choices: number): string[] {
  const [first] = group;
  const varying = [...first.values.keys()].filter((name) =>
    group.some(({ values }) => values.get(name) !== first.values.get(name)),
  );
  const shared = assignments([...first.values].filter(([name]) => !varying.includes(name)));
  const row = ({ values }: KripkeState): string =>
    assignments([...values].filter(([name]) => varying.includes(name))).join(", ");
  const share = group.length === choices ? `all ${choices}` : `${group.length} of ${choices}`;
  const rows =
    group.length > MOST_ROWS
      ? [`${varying.join(", ")}: ${share} values`]
      : group.map((state, i) => `${i > 0 ? "or " : ""}${row(state)}`);
  return [...heading(first), ...shared, ...(group.length > 1 ? rows : [])];
}

/** Read states share a box if they differ only in their inputs and lead to one Write state. */
function groupedDot(kripke: Kripke): string {
  const { states, initial } = kripke;
  const boxes: Box[] = [];
  /** By the first Read state of a fan, the boxes that the fan is drawn as. */
  const fans = new Map<number, number[]>();
  const drawFan = (fan: readonly number[]): number[] => {
    const known = fans.get(fan[0]);
    if (known) return known;
    const groups = new Map<number, number[]>();
    for (const id of fan) {
      const [write] = states[id].successors;
      groups.get(write)?.push(id) ?? groups.set(write, [id]);
    }
    const ids = [...groups].map(([write, members]) => {
      const lines = groupLines(
        members.map((id) => states[id]),
        fan.length,
      );
      boxes.push({ id: members[0], kind: "read", lines, successors: [write] });
      return members[0];
    });
    fans.set(fan[0], ids);
    return ids;
  };
  const start = drawFan(initial);
  for (const [id, state] of states.entries()) {
    if (state.kind === "read") continue;
    const lines = [...heading(state), ...assignments(state.values)];
    const successors = drawFan(state.successors);
    boxes.push({ id, kind: "write", lines, successors });
  }
  if (boxes.length > MOST_BOXES) {
    throw new Refusal(
      `a drawing would have ${boxes.length} boxes, and the limit is ${MOST_BOXES}: use --to dot, or --two-valued`,
    );
  }
  return graph(
    kripke,
    start,
    boxes.sort((a, b) => a.id - b.id),
  );
}

export async function kripkeSvg(kripke: Kripke): Promise<string> {
  const dot = groupedDot(kripke);
  const { instance } = await import("@viz-js/viz");
  return (await instance()).renderString(dot, { format: "svg" });
}
