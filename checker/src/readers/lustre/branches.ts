// The forms of `if`, `when`, `cond` and `frame` blocks, and `last`. Each block is rewritten into
// one equation for each stream that it defines.
import { placed, refuse, within } from "./bounds.ts";
import { condition, needsMemory, site } from "./expressions.ts";
import type { Binding, Expression, Meaning, Scope, Statement } from "./instances.ts";
import { lookUp, note } from "./instances.ts";
import { lazyBranch } from "./lazy.ts";
import { binary, select } from "./operators.ts";
import { type Form, name, type Parser } from "./parser.ts";
import type { Signal } from "./signals.ts";
import { definition, target } from "./statements.ts";
import type { Token } from "./tokens.ts";
import { define, type Value } from "./values.ts";

type Definitions = NonNullable<Scope["branch"]>;

interface Branch {
  readonly at: Token;
  readonly text: string;
  readonly test: Meaning<Signal>;
  readonly site: Meaning<string>;
  readonly body: Meaning<Definitions>;
}

/** Equations and blocks, up to one of `closers`. */
function definitions(p: Parser, ...closers: string[]): Meaning<Definitions> {
  const statements: Statement[] = [];
  while (!closers.includes(p.peek().text) || p.nameBefore("=", ",", "[")) {
    const at = p.peek();
    const isNested = p.sees("frame", "(");
    const isClaim =
      /^(%.|assert$)/.test(at.kind) || (p.sees("check") && !p.nameBefore("=", ",", "["));
    if (isNested || isClaim) refuse(`${at.text} cannot stand in a block`, at);
    statements.push(placed(at, within(at, definition, p, 3)));
  }
  return (scope) => {
    const branch: Definitions = new Map();
    for (const statement of statements) statement({ ...scope, branch });
    return branch;
  };
}

function branch(p: Parser, opener: Token, separator: string, ...closers: string[]): Branch {
  const start = p.index;
  const test = condition(p);
  const text = p.textFrom(start);
  p.expect(separator);
  return { at: opener, text, test, site: site(p, opener), body: definitions(p, ...closers) };
}

/** In a frame, a stream that a branch leaves out keeps its value. */
function valueIn(scope: Scope, defined: Definitions, binding: Binding, at: Token): Value {
  const value = defined.get(binding)?.wires ?? scope.last?.(at);
  return value ?? refuse(`outside a frame, each branch must define ${at.text}`, at);
}

function cases(branches: Branch[], otherwise: Meaning<Definitions>, isLazy: boolean): Statement {
  return (scope) => {
    const tests: Signal[] = [];
    const bodies: Definitions[] = [];
    let rest = scope;
    for (const { test, site, body } of branches) {
      const on = test(rest);
      tests.push(on);
      bodies.push(body(isLazy ? lazyBranch(rest, on, "then", site(rest)) : rest));
      if (isLazy) rest = lazyBranch(rest, on, "else", site(rest));
    }
    bodies.push(otherwise(rest));
    const results = tests.map((): Value[] => []);
    for (const [binding, { at }] of new Map(bodies.flatMap((body) => [...body]))) {
      const values = bodies.map((body) => valueIn(scope, body, binding, at));
      const chosen = values.reduceRight((others, value, i) => {
        const result = select(tests[i], value, others);
        results[i].push(result);
        return result;
      });
      define(target(scope, at), chosen);
    }
    for (const [i, { at, text }] of branches.entries()) {
      const hasElse = i === branches.length - 1 && bodies[i + 1].size > 0;
      note(scope, { kind: "branch", at, text, test: tests[i], results: results[i], hasElse });
    }
  };
}

/** The last branch, if `words` open one, and the word that closes the block. */
function lastBranch(p: Parser, words: string[], closer: string): Meaning<Definitions> {
  const isGiven = p.sees(words[0]);
  if (isGiven) p.expect(...words);
  const body = isGiven ? definitions(p, closer) : () => new Map();
  p.expect(closer);
  return body;
}

function ifBlock(p: Parser): Statement {
  const branches: Branch[] = [];
  do branches.push(branch(p, p.next(), "then", "elsif", "else", "fi"));
  while (p.sees("elsif"));
  return cases(branches, lastBranch(p, ["else"], "fi"), false);
}

function whenBlock(p: Parser): Statement {
  const only = branch(p, p.next(), "then", "else", "end");
  return cases([only], lastBranch(p, ["else"], "end"), true);
}

function condBlock(p: Parser): Statement {
  const branches: Branch[] = [];
  p.expect("cond");
  while (p.sees("|")) branches.push(branch(p, p.next(), ":", "|", "otherwise", "end"));
  return cases(branches, lastBranch(p, ["otherwise", ":"], "end"), true);
}

function frame(p: Parser): Statement {
  needsMemory(p, p.next());
  const names = p.parenthesized(name);
  const initialize = definitions(p, "let");
  p.expect("let");
  const body = definitions(p, "tel");
  p.expect("tel");
  return (scope) => {
    const { state, clock, prefix, given } = scope;
    const initials = initialize(scope);
    // It ticks with the frame, in whichever branch it is used.
    const last = (at: Token): Value => {
      const binding = lookUp(scope, at);
      if (binding.by !== "equation") refuse(`${at.text} is an input or a constant`, at);
      const occurrence = { at: binding.variable.at, temporal: false, prefix, given };
      const before = state.pre(`${binding.name}~pre`, binding.value(), clock, occurrence);
      const initial = initials.get(binding)?.wires;
      return initial ? binary(scope, "->", initial, before) : before;
    };
    const defined = body({ ...scope, last });
    const listed = new Set(names.map((at) => lookUp(scope, at)));
    for (const [binding, { at }] of [...initials, ...defined]) {
      if (!listed.has(binding)) refuse(`the frame does not list ${at.text}`, at);
    }
    for (const at of names) {
      define(target(scope, at), defined.get(lookUp(scope, at))?.wires ?? last(at));
    }
  };
}

function block(p: Parser): Statement | undefined {
  if (p.sees("if")) return ifBlock(p);
  if (p.sees("cond", "|")) return condBlock(p);
  if (p.sees("frame", "(")) return frame(p);
  return p.sees("when") && !p.nameBefore("=", ",", "[") ? whenBlock(p) : undefined;
}

function last(p: Parser): Expression | undefined {
  if (!p.seesPrefix("last")) return undefined;
  const word = p.next();
  needsMemory(p, word);
  const at = name(p);
  return (scope) => scope.last?.(at) ?? refuse("last can stand only in the body of a frame", word);
}

export const FORM: Form = { layer: "lustre:blocks", statement: block, primary: last };
