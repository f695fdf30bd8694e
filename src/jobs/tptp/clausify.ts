// The clauses of a formula. Each ∃ gets a Skolem function of all the ∀s around it, by a choice axiom.
import {
  bound,
  implies,
  instantiate,
  substitution,
  symbol,
  type Term,
} from "../../trusted/terms.ts";
import { work } from "./budget.ts";
import { type Clause, clauseOf, type Grounding } from "./clause.ts";
import { converted } from "./conversion.ts";
import { extension, instance, specialization } from "./facts.ts";
import { normalForm, type Style } from "./normal-form.ts";
import { atomOf, closeAll, isAtom, negate } from "./terms.ts";
import { type Fact, newConstant, placeholder } from "./writer.ts";

export interface Clausification {
  readonly clauses: readonly Clause[];
  /** The Skolem terms that the formula uses, from the left and from the outside. */
  readonly skolems: readonly Term[];
  /** What the clauses rest on. It must be written outside any lemma, as it serves many. */
  readonly basis: readonly Fact[];
}

/** One clause of a subformula, over parameters in place of variables. */
interface Path {
  readonly literals: readonly Term[];
  /** The facts that lead from the subformula to an instance of the clause. */
  readonly facts: (ground: Grounding) => Fact[];
}

function product(left: readonly Path[], right: readonly Path[]): Path[] {
  work(10 * left.length * right.length);
  return left.flatMap((a) =>
    right.map(
      (b): Path => ({
        literals: [...a.literals, ...b.literals],
        facts: (ground) => [...a.facts(ground), ...b.facts(ground)],
      }),
    ),
  );
}

function after(step: (ground: Grounding) => Fact, paths: readonly Path[]): Path[] {
  return paths.map(({ literals, facts }) => ({
    literals,
    facts: (ground) => [step(ground), ...facts(ground)],
  }));
}

/** Most formulas are clauses already, and need no normal form. */
export function isClausal(formula: Term): boolean {
  let body = formula;
  while (body.op === "forall") body = body.args[0];
  return (body.op === "or" ? body.args : [body]).every((literal) => isAtom(atomOf(literal)));
}

const PLAIN: Style = { simplifying: "during", limit: 0, nested: false };

export function clausify(premise: Fact, style = PLAIN): Clausification {
  const [formula] = premise.literals;
  const normal = isClausal(formula) ? premise : converted(premise, normalForm(formula, style));
  const [result] = normal.literals;
  const basis = [normal];
  const skolems: Term[] = [];
  const variables = new Map<Term, Term>();

  const newParameter = (): Term => {
    const parameter = newConstant();
    variables.set(parameter, bound(variables.size));
    return parameter;
  };

  function paths(part: Term, scope: readonly Term[]): Path[] {
    work();
    if (part.op === "true") return [];
    if (part.op === "and") return part.args.flatMap((arg) => paths(arg, scope));
    if (part.op === "or") return part.args.map((arg) => paths(arg, scope)).reduce(product);
    if (part.op === "forall") {
      const parameter = newParameter();
      const inner = paths(instantiate(part, parameter), [...scope, parameter]);
      return after((ground) => specialization(ground(part), ground(parameter)), inner);
    }
    if (part.op !== "exists")
      return [{ literals: part.op === "false" ? [] : [negate(negate(part))], facts: () => [] }];
    const skolem = symbol(placeholder(), "U", scope);
    const body = instantiate(part, skolem);
    const choice = extension(
      "choice",
      skolem.name,
      closeAll(scope, implies(part, body)),
      closeAll(scope, part),
    );
    if (part.args[0].loose > 0) skolems.push(skolem);
    basis.push(choice);
    return after((ground) => scope.map(ground).reduce(instance, choice), paths(body, scope));
  }

  // The leading quantifiers need no lemma: rule C applies to them directly.
  const prefix: Term[] = [];
  let matrix = result;
  while (matrix.op === "forall") {
    prefix.push(newParameter());
    matrix = instantiate(matrix, prefix[prefix.length - 1]);
  }
  const all = paths(matrix, prefix);
  const generalize = substitution(new Map(variables));
  const clauses = all.map(({ literals, facts }) =>
    clauseOf(literals.map(generalize), (value, evidence) => {
      const ground = substitution(
        new Map([...variables].map(([parameter, variable]) => [parameter, value(variable)])),
      );
      evidence.facts.push(prefix.map(ground).reduce(instance, normal), ...facts(ground));
    }),
  );
  return { clauses, skolems, basis };
}
