// What is refused, and where. The checker's reader is tried alone too, since nothing guards it.
import { describe, expect, test } from "vitest";
import { readMachine } from "../../../checker/src/readers/llfsm/index.ts";
import { emitMachine } from "../../../src/jobs/vhdl/machine.ts";
import { sourceOf } from "../../../src/languages/common/source.ts";
import { Refusal } from "../../../src/trusted/terms.ts";
import { machineJson, modelOf } from "./machines.ts";

function sample(change: (json) => unknown = () => {}) {
  const json = machineJson({
    externals: "x: in std_logic;\ny: out std_logic;",
    variables: "signal n: integer range 0 to 3;",
    states: {
      A: { uses: "x y", variables: "signal own: boolean;", OnEntry: "y <= x;" },
      B: { OnExit: "" },
    },
    transitions: [["A", "B", "x = '1'"]],
  });
  change(json);
  return json;
}

const action = (code: string) => sample((m) => Object.assign(m.states[0].actions[0], { code }));
const guard = (condition: string) => sample((m) => Object.assign(m.transitions[0], { condition }));
const field = (fields: object) => sample((m) => Object.assign(m, fields));
const state = (fields: object) => sample((m) => Object.assign(m.states[1], fields));

/** The message, and the text of the file from the refusal's position on. */
function refusal(read: (model) => unknown, json) {
  const model = modelOf(json);
  try {
    read(model);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    const { line = 0, column = 1 } = error.position ?? {};
    return { message: error.message, at: model.text.split("\n")[line - 1]?.slice(column - 1) };
  }
  throw new Error("it was read");
}

function refuses(read: (model) => unknown, cases: [string, unknown, string, string?][]) {
  test.for(cases)("%s", ([, json, message, at]) => {
    const found = refusal(read, json);
    expect(found.message).toContain(message);
    if (at) expect(found.at?.slice(0, at.length)).toBe(at);
  });
}

describe("the checker's reader", () => {
  const read = (model) => readMachine(sourceOf(model));

  refuses(read, [
    ["text that is not JSON", "{", "not JSON"],
    ["too many lists", `[${"[],".repeat(250_000)}0]`, "more lists and objects"],
    ["JSON that is not a machine", "null", "missing"],
    ["a number for a string", field({ machineVariables: 0 }), "string of the machine is missing"],
    ["a string for a list", field({ transitions: "" }), "list of the machine is missing"],
    ["suspension", field({ suspendedState: "B" }), "suspendedState"],
    [
      "an inout port",
      field({ externalVariables: "x: in bit;\ny: inout std_logic;" }),
      "NAME: out",
      "y: inout",
    ],
    ["a constant", field({ machineVariables: "constant k: integer := 1;" }), "signal", "constant"],
    [
      "a process among the variables",
      field({ machineVariables: "signal a: boolean; begin" }),
      "signal",
      "begin",
    ],
    [
      "an entity among the includes",
      field({ includes: "entity e is port (a: in bit)" }),
      "use clause",
      "entity",
    ],
    ["another package", field({ includes: "use ieee.std_logic_arith.all;" }), "std_logic_arith"],
    ["another type", field({ machineVariables: "signal r: real;" }), "real", "real;"],
    ["a state's name that is two", state({ name: "B, STATE_C" }), "not a name", '"B,'],
    ["two states of one name", state({ name: "a" }), "no state B"],
    [
      "an unknown target",
      sample((m) => Object.assign(m.transitions[0], { target: "C" })),
      "no state C",
      'C"',
    ],
    [
      "an unknown source",
      sample((m) => Object.assign(m.transitions[0], { source: "C" })),
      "no state C",
      'C"',
    ],
    ["an unknown initial state", field({ initialState: "C" }), "no state C"],
    ["an unknown external", state({ externalVariables: "x\nn" }), "n is not an external", 'n"'],
    [
      "another action",
      state({ actions: [{ name: "OnSuspend", code: "n <= 0;" }] }),
      "OnSuspend",
      "OnSuspend",
    ],
    [
      "an action twice",
      sample((m) => m.states[0].actions.push({ name: "ONENTRY", code: "null;" })),
      "repeated",
    ],
    ["an action that adds an arm", action("null; when others => null;"), '"when"', "when others"],
    [
      "an action that closes the case",
      action("end case; case n is when others => null;"),
      '"end"',
      "end case",
    ],
    ["an action that is left open", action("case n is when 0 => null;"), "not finished"],
    ["an action with no semicolon", action("y <= x"), "not finished", 'x"'],
    [
      "a guard that adds a branch",
      guard("false then null; elsif true"),
      "one expression",
      "false then",
    ],
    ["a while loop", action("while true loop null; end loop;"), "", "while"],
    ["a name after escapes", action('-- \u00e9\t"\r\n\ty <= x;\n  n <= zz;'), '"zz"', "zz;"],
    ["a guard of the wrong type", guard("n + 1"), "boolean is needed"],
  ]);

  test("a position counts the file's own escapes", () => {
    const text = JSON.stringify(guard("x /= zz"), null, 1).replace("x /=", "\\u0078 \\/=");
    expect(refusal(read, text).at).toBe('zz"');
  });

  test("a string may have more escapes than the stack has room", () => {
    const { registers } = read(modelOf(field({ note: "\n".repeat(7_000_000) })));
    expect(registers).toEqual(read(modelOf(sample())).registers);
  });

  test("layout, empty actions of any name and a null suspendedState change nothing", () => {
    const dressed = sample((m) => {
      m.suspendedState = null;
      m.states[0].actions.push({ name: "OnResume", code: " -- nothing" });
      m.states[0].layout = { position: { x: 1, y: 2 } };
    });
    expect(read(modelOf(dressed)).registers).toEqual(read(modelOf(sample())).registers);
    expect(emitMachine(modelOf(dressed))).toEqual(emitMachine(modelOf(sample())));
  });
});

