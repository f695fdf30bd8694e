// GHDL as the outside judge of the emitted machine and of the Kripke structure generator.
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, describe, expect, test } from "vitest";
import { exploreKripke } from "../../../src/jobs/kripke/explore.ts";
import { domainOf, shown } from "../../../src/jobs/kripke/values.ts";
import { emitMachine } from "../../../src/jobs/vhdl/machine.ts";
import { isExternal, portName } from "../../../src/languages/llfsm/machine.ts";
import { loadMachine } from "../../../src/languages/llfsm/read.ts";
import { operate, subterms } from "../../../src/trusted/terms.ts";
import { needs } from "../../support/outside.ts";
import { fixture, machineOf, picker, randomMachine } from "./machines.ts";
import { inTheirStyle } from "./their-style.ts";

const CYCLES = 300;
const SEEDS = Number(process.env.KCERT_SEEDS ?? 6);
const scratch = mkdtempSync(join(tmpdir(), "kcert-llfsm-"));
afterAll(() => rmSync(scratch, { recursive: true }));

/** Analyses the text, and gives a way to run GHDL on it. */
function analysed(text: string) {
  const cwd = mkdtempSync(join(scratch, "ghdl-"));
  writeFileSync(join(cwd, "unit.vhd"), text);
  const ghdl = (command: string, ...rest: string[]) =>
    execFileSync("ghdl", [command, "--std=08", ...rest], {
      cwd,
      encoding: "utf8",
      stdio: "pipe",
      maxBuffer: 2 ** 28,
    });
  ghdl("-a", "unit.vhd");
  return ghdl;
}

function literal({ shape }, value) {
  if (typeof value !== "string") return `${value}`;
  return shape.kind === "logic" ? `'${value}'` : `"${value}"`;
}

/** Runs the reference system on seeded inputs. Gives its outputs, and a bench that applies them. */
function seededRun({ machine, system, cells }, seed: number) {
  const pick = picker(seed);
  const ports = machine.variables.filter(isExternal);
  const [inputs, outputs] = ["input", "output"].map((role) => ports.filter((x) => x.role === role));
  const values = new Map(
    system.registers.map(({ variable, first }) => [variable, operate(first, [])]),
  );
  const computed = subterms(system.registers.map(({ next }) => next)).filter(
    ({ op }) => op !== "symbol",
  );
  const port = (x) =>
    shown(
      cells.get(portName(x)),
      cells.get(portName(x)).map(({ term }) => values.get(term)),
    );
  const [expected, stimuli] = [[], []];
  for (let cycle = 0; cycle < CYCLES; cycle++) {
    const twoValued = pick([true, true, false]);
    for (const cell of inputs.flatMap((x) => cells.get(portName(x)))) {
      const { size, at } = domainOf(cell, twoValued);
      values.set(cell.term, at(BigInt(pick([...Array(Number(size)).keys()]))));
    }
    stimuli.push(
      `${inputs.map((x) => `${portName(x)} <= ${literal(x, port(x))};`).join(" ")} tick;`,
    );
    expected.push(`|${outputs.map(port).join(" ")}`);
    for (const term of computed)
      values.set(
        term,
        operate(
          term,
          term.args.map((arg) => values.get(arg)),
        ),
      );
    const nexts = system.registers.map(({ variable, next }) => [variable, values.get(next)]);
    for (const [variable, value] of nexts) values.set(variable, value);
  }
  const bench = `${machine.includes.join("\n")}
use std.textio.all;
entity bench is end;
architecture run of bench is
  signal clk : std_logic := '0';
  ${ports.map((x) => `signal ${portName(x)} : ${x.type};`).join("\n")}
begin
  unit : entity work.${machine.name} port map (${["clk", ...ports.map(portName)].join(", ")});
  process
    procedure tick is variable row : line; begin
      clk <= '0'; wait for 1 ns;
      write(row, "|" & ${outputs.map((x) => `to_string(${portName(x)})`).join(' & " " & ')});
      writeline(output, row);
      clk <= '1'; wait for 1 ns;
    end;
  begin ${stimuli.join("\n")} wait; end process;
end;`;
  return { expected, bench };
}

function ringletsOf({ states }) {
  const plain = ({ kind, successors, values, ...rest }) => ({
    ...rest,
    values: Object.fromEntries(values),
  });
  const reads = states.filter(({ kind }) => kind === "read");
  return reads.map((read) => ({ read: plain(read), write: plain(states[read.successors[0]]) }));
}

