// A caller's contract and a callee's often keep the same ghosts, each in registers of its own.
import {
  equal,
  FALSE,
  or,
  type Register,
  type System,
  substitution,
  type Term,
  TRUE,
} from "../../trusted/terms.ts";

/** For each register, the first that has the same key. */
function leadersBy(
  registers: readonly Register[],
  keyOf: (register: Register) => string,
): Map<Term, Term> {
  const firsts = new Map<string, Term>();
  const leaders = new Map<Term, Term>();
  for (const register of registers) {
    const key = keyOf(register);
    if (!firsts.has(key)) firsts.set(key, register.variable);
    leaders.set(register.variable, firsts.get(key) as Term);
  }
  return leaders;
}

/** Guesses that registers which move alike are equal: always, or after a first step where they are free. */
export function twinHints({ registers }: System): Term[] {
  const moving = registers.filter(({ variable, next }) => next !== variable);
  let leaders = leadersBy(moving, ({ variable, first }) => `${variable.sort} ${first?.id}`);
  for (let classes = 0; classes < new Set(leaders.values()).size; ) {
    classes = new Set(leaders.values()).size;
    const [before, merged] = [leaders, substitution(new Map(leaders))];
    leaders = leadersBy(
      moving,
      ({ variable, next }) => `${before.get(variable)?.id} ${merged(next).id}`,
    );
  }
  const start = registers.find(({ first, next }) => first === TRUE && next === FALSE)?.variable;
  return moving.flatMap(({ variable, first }) => {
    const leader = leaders.get(variable) as Term;
    if (leader === variable) return [];
    return first ? equal(variable, leader) : start ? or([start, equal(variable, leader)]) : [];
  });
}
