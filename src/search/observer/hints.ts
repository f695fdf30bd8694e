// Guesses at how the state of one side of an observer shows in the other side.
import {
  equal,
  not,
  or,
  type Register,
  type System,
  subterms,
  type Term,
} from "../../trusted/terms.ts";
import { groupBy, looseName } from "./names.ts";
import { decoding, equation, hasValue, isConstant, patternOf, sameColumn } from "./relations.ts";
import { type Sample, sample } from "./sample.ts";
import { coneOf, relationalRegisters, shapesOf } from "./structure.ts";

/** How many look-alikes are proposed for a term that has no partner by name or by structure. */
const GUESSES = 3;

/** One of the two models, as it stands in the observer. */
interface Side {
  readonly prefix: string;
  /** Those that bear on a property or a constraint. */
  readonly registers: readonly Register[];
  readonly names: ReadonlyMap<Term, readonly string[]>;
  /** The registers, the streams and the next values, by the pattern of their sampled values. */
  readonly patterns: ReadonlyMap<string, readonly Term[]>;
}

interface Evidence {
  readonly runs: Sample;
  readonly shapes: ReadonlyMap<Term, number>;
  readonly registers: ReadonlySet<Term>;
  /** Each is true at the first step and at no other. */
  readonly flags: readonly Term[];
}

function sideOf(observer: System, prefix: string, cone: Set<Term>, runs: Sample): Side {
  const registers = observer.registers.filter(
    ({ variable }) => variable.name.startsWith(prefix) && cone.has(variable),
  );
  const variables = registers.map(({ variable }) => ({ name: variable.name, term: variable }));
  const streams = observer.streams.filter(({ name }) => name.startsWith(prefix));
  const names = new Map<Term, string[]>();
  for (const [term, group] of groupBy([...variables, ...streams], ({ term }) => term)) {
    names.set(
      term,
      group.map(({ name }) => looseName(name.slice(prefix.length))),
    );
  }
  const successors = new Set(observer.successors);
  const nexts = registers.map(({ next }) => next).filter((next) => !successors.has(next));
  const terms = [...new Set([...names.keys(), ...nexts])].filter((term) => !isLiteral(term));
  const patterns = groupBy(terms, (term) => patternOf(runs.later(term)));
  return { prefix, registers, names, patterns };
}

function isLiteral({ op }: Term): boolean {
  return op === "numeral" || op === "true" || op === "false";
}

/** Where some register shows by its form that it marks the first step, no other is guessed to. */
function firstStepFlags({ registers }: System, runs: Sample): Term[] {
  const sure = registers.filter(({ first, next }) => first && first !== next && isLiteral(next));
  const seen = registers.filter(({ variable }) => {
    const [first, later] = [runs.first(variable), runs.later(variable)];
    return isConstant(first) && isConstant(later) && later.length > 0 && first[0] !== later[0];
  });
  const flags = sure.map(({ variable, first }) =>
    variable.sort !== "Bool"
      ? equal(variable, first as Term)
      : first?.op === "true"
        ? variable
        : not(variable),
  );
  if (flags.length > 0) return flags;
  return seen.flatMap(({ variable }) => hasValue(variable, runs.first(variable)[0]) ?? []);
}

/** A formula that was seen to hold after the first step, and perhaps there too. */
function guarded({ flags }: Evidence, formula: Term, atFirstStep: boolean): Term[] {
  return atFirstStep ? [formula] : flags.slice(0, 1).map((flag) => or([flag, formula]));
}

interface Partners {
  readonly hints: Term[];
  /** Whether a name or the structure speaks for them, besides the values. */
  readonly sure: boolean;
}

/** Equations between `term`, of the side `own`, and what behaves like it on the `other` side. */
function partnersOf(term: Term, own: Side, other: Side, evidence: Evidence): Partners {
  const { runs, shapes, registers } = evidence;
  const names = own.names.get(term) ?? [];
  const alike = (other.patterns.get(patternOf(runs.later(term))) ?? []).filter((y) => y !== term);
  const named = (y: Term): boolean => other.names.get(y)?.some((n) => names.includes(n)) ?? false;
  const evident = alike.filter((y) => named(y) || (shapes.get(y) ?? -1) === shapes.get(term));
  const rank = (y: Term): number =>
    4 * Number(registers.has(y) === registers.has(term)) +
    2 * Number(sameColumn(runs.first(term), runs.first(y))) +
    Number(named(y));
  const sure = evident.length > 0;
  const ranked = (sure ? evident : alike).sort((y, z) => rank(z) - rank(y));
  const chosen = ranked.slice(0, sure ? 1 : GUESSES);
  const hints = chosen.flatMap((partner) => {
    // The checker gives two registers one variable where φ has `a = b`, in this order.
    const [x, y] = term.name.startsWith("b.") ? [partner, term] : [term, partner];
    const formula = equation(x, y, runs.later(x), runs.later(y));
    const [xs, ys] = [x, y].map((z) => [...runs.later(z), ...runs.first(z)]);
    const throughout = isConstant(runs.later(x))
      ? sameColumn(xs, ys)
      : patternOf(xs) === patternOf(ys);
    return formula ? guarded(evidence, formula, throughout) : [];
  });
  return { hints, sure };
}

