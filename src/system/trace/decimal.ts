// A trace's values as people read them. JSON keeps the fractions.
import type { TraceRow } from "../../results/report.ts";

/** With more places than this, a fraction such as 1/2^64 is easier to read than its decimal. */
const MOST_PLACES = 40;

/** `5/4` as `1.25`. Any other text stays as it is, and so does `1/3`: nothing is rounded. */
export function asDecimal(value: string): string {
  const fraction = /^(-?)(\d+)\/(\d+)$/.exec(value);
  if (!fraction) return value;
  const [sign, numerator, denominator] = [fraction[1], BigInt(fraction[2]), BigInt(fraction[3])];
  const scaled = numerator * 10n ** BigInt(MOST_PLACES);
  if (denominator === 0n || scaled % denominator !== 0n) return value;
  const digits = `${scaled / denominator}`.padStart(MOST_PLACES + 1, "0");
  const places = digits.slice(-MOST_PLACES).replace(/0+$/, "") || "0";
  return `${sign}${digits.slice(0, -MOST_PLACES)}.${places}`;
}

/** A whole real keeps its point, so that it is not taken for an integer. */
export function readableValue({ sort, values }: TraceRow, step: number): string {
  const value = values[step];
  if (sort !== "Real") return value;
  return /^-?\d+$/.test(value) ? `${value}.0` : asDecimal(value);
}
