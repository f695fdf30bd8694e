// The claims `ctl` and `products`. On a random product line, kcert's answers must be those of an
// enumeration. So must whatever the checker accepts once the certificate, or the model, is changed.
import { modelOfText } from "../../../src/languages/load.ts";
import { proveHere } from "../../support/prove-here.ts";
import { type Campaign, Random, range, type Tally } from "../campaign.ts";
import { type Files, filesIn } from "../certificates.ts";
import { mutateJson } from "../mutations.ts";
import { verdictOnForgery } from "./forge.ts";
import { type Line, PRODUCTS, printLine, randomLine, verdictsOf } from "./lines.ts";

const FORGERIES = 10;

/** The formula as JavaScript, which has nearly SMV's operators. */
function isNamed(formula: string, product: number): boolean {
  const text = formula.replaceAll(" = ", " === ").replace(/[&|]/g, "$&$&");
  return Function(
    "f",
    "g",
    "TRUE",
    "FALSE",
    `return ${text}`,
  )(product % 2 === 1, product >> 1, true, false);
}

function errorsIn(line: Line, { properties, runs }): string[] {
  const existing = PRODUCTS.filter((product) => line.starts[product].length > 0);
  const violators = (name: string): number[] => existing.filter((p) => !verdictsOf(line, p)[name]);
  const errors = properties.flatMap(({ name, verdict, products }) => {
    if (verdict === "unknown") return [];
    const expected = violators(name);
    if ((verdict === "valid") !== (expected.length === 0)) return `${name} is not ${verdict}`;
    if (!products) return [];
    const named = existing.filter((product) => isNamed(products.violating, product));
    const isRight =
      `${named} ${products.count} ${products.total}` ===
      `${expected} ${expected.length} ${existing.length}`;
    return isRight
      ? []
      : `${name} fails for ${expected} of ${existing}, not ${JSON.stringify(products)}`;
  });
  const hasPath = violators("no fair path").length > 0;
  const isWrong = runs === (hasPath ? "noFairPath" : "infinite");
  return isWrong ? [...errors, `runs is not ${runs}`] : errors;
}

/** One part of another random line takes the place of its own. */
function neighbourOf(random: Random, line: Line): Line {
  let other = randomLine(random);
  while (other.size !== line.size) other = randomLine(random);
  const { starts, edges } = line;
  return random.pick<Line>([
    {
      ...line,
      starts: starts.with(random.below(starts.length), random.pick([[], ...other.starts])),
    },
    { ...line, edges: edges.toSpliced(random.below(edges.length), 1) },
    { ...line, edges: [...edges, random.pick(other.edges)] },
    { ...line, justice: other.justice },
    { ...line, bad: other.bad, recurring: other.recurring },
  ]);
}

function forge(random: Random, genuine: Files, own: Line): { files: Files; line: Line } {
  const files = new Map(genuine);
  const line = random.oneIn(2) ? neighbourOf(random, own) : own;
  files.set("source/m.smv", printLine(line));
  const stating = [...files.keys()].filter((file) => /(derivation|products)\.json$/.test(file));
  for (const _ of stating.length > 0 ? range(0, random.below(2) + Number(line === own)) : []) {
    const file = random.pick(stating);
    const json = JSON.parse(files.get(file) as string);
    mutateJson(random, json, JSON.parse(files.get(random.pick(stating)) as string));
    files.set(file, JSON.stringify(json));
  }
  return { files, line };
}

async function judge(number: number, tally: Tally): Promise<void> {
  const random = new Random(number);
  const line = randomLine(random);
  const way = ["ctl", "products by sets", "products by cases"][number % 3];
  const engines = way === "products by cases" ? ["bmc", "kind", "ic3"] : ["bdd"];
  const model = modelOfText("m.smv", printLine(line), { products: way !== "ctl" });
  let genuine: Files = new Map();
  const visit = (folder: string): void => {
    genuine = filesIn(folder);
  };
  const properties = await proveHere(model, { engines, visit });
  const open = properties.filter(
    ({ name, certified }) => !certified && (name !== "branching" || engines[0] === "bdd"),
  );
  const errors = [
    ...errorsIn(line, { properties, runs: "unknown" }),
    ...open.map(({ name, reason }) => `${name}: ${reason}`),
  ];
  if (errors.length > 0) return tally.fault(number, `${way}: ${errors.join("; ")}\n${model.text}`);
  tally.count(`${way}: models`);
  for (const _ of range(0, FORGERIES)) {
    const forged = forge(random, genuine, line);
    const verdict = await verdictOnForgery(forged.files);
    tally.count(
      `${way}: forgeries ${typeof verdict === "string" ? "rejected" : "accepted, and true"}`,
    );
    const wrong = typeof verdict === "string" ? [] : errorsIn(forged.line, verdict);
    if (wrong.length > 0)
      tally.fault(number, `accepted, but ${wrong.join("; ")}\n${printLine(forged.line)}`);
  }
}

export const sets: Campaign = async (cases, tally) => {
  for (const number of cases)
    await judge(number, tally).catch((error) => tally.fault(number, error));
};