/** For a register with no evident partner: that it never changes, or is coded in another one. */
function encodingsOf(variable: Term, other: Side, evidence: Evidence): Term[] {
  const { first, later } = evidence.runs;
  const always = (term: Term): number[] => [...later(term), ...first(term)];
  if (isConstant(later(variable))) {
    const formula = later(variable).length > 0 && hasValue(variable, later(variable)[0]);
    return formula ? guarded(evidence, formula, isConstant(always(variable))) : [];
  }
  const tables = other.registers.flatMap(({ variable: code }) => {
    const table = code.sort === "Int" && decoding(variable, code, later(variable), later(code));
    if (!table) return [];
    const whole = decoding(variable, code, always(variable), always(code));
    return [whole ?? table.flatMap((formula) => guarded(evidence, formula, false))];
  });
  return tables.sort((a, b) => a.length - b.length)[0] ?? [];
}

/**
 * Equations for the values that `own` is about to store, or failing that for their parts. These
 * tie a side that remembers the last step to one whose variables hold this step.
 */
function storedValues(own: Side, other: Side, evidence: Evidence): Term[] {
  const hints: Term[] = [];
  const nexts = new Set(own.registers.map(({ next }) => next));
  subterms([...nexts], (term) => {
    if (term.args.length === 0 && !term.name.startsWith(own.prefix)) return [];
    const partners = partnersOf(term, own, other, evidence);
    // Translators make a variable of a choice, and seldom of another part of an expression.
    const choice = term.op === "ite" && !isConstant(evidence.runs.later(term));
    if (partners.sure || choice || nexts.has(term) || own.names.has(term)) {
      hints.push(...partners.hints);
    }
    return partners.sure ? [] : term.args;
  });
  return hints;
}

/**
 * Candidate invariants of a product whose sides have the prefixes `a.` and `b.`. None is refuted
 * by the sampled runs, and none is proved.
 */
export function observerHints(observer: System): Term[] {
  const runs = sample(observer);
  const conditions = [...observer.properties, ...observer.assumptions].map(({ term }) => term);
  const cone = coneOf(observer, [...conditions, observer.trans]);
  const sides = ["a.", "b."].map((prefix) => sideOf(observer, prefix, cone, runs));
  const flags = firstStepFlags(observer, runs);
  const registers = new Set(observer.registers.map(({ variable }) => variable));
  const evidence = { runs, shapes: shapesOf(observer), registers, flags };
  const hints = flags.slice(1).map((flag) => [equal(flags[0], flag)]);

  // A relation has many variables that only name a part of a formula, so the other side leads.
  const relational = new Set(relationalRegisters(observer));
  const defined = [0, 1].filter((i) => !sides[i].registers.some((r) => relational.has(r)));
  const outOfStep = defined.length === 1;
  const leaders = (defined.length > 0 ? defined : [0]).map((i) => [sides[i], sides[1 - i]]);
  let registersSuffice = !outOfStep;
  for (const [own, other] of leaders) {
    for (const { variable, next } of own.registers) {
      const partners = partnersOf(variable, own, other, evidence);
      const stays = isConstant(runs.later(variable));
      const seenEarly = outOfStep && partnersOf(next, own, other, evidence).hints.length > 0;
      if (partners.sure || !seenEarly) hints.push(partners.hints);
      if (partners.sure || outOfStep) continue;
      registersSuffice = false;
      if (stays || partners.hints.length === 0) hints.push(encodingsOf(variable, other, evidence));
    }
  }
  if (!registersSuffice) {
    for (const [own, other] of leaders) hints.push(storedValues(own, other, evidence));
  }
  return [...new Set(hints.flat())].filter(({ op, args }) => op !== "=" || args[0] !== args[1]);
}
