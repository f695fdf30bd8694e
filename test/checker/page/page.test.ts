// kcert-check.html, opened from disk in Chromium, against the checker in Node.
import { execFileSync } from "node:child_process";
import { appendFileSync, cpSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { expect, onTestFinished, test } from "vitest";
import { sha256 } from "../../../src/trusted/files.ts";
import { newPage } from "../../support/browser.ts";
import { folderWith, kcert, kcertCheck, root } from "../../support/command.ts";
import { needs } from "../../support/outside.ts";

const PAGE = pathToFileURL(join(root, "checker/dist/kcert-check.html")).href;
const EXAMPLES = join(root, "certificates/examples");

async function open(context) {
  const page = await newPage(context);
  const troubles = [];
  page.on("request", (request) => {
    if (!/^blob:/.test(request.url()) && request.url() !== PAGE) troubles.push(request.url());
  });
  page.on("pageerror", (error) => troubles.push(error.message));
  page.on("console", (message) => troubles.push(message.text()));
  onTestFinished(() => expect(troubles).toEqual([]));
  await page.goto(PAGE);
  return page;
}

const timeless = ({ seconds: _, ...report }) => report;

/** The reports that the page shows once `action` has led to a new check. */
async function after(page, action) {
  await page.evaluate(() => document.body.removeAttribute("data-state"));
  await action();
  await page.waitForSelector("body[data-state=ended]");
  return (await page.locator(".json").allTextContents()).map((text) => timeless(JSON.parse(text)));
}

/** Drags files and folders from the disk onto a box. */
async function drop(page, box, ...files) {
  const { x, y } = await page.locator(box).boundingBox();
  const session = await page.context().newCDPSession(page);
  for (const type of ["dragEnter", "dragOver", "drop"]) {
    const data = { items: [], files, dragOperationsMask: 1 };
    await session.send("Input.dispatchDragEvent", { type, x: x + 30, y: y + 40, data });
  }
}

async function commandReports(cwd, ...args) {
  const { stdout } = await kcertCheck(cwd, "--json", ...args);
  return stdout.match(/.+/g).map((line) => timeless(JSON.parse(line)));
}

test("the page gives the command's report on every frozen example", async (context) => {
  const page = await open(context);
  await page.check("#show");
  const reports = await after(page, () => drop(page, "#certificates", EXAMPLES));
  const frozen = readdirSync(EXAMPLES, { recursive: true }).filter((path) => /\.kcert$/.test(path));
  expect(reports.filter(({ accepted }) => accepted)).toHaveLength(frozen.length);
  expect(reports).toEqual(await commandReports(join(EXAMPLES, ".."), "examples", "--show"));
});

test("it rejects what the command rejects, and takes its options", async (context) => {
  needs(context, "zip");
  const folder = folderWith({ "other.vmt": "(assert true)", "notes/readme.txt": "" });
  const at = (path) => join(folder, path);
  for (const name of ["damaged", "forged", "honest"]) {
    cpSync(join(EXAMPLES, "1/vmt.kcert"), at(`all/${name}.kcert`), { recursive: true });
  }
  const manifest = JSON.parse(readFileSync(at("all/forged.kcert/manifest.json"), "utf8"));
  const { step } = manifest.claims.invariant;
  appendFileSync(at(`all/damaged.kcert/${step}`), "\n");
  writeFileSync(at(`all/forged.kcert/${step}`), "");
  manifest.files[step] = sha256("");
  writeFileSync(at("all/forged.kcert/manifest.json"), JSON.stringify(manifest));

  const page = await open(context);
  const choose = (input, path) => () => page.setInputFiles(input, at(path));
  const reports = await after(page, choose("#certificates [webkitdirectory]", "all"));
  expect(reports.map(({ accepted }) => accepted)).toEqual([false, false, true]);
  expect(reports).toEqual(await commandReports(folder, "all"));
  expect(await page.textContent("#summary")).toBe("3 certificates checked: 2 rejected.");

  execFileSync("zip", ["-qr", at("honest.zip"), "."], { cwd: at("all/honest.kcert") });
  const zipped = await after(page, choose("#certificates [accept]", "honest.zip"));
  expect(zipped).toEqual([{ ...reports[2], certificate: "honest.zip" }]);
  expect(await page.textContent(".warning")).toContain("not compared with a source of yours");

  const own = at(`all/honest.kcert/${manifest.models[0].file}`);
  expect(await after(page, () => drop(page, "#sources", own))).toEqual(zipped);
  expect(await page.textContent("#reports")).not.toContain("not compared");
  const [other] = await after(page, choose("#sources [multiple]", "other.vmt"));
  expect(other.reason).toContain("other.vmt: the texts differ");
  expect(await after(page, () => page.uncheck("#source-list input"))).toEqual(zipped);

  for (const [flags, set, unset] of [
    [["--expect", "valid"], () => page.check("#expect"), () => page.uncheck("#expect")],
    [["--strict"], () => page.check("#strict"), () => page.uncheck("#strict")],
    [
      ["--claim", "equivalence"],
      () => page.selectOption("#claim", "equivalence"),
      () => page.selectOption("#claim", ""),
    ],
    [["--main", "m"], () => page.fill("#main", "m").then(() => page.press("#main", "Enter"))],
  ]) {
    const [{ reason }] = await commandReports(folder, "all/honest.kcert", ...flags);
    expect(await after(page, set)).toMatchObject([{ accepted: false, reason }]);
    if (unset) await after(page, unset);
  }

  for (const [path, message] of [
    ["notes", "There is no certificate in what was dropped."],
    ["bad.zip", "bad.zip cannot be unpacked: it is not a zip archive, or it is cut short"],
  ]) {
    writeFileSync(at("bad.zip"), "");
    expect(await after(page, () => drop(page, "#certificates", at(path)))).toEqual([]);
    expect(await page.textContent("#summary")).toBe(message);
  }
});

test("a name stays text, and an accepted failure is not shown as all well", async (context) => {
  const name = "<img src=x onerror=alert(1)></td>\u202e";
  const model = `node m(x: int) returns (); let check "${name}" x > 0; tel`;
  const folder = folderWith({ "m.lus": model });
  await kcert(folder, "prove", "m.lus", "--out", "<b>m.kcert");
  const page = await open(context);
  const [report] = await after(page, () => drop(page, "#certificates", join(folder, "<b>m.kcert")));
  expect(report.properties).toEqual([{ name, verdict: "falsified" }]);
  expect(await page.locator("#reports :is(img, b)").count()).toBe(0);
  expect(await page.textContent("h2")).toBe("accepted <b>m.kcert");
  expect(await page.textContent("td")).toBe(name.replace("\u202e", "\uFFFD"));
  expect(await page.textContent(".warning")).toContain("Of 1 verdict, 1 falsified.");
});

test("a long proof moves the progress bar", async (context) => {
  const folder = join(folderWith(), "long.kcert");
  cpSync(join(EXAMPLES, "1/vmt.kcert"), folder, { recursive: true });
  const manifest = JSON.parse(readFileSync(join(folder, "manifest.json"), "utf8"));
  const { step } = manifest.claims.invariant;
  const proof = readFileSync(join(folder, step), "utf8").trimEnd().split("\n");
  const longer = [...proof.slice(0, -1), ...Array(35_000).fill("t true"), proof.at(-1)].join("\n");
  writeFileSync(join(folder, step), longer);
  manifest.files[step] = sha256(longer);
  writeFileSync(join(folder, "manifest.json"), JSON.stringify(manifest));
  const page = await open(context);
  await page.evaluate(() => {
    globalThis.shares = [];
    const set = (share) => globalThis.shares.push(share);
    Object.defineProperty(document.getElementById("progress"), "value", { set });
  });
  const [report] = await after(page, () => drop(page, "#certificates", folder));
  expect(report.accepted).toBe(true);
  const shares = await page.evaluate(() => globalThis.shares);
  expect(shares.map((share) => Math.floor(share * 4))).toEqual([0, 1, 2, 3]);
});

test("a browser with no file handles reads a dropped folder by its entries", async (context) => {
  const page = await newPage(context);
  // Chromium reads entries only for a page from a server, so one is mocked.
  await page.route("**/*", (route) => route.fulfill({ path: fileURLToPath(PAGE) }));
  await page.goto("http://localhost/");
  await page.evaluate(() => delete DataTransferItem.prototype.getAsFileSystemHandle);
  const reports = await after(page, () => drop(page, "#certificates", `${EXAMPLES}/1/vmt.kcert`));
  expect(reports).toMatchObject([{ certificate: "vmt.kcert", accepted: true }]);
});
