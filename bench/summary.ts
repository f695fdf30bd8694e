// The results of a run, as Markdown.
import { isAnswered, type Row } from "./contestants.ts";
import { figure, geometricMean, maximum, mean, median, percent, sum, table } from "./statistics.ts";

export interface Results {
  readonly rows: readonly Row[];
  readonly limit: number;
  /** One `kcert-check` process over all the certificates. */
  readonly batch?: { readonly seconds: number; readonly accepted: number; readonly count: number };
}

type Line = [figure: string, measured: string, target: string];

function rowsOf({ rows }: Results, contestant: string): Row[] {
  return rows.filter((row) => row.contestant === contestant);
}

function times({ limit }: Results, rows: readonly Row[]): number[] {
  return rows.map((row) => (isAnswered(row) ? row.seconds : limit));
}

/** The rows of two contestants on the models where both have a row that is wanted. */
function paired(results: Results, names: [string, string], wanted = (_: Row) => true): Row[][] {
  const sides = names.map((name) => rowsOf(results, name).filter(wanted));
  const models = sides.map((rows) => new Set(rows.map(({ model }) => model)));
  return sides.map((rows, i) => rows.filter(({ model }) => models[1 - i].has(model)));
}

function isWrong({ answer, model: { expected } }: Row): boolean {
  const verdicts = ["valid", "falsified"];
  return verdicts.includes(answer) && verdicts.includes(expected ?? "") && answer !== expected;
}

function overview(results: Results): string {
  const names = [...new Set(results.rows.map(({ contestant }) => contestant))];
  const head = ["program", "files", "answered", "against expected", "total s", "geometric mean s"];
  const rows = names.map((name) => {
    const own = rowsOf(results, name);
    const seconds = times(results, own);
    const memory = own.map(({ megabytes }) => megabytes);
    return [
      name,
      own.length,
      own.filter(isAnswered).length,
      own.filter(isWrong).length,
      figure(sum(seconds), 1),
      figure(geometricMean(seconds), 3),
      figure(median(seconds), 3),
      figure(median(memory), 0),
      figure(maximum(memory), 0),
    ];
  });
  return table([...head, "median s", "median MB", "largest MB"], rows);
}

function againstPeers(results: Results): Line[] {
  const lines: Line[] = [];
  const [ours, jkind] = paired(results, ["kcert", "jkind"]).map((rows) => times(results, rows));
  if (ours.length > 0) {
    const ratio = figure(geometricMean(jkind) / geometricMean(ours));
    lines.push([`JKind / kcert by geometric mean, ${ours.length} files`, ratio, "at least 3"]);
  }
  const sides = paired(results, ["kcert", "spacer"]);
  if (sides[0].length === 0) return lines;
  const [own, spacer] = sides.map((rows) => times(results, rows));
  const settled = sides.map((rows) => rows.filter(isAnswered).length).join(" : ");
  const totals = [own, spacer].map((seconds) => figure(sum(seconds), 1, " s")).join(" : ");
  const ratio = figure(geometricMean(own) / geometricMean(spacer));
  return [
    ...lines,
    [`kcert : Spacer, settled of ${own.length} paired files`, settled, "more"],
    ["kcert : Spacer, total time", totals, "less"],
    ["kcert / Spacer by geometric mean", ratio, "at most 2"],
  ];
}

function againstBaseline(results: Results): Line[] {
  const [ours, theirs] = paired(results, ["kcert", "baseline"]).map((rows) => times(results, rows));
  if (ours.length === 0) return [];
  return [
    [
      "kcert / baseline by geometric mean",
      figure(geometricMean(ours) / geometricMean(theirs), 3),
      "at most 1",
    ],
    ["kcert / baseline in total", figure(sum(ours) / sum(theirs), 3), "at most 1"],
  ];
}

function costs(results: Results): Line[] {
  const totals = (other: string): number[] =>
    paired(results, ["kcert", other], isAnswered).map((rows) => sum(times(results, rows)));
  const [certifying, plain] = totals("no-certificate");
  const [proving, checking] = totals("kcert-check");
  const inner = rowsOf(results, "kcert-check").flatMap(({ checked }) => checked?.seconds ?? []);
  const batch = results.batch?.seconds ?? Number.NaN;
  const resolving = sum(times(results, rowsOf(results, "cvc5")));
  const memory = rowsOf(results, "kcert").map(({ megabytes }) => megabytes);
  return [
    ["certification adds, where both runs settle", percent(certifying / plain - 1), "at most 100%"],
    [
      "checking / proving, a process for each certificate",
      percent(checking / proving),
      "at most 20%",
    ],
    ["checking / proving, one process for all", percent(batch / proving), "at most 20%"],
    ["median check, in the process", figure(1000 * median(inner), 0, " ms"), "at most 40 ms"],
    [
      "one kcert-check over all : cvc5 re-solving them",
      `${figure(batch, 2, " s")} : ${figure(resolving, 2, " s")}`,
      "less",
    ],
    ["kcert's median peak memory", figure(median(memory), 0, " MB"), "under 250 MB"],
    ["kcert's largest peak memory", figure(maximum(memory), 0, " MB"), "under 2048 MB"],
  ];
}

