// Proves that a formula implies its BDD, following the translation.
import { not, or, type Term } from "../../../trusted/terms.ts";
import type { Bdd } from "../core/bdd.ts";
import { type Edge, ONE, ZERO } from "../core/nodes.ts";
import { asChoice, asConjunction, signed, type Translator } from "../terms/translator.ts";
import type { Lemmas } from "./lemmas.ts";
import type { Clause, Log } from "./log.ts";

type Supports = (Clause | undefined)[];

export class Connectives {
  /** By the literal of the formula. */
  private readonly proved = new Map<number, Clause>();
  private readonly nodes: ReadonlyMap<Term, Edge>;

  constructor(
    private readonly bdd: Bdd,
    private readonly translator: Translator,
    private readonly lemmas: Lemmas,
    private readonly log: Log,
  ) {
    this.nodes = lemmas.adopt(translator.variables);
    translator.know(this.nodes);
  }

  /** That where the formula has this value, its BDD has too. It is absent where it is evident. */
  implied(term: Term, value: boolean): Clause | undefined {
    if (term.op === "not") return this.implied(term.args[0], !value);
    const edge = signed(this.translator.edgeOf(term), value);
    if (edge === ONE || this.nodes.has(term)) return undefined;
    const key = value ? term.id : -term.id;
    const known = this.proved.get(key);
    if (known) return known;
    const literal = this.log.numberOf(term);
    const clause = [value ? -literal : literal, this.lemmas.literalOf(edge)];
    const proved = this.log.derive(clause, this.supportsOf(term, value, edge, clause));
    this.proved.set(key, proved);
    return proved;
  }

  private supportsOf(term: Term, value: boolean, edge: Edge, clause: number[]): Supports {
    const variable = this.translator.variables.get(term);
    if (variable !== undefined) return [this.lemmas.ofBit(variable, value)];
    if (term.op === "true" || term.op === "false") return [];
    const conjunction = asConjunction(term);
    if (conjunction) return this.ofConjunction(term, conjunction.signs, value === conjunction.sign);
    const choice = asChoice(term);
    const { log } = this;
    if (choice) {
      return [choice[0], not(choice[0])].map((condition, i) => {
        const meaning = () => [log.definition(term, 2 * i + (value ? 0 : 1))];
        return this.inCase(clause, condition, choice[i + 1], value, edge, meaning);
      });
    }
    const cases = this.translator.casesOf(term);
    const each = cases.map(({ condition, result, carries }) =>
      this.inCase(clause, condition, result, value, edge, () =>
        carries(value).map((fact) => log.clauseOf(fact)),
      ),
    );
    const conditions = cases.map(({ condition }) => condition);
    if (cases.length === 2 && conditions[0].literal === -conditions[1].literal) return each;
    const some = or(conditions);
    const meaning = cases.length > 1 ? log.definition(some, cases.length) : undefined;
    return [...each, this.implied(some, false), meaning];
  }

  /** `clause`, wherever `condition` holds: there the formula is `result`, as `meaning` says. */
  private inCase(
    clause: readonly number[],
    condition: Term,
    result: Term,
    value: boolean,
    edge: Edge,
    meaning: () => Supports,
  ): Clause | undefined {
    const { translator, log } = this;
    // A formula can be written as the very node that is the BDD of its own `ite`.
    if (clause.includes(log.literalOf(condition))) return undefined;
    const where = translator.edgeOf(condition);
    const supports = [this.implied(condition, true)];
    if (where === ZERO) return supports[0];
    const outcome = signed(translator.edgeOf(result), value);
    supports.push(this.implied(result, value), this.lemmas.exclude(where, outcome, edge ^ 1));
    if (outcome !== ONE) supports.push(...meaning());
    return log.derive([-log.literalOf(condition), ...clause], supports);
  }

  private ofConjunction(term: Term, signs: readonly boolean[], holds: boolean): Supports {
    const { bdd, lemmas, log } = this;
    const supports: Supports = [];
    let before = ONE;
    for (let i = 0; i < signs.length && before !== ZERO; i++) {
      const operand = signed(this.translator.edgeOf(term.args[i]), signs[i]);
      const all = bdd.and(before, operand);
      if (!holds) {
        supports.push(this.implied(term.args[i], !signs[i]));
        supports.push(lemmas.exclude(ONE, all, operand ^ 1), lemmas.exclude(ONE, all, before ^ 1));
      } else if (all !== before) {
        supports.push(log.definition(term, i), this.implied(term.args[i], signs[i]));
        supports.push(lemmas.exclude(before, operand, all ^ 1));
      }
      before = all;
    }
    return holds ? supports : [...supports.reverse(), log.definition(term, signs.length)];
  }
}
