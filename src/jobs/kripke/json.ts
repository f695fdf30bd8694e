import { type Kripke, observedSignals, ringletCount } from "./structure.ts";

/** As certificates/kripke.schema.json describes it, with a line for each state. */
export function kripkeJson(kripke: Kripke): string {
  const { machine, initial, states } = kripke;
  const variables = observedSignals(machine).map(({ name, variable: { role, type } }) => ({
    name,
    role,
    type,
  }));
  const nodes = states.map(({ values, successors, ...state }, id) => ({
    id,
    ...state,
    values: Object.fromEntries(values),
    successors,
  }));
  const list = (items: readonly object[]): string =>
    `[${items.map((item) => `\n    ${JSON.stringify(item)}`).join(",")}\n  ]`;
  return `{
  "machine": ${JSON.stringify(machine.name)},
  "ringlets": ${ringletCount(kripke)},
  "variables": ${list(variables)},
  "initial": ${JSON.stringify(initial)},
  "states": ${list(nodes)}
}
`;
}
