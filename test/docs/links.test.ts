// Each link of the manual leads to a file and a heading that the package has too.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join, posix } from "node:path";
import { expect, test } from "vitest";
import { root } from "../support/command.ts";

const read = (file: string): string => readFileSync(join(root, file), "utf8");

const PACKED = ["README.md", ...JSON.parse(read("package.json")).files];

const PAGES = ["docs", "certificates"]
  .flatMap((folder) =>
    readdirSync(join(root, folder), { recursive: true }).map((name) => `${folder}/${name}`),
  )
  .concat("README.md")
  .map((file) => file.replaceAll("\\", "/"))
  .filter((file) => file.endsWith(".md"));

function anchorsOf(page: string): string[] {
  return [...read(page).matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
    heading
      .trim()
      .toLowerCase()
      .replace(/[^\p{L}\d _-]/gu, "")
      .replaceAll(" ", "-"),
  );
}

function leadsSomewhere(page: string, link: string): boolean {
  const [path, anchor] = link.split("#");
  const file = path ? posix.join(posix.dirname(page), path) : page;
  const packed = PACKED.some((entry) => `${file}/`.startsWith(`${entry}/`));
  return packed && existsSync(join(root, file)) && (!anchor || anchorsOf(file).includes(anchor));
}

test("no link is broken, in the checkout or in the package", () => {
  const broken = PAGES.flatMap((page) => {
    const prose = read(page).replace(/```.*?```|`[^`\n]*`/gs, "");
    const links = [...prose.matchAll(/\]\(([^)\s]+)\)|^\[[^\]]+\]: (\S+)/gm)];
    return links
      .map(([, inline, defined]) => inline ?? defined)
      .filter((link) => !/^https?:/.test(link) && !leadsSomewhere(page, link))
      .map((link) => `${page}: ${link}`);
  });
  expect(broken).toEqual([]);
});
