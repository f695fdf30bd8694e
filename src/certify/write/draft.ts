// A certificate in memory, before it is written.

import { posix } from "node:path";
import type { LoadedModel } from "../../languages/common/source.ts";
import { portable } from "../../runtime/text.ts";
import { type Claims, FORMAT, sha256, VERSION } from "../../trusted/files.ts";

export const SYSTEM_FILE = "system.vmt";

export type { Claims };

export interface Draft {
  readonly models: readonly LoadedModel[];
  readonly claims: Claims;
  /** By path in the certificate: all but the manifest and the sources. */
  readonly files: ReadonlyMap<string, string>;
}

/** Every file of the certificate, with the manifest last. */
export function filesOf(draft: Draft): Map<string, string> {
  const files = new Map<string, string>();
  const models = draft.models.map((model, side) => {
    const { language, name, text, includes, main, properties, ltl, ctl, vhdl } = model;
    const folder = draft.models.length > 1 ? `source/${"ab"[side]}` : "source";
    const file = `${folder}/${portable(name)}`;
    files.set(file, text);
    const copies = [...includes].map(([path, included], i) => {
      const copy = `${folder}/included/${i + 1}-${portable(posix.basename(path))}`;
      files.set(copy, included);
      return [path, copy];
    });
    return {
      language,
      file,
      includes: copies.length > 0 ? Object.fromEntries(copies) : undefined,
      main,
      properties: properties.length > 0 ? properties : undefined,
      ltl: ltl?.length ? ltl : undefined,
      ctl: ctl?.length ? ctl : undefined,
      vhdl: vhdl && Object.fromEntries(vhdl),
    };
  });
  for (const [file, text] of draft.files) files.set(file, text);
  const manifest = {
    format: FORMAT,
    producer: `kcert ${VERSION}`,
    files: Object.fromEntries([...files].map(([file, text]) => [file, sha256(text)])),
    models,
    claims: draft.claims,
  };
  return files.set("manifest.json", `${JSON.stringify(manifest, undefined, 2)}\n`);
}
