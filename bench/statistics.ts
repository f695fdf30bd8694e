// Each of these is NaN where there is no value, and is then shown as a dash.

export function sum(values: readonly number[]): number {
  return values.length > 0 ? values.reduce((a, b) => a + b) : Number.NaN;
}

export function mean(values: readonly number[]): number {
  return sum(values) / values.length;
}

export function geometricMean(values: readonly number[]): number {
  return Math.exp(mean(values.map(Math.log)));
}

export function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

export function maximum(values: readonly number[]): number {
  return values.length > 0 ? Math.max(...values) : Number.NaN;
}

export function figure(value: number, digits = 2, unit = ""): string {
  return Number.isFinite(value) ? `${value.toFixed(digits)}${unit}` : "–";
}

export function percent(share: number): string {
  return figure(100 * share, 0, "%");
}

export function table(head: readonly string[], rows: readonly (string | number)[][]): string {
  const line = (cells: readonly (string | number)[]): string =>
    `| ${cells.map((cell) => `${cell}`.replaceAll("|", "\\|")).join(" | ")} |`;
  return [head, head.map(() => "---"), ...rows].map(line).join("\n");
}
