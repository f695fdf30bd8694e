import { describe, expect, test } from "vitest";
import { proveFrontEnd } from "../../src/certify/claims/invariant/front-end.ts";
import { translateLustre } from "../../src/languages/lustre/translate.ts";
import { nativeSolver } from "../../src/solvers/smt/native.ts";
import { refute } from "../../src/solvers/smt/refute.ts";
import { printVmt } from "../../src/system/print-vmt.ts";
import { slice } from "../../src/system/slice.ts";
import { definitionalForm, frontEndObserver } from "../../src/trusted/checker.ts";
import { FALSE, obligations, symbol, TRUE } from "../../src/trusted/terms.ts";
import { finish, lustre, node, source, vmt } from "../jobs/equiv/models.ts";

const SIGNATURE = "(up: bool; abs: int) returns (ok: bool)";
const BODY = `
  n = 0 -> if up then pre n + abs else pre n;
  unused = pre unused;
  ok = n < 3;
  assert abs >= 0;
  --%PROPERTY ok;
  --%PROPERTY n >= 0;`;
const program = (body = BODY) => node(SIGNATURE, body, "n, unused: int");
const reference = lustre(program());
const translated = (body = BODY) => slice(translateLustre(source(program(body))).model);

function attempt(system, newSolver = nativeSolver) {
  const { text, renamed } = printVmt(system);
  const translation = definitionalForm(vmt(text));
  return { translation, ...finish(proveFrontEnd(translation, reference, renamed, newSolver)) };
}

/** As the checker would: the observer comes from the wiring, and each obligation needs a proof. */
function certified({ translation, wiring, invariant }) {
  const observer = frontEndObserver(translation, reference, wiring);
  const parts = Object.values(obligations(observer, invariant, observer.properties[0].term));
  return parts.every((hypotheses) => "proof" in finish(refute([...hypotheses])));
}

test("identical translations need no solver, and φ is only their registers' equalities", () => {
  const result = attempt(translated(), () => expect.fail("a solver was asked for"));
  const conjuncts = result.invariant.conjuncts.map(({ args }) => args.map((a) => a.name).join());
  expect(conjuncts.sort()).toEqual(["a.%init,b.%init", "a.n~pre,b.n~pre"]);
  expect(result.invariant.k).toBe(1);
  expect(result.wiring).toContainEqual([expect.stringMatching(/^abs./), "abs"]);
  expect(certified(result)).toBe(true);
});

test.each([
  [
    "simplified",
    BODY.replace("if up then pre n + abs else pre n", "pre n + (if up then abs else 0)"),
  ],
  [
    "with a register of its own",
    BODY.replace("pre n + abs else pre n", "abs - pre (-n) else pre (n + 0)"),
  ],
  ["with a stronger property", BODY.replace("n < 3", "n < 2")],
])("a translation that is %s is carried too", (_, body) => {
  expect(certified(attempt(translated(body)))).toBe(true);
});

describe("a planted fault is a failure", () => {
  const good = translated();
  const withRegister = (name, change) => ({
    ...good,
    registers: good.registers.map((r) => (r.variable.name === name ? { ...r, ...change } : r)),
  });
  const lost = /the property ok holds in the translation and not in the source/;

  test.each([
    ["a swapped operator", translated(BODY.replace("pre n + abs", "pre n - abs")), lost],
    ["a wrong first value", translated(BODY.replace("0 ->", "-1 ->")), lost],
    ["a first step that never ends", withRegister("%init", { next: TRUE }), lost],
    ["a first step that never comes", withRegister("%init", { first: FALSE }), /at step \d/],
    ["a dropped equation", translated(BODY.replace(/n = 0 -> .*/, "n = pre n;")), /at step \d/],
    ["an extra assumption", translated(`${BODY} assert not up;`), /rules out a run/],
    [
      "an assumption that is false",
      { ...good, assumptions: [{ name: "never", term: FALSE }] },
      /at step 0, the translation rules out a run/,
    ],
    [
      "an input that the source lacks",
      {
        ...good,
        inputs: [...good.inputs, symbol("ghost", "Bool")],
        assumptions: [{ name: "ghost", term: symbol("ghost", "Bool") }],
      },
      /rules out a run/,
    ],
    ["a dropped property", { ...good, properties: good.properties.slice(1) }, /1 properties/],
    ["properties in another order", { ...good, properties: good.properties.toReversed() }, lost],
  ])("%s", (_, system, message) => {
    expect(attempt(system).failure).toMatch(message);
  });

  test("a transition relation false has no definitional form", () => {
    const text = printVmt(good).text.replace(/\(! .* :trans true\)/, "(! false :trans true)");
    expect(() => definitionalForm(vmt(text))).toThrow(/definitional form/);
  });
});
