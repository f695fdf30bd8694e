#!/usr/bin/env node
// The command's first code. A worker takes as long to start as all the rest, so it starts first;
// and `prove` tries to do without one.
import { loadBundle } from "../runtime/bundle.ts";
import { InlineWorker } from "../runtime/threads/inline-worker.ts";
import { startWorker } from "../runtime/threads/start-worker.ts";

function inline(): InlineWorker {
  return new InlineWorker(
    loadBundle<typeof import("../jobs/worker.ts")>("worker", require).exports.work,
  );
}

const command = process.argv[2];
const worker = ["equiv", "vhdl", "tptp"].includes(command) ? startWorker() : undefined;
const { main } = loadBundle<typeof import("./program.ts")>("command", require).exports;
void main(command === "prove" ? inline : worker);
