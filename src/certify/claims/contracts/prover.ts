// Proves the inductions of one search by contracts, each once however many rounds it serves. It
// follows the checker's rules as it goes, so a proof that is missing costs only what rests on it.
import type { Task } from "../../../runtime/task.ts";
import type { PostedNode, PostedProof } from "../../../search/contracts/evidence.ts";
import { nativeSolver } from "../../../solvers/smt/native.ts";
import { type Codec, codecOf } from "../../../system/codec.ts";
import { printConjuncts } from "../../../system/print-conjuncts.ts";
import {
  abstractionOf,
  type Component,
  type ContractsEntry,
  componentOf,
  inherit,
  link,
  type Plan,
} from "../../../trusted/contracts.ts";
import { and, type Invariant, type System, type Term } from "../../../trusted/terms.ts";
import { type Attempt, attempt, isSetback, type Setback } from "../../common/attempt.ts";
import type { Clock } from "../../common/clock.ts";
import { type ProvedInduction, proveInduction } from "../../common/induction.ts";
import type { Round } from "../../common/work.ts";
import { minimize } from "../../minimize/minimize.ts";

/** The most milliseconds for the minimization of one invariant. */
const MINIMIZING = 200;

type Part = ContractsEntry["parts"][number];

interface Progress {
  readonly parts: Part[];
  readonly files: Map<string, string>;
  /** What the parts prove of the main node. */
  known: ReadonlySet<Term>;
  setback?: Setback;
  unfinished: boolean;
}

interface Proved extends Component {
  readonly formulas: readonly Term[];
}

export class OutlineProver {
  private readonly systems = new Map<string | undefined, { system: System; codec: Codec }>();
  /** By the folder of their files. */
  private readonly attempts = new Map<string, Attempt<ProvedInduction>>();

  constructor(
    private readonly read: (node?: string) => System,
    private readonly clock: Clock,
    private readonly folder: string,
  ) {}

  *prove(outline: readonly PostedNode[], round: Round): Task<Progress> {
    const progress: Progress = { parts: [], files: new Map(), known: new Set(), unfinished: false };
    const nodes: Proved[] = [];
    for (const posted of outline) {
      nodes.push(yield* this.proveNode(posted, nodes, round, progress));
      yield;
    }
    progress.known = nodes[nodes.length - 1].known;
    return progress;
  }

  private systemOf(node?: string): { system: System; codec: Codec } {
    let found = this.systems.get(node);
    if (!found) {
      const system = this.clock.step("frontEnd", () => this.read(node));
      found = { system, codec: codecOf(system) };
      this.systems.set(node, found);
    }
    return found;
  }

  private *proveNode(
    posted: PostedNode,
    earlier: readonly Proved[],
    round: Round,
    progress: Progress,
  ): Task<Proved> {
    const { node, calls } = posted;
    const { system, codec } = this.systemOf(node);
    const folder = `${this.folder}${earlier.length + 1}/`;
    const formulas = codec.decode(posted.formulas);
    const own = { ...componentOf(system), formulas };
    const links = calls.map((call) => {
      const clock = call.clock === undefined ? undefined : formulas[call.clock];
      return link(own, earlier[call.callee], { ...call, clock });
    });
    const planOf = ({ goals, lemmas, uses }: PostedProof): Plan => ({
      goals: goals.map((i) => formulas[i]),
      lemmas: lemmas.map((i) => formulas[i]),
      uses: uses.map(({ call, guarantees, cuts }) => ({
        link: links[call],
        guarantees: guarantees.map((i) => earlier[calls[call].callee].formulas[i]),
        cuts,
      })),
    });

    const proofs: Part["proofs"] = [];
    let waiting = links.filter((each) => !inherit(own, each));
    for (const [i, proof] of posted.proofs.entries()) {
      const plan = planOf(proof);
      if (!isGrounded(own, plan)) continue;
      const name = `${folder}${i + 1}/`;
      const found = { k: proof.k, conjuncts: codec.decode(proof.conjuncts) };
      const proving =
        this.attempts.get(name) ?? attempt(this.induction(own, plan, found, name, round));
      this.attempts.set(name, proving);
      const result = yield* proving(round.portion);
      if (!result) progress.unfinished = true;
      else if (isSetback(result)) progress.setback ??= result;
      else {
        for (const [file, text] of result.files) progress.files.set(file, text);
        const { goals, lemmas, uses } = proof;
        proofs.push({ goals, lemmas, uses, ...result.claim });
        for (const goal of plan.goals) own.known.add(goal);
        waiting = waiting.filter((each) => !inherit(own, each));
      }
    }
    const file = `${folder}formulas.smt2`;
    progress.files.set(
      file,
      printConjuncts(system, formulas, () => "formula"),
    );
    progress.parts.push({ node, formulas: file, calls, proofs });
    return own;
  }

  private *induction(
    own: Component,
    plan: Plan,
    found: Invariant,
    folder: string,
    round: Round,
  ): Task<ProvedInduction | Setback> {
    const system = abstractionOf(own, plan);
    const goals = system.properties.map(({ term }) => term);
    const time = round.minimize ? Math.min(MINIMIZING, round.remaining / 20) : 0;
    const shrinking = minimize(system, found, goals, nativeSolver, performance.now() + time);
    const invariant =
      found.conjuncts.length > 0 ? yield* this.clock.task("minimize", shrinking) : found;
    const proved = yield* this.clock.task(
      "proof",
      proveInduction(system, invariant, and(goals), folder),
    );
    if (!("failure" in proved)) return proved;
    const effect = proved.failure.endsWith("does not hold") ? "fault" : "stands";
    return { reason: `a contract that it rests on has no proof: ${proved.failure}`, effect };
  }
}

/** Whether all that the plan assumes is proved. */
function isGrounded({ known }: Component, { lemmas, uses }: Plan): boolean {
  return (
    lemmas.every((lemma) => known.has(lemma)) &&
    uses.every(({ link, guarantees }) => guarantees.every((one) => link.callee.known.has(one)))
  );
}
