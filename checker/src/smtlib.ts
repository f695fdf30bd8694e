// SMT-LIB's terms and definitions: the part that VMT files and invariants have in common.
import { FALSE, numeral, parseRational, type Sort, symbol, type Term, TRUE } from "./formulas.ts";
import { substitution } from "./kernel/traverse.ts";
import { demand, located, positionAt, Refusal } from "./refusal.ts";
import { parseSexprs, type Sexpr } from "./sexpr.ts";
import { OPERATORS, toReal } from "./smtlib-operators.ts";

/** A constant has no parameters. An uninterpreted function's body is itself on its parameters. */
export interface Definition {
  readonly parameters: readonly Term[];
  readonly body: Term;
}

/** Forms that few texts use. Each function gives nothing for an expression that is not its own. */
export interface Forms {
  sort?(sort: Sexpr, sorts: Script["sorts"]): Sort | undefined;
  /** How to make the term of a list from those of its arguments. */
  operator(list: Sexpr, script: Script): ((args: Term[]) => Term) | undefined;
}

/** The file that reads such forms adds them here when it is loaded. */
export const FORMS = new Set<Forms>();

/** A sort that is only declared has no meaning: its name is taken, and nothing can be of it. */
const SORTS = new Map<string, Sort | undefined>([
  ["Bool", "Bool"],
  ["Int", "Int"],
  ["Real", "Real"],
]);

/** In SMT-LIB this is a name. Solvers read it as a number, and some tools write it so. */
const NEGATIVE = /^-\d+(\.\d+)?$/;

/** No symbol in a text can have a bar in its name. */
export function parameter(sort: Sort, index: number): Term {
  return symbol(`|${index}`, sort);
}

export function readSort(written: Sexpr, sorts = SORTS): Sort {
  let sort = written.kind === "symbol" ? sorts.get(written.text) : undefined;
  for (const forms of FORMS) sort ??= forms.sort?.(written, sorts);
  demand(sort, "only the sorts Bool, Int, Real, arrays of these, and bit-vectors are supported");
  return sort;
}

/** The items of a list that must have exactly `length` of them. */
export function itemsOf(list: Sexpr, length = list.items.length): readonly Sexpr[] {
  demand(list.kind === "list", "a list is expected");
  demand(list.items.length === length, `a list of ${length} items is expected`);
  return list.items;
}

export function nameOf({ kind, text }: Sexpr): string {
  demand(kind === "symbol", "a name is expected");
  return text;
}

function convert(term: Term, sort: Sort): Term {
  const converted = sort === "Real" ? toReal(term) : term;
  if (converted.sort !== sort) throw new Refusal(`${sort} is expected, and this is ${term.sort}`);
  return converted;
}

function numberOf(text: string): Term {
  return numeral(parseRational(text), /^-?\d+$/.test(text) ? "Int" : "Real");
}

export class Script {
  /** Called for each attribute of each `(! term :keyword value)`. */
  annotate = (_term: Term, keyword: string, _value: Sexpr | undefined): void => {
    throw new Refusal(`the annotation ${keyword} has no meaning here`);
  };
  /** The meaning of a function that the text has not declared. */
  predefined = (_name: string): Definition | undefined => undefined;
  /** Names bound by `let` or as parameters, each with its innermost meaning. */
  readonly locals = new Map<string, Term | undefined>();
  readonly sorts = new Map(SORTS);
  protected offset = 0;

  constructor(readonly scope: Map<string, Definition>) {}

  /** Reads `text`, and gives each of its expressions to `action`. A refusal gets its position. */
  each<T>(text: string, file: string, action: (expression: Sexpr) => T): T[] {
    const where = () => positionAt(file, text, this.offset);
    return parseSexprs(text, file).map((expression) => {
      this.offset = expression.offset;
      return located(where, () => action(expression));
    });
  }

  sortOf(sort: Sexpr): Sort {
    return readSort(sort, this.sorts);
  }

  declare(name: Sexpr, definition: Definition): void {
    this.offset = name.offset;
    const text = nameOf(name);
    const reserved = OPERATORS.has(text) || ["true", "false", "let", "!"].includes(text);
    demand(!reserved && !this.scope.has(text), `${text} is already declared`);
    this.scope.set(text, definition);
  }

