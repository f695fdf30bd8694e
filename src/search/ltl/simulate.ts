// Random runs of a system in definitional form, for loops too long to unroll.
import type { Task } from "../../runtime/task.ts";
import { holdsOnLasso } from "../../trusted/paths.ts";
import { traceOf } from "../simulation/directed.ts";
import { canSimulate, Machine } from "../simulation/machine.ts";
import { Walker } from "../simulation/walker.ts";
import { demandsOf } from "./lassos.ts";
import { asLasso } from "./loops.ts";
import type { Answer, Question } from "./question.ts";

const WALKS = 2000;
const LONGEST_WALK = 2 ** 15;
/** Terms that are computed between two pauses. */
const PORTION = 200_000;

export function* simulatedLoops(question: Question): Task<Answer | undefined> {
  const { system } = question;
  if (!canSimulate(system)) return undefined;
  const { root, atoms } = demandsOf(question);
  const properties = atoms.map((term) => ({ name: "", kind: "invariant" as const, term }));
  const machine = new Machine({ ...system, properties });
  const walker = new Walker(machine);
  const portion = Math.ceil(PORTION / machine.values.length);

  for (let walk = 1; walk <= WALKS; walk++) {
    // Half of the walks have the least length, a quarter twice that, and so on.
    const length = Math.min(64 * (walk & -walk) ** 2, LONGEST_WALK);
    const start = walker.start();
    const inputs: Float64Array[] = [];
    const columns = atoms.map((): boolean[] => []);
    const visits = new Map<string, number>();
    let loop: number | undefined;
    let tests = 0;
    for (
      let at = start, before = -1;
      loop === undefined && before < inputs.length && inputs.length < length;
    ) {
      before = inputs.length;
      // Each portion makes the last step of the one before anew.
      walker.walk(at, portion + 1, (visit, given) => {
        at = visit;
        if (inputs.length === Math.min(before + portion, length)) return false;
        const key = visit.state.join();
        const earlier = visits.get(key);
        if (earlier === undefined) visits.set(key, visit.depth);
        else if (Number.isInteger(Math.log2(++tests))) {
          const values = new Map(atoms.map((atom, i) => [atom, columns[i]]));
          if (holdsOnLasso(root, values, visit.depth - earlier)) loop = earlier;
        }
        if (loop !== undefined) return false;
        inputs.push(given);
        for (const [i, place] of machine.properties.entries())
          columns[i].push(machine.values[place] > 0);
        return true;
      });
      yield;
      if (at.depth !== inputs.length) break;
    }
    if (loop === undefined) continue;
    const answer = yield* asLasso(question, {
      trace: traceOf(system, { start: start.state, inputs }),
      loop,
    });
    if (answer) return answer;
  }
  return undefined;
}
