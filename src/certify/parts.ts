// A certificate as the sum of its parts.
import { watched } from "../runtime/watchdog.ts";
import { askedOf, referenceOf } from "./common/subject.ts";
import type { Context, Part } from "./common/work.ts";
import { type Claims, type Draft, SYSTEM_FILE } from "./write/draft.ts";

function joined(all: readonly Claims[]): Claims {
  const fields = new Map<string, unknown>();
  for (const [name, claim] of all.flatMap(Object.entries)) {
    const earlier = fields.get(name);
    fields.set(name, Array.isArray(earlier) ? earlier.concat(claim) : claim);
  }
  return Object.fromEntries(fields);
}

export async function draftOf(context: Context, parts: readonly Part[]): Promise<Draft> {
  const { subject, reference, systemText } = context;
  const asked = askedOf(subject);
  const checks = parts.flatMap(({ properties }) => properties).filter((i) => i >= asked);
  const claimed = checks.map((i) => subject.checks[i - asked]);
  const { models, system } =
    checks.length > 0
      ? await referenceOf(subject, claimed)
      : { models: subject.models, system: reference };
  const nameOf = (i: number): string =>
    system.properties[i < asked ? i : asked + checks.indexOf(i)].name;
  return {
    models,
    claims: joined(parts.map(({ claims }) => claims(nameOf))),
    files: new Map([
      [SYSTEM_FILE, watched(systemText).text],
      ...parts.flatMap(({ files }) => [...files]),
    ]),
  };
}

/** The part whose file the checker's reason names; else the last that has proofs; else all. */
export function blamedFor(reason: string, parts: readonly Part[]): Part[] {
  const isNamed = ({ files }: Part): boolean =>
    [...files.keys()].some((file) => reason.startsWith(`${file}:`));
  const named = parts.filter(isNamed);
  if (named.length > 0) return named;
  const settling = parts.filter(({ properties }) => properties.length > 0);
  const proofs = settling.filter(({ files }) =>
    [...files.keys()].some((file) => file.endsWith(".tesc")),
  );
  return proofs.length > 0 ? proofs.slice(-1) : settling;
}
