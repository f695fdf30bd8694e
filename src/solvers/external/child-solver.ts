// z3 or cvc5 as a child process.

import { Child } from "../../runtime/relay.ts";
import { Refusal } from "../../trusted/terms.ts";
import {
  answerIn,
  PRELUDE,
  type Session,
  SolverFailure,
  type SolverHooks,
  unexpected,
} from "../common/session.ts";
import type { Answer, SolverFactory } from "../common/solver.ts";
import { TextSolver } from "./text-solver.ts";

export interface Program {
  readonly command: readonly string[];
  /** Commands that come before the first declaration. */
  readonly setup: string;
  /** How long it may take, in milliseconds, over anything but a search. */
  readonly patience?: number;
}

const PATIENCE = 20_000;
/** Follows each request, to show where the reply ends. Some versions echo the quotes too. */
const MARK = '\n(echo "kcert-end")\n';
const END = /"?kcert-end"?\r?\n$/;

/** To pause is just to stop waiting: the process goes on, and nothing that it found is lost. */
class ChildSession implements Session {
  readonly name: string;
  private child: Child | undefined;
  private pid: number | undefined;
  private reply = "";
  /** Everything asserted so far, for a new process to start from. */
  private history: string;
  private running: string | undefined;

  constructor(
    private readonly program: Program,
    private readonly hooks: SolverHooks,
  ) {
    this.name = program.command[0];
    this.history = PRELUDE + program.setup;
  }

  check(commands: string, query: string, until: number): Answer {
    if (commands || this.running !== query) {
      // A search cannot be called off in a way that both solvers survive.
      if (this.running && this.receive(0) === undefined) this.close();
      this.send(commands + query);
      this.history += commands;
      this.running = query;
    }
    const reply = this.receive(until);
    if (reply === undefined) return "paused";
    this.running = undefined;
    return answerIn(this.name, reply);
  }

  ask(question: string): string {
    const { patience = PATIENCE } = this.program;
    this.send(question);
    const reply = this.receive(performance.now() + patience);
    if (reply !== undefined) return reply;
    throw new SolverFailure(`${this.name} gave no reply within ${patience / 1000} s`);
  }

  close(): void {
    this.child?.kill();
    if (this.pid) this.hooks.ended?.(this.pid);
    this.child = undefined;
    this.pid = undefined;
    this.reply = "";
  }

  private send(text: string): void {
    const before = this.child ? "" : this.history;
    this.child ??= new Child(this.program.command);
    this.child.write(before + text + MARK);
  }

  private receive(until: number): string | undefined {
    while (!END.test(this.reply.slice(-16))) {
      const event = this.child?.next(until);
      if (!event) return undefined;
      if (event.kind === "output") this.reply += event.text;
      else if (event.kind === "started") {
        this.pid = event.pid;
        this.hooks.started?.(event.pid);
      } else {
        const cause = `${event.cause} ${this.reply.slice(0, 200)}`.trim().replace(/\s+/g, " ");
        throw new SolverFailure(`${this.name} stopped (${cause})`);
      }
    }
    const { reply } = this;
    this.reply = "";
    return reply.replace(END, "");
  }
}

/** Refuses a program that is missing, or that cannot decide the empty problem. */
export function childSolver(program: Program, hooks: SolverHooks): SolverFactory {
  const probe = new ChildSession(program, hooks);
  try {
    const reply = probe.ask("(check-sat)");
    if (reply.trim() !== "sat") throw unexpected(probe.name, reply);
  } catch (error) {
    if (!(error instanceof SolverFailure)) throw error;
    const missing = /exit code 127|ENOENT/.test(error.message);
    const cause = missing ? "it is not on the PATH" : error.message;
    throw new Refusal(
      `cannot use the solver ${probe.name}: ${cause}. Install it, or drop --solver`,
    );
  } finally {
    probe.close();
  }
  return () => new TextSolver(new ChildSession(program, hooks), hooks);
}
