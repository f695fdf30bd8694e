// The explorer's functions on states: the first one, their equality, and each combination of inputs.
import {
  isExternal,
  type Machine,
  type State,
  stateLiteral,
  type Variable,
} from "../../../languages/llfsm/machine.ts";
import { byState, indent, type Lines } from "../../../languages/llfsm/template.ts";
import { observedSignals } from "../structure.ts";

function firstValue({ shape }: Variable): string {
  if (shape.kind === "boolean") return "false";
  if (shape.kind === "integer") return `${shape.low}`;
  if (shape.kind === "logic") return "FIRST_LOGIC";
  return shape.kind === "bits" ? "(others => FIRST_LOGIC)" : "(others => '0')";
}

/** One digit of an odometer over the inputs. */
function advanceLines({ name, shape }: Variable): Lines {
  const field = `s.${name}`;
  if (shape.kind === "logic") return [`advance(${field}, carry);`];
  if (shape.kind === "boolean")
    return ["if carry then", `  carry := ${field};`, `  ${field} := not ${field};`, "end if;"];
  if (shape.kind === "signed" || shape.kind === "unsigned") {
    return [
      "if carry then",
      `  ${field} := ${field} ${shape.kind === "signed" ? "+ (-1)" : "+ 1"};`,
      `  carry := ${field} = 0;`,
      "end if;",
    ];
  }
  if (shape.kind !== "integer")
    return [`for i in ${field}'reverse_range loop`, `  advance(${field}(i), carry);`, "end loop;"];
  return [
    `if carry and ${field} = ${shape.high} then`,
    `  ${field} := ${shape.low};`,
    "elsif carry then",
    `  ${field} := ${field} + 1;`,
    "  carry := false;",
    "end if;",
  ];
}

export function subprograms(machine: Machine): string {
  const signals = observedSignals(machine);
  const block = (lines: Lines): string =>
    indent(lines, 2)
      .map((line) => `${line}\n`)
      .join("");
  const each = (body: (state: State) => Lines): string =>
    block(byState(machine, "s.currentState", body));
  // An external variable's initial value is its port's, and not its snapshot's.
  const initialized = signals.filter(
    ({ name, variable }) =>
      variable.initial !== undefined && (name !== variable.name || !isExternal(variable)),
  );
  const carried = [
    "currentState",
    "executeOnEntry",
    ...signals.filter((signal) => signal.carried).map(({ name }) => name),
  ];
  return `  function initialState return KripkeState is
    variable s : KripkeState;
  begin
    s.currentState := ${stateLiteral(machine.initialState)};
    s.executeOnEntry := true;
${block(initialized.map(({ name, variable }) => `s.${name} := ${variable.initial};`))}    return s;
  end function;

  -- Whether the same ringlets follow both.
  function same(a, b : KripkeState) return boolean is
  begin
    return ${signalsEqual(carried, machine).join("\n      and ")};
  end function;

  -- Sets the inputs that the state reads to their first combination.
  function withFirstInputs(state : KripkeState) return KripkeState is
    variable s : KripkeState := state;
  begin
${each(({ reads }) => reads.map((input) => `s.${input.name} := ${firstValue(input)};`))}    return s;
  end function;

  procedure advance(value : inout std_logic; carry : inout boolean) is
  begin
    if carry and value = LAST_LOGIC then
      value := FIRST_LOGIC;
    elsif carry then
      if    value = '0' then value := '1';
      elsif value = 'U' then value := 'X';
      elsif value = 'X' then value := '0';
      elsif value = '1' then value := 'Z';
      elsif value = 'Z' then value := 'W';
      elsif value = 'W' then value := 'L';
      elsif value = 'L' then value := 'H';
      else                   value := '-';
      end if;
      carry := false;
    end if;
  end procedure;

  -- Moves to the next combination. The carry stays true if that was the last.
  procedure advance(s : inout KripkeState; carry : inout boolean) is
  begin
${each(({ reads }) => reads.toReversed().flatMap(advanceLines))}  end procedure;`;
}

function signalsEqual(names: readonly string[], machine: Machine): string[] {
  // The "=" of numeric_std is false where either side has a metavalue.
  const numeric = observedSignals(machine).filter(
    ({ variable: { shape } }) => shape.kind === "signed" || shape.kind === "unsigned",
  );
  const side = (record: string, name: string): string =>
    numeric.some((signal) => signal.name === name)
      ? `std_logic_vector(${record}.${name})`
      : `${record}.${name}`;
  return names.map((name) => `${side("a", name)} = ${side("b", name)}`);
}
