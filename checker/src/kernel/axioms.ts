// The clauses that rule T admits, besides the arithmetic rule. Each is built here from the terms
// that the step names, or recognized by its shape.
import { demand } from "../refusal.ts";
import { ONE, rational, ZERO } from "./rational.ts";
import { apply, equal, freshSymbol, not, numeral, rebuild, type Term } from "./term.ts";
import { instantiate } from "./traverse.ts";

export type Clause = readonly Term[];

/** a = a */
export function reflexivity(a: Term): Clause {
  return [equal(a, a)];
}

/** a = b → b = a */
export function symmetry(a: Term, b: Term): Clause {
  return [not(equal(a, b)), equal(b, a)];
}

/** a = b ∧ b = c → a = c */
export function transitivity(a: Term, b: Term, c: Term): Clause {
  return [not(equal(a, b)), not(equal(b, c)), equal(a, c)];
}

/** a₁ = b₁ ∧ … → f(a₁, …) = f(b₁, …), without the premises whose sides are the same term. */
export function congruence(term: Term, args: readonly Term[]): Clause {
  const conclusion = equal(term, rebuild(term, args));
  const premises = term.args.flatMap((a, i) => (a === args[i] ? [] : [not(equal(a, args[i]))]));
  return [...premises, conclusion];
}

/** Clause number `index` of those that say what the head of `term` means. */
export function meaning(term: Term, index: number): Clause {
  const clause = term.sort === "Bool" ? connective(term, index) : operation(term, index);
  demand(clause, "the term has no defining clause of that number");
  return clause;
}

function connective(t: Term, index: number): Clause | false {
  const [a, b, c] = t.args;
  const arg = t.args[index];
  const last = index === t.args.length;
  switch (t.op) {
    case "true":
      return last && [t];
    case "false":
      return last && [not(t)];
    case "and":
      return arg ? [not(t), arg] : last && [t, ...t.args.map(not)];
    case "or":
      return arg ? [t, not(arg)] : last && [not(t), ...t.args];
    case "=>":
      return arg ? [t, index === 0 ? a : not(b)] : last && [not(t), not(a), b];
    case "ite":
      return cases(t, a, b, c, index);
    case "=":
      if (a.sort === "Bool") return cases(t, a, b, not(b), index);
      return index === 0 && [t, apply("<", [a, b]), apply("<", [b, a])];
    default:
      return false;
  }
}

/** The four clauses of: t is `yes` where `condition` holds, and `no` elsewhere. */
function cases(t: Term, condition: Term, yes: Term, no: Term, index: number): Clause | false {
  if (index === 0) return [not(condition), not(t), yes];
  if (index === 1) return [not(condition), t, not(yes)];
  if (index === 2) return [condition, not(t), no];
  return index === 3 && [condition, t, not(no)];
}

function operation(t: Term, index: number): Clause | false {
  const [a, b, c] = t.args;
  if (t.op === "ite") return index === 0 ? [not(a), equal(t, b)] : index === 1 && [a, equal(t, c)];
  if (t.op === "to_int") {
    const whole = apply("to_real", [t]);
    if (index === 0) return [apply("<=", [whole, a])];
    return index === 1 && [apply("<", [a, apply("+", [whole, numeral(ONE, "Real")])])];
  }
  if (t.op !== "div" && t.op !== "mod") return false;
  demand(b.value && b.value.n !== 0n, "the divisor is not a numeral other than zero");
  const rest = apply("mod", [a, b]);
  const size = numeral(rational(b.value.n < 0n ? -b.value.n : b.value.n), "Int");
  if (index === 0) return [equal(a, apply("+", [apply("*", [b, apply("div", [a, b])]), rest]))];
  if (index === 1) return [apply("<=", [numeral(ZERO, "Int"), rest])];
  return index === 2 && [apply("<", [rest, size])];
}

/**
 * Takes the leading ∀s off. Their variables become constants that occur nowhere in the formula, so
 * that only closed terms are ever substituted and nothing can be captured.
 */
function strip(formula: Term, size: number): { body: Term; parameters: Term[] } {
  demand(formula.loose === 0, "the formula is not closed");
  demand(formula.fresh <= size, "a fresh symbol is out of scope");
  const parameters: Term[] = [];
  let body = formula;
  while (body.op === "forall") {
    parameters.push(freshSymbol(size + 1 + parameters.length, "U"));
    body = instantiate(body, parameters[parameters.length - 1]);
  }
  return { body, parameters };
}

/** The arguments of what stands under the leading ∀s, which must have the head `op`. */
function matrix(formula: Term, op: Term["op"]): readonly Term[] {
  let body = formula;
  while (body.op === "forall") body = body.args[0];
  demand(body.op === op, `the axiom does not have ${op} under its quantifiers`);
  return body.args;
}

/** ∀x̄. #n(x̄) = t, where n is the size of the context and #n does not occur in t. */
export function definition(formula: Term, size: number): Clause {
  const [defined, value] = matrix(formula, "=");
  demand(value.fresh < size, "the definition is circular");
  const { body, parameters } = strip(formula, size);
  const expected = freshSymbol(size, defined.sort, parameters);
  demand(body.args[0] === expected, "it does not define the next fresh symbol on its variables");
  return [formula];
}

/** ∀x̄. (∃y. φ) → φ[#n(x̄)/y], where n is the size of the context and #n does not occur in φ. */
export function choice(formula: Term, size: number): Clause {
  const [premise] = matrix(formula, "=>");
  demand(premise.op === "exists", "the premise is not existential");
  demand(premise.fresh < size, "the chosen symbol occurs in the premise");
  const { body, parameters } = strip(formula, size);
  const expected = instantiate(body.args[0], freshSymbol(size, "U", parameters));
  demand(body.args[1] === expected, "the conclusion is not the premise at the next fresh symbol");
  return [formula];
}
