#!/usr/bin/env node
// The command's first code. A thread takes as long to start as all the rest, so it starts first.
import { loadBundle } from "../bundle.ts";
import { startWorker } from "../portfolio/start-worker.ts";

const searches = ["prove", "equiv", "vhdl", "tptp"].includes(process.argv[2]);
const worker = searches ? startWorker() : undefined;
void loadBundle<typeof import("./program.ts")>("command", require).exports.main(worker);
