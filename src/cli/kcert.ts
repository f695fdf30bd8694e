#!/usr/bin/env node
// The command's first code. A worker takes as long to start as all the rest, so it starts first;
// and `prove` tries to do without one.
import { loadBundle } from "../bundle.ts";
import { StandIn } from "../portfolio/stand-in.ts";
import { startWorker } from "../portfolio/start-worker.ts";

function standIn(): StandIn {
  return new StandIn(
    loadBundle<typeof import("../portfolio/worker.ts")>("worker", require).exports.work,
  );
}

const command = process.argv[2];
const worker = ["equiv", "vhdl", "tptp"].includes(command) ? startWorker() : undefined;
const { main } = loadBundle<typeof import("./program.ts")>("command", require).exports;
void main(command === "prove" ? standIn : worker);
