// The main Lustre front end. It shares no code with the checker's reference reader, but builds the
// names and terms that certificates/lustre.md specifies, so that the two are cheap to compare.
import type { Model, Source } from "../../trusted/terms.ts";
import { withOrWithoutWords } from "../../trusted/words.ts";
import { assemble } from "./assemble.ts";
import { checkCausality } from "./causality.ts";
import { declare } from "./design/declarations.ts";
import { expand, newCircuit } from "./expand.ts";
import { readGlobals } from "./globals.ts";
import { chooseMain } from "./main-node.ts";
import { addNotes } from "./notes.ts";
import { Files, type Warning } from "./syntax/files.ts";
import { parseProgram } from "./syntax/parse.ts";
import { checkUncalled, unreached } from "./uncalled.ts";

type Translated = { model: Model; warnings: Warning[] };

export function translateLustre(source: Source): Translated {
  return withOrWithoutWords(
    source,
    (plain) => translate(plain, false),
    () => translate(source, true),
  );
}

function translate(source: Source, words: boolean): Translated {
  const files = new Files();
  const program = parseProgram(files, source, words);
  const declarations = declare(files, program.declarations);
  const { node, byDefault } = chooseMain(files, declarations, source);
  const circuit = newCircuit(program.properties);
  const { design, freeConstants } = readGlobals(files, declarations, node, circuit);
  expand(design, circuit, node);
  checkCausality(files, circuit);
  const uncalled = unreached(design, circuit);
  checkUncalled(design, uncalled);
  addNotes(design, circuit, uncalled);
  const system = assemble(files, circuit, freeConstants);
  const main = { name: node.name.text, byDefault };
  return { model: { ...system, main }, warnings: files.warnings };
}
