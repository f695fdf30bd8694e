// What `refines` finds by itself.
import { expect, test } from "vitest";
import { counter, EARLY, LATE, PARITY, refined, smv } from "./support.ts";

const GUESSING = { engines: ["invgen", "bmc", "kind", "ic3", "simulate"] };
const BDDS = { engines: ["bdd"] };
const EITHER = [
  ["guesses", GUESSING],
  ["BDDs", BDDS],
] as const;

test.for(EITHER)(
  "%s prove that a counter refines its parity, and refute an odd modulus",
  async ([name, options]) => {
    const good = await refined({ "a.lus": counter(10), "b.smv": PARITY }, options);
    expect(good.verdict).toBe("valid");
    expect(good.checked.layers).toContain(name === "BDDs" ? "sets" : "induction");
    const bad = await refined({ "a.lus": counter(7), "b.smv": PARITY }, options);
    expect(bad.verdict).toBe("falsified");
    expect(bad.result).toMatchObject({ steps: 5, shortest: true, differs: ["odd"] });
  },
);

test.for(EITHER)(
  "%s see the next input before they choose a state that must show it",
  async ([, options]) => {
    const echo = "node echo(x: bool) returns (o: bool); let o = not x; tel";
    const free = smv("VAR o : boolean;", "TRANS next(o) | !next(o) | o");
    expect((await refined({ "a.lus": echo, "b.smv": free }, options)).verdict).toBe("valid");
  },
);

test.for(EITHER)("%s find a choice that shows only two steps later", async ([, options]) => {
  const pipe = (first: string, rest: string[], end: string) =>
    smv(
      `VAR ${first} : 0..3; ${rest[0]} : 0..3; o : 0..3;`,
      `ASSIGN init(${first}) := 0; init(${rest[0]}) := 0; init(o) := ${rest[1]};`,
      `next(${rest[0]}) := ${first}; next(o) := ${end};`,
    );
  const files = {
    "a.smv": pipe("p", ["q", "3"], "3 - q"),
    "b.smv": pipe("r", ["s", "3"], "s = 0 ? 3 : s - 1"),
  };
  expect((await refined(files, options)).verdict).toBe("valid");
});

test.for(EITHER)(
  "%s refute a run that the specification cannot go on with",
  async ([, options]) => {
    const stops = smv("VAR o : boolean; n : 0..2;", "INIT n = 0", "TRANS next(n) = n + 1");
    const { verdict, result } = await refined({ "a.smv": LATE, "b.smv": stops }, options);
    expect([verdict, result.steps, result.differs]).toEqual(["falsified", 4, []]);
  },
);

test("where the specification must choose too early, that is said", async () => {
  const { result, report } = await refined({ "a.smv": LATE, "b.smv": EARLY });
  expect(result.verdict).toBe("unknown");
  expect(result.reason).toMatch(/^no step-by-step strategy exists and no trace refutes it/);
  expect(report.certificate).toBeNull();
  expect((await refined({ "a.smv": EARLY, "b.smv": LATE })).verdict).toBe("valid");
});

test.for(EITHER)(
  "%s find a refutation that lies beyond the loss of every strategy",
  async ([, options]) => {
    const tiring = `${EARLY}VAR n : 0..4; ASSIGN init(n) := 0; next(n) := o & n < 4 ? n + 1 : n; INVAR n < 4`;
    const { verdict, result } = await refined({ "a.smv": LATE, "b.smv": tiring }, options);
    expect([verdict, result.steps]).toEqual(["falsified", 7]);
  },
);

test("with no strategy for unbounded models, the report says how far no trace refutes", async () => {
  const late =
    "node late(u: int) returns (o: int); let o = 0 -> if pre (false -> true) then u else 0; tel";
  const early = "node early(v: int) returns (o: int); let o = 0 -> pre (0 -> pre v); tel";
  const { result } = await refined({ "a.lus": late, "b.lus": early });
  expect(result.reason).toMatch(
    /no step-by-step strategy was found, and no trace of up to 32 steps refutes it/,
  );
});

const GROWS = `(declare-fun x () Int) (declare-fun x.next () Int)
(define-fun sv () Int (! x :next x.next))
(define-fun init () Bool (! (>= x 0) :init true))
(define-fun trans () Bool (! (> x.next x) :trans true))`;
const adding = (step: string) =>
  `node adding(d: int) returns (x: int); let x = 0 -> pre x + ${step}; tel`;

test("the choices of an unbounded relation are read off what is observed", async () => {
  expect(
    (await refined({ "a.lus": adding("(if d > 0 then d else 1)"), "b.vmt": GROWS })).verdict,
  ).toBe("valid");
  const { verdict, result } = await refined({
    "a.lus": adding("(if d >= 0 then d else 1)"),
    "b.vmt": GROWS,
  });
  expect([verdict, result.steps]).toEqual(["falsified", 2]);
});

test("a hidden input of Lustre is solved for, over the reals too", async () => {
  const exact = "node half(x: real) returns (y: real); let y = x / 2.0 + (0.0 -> 0.25); tel";
  const near = (bound: string) => `node near(x, e: real) returns (y: real);
    let assert -${bound} < e and e < ${bound}; y = 0.5 * (x + e); tel`;
  expect((await refined({ "a.lus": exact, "b.lus": near("1.0") })).verdict).toBe("valid");
  expect((await refined({ "a.lus": exact, "b.lus": near("0.5") })).verdict).toBe("falsified");
});

