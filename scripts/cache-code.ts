// Runs the command on a few fixtures, and saves the bytecode that it and its worker needed for that.
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import {
  isMainThread,
  MessageChannel,
  type MessagePort,
  parentPort,
  Worker,
  workerData,
} from "node:worker_threads";
import { LOADED, loadBundle } from "../src/runtime/bundle.ts";

/** The first bundles keep only what these need: loading more would slow the commonest runs. */
const COMMON = ["add_two.lus", "crossing.lus", "two_counters.vmt"];
const OTHERS = ["tour/tour.smv"];

const unsaved: (() => void)[] = [];
process.on(LOADED, (save) => unsaved.push(save));

function saveCaches(): void {
  for (const save of unsaved.splice(0)) save();
}

async function runCommand(): Promise<void> {
  const { port1, port2 } = new MessageChannel();
  const worker = new Worker(__filename, { workerData: port2, transferList: [port2] });
  const { main } = loadBundle<typeof import("../src/cli/program.ts")>("command", require).exports;
  const out = mkdtempSync(join(tmpdir(), "kcert-"));
  for (const names of [COMMON, OTHERS]) {
    const models = names.map((name) => join("fixtures", name));
    const flags = ["--jobs", "1", "--timeout", "10", "--out", join(out, names[0])];
    if (names === COMMON) flags.push("--engine", "bmc,kind,ic3,invgen");
    process.argv.splice(2, process.argv.length, "prove", ...models, ...flags);
    await main(names === COMMON ? worker : undefined);
    saveCaches();
    port1.postMessage("save");
    await once(port1, "message");
  }
  rmSync(out, { recursive: true });
  process.exit(0);
}

function runWorker(): void {
  const { work } = loadBundle<typeof import("../src/jobs/worker.ts")>("worker", require).exports;
  void work(parentPort as MessagePort);
  workerData.on("message", () => {
    saveCaches();
    workerData.postMessage("saved");
  });
}

if (isMainThread) void runCommand();
else runWorker();
