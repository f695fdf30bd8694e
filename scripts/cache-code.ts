// Proves a few fixtures, then saves the bytecode that the command and its worker needed for that.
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
import { loadBundle } from "../src/runtime/bundle.ts";

const FIXTURES = ["add_two.lus", "crossing.lus", "two_counters.vmt"];

async function runCommand(): Promise<void> {
  const { port1, port2 } = new MessageChannel();
  const worker = new Worker(__filename, { workerData: port2, transferList: [port2] });
  const command = loadBundle<typeof import("../src/cli/program.ts")>("command", require);
  const out = mkdtempSync(join(tmpdir(), "kcert-"));
  const models = FIXTURES.map((name) => join("fixtures", name));
  process.argv.splice(2, 0, "prove", ...models, "--jobs", "1", "--timeout", "10", "--out", out);
  await command.exports.main(worker);
  rmSync(out, { recursive: true });

  command.saveCache();
  port1.postMessage("save");
  await once(port1, "message");
  process.exit(0);
}

function runWorker(): void {
  const bundle = loadBundle<typeof import("../src/jobs/worker.ts")>("worker", require);
  void bundle.exports.work(parentPort as MessagePort);
  workerData.once("message", () => {
    bundle.saveCache();
    workerData.postMessage("saved");
  });
}

if (isMainThread) void runCommand();
else runWorker();
