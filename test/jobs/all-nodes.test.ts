import { expect, test } from "vitest";
import { folderWith, kcert, kcertCheck } from "../support/command.ts";

test.for<[string, number, string]>([
  ["x = 7", 0, "runs can go on for ever"],
  ["x > 0 and x < 0", 1, "REJECTED"],
])("under --all-nodes, --strict asks whether %s can be met", async ([assumed, code, said]) => {
  const cwd = folderWith({
    "m.lus": `node other(a: int) returns (b: int); let b = a; tel
      node top(x: int) returns (y: int); let assert ${assumed}; y = x; check y = 7; tel`,
  });
  expect((await kcert(cwd, "prove", "m.lus", "--all-nodes")).code).toBe(0);
  expect((await kcertCheck(cwd, "m.kcert", "--expect", "valid")).code).toBe(0);
  const strict = await kcertCheck(cwd, "m.kcert", "--strict");
  expect([strict.code, strict.stdout + strict.stderr]).toEqual([
    code,
    expect.stringContaining(said),
  ]);
});
