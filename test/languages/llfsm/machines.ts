// Machines for the tests: the fixtures, small ones written in place, and seeded random ones.
import { fileURLToPath } from "node:url";
import { loadModel, modelOfText } from "../../../src/languages/load.ts";

export function fixturePath(name: string) {
  return fileURLToPath(new URL(`../../../fixtures/${name}.machine`, import.meta.url));
}

export function fixture(name: string, properties: string[] = []) {
  return loadModel(fixturePath(name), { properties });
}

/** States are `{Name: {uses, variables, OnEntry, …}}`, and transitions `[source, target, guard]`. */
export function machineJson({ externals = "", variables = "", states, transitions = [] }) {
  return {
    states: Object.keys(states).map((name) => {
      const { uses = "", variables = "", ...actions } = states[name];
      return {
        name,
        variables,
        externalVariables: uses.replaceAll(" ", "\n"),
        actions: Object.entries(actions).map(([name, code]) => ({ name, code })),
      };
    }),
    externalVariables: externals,
    machineVariables: variables,
    includes: "library IEEE;\nuse IEEE.std_logic_1164.all;\nuse IEEE.numeric_std.all;",
    transitions: transitions.map(([source, target, condition]) => ({ source, target, condition })),
    initialState: Object.keys(states)[0],
    clocks: [{ name: "clk", frequency: "50 MHz" }],
  };
}

export function modelOf(json, properties: string[] = [], folder = "Sample.machine") {
  const text = typeof json === "string" ? json : JSON.stringify(json, null, 2);
  return modelOfText(`${folder}/model.json`, text, { properties });
}

export function machineOf(parts, properties: string[] = []) {
  return modelOf(machineJson(parts), properties);
}

/** Gives a function that picks one of its items, by a seeded linear congruence. */
export function picker(seed: number) {
  let state = seed * 7919 + 1;
  return <T>(items: readonly T[]): T => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return items[Math.floor((state / 2 ** 32) * items.length)];
  };
}

/** For each input: its type, guards on it, and statements that use it. */
const INPUTS = {
  a: ["std_logic", ["a = '1'", "(a xor m) = '0'", "a /= m"], ["m <= not a;", "y <= a nand m;"]],
  v: ["std_logic_vector(1 downto 0)", ['v = "10"', "v(0) = 'H'"], ["w <= v;", "y <= v(1) or m;"]],
  f: ["boolean", ["f", "not f and n > 0"], ["if f then\n  n <= 0;\nelse\n  m <= '1';\nend if;"]],
  i: ["integer range -1 to 2", ["i < n", "i = -1"], ["k <= i + n;", "n <= i mod 3;"]],
  u: ["unsigned(1 downto 0)", ["u > sum", "u = 3"], ["sum <= sum + u;", "q <= u;"]],
  s: ["signed(1 downto 0)", ["s < 0"], ["k <= to_integer(s);", "q <= unsigned(s) - sum;"]],
} as const;
const GUARDS = ["true", "n = 2", "m = '1' -- a remark", "sum /= 1"];
const STATEMENTS = [
  "n <= (n + 1) mod 3;",
  "y <= m;",
  "w <= m & '0';",
  "w(0) <= '1';",
  "q <= sum;",
  "case n is\n  when 0 => m <= '0';\n  when others => y <= 'L';\nend case;",
  "",
];

/** It has no run-time error. Some guards use an `a` that their state does not read. */
export function randomMachine(seed: number) {
  const pick = picker(seed);
  const names = ["Idle", "Open", "Next", "Last", "Rest"].slice(0, pick([1, 2, 3, 4, 5]));
  const [states, transitions] = [{}, []];
  for (const name of names) {
    const read = [...new Set([pick(Object.keys(INPUTS)), pick(["f", "i", "u", "s"])])];
    const statement = () => pick([...STATEMENTS, ...read.flatMap((x) => INPUTS[x][2])]);
    const [OnEntry, OnExit, Internal] = [0, 1, 2].map(() => `${statement()}\n${statement()}`);
    const written = ["y", "w", "k", "q"].filter((x) =>
      new RegExp(`\\b${x}\\b`).test(OnEntry + OnExit + Internal),
    );
    states[name] = { uses: [...read, ...written].join(" "), OnEntry, OnExit, Internal };
    for (let count = pick([0, 1, 2, 2, 3, 3]); count > 0; count--) {
      const guards = [
        ...GUARDS,
        "a = '0'",
        ...read.flatMap((x) => [...INPUTS[x][1], ...INPUTS[x][1]]),
      ];
      transitions.push([name, pick(names), pick(guards)]);
    }
  }
  const inputs = Object.entries(INPUTS).map(([name, [type]]) => `${name}: in ${type};`);
  const outputs = [
    `y: out std_logic${pick(["", " := '1'"])}; -- the lamp`,
    "w: out std_logic_vector(0 to 1);",
    "k: out integer range -2 to 4;",
    "q: out unsigned(1 downto 0);",
  ];
  const variables = [
    "signal m: std_logic;",
    "signal n: natural range 0 to 2 := 1;",
    "signal sum: unsigned(1 downto 0) := (others => '0');",
  ];
  return machineOf({
    externals: [...inputs, ...outputs].join("\n"),
    variables: variables.join("\n"),
    states,
    transitions,
  });
}
