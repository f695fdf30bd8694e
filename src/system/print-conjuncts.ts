import { type System, scopeOf, type Term } from "../trusted/terms.ts";
import { Names, quote } from "./names.ts";
import { defineFun, layOut, lines, symbolKey } from "./smtlib.ts";

function isReadable(name: string): boolean {
  return name !== "true" && name !== "false" && !/[|\\\r]/.test(name);
}

/** The inverse of `readConjuncts`. A stream or a property goes by its name. `headOf` gives other commands than `assert`. */
export function printConjuncts(
  system: System,
  conjuncts: readonly Term[],
  headOf = (_place: number): string => "assert",
): string {
  const scope = scopeOf(system);
  const symbols = new Map<string, string>();
  const known = new Map<Term, string>();
  // A term goes by its own name, else by its first stream's, else by its property's.
  const rank = (name: string, { body }: { body: Term }): number =>
    name === body.name ? 0 : name.startsWith("%property") ? 2 : 1;
  const entries = [...scope].sort((a, b) => rank(...a) - rank(...b));
  for (const [name, { parameters, body }] of entries) {
    if (!isReadable(name)) continue;
    if (parameters.length > 0) symbols.set(symbolKey(body), quote(name));
    else if (!known.has(body) && (body.op === "symbol" || body.args.length > 0)) {
      known.set(body, quote(name));
    }
  }
  const symbolText = (term: Term): string => {
    const text = symbols.get(symbolKey(term));
    if (text === undefined) throw new Error(`the system has no name for ${term.name}`);
    return text;
  };
  const names = new Names(scope.keys());
  const { definitions, text } = layOut(conjuncts, { names, symbolText, known });
  return lines([
    ...definitions.map(defineFun),
    ...conjuncts.map((c, i) => `(${headOf(i)} ${text(c)})`),
  ]);
}
