// Random nodes with random contracts, proved by contracts alone. Then each certificate is forged: its
// source or its claim is changed. z3 judges all that the checker accepts, on the flat system.
import assert from "node:assert/strict";
import { examine } from "../../checker/src/claims/examine.ts";
import { modelOfText } from "../../src/languages/load.ts";
import { Refusal } from "../../src/trusted/terms.ts";
import { verdicts } from "../checker/readers/lustre/support.ts";
import { proveByContracts } from "../support/contracts.ts";
import { type Campaign, Random, range, type Tally } from "./campaign.ts";
import { type Files, open } from "./certificates.ts";
import { mutateJson } from "./mutations.ts";

const FORGERIES = 6;

function programOf(random: Random): string {
  const literal = (names: readonly string[]): string => {
    const name = random.pick(names);
    const value = random.oneIn(4) ? `(${random.pick(["true", "false"])} -> pre ${name})` : name;
    return random.oneIn(3) ? `not ${value}` : value;
  };
  const formula = (names: readonly string[]): string =>
    `(${literal(names)} ${random.pick(["or", "or", "and"])} ${literal(names)})`;
  const call = (callee: number, names: readonly string[]): string => {
    const [args, clock] = [`(${literal(names)}, ${formula(names)})`, literal(names)];
    const plain = `n${callee}${args}`;
    const restarted = `(restart n${callee} every ${clock})${args}`;
    const lazy = `(when ${clock} then ${plain} else true)`;
    return random.pick([plain, plain, plain, `condact(${clock}, ${plain}, true)`, lazy, restarted]);
  };
  const nodes = range(0, 2 + random.below(3)).map((n) => {
    const assumption = random.oneIn(2) ? formula(["a", "b"]) : undefined;
    const source = (names: string[]) => (n > 0 ? call(random.below(n), names) : formula(names));
    const result = random.pick([
      formula(["u", "v"]),
      "u and (true -> pre y)",
      `v or ${assumption ?? "a"}`,
    ]);
    const guarantees = [formula(["a", "b", "y"]), `y or ${formula(["a", "y"])}`, "y"];
    return `node n${n}(a, b : bool) returns (y : bool);
con ${assumption ? `assume ${assumption};` : ""} ${guarantees.map((one) => `guarantee ${one};`).join(" ")} noc
var u, v, w : bool;
let w = true -> pre y; u = ${source(["a", "b", "w"])}; v = ${source(["a", "u"])}; y = ${result};
  ${random.oneIn(6) ? `assert ${formula(["a", "v"])};` : ""} check ${formula(["u", "v", "y"])}; tel`;
  });
  return nodes.join("\n");
}

const SWAPS = [
  ["or", "and"],
  ["and", "or"],
  ["true", "false"],
  ["not", ""],
  ["a", "b"],
  ["u", "v"],
  ["assume", "guarantee"],
  ["pre", ""],
];

function forged(random: Random, honest: Files, names: readonly string[]): Files {
  const files = new Map(honest);
  const manifest = JSON.parse(honest.get("manifest.json") as string);
  const how = random.below(3);
  if (how === 0) {
    const words = (honest.get("source/m.lus") as string).split(/\b/);
    const [from, to] = random.pick(SWAPS);
    const place = random.pick([0, ...[...words.keys()].filter((i) => words[i] === from)]);
    files.set("source/m.lus", words.with(place, to).join(""));
  } else if (how === 1) mutateJson(random, manifest.claims.contracts, manifest.claims.contracts);
  else manifest.claims.contracts[0].properties = [random.pick(names)];
  return files.set("manifest.json", JSON.stringify(manifest));
}

/** Throws a refusal if the checker does not accept it. */
async function judge(files: Files, tally: Tally): Promise<void> {
  await examine(open(files), ({ models: [model], results }) => {
    const claimed = [...results].filter(([, { verdict }]) => verdict === "valid");
    const properties = claimed.map(([i]) => model.properties[i]);
    const broken = Object.entries(verdicts({ ...model, properties }, 5)).filter(
      ([, verdict]) => verdict === "falsified",
    );
    assert.deepEqual(broken, []);
    tally.count("valid properties that z3 could not falsify", properties.length);
  });
}

export const contracts: Campaign = async (cases, tally) => {
  for (const number of cases) {
    const random = new Random(number);
    const text = programOf(random);
    try {
      const model = modelOfText("m.lus", text, { allNodes: random.oneIn(4) });
      const { files, results, tree } = await proveByContracts(model, 2);
      tally.count("programs");
      if (!files || !tree) continue;
      await judge(files, tally);
      for (const { calls, bodies } of tree.flatMap(({ uses }) => uses)) {
        tally.count("calls by their contract", calls - bodies);
        tally.count("calls with their body", bodies);
      }
      for (const _ of range(0, FORGERIES)) {
        try {
          await judge(
            forged(
              random,
              files,
              results.map(({ name }) => name),
            ),
            tally,
          );
          tally.count("forgeries: accepted");
        } catch (error) {
          if (!(error instanceof Refusal)) throw error;
          tally.count("forgeries: rejected");
        }
      }
    } catch (error) {
      tally.fault(number, `${(error as Error).stack}\n${text}`);
    }
  }
};
