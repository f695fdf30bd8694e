// The reference reader for SMV. certificates/smv.md specifies the system that it builds.
import type { Model, Source } from "../../system.ts";
import { elaborate } from "./elaborate.ts";
import { systemOf } from "./system.ts";
import { WORDS } from "./words.ts";

export function readSmv(source: Source): Model {
  return systemOf(elaborate(source, WORDS));
}
