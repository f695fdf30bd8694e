// Checks the Coq proofs in checker/verified, extracts the kernel, and compiles it with its driver
// to checker/verified/dist/kcert-verified. If no source has changed since, it does nothing.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import {
  cpSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";

const SCRIPT = fileURLToPath(import.meta.url);
const ROOT = fileURLToPath(new URL("../checker/verified", import.meta.url));
const DIST = join(ROOT, "dist");
const WORK = join(DIST, "work");
const STAMP = join(DIST, "sources.sha256");
const LIBRARY = ["-R", ".", "Kcert"];
const PACKAGES = "coq ocaml-nox ocaml-findlib libzarith-ocaml-dev";

function fail(why) {
  console.error(why);
  process.exit(1);
}

function run(program, args) {
  const stdio = ["ignore", "pipe", "inherit"];
  const { error, status, stdout } = spawnSync(program, args, { cwd: WORK, stdio });
  if (error) fail(`${program} cannot be run (${error.code}). On Debian: apt install ${PACKAGES}`);
  if (status !== 0) fail(`${stdout}${program} ${args.join(" ")} failed`);
  return stdout.toString();
}

const words = (text) => text.trim().split(/\s+/);

function hashOf(sources) {
  const hash = createHash("sha256").update(readFileSync(SCRIPT));
  for (const file of sources) hash.update(`${file}\0${readFileSync(join(ROOT, file))}\0`);
  return hash.digest("hex");
}

function prove(files) {
  for (const file of files) cpSync(join(ROOT, file), join(WORK, file));
  for (const file of words(run("coqdep", [...LIBRARY, "-sort", ...files]))) {
    const output = run("coqc", ["-q", "-noglob", ...LIBRARY, file]);
    if (basename(file) === "Assumptions.v") writeFileSync(join(DIST, "assumptions.txt"), output);
  }
}

/** Extraction.v has written kernel.ml and its interface. */
function compile(driver) {
  for (const file of driver) cpSync(join(ROOT, file), join(WORK, basename(file)));
  const modules = ["kernel.mli", "kernel.ml", ...driver.map((file) => basename(file))];
  const inOrder = words(run("ocamlfind", ["ocamldep", "-sort", ...modules]));
  const flags = ["-package", "zarith,unix", "-linkpkg", "-inline", "100"];
  run("ocamlfind", ["ocamlopt", ...flags, ...inOrder, "-o", join(DIST, "kcert-verified")]);
}

const sources = readdirSync(ROOT, { recursive: true })
  .filter((file) => /\.(v|ml)$/.test(file) && !file.startsWith("dist"))
  .sort();
const hash = hashOf(sources);
if (!existsSync(STAMP) || readFileSync(STAMP, "utf8") !== hash) {
  rmSync(DIST, { recursive: true, force: true });
  mkdirSync(WORK, { recursive: true });
  prove(sources.filter((file) => file.endsWith(".v")));
  compile(sources.filter((file) => file.endsWith(".ml")));
  cpSync(join(WORK, "kernel.ml"), join(DIST, "kernel.ml"));
  rmSync(WORK, { recursive: true });
  writeFileSync(STAMP, hash);
}
console.log(join(DIST, "kcert-verified"));
