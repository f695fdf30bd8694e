// A report, for people.
import { treeOf } from "../../results/contract-tree.ts";
import type { PropertyResult, Report } from "../../results/report.ts";
import { counted, grouped, printable } from "../../runtime/text.ts";
import { describeChecked } from "./checked.ts";
import { isAdvice } from "./exit.ts";
import { faultIn, placed, summaries } from "./inspection.ts";
import { describePhases } from "./phases.ts";
import { describeProducts } from "./products.ts";
import type { Colours } from "./style.ts";
import { describeTrace, type TableLayout } from "./trace-table.ts";

const LONGEST_LEMMA = 400;
const MOST_LEMMAS = 20;

export interface ReportLayout extends TableLayout {
  /** Whether a certificate was asked for. */
  readonly certifying: boolean;
}

function indent(lines: readonly string[], by: string): string[] {
  return lines.map((line) => line && by + line);
}

function describeLength(property: PropertyResult, steps: number): string {
  const { shortest, loop, strategy, phases, exactSteps = `${steps}` } = property;
  if (phases) return `${grouped(exactSteps)} steps, not known to be the shortest`;
  if (loop !== undefined) return `a lasso of ${counted(steps, "step")}, back to step ${loop}`;
  if (property.cause) return `a path of ${counted(steps, "step")}`;
  if (property.products) return `a trace of ${counted(steps, "step")}`;
  if (property.check && shortest === undefined) return counted(steps, "step");
  if (strategy) return `a strategy, whose path begins with these ${counted(steps, "step")}`;
  return `${counted(steps, "step")}, ${shortest ? "the shortest" : "not known to be the shortest"}`;
}

function listLemmas(lemmas: readonly string[], { full, colours }: ReportLayout): string[] {
  const shown = full ? lemmas : lemmas.slice(0, MOST_LEMMAS);
  const rest = lemmas.length - shown.length;
  const fitted = (lemma: string): string =>
    full || lemma.length <= LONGEST_LEMMA
      ? lemma
      : `${lemma.slice(0, LONGEST_LEMMA)} … (see --full)`;
  return [
    ...shown.map(fitted).map(printable),
    ...(rest > 0 ? [colours.dim(`and ${rest} more: see --full or --json`)] : []),
  ];
}

function describeRanking(
  { ranks = [], lemmas = [], legend = [] }: PropertyResult,
  layout: ReportLayout,
): string[] {
  const section = (heading: string, texts: readonly string[]): string[] =>
    texts.length > 0
      ? [layout.colours.dim(heading), ...indent(listLemmas(texts, layout), "  ")]
      : [];
  const heading = ranks.length > 1 ? "ranks, in lexicographic order" : "rank";
  return [
    ...section(heading, ranks),
    ...section(counted(lemmas.length, "lemma"), lemmas),
    ...section("where", legend),
  ];
}

function describeRepetition({ strategy: { from, period } = {} }: PropertyResult): string[] {
  if (from === undefined || period === undefined) return [];
  const often = period === 1 ? "at each step" : `every ${period} steps`;
  return [`from step ${from} on, it chooses by the same rules ${often}`];
}

function describeCause({ cause }: PropertyResult): string[] {
  if (!cause) return [];
  const when = cause.forever ? `from step ${cause.step} on` : `at step ${cause.step}`;
  return [
    `${when}, this ${cause.forever ? "stays" : "is"} ${cause.holds}: ${printable(cause.formula)}`,
  ];
}

function describeFamily(property: PropertyResult, { colours }: ReportLayout): string[] {
  const { products, steps, kind } = property;
  if (!products) return [];
  const whose = kind === "reachable" ? "a product that reaches it" : "one of them";
  const run = steps ? [colours.dim(`${whose}: ${describeLength(property, steps)}`)] : [];
  return [printable(describeProducts(products)), ...run];
}

