// The built commands on machines, with every certificate checked by kcert-check.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { prove } from "../../../src/index.ts";
import { emitMachine } from "../../../src/jobs/vhdl/machine.ts";
import { loadMachine } from "../../../src/languages/llfsm/read.ts";
import { folderWith, kcert, kcertCheck, proveJson, verdictsOf } from "../../support/command.ts";
import { fixture, fixturePath, machineOf, randomMachine } from "./machines.ts";
import { inTheirStyle } from "./their-style.ts";

const MACHINE = "Sample.machine";
const folderOf = (model, more = {}) =>
  folderWith({ [`${MACHINE}/model.json`]: model.text, ...more });
const asking = (...properties: string[]) => properties.flatMap((text) => ["--property", text]);
const findingsOf = ({ findings = [] }) =>
  findings.map(({ message, certified }) => message + (certified ? "" : "?"));

describe("prove", () => {
  test("a valid and a false property of FurnaceRelay", async () => {
    const cwd = folderWith();
    const valid = "previousRinglet /= STATE_FROn or EXTERNAL_relayOn = '1'";
    const wrong = "currentState /= STATE_FROn or EXTERNAL_relayOn = '1'";
    const { code, report } = await proveJson(
      cwd,
      fixturePath("FurnaceRelay"),
      ...asking(valid, wrong),
    );
    expect(verdictsOf(report)).toEqual({ [valid]: "valid", [wrong]: "falsified" });
    expect([code, report.properties[1].steps, findingsOf(report)]).toEqual([1, 11, []]);
    expect(
      (await kcertCheck(cwd, "FurnaceRelay.kcert", "--source", fixturePath("FurnaceRelay"))).code,
    ).toBe(0);
    expect((await kcertCheck(cwd, "FurnaceRelay.kcert", "--source", fixturePath("I"))).code).toBe(
      1,
    );
  });

  test("what is never reached is certified, and is no failure", async () => {
    const cwd = folderWith();
    const property = "currentState /= STATE_Overdue";
    const { code, report } = await proveJson(cwd, fixturePath("Crossing"), ...asking(property));
    expect(verdictsOf(report)).toEqual({ [property]: "valid", "no run-time error": "valid" });
    expect(findingsOf(report)).toEqual([
      "state Overdue is never reached",
      "transition 2 of Warning, to Overdue when waited = 3, is never taken",
    ]);
    const checked = await kcertCheck(cwd, "Crossing.kcert", "--expect", "valid");
    expect([code, checked.code]).toEqual([0, 0]);
    expect(checked.stdout).toContain("targetState = STATE_Overdue");
  });

  test("a machine with no property gets its findings, and a warning", async () => {
    const cwd = folderOf(
      machineOf({ states: { A: {}, B: {} }, transitions: [["A", "B", "false"]] }),
    );
    const { code, report, stderr } = await proveJson(cwd, MACHINE);
    expect([code, report.properties]).toEqual([0, []]);
    expect(findingsOf(report)).toContain("state B is never reached");
    expect(stderr).toContain("there is no property to prove");
    expect((await kcertCheck(cwd, "Sample.kcert", "--source", MACHINE)).code).toBe(0);
  });

  test("a machine with no property and no finding has no certificate", async () => {
    const { code, report } = await proveJson(folderWith(), fixturePath("I"));
    expect([code, report.properties, report.certificate]).toEqual([0, [], null]);
  });

  test("with no property, a check that stays open is unknown", async () => {
    const cwd = folderOf(
      machineOf({ states: { A: {}, B: {} }, transitions: [["A", "B", "false"]] }),
    );
    const stop = new AbortController();
    const onEvent = ({ type }) => type === "start" && stop.abort();
    const options = { engines: ["bmc"], out: join(cwd, "out"), signal: stop.signal, onEvent };
    expect(verdictsOf(await prove(join(cwd, MACHINE), options))).toMatchObject({
      "currentState /= STATE_B": "unknown?",
    });
  });

  test("of transitions between the same states, the one that priority shadows", async () => {
    const model = machineOf({
      externals: "x: in std_logic;",
      states: { A: { uses: "x" }, B: {} },
      transitions: ["x /= '0'", "x = 'H'", "x = '0' -- low"].map((guard) => ["A", "B", guard]),
    });
    const { report } = await proveJson(folderOf(model), MACHINE, ...asking("true"));
    expect(findingsOf(report)).toEqual(["transition 2 of A, to B when x = 'H', is never taken"]);
  });

  test("a state behind a long counter is told from one that is never reached", async () => {
    const model = machineOf({
      variables: "signal n: integer range 0 to 1000;",
      states: { Count: { Internal: "n <= n + 1;" }, Late: {}, Dead: {} },
      transitions: [
        ["Count", "Late", "n = 1000"],
        ["Late", "Dead", "n = 0"],
      ],
    });
    const { code, report } = await proveJson(folderOf(model), MACHINE);
    expect([code, report.warnings]).toEqual([0, []]);
    expect(findingsOf(report)).toEqual([
      "state Dead is never reached",
      "transition 1 of Late, to Dead when n = 0, is never taken",
    ]);
  });

  test("a value that leaves its range is a certified failure", async () => {
    const model = machineOf({
      variables: "signal n: integer range 0 to 1;",
      states: { Count: { Internal: "n <= n + 1;" } },
    });
    const { code, report } = await proveJson(folderOf(model), MACHINE);
    expect([code, verdictsOf(report), report.properties[0].steps]).toEqual([
      1,
      { "no run-time error": "falsified" },
      9,
    ]);
  });

  test("bad input is exit code 2, with its place", async () => {
    const cwd = folderOf(machineOf({ states: { A: { OnEntry: "null;\nz <= '1';" } } }));
    for (const command of ["prove", "kripke", "vhdl"]) {
      const { code, stderr } = await kcert(cwd, command, MACHINE);
      expect([code, stderr]).toEqual([
        2,
        expect.stringMatching(/model\.json:10:27: .*"z" is not declared/),
      ]);
    }
    expect(readdirSync(cwd)).toEqual([MACHINE]);
  });
});

