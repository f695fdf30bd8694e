// The reference reader for Lustre. certificates/lustre.md specifies the system that it builds.
// Only this file names the forms, so the core in model.ts can be loaded with any choice of them.
import type { Model, Source } from "../../system.ts";
import { CONDACT } from "./condact.ts";
import { CONTRACTS } from "./contracts.ts";
import { ELEMENT_WISE } from "./elements.ts";
import { modelOf } from "./model.ts";

export const FORMS = [CONTRACTS, CONDACT, ELEMENT_WISE];

export function readLustre(source: Source): Model {
  return modelOf(source, FORMS);
}
