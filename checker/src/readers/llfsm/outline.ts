// The transitions of a machine. Each is tested in the phase CheckTransition, after those before it.
import { and, equal, integer, not, type Term } from "../../formulas.ts";
import { inFile } from "../../refusal.ts";
import type { Source } from "../../system.ts";
import { clipped, type Outline, type Transition } from "../outline.ts";
import { elaborate } from "../vhdl/design.ts";
import { parseFile } from "../vhdl/parse.ts";
import { settingsOf } from "../vhdl/settings.ts";
import { labelsOf, systemOf } from "../vhdl/system.ts";
import type { Code } from "./code.ts";
import { Json } from "./json.ts";
import { machineOf, type State } from "./machine.ts";
import { filledTemplate } from "./template.ts";

function textOf(code: Code): string {
  const touches = (i: number): boolean =>
    i === 0 || code[i].column === (code[i - 1].column ?? 0) + code[i - 1].text.length;
  return code.map(({ text }, i) => (touches(i) ? text : ` ${text}`)).join("");
}

export function outlineMachine({ name: file, text, properties }: Source): Outline {
  const machine = inFile(file, () => machineOf(Json.read(file, text)));
  const design = elaborate(parseFile(filledTemplate(file, machine)), "always", settingsOf({}));
  const model = { ...systemOf(design, properties), main: undefined };
  const is = (signal: string, label: string): Term => {
    const cell = model.cells.filter(({ name }) => name === signal)[0];
    return equal(cell.term, integer(labelsOf(cell)?.indexOf(label) as number));
  };
  const isIn = ({ name }: State): Term => is("currentState", `STATE_${name.text}`);
  const transitions = machine.states.flatMap((state) => {
    const tests = [isIn(state), is("internalState", "CheckTransition")];
    const conditions = state.transitions.map(({ condition }) => model.truthOf(condition));
    return state.transitions.map(
      ({ condition, target }, i): Transition => ({
        name: clipped(`${state.name.text} -> ${target.name.text} when ${textOf(condition)}`),
        line: condition[0].line,
        holds: and([...tests, ...conditions.slice(0, i).map(not), conditions[i]]),
        when: "step",
        guard: and([...tests, conditions[i]]),
        choice: state,
      }),
    );
  });
  return { model, starts: [], transitions, home: isIn(machine.initialState) };
}
