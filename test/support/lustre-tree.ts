// The programs that lustre-generator.ts makes, and their text. Nothing here comes from a front end.

export type Type =
  | { kind: "bool" | "real" }
  | { kind: "int"; range?: [number, number] }
  | { kind: "enum"; name: string; labels: string[] }
  | { kind: "record"; name: string; parts: Type[] }
  | { kind: "tuple" | "array"; parts: Type[] };

/** A fraction in lowest terms. An enum's value is its index. */
export interface Fraction {
  n: bigint;
  d: bigint;
}

/** `undefined` is a value that the language leaves arbitrary. */
export type Value = boolean | Fraction | undefined | Value[];

export type Expression =
  | { kind: "literal"; text: string; value: Value }
  | { kind: "name"; name: string }
  | { kind: "unary"; operator: string; operand: Expression }
  | { kind: "pre"; type: Type; operand: Expression }
  | { kind: "binary"; operator: string; left: Expression; right: Expression }
  | { kind: "if"; condition: Expression; yes: Expression; no: Expression }
  | { kind: "make"; type: Type; parts: Expression[] }
  | { kind: "repeat"; item: Expression; size: number }
  | { kind: "select"; type: Type; from: Expression; index: Expression }
  | { kind: "update"; type: Type; from: Expression; index: Expression; value: Expression }
  | { kind: "call"; node: Node; args: Expression[] }
  | { kind: "condact"; clock: Expression; node: Node; args: Expression[]; defaults: Expression[] }
  | { kind: "mode"; name: string };

export interface Variable {
  name: string;
  type: Type;
  constant?: boolean;
}

/** With an index it defines its one target element by element. */
export interface Equation {
  targets: Variable[];
  index?: string;
  value: Expression;
}

export interface Condition {
  kind: "assert" | "check" | "reachable" | "assume" | "guarantee";
  label: string;
  expression: Expression;
  provided?: Expression;
  steps?: [from: number, within: number];
}

export interface Contract {
  spelling: "comment" | "con" | "import";
  ghosts: Equation[];
  conditions: Condition[];
  modes: { name: string; requires: Expression[]; ensure: Expression }[];
}

export interface Node {
  kind: "node" | "function" | "uninterpreted";
  name: string;
  inputs: Variable[];
  outputs: Variable[];
  locals: Variable[];
  /** Each uses, outside `pre`, only the inputs and the targets of those before it. */
  equations: Equation[];
  conditions: Condition[];
  contract?: Contract;
}

export interface Program {
  types: Type[];
  /** One with no value is free. */
  constants: (Variable & { value?: Expression })[];
  /** The last is the main node. */
  nodes: Node[];
  /** Picks among spellings that mean the same. */
  style: number;
}

const LEVELS = ["->", "=>", "or xor", "and", "= <> < <= > >=", "+ -", "* / div mod"];
const [PREFIX, REPEAT, POSTFIX] = [7, 8, 9];

export function fieldName(index: number): string {
  return `f${index}`;
}

