// Further ways to declare: `type a, b = t;`, abstract types, `param`, `opaque` and `transparent`.
import { declareType, group, typeDefinition } from "./declarations.ts";
import type { Declaration } from "./instances.ts";
import { type Form, name, type Parser } from "./parser.ts";
import { declaration } from "./program.ts";
import { wire } from "./signals.ts";
import { find } from "./tokens.ts";

/** `a, b = t` makes `b` an alias of `a`. An abstract type has integers that can only be compared. */
function typeEntry(p: Parser): boolean {
  if (!p.nameBefore(",", ";")) return false;
  const names = p.list(name, ",");
  if (p.accept("=")) {
    const [first, ...others] = names;
    const definition = typeDefinition(p, first, p.program);
    p.expect(";");
    declareType(p.program, first, definition);
    for (const at of others)
      declareType(p.program, at, (scope) => find(scope.types, first, "type")(scope));
  } else {
    p.expect(";");
    for (const at of names)
      declareType(p.program, at, () => wire({ name: at.text, sort: "Int" }, at));
  }
  return true;
}

/** Free constants. */
function parameters(p: Parser): boolean {
  if (!p.accept("param")) return false;
  do {
    for (const constant of group(p, true)) p.program.constants.push(constant);
    p.expect(";");
  } while (p.nameBefore(",", ":"));
  return true;
}

/** The two words steer Kind 2's search, and change no run. */
function withOpacity(p: Parser): Declaration | undefined {
  const isModifier = p.sees("opaque") || p.sees("transparent");
  if (!isModifier || !p.nameBefore("node", "function")) return undefined;
  p.next();
  return declaration(p);
}

export const FORM: Form = {
  layer: "lustre:aliases",
  typeEntry,
  global: parameters,
  declaration: withOpacity,
};