const SECRET = (
  name: string,
  body: string,
) => `node secret(${name}: int; show: bool) returns (o: int);
var kept_${name}: int;
let kept_${name} = ${name} -> pre kept_${name}; o = 0 -> if show then ${body} else 0; tel`;

test("an unbounded choice that shows only later is learnt from the implementation's state", async () => {
  const files = { "a.lus": SECRET("u", "kept_u + 7"), "b.lus": SECRET("v", "kept_v") };
  expect((await refined(files)).verdict).toBe("valid");
});

test("a relation gives a choice that cannot be guessed, and a wrong one does no harm", async () => {
  const files = { "a.lus": SECRET("u", "15 * kept_u + 3"), "b.lus": SECRET("v", "3 * kept_v") };
  for (const relation of [
    "spec.kept_v = 5 * impl.kept_u + 1",
    "(= spec.kept_v (+ (* 5 impl.kept_u) 1))",
  ]) {
    expect((await refined(files, { relation })).verdict).toBe("valid");
  }
  const easy = { "a.lus": counter(10), "b.smv": PARITY };
  expect((await refined(easy, { relation: "spec.odd != impl.odd", ...GUESSING })).verdict).toBe(
    "valid",
  );
  const wrong = { "a.lus": counter(7), "b.smv": PARITY };
  expect((await refined(wrong, { relation: "TRUE", ...GUESSING })).verdict).toBe("falsified");
});

test("a first value that is left open is chosen to match", async () => {
  const delay = (first: string) =>
    `node delay(x: int) returns (y: int); let y = ${first}pre x; tel`;
  expect((await refined({ "a.lus": delay("x + 4 -> "), "b.lus": delay("") })).verdict).toBe(
    "valid",
  );
  expect((await refined({ "a.lus": delay(""), "b.lus": delay("0 -> ") })).verdict).toBe(
    "falsified",
  );
});

test("functions of one name are the same function, in a proof and in a refutation", async () => {
  const calling = (result: string) => `function f(a: int) returns (b: int);
    node main(x: int) returns (y: int); let y = ${result}; tel`;
  const same = await refined({ "a.lus": calling("f(x + x)"), "b.lus": calling("f(2 * x)") });
  expect([same.verdict, same.checked.wiring.length]).toEqual(["valid", 1]);
  expect((await refined({ "a.lus": calling("f(x)"), "b.lus": calling("f(x) + 1") })).verdict).toBe(
    "falsified",
  );
});

test("words and arrays are followed too", async () => {
  const word = (next: string) => smv("VAR w : unsigned word[8];", `INIT w = 0ud8_0 TRANS ${next}`);
  const [by2, even] = [word("next(w) = w + 0ud8_2"), word("next(w)[0:0] = 0ud1_0")];
  expect((await refined({ "a.smv": by2, "b.smv": even })).verdict).toBe("valid");
  expect((await refined({ "a.smv": even, "b.smv": by2 })).verdict).toBe("falsified");
  const memory = (
    value: string,
  ) => `(declare-fun at () Int) ${value === "v" ? "(declare-fun v () Int)" : ""}
    (declare-fun m () (Array Int Int)) (declare-fun m.next () (Array Int Int))
    (define-fun sv () (Array Int Int) (! m :next m.next))
    (define-fun trans () Bool (! (= m.next (store m at ${value})) :trans true))`;
  expect((await refined({ "a.vmt": memory("(+ at 1)"), "b.vmt": memory("v") })).verdict).toBe(
    "valid",
  );
  expect((await refined({ "a.vmt": memory("v"), "b.vmt": memory("1") })).verdict).toBe("falsified");
});

test("a ring buffer refines a queue that shifts", async () => {
  const ports = "IVAR push : boolean; item : 0..3;\nVAR size : 0..3;";
  const size =
    "ASSIGN init(size) := 0; next(size) := case push & size < 3 : size + 1; !push & size > 0 : size - 1; TRUE : size; esac;";
  const each = (text: (i: number) => string) => [0, 1, 2].map(text).join("\n");
  const ring = smv(
    ports,
    "slot : array 0..2 of 0..3; head : 0..2;",
    size,
    "init(head) := 0; next(head) := !push & size > 0 ? (head + 1) mod 3 : head;",
    each(
      (i) =>
        `init(slot[${i}]) := 0; next(slot[${i}]) := push & size < 3 & (head + size) mod 3 = ${i} ? item : slot[${i}];`,
    ),
    "DEFINE front := size > 0 ? slot[head] : 0;",
  );
  const queue = smv(
    ports,
    "q : array 0..2 of 0..3;",
    size,
    each(
      (i) =>
        `next(q[${i}]) := case push & size = ${i} : item; push : q[${i}]; TRUE : ${i < 2 ? `q[${i + 1}]` : "0..3"}; esac;`,
    ),
    "DEFINE front := size > 0 ? q[0] : 0;",
  );
  expect((await refined({ "a.smv": ring, "b.smv": queue })).verdict).toBe("valid");
});
