// The forms of contracts: those in a node, those that are declared and imported, and `::mode`.
import { constants, group } from "./declarations.ts";
import { call } from "./expressions.ts";
import type { Block, Declaration, Expression, Statement } from "./instances.ts";
import { note, record, recordClause } from "./instances.ts";
import { type Form, name, type Parser } from "./parser.ts";
import { BOOL, junction, operation, wire } from "./signals.ts";
import { blockOf, type Claim, claim, equation, signature } from "./statements.ts";
import { closerOf } from "./tokens.ts";

function claims(p: Parser, word: string): Claim[] {
  const found: Claim[] = [];
  while (p.accept(word)) found.push(claim(p));
  return found;
}

function mode(p: Parser, block: Block): Statement {
  const at = name(p);
  const path = `::${at.text}`;
  p.expect("(");
  const requires = claims(p, "require");
  const ensures = claims(p, "ensure");
  p.expect(")", ";");
  block.hasModes = true;
  for (const { text } of ensures) block.properties.push(text);
  return (scope) => {
    const parts = requires.map(({ holds }) => holds(scope));
    const active = junction("and", parts);
    scope.modes.push({ path, active });
    note(scope, { kind: "mode", at, text: at.text, test: active });
    // A reference must fit exactly one mode, so this refuses a second of the same name.
    scope.references.push({ path, at, wire: wire(BOOL, at) });
    for (const { text, holds } of ensures) {
      const implied = operation(BOOL, "=>", active, holds(scope));
      recordClause(scope, { side: "guarantee", name: scope.owner + text, holds: implied });
    }
  };
}

function guarantee(p: Parser, block: Block): Statement {
  const { text, holds } = claim(p);
  block.properties.push(text);
  return (scope) =>
    recordClause(scope, { side: "guarantee", name: scope.owner + text, holds: holds(scope) });
}

/** Those of the main node are assumed. Those of any other are properties of the call. */
function assumption(p: Parser): Statement {
  const { text, holds } = claim(p);
  return (scope) => {
    const name = scope.owner + text;
    if (scope.specified.isMain) record(scope, "assumed", name, holds(scope));
    else recordClause(scope, { side: "assumption", name, holds: holds(scope) });
  };
}

function ghosts(p: Parser, block: Block): Statement {
  const declared = p.list(group, ",").flat();
  for (const ghost of declared) block.locals.push(ghost);
  const targets = declared.map(({ at }) => at);
  return equation(p, targets);
}

function contractImport(p: Parser, block: Block): Statement {
  block.imports.push(p.peek().text);
  const instance = call(p, true);
  p.expect(";");
  return instance;
}

function item(p: Parser, block: Block): Statement | undefined {
  // It only marks what Kind 2 may leave out when it looks for a smaller proof.
  if (p.sees("weakly", "assume") || p.sees("weakly", "guarantee")) p.next();
  if (p.accept("guarantee")) return guarantee(p, block);
  if (p.accept("mode")) return mode(p, block);
  if (p.accept("assume")) return assumption(p);
  if (p.accept("var")) return ghosts(p, block);
  if (p.accept("import")) return contractImport(p, block);
  if (!p.accept("const")) p.fail("an item of a contract");
  constants(p, block.locals);
  return undefined;
}

function inlineContract(p: Parser): Block | undefined {
  if (p.peek().kind === "@contract") return blockOf(p, item, closerOf(p.next()));
  return p.accept("con") ? blockOf(p, item, "noc") : undefined;
}

function declaredContract(p: Parser): Declaration | undefined {
  if (!p.accept("contract")) return undefined;
  const head = signature(p, "contract");
  p.expect("let");
  return { ...head, contract: blockOf(p, item, "tel") };
}

function modeReference(p: Parser): Expression | undefined {
  const at = p.peek();
  if (!p.accept("::")) return undefined;
  const steps = p.list(name, "::");
  const path = steps.map(({ text }) => `::${text}`).join("");
  return (scope) => {
    const reference = { path, at, wire: wire(BOOL, at) };
    scope.references.push(reference);
    return reference.wire;
  };
}

export const CONTRACTS: Form = {
  declaration: declaredContract,
  specification: inlineContract,
  primary: modeReference,
};
