// A worker's first code.
import { type MessagePort, parentPort } from "node:worker_threads";
import { loadBundle } from "../runtime/bundle.ts";

const { work } = loadBundle<typeof import("./worker.ts")>("worker", require).exports;
void work(parentPort as MessagePort);
