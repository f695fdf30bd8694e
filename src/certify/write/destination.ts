// Where a certificate goes. It is written into a hidden folder beside its place and then renamed,
// so it appears whole or not at all.
import {
  accessSync,
  constants,
  existsSync,
  lstatSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmdirSync,
  rmSync,
} from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { Refusal } from "../../trusted/terms.ts";

const CAUSES = new Map([
  ["ENOSPC", "the disk is full"],
  ["EDQUOT", "the disk quota is used up"],
  ["EFBIG", "a file is larger than the system allows"],
  ["EACCES", "permission is denied"],
  ["EPERM", "permission is denied"],
  ["EROFS", "the file system is read-only"],
  ["ENOTDIR", "a part of the path is a file"],
  ["EBUSY", "it is in use, or is a mount point: name a folder inside it"],
  ["ENAMETOOLONG", "the name is too long"],
]);

/** What file managers leave in any folder that they show. */
const LITTER = new Set([".DS_Store", "Thumbs.db", "desktop.ini"]);
const ATTEMPTS = 20;

function codeOf(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException).code;
}

/** Runs file operations. Their failure is a refusal that names `out`. */
export function writing<T>(out: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    const code = codeOf(error);
    if (!code) throw error;
    throw new Refusal(`cannot write the certificate: ${CAUSES.get(code) ?? code}`, { file: out });
  }
}

function listedFiles(place: string): Set<string> | undefined {
  try {
    const { format, files, claims } = JSON.parse(
      readFileSync(join(place, "manifest.json"), "utf8"),
    );
    return format && claims ? new Set(["manifest.json", ...Object.keys(files)]) : undefined;
  } catch {
    return undefined;
  }
}

function filesUnder(place: string, folder = ""): string[] {
  return readdirSync(join(place, folder), { withFileTypes: true }).flatMap((entry) => {
    if (entry.isDirectory()) return filesUnder(place, `${folder}${entry.name}/`);
    return LITTER.has(entry.name) ? [] : [folder + entry.name];
  });
}

/** Why what is at `place` must stay, unless it is nothing, an empty folder or a certificate. */
function obstacleAt(place: string): string | undefined {
  const stats = lstatSync(place, { throwIfNoEntry: false });
  if (!stats) return undefined;
  if (!stats.isDirectory()) return "this is a file";
  if (readdirSync(place).length === 0) return undefined;
  const listed = listedFiles(place);
  if (!listed) return "this folder is not a certificate";
  const stranger = filesUnder(place).find((file) => !listed.has(file));
  return stranger && `this certificate also holds ${stranger}`;
}

function demandReplaceable(place: string, out: string): void {
  // Another run may swap its certificate in while this one looks, so one bad look proves nothing.
  for (let attempt = 1; ; attempt++) {
    try {
      const obstacle = obstacleAt(place);
      if (!obstacle) return;
      const advice = "kcert replaces only an earlier certificate: choose another --out";
      throw new Refusal(`${obstacle}, and ${advice}`, { file: out });
    } catch (error) {
      if (attempt === 3) throw error;
    }
  }
}

function placeOf(out: string): string {
  try {
    return realpathSync.native(out);
  } catch {
    return resolve(out);
  }
}

/** Refuses, before any work is done, a place where no certificate could be put. */
export function demandWritable(out: string): void {
  writing(out, () => {
    const place = placeOf(out);
    demandReplaceable(place, out);
    if (place === process.cwd()) {
      const message = "a certificate cannot take the place of the current folder";
      throw new Refusal(`${message}: name one inside it, such as NAME.kcert`, { file: out });
    }
    let folder = dirname(place);
    while (!existsSync(folder)) folder = dirname(folder);
    accessSync(folder, constants.W_OK);
  });
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return codeOf(error) !== "ESRCH";
  }
}

/** Removes a staging folder. If a run ended between its two renames, the earlier one goes back. */
function clear(staging: string, place: string): void {
  const earlier = join(staging, "earlier");
  if (existsSync(earlier) && !existsSync(place)) renameSync(earlier, place);
  // The code that removes a tree is slow to load.
  if (existsSync(staging) && readdirSync(staging).length === 0) rmdirSync(staging);
  else rmSync(staging, { recursive: true, force: true, maxRetries: 3 });
}

/** Only a run that was killed outright leaves its staging folder. */
function clearAbandoned(prefix: string, place: string): void {
  for (const name of readdirSync(dirname(place))) {
    const pid = name.startsWith(prefix) && /^(\d+)-\w{6}$/.exec(name.slice(prefix.length))?.[1];
    if (!pid || isRunning(Number(pid))) continue;
    const staging = join(dirname(place), name);
    try {
      // A process of another machine or container is not seen as running, so age decides too.
      if (Date.now() - lstatSync(staging).mtimeMs > 3_600_000) clear(staging, place);
    } catch {
      // It is another user's, or another run is clearing it.
    }
  }
}

export interface Staging {
  /** Where to write the certificate. It does not exist yet. */
  readonly directory: string;
  /** Puts it in its place. */
  commit(): void;
  /** Must be called in the end, after a commit too. */
  discard(): void;
}

export function beginStaging(out: string): Staging {
  const place = placeOf(out);
  const prefix = `.${basename(place).slice(0, 50)}.staging-`;
  const staging = writing(out, () => {
    mkdirSync(dirname(place), { recursive: true });
    clearAbandoned(prefix, place);
    return mkdtempSync(join(dirname(place), `${prefix}${process.pid}-`));
  });
  const directory = join(staging, "new");
  const earlier = join(staging, "earlier");

  function swap(): void {
    for (let attempt = 1; ; attempt++) {
      try {
        if (existsSync(place)) {
          demandReplaceable(place, out);
          rmSync(earlier, { recursive: true, force: true });
          renameSync(place, earlier);
        }
        renameSync(directory, place);
        return;
      } catch (error) {
        const raced = ["ENOENT", "ENOTEMPTY", "EEXIST", "EPERM"].includes(codeOf(error) ?? "");
        if (!raced || attempt === ATTEMPTS) throw error;
      }
    }
  }

  return {
    directory,
    commit: () => writing(out, swap),
    discard: () => writing(out, () => clear(staging, place)),
  };
}
