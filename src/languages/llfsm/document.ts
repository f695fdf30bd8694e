// model.json as a JSON document: its syntax, its schema, and where each of its strings stands.
import { parse, type ValueNode } from "@humanwhocodes/momoa";
import { Ajv, type ErrorObject, type ValidateFunction } from "ajv";
import { LIMITS, type Position, positionAt, Refusal } from "../../trusted/terms.ts";
import schema from "./model.schema.json" with { type: "json" };
import { type Code, tokensIn } from "./reader.ts";

export interface Fragment {
  readonly text: string;
  readonly tokens: Code;
  readonly at: Position;
}

export interface StateDocument {
  readonly name: Fragment;
  readonly variables: Fragment;
  readonly externalVariables: Fragment;
  readonly actions: readonly { readonly name: Fragment; readonly code: Fragment }[];
}

export interface TransitionDocument {
  readonly source: Fragment;
  readonly target: Fragment;
  readonly condition: Fragment;
}

export interface MachineDocument {
  readonly states: readonly StateDocument[];
  readonly externalVariables: Fragment;
  readonly machineVariables: Fragment;
  readonly transitions: readonly TransitionDocument[];
  readonly initialState: Fragment;
  readonly suspendedState?: Fragment | null;
  readonly clocks: readonly { readonly name: Fragment }[];
}

let validator: ValidateFunction | undefined;

function placeOf(file: string, { loc: { start } }: Pick<ValueNode, "loc">): Position {
  return { file, line: start.line, column: start.column };
}

function parseTree(file: string, text: string): ValueNode {
  try {
    return parse(text).body;
  } catch (error) {
    if (error instanceof RangeError) throw new Refusal("this is nested too deeply", { file });
    const { message, line, column } = error as Error & Partial<Position>;
    const cause = message.replace(/\.? \(\d+:\d+\)$/, "");
    throw new Refusal(`this is not JSON: ${cause}`, { file, line, column });
  }
}

function childrenOf(file: string, node: ValueNode): Map<string, ValueNode> {
  if (node.type === "Array") return new Map(node.elements.map(({ value }, i) => [`${i}`, value]));
  const members = new Map<string, ValueNode>();
  for (const { name, value } of node.type === "Object" ? node.members : []) {
    const key = name.type === "String" ? name.value : name.name;
    // JSON readers differ in which of the two they keep.
    if (members.has(key)) throw new Refusal(`"${key}" is given twice`, placeOf(file, name));
    members.set(key, value);
  }
  return members;
}

function schemaRefusal(file: string, root: ValueNode, error: ErrorObject): Refusal {
  const keys = error.instancePath.split("/").slice(1);
  const path = keys.map((key) => (/^\d/.test(key) ? `[${key}]` : `.${key}`)).join("");
  const { missingProperty, additionalProperty, type } = error.params;
  const complaints: Record<string, string> = {
    required: `has no "${missingProperty}"`,
    additionalProperties: `has a field "${additionalProperty}" that kcert does not know`,
    type: `must be ${type === "string" ? "a" : "an"} ${type}`,
    minItems: "must not be empty",
  };
  const node = [...keys, additionalProperty].reduce<ValueNode>(
    (at, key) => childrenOf(file, at).get(key) ?? at,
    root,
  );
  const message = `${path.slice(1) || "the machine"} ${complaints[error.keyword] ?? error.message}`;
  return new Refusal(message, placeOf(file, node));
}

/** The tree with each string as a fragment. Layouts and frequencies have no bearing on behaviour. */
function fragments(file: string, source: string, node: ValueNode): unknown {
  if (node.type === "Null") return null;
  if (node.type === "String") {
    const at = placeOf(file, node);
    const text = source.slice(node.loc.start.offset, node.loc.end.offset);
    return { text: node.value, tokens: tokensIn({ ...at, text }), at };
  }
  const children = [...childrenOf(file, node)].filter(([key]) => !/^(layout|frequency)$/.test(key));
  const entries = children.map(([key, child]) => [key, fragments(file, source, child)]);
  return node.type === "Array" ? entries.map(([, value]) => value) : Object.fromEntries(entries);
}

export function readDocument(file: string, text: string): MachineDocument {
  if (text.split(/[[{]/, LIMITS.brackets + 2).length - 1 > LIMITS.brackets) {
    throw new Refusal(`there are more than ${LIMITS.brackets} lists and objects`, { file });
  }
  const root = parseTree(file, text);
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch (error) {
    // Only what the tree's parser lets through arrives here, such as a line break in a string.
    const { message } = error as Error;
    const [, cause = message, offset] = /^(.*) in JSON at position (\d+)/.exec(message) ?? [];
    throw new Refusal(
      `this is not JSON: ${cause}`,
      offset ? positionAt(file, text, Number(offset)) : { file },
    );
  }
  validator ??= new Ajv({ validateSchema: false, meta: false }).compile(schema);
  const [error] = validator(json) ? [] : (validator.errors ?? []);
  if (error) throw schemaRefusal(file, root, error);
  return fragments(file, text, root) as MachineDocument;
}
