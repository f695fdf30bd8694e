import { readFileSync } from "node:fs";
import { instance } from "@viz-js/viz";
import { Ajv } from "ajv";
import { describe, expect, test } from "vitest";
import { printKripke } from "../../../src/jobs/kripke/index.ts";
import { loadModel, modelOfText } from "../../../src/languages/load.ts";
import { fixture, machineOf, randomMachine } from "../../languages/llfsm/machines.ts";
import { corpus, needs } from "../../support/outside.ts";

async function structure(model, options = {}) {
  return JSON.parse(await printKripke(model, { to: "json", ...options }));
}

function tally(items: string[]) {
  const counts = new Map<string, number>();
  for (const item of items) counts.set(item, (counts.get(item) ?? 0) + 1);
  return Object.fromEntries(counts);
}

describe("the paper's machines", () => {
  test("machine I's first ringlet in S0 has 18 Kripke states", async () => {
    const { states } = await structure(fixture("I"));
    const reads = states.filter((s) => s.kind === "read" && s.state === "S0" && s.executeOnEntry);
    const writes = reads.map((read) => states[read.successors[0]]);
    expect(new Set([...reads, ...writes]).size).toBe(18);
    expect(reads.map(({ values }) => values.x).join("")).toBe("UX01ZWLH-");
    expect(writes.map(({ values }) => values)).toEqual([..."UX01ZWLH-"].map((y) => ({ y })));
    expect(states).toHaveLength(101);
  });

  test("FurnaceRelay has 2,350 ringlets, which end in 5 Write states", async () => {
    const { ringlets, states } = await structure(fixture("FurnaceRelay"));
    const reads = states.filter(({ kind }) => kind === "read");
    expect([ringlets, states.length]).toEqual([2350, 2355]);
    expect(tally(reads.map((s) => `${s.state} ${s.executeOnEntry} ${s.values.relayOn}`))).toEqual({
      "Initial true U": 1,
      "FROff true U": 729,
      "FROff true 1": 729,
      "FROff false 0": 729,
      "FROn true 0": 81,
      "FROn false 1": 81,
    });
    // FROn does not read heat.
    expect(Object.keys(reads.find((s) => s.state === "FROn").values)).toEqual([
      "demand",
      "relayOn",
    ]);
  });

  test("two-valued inputs leave 33 of them", async () => {
    expect((await structure(fixture("FurnaceRelay"), { twoValued: true })).ringlets).toBe(
      1 + 3 * 8 + 2 * 4,
    );
  });

  test("the editor's own files are read", async (context) => {
    needs(context, "corpus");
    const count = async (name) =>
      (await structure(loadModel(`${corpus}llfsm/${name}.machine`))).ringlets;
    expect(await count("ExampleLLFSM")).toBe(9 + 81);
    // A transition to the same state runs OnExit, and no OnEntry after it.
    expect(await count("ExampleLLFSMWithTransition")).toBe(9 + 81);
  });
});

describe("what a state holds", () => {
  test("an input that a guard uses without reading it is kept", async () => {
    const model = machineOf({
      externals: "x: in boolean;",
      states: { Sample: { uses: "x" }, Decide: {}, Yes: {} },
      transitions: [
        ["Sample", "Decide", "true"],
        ["Decide", "Yes", "x"],
      ],
    });
    const { states } = await structure(model);
    const decided = states.filter((s) => s.kind === "write" && s.state === "Decide");
    expect(decided.map((s) => [s.values.x, s.nextState])).toEqual([
      [false, "Decide"],
      [true, "Yes"],
    ]);
  });

  test("a port with an initial value is shown beside its snapshot", async () => {
    const { states } = await structure(
      machineOf({ externals: "y: out std_logic := '1';", states: { S: { uses: "y" } } }),
    );
    expect(states[0].values).toEqual({ y: "U", EXTERNAL_y: "1" });
    expect(states[1].values).toEqual({ y: "U", EXTERNAL_y: "U" });
  });

  test.for([0, 2, 4])("seed %i: no state is there twice, and each can be reached", async (seed) => {
    const { states, initial } = await structure(randomMachine(seed), { twoValued: true });
    expect(new Set(states.map(({ id, successors, ...rest }) => JSON.stringify(rest))).size).toBe(
      states.length,
    );
    const reached = new Set<number>(initial);
    for (const id of reached) for (const next of states[id].successors) reached.add(next);
    expect(reached.size).toBe(states.length);
  });
});

