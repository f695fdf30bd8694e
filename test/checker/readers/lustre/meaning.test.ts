// What each construct means. A property whose name holds "bad" is falsified; any other is valid.
import { describe, expect, test } from "vitest";
import { needs } from "../../../support/outside.ts";
import { read, run, verdicts } from "./support.ts";

const COUNT = "node count(d: int) returns (n: int); let n = d + (0 -> pre n); tel";

const MODELS: Record<string, string> = {
  "binding and grouping": `node m(a, b, c: bool; x: int) returns (); let
    check (a => b => c) = (a => (b => c)); check "bad" (a => b => c) = ((a => b) => c);
    check (a or b and c) = (a or (b and c)); check (a or b xor c) = ((a or b) xor c);
    check (not a and b) = ((not a) and b); check x - 1 - 1 = x - 2; check 2 + 3 * x = 2 + (3 * x);
    check (a => b -> c) = ((a => b) -> c); check (x < 1 = a) = ((x < 1) = a);
    check a => (if a then 1 else 2 -> 3) = 1; check a => 1 + (if a then 1 else 2 + 3) = 2;
    check true -> pre x + 1 = (pre x) + 1; check 7 div 2 * 2 = 6; check -7 mod 3 = 2; tel`,
  "numbers and casts": `node m(x: int; r: real) returns (); let
    check 0x1F = 31 and 0x1e = 30 and 010 = 10; check 0x1.8 = 1.5 and 0x.8p2 = 2. and 0x1p-3 = .125;
    check 1e3 = 1000.0 and 1.5E-3 = 0.0015 and 0.1 + 0.2 = 0.3;
    check 9007199254740993 > 9007199254740992; check floor(-0.5) = -1 and floor(real(x)) = x;
    check x = -7 => x div 2 = -4 and x div -2 = 4 and x mod -2 = 1; check real floor r <= r;
    check x div 0 = x div 0; check "bad" x div 0 = 0; check "bad too" r / 0.0 = 0.0; tel`,
  "the first value of pre": `const k = 1; node id(y: int) returns (z: int); let z = pre y; tel
    node m(x: int; const c: int) returns (); let
    check pre x = pre (x); check "bad sum" pre (x + 0) = pre (x + 0); check "bad k" pre k = pre k;
    check "bad c" pre c = pre c; check "bad call" id(x) = pre x; check true -> pre c = c;
    check true -> pre pre x = pre pre x; tel`,
  "types of free values": `type e = enum { A, B }; type s = subrange [1, 3] of int;
    type r = struct { f: s; g: e^2 }; const c: s; const open: subrange [*, 0] of int;
    node m(x: r; const k: s) returns (); const l: e; let
    check 1 <= x.f and x.f <= 3 and c >= 1 and k <= 3 and open <= 0; check l = A or l = B;
    check x.g[1] = A or x.g[1] = B; check "bad" x.f < 3; check "bad open" open > -1000;
    check (pre x).f <= 3 -> true; check pre x.f <= 3 -> true; check (pre x).g[0] = A or (pre x).g[0] = B;
    check "bad sum" pre (x.f + 0) <= 3; check "bad if" pre (if l = A then x.f else 2) <= 3; tel`,
  "a subrange on a defined stream assumes nothing": `type s = subrange [0, 1] of int;
    node f(bad_in: s) returns (bad_out: s); let bad_out = bad_in; tel
    node m(x: int) returns (bad: s; good: s); let bad = x; good = 0 -> 1 - pre good;
    check "bad now" bad <= 1; check "bad before" true -> pre bad <= 1; check "bad call" f(x) <= 1; tel`,
  "records, tuples and lists": `type p = struct { x: int; y: bool }; type q = p; type t = [int, p];
    node two(a: int) returns (b, c: int); let b, c = (a, a + 1); tel
    node add(a, b, c: int) returns (d: int); let d = a + b + c; tel
    node m(a: p; u: t; n: int) returns (); var lo, hi: int; let
    (lo, hi) = if a.y then two(n) else (n, n + 2); check lo < hi; check add(two(n), 0) = 2 * n + 1;
    check q { y = a.y; x = a.x } = a; check a{x := 1}.y = a.y and a[x := 1; x := 2].x = 2;
    check "bad" a{x := 1} = a; check u[0 := n][0] = n and u.%1 = u[1] and '(u[0], u[1]) = u;
    check (a <> a{y := not a.y}) and (1, (2, 3)) = ((1, 2), 3); tel`,
  arrays: `const N = 3; type e = enum { A, B };
    node sum(const n: int; v: int^n) returns (s: int); var t: int^n;
    let t[i] = v[i] + (if i = 0 then 0 else t[i - 1]); s = t[n - 1]; tel
    node m(v: int[N]; i: int; es: e^2; ss: subrange [0, 1] of int^2) returns (); var g: int[2][3]; let
    g[r][c] = 10 * r + c; check g[2][1] = 21 and g = [[0, 1], [10, 11], [20, 21]];
    check sum(N, v) = v[0] + v[1] + v[2] and sum(2, 4^2) = 8; check i = 1 => v[i] = v[1];
    check 0 <= i and i < N => v[i := 7][i] = 7; check i >= N => v[i := 7] = v; check v[3 := 7] = v;
    check "bad each" v[i] = v[i]; check "bad static" v[3] = v[3]; check "bad below" (0^2)[-1] = 0;
    check "bad enum" es[i] = A; check "bad range" ss[i] <= 1; tel`,
  "an enum never leaves its values": `type e = enum { A, B }; function f(x: int) returns (y: e);
    node in_range(x: e) returns (ok: bool); let ok = x = A or x = B; tel
    node m(es: e^2; i: int) returns (); let
    check in_range(es[i]) and in_range(f(i)); check in_range(pre f(i)); check "bad" f(i) = A; tel`,
  functions: `function u(x: int; b: bool) returns (y, z: int); function imported k() returns (y: int);
    const one = 1; function twice(x: int) returns (y: int); const two = 2; let y = two * x; tel
    node m(x, w: int) returns (); let
    check x = w => u(x, true) = u(w, true); check "bad" u(x, true) = u(x, false);
    check true -> k() = pre k(); check "bad k" k() = 0; check twice(x) = x + x * one; tel`,
  "assertions, in calls and under condact": `node need(x: int) returns (); let assert x > 0; tel
    node m(x, y: int; on: bool) returns (); let () = need(x); () = condact(on, need(y));
    check x > 0; check on => y > 0; check "bad" y > 0; tel`,
  "properties under condact": `node see(x: bool) returns (y: subrange [0, 1] of int);
    let y = if x then 1 else 5; check x; check reachable "bad" not x; tel
    node m(on: bool) returns (y: int); let y = condact(on, see(on), 0); tel`,
  "reachable and provided": `node m(x: int) returns (n: int); let n = 0 -> pre n + 1;
    check reachable n = 3; check reachable n = 3 at 3; check reachable n = 3 from 3 within 3;
    check reachable x = 1 from 2; check reachable "bad" x < x;
    check x < 5 provided x < 2; check invariant "bad too" x < 2 provided x < 5; tel`,
  contracts: `node f(x: int) returns (y: int);
    (*@contract assume "bad call" x > 1; guarantee "bad promise" y > 1; *) let y = x; tel
    node m(x: int) returns (y: int);
    con const low = 0; var g, h: int = (x, y); assume g > low; guarantee h > 0;
      guarantee "bad" h > 1; noc
    var g: bool; let g = true; y = f(x); tel`,
  "modes and imports": `contract sign(v: int) returns (w: int); let
      assume v <> 0; mode up (require v > 0; ensure w = v;); tel
    node m(x: int) returns (y: int);
    /*@contract guarantee ::sign::up = (x > 0); import sign(x) returns (y);
      mode down (require not ::sign::up; require x < 0; ensure y = -x; ensure "bad" y = x;); */
    let y = if x > 0 then x else -x; tel`,
  "words that are not reserved": `node mode(check, con: bool) returns (reachable, invariant: bool);
    var assume, x!: bool; let assume = check; x! = con; reachable = assume or not check;
    invariant = true; --%PROPERTY reachable; --%PROPERTY invariant; check invariant and x! = con; tel`,
};

