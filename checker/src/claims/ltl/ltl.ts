// A property of LTL, or one of CTL that has a linear form, holds on every fair path, or fails on one.
import type { Certificate } from "../../certificate/files.ts";
import { list, optional, type Read, record, text } from "../../certificate/shapes.ts";
import { not, type Term } from "../../formulas.ts";
import { checkAllPaths, type Derived, RANKING } from "../../methods/all-paths.ts";
import { checkFairLasso } from "../../methods/fair-lasso.ts";
import { LASSO } from "../../methods/lasso.ts";
import { pathFormulaOf } from "../../methods/linear-form.ts";
import { checkSomePath, SOME_PATH } from "../../methods/some-path.ts";
import { demand } from "../../refusal.ts";
import type { Property } from "../../system.ts";
import type { Findings } from "../common/findings.ts";
import { type Kind, settle, subjectOf } from "../common/kind.ts";

const entry = record({
  property: text,
  holds: optional(record(RANKING)),
  lasso: optional(record(LASSO)),
  strategy: optional(record(SOME_PATH)),
});

type Entry = Partial<Read<typeof entry>> & { readonly property: string };

declare module "../../certificate/manifest.ts" {
  interface Claims {
    readonly ltl?: readonly Entry[];
  }
}

function layersOf({ property, holds, lasso, strategy }: Entry): string[] {
  const ways = [holds, lasso, strategy].filter((way) => way !== undefined);
  demand(ways.length === 1, `the claim on ${property} has one of: holds, lasso, strategy`);
  if (lasso) return ["lasso", "replay"];
  return [...(strategy ? ["strategy"] : []), "tableau", "rank", "induction"];
}

function checkEntry(read: Certificate["read"], claim: Entry, findings: Findings): void {
  const { property: name, holds, lasso, strategy } = claim;
  const subject = subjectOf(findings);
  const isLinear = (property: Property): boolean => pathFormulaOf(subject, property) !== undefined;
  const [index] = settle(findings, [name], holds !== undefined, isLinear);
  const formula = pathFormulaOf(subject, subject.properties[index]) as Term;
  const exhibit = (title: string, derived: Derived): void => {
    findings.exhibits.push({ claim: "ltl", title, property: index, ...derived });
  };
  if (holds) {
    exhibit(`with the tableau of "${name}"`, checkAllPaths(read, holds, subject, formula));
    return;
  }
  if (lasso) {
    const trace = checkFairLasso(read, lasso, subject, not(formula));
    findings.traces.set(index, { ...trace, loop: lasso.loop });
    findings.exhibits.push({ title: `against "${name}", back to step ${lasso.loop}`, trace });
  }
  if (strategy) {
    const [legality, paths] = checkSomePath(read, strategy, subject, not(formula));
    exhibit(`driven by the strategy against "${name}"`, legality);
    exhibit(`so driven, with a tableau: each path is fair and breaks "${name}"`, paths);
  }
  findings.runs = "infinite";
}

export const kind: Kind<readonly Entry[]> = {
  shape: list(entry),
  prepare: (claims, { read }) => ({
    layers: [...claims.flatMap(layersOf), "linear-form"],
    check(findings) {
      for (const claim of claims) checkEntry(read, claim, findings);
    },
  }),
};
