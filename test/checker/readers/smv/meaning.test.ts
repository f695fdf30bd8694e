// Each construct, by the verdicts that it leads to. `t` is valid and `f` is falsified.
import { expect, test } from "vitest";
import { read, verdicts } from "./support.ts";

test.for([
  "7 / 2 = 3 & -7 / 2 = -3 & 7 / -2 = -3 & -7 mod 2 = -1 & 7 mod -2 = 1",
  "1 + 2 * 3 = 7 & 7 - 2 - 1 = 4 & 2 * 5 mod 3 = 1 & 3 -1 = 2 & 010 = 10",
  "(FALSE -> FALSE -> FALSE) & !(TRUE | TRUE xor TRUE) & (TRUE xnor TRUE) & (1 < 2 = TRUE)",
  "(FALSE ? 1 : TRUE ? 2 : 3) = 2 & case FALSE : 1; TRUE : 2; TRUE : 3; esac = 2",
  "abs(-3) = 3 & min(1, 2) = 1 & max(1, 2) = 2 & count(TRUE, FALSE, TRUE) = 2",
  "toint(TRUE) = 1 & bool(2) & !bool(0) & floor(-1.5) = -2",
  "1.5 = f'3/2 & 15e-1 = 1.5 & 1 / 2.0 = 0.5 & 1 < 1.5",
  "2 in 1..3 & {1, 2} in 1 union 2 union 3 & !({1, 5} in 1..3)",
  "2147483647 + 1 > 0",
  "0ub4_1010 = 0ud4_10 & 0h_f = 0ub4_1111 & 0o_7 = 0ud3_7 & 0sb_11 = -0sd2_1",
  "0ud4_15 + 0ud4_1 = 0ud4_0 & 0ud4_0 - 0ud4_1 = 0ud4_15 & 0ud4_6 * 0ud4_3 = 0ud4_2",
  "-0sd4_7 / 0sd4_2 = -0sd4_3 & -0sd4_7 mod 0sd4_2 = -0sd4_1 & -0sd4_8 / -0sd4_1 = -0sd4_8",
  "(0b_1100 & 0b_1010) = 0b_1000 & (0b_1100 | 0b_1010) = 0b_1110 & !0b_10 = 0b_01",
  "(0b_1100 xor 0b_1010) = 0b_0110 & (0b_1100 -> 0b_1010) = 0b_1011",
  "0b_0011 << 1 = 0b_0110 & 0sb_1000 >> 2 = 0sb_1110 & 0b_1000 >> 0ud3_4 = 0b_0000",
  "0sb_10 :: 0sb_01 = 0b_1001 & 0sb_1001[3:2] = 0b_10 & sizeof(0b_101) = 3",
  "extend(0sb_10, 2) = 0sb_1110 & resize(0sb_0110, 2) = 0sb_00 & resize(0b_0110, 2) = 0b_10",
  "signed(0b_11) = -0sd2_1 & unsigned(0sb_11) = 0ud2_3 & toint(0sb_11) = -1",
  "uwconst(-1, 4) = 0ud4_15 & swconst(3, 4) = 0sd4_3 & bool(word1(TRUE))",
  "0sb_10 < 0sb_01 & 0b_10 > 0b_01",
])("%s", (text) => {
  const [holds, fails] = read(`INVARSPEC ${text} INVARSPEC !(${text})`).properties;
  expect([holds.term.op, fails.term.op]).toEqual(["true", "false"]);
});

const COUNT = "VAR s : 0..3; ASSIGN init(s) := 0; next(s) := s < 3 ? s + 1 : 3;";
const STOPS = "VAR s : 0..1; INIT s = 0 TRANS s = 0 & next(s) = 1";
const FALLS = "VAR d : 0..1; ASSIGN init(d) := 1; next(d) := 0;";
const TOGGLE = "MODULE cell VAR v : boolean; ASSIGN init(v) := FALSE; next(v) := !v;";

const invariants = (...formulas: string[]) => formulas.map((f) => ` INVARSPEC ${f}`).join("");
const ltl = (...formulas: string[]) => formulas.map((f) => ` LTLSPEC ${f}`).join("");