test("kripke prints each format", async () => {
  const starts = { json: "{", smv: "--", dot: "digraph", svg: "<?xml" };
  for (const [to, start] of Object.entries(starts)) {
    const { code, stdout } = await kcert(folderWith(), "kripke", fixturePath("I"), "--to", to);
    expect([code, stdout.slice(0, start.length)]).toEqual([0, start]);
  }
});

describe("vhdl", () => {
  const models = [
    ...["I", "FurnaceRelay", "Crossing"].map((name) => [name, fixture(name)] as const),
    ...[4].map((seed) => [`seed ${seed}`, randomMachine(seed)] as const),
  ];
  test.for(models)("%s: the entity is certified, of either source", async ([, model]) => {
    const cwd = folderOf(model);
    expect((await kcert(cwd, "vhdl", MACHINE, "--kripke", "--out", "hw")).code).toBe(0);
    expect(readdirSync(join(cwd, "hw")).sort()).toEqual([
      "Sample.kcert",
      "Sample.vhd",
      "Sample_kripke.vhd",
    ]);
    expect(readFileSync(join(cwd, "hw/Sample.vhd"), "utf8")).toContain("when WriteSnapshot =>");
    const sources = ["--source", MACHINE, "--source", "hw/Sample.vhd"];
    expect((await kcertCheck(cwd, "hw/Sample.kcert", ...sources, "--expect", "valid")).code).toBe(
      0,
    );
  });
});

describe("equiv", () => {
  async function judge(model, vhdl: string) {
    const cwd = folderOf(model, { "theirs.vhd": vhdl });
    const { code, stdout } = await kcert(
      cwd,
      "equiv",
      MACHINE,
      "theirs.vhd",
      "--out",
      "c",
      "--json",
    );
    expect((await kcertCheck(cwd, "c", "--source", "theirs.vhd")).code).toBe(0);
    return { code, verdicts: verdictsOf(JSON.parse(stdout)) };
  }

  test.for([
    ["FurnaceRelay", "Z"],
    ["FurnaceRelay", "complement"],
    ["Crossing", "Z"],
  ] as const)("%s in the authors' style, starting from %s, is equivalent", async ([name, none]) => {
    const model = fixture(name);
    expect((await judge(model, inTheirStyle(loadMachine(model).machine, none))).code).toBe(0);
  });

  const lamp = machineOf({
    externals: "a: in std_logic;\nb: in boolean;\ny: out std_logic := '0';",
    variables: "signal n: integer range 0 to 3 := 1;",
    states: {
      Choose: { uses: "a b y", OnEntry: "y <= 'L';\nn <= 3;" },
      Left: { uses: "y", OnEntry: "if n = 3 then y <= '1'; end if;" },
      Right: { uses: "y", OnEntry: "y <= '0';" },
    },
    transitions: [
      ["Choose", "Left", "a = '1'"],
      ["Choose", "Right", "b"],
    ],
  });
  const FAULTS = {
    "a flipped guard": ["a = '1'", "a /= '1'"],
    "swapped priorities": [
      /if a = '1' then(.*?)elsif b then(.*?)else/s,
      "if b then$2elsif a = '1' then$1else",
    ],
    "a narrowed signal": ["range 0 to 3", "range 0 to 1"],
    "a lost initial value": ["out std_logic := '0'", "out std_logic"],
    "a lost first OnEntry": [":= NoState", ":= STATE_Choose"],
    "an output that is written early": ["y <= 'L';", "$& EXTERNAL_y <= 'L';"],
  };
  test("the machine for the planted faults has none", async () => {
    expect((await judge(lamp, emitMachine(lamp).text)).code).toBe(0);
  });

  test.for(Object.entries(FAULTS))("%s is a certified difference", async ([, [right, wrong]]) => {
    const { text } = emitMachine(lamp);
    expect(text).toMatch(right);
    const { code, verdicts } = await judge(lamp, text.replace(right, wrong));
    expect([code, verdicts.EXTERNAL_y]).toEqual([1, "falsified"]);
  });
});
