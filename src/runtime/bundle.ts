// Loads a bundle with the bytecode that V8 made of it at build time, which saves parsing and
// compiling it in every process. Without the cache, or with another V8's, it only starts slower.
import { readFileSync, writeFileSync } from "node:fs";
import { Script } from "node:vm";
import { packageFile } from "./package-file.ts";

export interface Bundle<Exports> {
  readonly exports: Exports;
}

/**
 * Events of the process, since each bundle has its own copy of this file. The second has a function, for
 * the build, that saves the bytecode of all that has run of the bundle by then.
 */
export const LOADING = "kcert:loading";
export const LOADED = "kcert:bundle";

/** V8 compares only the length of the source, so a cache starts with the bundle's last line: a hash. */
const STAMP_LENGTH = 64;

function cacheFor(file: string, code: Buffer): Buffer | undefined {
  try {
    const cache = readFileSync(`${file}.cache`);
    const fits = cache.subarray(0, STAMP_LENGTH).equals(code.subarray(-STAMP_LENGTH));
    return fits ? cache.subarray(STAMP_LENGTH) : undefined;
  } catch {
    return undefined;
  }
}

/**
 * The file is ASCII: one function expression, of the parameters that a CommonJS module has, and of
 * the modules that it shares with the bundle that loads it.
 */
export function loadBundle<Exports>(
  name: string,
  require: NodeJS.Require,
  shared?: object,
): Bundle<Exports> {
  const filename = packageFile(`dist/${name}.bundle.js`);
  const code = readFileSync(filename);
  process.emit(LOADING as never);
  const script = new Script(code.toString("latin1"), {
    filename,
    cachedData: cacheFor(filename, code),
  });
  const module = { exports: {} as Exports };
  script.runInThisContext()(module.exports, require, module, filename, shared);
  const saveCache = (): void =>
    writeFileSync(
      `${filename}.cache`,
      Buffer.concat([code.subarray(-STAMP_LENGTH), script.createCachedData()]),
    );
  process.emit(LOADED as never, saveCache as never);
  return module;
}
