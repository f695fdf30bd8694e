// The page: it checks again whenever the files or the options change.
import { CLAIMS } from "../src/claims/names.ts";
import type { CheckOptions } from "../src/report/report.ts";
import { VERSION } from "../src/version.ts";
import type { Files } from "./messages.ts";
import { byId, counted, element } from "./view/elements.ts";
import { acceptFiles } from "./view/intake.ts";
import { clear, end, run } from "./view/run.ts";
import { listSources, tickedSources } from "./view/sources.ts";

/** What a box holds: its files, why they could not be taken, or nothing while they are read. */
type Held = Files | Error | undefined;

const held: Record<"certificates" | "sources", Held> = {
  certificates: new Map(),
  sources: new Map(),
};

function options(): CheckOptions {
  const isTicked = (id: string): boolean => byId<HTMLInputElement>(id).checked;
  return {
    sources: tickedSources(byId("source-list")),
    expect: isTicked("expect") ? "valid" : undefined,
    strict: isTicked("strict"),
    claim: CLAIMS.find((name) => name === byId<HTMLSelectElement>("claim").value),
    main: byId<HTMLInputElement>("main").value.trim() || undefined,
    show: isTicked("show"),
  };
}

function checkAgain(): void {
  const { certificates, sources } = held;
  clear();
  if (certificates instanceof Error) end("rejected", certificates.message);
  else if (sources instanceof Error) end("rejected", sources.message);
  else if (certificates?.size && sources) {
    run({ certificates, sourceFiles: sources, options: options() });
  }
}

function connect(name: keyof typeof held): void {
  let latest: Promise<Files>;
  acceptFiles(byId(name), async (coming) => {
    latest = coming;
    held[name] = undefined;
    clear();
    const taken = await coming.catch((error: Error) => new Error(error.message));
    if (latest !== coming) return;
    const files = taken instanceof Error ? new Map() : taken;
    held[name] = taken;
    byId(`${name}-count`).textContent = counted(files.size, "file");
    if (name === "sources") listSources(byId("source-list"), files);
    checkAgain();
  });
}

connect("certificates");
connect("sources");
byId("version").textContent = VERSION;
byId("claim").append(...CLAIMS.map((name) => element("option", name)));
for (const id of ["options", "source-list"]) byId(id).addEventListener("change", checkAgain);
byId("stop").addEventListener("click", () => end("rejected", "Stopped: the rest is not checked."));
// Else the browser would leave the page for a dropped file.
for (const type of ["dragover", "drop"]) addEventListener(type, (event) => event.preventDefault());
