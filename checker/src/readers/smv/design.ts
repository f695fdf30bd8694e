// The modules, flattened: every instance, and all that is declared, by its full name.
import type { Term } from "../../formulas.ts";
import { reserve } from "../../limits.ts";
import type * as Syntax from "./syntax.ts";
import type { Declaration, Expression, Module, Role } from "./syntax.ts";
import { DEEPEST, refuse, type Token } from "./tokens.ts";
import type { Type } from "./types.ts";

/** An instance of a module. */
export interface Scope {
  /** Its full name, which is empty for `main`. */
  readonly name: string;
  /** The full name of the process that it moves with. */
  readonly process: string;
}

export interface Scoped<T> {
  readonly scope: Scope;
  readonly item: T;
}

export interface Variable {
  readonly kind: "variable";
  readonly name: string;
  readonly at: Token;
  readonly role: Role;
  readonly type: Type;
  readonly term: Term;
}

export type Entity =
  | Variable
  | { readonly kind: "instance"; readonly scope: Scope }
  | { readonly kind: "parameter" | "define"; readonly body: Expression; readonly scope: Scope }
  /** Its elements are entities of their own, with the index in their names. */
  | { readonly kind: "array"; readonly low: bigint; readonly high: bigint }
  | { readonly kind: "function"; readonly parameters: readonly Type[]; readonly result: Type }
  | { readonly kind: "running"; readonly process: number };

/** What is left to do once all instances are known. */
export type Item = Exclude<Declaration, Syntax.InstanceSyntax | { kind: "isa" | "constants" }>;

export const MAIN: Scope = { name: "", process: "" };

export function within(owner: string, name: string): string {
  return owner === "" ? name : `${owner}.${name}`;
}

/** The value of an index, if it is a constant. */
export type Indexer = (index: Expression, scope: Scope) => bigint | undefined;

/** In a declaration, an index is a numeral. */
function numeralIn({ kind, at, args }: Expression): bigint {
  if (kind === "literal" && at.kind === "integer") return BigInt(at.text);
  if (kind === "prefix" && at.text === "-") return -numeralIn(args[0]);
  return refuse(at, "an index in a name that is being declared must be a numeral");
}

export class Design {
  readonly entities = new Map<string, Entity>([["", { kind: "instance", scope: MAIN }]]);
  /** The symbolic constants, which all modules share. */
  readonly constants = new Set<string>();
  /** The processes besides `main`. */
  readonly processes: string[] = [];
  /** In the order of the text, with those of an instance where it is declared. */
  readonly items: Scoped<Item>[] = [];
  private readonly modules = new Map<string, Module>();
  private readonly open = new Set<Module>();

  constructor(modules: readonly Module[], main: string) {
    for (const module of modules) {
      const { name } = module;
      if (this.modules.has(name.text)) refuse(name, `the module ${name.text} is declared twice`);
      this.modules.set(name.text, module);
    }
    const at = this.modules.get(main)?.name ?? { ...modules[0].name, text: main };
    this.instantiate(at, [], MAIN, MAIN);
  }

  declare(name: string, at: Token, entity: Entity): void {
    reserve(200 + 2 * name.length);
    if (this.entities.has(name)) refuse(at, `${name} is declared twice`);
    this.entities.set(name, entity);
  }

  /** The full name that a declaration gives. It may lie in another instance, as `p.x` does. */
  declaredName(path: Expression, scope: Scope): string {
    if (path.at.text === "self") refuse(path.at, "self cannot be declared");
    const name = this.nameOf(path, scope, numeralIn);
    return name ?? refuse(path.at, "this names a part of a parameter that is no name itself");
  }

  /** The full name that an expression spells, if it is a path. It need not be declared. */
  nameOf(path: Expression, scope: Scope, indexer: Indexer, depth = 0): string | undefined {
    const { kind, at, args } = path;
    if (depth > 2 * DEEPEST) refuse(at, "this name is nested too deeply, or stands for itself");
    if (kind === "name") return at.text === "self" ? scope.name : within(scope.name, at.text);
    if (kind !== "member" && kind !== "index") return undefined;
    const owner = this.targetOf(args[0], scope, indexer, depth + 1);
    if (owner === undefined) return undefined;
    if (kind === "member") return within(owner, at.text);
    const index = indexer(args[1], scope);
    return index === undefined ? undefined : `${owner}[${index}]`;
  }

  /** Likewise, but a parameter gives way to what is passed for it. */
  targetOf(path: Expression, scope: Scope, indexer: Indexer, depth = 0): string | undefined {
    const name = this.nameOf(path, scope, indexer, depth);
    const entity = name === undefined ? undefined : this.entities.get(name);
    if (entity?.kind !== "parameter") return name;
    return this.targetOf(entity.body, entity.scope, indexer, depth + 1);
  }

  private instantiate(at: Token, args: readonly Expression[], caller: Scope, scope: Scope): void {
    const module = this.modules.get(at.text) ?? refuse(at, `there is no module ${at.text}`);
    const { parameters, declarations } = module;
    if (this.open.has(module)) refuse(at, `the module ${at.text} contains itself`);
    if (this.open.size > DEEPEST) refuse(at, `modules are nested over ${DEEPEST} levels deep`);
    if (args.length !== parameters.length) {
      refuse(at, `${at.text} has ${parameters.length} parameter(s), and is given ${args.length}`);
    }
    for (const [i, parameter] of parameters.entries()) {
      const name = within(scope.name, parameter.text);
      this.declare(name, parameter, { kind: "parameter", body: args[i], scope: caller });
    }
    this.open.add(module);
    for (const declaration of declarations) this.add(declaration, scope);
    this.open.delete(module);
  }

  private add(item: Declaration, scope: Scope): void {
    reserve(100);
    if (item.kind === "isa") this.instantiate(item.module, [], scope, scope);
    else if (item.kind === "constants") for (const name of item.names) this.constants.add(name);
    else if (item.kind !== "instance") this.items.push({ scope, item });
    else {
      const name = this.declaredName(item.name, scope);
      const own = { name, process: item.isProcess ? name : scope.process };
      this.declare(name, item.name.at, { kind: "instance", scope: own });
      if (item.isProcess) this.processes.push(name);
      this.instantiate(item.module, item.args, scope, own);
    }
  }
}
