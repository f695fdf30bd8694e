// A form that is loaded on demand is read by a checker that has loaded nothing else.
import { beforeEach, expect, test, vi } from "vitest";

beforeEach(() => {
  vi.resetModules();
});

const START = "(declare-const x Int) (declare-const y Real)";
const stating = (formula) => `(define-fun p () Bool (! ${formula} :invar-property 0))`;

test.for([
  stating("(> x 0)"),
  stating("(= (abs x) x)"),
  stating("(= (to_int y) x)"),
  stating("(is_int y)"),
  stating("((_ divisible 2) x)"),
  stating("(! (> x 0) :named q)"),
  `(declare-const a (Array Int Int)) ${stating("(= a a)")}`,
  `(declare-sort S 0) ${stating("true")}`,
  `(define-sort S () Int) ${stating("true")}`,
  `(define-const c Int 1) ${stating("(> x c)")}`,
  "(define-fun p () Bool (! (> x 0) :live-property 0))",
  "(define-fun p () Bool (! (ltl.G (> x 0)) :ltl-property 0))",
  "(define-fun p () Bool (! (> x 0) :ltlf-property 0))",
])("%s", async (commands) => {
  const { loadReader } = await import("../../checker/src/languages.ts");
  const text = `${START} ${commands}`;
  const read = await loadReader("vmt", [text]);
  expect(read({ name: "m.vmt", text, properties: [] }).properties).toMatchObject([{ name: "0" }]);
});

test.for(["(= (abs x) x)", "(= x (select ((as const (Array Int Int)) 0) x))"])(
  "the lemma %s",
  async (lemma) => {
    const { loadReader } = await import("../../checker/src/languages.ts");
    const { loadTheories } = await import("../../checker/src/theories/table.ts");
    const { readConjuncts } = await import("../../checker/src/methods/lemmas.ts");
    const read = await loadReader("vmt", [START]);
    const system = read({ name: "m.vmt", text: START, properties: [] });
    const text = `(assert ${lemma})`;
    expect(() => readConjuncts(system, text, "i.smt2")).toThrow("not declared");
    const manifest = { format: 2, files: new Map([["i.smt2", ""]]) };
    await loadTheories({ manifest, read: () => text });
    expect(readConjuncts(system, text, "i.smt2")).toHaveLength(1);
  },
);
