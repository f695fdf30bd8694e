// Builds checker/dist/kcert-check.html: the checker and its page, in one readable file.
import { createHash } from "node:crypto";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import * as esbuild from "esbuild";

const PAGE = "checker/page";

/** Only these differ from the command's code. */
const HOST = Object.fromEntries(
  ["buffer", "crypto", "fs", "path"].map((name) => [`node:${name}`, `./${PAGE}/host/${name}.ts`]),
);

/** The page's own script takes only names from the table of claims, and needs no copy of their code. */
const NO_LAYERS = {
  name: "no layers",
  setup(build) {
    build.onResolve({ filter: /./ }, ({ kind, path }) =>
      kind === "dynamic-import" ? { path, external: true } : undefined,
    );
  },
};

async function script(entry, plugins = []) {
  const { outputFiles } = await esbuild.build({
    entryPoints: [`${PAGE}/${entry}`],
    bundle: true,
    write: false,
    target: "es2022",
    logLevel: "warning",
    alias: HOST,
    plugins,
    // A TPTP include that is not beside its problem is looked for among the dropped sources.
    define: { "process.env.TPTP": '"/sources"' },
  });
  const { text } = outputFiles[0];
  if (/<\/script|<!--/i.test(text)) throw new Error(`${entry} has text that HTML would act on`);
  return `\n${text}`;
}

const hashOf = (text) => `'sha256-${createHash("sha256").update(text).digest("base64")}'`;

const textOf = (file) => readFileSync(`${PAGE}/${file}`, "utf8").replaceAll("\r\n", "\n");

export async function buildPage() {
  const [main, checker] = await Promise.all([script("main.ts", [NO_LAYERS]), script("worker.ts")]);
  const style = `\n${textOf("page.css")}`;
  const policy = [
    "default-src 'none'",
    `script-src ${hashOf(main)}`,
    `style-src ${hashOf(style)}`,
    "worker-src blob:",
  ];
  const parts = {
    POLICY: `<meta http-equiv="Content-Security-Policy" content="${policy.join("; ")}">`,
    STYLE: `<style>${style}</style>`,
    SCRIPTS: `<script type="text/plain" id="checker">${checker}</script>\n<script>${main}</script>`,
  };
  const html = textOf("page.html").replace(/<!-- (\w+) -->/g, (_, name) => parts[name]);
  mkdirSync("checker/dist", { recursive: true });
  writeFileSync("checker/dist/kcert-check.html", html);
}
