import type { PropertyResult, Verdict } from "../../results/report.ts";
import type { Property } from "../../trusted/terms.ts";

/** The formula of a reachable property says that its goal is not met, so the verdict is reversed. */
export function verdictOf(kind: Property["kind"] | undefined, holds: boolean): Verdict {
  return holds !== (kind === "reachable") ? "valid" : "falsified";
}

/** How a result names its property. */
export function headOf({
  name,
  kind,
  label,
}: Omit<Property, "term">): Pick<PropertyResult, "name" | "kind" | "check" | "line"> {
  const isPlain = kind === "invariant" || (label && kind === "other");
  return isPlain ? { name, ...label } : { name, kind, ...label };
}
