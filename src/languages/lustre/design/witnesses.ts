// One arbitrary witness does for a quantifier only where a run is free to pick the worst one: in a
// `forall` that is to be proved, or an `exists` that is assumed, about a single step.
import { type System, subterms, type Term } from "../../../trusted/terms.ts";
import type { Files } from "../syntax/files.ts";

export const UNBOUNDED = "a quantifier over an unbounded range is not supported";

/** `only` is the quantifier's one case, over the `inputs` that are its witness. */
export interface Witness<Case> {
  readonly at: number;
  readonly all: boolean;
  readonly inputs: readonly Term[];
  readonly only: Case;
}

const [POSITIVE, NEGATIVE, BOTH] = [1, 2, 3];

function signOfArgument({ op }: Term, index: number, sign: number): number {
  if (op === "not" || (op === "=>" && index === 0)) return sign === BOTH ? BOTH : BOTH - sign;
  return op === "and" || op === "or" || op === "=>" || (op === "ite" && index > 0) ? sign : BOTH;
}

function signsIn(properties: readonly Term[], assumptions: readonly Term[]): Map<Term, number> {
  const signs = new Map<Term, number>();
  const add = (term: Term, sign: number) => signs.set(term, (signs.get(term) ?? 0) | sign);
  for (const term of properties) add(term, POSITIVE);
  for (const term of assumptions) add(term, NEGATIVE);
  for (const term of subterms([...properties, ...assumptions]).reverse()) {
    const sign = signs.get(term) as number;
    for (const [i, arg] of term.args.entries()) add(arg, signOfArgument(term, i, sign));
  }
  return signs;
}

function usersIn(roots: readonly Term[]): Map<Term, Term[]> {
  const users = new Map(subterms(roots).map((term) => [term, [] as Term[]]));
  for (const term of users.keys()) for (const arg of term.args) users.get(arg)?.push(term);
  return users;
}

export function checkWitnesses(files: Files, system: System, witnesses: readonly Witness<Term>[]) {
  if (witnesses.length === 0) return;
  const properties = system.properties.map(({ term }) => term);
  const assumptions = system.assumptions.map(({ term }) => term);
  const kept = new Set([
    ...system.registers.map(({ next }) => next),
    ...system.streams.flatMap(({ name, term }) => (name.includes("~") ? [] : term)),
  ]);
  const signs = signsIn(properties, assumptions);
  const users = usersIn([...properties, ...assumptions, ...kept, ...witnesses.map((w) => w.only)]);
  const above = (inputs: readonly Term[], barrier?: Term): Term[] =>
    subterms(inputs, (term) => (term === barrier ? [] : (users.get(term) ?? [])));
  const [assumed, proved] = [new Set(assumptions), new Set(properties)];

  for (const { at, all, inputs, only } of witnesses) {
    const mentions = above(inputs);
    if (!mentions.includes(only)) continue;
    const refuse = (why: string): never => {
      const advice = "bound it, as in forall (i : int) 0 <= i and i < 4 => …";
      throw files.unsupported(at, `${UNBOUNDED} ${why}; ${advice}`);
    };
    if (mentions.some((term) => kept.has(term))) refuse("in a stream's value, or under pre");
    const isAssumed = mentions.some((term) => assumed.has(term));
    const escapes = (term: Term): boolean =>
      term !== only && (assumed.has(term) || (isAssumed && proved.has(term)));
    if (above(inputs, only).some(escapes))
      refuse("where a call under it assumes or checks anything");
    if ((signs.get(only) ?? 0) & (all ? NEGATIVE : POSITIVE)) {
      refuse("except as a forall to prove or an exists to assume");
    }
  }
}
