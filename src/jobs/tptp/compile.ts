// From a TSTP derivation to a TESC proof: each step that $false rests on becomes a lemma.
import {
  apply,
  equal,
  FALSE,
  instantiate,
  not,
  type Problem,
  subterms,
  symbol,
  type Term,
} from "../../trusted/terms.ts";
import { within } from "./budget.ts";
import type { Clause } from "./clause.ts";
import { type Clausification, clausify } from "./clausify.ts";
import { extension, given, propagated } from "./facts.ts";
import { entail } from "./ground.ts";
import { type Premise, proveLemma } from "./lemma.ts";
import { skolemize } from "./skolems.ts";
import { type Origin, parentsOf, rulesOf, type Step } from "./solution.ts";
import { atomOf, closeAll, isPositive, signed, transform } from "./terms.ts";
import { anything, type Fact, newConstant, placeholder, Writer } from "./writer.ts";

export type Compilation =
  | { readonly kind: "proof"; readonly proof: string }
  | { readonly kind: "no refutation" }
  | { readonly kind: "stuck"; readonly step: string; readonly reason: string };

/** A step cannot be rebuilt. The message goes on from its name. */
class Stuck extends Error {}

/** After these a formula is only ever split into clauses, which we take from its parent. */
const CLAUSIFYING = new Set([
  "fof_nnf",
  "shift_quantors",
  "variable_rename",
  "skolemize",
  "distribute",
]);
const CLAUSIFYING_WORK = 10_000_000;

/** E reads `a & b & c` as `(a & b) & c`, and prints it so. */
function nested(formula: Term): Term {
  return transform(formula, (term) =>
    term.op === "and" || term.op === "or"
      ? term.args.reduce((a, b) => apply(term.op as "and" | "or", [a, b]))
      : term,
  );
}

class Compiler {
  readonly writer: Writer;
  private readonly hypotheses: readonly (Premise & { readonly name: string })[];
  private readonly byShape = new Map<Term, Premise>();
  private readonly established = new Map<string, Premise>();
  private readonly definitions = new Map<string, Fact>();
  /** From the prover's new symbols to our placeholders. */
  private readonly names = new Map<string, string>();

  constructor({ formulas }: Problem) {
    this.hypotheses = formulas.map(({ name, term }) => ({ name, ...this.premise(given(term)) }));
    this.writer = new Writer(this.hypotheses.map(({ fact }) => fact));
    for (const hypothesis of this.hypotheses)
      this.byShape.set(nested(hypothesis.fact.literals[0]), hypothesis);
  }

  /** Clauses are made on first use. That is in a search, and so outside any lemma. */
  private premise(fact: Fact): Premise {
    let clauses: readonly Clause[] | undefined;
    return {
      fact,
      clauses: () => (clauses ??= this.adopt(within(CLAUSIFYING_WORK, () => clausify(fact)))),
    };
  }

  private adopt(clausification: Clausification | undefined): readonly Clause[] {
    if (!clausification) return [];
    const [normal, ...choices] = clausification.basis;
    // Within a lemma, what leads to the normal form is dropped again.
    const [formula] = normal.literals;
    if (!this.writer.has(normal)) {
      const denial = given(not(formula));
      const entry = within(CLAUSIFYING_WORK, () =>
        this.write(denial, propagated([], [denial, ...normal.needs])),
      );
      if (entry === undefined) throw new Stuck("rests on a normal form that is too large to prove");
      this.writer.record(normal, entry);
    }
    for (const choice of choices) this.writer.entry(choice);
    return clausification.clauses;
  }

  private write(denial: Fact, contradiction: Fact): number {
    return this.writer.lemma(denial.literals[0].args[0], (entry) => {
      this.writer.record(denial, entry);
      this.writer.entry(contradiction);
    });
  }

  private unknownIn(formula: Term): Term[] {
    return subterms([formula]).filter((term) => term.op === "symbol" && !this.writer.knows(term));
  }

  private demandKnown(formula: Term): void {
    const [unknown] = this.unknownIn(formula);
    if (unknown) throw new Stuck(`has the symbol ${unknown.name}, which is not the problem's`);
  }

  private lemma(
    formula: Term,
    origin: Origin,
    parents: ReadonlyMap<string, Premise>,
  ): Premise | undefined {
    const formulas = [formula, ...[...parents.values()].map(({ fact }) => fact.literals[0])];
    const objects = subterms(formulas).filter(({ name }) => name[0] === '"');
    const background = objects.flatMap((a) =>
      objects.flatMap((b) => this.byShape.get(not(equal(a, b))) ?? []),
    );
    const found = proveLemma({
      formula,
      origin,
      parents,
      background,
      definitions: this.definitions,
    });
    if (!found) return undefined;
    const fact = given(formula);
    this.writer.record(fact, this.write(found.denial, found.contradiction));
    return this.premise(fact);
  }

  /** A conjecture stands for its negation, which is what the problem gives. */
  private input({ role, name }: Step, stated: Term, source: string | undefined): Premise {
    const formula = role === "conjecture" ? not(stated) : stated;
    this.demandKnown(formula);
    const same = this.byShape.get(nested(formula));
    if (same) return same;
    for (const hypothesis of this.hypotheses.filter((each) => each.name === (source ?? name))) {
      const proved = this.lemma(formula, { kind: "step", name }, new Map([[name, hypothesis]]));
      if (proved) return proved;
    }
    throw new Stuck("is not a formula of the problem");
  }

