// The thread that checks. It runs the command's own code, on the files of host/.
import { certificatesUnder } from "../src/certificate/tree.ts";
import { check } from "../src/check.ts";
import { progress } from "../src/proof.ts";
import { mount, SOURCES } from "./host/fs.ts";
import type { Files, Reply, Request } from "./messages.ts";

const reply = (message: Reply): void => postMessage(message);

function sizeOfProofs(files: Files, folder: string): number {
  let size = 0;
  for (const [path, blob] of files) {
    if (path.startsWith(`${folder}/`) && path.endsWith(".tesc")) size += blob.size;
  }
  return size;
}

async function checkAll({ certificates, sourceFiles, options }: Request): Promise<void> {
  mount(certificates, sourceFiles);
  const sources = options.sources?.map((path) => `${SOURCES}/${path}`);
  const found = certificatesUnder(".");
  for (const [index, folder] of found.entries()) {
    const doing = found.length > 1 ? `${folder} (${index + 1} of ${found.length})` : folder;
    const size = sizeOfProofs(certificates, folder);
    const checked = new Map<string, number>();
    progress.report = (file, characters) => {
      checked.set(file, characters);
      const part = [...checked.values()].reduce((a, b) => a + b) / Math.max(size, characters);
      reply({ type: "progress", doing, share: (index + Math.min(part, 1)) / found.length });
    };
    reply({ type: "progress", doing, share: index / found.length });
    reply({ type: "report", report: await check(folder, { ...options, sources }) });
  }
  reply({ type: "done" });
}

// A rejected promise would pass unseen, and an error reaches the page.
addEventListener("message", ({ data }) => checkAll(data).catch(reportError));
