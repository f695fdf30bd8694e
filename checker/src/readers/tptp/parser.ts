// The formulas of TPTP's FOF and CNF.
import {
  apply,
  bound,
  equal,
  FALSE,
  implies,
  not,
  symbol,
  type Term,
  TRUE,
} from "../../formulas.ts";
import { isObject, Tokens, VARIABLE } from "./tokens.ts";

type Quantifier = "forall" | "exists";

const BINARY = new Map<string, (a: Term, b: Term) => Term>([
  ["=>", implies],
  ["<=", (a, b) => implies(b, a)],
  ["<=>", equal],
  ["<~>", (a, b) => not(equal(a, b))],
  ["~|", (a, b) => not(apply("or", [a, b]))],
  ["~&", (a, b) => not(apply("and", [a, b]))],
]);

const ASSOCIATIVE = new Map<string, "and" | "or">([
  ["&", "and"],
  ["|", "or"],
]);

function isLiteral(formula: Term): boolean {
  const atom = formula.op === "not" ? formula.args[0] : formula;
  if (atom.op === "=") return atom.args[0].sort === "U";
  return atom.op === "symbol" || atom === TRUE || atom === FALSE;
}

/** In each method, `depth` is how deep the text is nested at that point. */
export class Parser extends Tokens {
  /** The bound variables, innermost last. */
  private scope: readonly string[] = [];

  constructor(
    file: string,
    text: string,
    private readonly deepest = 500,
  ) {
    super(file, text);
  }

  /** A clause, closed by ∀ over its variables: the first to occur is the outermost. */
  clause(): Term {
    const start = this.offset;
    const variables = [...this.skip()];
    this.seek(start);
    return this.quantified("forall", variables, () => {
      const body = this.formula(variables.length);
      const literals = body.op === "or" ? body.args : [body];
      if (!literals.every(isLiteral)) {
        this.fail("a cnf formula must be a disjunction of literals", start);
      }
      return body;
    });
  }

  formula(depth = 0): Term {
    const first = this.unit(depth);
    const sign = this.token;
    const binary = BINARY.get(sign);
    if (binary) {
      this.take();
      const second = this.unit(depth);
      this.refuseConnectiveAfter(sign);
      return binary(first, second);
    }
    const associative = ASSOCIATIVE.get(sign);
    if (associative) {
      this.take();
      const rest = this.list(() => this.unit(depth), sign);
      this.refuseConnectiveAfter(sign);
      return apply(associative, [first, ...rest]);
    }
    return first;
  }

  /** TPTP gives its connectives no precedence. */
  private refuseConnectiveAfter(sign: string): void {
    if (BINARY.has(this.token) || ASSOCIATIVE.has(this.token)) {
      this.fail(`"${this.token}" after "${sign}" needs parentheses`);
    }
  }

  private demandShallow(depth: number): void {
    if (depth > this.deepest) this.fail(`this is nested more than ${this.deepest} deep`);
  }

  /** Reads a body with `names` in scope, and puts one quantifier around it for each. */
  private quantified(op: Quantifier, names: readonly string[], readBody: () => Term): Term {
    const outer = this.scope;
    this.scope = outer.concat(names);
    let formula = readBody();
    this.scope = outer;
    for (let i = 0; i < names.length; i++) formula = apply(op, [formula]);
    return formula;
  }

  private unit(depth: number): Term {
    this.demandShallow(depth);
    if (this.accept("~")) return not(this.unit(depth + 1));
    if (this.accept("$true")) return TRUE;
    if (this.accept("$false")) return FALSE;
    if (this.accept("!")) return this.afterQuantifier("forall", depth);
    if (this.accept("?")) return this.afterQuantifier("exists", depth);
    if (this.accept("(")) {
      const inner = this.formula(depth + 1);
      this.expect(")");
      return inner;
    }
    return this.atom(depth);
  }

  private afterQuantifier(op: Quantifier, depth: number): Term {
    this.expect("[");
    const names = this.list(() => this.word(VARIABLE, "a variable"));
    this.expect("]", ":");
    return this.quantified(op, names, () => this.unit(depth + names.length));
  }

  /** A predicate looks like a term until no `=` or `!=` follows it. */
  private atom(depth: number): Term {
    const left = this.term(depth);
    if (this.accept("=")) return equal(left, this.term(depth));
    if (this.accept("!=")) return not(equal(left, this.term(depth)));
    if (left.op === "bound" || isObject(left.name)) this.unexpected('"=" or "!="');
    return symbol(left.name, "Bool", left.args);
  }

  private term(depth: number): Term {
    this.demandShallow(depth);
    const { token } = this;
    if (VARIABLE.test(token)) return this.variable();
    if (/^[+-]?\d/.test(token)) this.fail(`the number ${token} is arithmetic, not FOF or CNF`);
    if (token.startsWith("$")) this.fail(`the interpreted symbol ${token} is not supported here`);
    if (isObject(token)) return symbol(this.take(), "U");
    const name = this.word(/^[a-z']/, "a term");
    if (!this.accept("(")) return symbol(name, "U");
    const args = this.list(() => this.term(depth + 1));
    this.expect(")");
    return symbol(name, "U", args);
  }

  /** Its index counts the quantifiers between it and the nearest one that lists it. */
  private variable(): Term {
    const level = this.scope.lastIndexOf(this.token);
    if (level < 0) this.fail(`no quantifier binds the variable ${this.token}`);
    this.take();
    return bound(this.scope.length - 1 - level);
  }
}
