// From an expression in an instance to its result.
import { integer, parseRational, symbol, type Term } from "../../formulas.ts";
import { spend } from "../../limits.ts";
import { Refusal } from "../../refusal.ts";
import { constantArray, read } from "./arrays.ts";
import { SELECTOR } from "./declarations.ts";
import type { Design, Entity, Indexer, Scope, Variable } from "./design.ts";
import { called } from "./functions.ts";
import { CONNECTIVES, caseOf } from "./logic.ts";
import { Memo } from "./memo.ts";
import { constantIn, realOf } from "./numbers.ts";
import { builtin, infix, prefix, setOf } from "./operators.ts";
import { pure, type Result, TEMPORAL, truthOf, USES } from "./results.ts";
import { type Reading, Site } from "./site.ts";
import type { Expression } from "./syntax.ts";
import { temporalOf } from "./temporal.ts";
import { equal, truth } from "./terms.ts";
import { positionOf, refuse, type Token } from "./tokens.ts";
import { boolean, number } from "./values.ts";

/** When an expression is read. */
export interface Moment {
  /** `first` is the first step, where an `init` may give a variable a constant. */
  readonly time: "now" | "first" | "next";
  /** In the assignments of a process: that process, since no other runs then. */
  readonly process?: string;
}

export const NOW: Moment = { time: "now" };

/** Tells apart what is evaluated once for each moment. No process is named `*`. */
export function keyOf(name: string, { time, process = "*" }: Moment): string {
  return `${time} ${process} ${name}`;
}

/** The value of an index, if it is a constant. */
function constantIndex({ value, faults, uses }: Result): bigint | undefined {
  const isInteger = value.kind === "number" && value.term.sort === "Int";
  const isUnsigned = value.kind === "word" && !value.type.signed;
  const isPlain = (isInteger || isUnsigned) && faults.size === 0 && uses === 0;
  return isPlain ? value.term.value?.n : undefined;
}

/** The text of a path, as a symbolic constant would be spelled. */
function spelling({ kind, at, args }: Expression): string {
  if (kind === "name") return at.text;
  return kind === "member"
    ? `${spelling(args[0])}.${at.text}`
    : `${spelling(args[0] ?? { kind: "name", at })}[…]`;
}

export class Evaluator {
  readonly design: Design;
  readonly reading: Reading;
  readonly memo = new Memo();
  private readonly variableAt: (variable: Variable, moment: Moment, at: Token) => Result;
  private readonly constants = new Map<string, Result>();

  constructor(design: Design, reading: Reading, variableAt: Evaluator["variableAt"]) {
    this.design = design;
    this.reading = reading;
    this.variableAt = variableAt;
  }

  site(at: Token): Site {
    return new Site(at, this.reading);
  }

  constant(node: Expression, scope: Scope): bigint {
    return constantIn(this.evaluate(node, scope, NOW), this.site(node.at));
  }

  /** The full name of what a path with constant indices stands for. */
  targetOf(path: Expression, scope: Scope): string | undefined {
    return this.design.targetOf(path, scope, this.indexer(NOW));
  }

  evaluate(node: Expression, scope: Scope, moment: Moment): Result {
    spend(20);
    this.memo.enter(node.at);
    try {
      return this.resultOf(node, scope, moment);
    } catch (error) {
      // What is built on terms knows no places.
      if (!(error instanceof Refusal) || error.position) throw error;
      throw new Refusal(error.message, positionOf(node.at));
    } finally {
      this.memo.leave();
    }
  }

  private resultOf(node: Expression, scope: Scope, moment: Moment): Result {
    const { kind, at } = node;
    const site = this.site(at);
    if (kind === "literal") return literal(site);
    if (kind === "name" || kind === "member" || kind === "index")
      return this.path(node, scope, moment);
    if (kind === "infix") return this.chain(node, scope, moment);
    if (kind === "call") return this.call(node, scope, moment);
    if (kind === "next") {
      if (moment.time === "next") refuse(at, "next cannot stand inside next");
      const later = this.operand(node.args[0], scope, { ...moment, time: "next" });
      return { ...later, uses: later.uses | USES.next };
    }
    // This frame is on the stack once for each level of nesting, so the rest has its own.
    const isLogical = kind === "temporal" || (kind === "prefix" && at.text === "!");
    const args: Result[] = [];
    for (const arg of node.args) {
      args.push(isLogical ? this.evaluate(arg, scope, moment) : this.operand(arg, scope, moment));
    }
    return this.applied(node, args, site);
  }

  private applied(node: Expression, args: readonly Result[], site: Site): Result {
    const { kind, at } = node;
    if (kind === "temporal") return temporalOf(node, args, site);
    if (kind === "prefix") return prefix(args[0], site);
    if (kind === "set") return setOf(args, site);
    if (kind === "builtin") return builtin(args, site);
    if (kind === "bits") return site.words.call(args, site);
    if (kind === "array") {
      const at = (index: bigint): Result => args[Number(index)];
      return pure({ kind: "row", low: 0n, high: BigInt(args.length - 1), at });
    }
    if (kind === "range") {
      const [low, high] = args.map((end) => constantIn(end, site));
      if (low > high) refuse(at, `the range ${low}..${high} is empty`);
      return pure({ kind: "range", low, high });
    }
    const isGuard = (i: number): boolean => i % 2 === 0 && i < args.length - 1;
    const guards = args.filter((_, i) => isGuard(i));
    const terms = guards.map((guard, i) => truthOf(guard, this.site(node.args[2 * i].at)));
    const values = args.filter((_, i) => !isGuard(i));
    return caseOf(guards, terms, values, site);
  }

