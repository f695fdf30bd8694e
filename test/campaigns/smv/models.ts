// Random SMV models with few states: the text, and what it states of each instance.
import { type Random, range } from "../campaign.ts";
import { BOOLEAN, Expressions, type Name, SYMBOLS, type Type } from "./expressions.ts";
import { type Formula, formula } from "./formulas.ts";
import { connected, type Instance, named, type Phrase } from "./phrases.ts";
import { wordType } from "./words.ts";

export type Statement =
  | { kind: "VAR" | "IVAR" | "FROZENVAR"; name: string; type: Type }
  | { kind: "init" | "next" | "always"; name: string; type: Type; phrase: Phrase }
  | { kind: "INIT" | "TRANS" | "INVAR" | "JUSTICE"; phrase: Phrase }
  | { kind: "COMPASSION"; phrase: Phrase; other: Phrase }
  | { kind: "INVARSPEC"; name: string; phrase: Phrase; ofMoves: boolean }
  | { kind: "LTLSPEC" | "CTLSPEC"; name: string; formula: Formula };

/** A statement in an instance. Its `name` is the full one. */
export type Placed = Statement & { instance: Instance; process: string };

export interface Model {
  readonly text: string;
  readonly statements: Placed[];
  /** With `main`, if there is any other. */
  readonly processes: string[];
  readonly risky: boolean;
  /** For more expressions in `main`, which stands last in the text. */
  readonly make: Expressions;
  readonly main: Instance;
}

function randomType(random: Random, most: number): Type {
  const listed = (family, values): Type => ({ family, text: `{${values.join(", ")}}`, values });
  const [low, size] = [random.below(3) - 1, 2 + random.below(4)];
  const symbols = random.pick([
    SYMBOLS,
    SYMBOLS.toReversed(),
    SYMBOLS.slice(1),
    SYMBOLS.slice(0, 2),
  ]);
  const interval: Type = {
    family: "integer",
    text: `${low}..${low + size} - one`,
    values: range(low, size),
  };
  const types = [
    ...[BOOLEAN, BOOLEAN, BOOLEAN, interval, interval, interval],
    listed(
      "integer",
      random.pick([
        [3, 0, 1],
        [-1, 2],
        [1, 0],
      ]),
    ),
    listed("symbolic", symbols),
    listed("symbolic", symbols),
    listed("mixed", [SYMBOLS[1], 1, 0]),
    wordType(2 + random.below(2), random.oneIn(2)),
  ];
  return random.pick(types.filter(({ values }) => values.length <= most));
}

/** Each name depends only on those before it, so that nothing is circular. */
class Module {
  readonly sections = ["DEFINE one := 1;"];
  readonly statements: Statement[] = [];
  readonly defines = new Map<string, Phrase>();

  constructor(
    private readonly random: Random,
    private readonly risky: boolean,
    readonly names: Name[],
  ) {}

  at(
    allowed: { input?: boolean; next?: boolean; risky?: boolean } = {},
    names = this.names,
  ): Expressions {
    return new Expressions(this.random, { names: [...names], risky: this.risky, ...allowed });
  }

  /** For what is said of paths, where the enumeration does not look for errors. */
  safelyAt(allowed: { input?: boolean; next?: boolean }): Expressions {
    const plain = this.names.filter(({ name }) => !this.risky || !/\$d|\bp$/.test(name));
    return this.at({ ...allowed, risky: false }, plain);
  }

  assign(kind: "init" | "next" | "always", name: string, type: Type, phrase: Phrase): void {
    this.sections.push(
      `ASSIGN ${kind === "always" ? name : `${kind}(${name})`} := ${phrase.text};`,
    );
    this.statements.push({ kind, name, type, phrase });
  }