test.for(Object.entries(MODELS))("%s", ([, text], context) => {
  needs(context, "z3");
  const found = verdicts(read(text));
  const names = Object.keys(found);
  expect(names.length).toBeGreaterThan(1);
  const wanted = names.map((name) => [name, name.includes("bad") ? "falsified" : "valid"]);
  expect(found).toEqual(Object.fromEntries(wanted));
});

test("modes that leave a gap falsify the property that one is active", (context) => {
  needs(context, "z3");
  const text = "node m(x: int) returns (); con mode a (require x > 0;); noc let tel";
  expect(verdicts(read(text))).toEqual({ "one mode active": "falsified" });
});

test("the bounds of reachable count steps from 0", () => {
  const model = read("node m(x: bool) returns (); let check reachable x from 1 within 2; tel");
  const streams = [{ name: "p", role: "local" as const, term: model.properties[0].term }];
  const holds = run({ ...model, streams }, "p", { x: "true true true true" });
  expect(holds).toBe("true false false true");
});

describe("step by step", () => {
  const on = "false false true false true true";
  const d = "1 2 3 4 5 6";

  test("each call has its own state, and each element its own call", () => {
    const model = read(`${COUNT} node m(d: int) returns (a: int; v: int^2);
      let a = count(count(d)); v[i] = count(i + 1); tel`);
    expect(run(model, "a", { d })).toBe("1 4 10 20 35 56");
    expect(run(model, "v[1]", { d })).toBe("2 4 6 8 10 12");
  });

  test("condact holds the state and the output, and samples its default once", () => {
    const model = read(`${COUNT} node m(on: bool; d: int) returns (n: int);
      let n = condact(on, count(d), -d); tel`);
    expect(run(model, "n", { on, d })).toBe("-1 -1 3 3 8 14");
  });

  test("the arguments of condact run on the caller's clock", () => {
    const model = read(`${COUNT} node m(on: bool) returns (n: int);
      let n = condact(on, count(count(1)), 0); tel`);
    expect(run(model, "n", { on })).toBe("0 0 3 3 8 14");
  });

  test("a call or a condact inside a condact ticks only with it", () => {
    const model = read(`${COUNT} node inner(b: bool; d: int) returns (x, y: int);
      let x = count(1); y = condact(b, count(1), d); tel
      node m(on, b: bool; d: int) returns (x, y: int); let x, y = condact(on, inner(b, d), 0, 0); tel`);
    const inputs = { on, d, b: "true true false true true false" };
    expect(run(model, "x", inputs)).toBe("0 0 1 1 2 3");
    expect(run(model, "y", inputs)).toBe("0 0 3 3 1 1");
  });

  test("a loop through a call is causal if the callee delays it", () => {
    const model = read(`node delay(x: int) returns (y: int); let y = 0 -> pre x; tel
      node m(d: int) returns (s: int); let s = d + delay(s); tel`);
    expect(run(model, "s", { d })).toBe("1 3 6 10 15 21");
  });
});
