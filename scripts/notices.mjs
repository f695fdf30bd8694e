// A bundle holds copies of other packages, whose licences ask that their notices go with each copy.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

/** The innermost package that a path lies in. */
const PACKAGE = /^.*node_modules\/(@[^/]+\/)?[^/]+/;
const NOTICE = /^(licen[cs]e|copying|notice)/i;

function noticeOf(folder) {
  const read = (file) => readFileSync(join(folder, file), "utf8").trim();
  const { name, version, license } = JSON.parse(read("package.json"));
  const files = readdirSync(folder, { withFileTypes: true })
    .filter((entry) => entry.isFile() && NOTICE.test(entry.name))
    .map((entry) => entry.name);
  if (files.length === 0) throw new Error(`${name} is bundled, and has no licence file to ship`);
  const title = `${name} ${version}${license ? ` (${license})` : ""}`;
  return [`${title}\n${"=".repeat(title.length)}`, ...files.sort().map(read)].join("\n\n");
}

/** The notices of the packages that these files belong to, as one text. */
export function gatherNotices(files) {
  const folders = new Set([...files].flatMap((file) => PACKAGE.exec(file)?.[0] ?? []));
  const notices = new Set([...folders].map(noticeOf).sort());
  const opening = "The bundles in this folder hold code from the packages below.";
  return `${[opening, ...notices].join("\n\n\n")}\n`;
}
