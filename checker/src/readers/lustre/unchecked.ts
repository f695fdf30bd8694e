// The properties that the text states and the system lacks: those of what is never instantiated.
import { spend } from "../../limits.ts";
import { distinctNames } from "../names.ts";
import type { Block, Declaration, Program } from "./instances.ts";

/** Its own contract, and all that it imports, however indirectly. */
function contractsOf({ contract }: Declaration, { contracts }: Program): Set<Block> {
  const found = new Set(contract ? [contract] : []);
  for (const { imports } of found) {
    spend(imports.length);
    for (const name of imports) {
      const imported = contracts.get(name)?.contract;
      if (imported) found.add(imported);
    }
  }
  return found;
}

/** A contract's properties go under each node that imports it, or under its own name if none does. */
export function uncheckedOf(program: Program): string[] {
  const names: string[] = [];
  const listed = new Set<Block | undefined>();
  const list = (declaration: Declaration, contracts: readonly Block[]): void => {
    const { kind, at, body } = declaration;
    const stated = [...contracts, ...(body ? [body] : [])].flatMap(({ properties }) => properties);
    const hasModes = contracts.some((contract) => contract.hasModes);
    if (hasModes && kind !== "contract") stated.push("one mode active");
    spend(stated.length);
    for (const name of stated) names.push(`${at.text}.${name}`);
    for (const contract of contracts) listed.add(contract);
  };
  for (const node of program.nodes.values()) {
    // The guarantees of an imported node are never properties.
    if (node.assumeContract)
      for (const contract of contractsOf(node, program)) listed.add(contract);
    else if (!program.instantiated.has(node)) list(node, [...contractsOf(node, program)]);
  }
  for (const declaration of program.contracts.values()) {
    const { contract } = declaration;
    if (!contract || program.instantiated.has(declaration) || listed.has(contract)) continue;
    list(declaration, [contract]);
  }
  return distinctNames(names);
}
