import { describe, expect, test } from "vitest";
import { refusalOf, translate } from "./support.ts";

/** The statements are on line 3, and the declarations on line 1. */
function node(statements: string, declarations = ""): string {
  return `${declarations}\nnode top(x, y : int; b : bool; r : real) returns (out : int); let\n${statements}\ntel`;
}

/** The expression starts in column 7. */
const out = (expression: string, declarations?: string) =>
  node(`out = ${expression};`, declarations);
const global = (declarations: string) => out("1", declarations);
const INC = "node inc(a : int) returns (c : int); let c = a + 1; tel";
const PAIR = "type P = struct { left : int; right : bool }; type C = enum { Red, Green };";

function refuses(cases: [text: string, message: string][]): void {
  test.each(cases.map(([text, message]) => [message, text]))("%s", (message, text) => {
    expect(refusalOf(text)).toContain(message);
  });
}

describe("syntax", () => {
  refuses([
    [node("out = x\ncheck b;"), 'm.lus:3:8: expected ";" here, before "check"'],
    [out("x +"), '3:10: expected an expression, but found ";"'],
    [out("(x + 1"), '3:13: expected an operator, "," or ")", but found ";"'],
    [out("if b then 1"), '3:18: expected an operator or "else"'],
    [out("if x == 1 then 1 else 2"), "equality is written ="],
    [out("if x != 1 then 1 else 2"), "inequality is written <>"],
    [out("if !b then 1 else 2"), "negation is written not"],
    [node("out = 1; asert b;"), "did you mean assert?"],
    [
      "nod top() returns (); let tel",
      '1:1: expected a node, a function, a type or a constant, but found "nod"; did you mean node?',
    ],
    ["node top(node : int) returns (); let tel", "which is a reserved word"],
    ["node top() returns (); let", "but found the end of the text"],
    [out("x +\u00a01"), "3:10: expected an expression, but found the invisible character U+00A0"],
    ["(* open", "1:1: this comment is never closed by *)"],
    ["", "m.lus: there is no node with a body"],
    [
      node("out = 1; --%PROPRETY b;"),
      "3:10: the annotation --%PROPRETY is not supported; did you mean %PROPERTY?",
    ],
    [node("out = 1; --@guarantee b;"), "the annotation --@guarantee is not supported"],
    [node("out = 1; --% PROPERTY b;"), "the annotation --% PROPERTY is not supported"],
    [node("out = 1; (*%properties b; *)"), "did you mean %PROPERTY?"],
    [global("(*@Contract *)"), "did you mean (*@contract?"],
    [node("out = 1; //%PROPERTY b;"), "the annotation //%PROPERTY is not supported"],
    [out(`${"(if b then 1 else 2 + ".repeat(100)}*`), 'expected an expression, but found "*"'],
  ]);
});

describe("names", () => {
  refuses([
    [out("otu"), "3:7: there is no stream or constant otu; did you mean out?"],
    [out("icn(x)", INC), "there is no node or function icn; did you mean inc?"],
    [out("inc", INC), "inc is a node: call it"],
    [out("P { left = 1; right = b }.lfet", PAIR), "P has no field lfet; did you mean left?"],
    [global("type T = itn;"), "1:10: there is no type itn; did you mean int?"],
    [global(`${INC} ${INC}`), "inc is already declared, on line 1"],
    ["node n(a : int) returns (); var a : int; let tel", "1:33: a is already declared"],
    [global("type T = U; type U = T;"), "the declaration of T is circular: T → U → T"],
    [global("const a = c; const c = a;"), "the declaration of a is circular: a → c → a"],
    [node("out = 1; out = 2;"), "3:10: out already has an equation, on line 3"],
    [node("out = 1; x = 2;"), "x is an input, so it cannot have an equation"],
    ["node n() returns (); var v : int; let tel", "the local v of n has no equation"],
    [
      "node n() returns (); con guarantee v; noc var v : bool; let v = true; tel",
      "v is a local of the body",
    ],
    [
      "node n() returns (); con var g : bool = true; noc let check g; tel",
      "g is a ghost of the contract",
    ],
    [
      "node n() returns (); con mode idle (); guarantee ::idel; noc let tel",
      "there is no mode idel; did you mean idle?",
    ],
  ]);
});

