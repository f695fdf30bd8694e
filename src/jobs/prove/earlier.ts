// The certificate that is already in its place. On the same source it only needs a check. After an edit,
// its lemmas and traces are tried first. One that cannot be read is passed over.
import { isDeepStrictEqual } from "node:util";
import type { Clock } from "../../certify/common/clock.ts";
import type { Subject } from "../../certify/common/subject.ts";
import type { Conclusion } from "../../certify/conclusion.ts";
import { filesOf, SYSTEM_FILE } from "../../certify/write/draft.ts";
import { NOTES_FILE, type Notes } from "../../certify/write/notes.ts";
import type { PropertyResult } from "../../results/report.ts";
import { unlessRefused } from "../../runtime/diagnostic.ts";
import { watched } from "../../runtime/watchdog.ts";
import type { Recalled } from "../../search/common/engine.ts";
import { printVmt } from "../../system/print-vmt.ts";
import {
  definitionalForm,
  metered,
  parseTrace,
  prepareCheck,
  readVmt,
  Script,
} from "../../trusted/checker.ts";
import { type Certificate, openCertificate, parseManifest } from "../../trusted/files.ts";
import {
  isVariable,
  type System,
  scopeOf,
  stepVariables,
  substitution,
  subterms,
  type Term,
} from "../../trusted/terms.ts";

export function openEarlier(directory: string): Certificate | undefined {
  return unlessRefused(() => watched(() => openCertificate(directory)));
}

function isAbout({ manifest }: Certificate, { models }: Subject): boolean {
  const files = filesOf({ models, claims: {}, files: new Map() });
  const today = parseManifest(files.get("manifest.json") as string);
  const isSame = [...today.files].every(([file, hash]) => manifest.files.get(file) === hash);
  return (
    isSame &&
    today.producer === manifest.producer &&
    isDeepStrictEqual(today.models, manifest.models)
  );
}

function notesIn({ read }: Certificate): Notes | undefined {
  try {
    const notes: Notes = JSON.parse(read(NOTES_FILE));
    return [notes.results, notes.warnings].every(Array.isArray) ? notes : undefined;
  } catch {
    return undefined;
  }
}

/** There is one only if the checker accepts the certificate, with the verdicts that its notes have. */
export async function recheck(
  directory: string,
  certificate: Certificate,
  subject: Subject,
  clock: Clock,
): Promise<Conclusion | undefined> {
  const notes = notesIn(certificate);
  if (!notes || notes.asked !== subject.asked || !isAbout(certificate, subject)) return undefined;
  const check = await clock.run("check", () => prepareCheck(directory));
  const report = clock.step("check", check);
  if (!report.accepted || report.properties.length !== subject.system.properties.length)
    return undefined;
  const results = new Map<number, PropertyResult>();
  for (const [i, checked] of report.properties.entries()) {
    const noted = notes.results[i];
    if (checked.verdict === "unknown" || noted?.verdict !== checked.verdict) return undefined;
    results.set(i, { ...noted, ...checked, certified: true });
  }
  const { runs, unchecked, caveats, contracts } = report;
  const { sizes, invariant } = notes;
  const warnings = notes.warnings.map((message) => ({ message, file: subject.models[0].path }));
  const ending = { unfinished: false, checkAfresh: false, seconds: clock.seconds };
  return {
    results,
    sizes,
    invariant,
    warnings,
    checked: { runs, unchecked, caveats, contracts },
    ...ending,
  };
}

/** The conjuncts that can still be read. */
function readLemmas(system: System, text: string): Term[] {
  const script = new Script(scopeOf(system));
  const each = script.each(text, "", (command) =>
    unlessRefused(() => {
      const [head, body] = command.items;
      return head?.text === "assert" && body ? script.term(body) : void script.define(command);
    }),
  );
  return each.filter((term): term is Term => term?.sort === "Bool");
}

/** They are over the translation as it is printed, where there is one. */
function lemmasOf({ system, whole, translated }: Subject, text: string): Term[] {
  const vmt = translated ? printVmt(system) : undefined;
  const stated = vmt
    ? definitionalForm(readVmt({ name: SYSTEM_FILE, text: vmt.text, properties: [] }))
    : whole;
  const back = substitution(
    new Map([...(vmt?.renamed ?? [])].map(([own, printed]) => [printed, own])),
  );
  const searched = new Set(stepVariables(system));
  const isSearched = (lemma: Term): boolean =>
    subterms([lemma]).every((term) => !isVariable(term) || searched.has(term));
  return readLemmas(stated, text).map(back).filter(isSearched);
}

export function recall({ manifest, read }: Certificate, subject: Subject): Recalled {
  const within = <T>(action: () => T): T | undefined =>
    unlessRefused(() => watched(() => metered(action)));
  const { invariant, traces } = manifest.claims;
  const files = Array.isArray(traces) ? traces.map((each) => each?.file) : [];
  return {
    k: Number.isInteger(invariant?.k) ? Math.max(1, invariant?.k as number) : 1,
    lemmas: (invariant && within(() => lemmasOf(subject, read(invariant.conjuncts)))) ?? [],
    traces: files.flatMap((file) => within(() => parseTrace(read(file), file)) ?? []),
  };
}
