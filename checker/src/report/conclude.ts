import type { Findings } from "../claims/common/findings.ts";
import { resultOf } from "../claims/common/kind.ts";
import type { ClaimName } from "../claims/names.ts";
import type { Conclusion } from "./report.ts";

export function conclude(findings: Findings): Conclusion {
  const { scope, subject, results, runs, unchecked, caveats, layers, wiring } = findings;
  const own = subject?.properties.map((each, i) => results.get(i) ?? resultOf(each, "unknown"));
  const models = findings.entries.map(({ file, language }, i) => {
    return { file, language, main: findings.models[i]?.main?.name ?? null };
  });
  const claim = findings.claim as ClaimName;
  const main = models.at(-1)?.main ?? null;
  const assumptions =
    subject?.assumptions.flatMap(({ name, typing }) => (typing ? [] : name)) ?? [];
  const properties = [...(own ?? []), ...findings.others];
  const verdicts = { scope, claim, main, models, assumptions, properties };
  const { pairing, inclusions, contracts } = findings;
  return { ...verdicts, runs, unchecked, caveats, layers, wiring, pairing, inclusions, contracts };
}
