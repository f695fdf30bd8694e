// VMT-LIB's `ltl.` operators. They are read for their sorts alone, and no system may hold one.
import { symbol, type Term } from "./formulas.ts";
import { subterms } from "./kernel/traverse.ts";
import { type Definition, parameter } from "./smtlib.ts";

const UNARY = /^ltl\.[XNFGYZHO]$/;
const BINARY = /^ltl\.[URST]$/;

export class TemporalOperators {
  private used = false;
  /** Whether each term seen so far holds an operator. */
  private readonly seen = new Map<Term, boolean>();

  /** An operator is a function whose name has a bar, so it is none that a text can declare. */
  definitionOf(name: string): Definition | undefined {
    if (!UNARY.test(name) && !BINARY.test(name)) return undefined;
    this.used = true;
    const parameters = [parameter("Bool", 0)];
    if (BINARY.test(name)) parameters.push(parameter("Bool", 1));
    return { parameters, body: symbol(`|${name}`, "Bool", parameters) };
  }

  occurIn(root: Term): boolean {
    if (!this.used) return false;
    const { seen } = this;
    for (const term of subterms([root], (term) => (seen.has(term) ? [] : term.args))) {
      if (seen.has(term)) continue;
      seen.set(term, term.name.startsWith("|ltl.") || term.args.some((arg) => seen.get(arg)));
    }
    return seen.get(root) === true;
  }
}
