// The constraints and the specifications of a design, as terms.
import { FALSE, symbol, type Term, TRUE } from "../../formulas.ts";
import type { Named, Property, Register } from "../../system.ts";
import type { Scope } from "./design.ts";
import { type Evaluator, NOW } from "./evaluate.ts";
import { anyOf, type Faults, OF_A_MOVE, type Result, truthOf, USES } from "./results.ts";
import type { Site } from "./site.ts";
import { demandState } from "./state.ts";
import type { ConstraintSyntax, SpecificationSyntax } from "./syntax.ts";
import { or } from "./terms.ts";
import { refuse } from "./tokens.ts";

const REASONS = {
  PSLSPEC: "PSL is not supported: write it as an LTLSPEC or a CTLSPEC",
  COMPUTE: "COMPUTE asks for the length of a path, and no claim gives one",
};

export function inScope(text: string, { name }: Scope): string {
  return name === "" ? text : `${text} IN ${name}`;
}

export class Statements {
  readonly init: Term[] = [];
  readonly trans: Term[] = [];
  readonly invariants: Named[] = [];
  readonly justice: Term[] = [];
  readonly compassion: [Term, Term][] = [];
  readonly properties: Property[] = [];
  /** One for each INVARSPEC about moves: whether the last move met it. */
  readonly records: Register[] = [];
  /** By where they happen: at the first step, at any step, or in a move. */
  readonly faults: Record<"first" | "step" | "move", Faults[]> = { first: [], step: [], move: [] };
  readonly hasCtl: boolean;
  private readonly evaluator: Evaluator;

  constructor(evaluator: Evaluator) {
    this.evaluator = evaluator;
    const { items } = evaluator.design;
    this.hasCtl = items.some(({ item }) => item.kind === "specification" && item.logic === "ctl");
    for (const { scope, item } of items) {
      if (item.kind === "constraint") this.constraint(item, scope);
      if (item.kind === "specification") this.specification(item, scope);
    }
  }

  /** The formula of a result that is only observed. */
  private observed(result: Result, site: Site): Term {
    this.faults[result.uses & OF_A_MOVE ? "move" : "step"].push(result.faults);
    return truthOf(result, site);
  }

  private constraint({ at, formulas, text }: ConstraintSyntax, scope: Scope): void {
    const site = this.evaluator.site(at);
    const results = formulas.map((formula) => this.evaluator.operand(formula, scope, NOW));
    const section = at.text;
    if (section !== "INIT" && section !== "TRANS" && section !== "INVAR") {
      if (results.some(({ uses }) => uses & USES.next))
        site.refuse(`${section} cannot mention next`);
      const [p, q] = results.map((result) => this.observed(result, site));
      if (q && this.hasCtl) site.note("CTL ignores COMPASSION, as NuSMV does");
      if (q) this.compassion.push([p, q]);
      else this.justice.push(p);
      return;
    }
    const [result] = results;
    if (section !== "TRANS") demandState(result, section, site);
    // A constraint that goes wrong holds, so that it cannot hide its own error.
    const term = or([anyOf(result.faults), truthOf(result, site)]);
    const when = ({ INIT: "first", INVAR: "step", TRANS: "move" } as const)[section];
    this.faults[when].push(result.faults);
    if (section === "INVAR") this.invariants.push({ name: inScope(`INVAR ${text}`, scope), term });
    else (section === "INIT" ? this.init : this.trans).push(term);
  }

  private scopeOf({ context }: SpecificationSyntax, scope: Scope): Scope {
    if (!context) return scope;
    const entity = this.evaluator.design.entities.get(
      this.evaluator.targetOf(context, scope) ?? "?",
    );
    return entity?.kind === "instance" ? entity.scope : refuse(context.at, "IN needs an instance");
  }

  private specification(syntax: SpecificationSyntax, owner: Scope): void {
    const { at, logic, label, text, formula } = syntax;
    const scope = this.scopeOf(syntax, owner);
    const prefix = owner.name === "" ? "" : `${owner.name}.`;
    const name = label === undefined ? inScope(text, scope) : prefix + label;
    if (logic === "PSLSPEC" || logic === "COMPUTE" || !formula) {
      const reason = REASONS[logic as keyof typeof REASONS];
      this.properties.push({ name, kind: "other", term: FALSE, reason });
      return;
    }
    const site = this.evaluator.site(at);
    const result = this.evaluator.evaluate(formula, scope, NOW);
    const { uses } = result;
    if (uses & USES.ltl && logic !== "ltl") site.refuse("an operator of LTL needs an LTLSPEC");
    if (uses & USES.ctl && logic !== "ctl") site.refuse("an operator of CTL needs a CTLSPEC");
    if (logic === "ctl") demandState(result, "a CTL specification", site);
    const term = this.observed(result, site);
    if (logic !== "invariant")
      this.properties.push({ name, kind: logic, term: FALSE, formula: term });
    else if (!(uses & OF_A_MOVE)) this.properties.push({ name, kind: logic, term });
    else {
      const variable = symbol(`%met${this.records.length}`, "Bool");
      this.records.push({ variable, first: TRUE, next: term });
      this.properties.push({ name, kind: logic, term: variable });
    }
  }
}
