import { expect, test } from "vitest";

// A fault at load stops the other files before their first test, and Stryker counts that as a pass.
test("the kernel makes its constants as it loads", async () => {
  const { ONE } = await import("../../../checker/src/kernel/rational.ts");
  const { TRUE } = await import("../../../checker/src/kernel/term.ts");
  expect([ONE, TRUE.op]).toEqual([{ n: 1n, d: 1n }, "true"]);
});
