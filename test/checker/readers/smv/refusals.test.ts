import { expect, test } from "vitest";
import { read, refusal, whole } from "./support.ts";

const B = "VAR b : boolean; x : 0..3; IVAR i : boolean;";
const W = "VAR w : unsigned word[4];";
const A = "VAR a : array 0..1 of boolean; n : 0..1;";

// `@` marks the place at which the refusal points.
test.for([
  ["MODULE main @/-- open", "no --/ to end it"],
  ["VAR @T : boolean;", "found the keyword T"],
  ['VAR @"a|b" : boolean;', "cannot hold |"],
  ["@#include <x>", "run the preprocessor first"],
  ["INIT @\u001b", "the character U+001B"],
  [`${B} INIT b @b`, "expected an operator, or a section"],
  [`${B} PSLSPEC always b; @INVRA b`, "expected an operator, or a section"],
  [`${B} INIT @b->b`, "write spaces around"],
  [`${B} INIT @y`, "y is not declared"],
  [`${B} VAR @b : boolean;`, "b is declared twice"],
  ["MODULE main MODULE @main", "the module main is declared twice"],
  ["MODULE @other", "there is no module main"],
  ["VAR c : @cell;", "there is no module cell"],
  ["MODULE m VAR c : @m; MODULE main VAR c : m;", "contains itself"],
  ["MODULE m(p) MODULE main VAR c : @m;", "has 1 parameter(s), and is given 0"],
  ["MODULE m MODULE main IVAR c : @m;", "IVAR cannot declare an instance"],
  ["MODULE m MODULE main VAR c : array 0..1 of @m;", "an instance of a module cannot stand here"],
  ["MODULE m MODULE main VAR c : m; INIT @c", "has no value"],
  [`${B} INVARSPEC b IN @x`, "IN needs an instance"],
  ["VAR e : {on, off}; on : boolean; INIT e = @on", "on is ambiguous"],
  ["VAR x : @3..1;", "the range 3..1 is empty"],
  ["VAR y : 0..1; x : 0..@y;", "a constant integer is needed"],
  ["VAR e : @{a, a};", "has a value twice"],
  ["VAR e : @{TRUE, FALSE};", "use the type boolean"],
  ["VAR a : @array 0..100000 of boolean;", "over 100000 elements"],
  ["VAR a : @array {p, q} of boolean;", "the indices of an array must be"],
  ["VAR a : @array integer of 0..3;", "from integer to boolean, integer or real"],
  ["VAR w : @word[0];", "from 1 to 1024"],
  ["DEFINE d := e; e := @d;", "d is defined in terms of itself"],
  [`${B} ASSIGN @next(b) := next(b);`, "next(b) is defined in terms of itself"],
  [`${B} ASSIGN b := TRUE; @init(b) := TRUE;`, "since line 1 assigns b"],
  [`${B} ASSIGN next(b) := b; @next(b) := b;`, "since line 1 assigns next(b)"],
  [`${B} ASSIGN @next(i) := b;`, "i is an input, and cannot be assigned"],
  ["FROZENVAR k : boolean; ASSIGN @next(k) := k;", "k is frozen"],
  ["DEFINE d := 1; ASSIGN @d := 1;", "d is not a variable"],
  [`${A} ASSIGN next(a@[n]) := TRUE;`, "its indices must be constants"],
  [`${B} ASSIGN @init(b) := i;`, "cannot mention an input"],
  [`${B} ASSIGN @x := b;`, "an integer is needed here, not a Boolean"],
  [`${B} @INVAR i`, "INVAR cannot mention an input"],
  [`${B} DEFINE d := next(b); @INIT d`, "INIT cannot mention next"],
  [`${B} @JUSTICE next(b)`, "JUSTICE cannot mention next"],
  [`${B} @COMPASSION (b)`, "takes two formulas"],
  [`${B} TRANS next(@i)`, "has no next value"],
  [`${B} TRANS next(@next(b))`, "next cannot stand inside next"],
  [`${B} @INIT x`, "a Boolean is needed here, not an integer"],
  [`${B} INIT @!x = 1`, "it binds tighter than ="],
  [`${B} INIT b @< b`, "< needs a number"],
  [`${B} INIT 1.5 @mod 2 = 1`, "mod needs integers"],
  [`${B} INIT x @= {1, 2}`, "use in"],
  [`${B} INIT x in {1, 2} @+ 1`, "does not apply to a set"],
  [`${B} INIT @min(x) = 1`, "takes 2 argument(s), not 1"],
  [`${B} INIT @f(x)`, "f is not a function"],
  ["FUN f : integer -> boolean; INIT @f(1, 2)", "takes 1 argument(s), not 2"],
  [`${A} @INIT a`, "give an index"],
  [`${A} INIT a@[TRUE]`, "an index cannot be a Boolean"],
  [`${W} INIT w @+ 1 = w`, "+ needs a word"],
  [`${W} INIT w @= 0ud3_1`, "do not go together"],
  [`${W} INIT w = @0ud4_16`, "does not fit in 4 bits"],
  [`${W} INIT w = @0d_1`, "needs its width"],
  [`${W} INIT w = @0b4_12`, "do not suit the base"],
  [`${W} INIT w@[4:0] = w`, "has no [4:0]"],
  [`${W} INIT @bool(w)`, "a word of one bit"],
  [`${B} @INVARSPEC G b`, "needs an LTLSPEC"],
  [`${B} @LTLSPEC AG b`, "needs a CTLSPEC"],
  [`${B} @CTLSPEC AG i`, "cannot mention an input"],
  [`${B} DEFINE d := @X b;`, "a temporal formula cannot stand here"],
  [`${B} LTLSPEC (X b) @= b`, "does not apply to a temporal formula"],
  [`${B} LTLSPEC F [@2,1] b`, "no steps from 2 to 1"],
  [`${B} LTLSPEC F [@0,10001] b`, "over 10000 steps"],
  [`${B} INIT x = @1e99999`, "exponent is too large"],
])("%s", ([marked, message]) => {
  const text = whole(marked);
  const found = refusal(text.replace("@", ""));
  expect(found).toContain(message);
  expect(found.split(": ")[0]).toBe(`m.smv:1:${text.indexOf("@") + 1}`);
});

