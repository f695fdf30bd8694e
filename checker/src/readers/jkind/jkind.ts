// The .bmc.smt2 file that JKind writes with -scratch, read as a bare relation.
import { and, FALSE, symbol, type Term, TRUE } from "../../formulas.ts";
import { spend } from "../../limits.ts";
import { demand, Refusal } from "../../refusal.ts";
import type { Sexpr } from "../../sexpr.ts";
import { itemsOf, parameter, readSort, Script } from "../../smtlib.ts";
import "../../smtlib-arrays.ts";
import "../../smtlib-rare.ts";
import { DEFINITIONAL, type Model, type Register, type Source } from "../../system.ts";

const INIT = symbol("%init", "Bool");
const QUERIES = ["declare-fun", "assert", "check-sat", "get-model", "push", "pop", "echo", "exit"];

/** One of JKind's streams: `$x$0` is its value at the step before, and `$x$1` at this one. */
interface Variable {
  readonly before: Term;
  readonly now: Term;
}

interface Relation {
  readonly formula: Term;
  /** By the name `$x$~1`, under which JKind states the type of each. */
  readonly variables: ReadonlyMap<string, Variable>;
}

/** `$$f.y` gets the name `f~y`, which it has in a Lustre model, so that the two are one function. */
function declareFunction(script: Script, command: Sexpr): Register[] {
  const [, name, sorts, sort] = itemsOf(command, 4);
  demand(/^\$\$[^.~%]+\./.test(name.text), "before T, only a function $$f.y can be declared");
  const parameters = itemsOf(sorts).map((sort, i) => parameter(readSort(sort), i));
  const body = symbol(name.text.slice(2).replace(".", "~"), readSort(sort), parameters);
  script.declare(name, { parameters, body });
  return parameters.length === 0 ? [{ variable: body, next: body }] : [];
}

function readRelation(script: Script, command: Sexpr): Relation {
  const [, name, signature, sort, body] = itemsOf(command, 5);
  demand(name.text === "T", "only the transition relation T can be defined");
  const [init, ...rest] = itemsOf(signature).map((pair) => {
    const [name, sort] = itemsOf(pair, 2);
    const variable = symbol(name.text, readSort(sort));
    script.declare(name, { parameters: [], body: variable });
    return variable;
  });
  const shape = "the parameters of T must be %init, then each $x$0, then each $x$1";
  demand(init === INIT && rest.length % 2 === 0, shape);
  const variables = new Map<string, Variable>();
  for (const [i, before] of rest.slice(0, rest.length / 2).entries()) {
    const stem = /^(\$.+\$)0$/.exec(before.name)?.[1];
    const now = rest[rest.length / 2 + i];
    demand(stem && now === symbol(`${stem}1`, before.sort), shape);
    variables.set(`${stem}~1`, { before, now });
  }
  const formula = script.term(body);
  demand(readSort(sort) === "Bool" && formula.sort === "Bool", "T must be a formula");
  return { formula, variables };
}

/** A type holds of the values before the first step too. */
function readType(script: Script, command: Sexpr, { variables }: Relation): Term[] {
  const constraint = itemsOf(command, 2)[1];
  return (["before", "now"] as const).map((when) => {
    script.scope.clear();
    for (const [name, variable] of variables) {
      script.scope.set(name, { parameters: [], body: variable[when] });
    }
    spend(variables.size);
    const term = script.term(constraint);
    demand(term.sort === "Bool", "an assertion must be a formula");
    return term;
  });
}

export function readJkind({ name: file, text, properties }: Source): Model {
  if (properties.length > 0) throw new Refusal("no property can be added to this file", { file });
  const script = new Script(new Map());
  const constants: Register[] = [];
  const types: Term[] = [];
  let relation: Relation | undefined;
  let querying = false;

  script.each(text, file, (command) => {
    const [head, name] = itemsOf(command).map(({ text }) => text);
    if (["set-option", "set-logic", "set-info"].includes(head)) return;
    if (!relation && head === "declare-fun") constants.push(...declareFunction(script, command));
    else if (!relation && head === "define-fun") relation = readRelation(script, command);
    else {
      demand(relation && QUERIES.includes(head), `the command ${head ?? "()"} has no place here`);
      // The system ends where JKind begins to unroll it.
      const declares = head === "declare-fun" && (name === "%init" || relation.variables.has(name));
      querying ||= !declares && head !== "assert";
      if (!querying && !declares) types.push(...readType(script, command, relation));
    }
  });
  if (!relation) throw new Refusal("there is no transition relation T", { file });

  const { formula } = relation;
  const variables = [...relation.variables.values()];
  const conjuncts = formula.op === "and" ? formula.args : [formula];
  const defined = new Set(conjuncts.map(({ op, args }) => op === "=" && args[0]));
  return {
    ...DEFINITIONAL,
    bare: true,
    inputs: variables.map(({ now }) => now),
    registers: [
      { variable: INIT, first: TRUE, next: FALSE },
      ...constants,
      ...variables.map(({ before, now }) => ({ variable: before, next: now })),
    ],
    assumptions: [{ name: "JKind's transition relation", term: and([formula, ...types]) }],
    properties: [],
    streams: variables.map(({ now }) => ({
      name: now.name,
      term: now,
      role: defined.has(now) ? "local" : "input",
    })),
  };
}
