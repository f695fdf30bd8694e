// Each node of a program as a system of its own, and where its calls with contracts are.
import type { CallSite, Hierarchy } from "../../system/hierarchy.ts";
import type { Source, Term } from "../../trusted/terms.ts";
import { inRange, withOrWithoutWords } from "../../trusted/words.ts";
import { assemble } from "./assemble.ts";
import { checkCausality, termOf } from "./causality.ts";
import { declare } from "./design/declarations.ts";
import type { Design, Instance } from "./design/design.ts";
import { combine, type Gate, within } from "./design/gates.ts";
import { leavesOf } from "./design/types.ts";
import { withImports } from "./expand/duties.ts";
import { expand, newCircuit } from "./expand.ts";
import { readGlobals } from "./globals.ts";
import { chooseMain } from "./main-node.ts";
import { Files } from "./syntax/files.ts";
import { parseProgram } from "./syntax/parse.ts";

export function hierarchyOf(source: Source): Hierarchy {
  return withOrWithoutWords(
    source,
    (plain) => read(plain, false),
    () => read(source, true),
  );
}

function read(source: Source, words: boolean): Hierarchy {
  const files = new Files();
  const program = parseProgram(files, source, words);
  const declarations = declare(files, program.declarations);
  const open: Hierarchy = (node) => {
    const asked = node === undefined ? source : { ...source, main: node, properties: [] };
    const main = chooseMain(files, program, declarations, asked);
    const circuit = newCircuit(node === undefined ? program.properties : []);
    const design = readGlobals(files, program, declarations, main, circuit);
    expand(design, circuit, main.tops, main.named);
    checkCausality(design, circuit);
    const system = assemble(design, circuit);
    const names = new Set([...system.streams, ...system.inputs].map(({ name }) => name));
    for (const name of circuit.registers.keys()) names.add(name);
    const tops = circuit.instances.filter(({ caller }) => !caller);
    const calls = tops.flatMap((top) => {
      const given = `${top.prefix}%checked`;
      return callsIn(design, top, names, names.has(given) ? given : undefined);
    });
    const guarantees = guaranteesOf(tops[0]).map((one) => termOf(design, one, tops[0].at));
    return { system, guarantees: [...new Set(guarantees)], calls };
  };
  const own = open();
  return (node) => (node === undefined ? own : open(node));
}

/** The values of an enum and of a word are in range with no property to say so. */
function guaranteesOf(top: Instance): Gate[] {
  const stated = withImports(top).flatMap(({ properties }) => properties);
  const outputs = top.signals.filter(({ role }) => role === "output");
  const ranges = outputs.flatMap(({ binding }) => {
    const { type, gates } = binding.value();
    return leavesOf(type).flatMap(({ labels, range, word }, i) => {
      if (word) return combine([gates[i]], ([term]) => inRange(term, word));
      return labels && range ? within(gates[i], range) : [];
    });
  });
  return [...stated.flatMap(({ side, gate }) => (side === "guarantee" ? gate : [])), ...ranges];
}

/** A restarted call makes several runs of its node, so it keeps its body. */
function callsIn(design: Design, caller: Instance, names: ReadonlySet<string>, given?: string) {
  return caller.callees.flatMap((instance): CallSite[] => {
    const { node, prefix, clock, at } = instance;
    const calls: CallSite[] = callsIn(design, instance, names, given);
    if (!node.body || node.contract.length === 0 || clock.reset) return calls;
    const nameOf = (variable: string): string => {
      if (variable === "%init" || variable === "%step") return clock.prefix + variable;
      const plain = variable.replace("%global.", "");
      return [prefix + variable, `%global.${plain}`].find((name) => names.has(name)) ?? plain;
    };
    const ticks: Term | undefined = clock.active && termOf(design, clock.active, at);
    return [{ node: node.name.text, prefix, clock: ticks, given, nameOf, calls }];
  });
}
