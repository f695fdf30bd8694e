// From a source to its design. Any thread that does this gets the same one.
import { type LoadedModel, sourceOf, stemOf } from "../../languages/common/source.ts";
import { reading, readReference } from "../../languages/read.ts";
import { metered } from "../../trusted/checker.ts";
import type { Proved } from "./circuit.ts";
import { readDeclared } from "./declared.ts";
import { type Emitted, emitDesign } from "./emit.ts";
import type { Style } from "./options.ts";
import { smvAsDesign, smvDeclared } from "./smv.ts";

/** The source is Lustre or SMV. */
export async function designOf(
  source: LoadedModel,
  style: Style,
  proved?: Proved,
): Promise<Emitted> {
  const model = await readReference(source);
  const emit = (): Emitted =>
    source.language === "smv"
      ? emitDesign(
          smvAsDesign(model),
          smvDeclared(model, source.name, stemOf(source.path)),
          style,
          proved,
        )
      : emitDesign(model, readDeclared(sourceOf(source), model.main?.name ?? ""), style, proved);
  return reading(source, () => metered(emit));
}
