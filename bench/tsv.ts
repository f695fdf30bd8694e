import type { Stage } from "../src/results/report.ts";
import type { Row } from "./contestants.ts";

type Column = readonly [name: string, cell: (row: Row) => string | number | undefined];

const SIZES = ["k", "kBefore", "lemmas", "lemmasBefore"] as const;
const STAGES: Stage[] = ["translate", "search", "minimize", "proof", "frontEnd", "write", "check"];

const COLUMNS: readonly Column[] = [
  ["file", ({ model }) => model.name.replace(/\s/g, " ")],
  ["program", ({ contestant }) => contestant],
  ["answer", ({ answer }) => answer],
  ["expected", ({ model }) => model.expected],
  ["seconds", ({ seconds }) => seconds.toFixed(3)],
  ["megabytes", ({ megabytes }) => megabytes.toFixed(0)],
  ["inProcess", ({ report, checked }) => report?.seconds?.total ?? checked?.seconds],
  ["scope", ({ checked }) => (checked?.accepted ? checked.scope : undefined)],
  ["bytes", ({ bytes }) => bytes],
  ...SIZES.map((size): Column => [size, ({ report }) => report?.certificate?.[size]]),
  ...STAGES.map((stage): Column => [stage, ({ report }) => report?.seconds?.[stage]]),
];

export const TSV_HEAD = `${COLUMNS.map(([name]) => name).join("\t")}\n`;

export function tsvLine(row: Row): string {
  return `${COLUMNS.map(([, cell]) => cell(row) ?? "").join("\t")}\n`;
}