  /** `(define-fun name ((parameter sort)…) sort body)` */
  define(command: Sexpr): void {
    const [, name, signature, sort, body] = itemsOf(command, 5);
    const pairs = itemsOf(signature).map((pair) => itemsOf(pair, 2));
    const parameters = pairs.map(([, sort], i) => parameter(this.sortOf(sort), i));
    const unbind = this.bind(pairs, parameters);
    const term = convert(this.term(body), this.sortOf(sort));
    unbind();
    this.declare(name, { parameters, body: term });
  }

  /** The readers of the open lists are kept on a stack of their own, so depth costs no recursion. */
  term(expression: Sexpr): Term {
    const open = [this.list(expression)];
    let result = TRUE;
    while (open.length > 0) {
      const next = open[open.length - 1].next(result);
      if (next.done) {
        open.pop();
        result = next.value;
      } else if (next.value.kind === "list") open.push(this.list(next.value));
      else result = this.atom(next.value);
    }
    return result;
  }

  private bind(pairs: readonly (readonly Sexpr[])[], terms: readonly Term[]): () => void {
    const names = pairs.map(([name]) => nameOf(name));
    demand(new Set(names).size === names.length, "a name is bound twice");
    const hidden = names.map((name) => this.locals.get(name));
    for (const [i, name] of names.entries()) this.locals.set(name, terms[i]);
    return () => {
      for (const [i, name] of names.entries()) this.locals.set(name, hidden[i]);
    };
  }

  protected atom(atom: Sexpr): Term {
    this.offset = atom.offset;
    const { kind, text } = atom;
    if (kind === "number") return numberOf(text);
    const local = this.locals.get(nameOf(atom));
    if (local) return local;
    if (text === "true") return TRUE;
    if (text === "false") return FALSE;
    if (!this.scope.has(text) && !atom.quoted && NEGATIVE.test(text)) return numberOf(text);
    return this.call(text, []);
  }

  /** Yields each part that it needs the term of. */
  protected *list(list: Sexpr): Generator<Sexpr, Term, Term> {
    if (list.kind !== "list") return this.atom(list);
    this.offset = list.offset;
    const [head, ...rest] = list.items;
    const args: Term[] = [];
    for (const forms of FORMS) {
      const make = forms.operator(list, this);
      if (!make) continue;
      for (const item of rest) args.push(yield item);
      this.offset = list.offset;
      return make(args);
    }
    demand(head?.kind === "symbol" && rest.length > 0, "an operator and arguments are expected");
    if (head.text === "let") {
      const [, bindings, body] = itemsOf(list, 3);
      const pairs = itemsOf(bindings).map((pair) => itemsOf(pair, 2));
      for (const [, value] of pairs) args.push(yield value);
      const unbind = this.bind(pairs, args);
      const term = yield body;
      unbind();
      return term;
    }
    if (head.text === "!") {
      const term = yield rest[0];
      for (let i = 1; i < rest.length; i++) {
        const { kind, text, offset } = rest[i];
        this.offset = offset;
        demand(kind === "keyword", "a keyword is expected");
        this.annotate(term, text, rest[i + 1]?.kind === "keyword" ? undefined : rest[++i]);
      }
      return term;
    }
    demand(!this.locals.get(head.text), "a bound name is not a function");
    const operator = OPERATORS.get(head.text);
    const known = operator ?? this.scope.get(head.text) ?? this.predefined(head.text);
    demand(known, `${head.text} is not declared, or not supported`);
    for (const item of rest) args.push(yield item);
    this.offset = list.offset;
    if (!operator) return this.call(head.text, args);
    const [least, most, make] = operator;
    demand(least <= args.length && args.length <= most, "the number of arguments is wrong");
    return make(args.some(({ sort }) => sort === "Real") ? args.map(toReal) : args);
  }

  private call(name: string, args: readonly Term[]): Term {
    const definition = this.scope.get(name) ?? this.predefined(name);
    if (!definition) throw new Refusal(`${name} is not declared`);
    const { parameters, body } = definition;
    demand(args.length === parameters.length, "the number of arguments is wrong");
    if (args.length === 0) return body;
    return substitution(new Map(parameters.map((p, i) => [p, convert(args[i], p.sort)])))(body);
  }
}
