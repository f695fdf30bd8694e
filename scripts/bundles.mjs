// The command's code, and a worker's, each as two bundles: what `prove` needs for most models, and
// the rest. Every byte of the first costs start-up time, so the second is loaded only when one of its
// modules is imported. src/runtime/bundle.ts loads them.
import { createHash } from "node:crypto";
import { readFileSync, writeFileSync } from "node:fs";
import { join, relative, resolve } from "node:path";

/** The modules that are imported on demand, and yet belong to the first bundle. */
const COMMON = {
  command: [
    "src/languages/load.ts",
    "src/jobs/prove/prove.ts",
    ...["run", "destinations", "side-by-side"].map((name) => `src/cli/terminal/${name}.ts`),
  ],
  worker: [
    "src/jobs/prove/subject.ts",
    "src/languages/lustre/translate.ts",
    "src/search/cones/cones.ts",
    "src/languages/lustre/print/print.ts",
    ...["traces", "invariant", "runs"].map((name) => `src/certify/claims/${name}/${name}.ts`),
    ...["traces", "invariant", "runs", "front-end"].map(
      (name) => `checker/src/claims/${name}/${name}.ts`,
    ),
    "checker/src/certificate/line-ends.ts",
    "checker/src/readers/lustre/read.ts",
    "checker/src/readers/lustre/unread.ts",
    "checker/src/more-languages.ts",
    "checker/src/vmt.ts",
  ],
};

const quoted = JSON.stringify;

function closure(roots, inputs) {
  const reached = new Set(roots);
  for (const path of reached) {
    for (const { path: target, kind, external } of inputs[path].imports) {
      if (!external && kind !== "dynamic-import") reached.add(target);
    }
  }
  return reached;
}

/** The members of `targets` that some of `modules` import. */
function importedBy(modules, targets, inputs) {
  const all = [...modules].flatMap((path) => inputs[path].imports.map((each) => each.path));
  return [...new Set(all)].filter((path) => targets.has(path));
}

/** Puts generated code in the place of each module for which `codeOf` has some. */
function standIns(codeOf) {
  const resolveDir = process.cwd();
  const setup = (build) => {
    build.onResolve({ filter: /^\.|^generated:/ }, ({ path: written, resolveDir: from }) => {
      const isOwn = written.startsWith("generated:");
      const path = isOwn
        ? written
        : relative(resolveDir, join(from, written)).replaceAll("\\", "/");
      return codeOf(path) === undefined ? undefined : { path, namespace: "generated" };
    });
    build.onLoad({ filter: /./, namespace: "generated" }, ({ path }) => ({
      contents: codeOf(path),
      resolveDir,
    }));
  };
  return { name: "stand-ins", setup };
}

/** Commander imports this for commands that are other programs, of which kcert has none. */
const withoutChildProcess = {
  name: "without child_process",
  setup(build) {
    build.onResolve({ filter: /^node:child_process$/ }, ({ path, importer }) =>
      importer.includes("commander") ? { path, namespace: "empty" } : undefined,
    );
    build.onLoad({ filter: /./, namespace: "empty" }, () => ({ contents: "" }));
  },
};

/** picocolors asks at once whether the output is a terminal, which makes Node's stream. kcert decides that itself. */
const withoutEarlyStream = {
  name: "without an early stream",
  setup(build) {
    build.onLoad({ filter: /picocolors\.js$/ }, ({ path }) => ({
      contents: readFileSync(path, "utf8").replace("p.stdout", "undefined"),
    }));
  },
};

function tableOf(paths) {
  const rows = paths.map((path) => `${quoted(path)}: () => require(${quoted(resolve(path))})`);
  return `{ ${rows.join(",\n")} }`;
}

/** `build` runs esbuild with the options that all the bundles share. */
export async function buildBundles(name, entry, build, frame) {
  const { inputs } = (await build({ entryPoints: [entry], minify: false })).metafile;
  const first = closure([entry, ...COMMON[name]], inputs);
  const rest = new Set(Object.keys(inputs).filter((path) => !first.has(path)));
  const [asked, shared] = [importedBy(first, rest, inputs), importedBy(rest, first, inputs)];
  const names = await build({
    entryPoints: shared,
    outdir: "names",
    format: "esm",
    splitting: true,
  });
  const exportsOf = new Map(
    Object.values(names.metafile.outputs).map(({ entryPoint, exports }) => [entryPoint, exports]),
  );

  const inFirst = (path) => {
    if (asked.includes(path))
      return `module.exports = require("generated:rest")[${quoted(path)}]()`;
    if (path !== "generated:rest") return undefined;
    const load = `require(${quoted(resolve("src/runtime/bundle.ts"))}).loadBundle`;
    return `module.exports = ${load}("${name}-rest", requireOutside, ${tableOf(shared)}).exports.table`;
  };
  // No module exports a variable, so a copy of its exports stays true.
  const inRest = (path) => {
    if (!first.has(path)) return undefined;
    return `export const { ${exportsOf.get(path).join(", ")} } = shared[${quoted(path)}]()`;
  };
  const stdin = { contents: `export const table = ${tableOf(asked)}`, resolveDir: "." };
  const outputs = await Promise.all([
    build({
      entryPoints: [entry],
      plugins: [standIns(inFirst), withoutChildProcess, withoutEarlyStream],
    }),
    build({ stdin, plugins: [standIns(inRest)] }),
  ]);
  for (const [i, file] of [name, `${name}-rest`].entries()) {
    write(file, outputs[i].outputFiles[0].text, frame);
  }
}

function write(name, text, { header, prelude }) {
  // esbuild escapes other characters everywhere but in comments and regular expressions.
  const ascii = text.replace(
    /[^\0-~]/g,
    (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
  const head = `(function (exports, require, module, __filename, shared) {${prelude}`;
  const code = `${header}\n${head}\nconst requireOutside = require;\n${ascii}})`;
  const hash = createHash("sha256").update(code).digest("hex");
  writeFileSync(`dist/${name}.bundle.js`, `${code}\n// ${hash}`);
}
