// Builds the structure breadth first: from each state between two ringlets, a fan of Read states,
// one for each combination of the inputs that the next ringlet reads.
import { portName, type State, stateLiteral } from "../../languages/llfsm/machine.ts";
import type { ReadMachine } from "../../languages/llfsm/read.ts";
import type { Cell } from "../../languages/llfsm/reader.ts";
import { type Registers, ringletRunner } from "../../languages/llfsm/ringlets.ts";
import { operate, Q, Refusal, type Term, type Value } from "../../trusted/terms.ts";
import { type Kripke, type KripkeState, type KripkeValue, observedSignals } from "./structure.ts";
import { domainOf, shown } from "./values.ts";

export const MAX_RINGLETS = 100_000;
const EDGES_PER_RINGLET = 50;

export interface ExploreOptions {
  /** Whether the bits of an input are only '0' and '1'. */
  readonly twoValued?: boolean;
  readonly maxRinglets?: number;
}

type Values = ReadonlyMap<string, KripkeValue>;

/** The machine between two ringlets. */
interface Fan {
  readonly state: State;
  readonly executeOnEntry: boolean;
  readonly registers: Registers;
  /** Its Read states, once it has been explored. */
  readonly reads: number[];
}

/** Reads signals off the registers. */
function viewOf({ machine, system, cells }: ReadMachine) {
  const indices = new Map(system.registers.map(({ variable }, i) => [variable, i]));
  const signal = (registers: Registers, name: string): KripkeValue => {
    const scalars = cells.get(name) as Cell[];
    return shown(
      scalars,
      scalars.map(({ term }) => registers[indices.get(term) as number]),
    );
  };
  const states = new Map<KripkeValue, State>(
    machine.states.map((state) => [stateLiteral(state.name), state]),
  );
  const observed = observedSignals(machine);
  return {
    stateOf: (registers: Registers): State =>
      states.get(signal(registers, "currentState")) as State,
    isNew: (registers: Registers): boolean =>
      signal(registers, "currentState") !== signal(registers, "previousRinglet"),
    /** What a ringlet hands on; with `inputs`, what the next one starts from. */
    values: (registers: Registers, inputs?: Values): Values =>
      new Map(
        observed
          .filter(({ name, carried }) => carried || inputs?.has(name))
          .map(({ name }) => [name, inputs?.get(name) ?? signal(registers, name)]),
      ),
  };
}

/** Every combination of the inputs that `state` reads: for the system, and as they are shown. */
function combinationsOf({ system, cells }: ReadMachine, state: State, twoValued: boolean) {
  const ports = state.reads.map(
    (input) => [input.name, cells.get(portName(input)) as Cell[]] as const,
  );
  const slots = new Map(system.inputs.map((term, i) => [term, i]));
  const slotOf = ({ term }: Cell): number => slots.get(term) as number;
  const digits = ports
    .flatMap(([, scalars]) => scalars)
    .map((cell) => ({ slot: slotOf(cell), ...domainOf(cell, twoValued) }));
  const idle = system.inputs.map(({ sort }): Value => (sort === "Bool" ? false : Q.rational(0n)));
  const at = (index: bigint): { inputs: Value[]; values: Values } => {
    const inputs = [...idle];
    let rest = index;
    for (const digit of digits.toReversed()) {
      inputs[digit.slot] = digit.at(rest % digit.size);
      rest /= digit.size;
    }
    const values = ports.map(
      ([name, scalars]) =>
        [
          name,
          shown(
            scalars,
            scalars.map((cell) => inputs[slotOf(cell)]),
          ),
        ] as const,
    );
    return { inputs, values: new Map(values) };
  };
  return { count: digits.reduce((product, { size }) => product * size, 1n), at };
}

function tooLarge(cause: string, { twoValued }: ExploreOptions): Refusal {
  const narrow = twoValued ? "" : "--two-valued keeps each input bit to '0' and '1', ";
  return new Refusal(
    `the Kripke structure is too large: ${cause}. ${narrow}--max-ringlets raises the limit, and kcert prove has none`,
  );
}

function runTimeError(
  file: string,
  { state, values }: Pick<KripkeState, "state" | "values">,
  error: string,
): Refusal {
  const [, line, cause] = /^line (\d+): (.*)/.exec(error) ?? [];
  const given = [...values].map(([name, value]) => `${name} = ${value}`).join(", ");
  return new Refusal(`${cause}, in a ringlet of ${state}${given && ` that starts with ${given}`}`, {
    file,
    line: Number(line),
  });
}

export function exploreKripke(read: ReadMachine, options: ExploreOptions = {}): Kripke {
  const { twoValued = false, maxRinglets = MAX_RINGLETS } = options;
  const [run, view] = [ringletRunner(read.system), viewOf(read)];
  const fans = new Map<string, Fan>();
  const fanOf = (registers: Registers): Fan => {
    const [state, executeOnEntry] = [view.stateOf(registers), view.isNew(registers)];
    const overwritten = new Map(state.reads.map(({ name }) => [name, ""]));
    const key = [
      state.name,
      executeOnEntry,
      ...view.values(registers, overwritten).values(),
    ].join();
    if (!fans.has(key)) fans.set(key, { state, executeOnEntry, registers, reads: [] });
    return fans.get(key) as Fan;
  };

  const start = fanOf(
    read.system.registers.map(({ first }) => operate(first as Term, []) as Value),
  );
  const states: KripkeState[] = [];
  const writes = new Map<string, number>();
  // The map is the queue: its iterator also visits what is added on the way.
  for (const { state, executeOnEntry, registers, reads } of fans.values()) {
    const { count, at } = combinationsOf(read, state, twoValued);
    if (BigInt(states.length - writes.size) + count > maxRinglets) {
      const size = count < 1e15 ? `${count}` : `about 10^${`${count}`.length - 1}`;
      const alone =
        count > maxRinglets ? `, as the inputs of ${state.name} have ${size} combinations` : "";
      throw tooLarge(`it has more than ${maxRinglets} ringlets${alone}`, options);
    }
    // A fan's Read states are numbered together, and its new Write states after them.
    const added: KripkeState[] = [];
    const firstAdded = states.length + Number(count);
    for (let index = 0n; index < count; index++) {
      const { inputs, values: given } = at(index);
      const before = {
        kind: "read",
        state: state.name,
        executeOnEntry,
        values: view.values(registers, given),
      } as const;
      const outcome = run(registers, inputs);
      if ("error" in outcome) throw runTimeError(read.file, before, outcome.error);
      const values = view.values(outcome.registers);
      const key = [state.name, view.stateOf(outcome.registers).name, ...values.values()].join();
      if (!writes.has(key)) {
        const next = fanOf(outcome.registers);
        writes.set(key, firstAdded + added.length);
        added.push({
          kind: "write",
          state: state.name,
          nextState: next.state.name,
          executeOnEntry: next.executeOnEntry,
          values,
          successors: next.reads,
        });
      }
      reads.push(states.push({ ...before, successors: [writes.get(key) as number] }) - 1);
    }
    for (const write of added) states.push(write);
  }
  const [edges, most] = [
    states.reduce((sum, { successors }) => sum + successors.length, 0),
    EDGES_PER_RINGLET * maxRinglets,
  ];
  if (edges > most) throw tooLarge(`it has ${edges} edges, and the limit is ${most}`, options);
  return { machine: read.machine, initial: start.reads, states };
}
