import { apply, not, or, symbol } from "../../src/trusted/terms.ts";

/** One pigeon more than there are holes: unsatisfiable, and exponentially hard for resolution. */
export function pigeonhole(holes: number) {
  const range = (length: number) => Array.from({ length }, (_, i) => i);
  const sits = range(holes + 1).map((p) => range(holes).map((h) => symbol(`p${p}h${h}`, "Bool")));
  const apart = range(holes).flatMap((h) =>
    sits.flatMap((a, p) => sits.slice(0, p).map((b) => or([not(a[h]), not(b[h])]))),
  );
  return apply("and", [...sits.map(or), ...apart]);
}