test.for([
  [{ properties: ["b b"] }, "--property:1:3: expected the end of the formula"],
  [{ ltl: ["G y"] }, "--ltl:1:3: y is not declared"],
  [{ ctl: ["G b"] }, "--ctl:1:1: an operator of LTL needs an LTLSPEC"],
])("a refusal of %j points into the flag", ([options, message]) => {
  expect(refusal(B, options)).toContain(message);
});

const chain = (step: (before: string) => string): string =>
  Array.from({ length: 2000 }, (_, i) => `d${i + 1} := ${step(`d${i}`)};`).join(" ");

test.for([
  ["operators", `INIT ${"!".repeat(5000)}TRUE`],
  ["cases", `INIT ${"case TRUE : ".repeat(5000)}TRUE`],
  ["types", `VAR a : ${"array 0..0 of ".repeat(5000)}boolean;`],
  ["calls", `INIT ${"abs(".repeat(990)}1${")".repeat(990)} = 1`],
  ["untils", `LTLSPEC ${"TRUE U ".repeat(5000)}TRUE`],
  ["guards", `INIT ${"(".repeat(5000)}TRUE${" ? TRUE : TRUE)".repeat(5000)}`],
  ["writes", `${A} DEFINE d0 := a; ${chain((d) => `WRITE(${d}, n, TRUE)`)}`],
  ["cases of arrays", `${A} DEFINE d0 := a; ${chain((d) => `n = 0 ? ${d} : a`)}`],
])("%s that are nested too deeply are refused", ([, text]) => {
  expect(refusal(text)).toContain("nested over 1000 levels");
});

test("what is nested just within the limit is read", () => {
  const writes = chain((d) => `WRITE(${d}, n, TRUE)`).split("d1000 :=")[0];
  const untils = `LTLSPEC ${"a[0] U ".repeat(990)}a[1]`;
  const cases = `INIT ${"case a[0] : ".repeat(990)}a[1]${"; TRUE : a[n]; esac".repeat(990)}`;
  const text = `${A} DEFINE d0 := a; ${writes} INIT d999[0] ${untils} ${cases}`;
  expect(refusal(text)).toBe("accepted");
});

test("long chains of operators and of definitions are read", () => {
  const count = 5000;
  const steps = Array.from({ length: count }, (_, i) => `d${i} := d${i + 1} + 1;`);
  const sum = `${"(".repeat(count)}0${" + 1)".repeat(count)}`;
  const text = `DEFINE ${steps.join(" ")} d${count} := 0; INVARSPEC d0 = ${sum}`;
  expect(read(text).properties[0].term.op).toBe("true");
});
