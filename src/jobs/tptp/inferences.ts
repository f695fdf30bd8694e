// The rules of the superposition calculus, with no ordering: each yields every conclusion.
import { equal, not, rebuild, type Term } from "../../trusted/terms.ts";
import { work } from "./budget.ts";
import { type Clause, clauseOf, type Evidence, type Grounding, tidy } from "./clause.ts";
import { congruent, transitive } from "./facts.ts";
import { atomOf, isEquation, isPositive, negate } from "./terms.ts";
import {
  type Bindings,
  mapVariables,
  match,
  orientations,
  resolve,
  sameHead,
  shift,
  subsumptions,
  unify,
} from "./unify.ts";

export type Conclusions = Generator<Clause>;

function without(literals: readonly Term[], index: number): Term[] {
  return literals.filter((_, i) => i !== index);
}

/** The congruences by which `before` equals `after`, given that `from` equals `to`. */
export function transport(
  before: Term,
  after: Term,
  from: Term,
  to: Term,
  evidence: Evidence,
): void {
  if (before === after || (before === from && after === to)) return;
  evidence.facts.push(congruent(before, after));
  for (const [i, arg] of before.args.entries()) transport(arg, after.args[i], from, to, evidence);
}

function replaceAll(term: Term, from: Term, to: Term): Term {
  work();
  if (term === from) return to;
  return term.id < from.id
    ? term
    : rebuild(
        term,
        term.args.map((arg) => replaceAll(arg, from, to)),
      );
}

/** Each occurrence of an individual that is not a variable, innermost first, and how to replace it. */
function* positions(
  term: Term,
  put = (by: Term): Term => by,
): Generator<[Term, (by: Term) => Term]> {
  work();
  for (const [i, arg] of term.args.entries())
    yield* positions(arg, (by) => put(rebuild(term, term.args.with(i, by))));
  if (term.sort === "U" && term.op !== "bound") yield [term, put];
}

function* unifiers(a: Term, b: Term): Generator<Bindings> {
  if (!sameHead(a, b)) return;
  for (const args of orientations(b)) {
    const bindings: Bindings = new Map();
    if (a.args.every((arg, i) => unify(arg, args[i], bindings))) yield bindings;
  }
}

/** Uses both parents, where the variables of the second were shifted past those of the first. */
function useBoth(first: Clause, second: Clause, image: Grounding, evidence: Evidence): void {
  evidence.use(first, image);
  evidence.use(second, (variable) => image(shift(variable, first.arity)));
}

export function* resolvents(first: Clause, second: Clause): Conclusions {
  const others = second.literals.map((literal) => shift(literal, first.arity));
  for (const [i, literal] of first.literals.entries()) {
    for (const [j, other] of others.entries()) {
      if (isPositive(literal) === isPositive(other)) continue;
      for (const bindings of unifiers(atomOf(literal), atomOf(other))) {
        const image = (term: Term): Term => resolve(term, bindings);
        const [left, right] = [
          without(first.literals, i).map(image),
          without(others, j).map(image),
        ];
        const justify = (ground: Grounding, evidence: Evidence): void =>
          useBoth(first, second, (term) => ground(image(term)), evidence);
        // Simultaneous superposition removes every copy of the literal.
        const fewer = left.filter((each) => each !== image(literal));
        if (fewer.length < left.length) yield clauseOf(tidy([...fewer, ...right]), justify);
        yield clauseOf(tidy([...left, ...right]), justify);
      }
    }
  }
}

/** Replaces a term of `into` by an equation of `from`: at all its occurrences, and at just one. */
export function* paramodulants(into: Clause, from: Clause): Conclusions {
  const others = from.literals.map((literal) => shift(literal, into.arity));
  for (const [j, equation] of others.entries()) {
    if (!isEquation(equation)) continue;
    for (const [left, right] of orientations(equation)) {
      for (const [i, literal] of into.literals.entries()) {
        for (const [part, put] of positions(literal)) {
          const bindings: Bindings = new Map();
          if (!unify(left, part, bindings)) continue;
          const image = (term: Term): Term => resolve(term, bindings);
          const [a, b, before] = [image(left), image(right), into.literals.map(image)];
          const everywhere = before.map((each) => replaceAll(each, a, b));
          const once = before.with(i, image(put(right)));
          for (const after of everywhere.every((each, k) => each === once[k])
            ? [once]
            : [everywhere, once]) {
            yield clauseOf(
              tidy([...after, ...without(others, j).map(image)]),
              (ground, evidence) => {
                useBoth(into, from, (term) => ground(image(term)), evidence);
                for (const [k, each] of before.entries()) {
                  transport(
                    ground(atomOf(each)),
                    ground(atomOf(after[k])),
                    ground(a),
                    ground(b),
                    evidence,
                  );
                }
              },
            );
          }
        }
      }
    }
  }
}