  /** ∀x̄. d(x̄) ⇔ φ, or the same with ¬d, where d is new. */
  private definition(formula: Term): Premise {
    const parameters = new Set<Term>();
    let body = formula;
    while (body.op === "forall") {
      const parameter = newConstant();
      parameters.add(parameter);
      body = instantiate(body, parameter);
    }
    if (body.op !== "=" || body.args[0].sort !== "Bool") throw new Stuck("is not a definition");
    const [side, value] = body.args;
    const { op, name, args } = atomOf(side);
    if (op !== "symbol" || this.writer.knows(atomOf(side)))
      throw new Stuck("defines a symbol that is not new");
    if (this.unknownIn(value).some((term) => term.name === name))
      throw new Stuck("is a circular definition");
    this.demandKnown(value);
    const isGeneral = args.every((arg) => parameters.delete(arg));
    if (!isGeneral || subterms([value]).some((term) => parameters.has(term))) {
      throw new Stuck(`does not define ${name} on just its variables`);
    }
    const own = placeholder();
    const axiom = closeAll(args, equal(symbol(own, "Bool", args), signed(value, isPositive(side))));
    const fact = extension("fresh", own, axiom, closeAll(args, value));
    this.writer.entry(fact);
    this.names.set(name, own);
    this.definitions.set(own, fact);
    return { ...this.premise(fact), isDefinition: true };
  }

  private skolemization(formula: Term, parent: Premise, unknown: readonly Term[]): Premise {
    const found = skolemize(parent.fact, formula, unknown);
    if (!found) throw new Stuck("is not a Skolem form of its parent that could be rebuilt");
    // A function that no match needed is only in literals that weaken a clause: any will do.
    for (const { name } of unknown)
      this.names.set(name, (found.names.get(name) ?? anything()).name);
    const clauses = this.adopt(found);
    return { fact: parent.fact, clauses: () => clauses };
  }

  private inference(formula: Term, origin: Origin): Premise {
    const parents = new Map(
      parentsOf(origin).map((name) => [name, this.established.get(name) as Premise]),
    );
    const rules = rulesOf(origin);
    const [first] = parents.values();
    if (parents.size === 1) {
      const unknown = this.unknownIn(formula);
      if (unknown.length > 0 && rules.some((rule) => /skolem/.test(rule)))
        return this.skolemization(formula, first, unknown);
      if (origin.kind === "inference" && CLAUSIFYING.has(origin.rule) && formula !== FALSE)
        return first;
      if (nested(formula) === nested(first.fact.literals[0])) return first;
    }
    this.demandKnown(formula);
    const proved = this.lemma(formula, origin, parents);
    if (proved) return proved;
    const by = rules.length > 0 ? ` by ${rules.toReversed().join(", ")}` : "";
    throw new Stuck(
      `could not be rebuilt from ${[...parents.keys()].join(", ") || "nothing"}${by}`,
    );
  }

  /** A definition may be printed before the Skolem functions that it speaks of are made. */
  isEarly({ origin, formula }: Step): boolean {
    if (origin.kind !== "introduced") return false;
    const names = this.unknownIn(formula).map(({ name }) => name);
    return new Set(names.filter((name) => !this.names.has(name))).size > 1;
  }

  /** The step's parents must have been added. */
  add(step: Step): void {
    const { origin } = step;
    const formula = transform(step.formula, (term) => {
      const own = term.op === "symbol" && !this.writer.knows(term) && this.names.get(term.name);
      return own ? symbol(own, term.sort, term.args) : term;
    });
    if (origin.kind === "input")
      this.established.set(step.name, this.input(step, formula, origin.name));
    else if (origin.kind === "introduced")
      this.established.set(step.name, this.definition(formula));
    else this.established.set(step.name, this.inference(formula, origin));
  }

  finish(last: Step): string {
    const contradiction = entail([], [(this.established.get(last.name) as Premise).fact]);
    if (!contradiction) throw new Stuck("is no contradiction");
    this.writer.entry(contradiction);
    return this.writer.text;
  }
}

export function compile(problem: Problem, steps: readonly Step[]): Compilation {
  const last = steps.find(({ formula, role }) => formula === FALSE && role !== "conjecture");
  if (!last) return { kind: "no refutation" };
  const byName = new Map(steps.map((step) => [step.name, step]));
  const parents = (step: Step): Step[] =>
    parentsOf(step.origin).flatMap((name) => byName.get(name) ?? []);
  const needed = new Set([last]);
  for (const step of needed) for (const parent of parents(step)) needed.add(parent);
  const compiler = new Compiler(problem);
  const done = new Set<string>();
  let current = last;
  try {
    for (let pending = steps.filter((step) => needed.has(step)); pending.length > 0; ) {
      const before = pending.length;
      pending = pending.filter((step) => {
        current = step;
        const names = parentsOf(step.origin);
        const missing = names.find((name) => !byName.has(name));
        if (missing) throw new Stuck(`cites ${missing}, which is not in the derivation`);
        if (!names.every((name) => done.has(name)) || compiler.isEarly(step)) return true;
        compiler.add(step);
        done.add(step.name);
        return false;
      });
      current = pending[0] ?? last;
      if (pending.length < before) continue;
      current = pending.find((step) => compiler.isEarly(step)) ?? current;
      throw new Stuck(
        compiler.isEarly(current) ? "has several new symbols" : "rests on a cycle of steps",
      );
    }
    return { kind: "proof", proof: compiler.finish(last) };
  } catch (error) {
    if (!(error instanceof Stuck || error instanceof RangeError)) throw error;
    const reason = error instanceof Stuck ? error.message : "is nested too deep";
    return { kind: "stuck", step: current.name, reason: `step ${current.name} ${reason}` };
  }
}
