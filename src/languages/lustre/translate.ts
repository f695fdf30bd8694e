// The main Lustre front end. It shares no code with the checker's reference reader, but builds the
// names and terms that certificates/lustre.md specifies, so that the two are cheap to compare.
import { type Model, Refusal, type Source } from "../../trusted/terms.ts";
import { withOrWithoutWords } from "../../trusted/words.ts";
import { assemble } from "./assemble.ts";
import { checkCausality } from "./causality.ts";
import { declare } from "./design/declarations.ts";
import { expand, newCircuit } from "./expand.ts";
import { readGlobals } from "./globals.ts";
import { chooseMain } from "./main-node.ts";
import { addNotes } from "./notes.ts";
import { Files, type Warning } from "./syntax/files.ts";
import { LUSTRE_LIMITS } from "./syntax/limits.ts";
import { parseProgram } from "./syntax/parse.ts";
import { checkUncalled, unreached } from "./uncalled.ts";

type Translated = { model: Model; warnings: Warning[] };

export function translateLustre(source: Source): Translated {
  return withOrWithoutWords(
    source,
    (plain) => withinStack(plain, false),
    () => withinStack(source, true),
  );
}

function translate(source: Source, words: boolean): Translated {
  const files = new Files();
  const program = parseProgram(files, source, words);
  const declarations = declare(files, program.declarations);
  const main = chooseMain(files, program, declarations, source);
  const circuit = newCircuit(program.properties);
  const design = readGlobals(files, program, declarations, main, circuit);
  expand(design, circuit, main.tops, main.named);
  checkCausality(design, circuit);
  const uncalled = unreached(design, circuit);
  checkUncalled(design, uncalled);
  addNotes(design, circuit, uncalled);
  design.meter.refill();
  const system = assemble(design, circuit);
  const model = { ...system, main: { name: main.name, byDefault: main.byDefault } };
  return { model, warnings: files.warnings };
}

/** Some nestings that are within the limit can still take more stack than there is. */
function withinStack(source: Source, words: boolean): Translated {
  try {
    return translate(source, words);
  } catch (error) {
    if (!(error instanceof RangeError && error.message.includes("call stack"))) throw error;
    const limit = `within the limit of ${LUSTRE_LIMITS.nesting} levels`;
    const message = `the model is nested too deeply for the stack, though ${limit}`;
    throw new Refusal(message, { file: source.name });
  }
}
