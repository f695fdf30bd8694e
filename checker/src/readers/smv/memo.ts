// Evaluates each definition once, finds circular ones, and keeps long chains of them off the stack.
import { DEEPEST, refuse, type Token } from "./tokens.ts";

/** The nesting of expressions beyond which a definition is evaluated on its own, first. */
const DEPTH = 200;

interface Task {
  readonly key: string;
  readonly run: () => void;
}

class Postponement {
  readonly task: Task;

  constructor(task: Task) {
    this.task = task;
  }
}

export class Memo {
  /** How deep the expression is that is being evaluated. */
  private depth = 0;
  private readonly done = new Map<string, unknown>();
  /** What is being computed, or waits for a task that was postponed. */
  private readonly open = new Set<string>();
  private isRunning = false;

  /** The parser bounds its own nesting, but not that of a tree which leans to the left. */
  enter(at: Token): void {
    if (this.depth > DEPTH + DEEPEST) refuse(at, `this is nested over ${DEEPEST} levels deep`);
    this.depth++;
  }

  leave(): void {
    this.depth--;
  }

  /** `compute` may be broken off and begun again, so it must change nothing that counts. */
  get<T>(key: string, what: string, at: Token, compute: () => T): T {
    if (this.done.has(key)) return this.done.get(key) as T;
    if (this.open.has(key)) refuse(at, `${what} is defined in terms of itself`);
    const run = (): void => {
      this.open.add(key);
      try {
        this.done.set(key, compute());
      } finally {
        this.open.delete(key);
      }
    };
    if (!this.isRunning) this.drive({ key, run });
    else if (this.depth > DEPTH) throw new Postponement({ key, run });
    else run();
    return this.done.get(key) as T;
  }

  private drive(first: Task): void {
    const outer = this.depth;
    const tasks = [first];
    this.isRunning = true;
    for (let task = tasks.pop(); task; task = tasks.pop()) {
      this.depth = 0;
      try {
        task.run();
      } catch (error) {
        if (!(error instanceof Postponement)) throw error;
        this.open.add(task.key);
        tasks.push(task, error.task);
      }
    }
    this.isRunning = false;
    this.depth = outer;
  }
}
