// What the checker uses of node:fs, over the dropped files. The certificates are in the current
// folder and the sources outside it, so that no certificate can put a file in a source's place.
import type { Files } from "../messages.ts";
import { Bytes } from "./buffer.ts";
import { CURRENT, resolve } from "./path.ts";

declare const FileReaderSync: new () => { readAsArrayBuffer(blob: Blob): ArrayBuffer };

export const SOURCES = "../sources";

type Folder = Map<string, Folder | Blob>;

const root: Folder = new Map();

const partsOf = (path: string): string[] => resolve(path).split("/").filter(Boolean);

function makeFolder(parts: readonly string[]): Folder {
  let folder = root;
  for (const part of parts) {
    const inner = folder.get(part) ?? new Map();
    if (inner instanceof Blob) throw new Error(`${part} is both a file and a folder`);
    folder.set(part, inner);
    folder = inner;
  }
  return folder;
}

function add(place: string, files: Files): void {
  for (const [path, blob] of files) {
    const parts = path.split("/");
    const folder = makeFolder([...partsOf(place), ...parts.slice(0, -1)]);
    const name = parts[parts.length - 1];
    if (folder.has(name)) throw new Error(`${name} is both a file and a folder`);
    folder.set(name, blob);
  }
}

export function mount(certificates: Files, sources: Files): void {
  add(CURRENT, certificates);
  add(SOURCES, sources);
}

function failure(code: string): Error {
  return Object.assign(new Error(code), { code });
}

function find(path: string): Folder | Blob | undefined {
  let entry: Folder | Blob | undefined = root;
  for (const part of partsOf(path)) entry = entry instanceof Map ? entry.get(part) : undefined;
  return entry;
}

function statsOf(entry: Folder | Blob | undefined) {
  if (!entry) throw failure("ENOENT");
  return {
    size: entry instanceof Blob ? entry.size : 0,
    isFile: () => entry instanceof Blob,
    isDirectory: () => entry instanceof Map,
    isSymbolicLink: () => false,
  };
}

export const existsSync = (path: string): boolean => find(path) !== undefined;
export const statSync = (path: string) => statsOf(find(path));
export const lstatSync = statSync;
export const realpathSync = resolve;

export function readdirSync(path: string) {
  const folder = find(path);
  if (!(folder instanceof Map)) throw failure(folder ? "ENOTDIR" : "ENOENT");
  return [...folder].map(([name, entry]) => ({ name, ...statsOf(entry) }));
}

export function readFileSync(path: string): Bytes {
  const file = find(path);
  if (!(file instanceof Blob)) throw failure(file ? "EISDIR" : "ENOENT");
  return new Bytes(new FileReaderSync().readAsArrayBuffer(file));
}
