import { fileURLToPath } from "node:url";

/** This module is two folders below the package's root, and each bundle that holds it is one. */
const ROOT = import.meta.url.endsWith(".ts") ? "../../" : "../";

export function packageFile(path: string): string {
  return fileURLToPath(new URL(ROOT + path, import.meta.url));
}