/** The text of the main file, and of the file that it may include. */
export function printProgram(program: Program): { text: string; files: Record<string, string> } {
  const styled = (bit: number): boolean => ((program.style >> bit) & 1) === 1;
  const list = (items: Expression[]): string => items.map((item) => print(item)).join(", ");

  function printType(type: Type): string {
    if ("name" in type) return type.name;
    if (type.kind === "int" && type.range) return `subrange [${type.range.join(", ")}] of int`;
    if (type.kind === "tuple") return `[${type.parts.map(printType).join(", ")}]`;
    if (type.kind !== "array") return type.kind;
    const size = type.parts.length;
    return printType(type.parts[0]) + (styled(0) ? `[${size}]` : `^${size}`);
  }

  function print(expression: Expression, least = -1): string {
    const [text, level] = phrase(expression);
    return level < least || (styled(1) && level < POSTFIX) ? `(${text})` : text;
  }

  function phrase(e: Expression): [string, number] {
    switch (e.kind) {
      case "literal":
        return [e.text, POSTFIX];
      case "name":
        return [e.name, POSTFIX];
      case "mode":
        return [`::${e.name}`, POSTFIX];
      case "pre":
      case "unary":
        return [`${e.kind === "pre" ? "pre" : e.operator} ${print(e.operand, PREFIX)}`, PREFIX];
      case "binary": {
        const level = LEVELS.findIndex((operators) => operators.split(" ").includes(e.operator));
        const [left, right] = level < 2 ? [level + 1, level] : [level, level + 1];
        return [`${print(e.left, left)} ${e.operator} ${print(e.right, right)}`, level];
      }
      case "if":
        return [`if ${print(e.condition)} then ${print(e.yes)} else ${print(e.no)}`, -1];
      case "make": {
        if (e.type.kind === "array") return [`[${list(e.parts)}]`, POSTFIX];
        if (e.type.kind !== "record") return [`'(${list(e.parts)})`, POSTFIX];
        const fields = e.parts.map((part, i) => `${fieldName(i)} = ${print(part)}`);
        return [`${e.type.name} { ${ordered(fields).join("; ")} }`, POSTFIX];
      }
      case "repeat":
        return [`${print(e.item, REPEAT)} ^ ${e.size}`, REPEAT];
      case "select":
      case "update": {
        const [from, index] = [print(e.from, POSTFIX), print(e.index)];
        const key = e.type.kind === "record" ? fieldName(Number(index)) : index;
        if (e.kind === "select") return [from + (key === index ? `[${key}]` : `.${key}`), POSTFIX];
        const change = `${key} := ${print(e.value)}`;
        return [from + (key === index || styled(0) ? `[${change}]` : `{${change}}`), POSTFIX];
      }
      case "call":
        return [`${e.node.name}(${list(e.args)})`, POSTFIX];
      case "condact": {
        const call = `${e.node.name}(${list(e.args)})`;
        return [`condact(${print(e.clock)}, ${call}, ${list(e.defaults)})`, POSTFIX];
      }
    }
  }

  function ordered(lines: string[]): string[] {
    return styled(2) ? [...lines].reverse() : lines;
  }

  const names = (variables: Variable[]): string => variables.map(({ name }) => name).join(", ");
  const declare = (variables: Variable[]): string =>
    variables
      .map(({ name, type, constant }) => `${constant ? "const " : ""}${name} : ${printType(type)}`)
      .join("; ");

  function printCondition({ kind, label, expression, provided, steps }: Condition): string {
    const check = styled(3) ? "check" : "--%PROPERTY";
    const opener = kind === "check" ? check : kind === "reachable" ? `${check} reachable` : kind;
    const premise = provided ? ` provided ${print(provided)}` : "";
    const bounds = steps ? ` from ${steps[0]} within ${steps[1]}` : "";
    return `${opener} "${label}" ${print(expression)}${premise}${bounds};`;
  }

  function printContract({ ghosts, conditions, modes }: Contract): string {
    const items = [
      ...ghosts.map(({ targets, value }) => `var ${declare(targets)} = ${print(value)};`),
      ...conditions.map(printCondition),
      ...modes.map(({ name, requires, ensure }) => {
        const required = requires.map((one) => `require ${print(one)};`).join(" ");
        return `mode ${name} ( ${required} ensure "${name}" ${print(ensure)}; );`;
      }),
    ];
    return ordered(items).join("\n  ");
  }

  function printNode(node: Node): string {
    const { kind, name, inputs, outputs, locals, contract } = node;
    const signature = `(${declare(inputs)}) returns (${declare(outputs)});`;
    if (kind === "uninterpreted") return `function ${name}${signature}`;
    const items = contract ? printContract(contract) : "";
    const imported = `import ${name}_spec(${names(inputs)}) returns (${names(outputs)});`;
    const spellings = {
      comment: `(*@contract\n  ${items}\n*)`,
      con: `con\n  ${items}\nnoc`,
      import: `/*@contract ${imported} */`,
    };
    const statements = [
      ...node.equations.map(
        ({ targets, index, value }) =>
          `${names(targets)}${index ? `[${index}]` : ""} = ${print(value)};`,
      ),
      ...node.conditions.map(printCondition),
      ...(node === program.nodes.at(-1) ? ["--%MAIN;"] : []),
    ];
    return [
      contract?.spelling === "import" && `contract ${name}_spec${signature}\nlet\n  ${items}\ntel`,
      `${kind} ${name}${signature}`,
      contract && spellings[contract.spelling],
      locals.length > 0 && `var ${declare(locals)};`,
      `let\n  ${ordered(statements).join("\n  ")}\ntel`,
    ]
      .filter(Boolean)
      .join("\n");
  }

  function printDeclaration(type: Type): string[] {
    if (type.kind === "enum") return [`type ${type.name} = enum { ${type.labels.join(", ")} };`];
    if (type.kind !== "record") return [];
    const fields = declare(type.parts.map((part, i) => ({ name: fieldName(i), type: part })));
    return [`type ${type.name} = struct { ${fields} };`];
  }

  const globals = ordered([
    ...program.types.flatMap(printDeclaration),
    ...program.constants.map(
      ({ value, ...one }) => `const ${declare([one])}${value ? ` = ${print(value)}` : ""};`,
    ),
  ]).join("\n");
  const head = styled(4) ? 'include "globals.lus"' : globals;
  const text = `${ordered([head, ...program.nodes.map(printNode)]).join("\n\n")}\n`;
  return { text, files: styled(4) ? { "globals.lus": globals } : {} };
}