describe("formats", () => {
  test("the JSON has its schema", async () => {
    const schema = JSON.parse(
      readFileSync(new URL("../../../certificates/kripke.schema.json", import.meta.url), "utf8"),
    );
    const valid = new Ajv().compile(schema);
    const json = await structure(fixture("Crossing"));
    expect(valid(json), JSON.stringify(valid.errors)).toBe(true);
    delete json.states[1].nextState;
    expect(valid(json)).toBe(false);
  });

  test("Graphviz finds every state and edge in the DOT", async () => {
    const { states, initial } = await structure(fixture("I"));
    const { objects, edges } = (await instance()).renderJSON(
      await printKripke(fixture("I"), { to: "dot" }),
      { engine: "osage" },
    );
    const expected = [
      ...initial.map((id) => `start s${id}`),
      ...states.flatMap((s) => s.successors.map((id) => `s${s.id} s${id}`)),
    ];
    expect(
      edges.map(({ tail, head }) => `${objects[tail].name} ${objects[head].name}`).sort(),
    ).toEqual(expected.sort());
  });

  test("the drawing puts like Read states in one box", async () => {
    const svg = await printKripke(fixture("FurnaceRelay"), { to: "svg" });
    expect(svg.match(/class="node"/g)).toHaveLength(1 + 11 + 5);
    expect(svg).toContain("heat, demand: 728 of 729 values");
  });

  test.for(["FurnaceRelay", "Crossing"])(
    "the nuXmv module of %s says the same as the JSON",
    async (name) => {
      const { states } = await structure(fixture(name));
      const smv = await printKripke(fixture(name), { to: "smv" });
      // A case is a chain of conditional expressions, and every leaf is taken as its text.
      const definition = (name: string) => {
        const text = smv.split(`\n  ${name} := `)[1].split(/;\n(?: {2}\S+ :=|DEFINE|$)/)[0];
        const code = text
          .replace(/: (?!case)(\S+);/g, ': "$1";')
          .replace(/TRUE :/g, "true :")
          .replaceAll(" : ", " ? ")
          .replaceAll(";", " :")
          .replaceAll("case", "(")
          .replaceAll("esac", "null)");
        return new Function("node", `return ${code}`);
      };
      const range = (ids) => (ids.length > 1 ? `${ids[0]}..${ids.at(-1)}` : `${ids[0]}`);
      const at = (name: string) => states.map(({ id }) => id).map(definition(name));
      expect(at("next(node)")).toEqual(states.map(({ successors }) => range(successors)));
      expect(at("currentState")).toEqual(states.map(({ state }) => `STATE_${state}`));
      const input = name === "Crossing" ? "train" : "demand";
      const symbols = states.map(({ values }) =>
        input in values ? `logic_${values[input].replaceAll("-", "D")}` : "unread",
      );
      expect(at(`var_${input}`)).toEqual(symbols);
      expect(/CONSTANTS([^;]*)/.exec(smv)[1].trim().split(/,\s+/)).toEqual(
        expect.arrayContaining([...new Set(symbols)]),
      );
    },
  );
});

describe("refusals", () => {
  const wide = machineOf({
    externals: "v: in std_logic_vector(7 downto 0);",
    states: { S: { uses: "v" } },
  });

  test("a structure over the limit, with what to do about it", async () => {
    await expect(structure(wide)).rejects.toThrow(
      /more than 100000 ringlets.* S have 43046721 combinations.*--two-valued/,
    );
    expect((await structure(wide, { twoValued: true })).ringlets).toBe(512);
    expect((await structure(fixture("I"), { maxRinglets: 91 })).ringlets).toBe(91);
    await expect(structure(fixture("I"), { maxRinglets: 90 })).rejects.toThrow("more than 90");
  });

  const counter = (high: number, step: string) =>
    machineOf({
      variables: `signal n: integer range 0 to ${high};`,
      states: { Count: { Internal: `n <= ${step};` } },
    });

  test("a drawing with too many boxes", async () => {
    await expect(printKripke(counter(299, "(n + 1) mod 300"), { to: "svg" })).rejects.toThrow(
      "601 boxes",
    );
  });

  test("a run-time error, with the ringlet that has it", async () => {
    await expect(structure(counter(2, "n + 1"))).rejects.toThrow(
      "a value is out of range, in a ringlet of Count that starts with n = 2",
    );
  });

  test("a model in another language", async () => {
    await expect(structure(modelOfText("a.lus", ""))).rejects.toThrow("only a state machine");
  });
});
