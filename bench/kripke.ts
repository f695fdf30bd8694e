// Prints the sizes of the paper's two Kripke structures, beside the paper's own figures.
import { fileURLToPath } from "node:url";
import { exploreKripke } from "../src/jobs/kripke/explore.ts";
import { type Kripke, ringletCount } from "../src/jobs/kripke/structure.ts";
import { loadMachine } from "../src/languages/llfsm/read.ts";
import { loadModel } from "../src/languages/load.ts";

function structureOf(name: string): Kripke {
  const path = fileURLToPath(new URL(`../fixtures/${name}.machine`, import.meta.url));
  return exploreKripke(loadMachine(loadModel(path)));
}

const entering = structureOf("I").states.filter(
  ({ kind, state, executeOnEntry }) => kind === "read" && state === "S0" && executeOnEntry,
);
const ends = new Set(entering.flatMap(({ successors }) => successors));
console.log(`I, the first ringlet in S0: ${entering.length + ends.size} states (the paper: 18)`);

const relay = structureOf("FurnaceRelay");
console.log(
  `FurnaceRelay: ${relay.states.length} states, ${ringletCount(relay)} of them Read (the paper: 4543)`,
);