  /** Declares variables that have at most `most` states together, and returns how many they have. */
  declare(prefix: string, most: number): number {
    const { random } = this;
    const moves: (() => void)[] = [];
    let size = 1;
    for (let i = 0; size * 2 <= most && i < 4; i++) {
      const type = randomType(random, most / size);
      const isArray = size * type.values.length ** 2 <= most && random.oneIn(6);
      const indices = isArray ? range(random.below(2) - 1, 2) : undefined;
      const [name, kind] = [
        `${prefix}${i}`,
        i > 0 && random.oneIn(8) ? "FROZENVAR" : "VAR",
      ] as const;
      this.sections.push(
        `${kind} ${name} : ${indices ? `array ${indices.join("..")} of ` : ""}${type.text};`,
      );
      for (const own of indices?.map((index) => `${name}[${index}]`) ?? [name]) {
        size *= type.values.length;
        this.statements.push({ kind, name: own, type });
        const isAlways = kind === "VAR" && i > 0 && random.oneIn(8);
        if (isAlways) this.assign("always", own, type, this.at().assigned(type, 1));
        if (!isAlways && !random.oneIn(5))
          this.assign("init", own, type, this.at().assigned(type, random.below(2)));
        if (isAlways || kind !== "VAR" || random.oneIn(5)) continue;
        const earlier = this.at({ input: true, next: true });
        const make = () => (i > 0 && random.oneIn(4) ? earlier : this.at({ input: true }));
        moves.push(() => this.assign("next", own, type, make().assigned(type, 2)));
      }
      this.names.push({ name, type, indices });
      if (random.oneIn(2)) this.define(`${name}$d`, random.pick([BOOLEAN, type]));
    }
    for (const move of moves) move();
    return size;
  }

  private define(name: string, type: Type): void {
    const { random } = this;
    const needs = random.pick([undefined, undefined, undefined, "input", "next"] as const);
    const make = this.at({ input: needs !== undefined, next: needs === "next" });
    const isSet = !type.word && random.oneIn(5);
    const phrase = isSet ? make.set(type, 0, () => make.within(type, 0)) : make.within(type, 2);
    this.sections.push(`DEFINE ${name} := ${phrase.text};`);
    this.defines.set(name, phrase);
    this.names.push({ name, type, needs, isSet });
  }

  /** About one in `rarity` of each kind. */
  constrain(rarity: number): void {
    const { random } = this;
    const kinds = {
      INIT: {},
      INVAR: {},
      TRANS: { input: true, next: true },
      JUSTICE: { input: true },
    };
    for (const [kind, allowed] of Object.entries(kinds)) {
      if (!random.oneIn(rarity)) continue;
      const make = kind === "JUSTICE" ? this.safelyAt(allowed) : this.at(allowed);
      const isRunning = kind === "JUSTICE" && this.names.some(({ name }) => name === "running");
      const phrase = isRunning
        ? named("running")
        : connected(make.of(BOOLEAN, 2), "|", make.of(BOOLEAN, 1));
      const keyword = kind === "JUSTICE" ? random.pick([kind, "FAIRNESS"]) : kind;
      this.sections.push(`${keyword} ${phrase.text}${random.pick(["", ";"])}`);
      this.statements.push({ kind, phrase } as Statement);
    }
    if (!random.oneIn(3 * rarity)) return;
    const [phrase, other] = [0, 1].map(() => this.safelyAt({}).of(BOOLEAN, 1));
    this.sections.push(`COMPASSION (${phrase.text}, ${other.text})`);
    this.statements.push({ kind: "COMPASSION", phrase, other });
  }

  specify(name: string, kind: "INVARSPEC" | "LTLSPEC" | "CTLSPEC"): void {
    const { random } = this;
    const ofMoves = kind !== "CTLSPEC" && random.oneIn(3);
    const allowed = { input: ofMoves, next: ofMoves };
    const make = this.safelyAt(allowed);
    // Only a formula that mentions an input or a variable's next value is about moves. NuSMV fails
    // on any other formula of LTL that has `next`.
    const { name: variable } = this.statements.find((each) => each.kind === "VAR");
    const anchor = ofMoves ? `next(${variable} = ${variable}) & ` : "";
    if (kind === "INVARSPEC") {
      const phrase = this.at(allowed).of(BOOLEAN, 3);
      this.sections.push(`INVARSPEC NAME ${name} := ${anchor}(${phrase.text})`);
      this.statements.push({ kind, name, phrase, ofMoves });
      return;
    }
    const made = formula(
      random,
      kind === "LTLSPEC" ? "ltl" : "ctl",
      () => make.of(BOOLEAN, 1),
      1 + random.below(3),
    );
    this.sections.push(
      `${kind === "CTLSPEC" ? random.pick([kind, "SPEC"]) : kind} NAME ${name} := ${anchor ? `${anchor}(${made.text})` : made.text}`,
    );
    this.statements.push({ kind, name, formula: made });
  }