function certificates(results: Results): Line[] {
  const own = rowsOf(results, "kcert");
  const kilobytes = own.flatMap(({ bytes }) => (bytes ? [bytes / 1024] : []));
  const share = (name: string, counts: (row: Row) => boolean): string =>
    `${rowsOf(results, name).filter(counts).length} of ${rowsOf(results, name).length}`;
  const fromSource = ({ checked }: Row): boolean =>
    !!checked?.accepted && checked.scope === "source";
  const { accepted = 0, count = 0 } = results.batch ?? {};
  return [
    ["settled and certified", share("kcert", isAnswered), ""],
    ["settled but not certified", share("kcert", (row) => row.answer === "uncertified"), "none"],
    ["accepted with scope `source`", share("kcert-check", fromSource), "all"],
    ["accepted by one kcert-check over all", `${accepted} of ${count}`, "all"],
    ["cvc5 prints `unsat` three times", share("cvc5", isAnswered), "all"],
    ["z3 prints `unsat` three times", share("z3", isAnswered), "all"],
    ["median certificate", figure(median(kilobytes), 0, " KB"), ""],
    ["largest certificate", figure(maximum(kilobytes), 0, " KB"), ""],
  ];
}

function minimization(results: Results): string {
  const all = rowsOf(results, "kcert")
    .flatMap(({ report }) => report?.certificate ?? [])
    .filter(({ k }) => k > 0);
  const shrunk = all.filter((c) => c.lemmas < c.lemmasBefore);
  const lowered = all.filter((c) => c.k < c.kBefore);
  const reduction = mean(shrunk.map((c) => 1 - c.lemmas / c.lemmasBefore));
  const lemmas = [sum(all.map((c) => c.lemmasBefore)), sum(all.map((c) => c.lemmas))];
  return table(
    [`of ${all.length} invariants`, "kcert", "Mebsout and Tinelli, on Kind 2"],
    [
      ["lost lemmas", percent(shrunk.length / all.length), "42%"],
      ["share of the lemmas that those lost, on average", percent(reduction), "74%"],
      ["got a lower k", percent(lowered.length / all.length), "11%"],
      [
        "by which k fell in those, on average",
        figure(mean(lowered.map((c) => c.kBefore - c.k)), 1),
        "10",
      ],
      ["lemmas in all, before and after", lemmas.map((n) => figure(n, 0)).join(" and "), ""],
    ],
  );
}

function stages(results: Results): string {
  const reports = rowsOf(results, "kcert").filter(isAnswered);
  const entries = reports.flatMap(({ report }) => Object.entries(report?.seconds ?? {}));
  const names = [...new Set(entries.map(([name]) => name))];
  const rows = names.map((stage) => {
    const seconds = entries.filter(([name]) => name === stage).map(([, value]) => value);
    return [stage, seconds.length, figure(sum(seconds)), figure(1000 * median(seconds), 0)];
  });
  return table(["stage, on settled files", "files", "total s", "median ms"], rows);
}

function exceptions(results: Results): string {
  const ours = (row: Row): boolean => row.contestant !== "spacer" && row.contestant !== "jkind";
  const listed = results.rows.filter(
    (row) => isWrong(row) || row.answer === "error" || (ours(row) && !isAnswered(row)),
  );
  const rows = listed.map(({ model, contestant, answer, report, checked }) => {
    const reason = report?.properties?.find((property) => property.reason)?.reason;
    const cause = checked?.accepted === false ? checked.reason : reason;
    const detail = (report?.fault ?? report?.error?.message ?? cause ?? "").split("\n")[0];
    return [model.name, contestant, answer, model.expected ?? "", detail];
  });
  return rows.length > 0 ? table(["file", "program", "answer", "expected", "why"], rows) : "None.";
}

export function summary(results: Results): string {
  const figures = [
    ...againstPeers(results),
    ...againstBaseline(results),
    ...costs(results),
    ...certificates(results),
  ];
  return [
    `Whole processes, one at a time. A miss counts as the limit of ${results.limit} s.`,
    overview(results),
    "## Targets",
    table(["figure", "measured", "target"], figures),
    "## Time by stage",
    stages(results),
    "## Minimization",
    minimization(results),
    "## Misses and disagreements",
    exceptions(results),
  ].join("\n\n");
}
