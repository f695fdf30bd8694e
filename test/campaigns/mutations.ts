// Small changes to a text or to JSON. Most keep it well formed, so that they reach the later checks.
import type { Random } from "./campaign.ts";

const TOKEN = /\s+|\d+|[\w.%$~]+|<=|>=|=>|->|<>|:=|\/=|[\s\S]/g;

/** Words that can stand for each other, in any of the languages. */
const KIN = [
  "< <= > >= = <> /= distinct",
  "+ - * / div mod",
  "and or => xor",
  "true false",
  "Int Real Bool",
  "int real bool",
  "not pre",
  "assert check assume guarantee require ensure",
  "init trans next",
  "in out",
  "signed unsigned",
  "A B C D N S X R",
  "def refl symm trans cong fresh choice arith",
  "forall exists",
  "& | => <= =",
  "! ?",
  "axiom conjecture",
].map((words) => words.split(" "));

function nearby(random: Random, value: bigint): bigint {
  return random.pick([
    value + 1n,
    value + 1n,
    value - 1n,
    value - 1n,
    -value,
    0n,
    2n * value,
    value + 2n,
    BigInt(random.below(12)),
  ]);
}

/** The end of the token at `start`, or of the parenthesis that it opens. */
function endOf(tokens: readonly string[], start: number): number {
  let [end, depth] = [start, 0];
  do depth += tokens[end] === "(" ? 1 : tokens[end] === ")" ? -1 : 0;
  while (++end < tokens.length && depth > 0);
  return end;
}

function changeLines(random: Random, text: string): string {
  const lines = text.split("\n");
  const [i, j] = [random.below(lines.length), random.below(lines.length)];
  random.pick([
    () => lines.splice(i, 1),
    () => lines.splice(i, 1),
    () => lines.splice(i, 0, lines[j]),
    () => lines.splice(i, 2, ...lines.slice(i, i + 2).reverse()),
    () => lines.splice(i),
  ])();
  return lines.join("\n");
}

export function mutateText(random: Random, text: string): string {
  const tokens: string[] = text.match(TOKEN) ?? [""];
  const where = (fits: (token: string) => boolean): number => {
    for (let tries = 0; tries < 200; tries++) {
      const i = random.below(tokens.length);
      if (fits(tokens[i])) return i;
    }
    return 0;
  };
  const isWord = (token: string): boolean => /^[a-z%$.]/i.test(token);
  const isPhrase = (token: string): boolean => /^[\w(]/.test(token);
  const form = random.below(10);
  if (form === 0) return changeLines(random, text);
  if (form < 5) {
    const i = where((token) => /^\d+$/.test(token));
    if (/^\d+$/.test(tokens[i])) tokens[i] = `${nearby(random, BigInt(tokens[i]))}`;
    // SMT-LIB has no negative numerals.
    if (/\((define-fun|assert) /.test(text)) tokens[i] = tokens[i].replace(/^-(\d+)/, "(- $1)");
  } else if (form < 7) {
    const i = where((token) => KIN.some((words) => words.includes(token)));
    const kin = KIN.filter((words) => words.includes(tokens[i])).flat();
    tokens[i] = random.pick(kin.length > 0 ? kin : ["-"]);
  } else if (form < 8) tokens[where(isWord)] = tokens[where(isWord)];
  else {
    const [i, j] = [where(isPhrase), where(isPhrase)];
    const [own, other] = [i, j].map((start) => tokens.slice(start, endOf(tokens, start)).join(""));
    tokens.splice(
      i,
      endOf(tokens, i) - i,
      random.pick([other, other, "", "true", "false", `(not ${own})`]),
    );
  }
  return tokens.join("");
}

type Slot = readonly [holder: object, key: string];

function slotsOf(holder: object): Slot[] {
  return Object.entries(holder).flatMap(([key, value]): Slot[] => [
    [holder, key],
    ...(typeof value === "object" && value ? slotsOf(value) : []),
  ]);
}

/** Changes one value inside `json`, in place. It may take a value from `donor`. */
export function mutateJson(random: Random, json: object, donor: object): void {
  const slots = slotsOf(json);
  if (slots.length === 0) return;
  const [holder, key] = random.pick(slots);
  const value = holder[key];
  const alike = [...slots, ...slotsOf(donor).filter(([, name]) => name === key)]
    .map(([other, name]) => other[name])
    .filter(
      (other) => typeof other === typeof value && Array.isArray(other) === Array.isArray(value),
    );
  const form = random.below(8);
  if (form === 0 && Array.isArray(holder)) holder.splice(Number(key), 1);
  else if (form === 0) delete holder[key];
  else if (form === 1 && Array.isArray(holder)) holder.push(value);
  else if (form < 3) holder[key] = structuredClone(random.pick(alike));
  else if (Number.isInteger(value)) holder[key] = Number(nearby(random, BigInt(value)));
  else if (value === "true" || value === "false") holder[key] = `${value === "false"}`;
  else if (typeof value === "string") holder[key] = mutateText(random, value);
  else if (Array.isArray(value)) random.pick([() => value.reverse(), () => value.pop()])();
  else holder[key] = structuredClone(random.pick(alike));
}
