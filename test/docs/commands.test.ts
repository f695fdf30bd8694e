// Runs the kcert commands of each page's `sh` blocks, in order, in a folder that holds fixtures/.
// A command must exit with 0, or with N if it ends in "# exit code N". `sh no-run` is left out.
import { cpSync, existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { folderWith, KCERT, KCERT_CHECK, root, start } from "../support/command.ts";
import { needs } from "../support/outside.ts";

const KCERT_COMMAND = /^(?:npm ci && )?(?:npx )?kcert(-check)? /;

function commandsOf(page: string): string[] {
  const text = readFileSync(join(root, page), "utf8").replaceAll("\r\n", "\n");
  const blocks = [...text.matchAll(/^```sh\n(.*?)^```/gms)];
  const lines = blocks.flatMap(([, body]) => body.replaceAll("\\\n", " ").split("\n"));
  return lines.filter((line) => KCERT_COMMAND.test(line));
}

const PAGES = [
  "README.md",
  ...readdirSync(join(root, "docs"), { recursive: true }).map((name) => `docs/${name}`),
]
  .filter((page) => page.endsWith(".md") && existsSync(join(root, page)))
  .filter((page) => commandsOf(page).length > 0);

test("the pages of the main uses are among those that run", () => {
  expect(PAGES).toEqual(expect.arrayContaining(["docs/jobs/prove.md", "docs/jobs/audit.md"]));
});

test.for(PAGES)("the commands of %s", async (page, context) => {
  const commands = commandsOf(page);
  for (const command of commands) {
    needs(context, ...(/--solver (z3|cvc5)(?: |$)/.exec(command)?.slice(1) ?? []));
    if (/kcert tptp/.test(command)) needs(context, "eprover");
  }
  const cwd = folderWith();
  cpSync(join(root, "fixtures"), join(cwd, "fixtures"), { recursive: true });
  const env = { NODE: process.execPath, KCERT, KCERT_CHECK };
  for (const command of commands) {
    const line = command.replace(KCERT_COMMAND, (_, check) =>
      check ? 'exec "$NODE" "$KCERT_CHECK" ' : 'exec "$NODE" "$KCERT" ',
    );
    const { code, stdout, stderr } = await start("sh", ["-c", line], { cwd, env }).ended;
    const expected = Number(/#.*exit code (\d)/.exec(command)?.[1] ?? 0);
    expect(code, `${command}\n${stdout}${stderr}`).toBe(expected);
  }
});
