import { mkdirSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { Refusal } from "../trusted/terms.ts";

/** Writes a file that the user asked for, and the folders above it. A failure is a refusal. */
export function writeOutput(file: string, text: string): void {
  try {
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, text);
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    throw code ? new Refusal(`cannot write this file (${code})`, { file }) : error;
  }
}
