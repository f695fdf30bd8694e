// `--products`, and fSMV.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { modelOfText } from "../../../src/languages/load.ts";
import { composeFeatures } from "../../../src/languages/smv/features/compose.ts";
import { expectSchema, fixture, folderWith, kcert, kcertCheck } from "../../support/command.ts";
import { proveHere } from "../../support/prove-here.ts";

/** By property: "formula: count of total". */
async function violators(file: string, text: string, options = {}) {
  const results = await proveHere(modelOfText(file, text, { products: true, ...options }));
  expect(results.filter(({ certified }) => !certified)).toEqual([]);
  return Object.fromEntries(
    results.map(({ name, products: p }) => [name, `${p?.violating}: ${p?.count} of ${p?.total}`]),
  );
}

test("the wiper: both commands name the same products, and the audit draws them", async () => {
  const cwd = folderWith({ "models/wiper.fsmv": readFileSync(fixture("products/wiper.fsmv")) });
  const proved = await kcert(cwd, "prove", "models/wiper.fsmv", "--products", "--json");
  const checked = await kcertCheck(cwd, "wiper.kcert", "--json");
  const [report, check] = [proved, checked].map(({ stdout }) => JSON.parse(stdout));
  expect([proved.code, checked.code]).toEqual([1, 0]);
  expectSchema("report", report);
  expectSchema("check-report", check);
  expectSchema(
    "manifest",
    JSON.parse(readFileSync(join(cwd, "wiper.kcert/manifest.json"), "utf8")),
  );
  const storm = { violating: "!high_quality | permanent", count: "3", total: "4" };
  expect(report.properties[3]).toMatchObject({
    name: "fast_in_a_storm",
    products: storm,
    steps: 3,
  });
  expect(check.properties.map(({ products }) => products)).toEqual(
    report.properties.map(({ products }) => products),
  );

  const audit = await kcert(cwd, "audit", "wiper.kcert", "--sources", "models", "--html", "a.html");
  expect(audit.code).toBe(0);
  const table = /<table class="products">.*?<\/table>/s.exec(
    readFileSync(join(cwd, "a.html"), "utf8"),
  );
  const row = table?.[0].split("<tr>").find((each) => each.includes("fast_in_a_storm"));
  expect(row?.match(/✓|✗/g)).toEqual(["✗", "✗", "✓", "✗"]);
});

test("a model with no feature is refused", async () => {
  const { code, stderr } = await kcert(folderWith(), "prove", fixture("add_two.lus"), "--products");
  expect(code).toBe(2);
  expect(stderr).toMatch(/--products needs a feature/);
});

test("Lustre's free constants are features, in a model that is not finite", async () => {
  const model = `type speed = enum { Slow, Fast };
    const clamp : bool; const pace : speed; const start : subrange [0, 9] of int;
    node main (step : int) returns (n : int);
    let
      assert step >= 0;
      n = start -> if clamp and pre n >= 7 then pre n else pre n + (if pace = Fast then step else 0);
      check "small" n <= 100;
      check "low" n < 8 or pace = Fast;
      check reachable "zero" n = 0;
    tel`;
  expect(await violators("m.lus", model)).toEqual({
    small: "pace = Fast and (not clamp or start <= 6): 17 of 40",
    low: "pace = Slow and start >= 8: 4 of 40",
    zero: "start >= 1: 36 of 40",
  });
});

test("a wide feature is counted and not listed, and `next(v) := v` makes one", async () => {
  const model = `MODULE main
    VAR key : unsigned word[32]; on : boolean;
    ASSIGN next(key) := key; next(on) := on;
    INVARSPEC NAME p := on -> key < 0ud32_1000`;
  expect(await violators("m.smv", model)).toEqual({
    p: "key >= 0ud32_1000 & on: 4294966296 of 8589934592",
  });
});

test("a product with no fair path is a caveat", async () => {
  const model = "MODULE main FROZENVAR f : boolean; VAR x : boolean; JUSTICE f & x LTLSPEC F x";
  const { stdout, code } = await kcert(
    folderWith({ "m.smv": model }),
    "prove",
    "m.smv",
    "--products",
    "--json",
  );
  expect(code).toBe(0);
  expect(JSON.parse(stdout).caveats).toEqual(["only 1 of the 2 products have a fair path: f"]);
});

describe("fSMV", () => {
  const BASE = `MODULE cell(in1)
    VAR on : boolean; ASSIGN init(on) := FALSE; next(on) := in1; -- follows
    MODULE main
    VAR c : cell(FALSE); n : 0..2; DEFINE lit := c.on;
    INVARSPEC NAME dark := !lit
    INVARSPEC NAME small := n < 2
  `;

  test("a change reaches into a module, and a later one overrides it", async () => {
    const features = `FEATURE stuck REQUIRE MODULE cell VAR on : boolean;
      CHANGE MODULE cell IMPOSE next(on) := TRUE; END
      FEATURE masked CHANGE TREAT c.on = FALSE;
      FEATURE zeroed CHANGE IMPOSE init(n) := 0; IMPOSE next(n) := 0;`;
    expect(await violators("m.fsmv", BASE + features)).toEqual({
      dark: "stuck & !masked: 2 of 8",
      small: "!zeroed: 4 of 8",
    });
  });

  test("a constraint or a specification that it introduces binds only its own products", async () => {
    const feature = "FEATURE low INTRODUCE INVAR n = 0; FAIRNESS FALSE INVARSPEC NAME own := n = 0";
    expect(await violators("m.smv", BASE + feature)).toEqual({
      dark: "FALSE: 0 of 2",
      small: "!low: 1 of 2",
      own: "FALSE: 0 of 2",
    });
  });

  test("no line moves, and plain SMV stays as it is", () => {
    const text = readFileSync(fixture("products/elevator.fsmv"), "utf8");
    expect(composeFeatures("m", text).split("\n")).toHaveLength(text.split("\n").length);
    const plain = "MODULE main VAR FEATURE : boolean; CHANGE : boolean;  \n";
    expect(composeFeatures("m", plain)).toBe(plain);
  });

  test.for([
    ["CHANGE IMPOSE next(c.on) := TRUE;", /main neither assigns next\(c.on\).*CHANGE MODULE/],
    ["CHANGE MODULE lamp TREAT x = y;", /no module lamp/],
    ["CHANGE TREAT n = 0;", /no assignment and no definition of main reads n/],
    ["CHANGE IF lit IMPOSE next(n) := 0;", /IF needs a condition, and THEN/],
    ["CHANGE IMPOSE next(n) := 0 IMPOSE init(n) := 0;", /expected ";" before IMPOSE/],
    ["REQUIRE VAR door : boolean;", /f requires door/],
    ["INTRODUCE ASSIGN next(n) := 0;", /use IMPOSE/],
    ["INTRODUCE x : boolean;", /expected a section/],
  ] as const)("%s is refused at its line", ([feature, message]) => {
    const refusal = {
      message: expect.stringMatching(message),
      position: expect.objectContaining({ line: 7 }),
    };
    expect(() => composeFeatures("m", `${BASE}FEATURE f ${feature}`)).toThrow(
      expect.objectContaining(refusal),
    );
  });
});
