// Proofs mention the reader's very terms, as certificates/smv.md gives them.
import { expect, test } from "vitest";
import type { Term } from "../../../../checker/src/formulas.ts";
import { read } from "./support.ts";

function show({ op, name, args, value }: Term): string {
  const head = value ? `${value.n}` : name?.replace("|temporal.", "") || op;
  return args.length === 0 ? head : `(${head} ${args.map(show).join(" ")})`;
}

function listing(text: string): string[] {
  const { inputs, successors, registers, assumptions, init, trans, properties } = read(text);
  return [
    ...inputs.map(({ name }) => `input ${name}`),
    ...successors.map(({ name }) => `successor ${name}`),
    ...registers.map(
      ({ variable, first, next }) =>
        `${variable.name}: ${first ? show(first) : "free"}, ${show(next)}`,
    ),
    ...assumptions.map(({ name }) => `assume ${name}`),
    ...Object.entries({ init, trans }).flatMap(([name, term]) =>
      term.op === "true" ? [] : `${name} ${show(term)}`,
    ),
    ...properties.map(({ name, term, formula }) => `${name}: ${show(formula ?? term)}`),
  ];
}

test.for<[string, string[]]>([
  [
    "VAR b : boolean; e : {p, q, r}; ASSIGN init(e) := q; next(e) := b ? {p, r} : e; LTLSPEC F [0,1] e = r",
    [
      "input b",
      "input e~next",
      "e: 1, (ite b (ite (= e~next 0) 0 2) e)",
      "assume the type of e",
      "assume the type of e~next",
      "F [0,1] e = r: (or (= e 2) (X (= e 2)))",
    ],
  ],
  [
    "VAR x : 0..3; INIT x = 0 TRANS next(x) > x INVAR x != 2 INVARSPEC NAME up := next(x) > 0",
    [
      "successor x~next",
      "x: 0, x~next",
      "%met0: true, (< 0 x~next)",
      "assume the type of x",
      "assume INVAR x != 2",
      "trans (and (< x x~next) (and (<= 0 x~next) (<= x~next 3)))",
      "up: %met0",
    ],
  ],
  [
    "VAR x : 0..3; ASSIGN init(x) := 0; next(x) := x + 1;",
    [
      "input x~next",
      "x: 0, (ite (not (and (<= 0 (+ x 1)) (<= (+ x 1) 3))) x~next (+ x 1))",
      "%error: 0, (ite (not (and (<= 0 (+ x 1)) (<= (+ x 1) 3))) 1 0)",
      "assume the type of x",
      "assume the type of x~next",
      "assume the type of %error",
      "no run-time error: (= %error 0)",
    ],
  ],
  [
    "VAR y : integer; ASSIGN y := {1, 2}; INVARSPEC y > 0",
    ["input y~next", "y~choice: free, y~next", "y > 0: (< 0 (ite (= y~choice 1) 1 2))"],
  ],
  [
    "MODULE m VAR v : boolean; ASSIGN next(v) := !v; INVARSPEC v MODULE main VAR p : process m;",
    [
      "input _process_selector_",
      "p.v: free, (ite (= _process_selector_ 1) (not p.v) p.v)",
      "assume the type of _process_selector_",
      "v IN p: p.v",
    ],
  ],
  ["VAR b : boolean; SPEC AG b", ["input b~next", "b: free, b~next", "AG b: (A (G b))"]],
])("%s", ([text, expected]) => {
  expect(listing(text)).toEqual(expected);
});

test("a property's name is its NAME or its text, and is never repeated", () => {
  const text = `MODULE m INVARSPEC NAME own := TRUE
    MODULE main VAR c : m; INVARSPEC 1=1 -- one
    & TRUE LTLSPEC 1=1  & TRUE;`;
  const names = read(text, { properties: ["TRUE"] }).properties.map(({ name }) => name);
  expect(names).toEqual(["c.own", "1=1 & TRUE", "1=1 & TRUE#2", "TRUE"]);
});
