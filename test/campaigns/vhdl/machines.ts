// Random state machines. GHDL runs the template of certificates/llfsm.md, which is filled in here.
import { type Random, range } from "../campaign.ts";
import { condition } from "./conditions.ts";
import { Declarations } from "./declarations.ts";
import {
  type Design,
  LIBRARIES,
  linesOf,
  type Statement,
  subtypeAndValue,
  type Thing,
} from "./design.ts";
import { placeFor, someCycles, someScope, someThings } from "./generate.ts";
import type { Text } from "./judge.ts";
import { between, type Scope } from "./scope.ts";
import { ifOf, statements } from "./statements.ts";
import type { Type } from "./types.ts";

interface State {
  readonly name: string;
  readonly externals: readonly Thing[];
  readonly variables: readonly Thing[];
  readonly actions: Readonly<Record<string, readonly Statement[]>>;
  readonly transitions: readonly { readonly condition: string; readonly target: string }[];
}

interface Machine {
  readonly externals: readonly Thing[];
  readonly variables: readonly Thing[];
  readonly states: readonly State[];
  readonly initial: string;
}

const ACTIONS = ["OnEntry", "OnExit", "Internal"];
const PHASES = "ReadSnapshot OnEntry NoOnEntry CheckTransition OnExit Internal WriteSnapshot".split(
  " ",
);

function signalsText(things: readonly Thing[]): string {
  return things.map((x) => `signal ${x.name}: ${subtypeAndValue(x)};`).join("\n");
}

function jsonOf({ externals, variables, states, initial }: Machine): string {
  const model = {
    states: states.map(({ name, externals, variables, actions }) => ({
      name,
      variables: signalsText(variables),
      externalVariables: externals.map(({ name }) => name).join("\n"),
      actions: ACTIONS.map((name) => ({
        name,
        code: linesOf(actions[name]).join(" -- end if;\n"),
      })),
    })),
    externalVariables: externals
      .map((x) => `${x.name}: ${x.mode} ${subtypeAndValue(x)};`)
      .join("\n"),
    machineVariables: signalsText(variables),
    includes: LIBRARIES,
    transitions: states.flatMap(({ name, transitions }) =>
      transitions.map((t) => ({ source: name, ...t })),
    ),
    initialState: initial,
    clocks: [{ name: "clk", frequency: "50 MHz" }],
  };
  return JSON.stringify(model, null, 2);
}

function lines(...texts: string[]): Statement[] {
  return texts.map((line) => ({ line }));
}

function caseOf(subject: string, arms: readonly [string, readonly Statement[]][]): Statement {
  const headed = arms.map(([choice, body]) => ({ head: `when ${choice} =>`, body }));
  return { open: `case ${subject} is`, arms: headed, close: "end case;" };
}

function ringlet({ states }: Machine): Statement {
  const then = (phase: string): Statement => ({ line: `internalState <= ${phase};` });
  const each = (part: (state: State) => readonly Statement[]): Statement =>
    caseOf("currentState", [
      ...states.map((state): [string, readonly Statement[]] => [
        `STATE_${state.name}`,
        part(state),
      ]),
      ["others", []],
    ]);
  const copies = (mode: string, line: (name: string) => string): Statement =>
    each(({ externals }) =>
      lines(...externals.filter((x) => x.mode === mode).map(({ name }) => line(name))),
    );
  const check = ({ transitions }: State): Statement[] => {
    const arms = transitions.map(({ condition, target }): [string, Statement[]] => [
      condition,
      [...lines(`targetState <= STATE_${target};`), then("OnExit")],
    ]);
    return [arms.length > 0 ? ifOf(...arms, [undefined, [then("Internal")]]) : then("Internal")];
  };
  const entry = ifOf(
    ["previousRinglet /= currentState", [then("OnEntry")]],
    [undefined, [then("NoOnEntry")]],
  );
  const advance = lines("previousRinglet <= currentState;", "currentState <= targetState;");
  return caseOf("internalState", [
    ["ReadSnapshot", [copies("in", (x) => `${x} <= EXTERNAL_${x};`), entry]],
    ["OnEntry", [each(({ actions }) => actions.OnEntry), then("CheckTransition")]],
    ["NoOnEntry", [then("CheckTransition")]],
    ["CheckTransition", [each(check)]],
    ["OnExit", [each(({ actions }) => actions.OnExit), then("WriteSnapshot")]],
    ["Internal", [each(({ actions }) => actions.Internal), then("WriteSnapshot")]],
    [
      "WriteSnapshot",
      [copies("out", (x) => `EXTERNAL_${x} <= ${x};`), ...advance, then("ReadSnapshot")],
    ],
  ]);
}

