// Prints a term in a model's own names and syntax.
import { wrapOf } from "../../../system/words.ts";
import { type Model, or, Q, type Rational, type Term, TRUE } from "../../../trusted/terms.ts";
import { primitive, type Sum, scale, summands, sumOf } from "../../common/linear-sum.ts";
import { opposite, simplify } from "../../common/simplify.ts";
import type { BinaryOperator } from "../syntax/syntax.ts";
import { type Naming, namingOf } from "./naming.ts";
import { atom, conditional, infix, numberPhrase, type Phrase, prefix } from "./phrases.ts";
import { oneStepEarlier } from "./previous.ts";

/** A term is a graph, and as a text it can be vast. What lies past these is printed as `…`. */
const MOST_PHRASES = 20_000;
const MOST_LEVELS = 200;

type Labels = readonly string[] | undefined;
type Relation = "<" | "<=" | ">" | ">=" | "=" | "<>";

const DENIED = { "<": ">=", "<=": ">", "=": "<>" } as const;
const MIRRORED = { "<": ">", "<=": ">=", ">": "<", ">=": "<=", "=": "=", "<>": "<>" } as const;

/** Over the integers, the comparisons that can do without their constant: `x > -1` is `x >= 0`. */
const TIGHTENED = new Map<string, Relation>([
  ["> -1", ">="],
  ["<= -1", "<"],
  ["< 1", "<="],
  [">= 1", ">"],
]);

export function printLustre(term: Term, model: Model): string {
  return new Printer(namingOf(model)).print(term).text;
}

class Printer {
  readonly #naming: Naming;
  #phrases = 0;
  #levels = 0;

  constructor(naming: Naming) {
    this.#naming = naming;
  }

  /** `labels` are those of the enum that the context expects. */
  print(term: Term, labels?: Labels): Phrase {
    if (++this.#phrases > MOST_PHRASES || this.#levels >= MOST_LEVELS) return atom("…");
    this.#levels++;
    const phrase = this.#named(term) ?? this.#unnamed(term, labels);
    this.#levels--;
    return phrase;
  }

  #isNamed = (term: Term): boolean => this.#naming.streams.has(term);

  /** A sum is not taken apart at a name, nor where a word wraps. */
  #isWhole = (term: Term): boolean => this.#isNamed(term) || wrapOf(term) !== undefined;

  #named(term: Term): Phrase | undefined {
    const name = this.#naming.streams.get(term);
    return name === undefined ? undefined : atom(name);
  }

