import { type Comparison, pairName } from "../../equivalence.ts";
import { goByLabel } from "../../paired-labels.ts";
import type { Model } from "../../system.ts";

/** Most enumerations are compared by position, so equal values may have different names. */
export function labelCaveats(models: readonly Model[], { inputs, outputs }: Comparison): string[] {
  const [first, second] = models.map(
    ({ streams }) => new Map(streams.map(({ name, labels }) => [name, labels])),
  );
  return [...inputs, ...outputs].flatMap((pair) => {
    const [ours, theirs] = [first.get(pair[0]), second.get(pair[1])];
    if (!ours || !theirs || goByLabel(models, { labels: ours }, { labels: theirs })) return [];
    // VHDL does not tell capitals from small letters.
    const differs = (label: string, i: number): boolean =>
      label !== theirs[i] &&
      (theirs.includes(label) || label.toLowerCase() !== theirs[i]?.toLowerCase());
    const at = ours.findIndex(differs);
    if (at < 0 && ours.length === theirs.length) return [];
    const place = at < 0 ? ours.length : at;
    const [a, b] = [ours, theirs].map((labels) => labels[place] ?? "no label");
    const where = `the first model has ${a} where the second has ${b}`;
    return [`${pairName(pair)} is compared by position, and the labels differ: ${where}`];
  });
}
