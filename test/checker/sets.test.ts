// The side conditions of the claims `ctl` and `products`. Each forgery has every proof that exists.
import { describe, expect, test } from "vitest";
import { Tally } from "../campaigns/campaign.ts";
import { verdictOnForgery } from "../campaigns/sets/forge.ts";
import { sets } from "../campaigns/sets/sets.ts";

const DERIVATION = { derivation: "d.json", terms: "t.smt2", bounds: "b.tesc", proof: "p.tesc" };

/** In `derivation`, a term stands in SMT-LIB where its place would. */
async function outcome(model: string, derivation: object, claims: object, line?: object) {
  const terms: string[] = [];
  const placed = (key: string, value: unknown): unknown =>
    typeof value === "string" && !["variable", "low", "high"].includes(key)
      ? terms.push(value) - 1
      : value;
  const files = new Map([
    ["m.smv", `MODULE main\n${model}`],
    ["d.json", JSON.stringify({ invariant: "true", ...derivation }, placed)],
    ["t.smt2", terms.map((term) => `(term ${term})`).join("\n")],
    ["l.json", JSON.stringify(line ?? {})],
    ["b.tesc", ""],
    ["p.tesc", ""],
  ]);
  const listed = Object.fromEntries([...files.keys()].map((file) => [file, ""]));
  const models = [{ language: "smv", file: "m.smv" }];
  files.set(
    "manifest.json",
    JSON.stringify({ format: 2, producer: "", files: listed, models, claims }),
  );
  const verdict = await verdictOnForgery(files);
  return typeof verdict === "string" ? verdict : verdict.properties[0];
}

const UNPROVED = /branch still open/;

describe("the claim ctl", () => {
  const ctl = (model: string, answer: object, more = {}) =>
    outcome(model, { answers: [answer], ...more }, { ctl: [{ properties: ["p"], ...DERIVATION }] });
  const FOLLOWS = "IVAR i : boolean; VAR x : boolean; ASSIGN init(x) := FALSE; next(x) := i;";
  const FAIR = [{ set: "true", rings: ["true"], choices: ["(= i true)"] }];

  test("a strategy shows EF, and must get there", async () => {
    const model = `${FOLLOWS} SPEC NAME p := EF x`;
    const parts = (choice: string) => [
      FAIR,
      [{ set: "true", rings: ["true"], choices: [choice] }],
      [],
    ];
    expect(await ctl(model, { holds: true, parts: parts("(= i true)") })).toMatchObject({
      verdict: "valid",
    });
    expect(await ctl(model, { holds: true, parts: parts("(= i false)") })).toMatch(UNPROVED);
  });

  test("a set cannot mention an input", async () => {
    // After a step, the set `i` would be read with the input of the step before.
    const model = `${FOLLOWS} SPEC NAME p := AX AX x`;
    const parts = [[], [{ set: "i" }], [{ set: "i" }]];
    expect(await ctl(model, { holds: true, parts })).toMatch(/a set of states cannot mention i/);
  });

  test.for([
    [["(= i (not i))"], /depends on i/],
    [["(= i true)", "(= i false)"], /set already/],
    [["(= x (not x))"], /not free/],
    [["false"], /not an equation/],
  ] as const)("the choices %j, which nothing meets, are refused", async ([choices, reason]) => {
    const model = `${FOLLOWS} SPEC NAME p := EG (x & !x)`;
    const parts = [[{ set: "true", rings: ["true"], choices }], []];
    expect(await ctl(model, { holds: true, parts })).toMatch(reason);
  });

  test("a strategy's step is proved legal", async () => {
    const model = (trans: string) => `${FOLLOWS} TRANS ${trans} SPEC NAME p := FALSE`;
    const answer = { holds: false, parts: [FAIR] };
    expect(await ctl(model("i"), answer)).toMatchObject({ verdict: "falsified" });
    expect(await ctl(model("i & !x"), answer)).toMatch(UNPROVED);
  });

  test("EG must meet each justice formula", async () => {
    const model = `${FOLLOWS} JUSTICE !i SPEC NAME p := FALSE`;
    expect(await ctl(model, { holds: false, parts: [FAIR] })).toMatch(UNPROVED);
  });

  test("in AF, only a step that misses a justice formula may keep its rank", async () => {
    const parts = [[{ set: "true", rings: ["true"], justice: [1] }], []];
    const model = (justice: string) => `${FOLLOWS} JUSTICE ${justice} SPEC NAME p := AF x`;
    expect(await ctl(model("i"), { holds: true, parts })).toMatchObject({ verdict: "valid" });
    expect(await ctl(model("!i"), { holds: true, parts })).toMatch(UNPROVED);
  });

  test("the invariant must hold, and a bound must be proved", async () => {
    const model =
      "VAR n : 0..3; ASSIGN init(n) := 0; next(n) := (n + 1) mod 4; INVARSPEC NAME p := n < 2";
    expect(await ctl(model, { holds: true }, { invariant: "(< n 2)" })).toMatch(UNPROVED);
    const bounds = [{ variable: "n", low: "0", high: "1" }];
    expect(await ctl(model, { holds: true }, { bounds })).toMatch(UNPROVED);
  });
});

