// The z3-solver package, through the synchronous entry of its WebAssembly module.
import {
  answerIn,
  PRELUDE,
  type Session,
  SolverFailure,
  type SolverHooks,
} from "../common/session.ts";
import type { Answer, SolverFactory } from "../common/solver.ts";
import { TextSolver } from "./text-solver.ts";

const NAME = "z3-solver";
/** The module's heap is fixed at 2 GiB. z3 reports a lack of memory; the module would abort. */
const MEGABYTES = "1700";
/** In z3's resource units: about the work of one turn. */
const FIRST_LIMIT = 50_000;
const LARGEST_LIMIT = 2 ** 31;

/** The part of the Emscripten module that is used here. A number is a pointer. */
interface Module {
  readonly HEAPU8: Uint8Array;
  _malloc(bytes: number): number;
  _free(pointer: number): void;
  _Z3_mk_config(): number;
  _Z3_del_config(config: number): void;
  _Z3_mk_context(config: number): number;
  _Z3_del_context(context: number): void;
  _set_noop_error_handler(context: number): void;
  ccall(name: string, result: "string", types: "number"[], args: number[]): string;
}

/** A module that has trapped is in no known state, and every session on it is lost. */
class Runtime {
  private failure: SolverFailure | undefined;

  constructor(private readonly module: Module) {}

  get alive(): boolean {
    return !this.failure;
  }

  use<T>(action: (module: Module) => T): T {
    if (this.failure) throw this.failure;
    try {
      return action(this.module);
    } catch (error) {
      const cause = error instanceof Error ? error.message : "an exception in z3";
      this.failure = new SolverFailure(`${NAME} stopped, perhaps for lack of memory: ${cause}`);
      throw this.failure;
    }
  }
}

function newContext(module: Module): number {
  const config = module._Z3_mk_config();
  const context = module._Z3_mk_context(config);
  module._Z3_del_config(config);
  module._set_noop_error_handler(context);
  return context;
}

/** The text goes on the heap: `ccall` would put a string on the module's small stack. */
function evaluate(module: Module, context: number, text: string): string {
  const bytes = Buffer.from(`${text}\0`);
  const pointer = module._malloc(bytes.length) >>> 0;
  if (pointer === 0) throw new Error("the heap is full");
  module.HEAPU8.set(bytes, pointer);
  const types: "number"[] = ["number", "number"];
  const reply = module.ccall("Z3_eval_smtlib2_string", "string", types, [context, pointer]);
  module._free(pointer);
  return reply;
}

/** A query runs under a resource limit that doubles, and z3 keeps what it learned in between. */
class EmbeddedSession implements Session {
  readonly name = NAME;
  private context = 0;
  private limitInForce = 0;
  private paused: { readonly query: string; readonly limit: number } | undefined;

  constructor(private readonly runtime: Runtime) {}

  check(commands: string, query: string, until: number): Answer {
    let limit = !commands && this.paused?.query === query ? this.paused.limit : FIRST_LIMIT;
    this.paused = undefined;
    for (let setup = commands; ; setup = "") {
      const bounded = Number.isFinite(until) && limit < LARGEST_LIMIT;
      const answer = answerIn(NAME, this.ask(setup + this.limitTo(bounded ? limit : 0) + query));
      if (answer !== "unknown") return answer;
      const reason = this.ask("(get-info :reason-unknown)");
      if (/memory|memout/.test(reason)) throw new SolverFailure(`${NAME} ran out of memory`);
      if (!bounded || !/resource|canceled/.test(reason)) return answer;
      limit *= 2;
      if (performance.now() > until) break;
    }
    this.paused = { query, limit };
    return "paused";
  }

  ask(question: string): string {
    return this.runtime.use((module) => {
      const prelude = this.context ? "" : PRELUDE;
      this.context ||= newContext(module);
      return evaluate(module, this.context, prelude + question);
    });
  }

  close(): void {
    if (!this.context || !this.runtime.alive) return;
    this.runtime.use((module) => module._Z3_del_context(this.context));
    this.context = 0;
  }

  private limitTo(limit: number): string {
    if (limit === this.limitInForce) return "";
    this.limitInForce = limit;
    return `(set-option :rlimit ${limit})`;
  }
}

let shared: Runtime | undefined;

export async function embeddedZ3(hooks: SolverHooks): Promise<SolverFactory> {
  if (!shared?.alive) {
    const { init } = await import("z3-solver");
    const silent = (): void => {};
    const { em, Z3 } = await init({ print: silent, printErr: silent });
    Z3.global_param_set("memory_max_size", MEGABYTES);
    shared = new Runtime(em);
  }
  const runtime = shared;
  return () => new TextSolver(new EmbeddedSession(runtime), hooks);
}