  #unnamed(term: Term, labels: Labels): Phrase {
    const { op, args, value } = term;
    const [a, b] = args;
    const wrap = wrapOf(term);
    if (wrap) {
      const { signed, width } = wrap.type;
      return atom(`(${signed ? "s" : "u"}int@<${width}> ${this.print(wrap.sum).text})`);
    }
    switch (op) {
      case "numeral": {
        const label = labels?.[Number(term.name)];
        return label ? atom(label) : numberPhrase(value as Rational, term.sort);
      }
      case "symbol":
        return args.length > 0 ? this.#call(term) : this.#variable(term);
      case "not":
        return this.#negation(a);
      case "and":
        return this.#chain("and", this.#parts("and", args));
      case "or":
        return this.#clause(this.#parts("or", args));
      case "=>":
        return infix(this.print(a), "=>", this.print(b));
      case "ite": {
        const [yes, no] = [this.print(b, labels), this.print(args[2], labels)];
        return a === this.#naming.first
          ? infix(yes, "->", no)
          : conditional(this.print(a), yes, no);
      }
      case "=":
      case "<":
      case "<=":
        return this.#comparison(a, op, b);
      case "to_real":
      case "to_int":
        return atom(`${op === "to_real" ? "real" : "floor"}(${this.print(a).text})`);
      case "+":
      case "-":
      case "*":
      case "/":
      case "div":
      case "mod":
        if (summands(term).length > 0)
          return this.#sum(sumOf(term, undefined, this.#isWhole), term);
        return infix(this.print(a), op, this.print(b));
      default:
        return atom(op);
    }
  }

  #variable(term: Term): Phrase {
    const { first, delays } = this.#naming;
    if (term === first) return infix(atom("true"), "->", atom("false"));
    const delay = delays.get(term);
    if (!delay) return atom(term.name);
    return prefix("pre ", typeof delay === "string" ? atom(delay) : this.print(delay));
  }

  #call({ name, args }: Term): Phrase {
    const [, callee, output] = /^([^~]*)~?(.*)$/s.exec(name) as RegExpExecArray;
    const call = `${callee}(${args.map((arg) => this.print(arg).text).join(", ")})`;
    return atom(this.#naming.soleResults.has(name) ? call : `${call}.${output}`);
  }

  #negation(term: Term): Phrase {
    const { op, args } = term;
    if (this.#isNamed(term)) return prefix("not ", this.print(term));
    if (term === this.#naming.first) return infix(atom("false"), "->", atom("true"));
    if (op === "not") return this.print(args[0]);
    if (op === "and") return this.#clause(this.#parts("and", args).map(opposite));
    if (op === "=" || op === "<" || op === "<=")
      return this.#comparison(args[0], DENIED[op], args[1]);
    return prefix("not ", this.print(term));
  }

  /** The operands of nested `and`s or `or`s, each once. */
  #parts(op: "and" | "or", args: readonly Term[]): Term[] {
    const seen = new Set<Term>();
    const parts: Term[] = [];
    const open = [...args].reverse();
    for (let term = open.pop(); term; term = open.pop()) {
      if (seen.has(term)) continue;
      seen.add(term);
      if (term.op !== op || this.#isNamed(term)) parts.push(term);
      else for (const arg of [...term.args].reverse()) open.push(arg);
    }
    return parts;
  }

  #chain(operator: BinaryOperator, terms: readonly Term[]): Phrase {
    // Different terms can have one text, as `x < 1` and `x <= 0` have.
    const phrases = terms.map((term) => this.print(term));
    return join(operator, [...new Map(phrases.map((phrase) => [phrase.text, phrase])).values()]);
  }

  /** A clause that holds at every step but the first. */
  #afterFirst(literals: readonly Term[]): Phrase {
    const always = atom("true");
    const earlier = oneStepEarlier(or(literals), this.#naming);
    if (!earlier) return infix(always, "->", this.#clause(literals));
    const simple = simplify(earlier, this.#isNamed);
    return simple === TRUE ? always : infix(always, "->", prefix("pre ", this.print(simple)));
  }

  /** The negative literals of a clause become its premises, and the first step becomes `->`. */
  #clause(literals: readonly Term[]): Phrase {
    const { first } = this.#naming;
    const timed = literals.find((one) => first && (one === first || opposite(one) === first));
    const others = literals.filter((literal) => literal !== timed);
    if (timed && others.length > 0) {
      if (timed === first) return this.#afterFirst(others);
      return infix(this.#clause(others), "->", atom("true"));
    }
    const isPremise = (literal: Term): boolean =>
      literal.op === "not" &&
      !this.#isNamed(literal) &&
      (this.#isNamed(literal.args[0]) || !literal.args[0].op.startsWith("<"));
    const premises = literals.filter(isPremise);
    const conclusions = literals.filter((literal) => !isPremise(literal));
    if (conclusions.length === 0) conclusions.push(premises.pop() as Term);
    const conclusion = this.#chain("or", conclusions);
    if (premises.length === 0) return conclusion;
    return infix(this.#chain("and", this.#parts("and", premises.map(opposite))), "=>", conclusion);
  }

  #comparison(left: Term, relation: Relation, right: Term): Phrase {
    const labels = this.#naming.labelsOf(left) ?? this.#naming.labelsOf(right);
    const equality = relation === "=" || relation === "<>";
    const plain = left.sort === "Bool" || (labels && equality && !left.value && !right.value);
    const sum = plain ? undefined : primitive(sumOf(left, right, this.#isWhole));
    if (!sum || sum.atoms.length === 0) {
      return infix(this.print(left, labels), relation, this.print(right, labels));
    }
    const leading = sum.atoms.some(([, { n }]) => n > 0n);
    if (leading) return this.#constraint(sum, relation, left);
    return this.#constraint(scale(sum, Q.negate(Q.ONE)), MIRRORED[relation], left);
  }

  /** `sum ⋈ 0`, with each atom on the side where its coefficient is positive. */
  #constraint({ atoms, constant }: Sum, relation: Relation, like: Term): Phrase {
    const bound = Q.negate(constant);
    const labels = atoms.length === 1 ? this.#naming.labelsOf(atoms[0][0]) : undefined;
    const cases = labels && this.#cases(atoms[0][0], labels, relation, bound);
    if (cases) return cases;
    const tight = like.sort === "Int" && TIGHTENED.get(`${relation} ${Q.formatRational(bound)}`);
    if (tight) return this.#constraint({ atoms, constant: Q.ZERO }, tight, like);
    const factor = like.sort === "Int" || atoms.length > 1 ? Q.rational(bound.d) : Q.ONE;
    const left = { atoms: atoms.filter(([, { n }]) => n > 0n), constant: Q.ZERO };
    const right = { atoms: atoms.filter(([, { n }]) => n < 0n), constant };
    const [a, b] = [scale(left, factor), scale(right, Q.negate(factor))];
    return infix(this.#sum(a, like), relation, this.#sum(b, like));
  }

  /** Lustre does not order enums, so a bound on one is given by the values that it admits. */
  #cases(subject: Term, labels: readonly string[], relation: Relation, bound: Rational) {
    const admits = (index: number): boolean => {
      const difference = BigInt(index) * bound.d - bound.n;
      return relation.includes(difference < 0n ? "<" : difference > 0n ? ">" : "=");
    };
    const [admitted, barred] = [true, false].map((wanted) =>
      labels.filter((_, index) => admits(index) === wanted),
    );
    if (admitted.length === 0) return undefined;
    const name = this.print(subject, labels);
    const negative = barred.length > 0 && (relation === "<>" || barred.length < admitted.length);
    const tests = (negative ? barred : admitted).map((label) =>
      infix(name, negative ? "<>" : "=", atom(label)),
    );
    return join(negative ? "and" : "or", tests);
  }

  #sum({ atoms, constant }: Sum, { sort }: Term): Phrase {
    const size = ({ n, d }: Rational): Rational => ({ n: n < 0n ? -n : n, d });
    const parts = atoms.map(([term, weight]) => {
      const unit = weight.d === 1n && size(weight).n === 1n;
      const phrase = this.print(term);
      const product = unit ? phrase : infix(numberPhrase(size(weight), sort), "*", phrase);
      return { phrase: product, negative: weight.n < 0n };
    });
    if (constant.n !== 0n || parts.length === 0) {
      parts.push({ phrase: numberPhrase(size(constant), sort), negative: constant.n < 0n });
    }
    const [head] = parts.splice(
      Math.max(
        0,
        parts.findIndex(({ negative }) => !negative),
      ),
      1,
    );
    return parts.reduce(
      (left, { phrase, negative }) => infix(left, negative ? "-" : "+", phrase),
      head.negative ? prefix("-", head.phrase) : head.phrase,
    );
  }
}

function join(operator: BinaryOperator, phrases: readonly Phrase[]): Phrase {
  return phrases.reduce((left, right) => infix(left, operator, right));
}
