// One job on one worker: it searches and certifies by turns, and reads its orders in between.
import { Certifier, type Conclusion } from "../certificate/certifier.ts";
import { describeFault } from "../diagnostic.ts";
import type { Task } from "../engines/engine.ts";
import { search } from "../engines/search.ts";
import { type Subject, subjectOf } from "../models/subject.ts";
import { nativeSolver } from "../solver/native.ts";
import { SolverFailure } from "../solver/session.ts";
import type { SolverFactory } from "../solver/solver.ts";
import { loadSolver } from "../solver/table.ts";
import { isNonlinear } from "../system/smtlib.ts";
import { Refusal, rootsOf, subterms } from "../trusted.ts";
import { ThreadBoard } from "./board.ts";
import type { Inbox } from "./inbox.ts";
import type { Notice, Order, Outline, Share } from "./messages.ts";

type Tell = (notice: Notice) => void;

function outlineOf(subject: Subject, seconds: number): Outline {
  const { system, checks, warnings, plan, models } = subject;
  return {
    properties: system.properties.map(({ name, kind }) => ({ name, kind })),
    findings: checks.map(({ finding }) => finding),
    nonlinear: subterms(rootsOf({ ...system, streams: [] })).some(isNonlinear),
    warnings,
    plan,
    models,
    seconds,
  };
}

async function solverOf(share: Share | undefined, tell: Tell): Promise<SolverFactory> {
  if (share?.solver === undefined) return nativeSolver;
  return loadSolver(share.solver, {
    started: (pid) => tell({ type: "child", pid, running: true }),
    ended: (pid) => tell({ type: "child", pid, running: false }),
    failed: (message) => tell({ type: "solver failed", message }),
  });
}

/** A search that throws is over, and what it has found still stands. */
function* searching(board: ThreadBoard, share: Share, tell: Tell): Task {
  let fault: string | undefined;
  try {
    yield* search(board, share);
  } catch (error) {
    const outside = error instanceof Refusal || error instanceof SolverFailure;
    if (outside) tell({ type: "solver failed", message: (error as Error).message });
    else fault = `the search failed: ${describeFault(error)}`;
  }
  tell({ type: "searched", fault });
}

/** Returns on the order to end. */
export async function serve(
  { question, share, facts }: Order & { type: "begin" },
  inbox: Inbox,
  tell: Tell,
): Promise<void> {
  const start = performance.now();
  const subject = await subjectOf(question);
  const outline = outlineOf(subject, (performance.now() - start) / 1000);
  const newSolver = await solverOf(share, tell);
  tell({ type: "ready", outline });

  const board = new ThreadBoard(subject.system, subject.hints, newSolver, (fact) =>
    tell({ type: "fact", fact }),
  );
  for (const fact of facts) board.receive(fact);
  const certifier = new Certifier(subject, board, outline.nonlinear, (stage) =>
    tell({ type: "stage", stage }),
  );
  let searcher = share && searching(board, share, tell);
  let round: AsyncGenerator<void, Conclusion> | undefined;
  let urgent = false;
  /** Milliseconds by which the search is ahead of the certifier, so that they share evenly. */
  let lead = 0;

  for (;;) {
    if (inbox.mustPause()) await inbox.pause();
    const order = searcher || round ? inbox.poll() : await inbox.next();
    if (order?.type === "fact") board.receive(order.fact);
    else if (order?.type === "certify") {
      round = certifier.conclude(order.round);
      urgent = order.round.urgent;
      lead = 0;
    } else if (order) {
      searcher?.return();
      searcher = undefined;
      if (order.type === "end") return;
    } else if (round && (!searcher || urgent || lead >= 0)) {
      const before = performance.now();
      const step = await round.next();
      lead -= performance.now() - before;
      if (!step.done) continue;
      tell({ type: "concluded", conclusion: step.value });
      round = undefined;
    } else {
      const before = performance.now();
      if (searcher?.next().done) searcher = undefined;
      lead += performance.now() - before;
    }
  }
}
