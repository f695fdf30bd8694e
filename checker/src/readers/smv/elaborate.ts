// From a text to a design whose expressions can be evaluated.
import type { Source } from "../../system.ts";
import { collectAssignments } from "./assignments.ts";
import { declareAll } from "./declarations.ts";
import { Design, MAIN, type Variable } from "./design.ts";
import { Evaluator } from "./evaluate.ts";
import { parseModules, parseSpecification } from "./parse-modules.ts";
import { Ranges } from "./ranges.ts";
import { pure } from "./results.ts";
import type { Words } from "./site.ts";
import { State } from "./state.ts";
import { scalarOf } from "./types.ts";

/** The module that is read when no other is asked for. */
export const MAIN_MODULE = "main";

export interface Elaborated {
  /** Its design has each assignment and each constraint, with their places in the text. */
  readonly evaluator: Evaluator;
  readonly variables: readonly Variable[];
  readonly state: State;
}

export function elaborate(source: Source, words: Words): Elaborated {
  const { name, text, main = MAIN_MODULE, properties, ltl = [], ctl = [] } = source;
  const modules = parseModules(name, text);
  const design = new Design(modules, main);
  const added = [
    ...properties.map((each) => parseSpecification("--property", each, "invariant")),
    ...ltl.map((each) => parseSpecification("--ltl", each, "ltl")),
    ...ctl.map((each) => parseSpecification("--ctl", each, "ctl")),
  ];
  for (const item of added) design.items.push({ scope: MAIN, item });
  const reading = { ranges: new Ranges(), words, caveats: new Map() };

  // The bounds of types and the indices of targets are found before any assignment is known.
  const early = new Evaluator(design, reading, ({ term, type }) => pure(scalarOf(term, type)));
  const variables = declareAll(early, modules[0].name);
  const assignments = collectAssignments(early);
  const evaluator: Evaluator = new Evaluator(design, reading, (...args) =>
    state.variableAt(...args),
  );
  const state = new State(evaluator, assignments);
  return { evaluator, variables, state };
}
