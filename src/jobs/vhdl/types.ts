// The VHDL types of a design, and the declarations of its package.

import { Names } from "../../languages/vhdl/names.ts";
import type { Declared } from "./declared.ts";
import type { NumberType } from "./intervals.ts";

export interface Enumeration {
  readonly kind: "enum";
  readonly name: string;
  readonly labels: readonly string[];
}

/** A Boolean is a `std_logic` in a port, unless it is a field of a record; else a `boolean`. */
export type ScalarType = { readonly kind: "boolean" | "std_logic" } | NumberType | Enumeration;

export interface Member {
  readonly path: readonly (string | number)[];
  readonly type: ScalarType;
}

export interface WholeType {
  readonly name: string;
  /** For each member, what follows the signal's name to select it. */
  readonly selectors: readonly string[];
}

export function isNumber(type: ScalarType): type is NumberType {
  return type.kind === "signed" || type.kind === "unsigned";
}

/** Two signals for one term can stand in for each other if they have this in common. */
export function familyOf(type: ScalarType): string {
  if (isNumber(type)) return "number";
  return type.kind === "enum" ? `enum ${type.name}` : type.kind;
}

export function typeText(type: ScalarType): string {
  if (isNumber(type)) return `${type.kind}(${type.width - 1} downto 0)`;
  return type.kind === "enum" ? type.name : type.kind;
}

export function zeroOf(type: ScalarType): string {
  if (type.kind === "enum") return type.labels[0];
  if (isNumber(type)) return "(others => '0')";
  return type.kind === "boolean" ? "false" : "'0'";
}

export class Types {
  /** The body of the package, each type before its uses. */
  readonly declarations: string[][] = [];
  /** The model's name and the VHDL one, of each value and field that could not keep its name. */
  readonly renamed = new Map<string, string>();
  readonly #enumerations = new Map<string, Enumeration>();
  readonly #composites = new Map<string, string>();

  constructor(
    private readonly names: Names,
    private readonly declared: Declared,
  ) {}

  enumeration(values: readonly string[]): Enumeration {
    const known = this.#enumerations.get(values.join());
    if (known) return known;
    const own = this.declared.typeName("enum", values) ?? "enum";
    const name = this.names.invent(`${own}_t`);
    const labels = values.map((v) => this.#note(v, this.names.keepInPackage(v, `${own}_${v}`)));
    const type: Enumeration = { kind: "enum", name, labels };
    this.#enumerations.set(values.join(), type);
    this.declarations.push([`type ${name} is (${labels.join(", ")});`]);
    return type;
  }

  /** The type of a stream with these scalars. One that the model does not name is named `hint`. */
  whole(members: readonly Member[], hint: string): WholeType {
    if (members[0].path.length === 0) return { name: typeText(members[0].type), selectors: [""] };
    const groups = new Map<string | number, Member[]>();
    for (const { path, type } of members) {
      const group = groups.get(path[0]) ?? [];
      group.push({ path: path.slice(1), type });
      groups.set(path[0], group);
    }
    if (typeof members[0].path[0] === "number") {
      const element = this.whole([...groups.values()][0], `${hint}_element`);
      const text = `array (0 to ${groups.size - 1}) of ${element.name};`;
      const selectors = [...groups.keys()].flatMap((i) =>
        element.selectors.map((s) => `(${i})${s}`),
      );
      if (element.name === "std_logic") {
        return { name: `std_logic_vector(0 to ${groups.size - 1})`, selectors };
      }
      const stem = element.name
        .replace(/_t$/, "")
        .replace(/\((?:0 to )?(\d+).*/, (_, top) => `${+top + 1}`);
      return { name: this.#composite(`${stem}_x${groups.size}`, [text]), selectors };
    }
    const keys = [...groups.keys()].map(String);
    const own = this.declared.typeName("record", keys) ?? hint;
    const parts = [...groups].map(([key, group]) => this.whole(group, `${own}_${key}`));
    const scope = new Names(
      keys,
      parts.map(({ name }) => name),
    );
    const fields = keys.map((key) =>
      /^\d/.test(key) ? scope.invent(`item_${key}`) : this.#note(key, scope.keep(key)),
    );
    const lines = parts.map(({ name }, i) => `  ${fields[i]} : ${name};`);
    return {
      name: this.#composite(own, ["record", ...lines, "end record;"]),
      selectors: parts.flatMap(({ selectors }, i) => selectors.map((s) => `.${fields[i]}${s}`)),
    };
  }

  #composite(stem: string, [first, ...rest]: readonly string[]): string {
    const key = [first, ...rest].join();
    const known = this.#composites.get(key);
    if (known) return known;
    const name = this.names.invent(`${stem}_t`);
    this.#composites.set(key, name);
    this.declarations.push([`type ${name} is ${first}`, ...rest]);
    return name;
  }

  #note(own: string, name: string): string {
    if (own !== name) this.renamed.set(own, name);
    return name;
  }
}
