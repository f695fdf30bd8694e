// What the grammar's actions ask of the texts of tokens.

const RESERVED = new Set(
  `and assert bool condact const div else enum false floor function if int let mod node not of or
  pre real returns struct subrange tel then true type var xor`.split(/\s+/),
);

export function isName(token: string): boolean {
  return /^[A-Za-z_!]/.test(token) && !RESERVED.has(token);
}

/** The tokens from `start` up to `end`, with one space wherever the source parts them. */
export function quote(
  texts: readonly string[],
  places: readonly number[],
  start: number,
  end: number,
): string {
  let quoted = texts[start];
  for (let i = start + 1; i < end; i++) {
    quoted += places[i] > places[i - 1] + texts[i - 1].length ? ` ${texts[i]}` : texts[i];
  }
  return quoted;
}
