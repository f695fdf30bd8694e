// What a kind of claim is, and the ways in which it adds to the findings.
import type { Certificate } from "../../certificate/files.ts";
import type { Shape } from "../../certificate/shapes.ts";
import { demand } from "../../refusal.ts";
import type { Property, System } from "../../system.ts";
import type { CheckedProperty, Findings, Topic } from "./findings.ts";

/** One claim of a certificate, with all its code loaded. */
export interface Claim {
  /** What it rests on, besides its own folder and the core. */
  readonly layers: readonly string[];
  /** Only for a kind that the table lists as a topic. */
  readonly topic?: () => Topic;
  /** Throws a refusal, or adds what the claim establishes. */
  check(findings: Findings): void;
}

export interface Kind<Field = unknown> {
  /** Of its field in the manifest's `claims`. */
  readonly shape: Shape<Field>;
  prepare(field: Field, certificate: Certificate): Claim | Promise<Claim>;
}

export function subjectOf({ subject, claim }: Findings): System {
  demand(subject, `a ${claim} stands alone`);
  return subject;
}

export function resultOf(
  { name, kind, label }: Property,
  verdict: CheckedProperty["verdict"],
): CheckedProperty {
  const isPlain = kind === "invariant" || (label && kind === "other");
  return isPlain ? { name, verdict, ...label } : { name, verdict, kind, ...label };
}

/**
 * Records that the formula of each named property holds, or that it fails, and returns their
 * indices. The caller has yet to show that, by a method that suits the properties that it `settles`.
 */
export function settle(
  findings: Findings,
  names: readonly string[],
  holds: boolean,
  settles: (property: Property) => boolean,
): number[] {
  const { properties } = subjectOf(findings);
  const indices = new Map(properties.map(({ name }, i) => [name, i]));
  return names.map((name) => {
    const index = indices.get(name);
    demand(index !== undefined, `the source has no property ${name}`);
    const property = properties[index];
    demand(settles(property), `no claim of this kind settles ${name}`);
    demand(!findings.results.has(index), `a claim on ${name} occurs twice`);
    const isValid = holds !== (property.kind === "reachable");
    findings.results.set(index, resultOf(property, isValid ? "valid" : "falsified"));
    return index;
  });
}
