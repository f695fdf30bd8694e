// Candidate invariants for comparing a machine with VHDL that has the template's names. They come
// from the text, because short random runs reach few of a machine's states.

import {
  apply,
  equal,
  implies,
  integer,
  type Model,
  type Stream,
  type System,
  type Term,
} from "../../trusted/terms.ts";
import type { LoadedModel } from "../common/source.ts";
import { boundHints } from "./bounds.ts";
import { tokenize, word } from "./reader.ts";

const CONTROL = ["internalstate", "currentstate", "targetstate", "previousringlet"];

/** The constants of the VHDL that are a number or a string of bits, by their names in lower case. */
function constantsOf(vhdl: string): Map<string, number[]> {
  const text = tokenize("", vhdl).map(word).join(" ");
  const found = text.matchAll(/\bconstant (\w+) :[^;:]*:= (?:"([01]+)"|(\d{1,9})) ;/g);
  return new Map(
    Array.from(found, ([, name, bits, number]) => [
      name,
      (bits ? [...bits] : [number]).map(Number),
    ]),
  );
}

/** `machine` and `hardware` are the prefixes of the two sides in the observer. */
function machineHints(
  observer: System,
  [machine, hardware]: readonly string[],
  vhdl: string,
): Term[] | undefined {
  const registers = new Map(
    observer.registers.map((register) => [register.variable.name.toLowerCase(), register]),
  );
  const labels = new Map(
    observer.streams.map(({ name, labels }): [string, Stream["labels"]] => [
      name.toLowerCase(),
      labels?.map((label) => label.toLowerCase()),
    ]),
  );
  const constants = constantsOf(vhdl);

  const encoding = (name: string): Term[] => {
    const own = registers.get(machine + name)?.variable;
    const parts = [...registers].flatMap(([key, part]) =>
      key.split("[")[0] === hardware + name && part.variable.sort === "Int" ? [part] : [],
    );
    if (!own) return [];
    return (labels.get(machine + name) ?? []).flatMap((label, value) => {
      const position = labels.get(hardware + name)?.indexOf(label) ?? -1;
      const code = position < 0 ? constants.get(label)?.map(integer) : [integer(position)];
      // What stands for "no state" has no name in the authors' template: it is the first value.
      return parts.flatMap(({ variable, first }, i) => {
        const part = label === "nostate" ? first : code?.[i];
        return part ? [implies(equal(own, integer(value)), equal(variable, part))] : [];
      });
    });
  };

  const namesakes = [...registers].flatMap(([key, { variable }]) => {
    const other =
      key.startsWith(machine) && registers.get(hardware + key.slice(machine.length))?.variable;
    if (!other || other.sort !== variable.sort) return [];
    return [machine < hardware ? equal(variable, other) : equal(other, variable)];
  });
  const [, current, target, previous] = CONTROL.map((name) => registers.get(machine + name));
  const named = [current, target].flatMap((state) =>
    state ? [apply("<=", [integer(1), state.variable])] : [],
  );
  const atStart =
    previous?.first && current?.first
      ? [implies(equal(previous.variable, previous.first), equal(current.variable, current.first))]
      : [];
  const tables = CONTROL.map(encoding);
  if (tables.some((table) => table.length === 0)) return undefined;
  return [...namesakes, ...named, ...atStart, ...tables.flat()];
}

/** There are none unless one model is a machine, and the other has the template's four signals. */
export function templateHints(
  observer: System,
  models: readonly LoadedModel[],
  systems: readonly Model[],
): Term[] | undefined {
  const side = models.findIndex(({ language }) => language === "llfsm");
  const prefixes = side === 0 ? ["a.", "b."] : ["b.", "a."];
  const other = models[1 - side];
  const hints = machineHints(observer, prefixes, other.language === "vhdl" ? other.text : "");
  return hints && [...hints, ...boundHints(observer, systems[side], prefixes[0])];
}
