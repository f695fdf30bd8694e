/** `easy` is settled at once. `hard` fails after 10^12 steps that are no translation, so it stays open. */
export const EASY_AND_HARD = `
node main (tick : bool) returns (n : int);
var easy, hard : bool; k : int;
let
  k = 0 -> pre k + 1;
  n = 0 -> pre n + (if k > 0 then k else 0) + (if tick then 1 else 0);
  easy = n >= 0;
  hard = n < 500000000000000000000000;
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
