import { execFileSync } from "node:child_process";
import { chromium } from "playwright-core";
import { onTestFinished } from "vitest";
import { needs } from "./outside.ts";

/** A page of Chromium's that lasts as long as the test. */
export async function newPage(context) {
  needs(context, "chromium");
  const executablePath = execFileSync("which", ["chromium"], { encoding: "utf8" }).trim();
  const browser = await chromium.launch({ executablePath });
  onTestFinished(() => browser.close());
  return browser.newPage({ viewport: { width: 700, height: 900 } });
}