function sorted(ringlets) {
  const flat = ({ values, ...rest }) => [
    Object.entries(rest).sort(),
    Object.entries(values).sort(),
  ];
  return ringlets.map(({ read, write }) => JSON.stringify([flat(read), flat(write)])).sort();
}

function generated(ghdl, entity: string, ...generics: string[]) {
  const lines = ghdl("-r", `${entity}_kripke_bench`, ...generics.map((each) => `-g${each}`)).split(
    "\n",
  );
  return sorted(lines.filter((line) => line).map((line) => JSON.parse(line)));
}

const FIXTURES = ["I", "FurnaceRelay", "Crossing"].map((name) => [name, fixture(name)] as const);
const RANDOM = Array.from({ length: SEEDS }, (_, i) => [`seed ${i}`, randomMachine(i)] as const);

describe("the emitted machine", () => {
  test.for([...FIXTURES, ...RANDOM])(
    "%s is synthesized, and agrees in each cycle",
    ([name, model], context) => {
      needs(context, "ghdl");
      const [read, { entity, text }] = [loadMachine(model), emitMachine(model)];
      const { expected, bench } = seededRun(read, name.length);
      expect(text).not.toMatch(/'Z'|"Z+"/);
      expect(analysed(text)("--synth", entity)).toContain(`entity ${entity}`);
      for (const unit of [text, inTheirStyle(read.machine)]) {
        expect(
          analysed(unit + bench)("-r", "bench")
            .trimEnd()
            .split("\n"),
        ).toEqual(expected);
      }
    },
  );
});

describe("the generator", () => {
  test.for(FIXTURES)("%s: is synthesized, and finds the same ringlets", ([, model], context) => {
    needs(context, "ghdl");
    const { entity, extra } = emitMachine(model, { kripke: true });
    const ghdl = analysed(extra[0].text);
    expect(ghdl("--synth", "-gCAPACITY=8", `${entity}_kripke`)).toContain("completed");
    const expected = sorted(ringletsOf(exploreKripke(loadMachine(model))));
    expect(generated(ghdl, entity)).toEqual(expected);
    expect(generated(ghdl, entity, "RUNNERS=1")).toEqual(expected);
  });

  test("with the paper's 729 runners", (context) => {
    needs(context, "ghdl");
    const model = fixture("FurnaceRelay");
    const ghdl = analysed(emitMachine(model, { kripke: true }).extra[0].text);
    const expected = sorted(ringletsOf(exploreKripke(loadMachine(model))));
    expect(generated(ghdl, "FurnaceRelay", "RUNNERS=729")).toEqual(expected);
  });

  test.for(RANDOM)(
    "%s: is synthesized, and finds the same two-valued ringlets",
    ([, model], context) => {
      needs(context, "ghdl");
      const ghdl = analysed(emitMachine(model, { kripke: true }).extra[0].text);
      expect(ghdl("--synth", "-gCAPACITY=4", "-gRUNNERS=2", "Sample_kripke")).toContain(
        "completed",
      );
      const kripke = exploreKripke(loadMachine(model), { twoValued: true });
      const capacity = `CAPACITY=${kripke.states.filter(({ kind }) => kind === "write").length + 1}`;
      expect(generated(ghdl, "Sample", "NINE_VALUED=false", capacity)).toEqual(
        sorted(ringletsOf(kripke)),
      );
    },
  );

  test("a table that is too small is an error, and not a smaller structure", (context) => {
    needs(context, "ghdl");
    const ghdl = analysed(emitMachine(fixture("I"), { kripke: true }).extra[0].text);
    expect(() => generated(ghdl, "I", "CAPACITY=5")).toThrow(
      expect.objectContaining({ stdout: expect.stringContaining("more states than CAPACITY") }),
    );
  });

  test("the machine may use the generator's own names", (context) => {
    needs(context, "ghdl");
    const names = ["runner_done", "read", "s", "carry", "Step", "text", "same", "KripkeStates"];
    const model = machineOf({
      variables: `signal ${names.join(", ")}: boolean;`,
      states: { Only: { Internal: names.map((name) => `${name} <= not ${name};`).join("\n") } },
    });
    const ghdl = analysed(emitMachine(model, { kripke: true }).extra[0].text);
    expect(generated(ghdl, "Sample")).toEqual(
      sorted(ringletsOf(exploreKripke(loadMachine(model)))),
    );
  });
});