test.for<[string, string, string]>([
  ["a range", `VAR x : -1..2 - 1;${invariants("x >= -1 & x <= 1", "x != -1", "x != 1")}`, "tff"],
  ["numbers with gaps", `VAR x : {1, 5};${invariants("x != 3", "x != 5")}`, "tf"],
  [
    "enumerations that share a constant",
    `VAR e : {a, 1, b}; f : {b, c}; INVAR e = f${invariants("e = b", "e != 1", "f = c")}`,
    "ttf",
  ],
  ["CONSTANTS", `CONSTANTS on; DEFINE d := on; VAR e : {off};${invariants("d != e")}`, "t"],
  ["a word", `VAR w : signed word[2];${invariants("w < 0sd2_1", "max(w, -0sd2_2) = w")}`, "ft"],
  [
    "integer and real",
    `VAR n : integer; r : real; INVAR n < r & r < n + 1${invariants("r != 2", "r != 2.5")}`,
    "tf",
  ],
  [
    "an array with bounds",
    `VAR a : array -1..0 of boolean; i : -1..0; ASSIGN a[-1] := TRUE; a[0] := FALSE;
     ${invariants("a[i] = (i < 0)", "next(a[i]) = next(i < 0)", "READ(WRITE(a, i, TRUE), 0)")}`,
    "ttf",
  ],
  [
    "an array in a definition, and one assigned whole",
    `VAR a : array 0..1 of 0..9; DEFINE m := [[1, 2], [3, 4]]; ASSIGN a := m[1];
     ${invariants("a[0] = 3 & a[1] = 4", "a = m[0]")}`,
    "tf",
  ],
  [
    "an unbounded array",
    `VAR a : array integer of integer; i : integer; INVAR a = CONSTARRAY(typeof(a), 7)
     ${invariants("READ(a, i) = 7", "READ(WRITE(a, i, 1), 0) = 7")}`,
    "tf",
  ],
  [
    "a function",
    `FUN f : integer -> 0..1; VAR x : integer;
     ${invariants("f(x) <= 1", "x = 2 -> f(x) = f(2)", "f(x) = f(2)")}`,
    "ttf",
  ],
  [
    "a set is chosen anew at each use",
    `VAR a : 0..3; b : 0..3; DEFINE d := {0, 2}; ASSIGN a := d; b := d;
     ${invariants("a in {0, 2}", "a = b")}`,
    "tf",
  ],
  [
    "sets in init and next",
    `VAR x : 0..5; ASSIGN init(x) := 1..2; next(x) := x union 4;
     ${invariants("x in {1, 2, 4}", "x != 4", "x != 2")}`,
    "tff",
  ],
  [
    "next in an assignment",
    `VAR a : boolean; b : boolean; ASSIGN init(b) := a; next(b) := next(a);${invariants("a = b")}`,
    "t",
  ],
  ["FROZENVAR", `FROZENVAR k : 0..1;${ltl("k = 1 -> G k = 1", "k = 1")}`, "tf"],
  [
    "an input belongs to the move that leaves a state",
    `IVAR i : boolean; VAR b : boolean; ASSIGN next(b) := i;${ltl("G (i <-> X b)", "G (i <-> b)")}`,
    "tf",
  ],
  [
    "an invariant sees a deadlock, unless it is about moves",
    `IVAR i : boolean; ${STOPS}${invariants("s = 0", "s = 0 | i", "next(s) = 1")}${ltl("FALSE")}`,
    "fttt",
  ],
  ["TRANS out of range only blocks", `VAR x : 0..1; TRANS next(x) = x + 1${ltl("FALSE")}`, "t"],
  [
    "a parameter is read in its caller, at each step",
    `MODULE m(p, owner) VAR x : boolean; ASSIGN x := p; DEFINE up := owner.x;
     MODULE main VAR x : boolean; c : m(!x, self);${invariants("c.x = !x", "c.up = x")}`,
    "tt",
  ],
  [
    "one index in two instances",
    `MODULE n(q) MODULE m(p, k) VAR c : n(p[k]);
     MODULE main VAR r : array 0..1 of array 0..1 of boolean; a : m(r, 0); b : m(a.c.q, 1);
     ${invariants("b.c.q = r[0][1]", "b.c.q = r[1][1]")}`,
    "tf",
  ],
  ["ISA", `${TOGGLE} MODULE main ISA cell${ltl("G (v <-> X !v)", "v")}`, "tf"],
  [
    "a specification for each instance, and IN",
    `MODULE m(k) INVARSPEC k > 0 MODULE main VAR a : m(0); b : m(1); INVARSPEC k = 1 IN b`,
    "ftt",
  ],
  [
    "one process runs at a step",
    `${TOGGLE} MODULE main VAR p : process cell; q : process cell; JUSTICE p.running
     ${invariants("next(p.v) = p.v | next(q.v) = q.v", "running -> next(p.v) = p.v")}
     ${ltl("G F p.v", "G F q.v")}`,
    "tttf",
  ],
  [
    "processes that share a variable",
    `MODULE put(x, k) ASSIGN next(x) := k;
     MODULE main VAR x : 0..3; p : process put(x, 1); q : process put(x, 2); ASSIGN init(x) := 0;
     ${invariants("x != 3", "x != 2", "q.running -> next(x) = 2")}`,
    "tft",
  ],
  [
    "the future",
    COUNT + ltl("X s = 1", "F G s = 3", "s < 2 U s = 2", "s = 2 V s < 3", "s = 3 V s < 3"),
    "ttttf",
  ],
  [
    "the past",
    COUNT +
      ltl("Y TRUE", "Z FALSE", "G O s = 0", "G H s < 3", "G (s > 0 S s = 0)", "X (FALSE T s = 1)"),
    "fttftf",
  ],
  [
    "bounds",
    COUNT + ltl("F [0,2] s = 3", "G [1,2] s in 1..2", "X X O [2,2] s = 0", "H [0,1] TRUE"),
    "fttf",
  ],
  ["the precedence of U and G", COUNT + ltl("s = 0 & s < 3 U s = 3", "G s = 0 -> FALSE"), "tt"],
  [
    "CTL",
    `${COUNT} SPEC AG EF s = 3 CTLSPEC A [ s < 2 U s = 2 ] CTLSPEC EBF 0..2 s = 3 CTLSPEC EG s < 3`,
    "ttff",
  ],
  ["JUSTICE", `VAR b : boolean; FAIRNESS b${ltl("G F b", "F G b")}${invariants("b")}`, "tff"],
  [
    "COMPASSION, which CTL ignores",
    `VAR q : boolean; COMPASSION (TRUE, q)${ltl("G F q")} CTLSPEC AF q`,
    "tf",
  ],
  [
    "COMPASSION beside an input, where NuSMV overlooks a path",
    `IVAR i : boolean; VAR b : boolean; c : boolean;
     ASSIGN next(b) := i; init(c) := TRUE; next(c) := FALSE; COMPASSION (TRUE, b)${ltl("X b")}`,
    "f",
  ],
  [
    "0 and 1 for Booleans",
    `VAR b : boolean; ASSIGN init(b) := 0; next(b) := case b : 0; 1 : 1; esac;${ltl("X b = 1")}`,
    "t",
  ],
  [
    "PSL and COMPUTE block nothing",
    "VAR b : boolean; PSLSPEC {b; b} |-> b; COMPUTE MIN [b, b] INVAR b INVARSPEC b",
    "??t",
  ],
  ["comments", "VAR b : boolean; /-- INVAR b --/ -- INVAR b\n# 1 INVAR b\nINVARSPEC b", "f"],
  ["a value out of range", "VAR x : 0..3; ASSIGN init(x) := 0; next(x) := x + 1;", "error"],
  ["one member out of range", "VAR x : 0..3; ASSIGN next(x) := {0, 7};", "error"],
  [
    "an error that no run reaches",
    `VAR x : 0..2; ASSIGN init(x) := 0; next(x) := case x = 0 : 1; x = 1 : 0; esac;
     ${invariants("x < 2")}`,
    "t+safe",
  ],
  [
    "an error that a constraint would hide",
    "VAR x : 0..1; ASSIGN next(x) := x + 1; TRANS next(x) > x",
    "error",
  ],
  ["a gap in TRANS", `${FALLS} TRANS case d = 1 : TRUE; esac`, "error"],
  ["a bad index", `${FALLS} VAR a : array 1..2 of boolean;${invariants("a[d] = a[d]")}`, "error"],
  ["a bad shift", `${FALLS}${invariants("0b_1 << d - 1 = 0b_1")}`, "error"],
  ["a guarded division", FALLS + invariants("d != 0 -> 4 / d = 4", "4 / d = 4 | d = 0"), "tt"],
  ["a guard inside an operator", FALLS + ltl("G (d != 0 -> 4 / d = 4)"), "t"],
  ["a guard does not reach into X", FALLS + ltl("d != 0 -> X 4 / d = 0"), "error"],
  ["a guard does not reach into AX", `${FALLS} SPEC d = 0 | AX 4 / d = 0`, "error"],
])("%s", async ([, text, expected]) => {
  expect(await verdicts(text)).toBe(expected);
});

test.for([
  ["VAR b : boolean; INIT b = 1", "0 and 1 are read as FALSE and TRUE"],
  ["VAR x : 1..2; INIT 2147483647 + x > 0", "NuSMV's wrap around at 32 bits"],
  ["VAR e : {a, b}; INIT e != 1", "never equal to a number"],
  ["VAR b : boolean; COMPASSION (b, b) SPEC b", "CTL ignores COMPASSION"],
])("%s has a caveat", ([text, message]) => {
  expect(read(text).caveats).toMatchObject([{ message: expect.stringContaining(message) }]);
});