  /** The sections in any order, with some of them moved to a module that ISA brings back. */
  text(head: string, base: string): string {
    const { random } = this;
    const keyed = this.sections.map((section) => ({ section, key: random.below(1000) }));
    const [first, ...rest] = keyed.sort((a, b) => a.key - b.key).map(({ section }) => section);
    const lines = rest.map((line) => line + random.pick(["", "", " -- esac", " /-- VAR\n --/"]));
    if (random.oneIn(6))
      return [`MODULE ${base}`, first, `MODULE ${head}`, `ISA ${base}`, ...lines, ""].join("\n");
    return [`MODULE ${head}`, first, ...lines, ""].join("\n");
  }
}

export function randomModel(random: Random): Model {
  const risky = random.oneIn(5);
  const count = random.pick([0, 0, 1, 2]);
  const areProcesses = count > 0 && random.oneIn(2);
  const running: Name[] = areProcesses ? [{ name: "running", type: BOOLEAN, needs: "input" }] : [];
  const top = new Module(random, risky, [...running]);
  top.sections.push(`CONSTANTS ${SYMBOLS.join(", ")};`);
  if (random.oneIn(2)) {
    const type = randomType(random, 4);
    top.sections.push(`IVAR i : ${type.text};`);
    top.statements.push({ kind: "IVAR", name: "i", type });
    top.names.push({ name: "i", type, needs: "input" });
  }
  const most = random.pick([12, 16, 16, 24, 24, 64]);
  const size = top.declare("x", count > 0 ? most / 4 : most);
  const first = top.names.find(({ name }) => name === "x0") as Name;
  const isShared =
    areProcesses &&
    !first.indices &&
    top.statements.some((s) => s.kind === "VAR" && s.name === "x0");
  const type = randomType(random, 4);
  const cell = new Module(random, risky, [
    ...running,
    { name: "p", type },
    { ...first, name: "up.x0" },
  ]);
  cell.declare("y", Math.max(2, (most / size) ** (1 / Math.max(count, 1))));
  if (isShared)
    cell.assign("next", "up.x0", first.type, cell.at({ input: true }).assigned(first.type, 1));
  cell.constrain(areProcesses ? 3 : 8);
  if (random.oneIn(2)) cell.specify("own", random.pick(["INVARSPEC", "LTLSPEC", "CTLSPEC"]));

  const instances = new Map<string, Instance>();
  const lookup = (module: Module, prefix: string, process: string, given?: Phrase): Instance => {
    const instance: Instance = (name, step) => {
      const [head, rest] = name.split(".");
      if (rest) return (instances.get(head) as Instance)(rest, step);
      if (name === "running") return step.inputs?.selector === process;
      if (name === "p") return given?.at(main, step);
      const full = prefix + name;
      return module.defines.has(name)
        ? module.defines.get(name)?.at(instance, step)
        : (step.now[full] ?? step.inputs?.[full]);
    };
    return instance;
  };
  const main = lookup(top, "", "main");
  instances.set("up", main);
  const statements: Placed[] = [];
  const cells = range(0, count).map((i) => `c${i}`);
  for (const name of cells) {
    const given = top.at().within(type, 1);
    const process = areProcesses ? name : "main";
    const instance = lookup(cell, `${name}.`, process, given);
    instances.set(name, instance);
    top.sections.push(`VAR ${name} : ${areProcesses ? "process " : ""}cell(${given.text}, self);`);
    for (const each of cell.names.filter((own) => !own.name.startsWith("up."))) {
      top.names.push({ ...each, name: `${name}.${each.name}` });
    }
    const full = (own = "") => (own === "up.x0" ? "x0" : `${name}.${own}`);
    for (const each of cell.statements)
      statements.push({ ...each, name: full(each.name), instance, process });
  }
  top.constrain(5);
  for (const [i, kind] of (
    ["INVARSPEC", "LTLSPEC", "LTLSPEC", "CTLSPEC", "CTLSPEC"] as const
  ).entries()) {
    if (kind === "INVARSPEC" || !random.oneIn(4)) top.specify(`s${i}`, kind);
  }
  for (const each of top.statements) statements.push({ ...each, instance: main, process: "main" });
  const text = (count > 0 ? cell.text("cell(p, up)", "part") : "") + top.text("main", "base");
  return {
    text,
    statements,
    processes: areProcesses ? ["main", ...cells] : [],
    risky,
    make: top.safelyAt({}),
    main,
  };
}