function enumeration(name: string, labels: string[]): Type & { labels: string[] } {
  return { kind: "enumeration", name, text: name, labels };
}

function snapshotOf({ name, type }: Thing): Thing {
  return { name, type, mode: "signal" };
}

function designOf(machine: Machine, scope: Scope): Design {
  const { externals, variables, states, initial } = machine;
  const state = enumeration("MachineState", [
    "NoState",
    ...states.map(({ name }) => `STATE_${name}`),
  ]);
  const phase = enumeration("RingletPhase", PHASES);
  const things: Thing[] = [
    ...externals.map((x) => ({ ...x, name: `EXTERNAL_${x.name}` })),
    { name: "internalState", mode: "signal", type: phase },
    { name: "currentState", mode: "signal", type: state, initial: `STATE_${initial}` },
    { name: "targetState", mode: "signal", type: state, initial: `STATE_${initial}` },
    { name: "previousRinglet", mode: "signal", type: state },
    ...externals.map(snapshotOf),
    ...variables,
    ...states.flatMap(({ variables }) => variables),
  ];
  return {
    hasReset: false,
    packaged: [],
    declarations: lines(
      ...[state, phase].map(({ name, labels }) => `type ${name} is (${labels.join(", ")});`),
    ),
    things,
    concurrent: [],
    process: { declarations: [], body: [ringlet(machine)] },
    cycles: someCycles(scope, things, Array(40).fill(false)),
    cautions: scope.cautions,
    style: 0,
  };
}

export function someMachine(random: Random): Text {
  const declarations = new Declarations(random, true);
  const variables: Thing[] = [];
  // A machine declares no constant, so a signal that nothing assigns stands for one.
  const outer = someScope(random, (type, initial) => {
    variables.push({ name: declarations.name("c"), mode: "signal", type, initial });
    return variables[variables.length - 1].name;
  });
  const some = (mode: Thing["mode"], least: number, most: number): Thing[] =>
    someThings(outer, declarations, mode, between(random, least, most), 0);
  const externals = [...some("in", 1, 3), ...some("out", 1, 2)];
  const shared = some("signal", 1, 3);
  const names = ["Idle", "Open", "Next", "Last"].slice(random.below(4));
  const states = names.map((name): State => {
    const own = some("signal", 0, 1);
    const used = externals.filter(() => !random.oneIn(4));
    const scope = { ...outer, readable: [...used, ...shared, ...own].map(placeFor) };
    const targets = [...used.filter(({ mode }) => mode === "out"), ...shared, ...own].map(placeFor);
    const actions = ACTIONS.map((action) => [
      action,
      statements(scope, targets, random.below(3), 1),
    ]);
    const transitions = range(0, random.below(4)).map(() => ({
      condition: condition(scope, random.below(3)).text,
      target: random.pick(names),
    }));
    return {
      name,
      externals: used,
      variables: own,
      actions: Object.fromEntries(actions),
      transitions,
    };
  });
  const machine = {
    externals,
    variables: [...shared, ...variables],
    states,
    initial: random.pick(names),
  };
  return { design: designOf(machine, outer), machine: jsonOf(machine) };
}