describe("the claim products", () => {
  const f = { feature: "f", low: "1", high: "1" };
  const FAILS = { holds: false, parts: [[{ set: "true" }], [{ set: "true" }]] };
  const failsIn = (set: string) => ({ holds: false, parts: [[{ set }], [{ set }]] });
  const products = (model: string, existing, violating, answers: unknown[], more = {}) =>
    outcome(
      `FROZENVAR f : boolean; ${model}`,
      { answers, invariant: model.includes("g :") ? "(<= 0 g 2)" : "true", ...more },
      { products: [{ file: "l.json", sets: DERIVATION }] },
      {
        existing: { set: existing, witnesses: [] },
        answers: [{ property: "p", violating, witnesses: [] }],
      },
    );
  const MODEL = "FROZENVAR g : 0..2; INVARSPEC NAME p := !f";
  const RIGHT = [null, FAILS, { holds: true }, failsIn("f")];

  test("the checker counts", async () => {
    expect(await products(MODEL, true, f, RIGHT)).toEqual({
      name: "p",
      verdict: "falsified",
      products: { violating: "f", count: "3", total: "6" },
    });
  });

  test("the set can be neither too large nor too small", async () => {
    expect(await products(MODEL, true, true, [null, FAILS, null, FAILS])).toMatch(UNPROVED);
    expect(await products(MODEL, true, false, [null, FAILS, { holds: true }, null])).toMatch(
      UNPROVED,
    );
  });

  test("neither half can be left out", async () => {
    expect(await products(MODEL, true, f, RIGHT.with(2, null))).toMatch(/products outside its set/);
    expect(await products(MODEL, true, f, RIGHT.with(3, null))).toMatch(/products in its set/);
    expect(await products(MODEL, f, f, RIGHT)).toMatch(/products outside its set/);
  });

  test("a product with no initial state is not counted", async () => {
    const model = `${MODEL} INIT g < 2`;
    const low = { feature: "g", low: "0", high: "1" };
    const answers = RIGHT.with(0, { holds: true });
    const { products: counts } = await products(model, low, f, answers, {
      invariant: "(<= 0 g 1)",
    });
    expect(counts).toEqual({ violating: "f", count: "2", total: "4" });
    expect(await products(model, true, f, RIGHT)).toMatch(UNPROVED);
    const bounds = [{ variable: "g", low: "0", high: "1" }];
    expect(await products(model, true, f, RIGHT, { bounds })).toMatch(/outside the bounds on g/);
  });

  test("the start of a run cannot choose a feature", async () => {
    const chosen = { ...failsIn("f"), start: ["(= f true)"] };
    expect(await products(MODEL, true, true, [null, FAILS, null, chosen])).toMatch(/not free/);
  });

  test("a set can mention only features", async () => {
    const model = "VAR x : boolean; ASSIGN next(x) := !x; INVARSPEC NAME p := x";
    expect(await products(model, true, { ...f, feature: "x" }, RIGHT)).toMatch(
      /x is not a feature/,
    );
  });
});

test("on random product lines, kcert and all that the checker accepts agree with an enumeration", async () => {
  const tally = new Tally();
  await sets([0, 1, 2, 3, 4, 5, 6, 7, 8], tally);
  expect(tally.faults).toEqual([]);
  for (const way of ["ctl", "products by sets", "products by cases"]) {
    expect(tally.of(`${way}: forgeries rejected`)).toBeGreaterThan(0);
  }
});