describe("types", () => {
  refuses([
    [out("inc(x, y)", INC), "inc has 1 input, but is given 2"],
    [out("inc(b)", INC), "3:11: the input a of inc must be int, but this is bool"],
    [out("x + r"), "3:9: the two sides of + differ in type: int and real"],
    [out("b"), "3:7: out must be int, but this is bool"],
    [out("if x then 1 else 2"), "the condition of an if must be bool"],
    [out("if b then 1 else 2.0"), "the branches of this if differ in type"],
    [out("(1, 2)"), "1 stream on the left, and 2 values on the right"],
    [out("P { left = 1 }.left", PAIR), "the field right is missing"],
    [out("P { left = 1; left = 2 }.left", PAIR), "the field left is given twice"],
    [out("Red", PAIR), "out must be int, but this is C"],
    [out("if Red < Green then 1 else 2", PAIR), "< takes int or real"],
    [out("[1, b][0]"), "each element of this array must be int"],
    [out("'(1, 2)[2]"), "a tuple of 2 has no part 2"],
    [out("(1^x)[0]"), "a constant expression cannot hold the stream x"],
    [out("condact(b, inc(x))", INC), "a condact of inc needs 1 default value"],
    [
      out("n(x)", "node n(const k : int) returns (a : int); let a = k; tel"),
      "needs a constant expression",
    ],
    [global("const a : subrange [0, 1] of int = 2;"), "in its subrange [0, 1]"],
    [global("type T = subrange [1, 0] of int;"), "the subrange [1, 0] is empty"],
    [
      global("function f() returns (a : int); let a = pre a; tel"),
      "the function f cannot hold pre",
    ],
    [global("node uncalled() returns (a : int); let a = true; tel"), "a must be int"],
  ]);
});

describe("causality", () => {
  refuses([
    [out("out + 1"), "3:1: out depends on itself within one step: out → out"],
    [out("inc(out)", INC), "out → inc~0.c → inc~0.a → out"],
    [global("node uncalled() returns (a, c : int); let a = c; c = a; tel"), "a → c → a"],
    ["node n() returns (A : int^2); let A[i] = A[1 - i]; tel", "A[0] → A[1] → A[0]"],
    ["node n() returns (); con mode m (require ::m;); noc let tel", "::m depends on itself"],
    [
      global("node f() returns (); let () = g(); tel node g() returns (); let () = f(); tel"),
      "recursion is not supported: f → g → f",
    ],
  ]);
});

describe("the further forms", () => {
  refuses([
    [out("x when b"), "3:9: when, other than in a whole branch of a merge, is not supported"],
    [out("(x when b) + 1"), "3:10: when can stand only as a whole branch of a merge"],
    [out("(activate inc every b)(x)", INC), "an activate with no initial default can stand only"],
    [out("merge(b; x when not b; y)"), "the clock of this branch must be b, not not b"],
    [out("merge b (true -> 1)"), "this merge needs one branch for each of true, false"],
    [out("merge(x; 1; 2)"), "the clock of a merge is bool or an enum, not int"],
    [node("if b then out = 1; fi"), "3:11: out is missing from a branch"],
    [node("if b then out = 1; out = 2; else out = 3; fi"), "3:20: out already has an equation"],
    [
      node("if b then assert b; fi"),
      '3:11: expected an equation, or the end of the block, but found "assert"',
    ],
    [node("frame () let out = 1; tel"), "this frame does not list out"],
    [node("frame (out) let out = last x; tel"), "x is an input, so last cannot take it"],
    [out("last out"), "last can stand only in the body of a frame"],
    [node("check b and then pre b;"), "the right side of and then cannot hold pre; use and"],
    [out("choose { v : int | v > pre x }"), "a choose cannot hold pre"],
    [out("[1, 2][0..2][0]"), "the slice [0..2] is outside int^2"],
    [out("[1, 2][0..1 step -1][0]"), "a step of -1 does not lead from 0 to 1"],
    [out("([1] | [b])[0]"), "the elements on the two sides of | differ: int and bool"],
    [out("(b : int)"), "the expression before the colon must be int, but this is bool"],
    [node("check c < c;", "type T; const c : T;"), "< takes int or real, not T and T"],
    [node("check exists (i : int) i = x;"), "except as a forall to prove or an exists to assume"],
    [out("if forall (i : int) i <> x then 1 else 0"), "in a stream's value, or under pre"],
    [node("check forall (i : int) i = any { a : int | a = i };"), "under it assumes or checks"],
    [out("if b then out else 1"), "out depends on itself within one step"],
  ]);
});

describe("unsupported constructs", () => {
  const library =
    `datatype O = None | Some (v : int); type bag = set<int>; const n : int; A : int^n;
    node id<T>(a : T) returns (c : T); let c = a; tel function rec f(a : int) returns (c : int); let c = f(a); tel
    node user() returns (c : bool); let c = None = None; tel`.replaceAll("\n", "");
  refuses([
    [out("current(x)"), "3:7: a clock operator of Lustre V6 (current)"],
    [out("inc<<3>>(x)", INC), "a static argument of Lustre V6"],
    [global("#open <math>"), "lustrec's #open"],
    [global("(*@contract Spec (a : int) returns (); *)"), "FRET's old header"],
    ["node m() returns (); (*@contract Spec (a : int) returns (); *) let tel", "FRET's old header"],
    [out("fby(x; 1; 0)"), "Scade's fby"],
    [node("check user();", library), "1:1: an algebraic datatype"],
    [node("check any@<bag> = any@<bag>;", library), "a set type"],
    [out("id(x)", library), "a type parameter"],
    [out("f(x)", library), "a recursive function"],
    [out("A[0]", library), "a symbolic one is not supported"],
  ]);

  test("are left out where the main node does not need them", () => {
    expect(refusalOf(out("1", library))).toBe("accepted");
  });
});

