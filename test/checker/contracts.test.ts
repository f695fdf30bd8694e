// Each side condition of the claim `contracts`, on a forgery that fails by it alone.
import { expect, test } from "vitest";
import { abstractionOf } from "../../checker/src/claims/contracts/abstraction.ts";
import { componentOf, inherit, link } from "../../checker/src/claims/contracts/link.ts";
import { examine } from "../../checker/src/claims/examine.ts";
import { symbol } from "../../checker/src/formulas.ts";
import { modelOfText } from "../../src/languages/load.ts";
import { open } from "../campaigns/certificates.ts";
import { proveByContracts } from "../support/contracts.ts";
import { read, show } from "./readers/lustre/support.ts";

const TEXT = `node n(const k : bool; a : bool) returns (b : bool); con assume "a" a; guarantee "g" b; noc
  let b = a and (k -> pre b) or k and a; check k or not k; tel
  node top(x, c : bool; i : int) returns (y, z, late, odd : bool); const f : bool;
  let y = n(true, x); z = condact(c, n(f, x), true); late = pre x; odd = true -> false; check "y" x => y; tel`;

const component = (main: string) => componentOf(read(TEXT, { main }));
const PLAIN = { prefix: "n~0.", wired: [["%init", "%init"]] };
const linking = (changes: object) => () =>
  link(component("top"), component("n"), { ...PLAIN, ...changes });
const wiring = (from: string, to: string) => linking({ wired: [...PLAIN.wired, [from, to]] });

test("a call must move as its callee does", () => {
  expect(linking({})).not.toThrow();
  const clocked = { prefix: "n~1.", wired: [] };
  expect(linking({ ...clocked, clock: symbol("c", "Bool"), given: "f" })).not.toThrow();
  expect(linking(clocked)).toThrow("moves otherwise");
  expect(linking({ ...clocked, clock: symbol("x", "Bool") })).toThrow("moves otherwise");
  expect(linking({ prefix: "m~0." })).toThrow("has no stream or variable");
  expect(wiring("a", "i")).toThrow("a has another sort");
  expect(wiring("a", "c")).toThrow("b~pre moves otherwise");
  expect(wiring("b~pre", "x")).toThrow("b~pre is no register");
  expect(wiring("%init", "x~pre")).toThrow("%init starts otherwise");
  expect(linking({ given: "x" })).toThrow("x is no constant");
});

test("a constant of the callee must be one in the caller", () => {
  const text = `node n(const k : bool) returns (); let tel node top(x : bool) returns (); let check pre x; tel`;
  const [caller, callee] = ["top", "n"].map((main) => componentOf(read(text, { main })));
  const to = (name: string) => () => link(caller, callee, { prefix: "", wired: [["k", name]] });
  expect(to("x")).toThrow("k is no register");
  expect(to("x~pre")).toThrow("k moves otherwise");
});

test("only what is proved is inherited, and only once the assumptions are", () => {
  const [caller, callee] = [component("top"), component("n")];
  const call = link(caller, callee, PLAIN);
  const [guarantee, check] = callee.system.properties.map(({ term }) => term);
  callee.known.add(guarantee);
  expect(inherit(caller, call)).toBe(false);
  expect(caller.known.has(call.stated(guarantee))).toBe(false);
  caller.known.add(symbol("x", "Bool"));
  expect(inherit(caller, call)).toBe(true);
  expect([guarantee, check].map((p) => caller.known.has(call.stated(p)))).toEqual([true, false]);
});

test("an abstraction takes a proved guarantee, while its assumptions have held", () => {
  const [caller, callee] = [component("top"), component("n")];
  const guarantee = callee.system.properties[0].term;
  const uses = [{ link: link(caller, callee, PLAIN), guarantees: [guarantee], cuts: ["n~0.b"] }];
  const plan = { goals: [caller.system.properties[0].term], lemmas: [], uses };
  expect(() => abstractionOf(caller, plan)).toThrow("a guarantee has not been proved");
  callee.known.add(guarantee);
  expect(() => abstractionOf(caller, { ...plan, lemmas: plan.goals })).toThrow(
    "a lemma has not been proved",
  );
  const taken = { ...caller, terms: new Map(caller.terms).set("%held0", guarantee) };
  expect(() => abstractionOf(taken, plan)).toThrow("the name %held0 is taken");

  const { assumptions, registers, properties } = abstractionOf(caller, plan);
  expect(assumptions.map(({ term }) => show(term))).toEqual(["=>(and(%held0, x), %cut.n~0.b)"]);
  expect(registers.map(({ first, next }) => [first, next].map(show))).toEqual([
    ["true", "and(%held0, x)"],
  ]);
  expect(show(properties[0].term)).toBe("=>(x, %cut.n~0.b)");
});

test("a certificate proves only what its last part knows of the main node", async () => {
  const text = `node n(a : int) returns (b : int); con guarantee b > a; noc let b = a + 1; tel
    node top(x : int) returns (); let check "p" n(x) > x - 1; check "q" x > 0; tel`;
  const { files } = await proveByContracts(modelOfText("m.lus", text));
  const checking = (change: (entry) => unknown, source = text) => {
    const manifest = JSON.parse(files.get("manifest.json"));
    delete manifest.claims.traces;
    change(manifest.claims.contracts[0]);
    const forged = new Map(files).set("manifest.json", JSON.stringify(manifest));
    return examine(open(forged.set("source/m.lus", source)), ({ results }) => results.size);
  };
  expect(await checking(() => {})).toBe(2);
  await expect(checking(({ properties }) => properties.push("q"))).rejects.toThrow(
    "do not prove q",
  );
  await expect(checking(({ parts }) => parts.pop())).rejects.toThrow("is not the main node");
  await expect(checking(({ parts }) => parts.reverse())).rejects.toThrow("no earlier part 0");
  await expect(checking(({ parts }) => parts[0].proofs.pop())).rejects.toThrow(
    "has not been proved",
  );
  await expect(checking(() => {}, text.replace("a + 1", "a - 9"))).rejects.toThrow();
});