export function* superpositions(first: Clause, second: Clause): Conclusions {
  yield* resolvents(first, second);
  yield* paramodulants(first, second);
  yield* paramodulants(second, first);
}

/** Rewrites one occurrence by a unit equation. */
export function* rewritings(clause: Clause, rule: Clause): Conclusions {
  const [equation] = rule.literals;
  if (rule.literals.length !== 1 || !isEquation(equation)) return;
  for (const [left, right] of orientations(equation)) {
    for (const [i, literal] of clause.literals.entries()) {
      for (const [part, put] of positions(literal)) {
        const bindings: Bindings = new Map();
        if (!match(left, part, bindings)) continue;
        const image = (term: Term): Term =>
          mapVariables(term, (variable) => bindings.get(variable) ?? shift(variable, clause.arity));
        const value = image(right);
        const after = put(value);
        yield clauseOf(clause.literals.with(i, after), (ground, evidence) => {
          evidence.use(clause, ground);
          evidence.use(rule, (term) => ground(image(term)));
          transport(
            ground(atomOf(literal)),
            ground(atomOf(after)),
            ground(part),
            ground(value),
            evidence,
          );
        });
      }
    }
  }
}

/** Cuts a literal where `side` subsumes the clause with that literal negated. */
export function* reflections(clause: Clause, side: Clause): Conclusions {
  for (const [i, literal] of clause.literals.entries()) {
    const rest = without(clause.literals, i);
    const [bindings] = subsumptions(side.literals, [negate(literal), ...rest]);
    if (!bindings) continue;
    yield clauseOf(rest, (ground, evidence) => {
      evidence.use(clause, ground);
      evidence.use(side, (variable) => ground(bindings.get(variable) as Term));
    });
  }
}

function specialized(clause: Clause, bindings: Bindings): Clause {
  const literals = tidy(clause.literals.map((literal) => resolve(literal, bindings)));
  return clauseOf(literals, (ground, evidence) =>
    evidence.use(clause, (term) => ground(resolve(term, bindings))),
  );
}

export function tidied(clause: Clause): Clause {
  return specialized(clause, new Map());
}

export function* equalityResolvents(clause: Clause): Conclusions {
  for (const literal of clause.literals) {
    const atom = atomOf(literal);
    const bindings: Bindings = new Map();
    if (isPositive(literal) || !isEquation(atom)) continue;
    if (unify(atom.args[0], atom.args[1], bindings)) yield specialized(clause, bindings);
  }
}

export function* factors(clause: Clause): Conclusions {
  for (const [i, literal] of clause.literals.entries()) {
    for (const other of clause.literals.slice(i + 1)) {
      if (isPositive(literal) !== isPositive(other)) continue;
      for (const bindings of unifiers(atomOf(literal), atomOf(other)))
        yield specialized(clause, bindings);
    }
  }
}

/** From s = t ∨ s = u, t ≠ u ∨ s = u. */
export function* equalityFactors(clause: Clause): Conclusions {
  const { literals } = clause;
  for (const [i, literal] of literals.entries()) {
    if (!isEquation(literal)) continue;
    const partners = without(literals, i).filter(isEquation).flatMap(orientations);
    for (const [s, t] of orientations(literal)) {
      for (const [other, u] of partners) {
        const bindings: Bindings = new Map();
        if (!unify(s, other, bindings)) continue;
        const image = (term: Term): Term => resolve(term, bindings);
        yield clauseOf(tidy(literals.with(i, not(equal(t, u))).map(image)), (ground, evidence) => {
          const value = (term: Term): Term => ground(image(term));
          evidence.use(clause, value);
          evidence.facts.push(transitive(value(s), value(t), value(u)));
        });
      }
    }
  }
}

/** The smallest factor that still subsumes the clause. */
export function condensed(clause: Clause): Clause {
  for (const factor of factors(clause)) {
    const [bindings] = subsumptions(factor.literals, clause.literals);
    if (bindings) return condensed(factor);
  }
  return clause;
}