  /** Only connectives and temporal operators apply to temporal formulas. */
  operand(node: Expression, scope: Scope, moment: Moment): Result {
    const result = this.evaluate(node, scope, moment);
    if (result.uses & TEMPORAL) refuse(node.at, "a temporal formula cannot stand here");
    return result;
  }

  /** A long sum leans to the left, so that side takes no stack. A run of `&` or `|` is one operator. */
  private chain(root: Expression, scope: Scope, moment: Moment): Result {
    const spine: Expression[] = [];
    let leftmost = root;
    for (; leftmost.kind === "infix"; leftmost = leftmost.args[0]) spine.push(leftmost);
    let operands = [this.evaluate(leftmost, scope, moment)];
    for (let node = spine.pop(); node; node = spine.pop()) {
      const { at, args } = node;
      operands.push(this.evaluate(args[1], scope, moment));
      if (["&", "|", "union"].includes(at.text) && spine.at(-1)?.at.text === at.text) continue;
      if (!CONNECTIVES.has(at.text) && operands.some(({ uses }) => uses & TEMPORAL)) {
        refuse(at, `${at.text} does not apply to a temporal formula`);
      }
      operands = [infix(operands, this.site(at))];
    }
    return operands[0];
  }

  private indexer(moment: Moment): Indexer {
    return (index, scope) => constantIndex(this.operand(index, scope, moment));
  }

  private path(node: Expression, scope: Scope, moment: Moment): Result {
    const { kind, at, args } = node;
    const { design } = this;
    // An index is evaluated once, though it may be asked for at each level of `a[b[c[i]]]`.
    const index = kind === "index" ? this.operand(args[1], scope, moment) : undefined;
    const constant = index && constantIndex(index);
    const indexer: Indexer = (each, owner) =>
      each === args[1] && owner === scope ? constant : this.indexer(moment)(each, owner);
    const name = design.nameOf(node, scope, indexer);
    const entity = name === undefined ? undefined : design.entities.get(name);
    if (index) {
      if (entity) return this.entity(name as string, entity, moment, at);
      return read(this.operand(args[0], scope, moment), index, this.site(at));
    }
    const text = spelling(node);
    if (entity?.kind === "instance" && design.processes.includes(entity.scope.name)) {
      return this.symbolic(entity.scope.name);
    }
    const isConstant =
      design.constants.has(text) || (text === "main" && !entity && design.processes.length > 0);
    if (isConstant && entity && entity.kind !== "instance") {
      refuse(at, `${text} is ambiguous: it is both a symbolic constant and a declared name`);
    }
    if (isConstant) return this.symbolic(text);
    if (entity) return this.entity(name as string, entity, moment, at);
    const hint = text.includes("-")
      ? ": a name may hold -, so write spaces around -, -> and --"
      : "";
    return refuse(at, `${text} is not declared${hint}`);
  }

  private symbolic(label: string): Result {
    const result =
      this.constants.get(label) ?? pure({ kind: "label", term: integer(0), labels: [label] });
    this.constants.set(label, result);
    return result;
  }

  entity(name: string, entity: Entity, moment: Moment, at: Token): Result {
    switch (entity.kind) {
      case "variable":
        return this.variableAt(entity, moment, at);
      case "define":
      case "parameter": {
        const key = keyOf(name, moment);
        return this.memo.get(key, name, at, () => this.operand(entity.body, entity.scope, moment));
      }
      case "array": {
        const element = (index: bigint): Result => {
          const own = `${name}[${index}]`;
          return this.entity(own, this.design.entities.get(own) as Entity, moment, at);
        };
        return pure({ ...entity, kind: "row", at: element });
      }
      case "running": {
        if (moment.time === "next") refuse(at, "running is an input, and has no next value");
        const selector: Term = symbol(SELECTOR, "Int");
        return pure(boolean(equal(selector, integer(entity.process))), USES.input);
      }
      case "function":
        return refuse(at, `${name} is a function, and needs its arguments`);
      case "instance":
        return refuse(at, `${name || "main"} is an instance of a module, and has no value`);
    }
  }

  /** NuSMV reserves neither `floor` nor `CONSTARRAY`, so a text may declare them. */
  private call(node: Expression, scope: Scope, moment: Moment): Result {
    const [callee, ...rest] = node.args;
    const site = this.site(node.at);
    const name = this.targetOf(callee, scope) ?? "";
    const entity = this.design.entities.get(name);
    if (spelling(callee) === "CONSTARRAY" && entity?.kind !== "function") {
      const [keyword, model, more] = rest[0]?.kind === "call" ? rest[0].args : [];
      if (rest.length !== 2 || keyword?.at.text !== "typeof" || !model || more) {
        site.refuse("write CONSTARRAY(typeof(array), value)");
      }
      const element = this.operand(rest[1], scope, moment);
      return constantArray(this.operand(model, scope, NOW), element, site);
    }
    const args = rest.map((arg) => this.operand(arg, scope, moment));
    if (entity?.kind === "function") return called(name, entity, args, site);
    if (spelling(callee) === "floor") return builtin(args, site);
    return site.refuse(`${spelling(callee)} is not a function`);
  }
}

function literal(site: Site): Result {
  const { kind, text } = site.at;
  if (kind === "integer") return pure(number(integer(parseRational(text).n)));
  if (kind === "real") return pure(number(realOf(text, site)));
  if (kind === "word") return site.words.literal(site);
  return pure(boolean(truth(text === "TRUE")));
}
