// Inspections, bounds and the engine `explicit` on random small models, against enumeration.
import { inspected } from "../../../src/jobs/inspect/subject.ts";
import { modelOfText } from "../../../src/languages/load.ts";
import type { ThreadBoard } from "../../../src/search/common/thread-board.ts";
import { conclude, examine } from "../../../src/trusted/checker.ts";
import { Refusal } from "../../../src/trusted/terms.ts";
import { proveHere, settleHere } from "../../support/prove-here.ts";
import { type Campaign, Random, type Tally } from "../campaign.ts";
import { type Files, filesIn, open } from "../certificates.ts";
import { type Answers, enumerate } from "./enumeration.ts";
import { forged } from "./forger.ts";
import { type Commands, neighbourOf, printCommands, randomCommands } from "./models.ts";
import { randomStreams } from "./streams.ts";

const SECONDS = 2;
const FORGERIES = 3;
/** The default, and each way to answer on its own. */
const ENGINES = [undefined, undefined, ["bdd"], ["explicit"], ["bmc", "ic3"]];

function modelOf(commands: Commands) {
  return modelOfText(`m.${commands.language}`, printCommands(commands));
}

async function compare(random: Random, name: string, text: string, answers: Answers, tally: Tally) {
  const engines = random.pick(ENGINES);
  let board: ThreadBoard | undefined;
  const results = await settleHere(await inspected(modelOfText(name, text)), {
    seconds: SECONDS,
    engines,
    visit: (_, searched) => {
      board = searched;
    },
  });
  const faultOf = (what: string): Error =>
    new Error(`${what}, with ${engines ?? "all"}, in\n${text}`);
  if (results.length !== answers.length) throw faultOf(`${results.length} checks are listed`);
  for (const [i, { name, check, verdict, certified }] of results.entries()) {
    const [expected, isValid] = answers[i];
    if (verdict === "unknown")
      tally.count(`left open by ${engines ?? "all the engines"}: ${expected}`);
    else if (check !== expected || isValid !== (verdict === "valid") || !certified) {
      throw faultOf(`${check} ${name} is ${verdict}${certified ? "" : ", not certified"}`);
    } else tally.count(`certified ${check}: ${verdict}`);
  }
  return board as ThreadBoard;
}

async function checked(files: Files) {
  try {
    return (await examine(open(files), conclude)).properties;
  } catch (error) {
    if (error instanceof Refusal) return undefined;
    throw error;
  }
}

async function forge(random: Random, commands: Commands, board: ThreadBoard, tally: Tally) {
  const victim = neighbourOf(random, commands);
  const files = await forged(random, modelOf(victim), board);
  if (!files) return tally.count("forgeries: the forger found no proof");
  const results = await checked(files);
  tally.count(`forgeries: ${results ? "accepted" : "rejected"}`);
  const { answers } = enumerate(victim);
  for (const [i, { name, verdict }] of results?.entries() ?? []) {
    if (verdict !== "unknown" && answers[i][1] !== (verdict === "valid")) {
      throw new Error(`"${name}" was accepted as ${verdict} of\n${printCommands(victim)}`);
    }
  }
}

/** The model's own property: by `explicit` alone, or up to a bound that is then raised by hand. */
async function prove(random: Random, commands: Commands, failsAfter: number, tally: Tally) {
  const bound = random.oneIn(2) ? 1 + random.below(4) : undefined;
  let files: Files = new Map();
  const [{ verdict, certified, safeSteps }] = await proveHere(
    { ...modelOf(commands), bound },
    {
      engines: bound ? random.pick([undefined, ["bmc"], ["ic3"]]) : ["explicit"],
      visit: (folder) => {
        files = filesIn(folder);
      },
    },
  );
  const how = bound ? "up to a bound" : "by explicit";
  if (!certified) return tally.count(`left open ${how}, in ${commands.language}`);
  const fails = failsAfter <= (bound ?? Number.MAX_VALUE);
  if (
    verdict !== (fails ? "falsified" : bound ? "unknown" : "valid") ||
    safeSteps !== (fails ? undefined : bound)
  ) {
    throw new Error(`the property is ${verdict} ${how} ${bound}, in\n${printCommands(commands)}`);
  }
  tally.count(`certified ${how}: ${verdict}`);
  if (!safeSteps || !Number.isFinite(failsAfter)) return;
  const manifest = JSON.parse(files.get("manifest.json") as string);
  manifest.claims.bounded[0].steps = failsAfter;
  if (await checked(files.set("manifest.json", JSON.stringify(manifest)))) {
    throw new Error(`a bound of ${failsAfter} was accepted of\n${printCommands(commands)}`);
  }
  tally.count("forgeries: a bound that is too high, rejected");
}

async function run(number: number, tally: Tally): Promise<void> {
  const random = new Random(number);
  if (number % 5 === 4) {
    const { text, answers } = randomStreams(random);
    await compare(random, "m.lus", text, answers, tally);
    return;
  }
  const commands = randomCommands(random);
  const { answers, failsAfter } = enumerate(commands);
  const { name, text } = modelOf(commands);
  const board = await compare(random, name, text, answers, tally);
  for (let i = 0; i < FORGERIES; i++) await forge(random, commands, board, tally);
  await prove(random, commands, failsAfter, tally);
}

export const inspect: Campaign = async (cases, tally) => {
  for (const number of cases) await run(number, tally).catch((error) => tally.fault(number, error));
};
