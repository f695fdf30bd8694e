// The rules that the authors' generator has for names and scopes, and that the Kripke structure
// relies on. The reference reader gives a meaning to more machines than pass here.
import { type Position, Refusal } from "../../trusted/terms.ts";
import { RESERVED } from "../vhdl/names.ts";
import type { Fragment, MachineDocument, StateDocument } from "./document.ts";
import { type Code, clausesOf, isIdentifier, type Token, word } from "./reader.ts";

const TEMPLATE_NAMES = new Set(
  `MachineState RingletPhase NoState ReadSnapshot OnEntry NoOnEntry CheckTransition OnExit Internal
  WriteSnapshot internalState currentState targetState previousRinglet executeOnEntry KripkeState
  rising_edge`
    .toLowerCase()
    .split(/\s+/),
);

export interface Declaration {
  readonly name: Token;
  /** `in`, `out` or `signal`. */
  readonly mode: string;
  readonly type: Code;
  readonly initial?: Code;
}

/** What a string of port or signal declarations declares. The reference reader judges their form. */
export function declarationsOf({ tokens }: Fragment): Declaration[] {
  return clausesOf(tokens).flatMap((piece) => {
    const words = piece.map(word);
    const [colon, assign] = [words.indexOf(":"), words.indexOf(":=")];
    const isSignal = words[0] === "signal" && colon > 1;
    const names = piece
      .slice(isSignal ? 1 : 0, Math.max(colon, 0))
      .filter(({ text }) => text !== ",");
    const type = piece.slice(colon + (isSignal ? 1 : 2), assign < 0 ? undefined : assign);
    const initial = assign < 0 ? undefined : piece.slice(assign + 1);
    return names.map((name) => ({
      name,
      mode: isSignal ? "signal" : words[colon + 1],
      type,
      initial,
    }));
  });
}

export function keyOf({ tokens }: Fragment): string {
  return word(tokens[0]);
}

function refuseUnless(holds: unknown, message: string, at: Position): void {
  if (!holds) throw new Refusal(message, at);
}

function demandIdentifier(name: string, at: Position): void {
  const rule = "a letter, then letters, digits and single underscores between them";
  refuseUnless(isIdentifier(name), `"${name}" is not a VHDL name (${rule})`, at);
}

export function isTaken(name: string): boolean {
  return RESERVED.has(name.toLowerCase()) || TEMPLATE_NAMES.has(name.toLowerCase());
}

function checkNames(machine: MachineDocument): void {
  const declared = new Map<string, Position>();
  const declare = (name: string, at: Position, prefix = ""): void => {
    demandIdentifier(name, at);
    refuseUnless(
      !isTaken(prefix + name),
      `${name} is reserved by VHDL or by the ringlet template`,
      at,
    );
    const key = (prefix + name).toLowerCase();
    const earlier = declared.get(key);
    refuseUnless(!earlier, `${prefix}${name} is also declared on line ${earlier?.line}`, at);
    declared.set(key, at);
  };
  for (const { name } of machine.clocks) declare(name.text.trim(), name.at);
  for (const { name } of machine.states) declare(name.text.trim(), name.at, "STATE_");
  for (const { name } of declarationsOf(machine.externalVariables)) {
    for (const prefix of ["", "EXTERNAL_"]) declare(name.text, name, prefix);
  }
  for (const fragment of [machine.machineVariables, ...machine.states.map((s) => s.variables)]) {
    for (const { name } of declarationsOf(fragment)) declare(name.text, name);
  }
}

/** Gives the check of one state's actions, or of its guards. */
function scopeCheck(
  machine: MachineDocument,
): (state: StateDocument, code: Code, isGuard: boolean) => void {
  const externals = new Set(
    declarationsOf(machine.externalVariables).map(({ name }) => word(name)),
  );
  const inner = new Set([
    ...machine.clocks.map(({ name }) => keyOf(name)),
    ...[...externals].map((name) => `external_${name}`),
  ]);
  const owners = new Map(
    machine.states.flatMap((state) =>
      declarationsOf(state.variables).map(({ name }) => [word(name), state] as const),
    ),
  );
  return (state, code, isGuard) => {
    const listed = new Set(state.externalVariables.tokens.map(word));
    for (const token of code) {
      const [name, { text }] = [word(token), token];
      const owner = owners.get(name) ?? state;
      const isTimer = /^after(_(ps|ns|us|ms|rt))?$/.test(name) && isGuard;
      refuseUnless(
        !isTimer,
        `the timed guard ${text} is not read: count ringlets in a variable`,
        token,
      );
      refuseUnless(
        !TEMPLATE_NAMES.has(name) && !inner.has(name),
        `${text} belongs to the ringlet template: only a property may use it`,
        token,
      );
      refuseUnless(owner === state, `${text} is a variable of the state ${owner.name.text}`, token);
      refuseUnless(
        isGuard || listed.has(name) || !externals.has(name),
        `the state ${state.name.text} uses ${text}, and does not list it in its externalVariables`,
        token,
      );
    }
  };
}

export function validateDocument(machine: MachineDocument): void {
  const { suspendedState } = machine;
  if (suspendedState)
    throw new Refusal("a machine with a suspendedState is not read", suspendedState.at);
  checkNames(machine);
  const check = scopeCheck(machine);
  const states = new Map(machine.states.map((state) => [keyOf(state.name), state]));
  for (const state of machine.states) {
    for (const { code } of state.actions) check(state, code.tokens, false);
  }
  for (const { source, condition } of machine.transitions) {
    refuseUnless(
      condition.tokens[0],
      'this transition has no condition: write "true" for one that always fires',
      condition.at,
    );
    const state = states.get(keyOf(source));
    if (state) check(state, condition.tokens, true);
  }
}
