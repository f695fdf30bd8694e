import { expect, test } from "vitest";
import { markup } from "../../../src/jobs/audit/reports/markup.ts";
import { STYLE } from "../../../src/jobs/audit/reports/style.ts";
import { showTrace } from "../../../src/jobs/audit/reports/trace.ts";
import { newPage } from "../../support/browser.ts";

test("a long trace opens at its failing step, with names, values and its own captions", async (context) => {
  const page = await newPage(context);
  const row = (name, sort, at) => {
    const values = Array.from({ length: 60 }, (_, step) => at(step));
    return { name, role: "output" as const, relevant: true, sort, values };
  };
  const streams = [row("limit", "Int", () => "1000"), row("level", "Real", (n) => `${n}/4`)];
  const trace = showTrace({ streams, first: [], calls: [] }, 60);
  await page.setContent(markup`<!doctype html><style>${STYLE}</style>${trace}`.text);
  const inView = (figure: number) =>
    page
      .locator("figure")
      .nth(figure)
      .locator("text, th, td")
      .evaluateAll((all) =>
        all
          .filter((element) => {
            const { x, y, width, height } = element.getBoundingClientRect();
            const hit = globalThis.document.elementFromPoint(x + width / 2, y + height / 2);
            return element.contains(hit);
          })
          .map(({ textContent }) => textContent.split(" ")[0]),
      );
  for (const figure of [0, 1]) {
    const texts = await inView(figure);
    expect(texts).toEqual(expect.arrayContaining(["limit", "level", "59", "14.75", "1000"]));
    expect(texts).not.toContain("20");
  }
  expect(await page.locator("figure:has(.wave) figcaption").textContent()).toContain(
    "Waveform of 2 streams, over the last 40 of 60 steps.",
  );
  expect(await page.locator("figure:has(table) figcaption").textContent()).toBe(
    "Table of 2 streams, over 60 steps.",
  );
});
