// Equations that refer to each other through branches, among odd comments and names. Where the
// reference reader takes them, JKind must prove the values that it gives, for every input.
import { read, refusal, run } from "../checker/readers/lustre/support.ts";
import { type Campaign, Random, range } from "./campaign.ts";
import { runJkind } from "./jkind.ts";

const NAMES = ["merge", "last", "any", "when", "frame", "forall", "fby", "imported"];
const TESTS = ["c", "not c", "d", "not d", "k = A", "k = B", "k = C", "k <> A"];
const COMMENTS = ["", "", "--@author me\n", "--! a note\n", "(*@brief x *)"];
const ROWS = ["true", "false"].flatMap((c) =>
  ["true", "false"].flatMap((d) => range(0, 3).map((k) => ({ c, d, k }))),
);

function expression(random: Random, names: string[], depth: number): string {
  if (depth === 0) return random.oneIn(3) ? random.pick(names) : `${random.below(9)}`;
  const [a, b] = [0, 1].map(() =>
    expression(random, names, depth - 1 - random.below(2) * (depth - 1)),
  );
  if (random.oneIn(5)) return `(${a} ${random.pick(["+", "-", "->"])} ${b})`;
  return `(if ${random.pick(TESTS)} then ${a} else ${b})`;
}

function program(names: string[], equations: string, flags: string[], claims: string): string {
  const locals = [`${names}: int;`, ...flags.map((flag) => `${flag}: bool;`)];
  return `type e = enum { A, B, C };
node main(c, d: bool; k: e) returns (); var ${locals.join(" ")}
let ${equations}\n${claims}\ntel;\n`;
}

/** Draws until the equations have a cycle that the reader takes. */
function tangled(random: Random, names: string[]): string {
  for (;;) {
    const equations = names
      .map((name) => `${name} = ${expression(random, names, 3)}; ${random.pick(COMMENTS)}`)
      .join("\n");
    const text = program(names, equations, [], "");
    if (refusal(text) === "accepted" && read(text).layers?.includes("lustre:cycles"))
      return equations;
  }
}

export const cycles: Campaign = (cases, tally) => {
  for (const number of cases) {
    const random = new Random(number);
    const names = range(random.below(6), 3).map((i) => NAMES[i]);
    const equations = tangled(random, names);
    const model = read(program(names, equations, [], ""));
    const premises = ROWS.map(({ c, d, k }) => `c = ${c} and d = ${d} and k = ${"ABC"[k]}`);
    const table = ROWS.flatMap(({ c, d, k }, i) =>
      names.map((name) => {
        const values = run(model, name, { c: `${c} ${c}`, d: `${d} ${d}`, k: `${k} ${k}` });
        return `(${premises[i]} => ${name} = (${values.replace(" ", " -> ")}))`;
      }),
    );
    // A cycle with no solution would make any table valid, so one row must be shown to occur.
    const claims = `same = ${table.join(" and ")};
never = true -> not (${random.pick(premises)} and ${names.join(" + ")} > -1000000);
--%PROPERTY same;\n--%PROPERTY never;`;
    const text = program(names, equations, ["same", "never"], claims);
    const output = runJkind(text);
    const agrees = /^VALID PROPERTIES: \[same\]/m.test(output.split("SUMMARY")[1] ?? "");
    if (agrees && output.includes("INVALID PROPERTIES: [never]"))
      tally.count("programs that agree");
    else tally.fault(number, `${text}\n${output}`);
  }
};
