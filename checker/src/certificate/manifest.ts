import { demand, inFile } from "../refusal.ts";
import {
  anyObject,
  count,
  list,
  optional,
  parseJson,
  type Read,
  record,
  table,
  text,
} from "./shapes.ts";

export const FORMAT = 2;

/** Each kind of claim declares its own field, and tests its shape when it is loaded. */
// biome-ignore lint/suspicious/noEmptyInterface: the kinds add to it
export interface Claims {}

const model = record({
  language: text,
  file: text,
  includes: optional(table(text)),
  main: optional(text),
  properties: optional(list(text)),
  ltl: optional(list(text)),
  ctl: optional(list(text)),
  vhdl: optional(table(text)),
});

const manifest = record({
  format: count,
  producer: text,
  files: table(text),
  models: list(model),
  claims: (value, where): Claims => Object.fromEntries(anyObject(value, where)),
});

export type Manifest = Read<typeof manifest>;
export type ModelEntry = Read<typeof model>;

export function parseManifest(json: string): Manifest {
  return inFile("manifest.json", () => {
    const value = parseJson(json);
    const format = count(anyObject(value, "$").get("format"), "$.format");
    demand(format <= FORMAT, `format ${format} is later than ${FORMAT}: upgrade kcert-check`);
    return manifest(value, "$");
  });
}
