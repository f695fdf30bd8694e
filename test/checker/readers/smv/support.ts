import { loadSmvReader } from "../../../../checker/src/readers/smv/read.ts";
import { describeRefusal, Refusal } from "../../../../checker/src/refusal.ts";
import type { Model, Source } from "../../../../checker/src/system.ts";
import { wellFormed } from "../../../../checker/src/well-formed.ts";
import { modelOfText } from "../../../../src/languages/load.ts";
import { proveHere } from "../../../support/prove-here.ts";

const readSmv = await loadSmvReader();

/** A text with no module is the body of `main`. */
export function whole(text: string): string {
  return text.includes("MODULE") ? text : `MODULE main ${text}`;
}

export function read(text: string, options: Partial<Source> = {}): Model {
  const include = () => "";
  return wellFormed(
    readSmv({ name: "m.smv", text: whole(text), properties: [], include, ...options }),
  );
}

export function refusal(text: string, options?: Partial<Source>): string {
  try {
    read(text, options);
  } catch (error) {
    if (error instanceof Refusal) return describeRefusal(error);
    throw error;
  }
  return "accepted";
}

const LETTERS = { valid: "t", falsified: "f", unknown: "?" };

/** A letter for each specification. Then, where an error is possible, `+safe` or `+error`. */
export async function verdicts(text: string, certificate = false): Promise<string> {
  const results = await proveHere(modelOfText("m.smv", whole(text)), { certificate });
  const letters = results.map(({ name, verdict, certified }) => {
    const letter = certificate && !certified ? "?" : LETTERS[verdict];
    if (name !== "no run-time error") return letter;
    return { t: "+safe", f: "+error", "?": "+?" }[letter];
  });
  return letters.at(-1) === "+error" ? "error" : letters.join("");
}
