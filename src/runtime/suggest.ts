/** `; did you mean X?` for the candidate that is a likely slip away from `written`, else nothing. */
export function suggestion(written: string, candidates: Iterable<string>): string {
  let best: string | undefined;
  let allowed = Math.min(3, Math.ceil(written.length / 3));
  for (const candidate of candidates) {
    if (candidate === written || Math.abs(candidate.length - written.length) > allowed) continue;
    const slips = distance(written.toLowerCase(), candidate.toLowerCase());
    if (slips <= allowed && slips < Math.max(written.length, candidate.length)) {
      best = candidate;
      allowed = slips - 1;
    }
  }
  return best === undefined ? "" : `; did you mean ${best}?`;
}

/** Edits are insertions, deletions, changes, and swaps of neighbours. Long names count by their ends. */
export function distance(first: string, second: string): number {
  const [a, b] = [first.slice(-64), second.slice(-64)];
  const rows = [Array.from({ length: b.length + 1 }, (_, j) => j)];
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      const change = rows[i - 1][j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1);
      const swapped = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      const swap = swapped ? rows[i - 2][j - 2] + 1 : change;
      row.push(Math.min(rows[i - 1][j] + 1, row[j - 1] + 1, change, swap));
    }
    rows.push(row);
  }
  return rows[a.length][b.length];
}
