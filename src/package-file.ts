import { fileURLToPath } from "node:url";

/** A file of the package. This module and the bundles are each one folder below its root. */
export function packageFile(path: string): string {
  return fileURLToPath(new URL(`../${path}`, import.meta.url));
}
