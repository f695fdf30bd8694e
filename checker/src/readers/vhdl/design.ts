// Elaborates a file: its cells, and what drives each of them.

import { type ProcessWire, wiresOf } from "./combinational.ts";
import { declareAll, type Namer } from "./declarations.ts";
import { type Combinational, type Process, pinNamed, processOf, type Reset } from "./processes.ts";
import { staticRun } from "./run.ts";
import { type Cell, NUMERIC_STD, predefinedNames, type Scope, STD_LOGIC_1164 } from "./scope.ts";
import type { Settings } from "./settings.ts";
import type { Alternative, Assignment, Clause, DesignFile } from "./syntax.ts";
import { cellsOfStaticPrefix, targetOf } from "./targets.ts";
import { demandAt, outside, type Token, word } from "./tokens.ts";
import { scalarsOf, type Value } from "./values.ts";
import { assignmentsIn } from "./walk.ts";

/** A concurrent assignment. */
export interface AssignedWire {
  readonly kind: "wire";
  readonly target: Value<Cell>;
  readonly alternatives: readonly Alternative[];
}

export type Wire = AssignedWire | ProcessWire;

export interface Design {
  readonly name: string;
  /** The architecture's. */
  readonly scope: Scope;
  /** In the order of their declarations, without the clock and the reset. */
  readonly cells: readonly Cell[];
  readonly generics: readonly Token[];
  readonly reset?: Reset;
  readonly processes: readonly Process[];
  readonly combinational: readonly Combinational[];
  /** What gives each cell its value within the cycle, if anything does. */
  readonly wires: ReadonlyMap<Cell, Wire>;
  readonly last: Token;
}

/** Whether a name of a package is visible only after a use clause, as it is in a VHDL file. */
export type Visibility = "by use clauses" | "always";

/** Other packages are refused, since they may give the operators other meanings. */
const IEEE_PACKAGES = [STD_LOGIC_1164, NUMERIC_STD, "ieee.math_real"];

function usesOf(
  context: readonly Clause[],
  known: readonly string[],
  visibility: Visibility,
): Set<string> {
  const libraries = new Set(["work"]);
  const uses = new Set<string>();
  for (const { kind, name, at } of context) {
    if (kind === "library") {
      libraries.add(name);
      continue;
    }
    const used = known.find((each) => name === `${each}.all`);
    demandAt(at, used, outside(`the use of ${name}`));
    const hasLibrary = visibility === "always" || libraries.has(word(at));
    demandAt(at, hasLibrary, `this needs "library ${at.text};" before it`);
    uses.add(used);
  }
  return uses;
}

/** The scope in which the entity begins, with what the package declares. */
function entityScope(file: DesignFile, visibility: Visibility): Scope {
  const names = predefinedNames();
  const known = [...IEEE_PACKAGES];
  if (file.package) {
    const home = `work.${word(file.package.name)}`;
    const uses = usesOf(file.package.context, known, visibility).add(home);
    declareAll({ names, uses, home }, file.package.declarations);
    known.push(home);
  }
  const uses = usesOf(file.entity.context, known, visibility);
  return { names, uses: visibility === "always" ? "any" : uses };
}

/** A label is declared in the architecture, beside its signals and the entity's ports. */
function demandNewLabels(scope: Scope, labels: readonly Token[]): void {
  const seen = new Set<string>();
  for (const label of labels) {
    const entry = scope.names.get(word(label));
    const isOwn = entry?.isDeclared && !entry.home;
    demandAt(label, !isOwn && !seen.has(word(label)), `${label.text} is already declared`);
    seen.add(word(label));
  }
}

function resetOf(scope: Scope, settings: Settings, entity: Token): Reset | undefined {
  const { resetName = "rst", resetLevel: active, hasReset } = settings;
  const port = pinNamed(scope, resetName);
  const message = `there is no std_logic input ${resetName}: name the reset with --reset-name`;
  demandAt(entity, port || !hasReset, message);
  return port && { port, active, idle: active === "1" ? "0" : "1" };
}

function demandOneClocking(processes: readonly Process[], { reset }: Settings): void {
  for (const { first, clock, isAsynchronous } of processes) {
    demandAt(first, clock === processes[0].clock, outside("a second clock"));
    const message = "this process has an asynchronous reset, and --reset is sync";
    demandAt(first, reset !== "sync" || !isAsynchronous, message);
  }
  const lacksOne = processes.length > 0 && !processes.some(({ isAsynchronous }) => isAsynchronous);
  const message = "no process has an asynchronous reset, and --reset is async";
  demandAt(processes[0]?.first, reset !== "async" || !lacksOne, message);
}

/** Variables of several processes may have one name, and so may types. The second is `v~2`. */
function localNamer(): Namer {
  const counts = new Map<string, number>();
  return (name, kind) => {
    const key = `${kind} ${word(name)}`;
    const count = (counts.get(key) ?? 0) + 1;
    counts.set(key, count);
    return count === 1 ? name.text : `${name.text}~${count}`;
  };
}

/** The static run refuses an index that is not constant, so the target has one candidate. */
function wireOf(scope: Scope, assignment: Assignment): AssignedWire {
  const [{ part }] = targetOf(staticRun(scope), assignment).candidates;
  return { kind: "wire", target: part, alternatives: assignment.alternatives };
}

export function elaborate(file: DesignFile, visibility: Visibility, settings: Settings): Design {
  const { eagerNandAndNor, wholeNumbers } = settings;
  const scope = { ...entityScope(file, visibility), eagerNandAndNor, wholeNumbers };
  const { name, declarations } = file.entity;
  const signals = declareAll(scope, declarations);
  demandNewLabels(scope, file.labels);
  const reset = resetOf(scope, settings, name);

  const processes: Process[] = [];
  const combinational: Combinational[] = [];
  const wires = new Map<Cell, Wire>();
  const drivers = new Map<Cell, Wire | Process>();
  // Two drivers are illegal, or else are resolved to a value that neither of them gives.
  const drive = (cells: readonly Cell[], driver: Wire | Process, at: Token): void => {
    for (const cell of cells) {
      const isAlone = (drivers.get(cell) ?? driver) === driver;
      demandAt(at, isAlone, outside(`a second driver of ${cell.name}`));
      drivers.set(cell, driver);
      if (driver.kind !== "process") wires.set(cell, driver);
    }
  };
  const nameOf = localNamer();
  for (const concurrent of file.concurrent) {
    if (concurrent.kind === "assignment") {
      const wire = wireOf(scope, concurrent);
      drive(scalarsOf(wire.target), wire, concurrent.target.first);
      continue;
    }
    const process = processOf(scope, concurrent, reset, nameOf);
    if (process.kind === "combinational") {
      combinational.push(process);
      for (const wire of wiresOf(process)) drive(wire.cells, wire, wire.at);
      continue;
    }
    processes.push(process);
    for (const { scope, statement } of assignmentsIn(process.scope, process.body)) {
      drive(cellsOfStaticPrefix(scope, statement.target), process, statement.target.first);
    }
  }
  demandOneClocking(processes, settings);

  const pins = [reset?.port, processes[0]?.clock];
  const declared = [...signals, ...processes.flatMap(({ variables }) => variables)];
  const cells = declared.filter((cell) => !pins.includes(cell));
  const generics = declarations.flatMap((each) => (each.kind === "generic" ? each.names : []));
  const parts = { cells, generics, reset, processes, combinational, wires };
  return { name: name.text, scope, ...parts, last: file.last };
}
