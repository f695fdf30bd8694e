// The search for the verdicts of a board's LTL properties, and of those in CTL with a linear form.
import { during, race } from "../../runtime/race.ts";
import type { Task } from "../../runtime/task.ts";
import { pathFormulaOf } from "../../trusted/paths.ts";
import { not, type Term } from "../../trusted/terms.ts";
import type { Board } from "../common/engine.ts";
import type { Share } from "../search.ts";
import { decide } from "./decide.ts";
import { evidenceOf } from "./evidence.ts";
import { partFor, questionOf } from "./question.ts";

/** Milliseconds by which each property starts before the next, so that easy ones never run together. */
const STAGGER = 40;

function* searchOne(board: Board, property: number, share: Share): Task<undefined> {
  const formula = pathFormulaOf(board.system, board.system.properties[property]) as Term;
  const tools = { newSolver: board.newSolver, engines: share.engines };
  const question = questionOf(partFor(board.system, formula), not(formula), tools);
  const answer = yield* during(decide(question, share), () => board.unsettled().includes(property));
  if (answer) board.settled(property, evidenceOf(answer));
  return undefined;
}

export function* searchLtl(board: Board, share: Share): Task {
  const { system } = board;
  const open = board.unsettled().filter((i) => pathFormulaOf(system, system.properties[i]));
  yield* race(
    open.map((property, i) => ({ task: searchOne(board, property, share), delay: STAGGER * i })),
  );
}
