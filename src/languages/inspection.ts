import { type Inspection, inspectionOf, loadOutliner } from "../trusted/inspection.ts";
import type { LoadedModel } from "./common/source.ts";
import { readBy, textsOf } from "./read.ts";

/** The checks that the checker will derive from this model. */
export function readInspection(loaded: LoadedModel): Promise<Inspection> {
  return readBy(loaded, async () => {
    const outline = await loadOutliner(loaded.language, textsOf(loaded));
    return (source) => inspectionOf(outline(source), loaded.language);
  });
}
