// The worker threads, as the main thread sees them. A command keeps them from one model to the
// next, since their code is warm by then; the library ends them with each call.
import type { Worker } from "node:worker_threads";
import { QuotedRefusal } from "../diagnostic.ts";
import type { InlineWorker } from "./inline-worker.ts";
import type { Failure, Message, Notice, Order, Outcome } from "./messages.ts";
import { holdOffOptimizer, releaseOptimizer } from "./optimizer.ts";
import { startWorker } from "./start-worker.ts";

/** Milliseconds that a released thread gets to answer. One that does not is stuck in a long call. */
const PATIENCE = 500;

/** Milliseconds for which a borrowed thread runs unoptimized code, unless a worker starts sooner. */
const UNOPTIMIZED = 400;

function newWorker(): Worker {
  releaseOptimizer();
  return startWorker();
}

/** `Own` are the notices that the thread's program adds. */
export interface Listener<Own extends Message = never> {
  notice(notice: Own | Outcome): void;
  /** The thread has ended without being told to. */
  died(cause: string): void;
}

const spare: Thread[] = [];
let keeping = false;
/** Present until a job has borrowed the main thread. */
let lend: (() => InlineWorker) | undefined;

export class Thread {
  private listener: Listener<Message> | undefined;
  private readonly children = new Set<number>();
  /** Set while the notices that arrive belong to a job that has ended. */
  private draining: ((fit: boolean) => void) | undefined;

  constructor(private readonly worker: Worker | InlineWorker = newWorker()) {
    let cause = "it was ended from outside";
    worker.on("message", (notice: Notice) => this.receive(notice));
    worker.on("error", (error: NodeJS.ErrnoException) => {
      cause = error.code === "ERR_WORKER_OUT_OF_MEMORY" ? "it ran out of memory" : error.message;
    });
    worker.on("exit", () => {
      this.killChildren();
      if (spare.includes(this)) spare.splice(spare.indexOf(this), 1);
      this.draining?.(false);
      this.listener?.died(cause);
    });
  }

  private receive(notice: Notice): void {
    if (notice.type === "child") this.children[notice.running ? "add" : "delete"](notice.pid);
    else if (notice.type === "idle") this.draining?.(notice.fit);
    else this.listener?.notice(notice);
  }

  private killChildren(): void {
    for (const pid of this.children) {
      try {
        process.kill(pid, "SIGKILL");
      } catch {
        // It has ended already.
      }
    }
    this.children.clear();
  }

  attach(listener: Listener<Message>): this {
    this.listener = listener;
    this.worker.ref();
    return this;
  }

  send<Own extends Message = never>(order: Own | Order): void {
    this.worker.postMessage(order);
  }

  /** A thread that waits for a child solver wakes only when that ends, so children go first. */
  async terminate(): Promise<void> {
    this.listener = undefined;
    this.worker.ref();
    this.killChildren();
    await this.worker.terminate();
  }

  /** Ends its job. A kept thread becomes a spare once it answers; then this resolves. */
  async release(): Promise<void> {
    if (!keeping) return this.terminate();
    this.listener = undefined;
    this.send({ type: "end" });
    const fit = await new Promise<boolean>((resolve) => {
      this.draining = resolve;
      setTimeout(resolve, PATIENCE, false).unref();
    });
    this.draining = undefined;
    if (fit && keeping) this.rest();
    else await this.terminate();
  }

  /** Lets the process end without waiting for this thread. */
  detach(): void {
    this.worker.unref();
  }

  rest(): void {
    this.detach();
    spare.push(this);
  }
}

/** From now on threads outlive their jobs. `first` was started ahead, or makes an inline one. */
export function keepThreads(first?: Worker | (() => InlineWorker)): void {
  keeping = true;
  if (typeof first === "function") lend = first;
  else if (first) new Thread(first).rest();
}

/** The main thread itself, if the command offers it and no job has had it. */
export function borrowThread(listener: Listener<Message>): Thread | undefined {
  const inline = lend?.();
  lend = undefined;
  if (inline) holdOffOptimizer(UNOPTIMIZED);
  return inline && new Thread(inline).attach(listener);
}

/** The main thread has other jobs to direct. */
export function stopLending(): void {
  lend = undefined;
}

export function keepsThreads(): boolean {
  return keeping;
}

export function takeThread(listener: Listener<Message>): Thread {
  return (spare.pop() ?? new Thread()).attach(listener);
}

export function errorOf(failure: Failure): Error {
  return "refusal" in failure ? new QuotedRefusal(failure.refusal) : new Error(failure.fault);
}

/**
 * Runs the function `name`, of type F, on a worker. If `signal` aborts, it ends the worker and
 * rejects with the signal's reason. A `fresh` thread has made no term yet.
 */
export async function callOnThread<F extends (...args: never) => unknown>(
  name: string,
  args: Parameters<F>,
  signal?: AbortSignal,
  fresh = false,
): Promise<Awaited<ReturnType<F>>> {
  signal?.throwIfAborted();
  let thread: Thread | undefined;
  let answered = false;
  let abort = (): void => {};
  try {
    return await new Promise<Awaited<ReturnType<F>>>((resolve, reject) => {
      const listener: Listener = {
        notice(notice) {
          answered = true;
          if (notice.type === "returned") resolve(notice.value as Awaited<ReturnType<F>>);
          else reject(errorOf(notice.failure));
        },
        died: (cause) => reject(new Error(`a worker thread ended: ${cause}`)),
      };
      abort = () => reject(signal?.reason);
      signal?.addEventListener("abort", abort);
      thread = fresh ? new Thread().attach(listener) : takeThread(listener);
      thread.send({ type: "call", name, args });
    });
  } finally {
    signal?.removeEventListener("abort", abort);
    await (answered ? thread?.release() : thread?.terminate());
  }
}