function remarks(property: PropertyResult, certifying: boolean): string[] {
  const { kind, verdict, certified, reason, steps, products } = property;
  if (verdict === "unknown") return [reason ?? "", ...(property.safeSteps ? ["certified"] : [])];
  const isPlain = kind === "reachable" && !products && !property.check;
  const reach = isPlain ? [verdict === "valid" ? "reachable" : "never reached"] : [];
  const length = steps && !products ? [describeLength(property, steps)] : [];
  const status = certified ? "certified" : `not certified${reason ? `: ${reason}` : ""}`;
  return [...faultIn(property), ...reach, ...length, ...(certifying ? [status] : [])];
}

function describeProperty(property: PropertyResult, layout: ReportLayout): string[] {
  const { name, verdict, certified, steps = 0, trace, phases } = property;
  const { colours, certifying } = layout;
  const sure = verdict !== "unknown" && (certified || !certifying);
  const [word, colour] = isAdvice(property)
    ? ["advice", colours.cyan]
    : [verdict, verdict === "valid" ? colours.green : colours.red];
  const paint = sure ? colour : colours.yellow;
  const notes = printable(remarks(property, certifying).join("; "));
  const aside = notes && `  ${(sure ? colours.dim : colours.yellow)(`(${notes})`)}`;
  const head = [
    `${paint(word.padEnd(9))}  ${printable(placed(property))}${aside}`,
    ...indent(describeFamily(property, layout), "  "),
  ];
  if (phases) return [...head, ...indent(describePhases(phases, layout), "  "), ""];
  if (!trace) return [...head, ...indent(describeRanking(property, layout), "  ")];
  const table = describeTrace(trace, steps, name, { ...layout, width: layout.width - 4 });
  return [
    ...head,
    ...indent([...table, ...describeRepetition(property), ...describeCause(property)], "  "),
    "",
  ];
}

function describeContracts({ contracts }: Report, layout: ReportLayout): string[] {
  if (!contracts) return [];
  const rows = treeOf(contracts).map(({ branch, node, remark }) => `${branch}${node}  (${remark})`);
  return [
    "contracts: each node is proved once, and rests on those below it",
    ...indent(listLemmas(rows, layout), "  "),
  ];
}

function describeInvariant({ certificate, invariant }: Report, layout: ReportLayout): string[] {
  if (!certificate || !invariant) return [];
  const { k, lemmas, kBefore, lemmasBefore } = certificate;
  const size = (k: number, lemmas: number): string => `k = ${k}, ${counted(lemmas, "lemma")}`;
  const shrank = k !== kBefore || lemmas !== lemmasBefore;
  const before = shrank ? ` (before minimizing: ${size(kBefore, lemmasBefore)})` : "";
  return [
    `invariant: ${size(k, lemmas)} besides the valid properties${layout.colours.dim(before)}`,
    ...indent(listLemmas(invariant, layout), "  "),
  ];
}

function describeEnd(
  { certificate, seconds }: Report,
  certifying: boolean,
  colours: Colours,
): string {
  const time = colours.dim(`(${seconds.total.toFixed(2)} s in all)`);
  if (certificate) {
    return `certificate: ${printable(certificate.path)}, accepted by the checker ${time}`;
  }
  return `no certificate${certifying ? "" : ", so nothing has checked these verdicts"} ${time}`;
}

/** `details` are a command's own lines, which follow the verdicts. */
export function describeReport(
  report: Report,
  layout: ReportLayout,
  details: readonly string[],
): string {
  const { model, properties, findings = [], stopped } = report;
  const { colours, certifying } = layout;
  const early = properties.length === 0 && stopped;
  const { summed, lines } = summaries(properties, layout);
  const body = [
    ...(early ? [`${colours.yellow("unknown")}    ${stopped}, before the model was read`] : []),
    ...properties.flatMap((each) => (summed.has(each) ? [] : describeProperty(each, layout))),
    ...lines,
    ...findings.map(({ message, certified }) => {
      const status = certifying ? colours.dim(`  (${certified ? "" : "not "}certified)`) : "";
      return `${colours.cyan("note")}       ${printable(message)}${status}`;
    }),
    ...details,
    ...describeChecked(report, colours),
    ...describeContracts(report, layout),
    ...describeInvariant(report, layout),
    describeEnd(report, certifying, colours),
  ];
  return [colours.bold(printable(model)), ...indent(body, "  ")].join("\n");
}
