// The package that the generator's units share.
import type { Machine } from "../../../languages/llfsm/machine.ts";
import { aligned, indent, type Lines, stateType } from "../../../languages/llfsm/template.ts";
import { observedSignals } from "../structure.ts";

export function typesUnit(machine: Machine): Lines {
  const fields = observedSignals(machine).map(
    ({ name, variable }) => [name, `${variable.type};`] as const,
  );
  return [
    `package ${machine.name}_kripke_types is`,
    ...indent(stateType(machine)),
    "",
    "  -- The machine between two ringlets. An input counts only where a ringlet is about to read it.",
    "  type KripkeState is record",
    ...indent(
      aligned([["currentState", "MachineState;"], ["executeOnEntry", "boolean;"], ...fields]),
      2,
    ),
    "  end record;",
    "",
    "  type KripkeStates is array (natural range <>) of KripkeState;",
    "end package;",
  ];
}
