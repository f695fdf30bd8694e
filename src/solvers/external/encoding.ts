import {
  isCall,
  isDivision,
  isNonlinear,
  nodeText,
  signatureOf,
  symbolKey,
} from "../../system/smtlib.ts";
import { isVariable, subterms, type Term } from "../../trusted/terms.ts";

/** A longer term is defined by name, so the text stays linear in the term graph. */
const WIDTH = 80;

/** The commands that make terms known to one solver. Every name is made up, so none can clash. */
export class Encoding {
  readonly variables = new Set<Term>();
  /** Calls and divisions whose value may be the solver's choice. */
  readonly partial: Term[] = [];
  nonlinear = false;
  private readonly texts = new Map<Term, string>();
  private readonly symbols = new Map<string, string>();
  private readonly switches = new Map<Term, string>();
  private commands = "";

  text(root: Term): string {
    const unknown = (term: Term): boolean => !this.texts.has(term);
    if (unknown(root)) {
      for (const term of subterms([root], ({ args }) => args.filter(unknown))) this.define(term);
    }
    return this.texts.get(root) as string;
  }

  assert(formula: Term): void {
    const text = this.text(formula);
    this.commands += `(assert ${text})\n`;
  }

  /** A Boolean constant that implies `formula`, since a solver assumes only such. */
  switchOf(formula: Term): string {
    const text = this.text(formula);
    if (isVariable(formula)) return text;
    let name = this.switches.get(formula);
    if (!name) {
      name = `a${this.switches.size}`;
      this.switches.set(formula, name);
      this.commands += `(declare-fun ${name} () Bool)\n(assert (=> ${name} ${text}))\n`;
    }
    return name;
  }

  /** The commands since the last call. */
  flush(): string {
    const { commands } = this;
    this.commands = "";
    return commands;
  }

  private define(term: Term): void {
    const args = term.args.map((arg) => this.texts.get(arg) as string);
    const body = nodeText(term, args, (symbol) => this.declared(symbol));
    const text = body.length > WIDTH ? `t${this.texts.size}` : body;
    if (text !== body) this.commands += `(define-fun ${text} () ${term.sort} ${body})\n`;
    this.texts.set(term, text);
    if (isVariable(term)) this.variables.add(term);
    if (isCall(term) || (isDivision(term) && isNonlinear(term))) this.partial.push(term);
    if (isNonlinear(term)) this.nonlinear = true;
  }

  private declared(symbol: Term): string {
    const key = symbolKey(symbol);
    let name = this.symbols.get(key);
    if (!name) {
      name = `s${this.symbols.size}`;
      this.symbols.set(key, name);
      this.commands += `(declare-fun ${name} ${signatureOf(symbol)})\n`;
    }
    return name;
  }
}
