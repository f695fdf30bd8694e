import type { Term, Value } from "../../trusted/terms.ts";
import { type Session, SolverFailure, type SolverHooks } from "../common/session.ts";
import type { Answer, Solver } from "../common/solver.ts";
import { Encoding } from "./encoding.ts";
import { askList, InexactValue, Values } from "./values.ts";

/** Any solver that speaks SMT-LIB. Once it has failed, it answers "unknown". */
export class TextSolver implements Solver {
  private readonly encoding = new Encoding();
  private assumed = new Map<string, Term>();
  private values: Values | undefined;
  private lastRead: Iterable<Term> = [];
  private broken = false;

  constructor(
    private readonly session: Session,
    private readonly hooks: SolverHooks,
  ) {}

  assert(formula: Term): void {
    this.encoding.assert(formula);
  }

  check(assumptions: readonly Term[], until = Number.POSITIVE_INFINITY): Answer {
    if (this.values?.read.size) this.lastRead = this.values.read;
    this.values = undefined;
    if (this.broken) return "unknown";
    const { encoding, session } = this;
    this.assumed = new Map(assumptions.map((formula) => [encoding.switchOf(formula), formula]));
    const switches = [...this.assumed.keys()].join(" ");
    const query = switches ? `(check-sat-assuming (${switches}))` : "(check-sat)";
    try {
      const answer = session.check(encoding.flush(), query, until);
      if (answer !== "sat") return answer;
      this.values = new Values(session, encoding, this.lastRead);
      if (encoding.nonlinear) this.values.loadAll();
      return answer;
    } catch (error) {
      if (!(error instanceof InexactValue)) this.fail(error);
      return "unknown";
    }
  }

  value(term: Term): Value {
    if (!this.values) throw new Error("there is no model: the last answer was not sat");
    return this.values.of(term);
  }

  core(): Term[] {
    if (this.assumed.size === 0) return [];
    try {
      const names = askList(this.session, "(get-unsat-assumptions)");
      return [...new Set(names.flatMap(({ text }) => this.assumed.get(text) ?? []))];
    } catch (error) {
      this.fail(error);
      return [...this.assumed.values()];
    }
  }

  dispose(): void {
    if (!this.broken) this.session.close();
    this.broken = true;
  }

  private fail(error: unknown): void {
    if (!(error instanceof SolverFailure)) throw error;
    this.dispose();
    this.hooks.failed?.(error.message);
  }
}
