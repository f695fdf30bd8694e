// The text of a generated program.
import {
  type Call,
  type Condition,
  type Contract,
  type Expression,
  fieldName,
  type Node,
  type Program,
  type Statement,
  type Type,
  type Variable,
} from "./lustre-tree.ts";

const LEVELS = [
  "->,fby",
  "=>,==>",
  "or,xor,or else",
  "and,and then",
  "=,<>,<,<=,>,>=",
  "+,-,|",
  "*,/,div,mod",
];
const LIBRARY = `--@author Nobody
--! What follows cannot be read, and nothing uses it.
datatype option = None | Some (content : int);
type bag = set<int>;
function identity<T>(a : T) returns (b : T); let b = a; tel`;
const BLOCK_WORDS = {
  if: ["if", "elsif", "then", "else", "fi"],
  when: ["when", "", "then", "else", "end"],
  cond: ["cond |", "|", ":", "otherwise :", "end"],
};
const [PREFIX, REPEAT, POSTFIX] = [7, 8, 9];

/** The text of the main file, and of the file that it may include. */
export function printProgram(program: Program): { text: string; files: Record<string, string> } {
  const styled = (bit: number): boolean => ((program.style >> bit) & 1) === 1;
  const list = (items: Expression[]): string => items.map((item) => print(item)).join(", ");

  function printType(type: Type): string {
    if ("name" in type) return type.name;
    if (type.kind === "int" && type.alias) return type.alias;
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
      case "last":
        return [`last ${e.name}`, POSTFIX];
      case "pre":
      case "unary":
        return [`${e.kind === "pre" ? "pre" : e.operator} ${print(e.operand, PREFIX)}`, PREFIX];
      case "binary": {
        const level = LEVELS.findIndex((operators) => operators.split(",").includes(e.operator));
        const [left, right] = level < 2 ? [level + 1, level] : [level, level + 1];
        const operator = e.operator === "div" && styled(5) ? "/" : e.operator;
        return [`${print(e.left, left)} ${operator} ${print(e.right, right)}`, level];
      }
      case "if":
      case "when":
        return [`${e.kind} ${print(e.condition)} then ${print(e.yes)} else ${print(e.no)}`, -1];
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
      case "slice": {
        const step = Math.abs(e.step) === 1 && styled(0) ? "" : ` step ${e.step}`;
        const last = e.first + (e.size - 1) * e.step;
        return [`${print(e.from, POSTFIX)}[${e.first}..${last}${step}]`, POSTFIX];
      }
      case "call":
        return [`${callee(e)}(${list(e.args)})`, POSTFIX];
      case "condact": {
        const [clock, defaults] = [print(e.clock), list(e.defaults)];
        if (styled(6)) return [activate(e.call, `${clock} initial default ${defaults}`), POSTFIX];
        return [`condact(${clock}, ${print(e.call)}, ${defaults})`, POSTFIX];
      }
      case "merge":
        return [printMerge(e), -1];
      case "ascription":
        return [`(${print(e.operand)} : ${printType(e.type)})`, POSTFIX];
      case "any":
      case "choose":
        return [
          e.condition ? `${e.kind} { ${binder(e)} }` : `${e.kind}@<${printType(e.type)}> `,
          POSTFIX,
        ];
      case "quantifier":
        return [`(${e.all ? "forall" : "exists"} (${binder(e)}) ${print(e.body, 1)})`, POSTFIX];
    }
  }

  function binder({ id, type, condition }: { id: string; type: Type; condition?: Expression }) {
    return `${id} : ${printType(type)}${condition ? ` | ${print(condition)}` : ""}`;
  }

  function callee({ node, restart }: Call): string {
    return restart ? `(restart ${node.name} every ${print(restart)})` : node.name;
  }

  function activate(call: Call, clock: string): string {
    const head =
      call.restart && styled(0)
        ? `${call.node.name} every ${clock} restart every ${print(call.restart)}`
        : `${callee(call)} every ${clock}`;
    return `(activate ${head})(${list(call.args)})`;
  }

  function printMerge({ clock, branches, short }: Expression & { kind: "merge" }): string {
    const texts = branches.map(({ label: { text }, how, value }) => {
      const plain = { true: clock, false: `not ${clock}` }[text];
      if (how === "activate") return activate(value as Call, plain ?? `${clock} = ${text}`);
      return print(value) + (how === "sampled" ? ` when ${plain ?? `${text}(${clock})`}` : "");
    });
    if (short) return `merge(${clock}; ${texts.join("; ")})`;
    return `merge ${clock} ${texts.map((text, i) => `(${branches[i].label.text} -> ${text})`).join(" ")}`;
  }

  function printStatement(statement: Statement): string {
    const all = (statements: Statement[]): string =>
      ordered(statements.map(printStatement)).join(" ");
    switch (statement.kind) {
      case "equation": {
        const { targets, index, value } = statement;
        return `${names(targets)}${index ? `[${index}]` : ""} = ${print(value)};`;
      }
      case "knot": {
        const [[p, q], [test, yes, no]] = [statement.targets, statement.parts.map((e) => print(e))];
        return `${p.name} = if ${test} then ${yes} else ${q.name}; ${q.name} = if ${test} then ${p.name} else ${no};`;
      }
      case "frame":
        return `frame (${names(statement.targets)}) ${all(statement.initial)} let ${all(statement.body)} tel`;
      default: {
        const { kind, arms, otherwise } = statement;
        const [opener, later, then, last, closer] = BLOCK_WORDS[kind];
        const tested = arms.map(({ test, body }) => `(${print(test)}) ${then} ${all(body)}`);
        const rest = otherwise.length > 0 ? `${last} ${all(otherwise)} ` : "";
        return `${opener} ${tested.join(` ${later} `)} ${rest}${closer}`;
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
    const weakly = styled(7) && (kind === "assume" || kind === "guarantee") ? "weakly " : "";
    return `${weakly}${opener} "${label}" ${print(expression)}${premise}${bounds};`;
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
      ...node.statements.map(printStatement),
      ...node.conditions.map(printCondition),
      ...(node === program.nodes.at(-1) ? ["--%MAIN;"] : []),
    ];
    return [
      contract?.spelling === "import" && `contract ${name}_spec${signature}\nlet\n  ${items}\ntel`,
      `${styled(7) ? "opaque " : ""}${kind} ${node.imported ? "imported " : ""}${name}${signature}`,
      contract && spellings[contract.spelling],
      locals.length > 0 && `var ${declare(locals)};`,
      !node.imported && `let\n  ${ordered(statements).join("\n  ")}\ntel`,
    ]
      .filter(Boolean)
      .join("\n");
  }

  function printDeclaration(type: Type): string[] {
    if (type.kind === "enum") return [`type ${type.name} = enum { ${type.labels.join(", ")} };`];
    if (type.kind === "abstract") return [`type ${type.name};`];
    if (type.kind === "int" && type.predicate) {
      const base = printType({ kind: "int", range: type.range });
      return [
        `type ${type.alias}_first, ${type.alias} = subtype { v : ${base} | ${print(type.predicate)} };`,
      ];
    }
    if (type.kind !== "record") return [];
    const fields = declare(type.parts.map((part, i) => ({ name: fieldName(i), type: part })));
    return [`type ${type.name} = struct { ${fields} };`];
  }

  const globals = ordered([
    ...program.types.flatMap(printDeclaration),
    ...program.constants.map(
      ({ value, ...one }) =>
        `${styled(7) && !value ? "param" : "const"} ${declare([one])}${value ? ` = ${print(value)}` : ""};`,
    ),
    ...(styled(8) ? [LIBRARY] : []),
  ]).join("\n");
  const head = styled(4) ? 'include "globals.lus"' : globals;
  const text = `${ordered([head, ...program.nodes.map(printNode)]).join("\n\n")}\n`;
  return { text, files: styled(4) ? { "globals.lus": globals } : {} };
}
