// Forged certificates for `--overflow-port`. The design is changed, the forger proves what still can be
// proved, and what the checker accepts is held to runs of both sides. The theorem is stated here afresh.
import { prepareExamination } from "../../../checker/src/claims/examine.ts";
import { withTemporaryTerms } from "../../../checker/src/kernel/term.ts";
import { readVhdl } from "../../../checker/src/readers/vhdl/index.ts";
import { proveInduction } from "../../../src/certify/common/induction.ts";
import { filesOf } from "../../../src/certify/write/draft.ts";
import { guidedHints, whileLow } from "../../../src/jobs/equiv/guide.ts";
import { planComparison } from "../../../src/jobs/equiv/plan.ts";
import { sourceOf } from "../../../src/languages/common/source.ts";
import { modelOfText } from "../../../src/languages/load.ts";
import { inductiveSubset } from "../../../src/search/common/induction.ts";
import { nativeSolver } from "../../../src/solvers/smt/native.ts";
import { completeTrace, printTrace } from "../../../src/system/trace/complete.ts";
import { equivalenceObserver } from "../../../src/trusted/equivalence.ts";
import { and, Refusal } from "../../../src/trusted/terms.ts";
import { emit } from "../../jobs/vhdl/lustre.ts";
import { runSystem } from "../../jobs/vhdl/simulate.ts";
import { type Campaign, Random, range, type Tally, within } from "../campaign.ts";
import { type Files, open } from "../certificates.ts";

const WIDTH = 4;
const [LOW, HIGH] = [-8n, 7n];

function someProgram(random: Random): string {
  const term = (atoms: string[], depth: number): string => {
    if (depth === 0) return random.pick(atoms);
    const [a, b, c] = range(0, 3).map(() => term(atoms, depth - 1));
    return random.pick([
      `(${a} + ${b})`,
      `(${a} - ${b})`,
      `(${a} div 2)`,
      `(if ${a} < ${b} then ${c} else 0)`,
      a,
    ]);
  };
  const atoms = ["i", "1", "(0 -> pre x)", "(1 -> pre y)"];
  return `node n (i : int) returns (y : int); var x : int;
let x = ${term(atoms, 2)}; y = ${term([...atoms, "x", "x"], 1)}; tel`;
}

const CHANGES: readonly [RegExp, string][] = [
  [/^(?=library)/m, ""],
  [/overflow <= .*;/, "overflow <= '1';"],
  [/overflow <= .*;/, "overflow <= '0';"],
  [/overflow <= .*;/, "overflow <= 'H';"],
  [/when overflowing else '0'/, "when overflowed else '0'"],
  [/overflowed or /, ""],
  [/overflowed <= false/, "overflowed <= true"],
  [/_wide > 7/, "_wide > 6"],
  [/_wide > 7/, "_wide > 8"],
  [/_wide < -8/, "_wide < -7"],
  [/ or \w+_overflows/, ""],
  [/natural := 4/, "natural := 5"],
  [/ \+ /, " - "],
  [/ < (?!-)/, " <= "],
];

/** It claims what it has proved and, if it `boasts`, all the rest too. */
function forged(
  lustre: string,
  text: string,
  design: ReturnType<typeof emit>,
  boasts: boolean,
): Files | undefined {
  const models = [modelOfText("n.vhd", text), modelOfText("n.lus", lustre)];
  const hardware = readVhdl(sourceOf(models[0]));
  const { comparison } = planComparison(hardware, design.model, design.pairs);
  const { system } = equivalenceObserver(hardware, design.model, comparison);
  const guide = { ties: design.ties, lemmas: [], neverOverflows: false };
  const hints = whileLow(system, comparison, guidedHints(system, design.model, guide));
  const candidates = [...hints, ...system.properties.map(({ term }) => term)];
  const conjuncts = within(20, inductiveSubset(system, candidates, nativeSolver)) ?? [];
  const proved = system.properties.filter(({ term }) => conjuncts.includes(term));
  const goal = and(proved.map(({ term }) => term));
  const proof = proved.length > 0 && within(20, proveInduction(system, { k: 1, conjuncts }, goal));
  if (!proof || "failure" in proof) return undefined;
  const none = new Map();
  const witness = printTrace(
    completeTrace(system, { steps: 1, first: none, inputs: none, functions: none }),
  );
  const properties = (boasts ? system.properties : proved).map(({ name }) => name);
  const claims = {
    equivalence: { ...comparison, witness: "witness.json" },
    invariant: { properties, ...proof.claim },
  };
  return filesOf({ models, claims, files: new Map([...proof.files, ["witness.json", witness]]) });
}

/** The names of the properties that some random run breaks. */
function broken(random: Random, text: string, { model }: ReturnType<typeof emit>): Set<string> {
  const hardware = readVhdl(sourceOf(modelOfText("n.vhd", text)));
  const isWide = text.includes("natural := 5");
  const found = new Set<string>();
  for (const _ of range(0, 60)) {
    const reach = random.pick([2, 4, 8]);
    const rows = range(0, 8).map(() => new Map([["i", BigInt(random.below(2 * reach) - reach)]]));
    const [ours, theirs] = [hardware, model].map((system) => runSystem(system, rows));
    let wasHigh = false;
    for (const [step, { streams }] of theirs.entries()) {
      const [flag, y] = ["overflow", "y"].map((name) => ours[step].streams.get(name));
      const isOutside = (name: string, scale: bigint): boolean =>
        streams.get(name) < scale * LOW || streams.get(name) >= scale * (HIGH + 1n);
      const overflows = isOutside("y", 1n) || isOutside("x", isWide ? 2n : 1n);
      if (flag !== 1n && y !== streams.get("y")) found.add("y");
      if (flag !== 0n && !wasHigh && !(flag === 1n && overflows))
        found.add("overflow rises only at an overflow");
      if (wasHigh && flag !== 1n) found.add("overflow stays high");
      wasHigh ||= flag === 1n;
    }
  }
  return found;
}

async function judge(number: number, tally: Tally): Promise<void> {
  const random = new Random(number);
  const lustre = someProgram(random);
  const attempt = withTemporaryTerms(() => {
    const design = emit(lustre, { intWidth: WIDTH, overflowPort: true });
    const text = design.text.replace(
      ...random.pick(CHANGES.filter(([from]) => from.test(design.text))),
    );
    const files = forged(lustre, text, design, random.oneIn(3));
    return files && { files, isHonest: text === design.text, broken: broken(random, text, design) };
  });
  if (!attempt) return tally.count("with nothing to claim");
  for (const name of attempt.broken) tally.count(`a run breaks: ${name}`);
  try {
    const examination = await prepareExamination(open(attempt.files));
    const valid = examination(({ results }) => [...results.values()].map(({ name }) => name));
    tally.count("accepted");
    const wrong = valid.filter((name) => attempt.broken.has(name));
    if (wrong.length > 0) tally.fault(number, `${wrong} is accepted and false, of\n${lustre}`);
    if (attempt.isHonest && valid.length < 4)
      tally.fault(number, `this is not certified:\n${lustre}`);
  } catch (error) {
    if (error instanceof Refusal && !attempt.isHonest) tally.count("rejected");
    else tally.fault(number, error);
  }
}

export const overflow: Campaign = async (cases, tally) => {
  for (const number of cases) await judge(number, tally);
};
