// The system that a certificate's invariant is about, and the claim that ties it to the source.

import type { Task } from "../../../runtime/task.ts";
import { nativeSolver } from "../../../solvers/smt/native.ts";
import type { Vmt } from "../../../system/print-vmt.ts";
import { definitionalForm, readVmt } from "../../../trusted/checker.ts";
import {
  describeRefusal,
  Refusal,
  type System,
  substitution,
  type Term,
} from "../../../trusted/terms.ts";
import type { Setback } from "../../common/attempt.ts";
import { disagreement } from "../../common/attempt.ts";
import { proveInduction } from "../../common/induction.ts";
import type { Subject } from "../../common/subject.ts";
import type { Claims } from "../../write/draft.ts";
import { SYSTEM_FILE } from "../../write/draft.ts";
import { proveFrontEnd } from "./front-end.ts";

export interface Basis {
  readonly system: System;
  /** A term of the searched system, as a term of this one. */
  readonly rename: (term: Term) => Term;
  readonly claims: Pick<Claims, "frontEnd">;
  readonly files: ReadonlyMap<string, string>;
}

/** Where the search ran on the reference system itself, or on a slice of it. */
export function directBasis({ whole, checks }: Subject): Basis {
  // Where the certificate may leave out some checks, no lemma can name a property by its place.
  const properties = checks.length > 0 ? [] : whole.properties;
  return { system: { ...whole, properties }, rename: (term) => term, claims: {}, files: new Map() };
}

/** Where a main front end made the system: proves the front-end claim. */
export function* translatedBasis({ text, renamed }: Vmt, reference: System): Task<Basis | Setback> {
  try {
    const system = definitionalForm(readVmt({ name: SYSTEM_FILE, text, properties: [] }));
    const found = yield* proveFrontEnd(system, reference, renamed, nativeSolver);
    if ("failure" in found) return disagreement(found.failure);
    const { wiring, observer, invariant } = found;
    const goal = observer.properties[0].term;
    const proved = yield* proveInduction(observer, invariant, goal, "front-end/");
    if ("failure" in proved) return disagreement(proved.failure);
    const frontEnd = { system: SYSTEM_FILE, wiring: [...wiring], ...proved.claim };
    const rename = substitution(new Map(renamed));
    return { system, rename, claims: { frontEnd }, files: proved.files };
  } catch (error) {
    if (error instanceof Refusal) return disagreement(describeRefusal(error));
    throw error;
  }
}
