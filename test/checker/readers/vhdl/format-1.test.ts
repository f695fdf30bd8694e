// The proofs of format 1 were made for a `nand` and a `nor` without a short circuit.
import { expect, test } from "vitest";
import { readVhdl } from "../../../../checker/src/readers/vhdl/index.ts";
import { induction, outcome, traceText, write } from "../../certificates.ts";
import { design } from "./support.ts";

const models = [{ language: "vhdl", file: "source/d.vhd" }];
const SAFE = "no run-time error";

/** Its index is out of range wherever `value` lets `v(n)` be run. */
function textOf(value: string): string {
  const signals = `signal v : std_logic_vector(0 to 1); signal never : boolean;
    signal n : integer range 0 to 3 := 3;`;
  return design(["b : in boolean", "y : out boolean"], signals, `y <= ${value};`);
}

test.for(["nand", "nor"])("such a proof about %s is accepted in format 1 alone", async (gate) => {
  const text = textOf(`b ${gate} (never and v(n) = '1')`);
  const system = readVhdl({ name: "d.vhd", text, properties: [], isFormat1Proof: true });
  const { claim, texts } = induction(system, system.properties[0].term, ["(not never)"]);
  const claims = { invariant: { properties: [SAFE], ...claim } };
  const draft = { models, claims, texts: { "source/d.vhd": text, ...texts } };
  expect(await outcome(draft)).toBe("accepted");
  expect(await outcome(write(draft, { format: 2 }))).not.toBe("accepted");
});

test("a trace of format 1 does not reach an error that the short circuit spares", async () => {
  const tracing = (b: boolean) => {
    const trace = traceText({
      inputs: { clk: ["0"], b: [`${b}`], "%bool": ["false"], "%int": ["0"] },
    });
    const texts = { "source/d.vhd": textOf("b nand v(n) = '1'"), "trace.json": trace };
    return outcome({ models, claims: { traces: [{ property: SAFE, file: "trace.json" }] }, texts });
  };
  expect(await tracing(true)).toBe("accepted");
  expect(await tracing(false)).not.toBe("accepted");
});
