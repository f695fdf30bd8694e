// Random types and constants, with the declarations that they need.
import { type Random, range } from "../campaign.ts";
import type { Statement } from "./design.ts";
import { contains } from "./places.ts";
import { between, type Place, type Scope, weighted } from "./scope.ts";
import {
  BOOLEAN,
  cellsOf,
  INTEGER,
  integerType,
  isIndexed,
  LOGIC,
  NATURAL,
  numberType,
  type Range,
  rangeText,
  type Type,
  vectorType,
} from "./types.ts";
import { value } from "./values.ts";

const MOST_CELLS = 16;

function hasUnlikeArrays(type: Type): boolean {
  const arrays =
    type.kind === "record" ? type.fields.map(({ type }) => type).filter(isIndexed) : [];
  return new Set(arrays.map(({ range }) => rangeText(range))).size > 1;
}

export class Declarations {
  /** In the order in which they must stand. */
  readonly lines: Statement[] = [];
  readonly constants: Place[] = [];
  /** Each is `name : type := value`. A package sees none, so they begin once this is set. */
  generics?: string[];
  private readonly types: Type[] = [];
  private count = 0;

  /** With `predefinedOnly`, no type and no subtype is declared. */
  constructor(
    private readonly random: Random,
    private readonly predefinedOnly = false,
  ) {}

  name(prefix: string): string {
    return `${prefix}${this.count++}`;
  }

  readonly constant = (type: Type, value: string): string => {
    const name = this.name("c");
    this.lines.push({ line: `constant ${name} : ${type.text} := ${value};` });
    return name;
  };

  private generic(type: string, value: number): string {
    const name = this.name("c");
    this.generics?.push(`${name} : ${type} := ${value}`);
    return name;
  }

  /** A generic that expressions may read. */
  addGeneric(): void {
    const value = between(this.random, -3, 9);
    const type = integerType({ low: value - this.random.below(3), high: value + 1, down: false });
    this.constants.push({ text: this.generic(type.text, value), type, kind: "constant" });
  }

  /** A constant that expressions may read. Its value is computed from the earlier ones. */
  addConstant(scope: Scope): void {
    const type = this.type();
    // GHDL 2.0 gives all fields of a constant's aggregate the bounds of the first.
    if (contains(type, hasUnlikeArrays)) return;
    const made = value({ ...scope, readable: this.constants, risk: 0 }, type, this.random.below(2));
    // GHDL 2.0 gives a constant the bounds of its concatenation or its named aggregate, and not those
    // of its subtype, where another constant is made of it.
    if (!made || made.text.includes("&")) return;
    if (isIndexed(type) && isIndexed(type.element) && /=> c\d+|\(c\d+,|, c\d+/.test(made.text))
      return;
    this.constants.push({ text: this.constant(type, made.text), type, kind: "constant" });
  }

  /** Often one that was given before, so that objects can be assigned to each other. */
  type(depth = 2): Type {
    if (this.types.length > 0 && this.random.oneIn(3)) return this.random.pick(this.types);
    const own = this.predefinedOnly ? 0 : 1;
    const type = weighted<() => Type>(this.random, [
      [2, () => BOOLEAN],
      [3, () => LOGIC],
      [5, () => this.perhapsNamed(this.integer())],
      [4, () => this.perhapsNamed(this.number())],
      [3, () => this.perhapsNamed(vectorType(this.range(0, between(this.random, 1, 4))))],
      [2 * own, () => this.enumeration()],
      [4 * own * depth, () => this.array(depth - 1)],
      [2 * own * depth, () => this.record(depth - 1)],
    ])();
    this.types.push(type);
    return type;
  }

  private number(): Type {
    const type = numberType(this.random.pick(["signed", "unsigned"]), this.width());
    if (this.generics && this.random.oneIn(3)) {
      const width = this.generic("positive", type.range.high + 1);
      return { ...type, text: `${type.name}(${width} - 1 downto 0)` };
    }
    if (type.range.high > 0 || !this.random.oneIn(3)) return type;
    return { ...type, range: { ...type.range, down: false }, text: `${type.name}(0 to 0)` };
  }

  private width(): number {
    return this.random.oneIn(12)
      ? this.random.pick([8, 16, 31, 32, 33])
      : between(this.random, 1, 5);
  }

  private range(least: number, length: number): Range {
    const low = this.random.oneIn(2) ? 0 : between(this.random, least, 3);
    return { low, high: low + length - 1, down: this.random.oneIn(2) };
  }

  private integer(): Type {
    const { random } = this;
    if (random.oneIn(8)) return random.pick([INTEGER, NATURAL]);
    const range = this.range(-6, random.pick([1, 2, 3, 4, 4, 6, 8, 13, 300]));
    const parent = range.low >= 0 && random.oneIn(3) ? "natural" : "integer";
    if (this.predefinedOnly || !random.oneIn(8)) {
      return integerType(range, `${parent} range ${rangeText(range)}`);
    }
    const wide = this.perhapsNamed(integerType({ ...range, high: range.high + 1, down: false }), 1);
    const end = this.constant(INTEGER, `${range.high}`);
    const ends = range.down ? `${end} downto ${range.low}` : `${range.low} to ${end}`;
    return integerType(range, `${wide.text} range ${ends}`);
  }

  private perhapsNamed(type: Type, oneIn = 5): Type {
    if (this.predefinedOnly || !this.random.oneIn(oneIn)) return type;
    const text = this.name("sub");
    this.lines.push({ line: `subtype ${text} is ${type.text};` });
    return { ...type, text };
  }

  private defined(definition: (name: string) => string): { name: string; text: string } {
    const name = this.name("t");
    this.lines.push({ line: `type ${name} is ${definition(name)};` });
    return { name, text: name };
  }

  private enumeration(): Type {
    const labels = range(0, between(this.random, 1, 4)).map(() => this.name("e"));
    return { kind: "enumeration", labels, ...this.defined(() => `(${labels.join(", ")})`) };
  }

  private array(depth: number): Type {
    const element = this.type(depth);
    const longest = Math.min(4, Math.floor(MOST_CELLS / cellsOf("", element).length));
    if (longest === 0) return element;
    const range = this.range(-2, between(this.random, 1, longest));
    const names = this.defined(() => `array (${rangeText(range)}) of ${element.text}`);
    return { kind: "array", range, element, ...names };
  }

  /** A record has an aggregate only if its fields have one base type, so many have. */
  private record(depth: number): Type {
    const { random } = this;
    const fieldType = weighted<() => Type>(random, [
      [4, () => this.type(depth)],
      [1, () => this.integer()],
      [1, () => vectorType(this.range(0, between(random, 1, 3)))],
      [1, () => numberType("unsigned", between(random, 1, 3))],
    ]);
    const fields = ["f", "g", "h"]
      .slice(random.below(3))
      .map((name) => ({ name, type: fieldType() }));
    const body = fields.map(({ name, type }) => `${name} : ${type.text};`).join(" ");
    const shared = body.replace(/(\w) : ([^;]*); (\w) : \2;/, "$1, $3 : $2;");
    const names = this.defined(
      (name) => `record ${shared} end record${random.pick(["", ` ${name}`])}`,
    );
    return { kind: "record", fields, ...names };
  }
}