describe("validation", () => {
  const pretty = JSON.stringify(sample(), null, 2);
  refuses(emitMachine, [
    ["an empty file", "", "not JSON"],
    ["a missing comma", pretty.replace('"A",', '"A"'), "not JSON", '"variables"'],
    ["a line break in a string", pretty.replace("y <= x;", "y <=\nx;"), "not JSON"],
    ["deep nesting", "[".repeat(200_000), "nested too deeply"],
    ["too many lists", `[${"[],".repeat(250_000)}0]`, "lists and objects"],
    ["a list", "[]", "the machine must be an object"],
    [
      "a field twice",
      pretty.replace('"initialState"', '"initialState": "B", "initialState"'),
      "twice",
      '"initialState": "A"',
    ],
    [
      "a missing field",
      sample((m) => delete m.states[1].actions),
      'states[1] has no "actions"',
      "{",
    ],
    ["a wrong type", guard(7 as never), "transitions[0].condition must be a string", "7"],
    ["an unknown field", field({ parameters: "p" }), '"parameters"', '"p"'],
    ["no clock", field({ clocks: [] }), "clocks must not be empty", "[]"],
    ["suspension", field({ suspendedState: "B" }), "suspendedState", '"B"'],
    ["a name with a space", state({ name: "B 2" }), "not a VHDL name", '"B 2"'],
    ["a reserved word", field({ machineVariables: "signal next: boolean;" }), "reserved", "next"],
    [
      "a name of the template",
      field({ machineVariables: "signal onexit: boolean;" }),
      "reserved",
      "onexit",
    ],
    [
      "names that differ in case",
      state({ variables: "signal X: boolean;" }),
      "also declared on line",
      "X:",
    ],
    ["two states of one name", state({ name: "a" }), "also declared", '"a"'],
    [
      "an unlisted external",
      state({ actions: [{ name: "OnExit", code: "y <= '0';" }] }),
      "does not list",
      "y <=",
    ],
    [
      "another state's variable",
      state({ actions: [{ name: "OnExit", code: "own <= true;" }] }),
      "state A",
      "own",
    ],
    ["a port in an action", action("EXTERNAL_y <= x;"), "ringlet template", "EXTERNAL_y"],
    [
      "the previous state in a guard",
      guard("previousRinglet = STATE_B"),
      "ringlet template",
      "previous",
    ],
    ["a timed guard", guard("x = '1' and after_ms(5)"), "timed guard after_ms", "after_ms"],
    ["no guard", guard(" "), "no condition", '" "'],
    [
      "a directive to synthesis",
      action("-- pragma translate_off\ny <= x;"),
      "directive",
      "-- pragma",
    ],
  ]);

  test.for([
    ["Door-Lock v2.machine", "Door_Lock_v2"],
    ["Café.machine", "Cafe"],
    ["2way.machine", "machine_2way"],
    ["entity.machine", "machine_entity"],
    ["ieee.machine", "machine_ieee"],
    ["X.machine", "machine_X"],
    ["炉.machine", "machine"],
  ])("the folder %s gives the entity %s", ([folder, entity]) => {
    expect(emitMachine(modelOf(sample(), [], folder)).entity).toBe(entity);
  });
});
