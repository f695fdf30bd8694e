/** `easy` is settled at once. `hard` fails only after 10^12 steps, so it stays open. */
export const EASY_AND_HARD = `
node main (tick : bool) returns (n : int);
var easy, hard : bool;
let
  n = 0 -> pre n + (if tick then 1 else 0);
  easy = n >= 0;
  hard = n < 1000000000000;
  --%PROPERTY easy;
  --%PROPERTY hard;
tel
`;

export function counterTo(limit: number): string {
  return `node main () returns (n : int);
var ok : bool;
let
  n = 0 -> pre n + 1;
  ok = n < ${limit};
  --%PROPERTY ok;
tel
`;
}

export const VALID = counterTo(0).replace("n < 0", "n >= 0");
