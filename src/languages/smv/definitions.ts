// Terms as SMV expressions. What is shared or deep gets a DEFINE, so the text grows as the graph does.
import { temporalOperatorOf, temporalParts } from "../../../checker/src/temporal.ts";
import { demand, LIMITS, subterms, type Term } from "../../trusted/terms.ts";
import { phraseOf, type Surroundings } from "./expressions.ts";
import type { Identifiers } from "./names.ts";
import { atom, infix, type Phrase, prefix, temporalPrefix } from "./phrases.ts";

/** A phrase that is longer than these gets a name: if it is used twice, and in any case. */
const LONGEST = { shared: 30, any: 400 };

/** SMV's division is written with each operand more than once. */
const REPEATING = ["/", "div", "mod"];

export class Definitions {
  /** Each is `name := body`. */
  readonly lines: string[] = [];
  private readonly phrases = new Map<Term, Phrase>();

  /** `names` are those that some of the terms should go by. */
  constructor(
    roots: readonly Term[],
    names: ReadonlyMap<Term, string>,
    identifiers: Identifiers,
    around: Surroundings,
  ) {
    const terms = subterms(roots);
    const temporal = temporalParts(roots);
    const uses = new Map<Term, number>();
    const use = (term: Term, times: number): unknown =>
      uses.set(term, (uses.get(term) ?? 0) + times);
    for (const root of roots) use(root, 1);
    for (const { op, args } of terms)
      for (const arg of args) use(arg, REPEATING.includes(op) ? 2 : 1);
    for (const term of terms) {
      const phrase = temporal.has(term) ? this.temporal(term, around) : this.plain(term, around);
      demand(phrase.text.length < LIMITS.textBytes, "a temporal formula is too long to write out");
      const isLong = phrase.text.length > (uses.get(term) === 1 ? LONGEST.any : LONGEST.shared);
      const wantsName = isLong && term.args.length > 0 && !temporal.has(term);
      const name =
        names.get(term) ?? (wantsName ? identifiers.like(`_d${this.lines.length}`) : undefined);
      if (name) this.lines.push(`${name} := ${phrase.text}`);
      this.phrases.set(term, name ? atom(name) : phrase);
    }
  }

  readonly phraseOf = (term: Term): Phrase => this.phrases.get(term) as Phrase;

  private plain(term: Term, around: Surroundings): Phrase {
    const [inner] = term.args;
    const isInequality = term.op === "not" && inner.op === "=" && inner.args[0].sort !== "Bool";
    if (isInequality) return infix("!=", inner.args.map(this.phraseOf));
    return phraseOf(term, term.args.map(this.phraseOf), around);
  }

  /** SMV allows only connectives around temporal operators. */
  private temporal(term: Term, around: Surroundings): Phrase {
    const args = term.args.map(this.phraseOf);
    const operator = temporalOperatorOf(term);
    if (operator === "A" || operator === "E") return this.quantified(operator, term.args[0]);
    if (operator)
      return args.length === 1 ? temporalPrefix(operator, args[0]) : infix(operator, args);
    const isConnective = term.sort === "Bool" && term.op !== "symbol";
    demand(isConnective, "SMV cannot have a temporal formula as the operand of a function");
    if (term.op !== "ite") return phraseOf(term, args, around);
    const [guard, yes, no] = args;
    return infix("|", [infix("&", [guard, yes]), infix("&", [prefix("!", guard), no])]);
  }

  private quantified(quantifier: string, path: Term): Phrase {
    const operator = temporalOperatorOf(path) ?? "";
    demand(/^[XFGU]$/.test(operator), "SMV cannot state this formula of CTL");
    const [a, b] = path.args.map(this.phraseOf);
    return b
      ? atom(`${quantifier} [(${a.text}) U (${b.text})]`)
      : temporalPrefix(quantifier + operator, a);
  }
}
