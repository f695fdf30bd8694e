// Elaborates a file: its cells, and what drives each of them.
import { declareAll } from "./declarations.ts";
import { staticRun } from "./run.ts";
import {
  type Cell,
  demandUse,
  lookUp,
  NUMERIC_STD,
  predefinedNames,
  type Scope,
  STD_LOGIC_1164,
} from "./scope.ts";
import {
  type Alternative,
  type Assignment,
  assignmentsIn,
  type Clause,
  type DesignFile,
  type ProcessSyntax,
  type Statement,
} from "./syntax.ts";
import { cellsOfStaticPrefix, targetOf } from "./targets.ts";
import { demandAt, outside, type Token, word } from "./tokens.ts";
import { scalarsOf, type Value } from "./values.ts";

/** A concurrent assignment. */
export interface Wire {
  readonly kind: "wire";
  readonly target: Value<Cell>;
  readonly alternatives: readonly Alternative[];
}

/** A process that runs at each rising edge of its clock. */
export interface Process {
  readonly kind: "process";
  readonly clock: Cell;
  readonly scope: Scope;
  readonly variables: readonly Cell[];
  readonly body: readonly Statement[];
}

export interface Design {
  readonly name: string;
  /** The architecture's. */
  readonly scope: Scope;
  /** In the order of their declarations, without the clock and the reset. */
  readonly cells: readonly Cell[];
  readonly reset?: Cell;
  readonly processes: readonly Process[];
  /** The concurrent assignment of each cell that has one. */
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
  const predefined = predefinedNames();
  for (const label of labels) {
    const entry = scope.names.get(word(label));
    const isDeclared = entry && !entry.home && !predefined.has(word(label));
    demandAt(label, !isDeclared && !seen.has(word(label)), `${label.text} is already declared`);
    seen.add(word(label));
  }
}

/** The `in std_logic` port of that name, if there is one. */
function pinNamed(scope: Scope, name: string): Cell | undefined {
  const meaning = scope.names.get(name)?.meaning;
  if (meaning?.kind !== "object" || meaning.mode !== "in") return undefined;
  const { cells } = meaning;
  return cells.kind === "scalar" && cells.type.kind === "std_logic" ? cells : undefined;
}

function processOf(outer: Scope, syntax: ProcessSyntax, reset?: Cell): Process {
  lookUp(outer, syntax.clock);
  const clock = pinNamed(outer, word(syntax.clock));
  const message = outside("a clock that is not a std_logic input");
  demandAt(syntax.clock, clock && clock !== reset, message);
  const scope = { ...outer, names: new Map(outer.names) };
  const variables = declareAll(scope, syntax.declarations);
  demandUse(scope, STD_LOGIC_1164, "rising_edge", syntax.first);
  demandAt(syntax.first, !scope.names.has("rising_edge"), "a declaration hides rising_edge");
  return { kind: "process", clock, scope, variables, body: syntax.body };
}

/** The static run refuses an index that is not constant, so the target has one candidate. */
function wireOf(scope: Scope, assignment: Assignment): Wire {
  const [{ part }] = targetOf(staticRun(scope), assignment).candidates;
  return { kind: "wire", target: part, alternatives: assignment.alternatives };
}

export function elaborate(
  file: DesignFile,
  visibility: Visibility,
  eagerNandAndNor = false,
): Design {
  const scope = { ...entityScope(file, visibility), eagerNandAndNor };
  const signals = declareAll(scope, file.entity.declarations);
  demandNewLabels(scope, file.labels);
  const reset = pinNamed(scope, "rst");

  const processes: Process[] = [];
  const wires = new Map<Cell, Wire>();
  const drivers = new Map<Cell, Wire | Process>();
  // Two drivers are illegal, or else are resolved to a value that neither of them gives.
  const drive = (cells: readonly Cell[], driver: Wire | Process, at: Token): void => {
    for (const cell of cells) {
      const isAlone = (drivers.get(cell) ?? driver) === driver;
      demandAt(at, isAlone, outside(`a second driver of ${cell.name}`));
      drivers.set(cell, driver);
      if (driver.kind === "wire") wires.set(cell, driver);
    }
  };
  for (const statement of file.concurrent) {
    if (statement.kind === "assignment") {
      const wire = wireOf(scope, statement);
      drive(scalarsOf(wire.target), wire, statement.target.first);
      continue;
    }
    demandAt(statement.first, processes.length === 0, outside("a second process"));
    const process = processOf(scope, statement, reset);
    processes.push(process);
    for (const { target } of assignmentsIn(process.body)) {
      drive(cellsOfStaticPrefix(process.scope, target), process, target.first);
    }
  }

  const pins = [reset, ...processes.map(({ clock }) => clock)];
  const declared = [...signals, ...processes.flatMap(({ variables }) => variables)];
  const cells = declared.filter((cell) => !pins.includes(cell));
  return { name: file.entity.name.text, scope, cells, reset, processes, wires, last: file.last };
}
