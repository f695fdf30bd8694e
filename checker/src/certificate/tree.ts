// Finds the certificates, and the files that are in none, under a path.
import {
  type Dirent,
  existsSync,
  readdirSync,
  readFileSync,
  realpathSync,
  statSync,
} from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { LIMITS } from "../limits.ts";
import { decode } from "./decoding.ts";
import { accessing } from "./files.ts";

/** Other programs' folders, archivers' litter, and certificates that are still being written. */
const SKIPPED = /^(\.git|node_modules|__MACOSX|\._.*|\..*\.staging-.*)$/;

export interface Tree {
  readonly certificates: string[];
  readonly files: string[];
}

/** Many programs have a manifest.json. A damaged one of ours is known by what lies beside it. */
function isCertificate(folder: string, names: readonly string[]): boolean {
  const hasProof = names.some((name) => name.endsWith(".tesc"));
  if (!names.includes("manifest.json")) return hasProof && names.includes("source");
  if (hasProof || /\.kcert$/i.test(resolve(folder))) return true;
  try {
    const stats = statSync(join(folder, "manifest.json"));
    if (!stats.isFile() || stats.size > LIMITS.textBytes) return names.includes("source");
    const text = decode(readFileSync(join(folder, "manifest.json")));
    return /"producer":\s*"kcert/.test(text) || (/"claims"/.test(text) && /"models"/.test(text));
  } catch {
    return names.includes("source");
  }
}

function isFolder(entry: Dirent, path: string): boolean {
  if (!entry.isSymbolicLink()) return entry.isDirectory();
  return existsSync(path) && statSync(path).isDirectory();
}

/** A folder that cannot be read is a refusal, since it may hide a certificate. */
export function walk(root: string): Tree {
  const tree: Tree = { certificates: [], files: [] };
  const seen = new Set<string>();
  const visit = (folder: string, enclosed: boolean): void => {
    const real = accessing(folder, () => realpathSync(folder));
    if (seen.has(real)) return;
    seen.add(real);
    const entries = accessing(folder, () => readdirSync(folder, { withFileTypes: true }));
    entries.sort((a, b) => (a.name < b.name ? -1 : 1));
    const names = entries.map(({ name }) => name);
    const before = { certificates: tree.certificates.length, files: tree.files.length };
    const found = isCertificate(folder, names);
    if (found) tree.certificates.push(folder);
    const inside = enclosed || found;
    for (const entry of entries.filter(({ name }) => !SKIPPED.test(name))) {
      const path = join(folder, entry.name);
      if (inside ? entry.isDirectory() : isFolder(entry, path)) visit(path, inside);
      else if (!inside) tree.files.push(path);
    }
    // One that has lost its manifest must be reported, and not passed over.
    if (tree.certificates.length === before.certificates && /\.kcert$/i.test(resolve(folder))) {
      tree.certificates.push(folder);
      tree.files.length = before.files;
    }
  };
  if (accessing(root, () => statSync(root).isDirectory())) visit(root, false);
  else tree.files.push(root);
  return tree;
}

export function certificatesUnder(path: string): string[] {
  if (!existsSync(path)) return [];
  return walk(basename(path) === "manifest.json" ? dirname(path) : path).certificates;
}
