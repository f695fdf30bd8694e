// Emitted files on disk. Each appears whole or not at all, and replaces only kcert's own work.
import {
  closeSync,
  fsyncSync,
  lstatSync,
  mkdirSync,
  openSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { basename, dirname, join } from "node:path";
import { getSystemErrorMap } from "node:util";
import { decode, sha256 } from "../../trusted/files.ts";
import { Refusal } from "../../trusted/terms.ts";

const SEAL = "-- kcert replaces this file only while the text above has the digest ";

/** Adds a last line by which a later run can tell that nobody has edited the file. */
export function sealed(text: string): string {
  return `${text}\n${SEAL}${sha256(text).slice(0, 16)}\n`;
}

function isUntouched(text: string): boolean {
  return text === sealed(text.slice(0, text.lastIndexOf(`\n${SEAL}`)));
}

function onDisk(path: string, action: () => void): void {
  try {
    action();
  } catch (error) {
    const cause = getSystemErrorMap().get((error as NodeJS.ErrnoException).errno ?? 0)?.[1];
    throw cause ? new Refusal(`cannot write the VHDL: ${cause}`, { file: path }) : error;
  }
}

export function demandReplaceable(path: string): void {
  onDisk(path, () => {
    const stats = lstatSync(path, { throwIfNoEntry: false });
    if (!stats || (stats.isFile() && isUntouched(decode(readFileSync(path))))) return;
    const message = "this was edited, or not written by kcert, so it is not replaced";
    throw new Refusal(`${message}: move it, or choose another --out`, { file: path });
  });
}

export function writeWhole(path: string, text: string): void {
  const draft = join(dirname(path), `.${basename(path)}.${process.pid}`);
  onDisk(path, () => {
    mkdirSync(dirname(path), { recursive: true });
    const file = openSync(draft, "w");
    try {
      try {
        writeFileSync(file, text);
        fsyncSync(file);
      } finally {
        closeSync(file);
      }
      demandReplaceable(path);
      renameSync(draft, path);
    } finally {
      rmSync(draft, { force: true });
    }
  });
}