describe("limits", () => {
  const chain = (length: number, link: (i: number) => string): string =>
    Array.from({ length }, (_, i) => link(i)).join("\n");
  const deep = "nested deeper than the limit of 1500 levels";
  test.each([
    ["parentheses", out(`${"(".repeat(20_000)}x`), deep],
    ["prefixes", out(`${"pre ".repeat(20_000)}x`), deep],
    ["arrows", out(`${"1 -> ".repeat(20_000)}x`), deep],
    ["tuple types", global(`type T = ${"[".repeat(20_000)}`), deep],
    [
      "constants",
      global(`${chain(3000, (i) => `const c${i} = c${i + 1};`)} const c3000 = 1;`),
      deep,
    ],
    ["arrays", out("(0^100001)[0]"), "the limit of 100000 elements"],
    ["matrices", out("(0^2000^2000)[0][0]"), "the limit of 2000000 scalars"],
    ["copies", node(`out = 1; ${"check 0^100000 = 0^100000;".repeat(20)}`), "the limit of 2000000"],
    ["exponents", out("floor 1e9999"), "3:13: this exponent is over the limit"],
    [
      "numbers",
      global(`const c0 = 10; ${chain(30, (i) => `const c${i + 1} = c${i} * c${i};`)}`),
      "m.lus:11:7: a number is longer",
    ],
  ])("%s", (_, text, message) => {
    expect(refusalOf(text)).toContain(message);
  });

  test("long chains are no nesting", () => {
    const locals = chain(10_001, (i) => `v${i} : int;`);
    const equations = chain(10_000, (i) => `v${i} = v${i + 1} + 1;`);
    const { model } = translate(
      `node n() returns (); var ${locals} let ${equations} v10000 = 0; tel`,
    );
    expect(model.streams[0].term.name).toBe("10000");
    expect(refusalOf(out(`${"1 + ".repeat(10_000)}x`))).toBe("accepted");
    expect(refusalOf(out(`${"inc(".repeat(490)}x${")".repeat(490)}`, INC))).toBe("accepted");
  });
});

describe("the main node", () => {
  const marked = (name: string) => `node ${name}() returns (); let --%MAIN;\ntel\n`;

  test("is the one asked for, else the one marked, else the last", () => {
    const text = `${marked("first")}${INC}`;
    expect(translate(text).model.main).toEqual({ name: "first", byDefault: "first" });
    expect(translate(text, { main: "inc" }).model.main).toEqual({
      name: "inc",
      byDefault: "first",
    });
    expect(translate(out("1", INC)).model.main?.name).toBe("top");
  });

  test("cannot be in doubt", () => {
    expect(refusalOf(marked("a") + marked("b"))).toContain("a and b are both marked");
    expect(refusalOf(out("1"), { main: "tpo" })).toContain("no node tpo; did you mean top?");
  });
});

test("an error names the included file or the --property that it is in", () => {
  const files = { "lib/a.lus": 'include "b.lus"', "lib/b.lus": "\nconst c = d;" };
  expect(refusalOf(global('include "lib/a.lus"'), { files })).toMatch(/^lib\/b.lus:2:11: /);
  expect(refusalOf(global(' include "none.lus"'))).toBe("m.lus:1:2: there is no file none.lus");
  expect(refusalOf(out("1"), { properties: ["x > otu"] })).toMatch(/^--property:1:5: .* out\?/);
});

test("a --property cannot restrict the runs", () => {
  const liar = "node liar() returns (a : bool); let assert false; a = true; tel";
  expect(refusalOf(global(liar), { properties: ["liar()"] })).toContain("liar has an assertion");
});

test("warnings say where the result may surprise", () => {
  const { warnings } = translate(`node other() returns (); let check true; tel
node limit(a : int) returns (); let assert a > 0; tel
node top(A : int^2) returns (); let
  () = limit(A[2]); () = limit(1);
  --%IVC A;
  -- %PROPERTY false;
tel`);
  expect(warnings.map(({ position, message }) => `${position?.line}: ${message}`)).toEqual([
    "6: this is a plain comment, since a space stands before %PROPERTY",
    "4: this index is outside int^2, so the value is arbitrary",
    "5: --%IVC only steers another tool, and is skipped",
    "2: the assertions of the called node limit restrict the runs, as in Kind 2; JKind ignores them",
    "1: the properties of other are not checked, since the main node top does not call it; use --main other or --all-nodes",
  ]);
});
